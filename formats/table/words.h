/* What the word at the top of a column says about it. */
#ifndef FORMATS_TABLE_WORDS_H
#define FORMATS_TABLE_WORDS_H

#include "formats/base/span.h"

enum {
    TABLE_MAX_TITLE_ROWS = 20,
    TABLE_FEW_COLUMNS = 64 /* where columns are held against each other, only the first so many */
};

#define TABLE_CAPTION_WORDS "label name"

typedef enum table_role {
    TABLE_SOURCE,
    TABLE_TARGET,
    TABLE_LABEL,
    TABLE_DEGREE,
    TABLE_DIRECTION,
    TABLE_ROLE_COUNT,
    TABLE_ASIDE = TABLE_ROLE_COUNT, /* known, and no part of a model: an edge's id or time */
    TABLE_UNKNOWN
} table_role;

typedef struct table_word {
    table_role role;
    unsigned rank; /* of two columns for one role, the lower is taken */
} table_word;

/* Case and punctuation do not count, nor an affix such as in "Source ID" or "edge_weight". */
table_word table_word_of(fbisim_text cell);
/* "source", "target", "label", "degree" or "direction". */
const char *table_role_name(table_role role);
/* Whether it is "tail" or "head". Graph theory and knowledge graphs use them in opposite ways. */
bool table_is_tail_or_head(fbisim_text cell);
/* Whether it is a word for a vertex, as "person" and "user_id" are. */
bool table_names_a_vertex(fbisim_text cell);
/* Whether the name is that of a time, as "year" and "start_time" are. */
bool table_names_a_time(fbisim_text cell);
/* Whether it is that of a time or an amount, such as "count", and so not of an end. */
bool table_names_a_measure(fbisim_text cell);

/* Finds two names that plainly mean a source and a target, as "sender" and "receiver" do, or
 * "node1" and "node2". `ends` gets their places. */
bool table_find_pair(const fbisim_text *names, size_t count, size_t ends[2]);
/* The same, or else "head" and "tail", or "subject" and "object". */
bool table_find_matching_pair(const fbisim_text *names, size_t count, size_t ends[2]);
/* The same for names that mean the ends in a header, but could be vertices too: "u" and "v". */
bool table_find_usual_pair(const fbisim_text *names, size_t count, size_t ends[2]);
/* The length of the stem that a pair such as "node1" and "node2" shares, or 0 for other cells. */
size_t table_twin_stem(fbisim_text first, fbisim_text second);
/* Whether the names are one stem with the numbers from 0 or 1 on, as V1, V2, V3. */
bool table_are_numbered(const fbisim_text *names, size_t count, size_t *stem);

#endif
