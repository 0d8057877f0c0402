/* Pajek: sections that start with a line such as "*Vertices 3" or "*Arcs". pajek.c follows the
 * sections, and lines.c reads the lines within them. */
#ifndef FORMATS_PAJEK_READER_H
#define FORMATS_PAJEK_READER_H

#include "formats/network/network.h"
#include "formats/network/words.h"

typedef enum pajek_section {
    PAJEK_PREAMBLE,
    PAJEK_SKIPPED,
    PAJEK_HEADING, /* between "*Network" or "*Vector" and its "*Vertices" */
    PAJEK_VERTICES,
    PAJEK_PAIRS,
    PAJEK_LISTS,
    PAJEK_MATRIX,
    PAJEK_VALUES
} pajek_section;

/* A project file holds several of these. */
typedef enum pajek_object {
    PAJEK_NOTHING,
    PAJEK_NETWORK,
    PAJEK_OTHER_NETWORK,
    PAJEK_ATTRIBUTE, /* a partition or a vector */
    PAJEK_OTHER_OBJECT
} pajek_object;

typedef struct pajek {
    network *net;
    word_reader words; /* what is left of the current line */
    uint64_t line;
    pajek_object object;
    pajek_section section;
    uint64_t section_line;
    uint64_t items, declared_items; /* vertex lines, edges, cells or values in this section */
    uint8_t direction;
    uint32_t label;
    uint32_t caption_field, weight_field, value_field;
    uint64_t first_mode;                 /* how many vertices it has, or 0 for one mode */
    KIT_ARRAY(uint32_t) relation_labels; /* by their numbers in NETWORK_READER_LIST */
    KIT_ARRAY(uint64_t) attribute_sizes; /* by attribute; 0 unless a partition or a vector */
    kit_bytes decoded;
    kit_shown description;     /* the heading of the text that is being passed over */
    uint64_t description_line; /* 0 if none is */
    bool sized;                /* the current object has had its "*Vertices" */
    bool noted_times, noted_preamble, noted_description;
} pajek;

/* Reads the current line, which is no heading, as its section has them. */
void pajek_read_line(pajek *file);
/* `word`, which lies in the current line, with its escapes and character references replaced. It
 * lasts until the next call. */
fbisim_text pajek_decode(pajek *file, fbisim_text word);
/* The label of the relation with this number, which `name` may name when it is first met. */
uint32_t pajek_relation(pajek *file, fbisim_text number, fbisim_text name);

#endif
