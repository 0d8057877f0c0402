/* What the word at the top of a column says about it. */
#ifndef KIT_FORMATS_TABLE_WORDS_H
#define KIT_FORMATS_TABLE_WORDS_H

#include "adapters/kit/text/span.h"

enum { TABLE_MAX_TITLE_ROWS = 20 };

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
/* Whether the two are a usual pair of words for a source and a target: "sender" and "receiver". */
bool table_are_ends(fbisim_text first, fbisim_text second);
/* The length of the stem that a pair such as "node1" and "node2" shares, or 0 for other cells. */
size_t table_twin_stem(fbisim_text first, fbisim_text second);

#endif
