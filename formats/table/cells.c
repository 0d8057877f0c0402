/* Tells what a table's cell holds. */
#include "formats/table/cells.h"

#include "formats/table/rows.h"

enum { LONGEST_RESPELLED = 100 };

bool table_number(const kit_context *kit, fbisim_text cell, double *value) {
    cell = table_trim(cell);
    if (cell.length == 0) return false;
    if (kit_number(kit, cell, value)) return true;
    if (cell.length > LONGEST_RESPELLED) return false;
    bool percent = cell.bytes[cell.length - 1] == '%';
    if (percent) cell = table_trim((fbisim_text){cell.bytes, cell.length - 1});
    /* An exponent, unlike a division, keeps the rounding correct. */
    static const char hundredths[] = "e-2";
    char text[LONGEST_RESPELLED + sizeof hundredths];
    memcpy(text, cell.bytes, cell.length);
    memcpy(text + cell.length, hundredths, sizeof hundredths);
    char *comma = memchr(text, ',', cell.length);
    if (comma) *comma = '.';
    size_t length = cell.length + (percent ? sizeof hundredths - 1 : 0);
    return kit_number(kit, (fbisim_text){text, length}, value);
}

bool table_is_missing(fbisim_text cell) {
    if (table_is_unusable(cell)) return memmem(cell.bytes, cell.length, "#N/A", 4) != NULL;
    return cell.length == 0 || kit_is_one_of(cell, "na n/a #n/a <na>");
}

bool table_is_no_edge(fbisim_text cell) {
    return table_is_missing(cell) || kit_is_one_of(cell, "false -");
}

/* The mark in a cell such as "12,500", where it may group thousands; else 0. */
static char grouping_mark(fbisim_text cell) {
    cell = table_trim(cell);
    if (cell.length && cell.bytes[0] == '-') cell = (fbisim_text){cell.bytes + 1, cell.length - 1};
    if (cell.length < sizeof "1,000" - 1 || cell.length > sizeof "100,000" - 1) return 0;
    size_t mark = cell.length - (sizeof ",000" - 1);
    for (size_t i = 0; i < cell.length; i++)
        if (kit_is_digit(cell.bytes[i]) == (i == mark)) return 0;
    if (cell.bytes[0] == '0' || (cell.bytes[mark] != ',' && cell.bytes[mark] != '.')) return 0;
    return cell.bytes[mark];
}

void table_learn_marks(const kit_context *kit, table_marks *marks, fbisim_text cell) {
    bool comma = !marks->comma && memchr(cell.bytes, ',', cell.length);
    bool point = !marks->point && memchr(cell.bytes, '.', cell.length);
    double value = 0;
    if ((!comma && !point) || grouping_mark(cell) || !table_number(kit, cell, &value)) return;
    marks->comma |= comma;
    marks->point |= point;
}

bool table_spelled_weight(kit_context *kit, table_marks *marks, fbisim_text cell, uint64_t line,
                          double *value) {
    if (cell.length == 0)
        return kit_fail(kit, line, "the degree is empty; write 1 for a crisp edge, or 0 for none");
    if (!table_check_usable(kit, cell, line)) return false;
    if (!table_number(kit, cell, value))
        return kit_fail(kit, line, "the degree \"%s\" is not a finite number, such as 0.8 or 80%%",
                        kit_show(cell).text);
    char mark = grouping_mark(cell);
    /* Where every weight is padded to three decimals, the largest degree is "1,000". */
    bool same = mark == ',' ? marks->comma : marks->point;
    bool other = mark == ',' ? marks->point : marks->comma;
    if (!mark || (same && !other) || (mark == '.' && !other && !marks->semicolons)) return true;
    if (other || !marks->semicolons)
        return kit_fail(kit, line,
                        "\"%s\" may be a decimal or a number of thousands; write numbers with one "
                        "decimal mark and no thousands separator",
                        kit_show(cell).text);
    if (!marks->noted)
        kit_guess(kit, line, "read \"%s\" and its like as decimals, not as thousands",
                  kit_show(cell).text);
    marks->noted = true;
    return true;
}
