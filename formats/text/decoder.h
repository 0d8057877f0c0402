/* Turns the source's bytes into the clean UTF-8 that text.h promises. */
#ifndef FORMATS_TEXT_DECODER_H
#define FORMATS_TEXT_DECODER_H

#include "formats/text/source.h"

/* Without a mark, the first byte above 127 decides between UTF-8 and Windows-1252. */
typedef enum kit_encoding {
    KIT_ASCII_SO_FAR,
    KIT_UTF8,
    KIT_WINDOWS_1252,
    KIT_UTF16_LITTLE,
    KIT_UTF16_BIG
} kit_encoding;

typedef struct kit_decoder {
    kit_source source;
    kit_encoding encoding;
    uint64_t lines;      /* LFs given out so far */
    uint64_t decided_on; /* the line that settled the encoding */
    size_t dropped;      /* bytes of input since the last stretch that gave any text */
    uint32_t previous;   /* the character before, as it was in the input */
} kit_decoder;

enum { KIT_DECODER_LEAST = 16 };

bool kit_decoder_open(kit_context *kit, kit_decoder *decoder, kit_supplier supplier);
/* Fills `buffer` to within KIT_DECODER_LEAST bytes, unless the input ends or the call fails. */
size_t kit_decode(kit_decoder *decoder, char *buffer, size_t capacity);

#endif
