/* Buffers output, and prints numbers into it. */
#include "outputs/text/output.h"

#include "outputs/text/escape.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

enum { DEFAULT_WIDTH = 80 };

void output_start(output *out, byte_sink *sink, void *context) {
    out->sink = sink;
    out->context = context;
    out->failure = 0;
    out->colour = false;
    out->width = DEFAULT_WIDTH;
    out->last_degree = 0;
    out->last_length = 0;
    out->used = 0;
}

static void write_all(output *out, const char *bytes, size_t length) {
    if (length && !out->failure) out->failure = out->sink(out->context, bytes, length);
}

bool flush_output(output *out) {
    write_all(out, out->buffer, out->used);
    out->used = 0;
    return !out->failure;
}

void put_overflow(output *out, const char *bytes, size_t length) {
    flush_output(out);
    if (length >= OUTPUT_BUFFER_BYTES) {
        write_all(out, bytes, length);
        return;
    }
    memcpy(out->buffer, bytes, length);
    out->used = length;
}

int pass_to_output(void *context, const void *bytes, size_t length) {
    output *out = context;
    if (!out) return 0;
    put_bytes(out, bytes, length);
    return out->failure;
}

void put_spaces(output *out, size_t count) {
    while (count--)
        put_char(out, ' ');
}

void put_count(output *out, uint64_t count) {
    char digits[FBISIM_NUMBER_BYTES];
    size_t start = sizeof digits;
    do {
        digits[--start] = (char)('0' + count % 10);
        count /= 10;
    } while (count);
    put_bytes(out, digits + start, sizeof digits - start);
}

size_t print_grouped(uint64_t count, char text[FBISIM_NUMBER_BYTES]) {
    char reversed[FBISIM_NUMBER_BYTES];
    size_t length = 0;
    do {
        if (length % 4 == 3) reversed[length++] = ',';
        reversed[length++] = (char)('0' + count % 10);
        count /= 10;
    } while (count);
    for (size_t i = 0; i < length; i++)
        text[i] = reversed[length - 1 - i];
    text[length] = '\0';
    return length;
}

void put_grouped(output *out, uint64_t count) {
    char text[FBISIM_NUMBER_BYTES];
    put_bytes(out, text, print_grouped(count, text));
}

void put_counted(output *out, uint64_t count, const char *one, const char *many) {
    put_grouped(out, count);
    put_char(out, ' ');
    put_visible(out, count == 1 ? one : many);
}

void put_degree(output *out, double degree) {
    /* Leaves alternate with other blocks, and would keep pushing them out of the cache. */
    if (degree == 1) {
        put_char(out, '1');
        return;
    }
    if (!out->last_length || degree != out->last_degree) {
        out->last_degree = degree;
        out->last_length = fbisim_print_number(degree, out->last_text);
    }
    put_bytes(out, out->last_text, out->last_length);
}

void put_style(output *out, style wanted) {
    static const char *const codes[] = {
        [STYLE_PLAIN] = "\033[0m",   [STYLE_BOLD] = "\033[1m",    [STYLE_FAINT] = "\033[2m",
        [STYLE_DEGREE] = "\033[36m", [STYLE_GOOD] = "\033[1;32m", [STYLE_BAD] = "\033[1;31m"};
    if (out->colour) put_text(out, codes[wanted]);
}

void put_format(output *out, const char *format, ...) {
    va_list arguments;
    for (int attempt = 0; attempt < 2; attempt++) {
        const size_t room = OUTPUT_BUFFER_BYTES - out->used;
        va_start(arguments, format);
        const int length = vsnprintf(out->buffer + out->used, room, format, arguments);
        va_end(arguments);
        if (length >= 0 && (size_t)length < room) {
            out->used += (size_t)length;
            return;
        }
        if (!flush_output(out)) return;
    }
    out->failure = EOVERFLOW;
}
