/* One character of UTF-8 text, as far as showing it is concerned. */
#ifndef OUTPUTS_TEXT_CHARACTER_H
#define OUTPUTS_TEXT_CHARACTER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { LONGEST_CHARACTER_BYTES = 4 };

typedef struct character {
    uint32_t code; /* the byte itself, if it is malformed */
    uint8_t length;
    bool malformed;
    bool unsafe; /* in the sense of escape.h */
} character;

/* `text` ends in NUL. A NUL at its start is read as a control character. */
character read_character(const char *text);
bool is_unsafe(uint32_t code);
/* The columns that a safe character takes on a terminal. */
size_t character_width(uint32_t code);

#endif
