/* UCINET's DL: a header of keywords, then "data:" and matrices or lists. dl.c reads the header,
 * data.c the data, and labels.c keeps the labels of rows, columns and matrices. */
#ifndef FORMATS_DL_READER_H
#define FORMATS_DL_READER_H

#include "formats/network/network.h"
#include "formats/network/words.h"

typedef enum dl_layout {
    DL_FULL,
    DL_UPPER,
    DL_LOWER,
    DL_EDGES,
    DL_NODES,
    DL_COUNTED_NODES
} dl_layout;

typedef struct dl_label {
    network_kept text;
    uint64_t line;
} dl_label;

/* The rows, the columns or the matrices. */
typedef struct dl_axis {
    const char *word; /* "row" */
    uint64_t size;    /* as declared, or 0 */
    bool embedded;    /* the data gives labels, where it would give numbers or nothing */
    KIT_ARRAY(dl_label) labels;
} dl_axis;

typedef struct dl_file {
    network *net;
    kit_text *text;
    word_reader words; /* what is left of the current line */
    dl_axis rows, columns, matrices;
    dl_layout layout;
    bool square;   /* declared by N, not by NR and NC */
    bool two_mode; /* known to be, by its layout or its shape */
    bool without_diagonal;
    uint32_t weight_field, label;
    uint64_t missing_values;
    /* Labels are found by their side and their text in lower case, in NETWORK_READER_LIST. */
    KIT_ARRAY(uint32_t) position_of_key;
    kit_bytes key;
    bool noted_case, noted_lone_actor;
} dl_file;

/* The next word, on this line or a later one. False at the end and on failure. */
bool dl_next_word(dl_file *file, fbisim_text *word);
bool dl_read_data(dl_file *file);

bool dl_add_label(dl_file *file, dl_axis *axis, fbisim_text label);
/* Adds the label of a matrix's row or column, or checks it against the one that is known. */
bool dl_place_label(dl_file *file, dl_axis *axis, uint64_t position, fbisim_text label);
/* The position that a list's word stands for: a number, or an embedded label, which is added if
 * new. FBISIM_NONE on failure. */
uint32_t dl_position(dl_file *file, dl_axis *axis, fbisim_text word);
/* Makes the vertices, and turns the ends of the ties from rows and columns into them. */
bool dl_make_vertices(dl_file *file);

#endif
