/* Text for a person: wrapped paragraphs, aligned terms, and lists of vertices. */
#ifndef OUTPUTS_TEXT_LAYOUT_H
#define OUTPUTS_TEXT_LAYOUT_H

#include "outputs/result.h"
#include "outputs/text/escape.h"

/* Without --all, a list stops after this many rows. */
enum { MOST_ROWS = 40 };

/* The length of what a line should not break inside: a word, or a flag with its value and the flags
 * after it, which a reader will want to copy. */
size_t unbroken_length(const char *text);
/* Writes words from `column` on, starts further lines at `indent`, and ends the last line. */
void put_wrapped(output *out, const char *text, size_t column, size_t indent);
void put_heading(output *out, const char *text);
/* "  TERM    help", with the help wrapped at `indent`. */
void put_term(output *out, const char *term, const char *help, size_t indent);
/* Pads what took `width` columns to `columns`, and by two spaces at least. */
void put_gap(output *out, size_t width, size_t columns);

/* Both return the columns taken. */
size_t put_styled_degree(output *out, double degree);
size_t put_vertex(const result *shown, output *out, uint32_t vertex);
size_t vertex_width(const result *shown, uint32_t vertex);
void put_json_vertex(const result *shown, output *out, uint32_t vertex);
void put_vertex_cell(const result *shown, output *out, uint32_t vertex, char separator);
/* ["a", "b"] */
void put_json_vertices(const result *shown, output *out, const uint32_t *vertices, size_t count);
/* "3 states" */
void put_vertex_count(const result *shown, output *out, uint64_t count);
/* "3 states and 1 transition" */
void put_size(const result *shown, output *out, uint64_t vertices, uint64_t edges);
/* " at depth 2", or nothing if there is no bound. */
void put_depth(const result *shown, output *out);

/* Where a list of vertices stands on the page. */
typedef struct margin {
    size_t column;     /* where it starts, on every line */
    const char *guide; /* what starts each further line, before the padding */
    size_t guide_width;
    size_t most_lines;
    bool counted; /* their number stands before them, so a bare "..." ends a list that is cut */
} margin;

/* The lines that each list of vertices may take, on a page of so many rows. */
size_t lines_per_row(const result *shown, size_t rows);
/* "a, b, c", wrapped, and ending in "... (5 more)" if the lines run out. Ends the last line, and
 * returns whether it left any out. */
bool put_members(const result *shown, output *out, const uint32_t *vertices, size_t count,
                 margin place);

/* The size of the model, its number of classes, and the question. */
void put_overview(const result *shown, output *out);
/* A paragraph that says how to get what the text left out. */
void put_rest_hint(const result *shown, output *out);
/* The result's advice as a paragraph, if it has any. */
void put_advice(const result *shown, output *out);
/* How to read the tree, if it is not simply Z. */
void put_tree_reading(const result *shown, output *out);

#endif
