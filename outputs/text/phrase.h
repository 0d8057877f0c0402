/* Words that are put together once, and then escaped for whichever format shows them. */
#ifndef OUTPUTS_TEXT_PHRASE_H
#define OUTPUTS_TEXT_PHRASE_H

#include <stddef.h>
#include <stdint.h>

enum { PHRASE_BYTES = 2048 };

/* Start it zeroed. What does not fit is dropped. */
typedef struct phrase {
    size_t length;
    char text[PHRASE_BYTES];
} phrase;

/* Appends as printf does. */
__attribute__((format(printf, 2, 3))) void phrase_add(phrase *words, const char *format, ...);
/* Appends `separator`, unless there are no words yet. */
void phrase_part(phrase *words, const char *separator);
/* "1 state", "1,200 states" */
void phrase_add_counted(phrase *words, uint64_t count, const char *one, const char *many);
/* Appends a user's name, and cuts a long one short with "...". */
void phrase_add_name(phrase *words, const char *name);

#endif
