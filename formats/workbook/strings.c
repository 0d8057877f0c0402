/* The text in a workbook: its shared strings, their runs of rich text, and their escapes. */
#include "formats/workbook/book.h"
#include "formats/workbook/workbook.h"

enum { ESCAPE_BYTES = sizeof "_x000D_" - 1 };

bool workbook_keep(workbook *book, fbisim_text text, workbook_string *kept) {
    if (book->pool.count + text.length > WORKBOOK_MAX_BYTES)
        return workbook_refuse_size(book->kit, "the text of the cells takes");
    *kept = (workbook_string){(uint32_t)book->pool.count, (uint32_t)text.length};
    return kit_append(book->kit, &book->pool, text);
}

/* The character that an escape at the start of `text` stands for, or 0. Spreadsheets escape only
 * control characters and the underscore; other programs also the signs that a name in XML lacks. */
static char escaped_character(fbisim_text text) {
    static const char digits[] = "0123456789abcdef";
    if (text.length < ESCAPE_BYTES || memcmp(text.bytes, "_x00", 4) != 0 || text.bytes[6] != '_')
        return 0;
    char high = text.bytes[4];
    const char *low = strchr(digits, kit_lower(text.bytes[5]));
    if (high < '0' || high > '7' || !low) return 0;
    char c = (char)((high - '0') * 16 + (int)(low - digits));
    return (char)(c >= ' ' || kit_is_space(c) ? c : 0);
}

bool workbook_keep_escaped(workbook *book, fbisim_text text, workbook_string *kept) {
    if (!workbook_keep(book, text, kept)) return false;
    char *start = book->pool.items + kept->start;
    char *end = start;
    char previous = 0;
    for (size_t i = 0; i < text.length; i++) {
        char c = text.bytes[i];
        char escaped = escaped_character((fbisim_text){text.bytes + i, text.length - i});
        if (escaped) {
            c = escaped;
            i += ESCAPE_BYTES - 1;
        }
        if (c != '\n' || previous != '\r') *end++ = (char)(c == '\r' ? '\n' : c);
        previous = c;
    }
    fbisim_text trimmed = kit_trim(kit_span(start, end));
    for (char *next = start; next < end; next++)
        if (*next == '\n') *next = WORKBOOK_LINE_BREAK;
    *kept =
        (workbook_string){(uint32_t)(trimmed.bytes - book->pool.items), (uint32_t)trimmed.length};
    return true;
}

bool workbook_gather(kit_context *kit, kit_bytes *bytes, fbisim_text piece) {
    if (bytes->count + piece.length <= FBISIM_MAX_NAME_BYTES) return kit_append(kit, bytes, piece);
    return kit_fail_as(kit, FBISIM_TOO_LARGE, 0, "a cell is longer than the limit of %u MiB",
                       FBISIM_MAX_NAME_BYTES >> 20);
}

/* Text stands in <t>, directly or in a run <r>. That in <rPh> only tells how to pronounce it. */
void workbook_enter_rich_text(workbook_rich_text *rich, const xml_element *element) {
    bool is_child = element->depth == rich->depth + 1;
    if (is_child) rich->in_run = xml_is(element, "r");
    rich->in_text = xml_is(element, "t") && (is_child || rich->in_run);
}

typedef struct string_reader {
    workbook *book;
    workbook_rich_text rich;
    bool in_string;
} string_reader;

static void on_start(void *context, const xml_element *element) {
    string_reader *reader = context;
    if (element->depth == reader->rich.depth) reader->in_string = xml_is(element, "si");
    if (reader->in_string) workbook_enter_rich_text(&reader->rich, element);
}

static void on_text(void *context, fbisim_text piece) {
    string_reader *reader = context;
    if (reader->rich.in_text) workbook_gather(reader->book->kit, &reader->rich.bytes, piece);
}

static void on_end(void *context, unsigned depth) {
    string_reader *reader = context;
    workbook *book = reader->book;
    workbook_string kept = {0, 0};
    reader->rich.in_text = false;
    if (depth != reader->rich.depth || !reader->in_string) return;
    if (workbook_keep_escaped(book, kit_bytes_text(&reader->rich.bytes), &kept))
        (void)KIT_PUSH(book->kit, &book->shared, kept);
    reader->rich.bytes.count = 0;
}

bool workbook_read_strings(workbook *book) {
    static const xml_handlers handlers = {.start = on_start, .end = on_end, .text = on_text};
    string_reader reader = {.book = book, .rich.depth = 1};
    if (book->strings_path.count)
        workbook_parse_part(&book->archive, book->strings_path.items, &handlers, &reader);
    kit_release(book->kit, reader.rich.bytes.items);
    return kit_ok(book->kit);
}
