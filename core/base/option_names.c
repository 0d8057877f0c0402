/* Spells options, and the marks that stand for them. */
#include "core/base/option_names.h"

#include <stdio.h>
#include <string.h>

#include "fbisim.h"

static bool spell(uint32_t spelling, fbisim_text name, fbisim_text value, bool is_text,
                  char *buffer, size_t capacity) {
    bool flags = spelling == FBISIM_SPELL_FLAGS;
    bool python = spelling == FBISIM_SPELL_PYTHON;
    const char *between = value.length == 0 ? "" : flags ? " " : "=";
    const char *quote = python && is_text && value.length > 0 ? "\"" : "";
    int length =
        snprintf(buffer, capacity, "%s%.*s%s%s%.*s%s%s", flags ? "--" : "`", (int)name.length,
                 name.bytes, python && !value.bytes ? "=True" : between, quote, (int)value.length,
                 value.bytes ? value.bytes : "", quote, flags ? "" : "`");
    for (size_t index = 1; python && index <= name.length && index < capacity; index++)
        if (buffer[index] == '-') buffer[index] = '_';
    return length >= 0 && (size_t)length < capacity;
}

static bool is_number(fbisim_text value) {
    double number = 0;
    return fbisim_parse_number(value.bytes, value.length, &number);
}

bool spell_option(uint32_t spelling, const char *name, const char *value, char *buffer,
                  size_t capacity) {
    fbisim_text given = {value, value ? strlen(value) : 0};
    return spell(spelling, (fbisim_text){name, strlen(name)}, given, value && !is_number(given),
                 buffer, capacity);
}

/* `inside` follows a mark's dashes, and `end` is its closing brace. */
static bool spell_mark(uint32_t spelling, const char *inside, const char *end, char *buffer,
                       size_t capacity) {
    fbisim_text name = {inside, strcspn(inside, "=}")};
    const char *start = inside + name.length + 1;
    if (start > end) return spell(spelling, name, (fbisim_text){0}, false, buffer, capacity);
    fbisim_text value = {start, (size_t)(end - start)};
    bool is_placeholder = strspn(start, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") == value.length;
    bool is_text = *start == '%' ? end[-1] == 's' : !is_placeholder && !is_number(value);
    if (*start == '\'' && value.length > 1) value = (fbisim_text){start + 1, value.length - 2};
    return spell(spelling, name, value, is_text, buffer, capacity);
}

bool spell_marks(uint32_t spelling, const char *text, char *buffer, size_t capacity) {
    for (size_t used = 0;; used += strlen(buffer + used)) {
        const char *mark = strstr(text, "{--");
        const char *end = mark ? strchr(mark, '}') : NULL;
        size_t plain = end ? (size_t)(mark - text) : strlen(text);
        snprintf(buffer + used, capacity - used, "%.*s", (int)plain, text);
        used += plain;
        if (used >= capacity || !end) return used < capacity;
        if (!spell_mark(spelling, mark + strlen("{--"), end, buffer + used, capacity - used))
            return false;
        text = end + 1;
    }
}
