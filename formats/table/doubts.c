/* Refuses a reading of an edge table that the table itself speaks against. Two facts serve for
 * most: a header's words are not among the names below it, and the two ends share their names. */
#include "formats/base/sink.h"
#include "formats/table/layout.h"
#include "formats/text/format.h"

enum { SHORTEST_WORD = 3, EARLIEST_YEAR = 1500, LATEST_YEAR = 2100 };

static bool has_digit(const table_row *row) {
    for (size_t i = 0; i < row->count; i++)
        for (size_t at = 0; at < row->cells[i].length; at++)
            if (kit_is_digit(row->cells[i].bytes[at])) return true;
    return false;
}

static bool has_cell_of_at_most(const table_row *row, size_t length) {
    for (size_t i = 0; i < row->count; i++)
        if (row->cells[i].length > 0 && row->cells[i].length <= length) return true;
    return false;
}

/* Addresses do not head a column, and nor do letters or codes that are like those below. */
static bool has_only_words(const table_row *row) {
    for (size_t i = 0; i < row->count && i < TABLE_FEW_COLUMNS; i++) {
        fbisim_text cell = row->cells[i];
        if (cell.length == 0) continue;
        if (kit_is_digit(cell.bytes[0]) || strchr("+-.", cell.bytes[0]) ||
            (cell.length < SHORTEST_WORD && has_cell_of_at_most(row + 1, cell.length)))
            return false;
        for (size_t at = 0; at < cell.length; at++)
            if (strchr("/:@#<[{", cell.bytes[at])) return false;
    }
    return table_filled_cells(row) > 1 && !(has_digit(row) && has_digit(row + 1));
}

bool table_first_row_stands_apart(const table_head *head) {
    const table_row *row = &head->rows.items[head->first];
    size_t others = head->rows.count - head->first - 1;
    bool first_is_lone = false;
    if (others < 2 || !has_only_words(row)) return false;
    size_t lone = table_count_lone_rows(head, &first_is_lone) - 1;
    return first_is_lone && 2 * lone < others && lone <= 1 + others / 10;
}

static bool rises(const table_row *row) {
    uint64_t last = 0;
    for (size_t i = 1; i < row->count; i++) {
        uint64_t number = 0;
        if (!kit_unsigned(row->cells[i], &number) || (i > 1 && number <= last)) return false;
        last = number;
    }
    return true;
}

/* Whether a name at the top of a column of numbers also starts a row. */
static bool names_a_row(const table_head *body, const table_row *top) {
    double value = 0;
    for (size_t column = 1; column < top->count && column < TABLE_FEW_COLUMNS; column++)
        for (size_t i = body->first; i < body->rows.count; i++)
            if (kit_same(body->rows.items[i].cells[0], top->cells[column]))
                return !table_number(body->kit, top->cells[top->count - 1], &value);
    return false;
}

/* pandas puts the name of the rows in the corner, and leaves out a row or a column of zeros. */
bool table_check_not_crossed(const table_head *head) {
    const table_row *top = &head->rows.items[head->first];
    table_head body = *head;
    bool zeros = false;
    body.first++;
    if (top->count < 3) return true;
    for (size_t i = 1; i < top->count && i < TABLE_FEW_COLUMNS; i++) {
        table_column seen = table_survey(&body, i);
        if (seen.numbers == 0 || seen.numbers < seen.filled) return true;
        zeros |= seen.least == 0;
    }
    table_column names = table_survey(&body, 0);
    bool corner =
        table_word_of(top->cells[0]).role <= TABLE_TARGET || kit_is(top->cells[0], "row_0");
    if (!names_a_row(&body, top) &&
        !(corner && zeros && names.numbers == names.filled && rises(top)))
        return true;
    return kit_fail(head->kit, top->line,
                    "this looks like a cross table, whose rows and columns share only some names; "
                    "if it is one, give {--input-format=matrix}, and otherwise {--columns=}");
}

/* The share of the names in either column that are in both. */
static double overlap(const table_head *head, size_t first, size_t second) {
    size_t both = table_count_shared(head, first, second);
    size_t either =
        table_count_shared(head, first, first) + table_count_shared(head, second, second) - both;
    return both ? (double)both / (double)either : 0;
}

static size_t count_loops(const table_head *head, size_t first, size_t second) {
    size_t loops = 0;
    for (size_t i = head->first; i < head->rows.count; i++)
        loops += kit_same(table_cell(&head->rows.items[i], first),
                          table_cell(&head->rows.items[i], second));
    return loops;
}

/* Whether the numbers never fall, and rise only in steps of one length above 1, as no ids do. */
static bool ticks(const table_head *head, size_t column) {
    uint64_t step = 0;
    uint64_t last = 0;
    for (size_t i = head->first; i < head->rows.count; i++) {
        uint64_t time = 0;
        if (!kit_unsigned(table_cell(&head->rows.items[i], column), &time) || time < last)
            return false;
        last = time;
        while (time > 0) { /* Euclid */
            uint64_t rest = step % time;
            step = time;
            time = rest;
        }
    }
    return step > 1;
}

bool table_ends_follow_a_time(const table_head *head, const size_t columns[3]) {
    table_column first = table_survey(head, columns[0]);
    if (table_holds_times(table_survey(head, columns[1])) ||
        table_holds_times(table_survey(head, columns[2])))
        return false;
    if (table_holds_times(first))
        return 2 * table_count_shared(head, columns[1], columns[2]) >=
               table_count_shared(head, columns[1], columns[1]);
    if (first.numbers < first.filled || first.least == first.greatest) return false;
    double later = overlap(head, columns[1], columns[2]);
    if (later == 0) return false;
    double earlier = overlap(head, columns[0], columns[1]) + overlap(head, columns[0], columns[2]);
    size_t loops = count_loops(head, columns[1], columns[2]);
    if (ticks(head, columns[0])) return earlier < later && 10 * loops <= first.filled;
    /* Ratings share numbers with the items that they rate too, but then also within a row. */
    bool once = table_count_shared(head, columns[0], columns[0]) == first.filled;
    return loops == 0 && 2 * earlier < later && later >= (once && earlier == 0 ? 0.3 : 0.6);
}

static bool holds_years(table_column seen) {
    return seen.integers > 0 && seen.integers + seen.missing == seen.filled &&
           seen.least >= EARLIEST_YEAR && seen.greatest <= LATEST_YEAR;
}

/* Whether the two columns are numbers, of which the second is never the less. */
static bool hold_ranges(const table_head *head, size_t from, size_t to) {
    for (size_t i = head->first; i < head->rows.count; i++) {
        double least = 0;
        double most = 0;
        fbisim_text end = table_cell(&head->rows.items[i], to);
        if (!table_number(head->kit, table_cell(&head->rows.items[i], from), &least) ||
            (!table_is_missing(end) && (!table_number(head->kit, end, &most) || most < least)))
            return false;
    }
    return true;
}

bool table_check_not_period(const table_head *head, const table_columns *unknown,
                            const table_layout *layout) {
    const size_t from = layout->columns[TABLE_SOURCE];
    const size_t to = layout->columns[TABLE_TARGET];
    fbisim_text others[TABLE_FEW_COLUMNS];
    size_t count = 0;
    size_t ends[2];
    if (!kit_is_word(table_column_name(layout, from), "from") ||
        !kit_is_word(table_column_name(layout, to), "to"))
        return true;
    for (size_t i = 0; i < unknown->count && count < TABLE_FEW_COLUMNS; i++) {
        fbisim_text name = table_column_name(layout, unknown->items[i]);
        /* "from_city" describes an end, and so confirms it. */
        if (kit_starts_with_word(name, "from")) return true;
        if (table_may_be_end(head, name, unknown->items[i])) others[count++] = name;
    }
    if (count < 2) return true;
    bool named =
        table_find_pair(others, count, ends) && !table_twin_stem(others[ends[0]], others[ends[1]]);
    bool years = holds_years(table_survey(head, from)) && holds_years(table_survey(head, to));
    if (!table_holds_times(table_survey(head, from)) &&
        !((named || years) && hold_ranges(head, from, to)))
        return true;
    return table_fail_ambiguous(
        head, "\"from\" and \"to\" seem to hold times, so the ends may be \"%s\" and \"%s\"",
        kit_show(others[named ? ends[0] : 0]).text, kit_show(others[named ? ends[1] : 1]).text);
}

/* A column that names each thing once, beside what is known about the thing. */
static bool lists_things(const table_head *head, const table_columns *used,
                         const table_layout *layout) {
    size_t source = layout->columns[TABLE_SOURCE];
    size_t rows = head->rows.count - head->first;
    if (used->count < 3 || 10 * table_count_shared(head, source, source) < 9 * rows) return false;
    for (size_t i = 0; i < used->count; i++)
        if (kit_is_one_of(table_column_name(layout, used->items[i]),
                          "age sex gender height income salary population"))
            return true;
    if (table_has(layout, TABLE_LABEL) &&
        table_word_of(table_column_name(layout, layout->columns[TABLE_LABEL])).role !=
            TABLE_LABEL &&
        table_holds_weights(table_survey(head, layout->columns[TABLE_LABEL])))
        return true;
    return kit_is_word(table_column_name(layout, source), "name") &&
           (!table_has(layout, TABLE_DEGREE) ||
            table_word_of(table_column_name(layout, layout->columns[TABLE_DEGREE])).role !=
                TABLE_DEGREE);
}

bool table_check_not_vertices(const table_head *head, const table_columns *used,
                              const table_layout *layout) {
    const size_t *columns = layout->columns;
    bool has_id = kit_is_one_of(table_column_name(layout, used->items[0]), "id label") &&
                  used->items[0] != columns[TABLE_SOURCE];
    if (table_count_shared(head, columns[TABLE_SOURCE], columns[TABLE_TARGET]) > 0 ||
        !(has_id || lists_things(head, used, layout)))
        return kit_ok(head->kit);
    return table_fail_ambiguous(
        head,
        "the header names no ends, and \"%s\" and \"%s\" share no name, so this may be a table for "
        "{--vertices=}",
        kit_show(table_column_name(layout, columns[TABLE_SOURCE])).text,
        kit_show(table_column_name(layout, columns[TABLE_TARGET])).text);
}
