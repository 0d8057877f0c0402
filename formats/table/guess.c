/* What the columns of an edge table hold, where no header says. */
#include "formats/table/layout.h"

static bool is_numeric(table_column column) {
    return column.numbers == column.filled;
}

static bool holds_degrees(table_column column) {
    return is_numeric(column) && column.integers < column.numbers && column.greatest <= 1;
}

/* Gives the columns the roles that `letters` spells; any other letter leaves one out. */
static bool assign(table_layout *layout, const size_t *columns, const char *letters) {
    static const char roles[] = "stld";
    for (size_t i = 0; letters[i]; i++) {
        const char *role = strchr(roles, letters[i]);
        if (role) layout->columns[role - roles] = columns[i];
    }
    return true;
}

/* Whether the last two cells of every row, such as 0,5 or 1,0, spell one degree. */
static bool has_split_degrees(const table_head *head, const size_t columns[4]) {
    if (head->dialect.separator != ',') return false;
    for (size_t i = head->first; i < head->rows.count; i++) {
        fbisim_text units = table_cell(&head->rows.items[i], columns[2]);
        fbisim_text decimals = table_cell(&head->rows.items[i], columns[3]);
        uint64_t number = 0;
        if (decimals.length && !kit_unsigned(decimals, &number)) return false;
        if (!kit_is(units, "0") && !(kit_is(units, "1") && number == 0)) return false;
    }
    return true;
}

/* "0,a,1" is also how an automaton with numbered states is written down. */
static bool assign_weights(const table_head *head, const size_t *columns,
                           const table_column seen[4], table_layout *layout) {
    if (seen[0].integers == seen[0].filled && seen[1].numbers == 0 &&
        seen[2].integers == seen[2].filled)
        kit_note(head->kit, 0,
                 "the third column was read as degrees; if it holds the targets, give "
                 "{--columns=source,label,target}");
    else if (table_holds_times(seen[2]))
        kit_note(head->kit, 0,
                 "the third column may hold times; if so, give {--columns=source,target,-}");
    return assign(layout, columns, "std");
}

static bool guess_by_names(const table_head *head, const size_t *columns, size_t count,
                           const table_column seen[4], table_layout *layout) {
    size_t shared[3] = {0, table_count_shared(head, columns[0], columns[1]),
                        table_count_shared(head, columns[0], columns[2])};
    if (!kit_ok(head->kit)) return false;
    if (shared[1] == shared[2]) {
        shared[1] = is_numeric(seen[1]) == is_numeric(seen[0]);
        shared[2] = is_numeric(seen[2]) == is_numeric(seen[0]);
    }
    if (shared[1] == shared[2])
        return table_fail_ambiguous(head, "the targets may be in the second column or the third");
    if (shared[1] > shared[2] && table_holds_weights(seen[2])) {
        if (holds_degrees(seen[3]) && seen[2].integers == seen[2].filled)
            return table_fail_ambiguous(head, "the third column may hold weights or labels");
        if (layout->header.count && is_numeric(seen[3]) && seen[2].least == 0 &&
            seen[3].least == 0) {
            assign(layout, columns, "st");
            return table_fail_several_weights(head, layout, columns[2], columns[3]);
        }
        if (!layout->header.count && has_split_degrees(head, columns))
            return table_fail_ambiguous(
                head, "the last comma may be a decimal mark, in a degree that needs quotes");
        return assign(layout, columns, "std");
    }
    if (count == 4 && !table_holds_weights(seen[3]))
        return table_fail_ambiguous(head, "the fourth column does not hold degrees");
    if (shared[1] > shared[2]) return assign(layout, columns, count == 4 ? "stld" : "stl");
    return assign(layout, columns, count == 4 ? "sltd" : "slt");
}

/* Fractions are no vertices, and an edge table has no use for rows of degree 0. */
bool table_refuse_bare_matrix(const table_head *head, const size_t *columns, size_t count) {
    if (!table_is_square(head)) return true;
    bool degrees = count > 2;
    bool fractions = false;
    for (size_t i = 0; i < count; i++) {
        table_column seen = table_survey(head, columns[i]);
        degrees &= seen.greatest <= 1 && (i != 2 || seen.least == 0);
        fractions |= i < 2 && seen.integers < seen.numbers;
    }
    return !(degrees || fractions) ||
           table_fail_ambiguous(head, "this may be a matrix whose rows have no names");
}

bool table_guess_columns(const table_head *head, const size_t *columns, size_t count,
                         table_layout *layout) {
    layout->guessed = true;
    if (count < 2)
        return kit_fail(head->kit, head->rows.items[head->title_rows].line,
                        "an edge needs a source and a target, %s",
                        head->dialect.sheet
                            ? "in two columns"
                            : "parted by a comma, a semicolon, a tab, a bar or spaces");
    if (count > 2 && head->dialect.dictionaries)
        return kit_fail(
            head->kit, head->rows.items[head->title_rows].line,
            "%zu cells stand before NetworkX's attributes, so the names seem to hold %s; "
            "write the file with another delimiter, such as a tab",
            count, table_separator_name(head->dialect.separator));
    if (count > 4) return table_fail_ambiguous(head, "no header names a source and a target");
    if (head->dialect.konect != TABLE_NOT_KONECT || head->dialect.dictionaries)
        return assign(layout, columns, count == 2 ? "st" : "std");
    table_column seen[4] = {{0}};
    for (size_t i = 0; i < count; i++)
        seen[i] = table_survey(head, columns[i]);
    if (!table_refuse_bare_matrix(head, columns, count)) return false;
    if (count == 2) return assign(layout, columns, "st");
    if (table_ends_follow_a_time(head, columns))
        return table_fail_ambiguous(
            head, "the first column may hold times, which {--columns=-,source,target} skips");
    if (table_holds_weights(seen[2]) && (count == 3 || table_holds_times(seen[3])))
        return assign_weights(head, columns, seen, layout);
    return guess_by_names(head, columns, count, seen, layout);
}
