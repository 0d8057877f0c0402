/* The one way from bytes to text. Whatever the input's compression, encoding and line ends, a
 * reader sees valid UTF-8 with no mark and no NUL, in which every line ends in LF (or at the end).
 *
 * Text that is handed out lies in a window, and lasts until the next call on that kit_text. The
 * reader may change it in place. A NUL follows the window, and KIT_TEXT_PADDING bytes after its end
 * can be read. The ways of reading may be mixed. */
#ifndef FORMATS_TEXT_TEXT_H
#define FORMATS_TEXT_TEXT_H

#include "formats/base/domain.h"
#include "formats/base/span.h"
#include "formats/text/strides.h"

enum {
    KIT_MAX_LINE_BYTES = 64 << 20, /* the most that the window holds unread */
    KIT_HEAD_BYTES = 64 << 10,     /* what a format's sniff function is shown */
    KIT_TEXT_PADDING = 64
};

/* It is dropped at the start of every line, as files that were joined have it there. */
#define KIT_BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef struct kit_decoder kit_decoder;

/* Where bytes come from, if not from the host. `read` gives fewer than `capacity` only at their
 * end, or when it has failed the call. */
typedef struct kit_supplier {
    size_t (*read)(void *context, void *buffer, size_t capacity);
    void *context;
} kit_supplier;

struct kit_text {
    kit_context *kit;
    char *next, *end; /* the unread part of the window; a reader may move `next` forward */
    uint64_t line;    /* the number of the line that kit_text_line last gave */
    bool ended;       /* nothing follows `end` */
    bool workbook;    /* the input is one, and gives no text: see formats/workbook */
    char *window;
    size_t capacity;
    kit_decoder *decoder;
};

/* Starts on the host's current input: after host->open, that is the other file. A format's read
 * function gets its text open. Close it whether or not opening succeeded. */
bool kit_text_open(kit_context *kit, kit_text *text);
/* The same on other bytes, such as a part of an archive. They are not unpacked. */
bool kit_text_open_on(kit_context *kit, kit_text *text, kit_supplier supplier);
void kit_text_close(kit_text *text);

/* The next `bytes` bytes, or all that is left, without reading past them. */
fbisim_text kit_text_peek(kit_text *text, size_t bytes);

/* The next four answer false, or 0, at the end and on failure: kit_ok tells which. */

/* The next line without its LF. The byte after it is that LF or a NUL. */
bool kit_text_line(kit_text *text, fbisim_text *line);
/* Some more text, cut anywhere between two characters. */
bool kit_text_block(kit_text *text, fbisim_text *block);
/* For a scanner that works on `next` and `end`: adds text after what is unread, which may move. */
bool kit_text_more(kit_text *text);
/* Moves up to `capacity` bytes (at least 16) to `buffer`, mostly without passing the window. */
size_t kit_text_take(kit_text *text, char *buffer, size_t capacity);

/* How many LFs have come from the input so far, those still in the window included. */
uint64_t kit_text_lines_read(const kit_text *text);
/* Fails, for a reader that gathers lines in a buffer of its own. */
bool kit_refuse_long_line(kit_context *kit, uint64_t line);
/* Fails, for a reader that has passed over more than KIT_MAX_LINE_BYTES of `what` from `line` on.
 * The window does not bound that, as none of it is kept. */
bool kit_refuse_long_run(kit_context *kit, uint64_t line, const char *what);

#endif
