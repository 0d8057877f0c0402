/* A date is stored as a number of days, and only the style of its cell tells it from a weight. */
#include "formats/base/number.h"
#include "formats/workbook/book.h"

#include <stdio.h>

enum { FORMAT_COUNT = 1 << 16, DAY_SECONDS = 86400 };

typedef struct style_reader {
    workbook *book;
    bool *is_date; /* for each number format */
    bool in_formats, in_styles;
} style_reader;

/* Whether a format such as "d-mmm" has a letter for a part of a date, outside of its literal text
 * and of brackets such as [Red]. */
static bool shows_date(const char *code) {
    for (; *code; code++) {
        bool elapsed = *code == '[' && code[1] && strchr("hms", kit_lower(code[1])) &&
                       (code[2] == ']' || code[2] == code[1]);
        if (elapsed || strchr("dmyhs", kit_lower(*code))) return true;
        if (*code == '"' || *code == '[')
            code = strchr(code + 1, *code == '"' ? '"' : ']');
        else if (strchr("\\_*", *code) && code[1])
            code++;
        if (!code) break;
    }
    return false;
}

static void on_start(void *context, const xml_element *element) {
    style_reader *reader = context;
    if (element->depth == 1) {
        reader->in_formats = xml_is(element, "numFmts");
        reader->in_styles = xml_is(element, "cellXfs");
    }
    if (element->depth != 2) return;
    const char *id = xml_attribute(element, "numFmtId");
    const char *code = xml_attribute(element, "formatCode");
    uint64_t format = 0;
    if (!id || !kit_unsigned(kit_string(id), &format) || format >= FORMAT_COUNT) format = 0;
    if (reader->in_formats && code && format) reader->is_date[format] = shows_date(code);
    if (reader->in_styles && xml_is(element, "xf"))
        (void)KIT_PUSH(reader->book->kit, &reader->book->is_date, reader->is_date[format]);
}

bool workbook_read_styles(workbook *book) {
    /* The formats that ECMA-376 builds in for dates and times, those of East Asia included. */
    static const unsigned char built_in[][2] = {{14, 22}, {27, 36}, {45, 47}, {50, 58}};
    if (book->styles_path.count == 0) return true;
    style_reader reader = {book, kit_allocate(book->kit, FORMAT_COUNT, sizeof(bool)), false, false};
    if (!reader.is_date) return false;
    for (size_t i = 0; i < KIT_COUNT(built_in); i++)
        for (size_t format = built_in[i][0]; format <= built_in[i][1]; format++)
            reader.is_date[format] = true;
    workbook_parse_part(&book->archive, book->styles_path.items, &(xml_handlers){.start = on_start},
                        &reader);
    kit_release(book->kit, reader.is_date);
    return kit_ok(book->kit);
}

static bool is_leap(unsigned year) {
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

/* `day` counts from 0 on the first of January 1900. */
static int print_day(unsigned day, kit_shown *shown) {
    enum { CYCLE_YEARS = 400, CYCLE_DAYS = 146097 };
    unsigned year = 1900 + day / CYCLE_DAYS * CYCLE_YEARS;
    for (day %= CYCLE_DAYS; day >= 365U + is_leap(year); year++)
        day -= 365U + is_leap(year);
    const unsigned lengths[] = {31, 28U + is_leap(year), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    unsigned month = 0;
    for (; month + 1 < KIT_COUNT(lengths) && day >= lengths[month]; month++)
        day -= lengths[month];
    return snprintf(shown->text, sizeof shown->text, "%04u-%02u-%02u", year, month + 1, day + 1);
}

kit_shown workbook_show_date(const workbook *book, double days) {
    /* Spreadsheets count a 29 February 1900 that never was, as day 60. */
    enum { LAST_DAY = 2958465, FALSE_LEAP_DAY = 60, DAYS_TO_1904 = 1460 };
    kit_shown shown = {{0}};
    if (days < 0 || days > LAST_DAY) return shown;
    uint64_t half_seconds = (uint64_t)(days * DAY_SECONDS * 2);
    uint64_t seconds = (half_seconds + 1) / 2;
    unsigned day = (unsigned)(seconds / DAY_SECONDS);
    unsigned time = (unsigned)(seconds % DAY_SECONDS);
    size_t length = 0;
    if (day > 0)
        length = (size_t)print_day(
            book->from_1904 ? day + DAYS_TO_1904 : day - 1 - (day >= FALSE_LEAP_DAY), &shown);
    if (day == 0 || time > 0)
        (void)snprintf(shown.text + length, sizeof shown.text - length, "%s%02u:%02u:%02u",
                       day > 0 ? " " : "", time / 3600, time / 60 % 60, time % 60);
    return shown;
}
