/* Finds the ends of the edges under a header that does not call them source and target. */
#include "formats/base/listing.h"
#include "formats/table/layout.h"

/* Pairs are sought among the first so many columns that could be ends. */
enum { MOST_CANDIDATES = TABLE_FEW_COLUMNS };

typedef struct candidates {
    size_t count;
    size_t columns[MOST_CANDIDATES];
    fbisim_text names[MOST_CANDIDATES];
    bool is_text[MOST_CANDIDATES];
} candidates;

/* An edge's own id comes once. */
static bool repeats_a_name(const table_head *head, size_t column) {
    return table_count_shared(head, column, column) < table_survey(head, column).filled;
}

bool table_may_be_end(const table_head *head, fbisim_text name, size_t column) {
    table_role role = table_word_of(name).role;
    if (name.length == 0 || table_names_a_measure(name)) return false;
    if (role > TABLE_TARGET && role != TABLE_UNKNOWN)
        return kit_is_word(name, "id") && repeats_a_name(head, column);
    table_column seen = table_survey(head, column);
    bool fractions = seen.numbers + seen.missing == seen.filled && seen.integers < seen.numbers;
    return seen.filled == 0 || (!fractions && seen.dates < seen.filled);
}

static void find_candidates(const table_head *head, const table_columns *used,
                            const table_layout *layout, candidates *found) {
    for (size_t i = 0; i < used->count && found->count < MOST_CANDIDATES; i++) {
        size_t column = used->items[i];
        fbisim_text name = table_column_name(layout, column);
        /* Of two columns, both are ends, whatever they hold. */
        bool forced = used->count == 2 && table_word_of(name).role == TABLE_UNKNOWN;
        if (!forced && !table_may_be_end(head, name, column)) continue;
        table_column seen = table_survey(head, column);
        found->columns[found->count] = column;
        found->names[found->count] = name;
        found->is_text[found->count++] = seen.numbers + seen.missing < seen.filled;
    }
}

/* Among numbers, any two columns could be the ends. Two columns of text are, if no other two share
 * names, or if only one more column is left. */
static bool find_text_pair(const table_head *head, const candidates *found, size_t ends[2]) {
    size_t pairs = 0;
    size_t sharing = 0;
    for (size_t i = 0; i < found->count && sharing < 2; i++) {
        for (size_t j = i + 1; j < found->count && sharing < 2; j++) {
            if (!found->is_text[i] || !found->is_text[j]) continue;
            bool shares = table_count_shared(head, found->columns[i], found->columns[j]) > 0;
            pairs++;
            sharing += shares;
            if (!shares && sharing) continue;
            ends[0] = i;
            ends[1] = j;
        }
    }
    return sharing == 1 || (pairs == 1 && found->count == 3);
}

static bool fail_to_find(const table_head *head, const candidates *found) {
    kit_listing names = {0};
    for (size_t i = 0; i < found->count; i++)
        kit_list_column(&names, found->names[i], found->columns[i]);
    if (found->count <= 2)
        return table_fail_ambiguous(head, "the header does not name both a source and a target");
    return table_fail_ambiguous(head, "the header does not tell which two of %s are the ends",
                                names.text);
}

static bool is_left_over(const table_head *head, const table_layout *layout, size_t column) {
    return table_role_of(layout, column) == TABLE_UNKNOWN &&
           (column > layout->columns[TABLE_SOURCE] || column > layout->columns[TABLE_TARGET]) &&
           !table_names_a_time(table_column_name(layout, column)) &&
           !table_holds_times(table_survey(head, column));
}

/* The other columns play a part only in a table that is no more than ends, a label and a degree. */
static bool assign_others(const table_head *head, const table_columns *unknown,
                          table_layout *layout) {
    const size_t source = layout->columns[TABLE_SOURCE];
    const size_t target = layout->columns[TABLE_TARGET];
    size_t others = 0;
    for (size_t i = 0; i < unknown->count; i++)
        others += is_left_over(head, layout, unknown->items[i]);
    if (others > 2 || table_has(layout, TABLE_LABEL) || table_has(layout, TABLE_DEGREE))
        return true;
    for (size_t i = 0; i < unknown->count; i++) {
        size_t column = unknown->items[i];
        if (!is_left_over(head, layout, column)) continue;
        fbisim_text name = table_column_name(layout, column);
        table_column seen = table_survey(head, column);
        bool between = (column < source || column < target) && !table_names_a_measure(name) &&
                       seen.integers == seen.numbers;
        if (seen.filled == 0) continue;
        table_role role = table_holds_weights(seen) && !between ? TABLE_DEGREE : TABLE_LABEL;
        if (table_has(layout, role) && role == TABLE_DEGREE)
            return table_fail_several_weights(head, layout, layout->columns[role], column);
        if (table_has(layout, role))
            return table_fail_ambiguous(
                head, "the label may be \"%s\" or \"%s\"",
                kit_show(table_column_name(layout, layout->columns[role])).text,
                kit_show(name).text);
        layout->columns[role] = column;
    }
    return true;
}

static bool check_enough_used(const table_head *head, const table_columns *used,
                              const table_layout *layout) {
    size_t taken = 0;
    for (size_t i = 0; i < used->count; i++)
        taken += table_role_of(layout, used->items[i]) != TABLE_UNKNOWN;
    return taken * 2 >= used->count ||
           table_fail_ambiguous(
               head,
               "the header names no ends, and to take \"%s\" and \"%s\" would leave out most of "
               "the %zu columns",
               kit_show(table_column_name(layout, layout->columns[TABLE_SOURCE])).text,
               kit_show(table_column_name(layout, layout->columns[TABLE_TARGET])).text,
               used->count);
}

/* Under a header, ends that are only ever 0 and 1 are more likely two columns of a matrix. */
static bool check_not_matrix(const table_head *head, const table_columns *used,
                             const table_layout *layout) {
    for (table_role end = TABLE_SOURCE; end <= TABLE_TARGET; end++) {
        table_column seen = table_survey(head, layout->columns[end]);
        if (used->count == 2 || !table_holds_weights(seen) || seen.greatest > 1) return true;
    }
    return table_fail_ambiguous(head, "this may be a matrix whose rows have no names");
}

/* With one end named, the other is the only column that is left. */
static bool find_other_end(const table_head *head, const candidates *found, table_layout *layout) {
    table_role missing = table_has(layout, TABLE_SOURCE) ? TABLE_TARGET : TABLE_SOURCE;
    size_t open = 0;
    for (size_t i = 0; i < found->count; i++) {
        if (table_word_of(found->names[i]).role <= TABLE_TARGET) continue;
        layout->columns[missing] = found->columns[i];
        open++;
    }
    return open == 1 || fail_to_find(head, found);
}

bool table_find_ends(const table_head *head, const table_columns *used,
                     const table_columns *unknown, table_layout *layout) {
    bool one_named = table_has(layout, TABLE_SOURCE) || table_has(layout, TABLE_TARGET);
    layout->guessed = true;
    /* R and pandas number the columns that have no names, so such a header tells nothing. */
    if (used->count < 2 || (table_is_made_up(&layout->header) && unknown->count > 2))
        return table_guess_columns(head, unknown->items, unknown->count, layout) &&
               check_not_matrix(head, used, layout);
    candidates found = {0};
    size_t ends[2] = {0, 1};
    find_candidates(head, used, layout, &found);
    bool named = table_find_pair(found.names, found.count, ends) ||
                 (!one_named && table_find_usual_pair(found.names, found.count, ends));
    if (!named && one_named) return find_other_end(head, &found, layout);
    if (!named && !table_refuse_bare_matrix(head, used->items, used->count)) return false;
    if (!named && found.count != 2 && !find_text_pair(head, &found, ends))
        return fail_to_find(head, &found);
    /* This overrules a lone word, such as "subject" beside "sender" and "receiver". */
    layout->columns[TABLE_SOURCE] = found.columns[ends[0]];
    layout->columns[TABLE_TARGET] = found.columns[ends[1]];
    if (named) return assign_others(head, unknown, layout);
    /* What the ends show comes before any doubt about the other columns, and their roles after. */
    return table_check_not_vertices(head, used, layout) && check_not_matrix(head, used, layout) &&
           assign_others(head, unknown, layout) && table_check_not_vertices(head, used, layout) &&
           check_enough_used(head, used, layout);
}
