/* Messages, options and memory for one call into an adapter. */
#include "formats/base/context.h"

#include "formats/base/domain.h"

#include <inttypes.h>
#include <stdio.h>

enum { MESSAGE_BYTES = 1536, FIRST_CAPACITY = 16 };

/* An older host expects flags. Returns whether all fitted. */
static bool spell(const kit_context *kit, const char *marked, char *buffer, size_t capacity) {
    const fbisim_spelling *spelling = kit->host->extension(FBISIM_SPELLING_EXTENSION);
    if (spelling) return spelling->spell(kit->call, marked, buffer, capacity);
    size_t used = 0;
    for (bool inside = false; *marked && used + 1 < capacity; marked++) {
        if (inside ? *marked == '}' : strncmp(marked, "{--", 3) == 0)
            inside = !inside;
        else if (!inside || !strchr("='", *marked))
            buffer[used++] = *marked;
        else if (*marked == '=' && marked[1] != '}')
            buffer[used++] = ' ';
    }
    buffer[used] = '\0';
    return !*marked;
}

kit_spelt kit_spell(const kit_context *kit, const char *marked) {
    kit_spelt spelt;
    spell(kit, marked, spelt.text, sizeof spelt.text);
    return spelt;
}

kit_spelt kit_name_option(const kit_context *kit, const char *name, const char *value) {
    kit_spelt mark;
    (void)snprintf(mark.text, sizeof mark.text, "{--%s%s%s}", name, value ? "=" : "",
                   value ? value : "");
    return kit_spell(kit, mark.text);
}

void kit_compose(const kit_context *kit, char *message, size_t capacity, const char *format,
                 va_list arguments) {
    char spelt[MESSAGE_BYTES];
    if (spell(kit, format, spelt, sizeof spelt)) format = spelt;
    if (vsnprintf(message, capacity, format, arguments) < (int)capacity) return;
    size_t end = capacity - sizeof "...";
    while (end > 0 && ((unsigned char)message[end] & 0xC0) == 0x80)
        end--;
    memcpy(message + end, "...", sizeof "...");
}

/* Starts a message about a sheet or a part, and gives the length so far. */
static size_t name_place(const kit_context *kit, uint64_t *line, char message[MESSAGE_BYTES]) {
    uint64_t number = *line;
    if (number == 0 || (!kit->part && !kit->sheet.text[0])) return 0;
    if (!kit->part)
        return (size_t)snprintf(message, MESSAGE_BYTES, "sheet \"%s\", row %" PRIu64 ": ",
                                kit->sheet.text, number);
    *line = 0;
    return (size_t)snprintf(message, MESSAGE_BYTES, "part \"%s\", line %" PRIu64 ": ",
                            kit_show(kit_string(kit->part)).text, number);
}

static bool fail_with(kit_context *kit, fbisim_status status, uint64_t line, const char *format,
                      va_list arguments) __attribute__((format(printf, 4, 0)));

static bool fail_with(kit_context *kit, fbisim_status status, uint64_t line, const char *format,
                      va_list arguments) {
    char message[MESSAGE_BYTES];
    if (!kit_ok(kit)) return false;
    size_t start = name_place(kit, &line, message);
    kit_compose(kit, message + start, sizeof message - start, format, arguments);
    kit->status = kit->host->fail(kit->call, status, line, message);
    return false;
}

bool kit_fail(kit_context *kit, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_with(kit, FBISIM_BAD_INPUT, line, format, arguments);
    va_end(arguments);
    return false;
}

bool kit_fail_as(kit_context *kit, fbisim_status status, uint64_t line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail_with(kit, status, line, format, arguments);
    va_end(arguments);
    return false;
}

void kit_note(kit_context *kit, uint64_t line, const char *format, ...) {
    char message[MESSAGE_BYTES];
    va_list arguments;
    if (kit->quiet || !kit_ok(kit)) return;
    size_t start = name_place(kit, &line, message);
    va_start(arguments, format);
    kit_compose(kit, message + start, sizeof message - start, format, arguments);
    va_end(arguments);
    kit->host->note(kit->call, line, message);
}

bool kit_guess(kit_context *kit, uint64_t line, const char *format, ...) {
    char guess[MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    kit_compose(kit, guess, sizeof guess, format, arguments);
    va_end(arguments);
    if (kit->strict) return kit_fail(kit, line, "{--strict} refuses this guess: %s", guess);
    kit_note(kit, line, "%s", guess);
    return kit_ok(kit);
}

kit_shown kit_show(fbisim_text text) {
    kit_shown shown = {{0}};
    size_t length = text.length;
    if (length >= sizeof shown.text) {
        length = sizeof shown.text - sizeof "...";
        while (length > 0 && ((unsigned char)text.bytes[length] & 0xC0) == 0x80)
            length--;
        memcpy(shown.text + length, "...", sizeof "...");
    }
    if (length > 0) memcpy(shown.text, text.bytes, length);
    return shown;
}

kit_shown kit_show_number(const kit_context *kit, double value) {
    kit_shown shown = {{0}};
    kit->host->print_number(value, shown.text);
    return shown;
}

const char *kit_plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

void kit_list_word(char *list, size_t capacity, const char *word) {
    size_t used = strlen(list);
    (void)snprintf(list + used, capacity - used, "%s%s", used > 0 ? ", " : "", word);
}

const char *kit_option_at(kit_context *kit, const char *name, uint32_t repeat) {
    const fbisim_option *options = kit->domain->options;
    for (unsigned i = 0; options[i].name; i++) {
        if (strcmp(options[i].name, name) != 0) continue;
        kit->options_asked |= UINT64_C(1) << i;
        return kit->host->option(kit->call, name, repeat);
    }
    return NULL;
}

const char *kit_option(kit_context *kit, const char *name) {
    const char *last = NULL;
    for (uint32_t repeat = 0;; repeat++) {
        const char *value = kit_option_at(kit, name, repeat);
        if (!value) return last;
        last = value;
    }
}

const char *kit_model_option(kit_context *kit, const char *name) {
    bool several = kit->request && kit->request->count > 1;
    const char *own = several ? kit_option_at(kit, name, kit->request->index) : NULL;
    return own ? own : kit_option(kit, name);
}

bool kit_option_is(kit_context *kit, const char *name, const char *value) {
    const char *given = kit_option(kit, name);
    return given && strcmp(given, value) == 0;
}

static void *resize(kit_context *kit, void *block, size_t count, size_t item_bytes) {
    size_t bytes = 0;
    if (!kit_ok(kit)) return NULL;
    if (__builtin_mul_overflow(count, item_bytes, &bytes)) {
        kit_fail_as(kit, FBISIM_NO_MEMORY, 0, "the model needs more memory than can be addressed");
        return NULL;
    }
    void *resized = kit->host->resize(kit->call, block, bytes > 0 ? bytes : 1);
    /* The host has failed the call already. This learns its status, which may be a cancel. */
    if (!resized) kit_fail_as(kit, FBISIM_NO_MEMORY, 0, "out of memory");
    return resized;
}

void *kit_allocate(kit_context *kit, size_t count, size_t item_bytes) {
    void *block = resize(kit, NULL, count, item_bytes);
    if (block) memset(block, 0, count * item_bytes);
    return block;
}

bool kit_reserve(kit_context *kit, void *items, size_t *capacity, size_t needed,
                 size_t item_bytes) {
    void *block = NULL;
    if (needed <= *capacity) return true;
    size_t count = *capacity <= SIZE_MAX / 2 ? *capacity * 2 : needed;
    if (count < needed) count = needed;
    if (count < FIRST_CAPACITY) count = FIRST_CAPACITY;
    memcpy((void *)&block, items, sizeof block);
    block = resize(kit, block, count, item_bytes);
    if (!block) return false;
    memcpy(items, (const void *)&block, sizeof block);
    *capacity = count;
    return true;
}

void kit_release(kit_context *kit, void *block) {
    if (block) kit->host->release(kit->call, block);
}

bool kit_append(kit_context *kit, kit_bytes *bytes, fbisim_text text) {
    if (!KIT_RESERVE(kit, bytes, bytes->count + text.length + 1)) return false;
    if (text.length > 0) memcpy(bytes->items + bytes->count, text.bytes, text.length);
    bytes->count += text.length;
    bytes->items[bytes->count] = '\0';
    return true;
}
