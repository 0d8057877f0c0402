/* The rules that show in the shared object itself: its symbols and its writable data. */
#include <fcntl.h>
#include <link.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/memory.h"
#include "plugins/check/check.h"

typedef ElfW(Shdr) section_header;
typedef ElfW(Sym) elf_symbol;
typedef void symbol_visitor(check *check, const char *name, const elf_symbol *symbol);

typedef struct object_file {
    job *job;
    int descriptor;
    uint64_t size;
} object_file;

/* A copy of part of the file, with a NUL after it. NULL if the file has no such part. */
static void *read_part(const object_file *file, uint64_t offset, uint64_t size) {
    if (offset > file->size || size > file->size - offset) return NULL;
    char *part = ALLOCATE(file->job, size + 1, char);
    if (part && pread(file->descriptor, part, size, (off_t)offset) == (ssize_t)size) return part;
    memory_release(part);
    return NULL;
}

static bool visit_section(check *check, const object_file *file, const section_header *table,
                          const section_header *strings, symbol_visitor *visit) {
    elf_symbol *symbols = read_part(file, table->sh_offset, table->sh_size);
    char *names = read_part(file, strings->sh_offset, strings->sh_size);
    bool readable = symbols && names;
    for (size_t i = 1; readable && i < table->sh_size / sizeof *symbols; i++)
        if (symbols[i].st_name < strings->sh_size)
            visit(check, names + symbols[i].st_name, &symbols[i]);
    memory_release(symbols);
    memory_release(names);
    return readable;
}

/* `type` is SHT_DYNSYM or SHT_SYMTAB. Returns false if the file shows no such table. */
static bool visit_symbols(check *check, uint32_t type, symbol_visitor *visit) {
    int descriptor = open(fbisim_adapter_path(check->adapter), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) return false;
    struct stat status;
    object_file file = {check->job, descriptor, 0};
    if (fstat(descriptor, &status) == 0) file.size = (uint64_t)status.st_size;
    ElfW(Ehdr) *header = read_part(&file, 0, sizeof *header);
    size_t count = header ? header->e_shnum : 0;
    section_header *sections =
        header ? read_part(&file, header->e_shoff, count * sizeof *sections) : NULL;
    bool found = false;
    for (size_t i = 0; sections && !found && i < count; i++)
        if (sections[i].sh_type == type && sections[i].sh_link < count)
            found =
                visit_section(check, &file, &sections[i], &sections[sections[i].sh_link], visit);
    memory_release(sections);
    memory_release(header);
    close(descriptor);
    return found;
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* `words` has a space on both sides of each word. */
static bool is_among(const char *name, const char *words) {
    size_t length = strlen(name);
    for (const char *at = strstr(words, name); at && length; at = strstr(at + 1, name))
        if (at > words && at[-1] == ' ' && at[length] == ' ') return true;
    return false;
}

static void look_for_counters(check *check, const char *name, const elf_symbol *symbol) {
    (void)symbol;
    if (starts_with(name, "__gcov") || starts_with(name, "__llvm_gcov") ||
        starts_with(name, "__llvm_profile") || starts_with(name, "__sanitizer_cov"))
        check->has_counters = true;
}

static void judge_export(check *check, const char *name, const elf_symbol *symbol) {
    bool exported = symbol->st_shndx != SHN_UNDEF && symbol->st_shndx != SHN_ABS &&
                    ELF64_ST_BIND(symbol->st_info) != STB_LOCAL;
    bool from_toolchain = starts_with(name, "__") || is_among(name, " _init _fini _edata _end ");
    if (exported && !from_toolchain && strcmp(name, "fbisim_adapter_entry") != 0)
        check_fault(check,
                    "it also exports \"%s\": make that static, or compile with -fvisibility=hidden",
                    name);
}

void check_exports(check *check) {
    visit_symbols(check, SHT_SYMTAB, look_for_counters);
    check->skipped = check->has_counters || !visit_symbols(check, SHT_DYNSYM, judge_export);
}

static const struct {
    const char *names, *objection;
} forbidden[] = {
    {" exit _exit _Exit quick_exit abort err errx verr verrx ",
     "which ends the host's process: return the status of host->fail instead"},
    {" printf vprintf __printf_chk __vprintf_chk puts putchar perror stdout stderr warn warnx "
     "_ZSt4cout _ZSt4cerr _ZSt4clog ",
     "which prints: use host->note or host->fail"},
    {" setlocale ", "which changes the host's locale: use host->parse_number and print_number"},
    {" cJSON_InitHooks signal __sysv_signal sigaction strtok srand chdir setenv putenv ",
     "which changes state that the whole process shares"},
};

static void judge_import(check *check, const char *name, const elf_symbol *symbol) {
    if (symbol->st_shndx != SHN_UNDEF) return;
    if (starts_with(name, "fbisim_"))
        check_fault(check, "it links to the host's \"%s\": use the table that each call is given",
                    name);
    for (size_t i = 0; i < sizeof forbidden / sizeof *forbidden; i++)
        if (is_among(name, forbidden[i].names))
            check_fault(check, "it uses \"%s\", %s", name, forbidden[i].objection);
    if (is_among(name, " strtod strtof strtold atof "))
        job_note(check->job,
                 "%s: \"%s\" misreads 0.5 if the host's locale has a decimal comma; "
                 "host->parse_number does not",
                 fbisim_adapter_path(check->adapter), name);
}

void check_imports(check *check) {
    check->skipped = check->has_counters || !visit_symbols(check, SHT_DYNSYM, judge_import);
}

typedef struct data_search {
    uintptr_t code; /* an address in the object that is sought */
    uint64_t hash;
} data_search;

/* FNV-1a. A sanitizer would object to its reading the gaps between variables. */
__attribute__((no_sanitize("address"))) static uint64_t hash_bytes(uint64_t hash, uintptr_t start,
                                                                   size_t length) {
    const unsigned char *bytes = (const unsigned char *)start; // NOLINT(performance-no-int-to-ptr)
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ bytes[i]) * 0x100000001B3U;
    return hash;
}

static int hash_if_sought(struct dl_phdr_info *object, size_t size, void *context) {
    (void)size;
    data_search *search = context;
    const ElfW(Phdr) *first = object->dlpi_phdr, *end = first + object->dlpi_phnum;
    bool sought = false;
    for (const ElfW(Phdr) *segment = first; segment < end; segment++)
        sought |= segment->p_type == PT_LOAD &&
                  search->code - (object->dlpi_addr + segment->p_vaddr) < segment->p_memsz;
    for (const ElfW(Phdr) *segment = first; sought && segment < end; segment++)
        if (segment->p_type == PT_LOAD && segment->p_flags & PF_W)
            search->hash =
                hash_bytes(search->hash, object->dlpi_addr + segment->p_vaddr, segment->p_memsz);
    return sought;
}

uint64_t check_hash_data(const check *check) {
    data_search search = {(uintptr_t)check->table->read, 1};
    dl_iterate_phdr(hash_if_sought, &search);
    return search.hash;
}

void check_global_state(check *check) {
    check->skipped = check->has_counters;
    if (!check->skipped && check_hash_data(check) != check->data_hash)
        check_fault(check, "a global or static variable changed, so two threads cannot call it at "
                           "once: keep the state of a call on its stack");
}
