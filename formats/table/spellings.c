/* Names are text, so a program that took ids for numbers may have split or merged vertices. */
#include "formats/table/layout.h"

static bool is_whole(fbisim_text text) {
    uint64_t number = 0;
    return kit_unsigned(text, &number);
}

/* pandas writes 2.0 for 2 in a column that once had a gap. */
static bool is_padded(fbisim_text name) {
    return name.length > 2 && memcmp(name.bytes + name.length - 2, ".0", 2) == 0 &&
           is_whole((fbisim_text){name.bytes, name.length - 2});
}

/* Excel saves a long id as it shows it: 1.23457E+17. */
static bool is_rounded(const kit_context *kit, fbisim_text name) {
    double value = 0;
    return memmem(name.bytes, name.length, "E+", 2) && table_number(kit, name, &value);
}

void table_note_spellings(const table_head *head, const table_layout *layout) {
    kit_context *kit = head->kit;
    fbisim_text padded = {0};
    uint64_t padded_line = 0;
    bool whole = false;
    bool rounded = false;
    for (size_t i = head->first; i < head->rows.count; i++) {
        const table_row *row = &head->rows.items[i];
        for (table_role end = TABLE_SOURCE; end <= TABLE_TARGET; end++) {
            fbisim_text name = table_cell(row, layout->columns[end]);
            whole = whole || is_whole(name);
            if (!padded_line && is_padded(name)) {
                padded = name;
                padded_line = row->line;
            }
            if (rounded || !is_rounded(kit, name)) continue;
            rounded = true;
            kit_note(kit, row->line,
                     "\"%s\" looks like a long id that a spreadsheet rounded, which makes "
                     "different ids one; save such a column as text",
                     kit_show(name).text);
        }
    }
    if (padded_line && whole)
        kit_note(
            kit, padded_line,
            "some ids are whole numbers and some end in .0; as names, \"%s\" and \"%s\" differ",
            kit_show(padded).text, kit_show((fbisim_text){padded.bytes, padded.length - 2}).text);
}
