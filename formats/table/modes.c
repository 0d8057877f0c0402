/* Keeps two kinds of vertex apart, or says that they may have been merged. */
#include "formats/table/modes.h"

#include "formats/base/sink.h"

void table_open_modes(table_modes *modes) {
    modes->labelled = kit_option(modes->kit, "two-mode") != NULL;
    modes->prefixed |= modes->labelled;
    if (!modes->labelled) return;
    kit_name(modes->kit, FBISIM_LABELS, KIT_TEXT("mode=1"), 0);
    kit_name(modes->kit, FBISIM_LABELS, KIT_TEXT("mode=2"), 0);
}

bool table_name_side(table_modes *modes, size_t side, fbisim_text *name, uint64_t line) {
    kit_bytes *bytes = &modes->names[side];
    if (!modes->prefixed) return true;
    bytes->count = 0;
    if (!kit_append(modes->kit, bytes, side ? KIT_TEXT("R") : KIT_TEXT("L")) ||
        !kit_append(modes->kit, bytes, *name))
        return false;
    *name = kit_bytes_text(bytes);
    /* A table's reader makes no other vertex label, so a side's has its number. */
    return !modes->labelled ||
           kit_add_member(modes->kit, FBISIM_LABELS, (uint32_t)side, *name, 1, line);
}

void table_close_modes(table_modes *modes) {
    for (size_t side = 0; side < 2; side++)
        kit_release(modes->kit, modes->names[side].items);
}

static bool name_one_kind(const fbisim_text names[2]) {
    size_t order[2];
    return names[0].length == 0 || names[1].length == 0 ||
           (table_word_of(names[0]).role <= TABLE_TARGET &&
            table_word_of(names[1]).role <= TABLE_TARGET) ||
           table_find_pair(names, 2, order) ||
           (table_find_usual_pair(names, 2, order) && !kit_starts_with_word(names[0], "user"));
}

void table_note_merged_modes(const table_head *head, const table_layout *layout) {
    const size_t *ends = layout->columns;
    const fbisim_text names[2] = {table_column_name(layout, ends[TABLE_SOURCE]),
                                  table_column_name(layout, ends[TABLE_TARGET])};
    size_t order[2];
    if (name_one_kind(names) || table_is_made_up(&layout->header)) return;
    table_column one = table_survey(head, ends[TABLE_SOURCE]);
    table_column other = table_survey(head, ends[TABLE_TARGET]);
    bool numbered = one.integers == one.filled && other.integers == other.filled;
    /* Two people of one name are one person, but user 1 need not be item 1. */
    if (!numbered && !table_find_usual_pair(names, 2, order)) return;
    if (table_count_shared(head, ends[TABLE_SOURCE], ends[TABLE_TARGET]) > 0 ||
        (numbered && !head->whole))
        kit_note(
            head->kit, layout->header.line,
            "the same names under \"%s\" and \"%s\" were read as the same %s; if these are two "
            "kinds, give {--two-mode}",
            kit_show(names[0]).text, kit_show(names[1]).text, head->kit->domain->vertices_word);
}
