/* Serves decoded text as lines or blocks, and counts the lines. */
#include "formats/text/text.h"

#include "formats/text/decoder.h"

/* The window starts small, for small files, and grows to a size that stays in the cache. */
enum { FIRST_WINDOW = 8 << 10, USUAL_WINDOW = 128 << 10 };

bool kit_text_open(kit_context *kit, kit_text *text) {
    return kit_text_open_on(kit, text, (kit_supplier){NULL, NULL});
}

bool kit_text_open_on(kit_context *kit, kit_text *text, kit_supplier supplier) {
    *text = (kit_text){.kit = kit};
    text->decoder = kit_allocate(kit, 1, sizeof *text->decoder);
    if (!text->decoder || !kit_decoder_open(kit, text->decoder, supplier)) return false;
    text->workbook = text->decoder->source.workbook;
    kit_text_more(text);
    return kit_ok(kit);
}

void kit_text_close(kit_text *text) {
    if (text->decoder) kit_source_close(&text->decoder->source);
    kit_release(text->kit, text->decoder);
    kit_release(text->kit, text->window);
    *text = (kit_text){.kit = text->kit};
}

static size_t unread_bytes(const kit_text *text) {
    return text->window ? (size_t)(text->end - text->next) : 0;
}

bool kit_refuse_long_line(kit_context *kit, uint64_t line) {
    return kit_fail_as(kit, FBISIM_TOO_LARGE, line,
                       "this line or value is longer than the limit of %d MiB",
                       KIT_MAX_LINE_BYTES >> 20);
}

bool kit_refuse_long_run(kit_context *kit, uint64_t line, const char *what) {
    return kit_fail_as(kit, FBISIM_TOO_LARGE, line,
                       "this run of %s is longer than the limit of %d MiB", what,
                       KIT_MAX_LINE_BYTES >> 20);
}

/* Leaves at least as much room as there is unread text, so that a scanner which starts its token
 * again after each refill still takes linear time. */
static bool make_room(kit_text *text, size_t unread) {
    size_t wanted = text->capacity > 0 ? text->capacity : FIRST_WINDOW;
    if (unread > 0) memmove(text->window, text->next, unread);
    if (text->capacity > 0 && (text->capacity < USUAL_WINDOW || unread > text->capacity / 2))
        wanted *= 2;
    if (wanted > KIT_MAX_LINE_BYTES + USUAL_WINDOW) wanted = KIT_MAX_LINE_BYTES + USUAL_WINDOW;
    bool grown = kit_reserve(text->kit, (void *)&text->window, &text->capacity, wanted, 1);
    if (text->window) {
        text->next = text->window;
        text->end = text->window + unread;
        *text->end = '\0';
    }
    return grown;
}

static size_t decode(kit_text *text, char *buffer, size_t capacity) {
    size_t got = text->workbook ? 0 : kit_decode(text->decoder, buffer, capacity);
    text->ended = text->workbook || kit_source_ended(&text->decoder->source);
    return got;
}

bool kit_text_more(kit_text *text) {
    size_t unread = unread_bytes(text);
    if (!kit_ok(text->kit)) return false;
    if (unread > KIT_MAX_LINE_BYTES)
        return kit_refuse_long_line(
            text->kit, text->decoder->lines + 1 - kit_count_lines(kit_span(text->next, text->end)));
    if (text->ended || !make_room(text, unread)) return false;
    size_t room = text->capacity - KIT_TEXT_PADDING - 1 - unread;
    /* Reading stops just past the limit, so that it holds wherever the refills fall. */
    size_t allowed = KIT_MAX_LINE_BYTES + KIT_DECODER_LEAST - unread;
    size_t got = decode(text, text->end, room < allowed ? room : allowed);
    text->end += got;
    memset(text->end, 0, KIT_TEXT_PADDING + 1);
    return got > 0;
}

fbisim_text kit_text_peek(kit_text *text, size_t bytes) {
    while (unread_bytes(text) < bytes && kit_text_more(text)) {
    }
    return (fbisim_text){text->next, unread_bytes(text) < bytes ? unread_bytes(text) : bytes};
}

bool kit_text_line(kit_text *text, fbisim_text *line) {
    char *end = NULL;
    if (!kit_ok(text->kit)) return false;
    do
        end = memchr(text->next, '\n', unread_bytes(text));
    while (!end && kit_text_more(text));
    if (!end && (text->next == text->end || !kit_ok(text->kit))) return false;
    *line = kit_span(text->next, end ? end : text->end);
    text->next = end ? end + 1 : text->end;
    text->line++;
    return true;
}

bool kit_text_block(kit_text *text, fbisim_text *block) {
    if (!kit_ok(text->kit) || (text->next == text->end && !kit_text_more(text))) return false;
    *block = kit_span(text->next, text->end);
    text->next = text->end;
    return true;
}

size_t kit_text_take(kit_text *text, char *buffer, size_t capacity) {
    size_t got = unread_bytes(text) < capacity ? unread_bytes(text) : capacity;
    if (!kit_ok(text->kit)) return 0;
    memcpy(buffer, text->next, got);
    text->next += got;
    if (got < capacity && !text->ended) got += decode(text, buffer + got, capacity - got);
    return kit_ok(text->kit) ? got : 0;
}

uint64_t kit_text_lines_read(const kit_text *text) {
    return text->decoder->lines;
}
