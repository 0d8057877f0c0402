/* Writes text that came from a user so that it stays text where it lands. "Unsafe" characters are
 * the C0 and C1 controls, DEL, the line and paragraph separators, those that change the direction
 * of text, U+FFFE and U+FFFF, and bytes that are not UTF-8. None of these functions lets one out.
 */
#ifndef OUTPUTS_TEXT_ESCAPE_H
#define OUTPUTS_TEXT_ESCAPE_H

#include "outputs/text/character.h"
#include "outputs/text/output.h"

/* For a terminal: unsafe characters are spelt \n, \t, \x1b or \u202e. */
void put_visible(output *out, const char *text);
/* The same, cut with "..." to at most `columns` (3 or more). Returns the columns taken. */
size_t put_visible_within(output *out, const char *text, size_t columns);
/* The columns that put_visible takes, with 2 for a wide character and 0 for a combining one. */
size_t visible_width(const char *text);

/* Makes a document visible that comes in pieces, which may end inside a character. Its tabs and
 * line feeds are kept. Start it zeroed, but for `out`. */
typedef struct visible_document {
    output *out;
    bool altered; /* something was spelt out */
    size_t held_count;
    char held[LONGEST_CHARACTER_BYTES + 1];
} visible_document;

void put_visible_piece(visible_document *document, const char *bytes, size_t length);
void end_visible_document(visible_document *document);

/* A name in a list for a person: visible, and in double quotes if it could be misread there. */
void put_name(output *out, const char *name);
size_t name_width(const char *name);

/* A JSON string with its quotes. It reads back exactly, if the text is UTF-8. */
void put_json_string(output *out, const char *text);
void put_json_string_or_null(output *out, const char *text);
/* As put_json_string, with <, > and & escaped too, for the inside of a <script> element. */
void put_script_string(output *out, const char *text);
/* Visible text for an XML or HTML element or quoted attribute. */
void put_markup(output *out, const char *text);
/* Visible text for the inside of a quoted Graphviz label. */
void put_dot_text(output *out, const char *text);
/* A Newick label, quoted where it must be. Here and in a cell, the name can be recovered. */
void put_newick_name(output *out, const char *name);
/* A CSV or TSV cell. One that a spreadsheet would run gets an apostrophe in front. */
void put_cell(output *out, const char *text, char separator);

#endif
