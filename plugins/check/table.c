/* The rules about an adapter's tables, beyond what the loader insists on. */
#include <string.h>

#include "plugins/check/check.h"
#include "plugins/search.h"

static bool is_one_line(const char *text) {
    return text && text[0] && !strpbrk(text, "\r\n");
}

/* Such a word can be typed as an option, or after one, with no quotes. */
static bool is_word(const char *text) {
    return text[0] != '-' && is_adapter_name(text, strlen(text));
}

void check_description(check *check) {
    const fbisim_adapter_table *table = check->table;
    const char *path = fbisim_adapter_path(check->adapter), *slash = strrchr(path, '/');
    const char *file = slash ? slash + 1 : path;
    size_t length = strlen(table->name);
    if (!is_word(table->name))
        check_fault(check, "write its name, \"%s\", with lower-case letters, digits, '-' and '_'",
                    table->name);
    if (strncmp(file, table->name, length) != 0 || strcmp(file + length, ".so") != 0)
        check_fault(check, "its name is \"%s\", so its file must be %s.so to be found by name",
                    table->name, table->name);
    if (!is_one_line(table->summary)) check_fault(check, "its summary must be one line of text");
    if (!is_one_line(table->vertex_word) || !is_one_line(table->vertices_word) ||
        !is_one_line(table->edge_word) || !is_one_line(table->edges_word))
        check_fault(check, "each word for vertices and edges must be NULL, or text on one line");
    if (table->notation > FBISIM_DESCRIPTION_NOTATION)
        check_fault(check, "its notation, %u, is none that the header defines", table->notation);
}

static void judge_format(check *check, const fbisim_format *format) {
    const char *name = format->name;
    if (!is_word(name))
        check_fault(check, "name the format \"%s\" with lower-case letters, digits, '-' and '_'",
                    name);
    for (const fbisim_format *other = check->table->formats; other < format; other++)
        if (strcmp(other->name, name) == 0)
            check_fault(check, "it lists the format \"%s\" twice", name);
    if (!format->extensions || strpbrk(format->extensions, ".,"))
        check_fault(check,
                    "give the extensions of the format \"%s\" without dots and parted by spaces, "
                    "or \"\" for none",
                    name);
    if (!is_one_line(format->help))
        check_fault(check, "the format \"%s\" needs a line of help", name);
    if (!(format->flags & (FBISIM_FORMAT_READ | FBISIM_FORMAT_WRITE)))
        check_fault(check, "the format \"%s\" needs FBISIM_FORMAT_READ or FBISIM_FORMAT_WRITE",
                    name);
}

static void judge_option(check *check, const fbisim_option *option) {
    const char *name = option->name;
    if (!is_word(name))
        check_fault(check,
                    "name the option \"%s\" with lower-case letters, digits, '-' and '_', and "
                    "with no dash in front",
                    name);
    for (const fbisim_option *other = check->table->options; other < option; other++)
        if (strcmp(other->name, name) == 0)
            check_fault(check, "it lists the option \"%s\" twice", name);
    if (!is_one_line(option->help))
        check_fault(check, "the option \"%s\" needs a line of help", name);
}

void check_formats_and_options(check *check) {
    for (const fbisim_format *format = check->table->formats; format->name; format++)
        judge_format(check, format);
    for (const fbisim_option *option = check->table->options; option->name; option++)
        judge_option(check, option);
}

/* Each of the three extensions is a version, a size and one function. */
#define JUDGE_EXTENSION(check, name, type, function) \
    do { \
        const type *offered = check_extension(check, name); \
        if (offered && (offered->version != FBISIM_ABI_VERSION || \
                        !FBISIM_HAS(type, offered, function) || !offered->function)) \
            check_fault(check, "its %s needs FBISIM_ABI_VERSION, sizeof(%s) and `%s`", name, \
                        #type, #function); \
    } while (0)

const void *check_extension(const check *check, const char *name) {
    return check->table->extension ? check->table->extension(name) : NULL;
}

void check_extensions(check *check) {
    static const char *const unknown[] = {"org.example.unknown/1", "fbisim.writer/1000",
                                          "fbisim.memory", ""};
    for (size_t i = 0; i < sizeof unknown / sizeof *unknown; i++)
        if (check_extension(check, unknown[i]))
            check_fault(check, "it offers a table for \"%s\": compare the whole name, with strcmp",
                        unknown[i]);
    JUDGE_EXTENSION(check, FBISIM_PROBE_EXTENSION, fbisim_probe, probe);
    JUDGE_EXTENSION(check, FBISIM_MEMORY_EXTENSION, fbisim_memory, take);
    JUDGE_EXTENSION(check, FBISIM_WRITER_EXTENSION, fbisim_writer, write);
    const fbisim_format *format = check->table->formats;
    while (format->name && !(format->flags & FBISIM_FORMAT_WRITE))
        format++;
    bool has_writer = check_extension(check, FBISIM_WRITER_EXTENSION) != NULL;
    if (format->name && !has_writer)
        check_fault(check, "the format \"%s\" has FBISIM_FORMAT_WRITE, but it offers no %s",
                    format->name, FBISIM_WRITER_EXTENSION);
    if (!format->name && has_writer)
        check_fault(check, "it offers %s, but no format has FBISIM_FORMAT_WRITE",
                    FBISIM_WRITER_EXTENSION);
}
