/* Looking ahead in a text, for a scanner that keeps its token in the window. */
#ifndef FORMATS_TEXT_LOOK_H
#define FORMATS_TEXT_LOOK_H

#include "formats/text/text.h"

/* The byte `offset` past what has been read, or NUL at the end. The window may move. */
static inline char kit_look(kit_text *text, size_t offset) {
    while (offset >= (size_t)(text->end - text->next))
        if (text->ended || !kit_text_more(text)) return '\0';
    return text->next[offset];
}

/* Lets such a scanner sniff `head`, which it must not change. */
static inline kit_text kit_text_of_head(kit_context *kit, fbisim_text head) {
    union {
        const char *given;
        char *scanned;
    } start = {head.bytes};
    return (kit_text){
        .kit = kit, .next = start.scanned, .end = start.scanned + head.length, .ended = true};
}

#endif
