/* A buffered stream of bytes. The first failed write sticks and later output is dropped, so a
 * writer checks nothing, except that a long loop should leave once `failure` is set. */
#ifndef OUTPUTS_TEXT_OUTPUT_H
#define OUTPUTS_TEXT_OUTPUT_H

#include "fbisim.h"

#include <stdbool.h>
#include <string.h>

enum { OUTPUT_BUFFER_BYTES = 1 << 16, OUTPUT_FEWEST_COLUMNS = 40, OUTPUT_MOST_COLUMNS = 1000 };

/* Takes all the bytes and returns 0, or else returns why not, as an errno if it has one. */
typedef int byte_sink(void *context, const void *bytes, size_t length);

typedef struct output {
    byte_sink *sink;
    void *context;
    int failure;    /* what the sink first failed with, or 0 */
    bool colour;    /* whether put_style does anything */
    unsigned width; /* the columns that text should fit */
    /* The last degree printed, since results repeat a degree many times in a row. */
    double last_degree;
    size_t last_length;
    char last_text[FBISIM_NUMBER_BYTES];
    size_t used;
    char buffer[OUTPUT_BUFFER_BYTES];
} output;

typedef enum style {
    STYLE_PLAIN,
    STYLE_BOLD,
    STYLE_FAINT,
    STYLE_DEGREE,
    STYLE_GOOD,
    STYLE_BAD
} style;

/* Starts without colour, and 80 columns wide. */
void output_start(output *out, byte_sink *sink, void *context);
/* The nearest width that text can be laid out in. */
static inline unsigned usable_width(unsigned columns) {
    if (columns < OUTPUT_FEWEST_COLUMNS) return OUTPUT_FEWEST_COLUMNS;
    return columns < OUTPUT_MOST_COLUMNS ? columns : OUTPUT_MOST_COLUMNS;
}
/* Returns whether everything so far has been written. */
bool flush_output(output *out);

void put_overflow(output *out, const char *bytes, size_t length);

static inline void put_bytes(output *out, const char *bytes, size_t length) {
    if (length > OUTPUT_BUFFER_BYTES - out->used) {
        put_overflow(out, bytes, length);
        return;
    }
    memcpy(out->buffer + out->used, bytes, length);
    out->used += length;
}

static inline void put_char(output *out, char byte) {
    put_bytes(out, &byte, 1);
}

/* For the program's own text. What came from a user goes through escape.h. */
static inline void put_text(output *out, const char *text) {
    put_bytes(out, text, strlen(text));
}

/* A byte_sink whose context is an output, for what the library writes. NULL takes them nowhere. */
int pass_to_output(void *context, const void *bytes, size_t length);

void put_spaces(output *out, size_t count);
/* "1234567" */
void put_count(output *out, uint64_t count);
/* "1,234,567" */
void put_grouped(output *out, uint64_t count);
/* "1 state", "1,200 states". The words may be an adapter's, so they are made visible. */
void put_counted(output *out, uint64_t count, const char *one, const char *many);
/* The shortest text that reads back exactly. */
void put_degree(output *out, double degree);
void put_style(output *out, style wanted);
/* As printf, for the program's own text, which must fit the buffer. */
__attribute__((format(printf, 2, 3))) void put_format(output *out, const char *format, ...);

/* What put_grouped writes, into `text`. Returns its length. */
size_t print_grouped(uint64_t count, char text[FBISIM_NUMBER_BYTES]);

#endif
