/* Hands Turtle to serd a byte at a time, and guards what serd does not: the depth of its recursion,
 * the memory that it takes, the line of a triple and the labels of blank nodes. */
#ifndef FORMATS_RDF_TURTLE_SOURCE_H
#define FORMATS_RDF_TURTLE_SOURCE_H

#include "formats/text/text.h"

/* serd calls its own blank nodes b1, b2 and so on, and renames a file's _:b1 to _:B1, which the
 * file may have too. So this is put before every label in the file, and the reader takes it off
 * again. */
#define TURTLE_LABEL_MARK 'x'

/* serd takes a name such as true_v:b for the word true. So the same mark goes before each prefix
 * that is any number of marks, then true or false, and then anything. This tells those. */
bool turtle_has_marked_prefix(fbisim_text text);

typedef enum turtle_place {
    TURTLE_BETWEEN,
    TURTLE_IN_NAME,
    TURTLE_IN_NUMBER, /* or in a word that starts with @ */
    TURTLE_AFTER_UNDERSCORE,
    TURTLE_BEFORE_LABEL,
    TURTLE_IN_IRI,
    TURTLE_IN_COMMENT,
    TURTLE_IN_STRING
} turtle_place;

typedef struct turtle_source {
    kit_text *text;
    uint64_t line;     /* of the byte that was given last */
    uint64_t run_line; /* where the last triple or directive ended */
    size_t run_bytes;  /* given since then */
    turtle_place place;
    unsigned depth;
    unsigned verbatim; /* so many bytes to come are escaped, or the rest of three quotes */
    char quote;
    bool long_string;
    bool after_dot, after_line_end;
    bool paused;
} turtle_source;

/* A SerdSource for pages of one byte. It also reports the end where a statement has ended and the
 * next line may be a plain one. Then `line` is that line: call turtle_source_resume to go on. */
size_t turtle_source_read(void *byte, size_t size, size_t count, void *context);
void turtle_source_resume(turtle_source *source);

/* serd does not check its allocations. This fails cleanly unless so many bytes are there for it. */
bool turtle_check_memory(kit_context *kit, size_t bytes);

#endif
