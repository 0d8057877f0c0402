/* What the columns of an edge table hold, where no header says. */
#include "adapters/kit/formats/table/layout.h"
#include "adapters/kit/sink.h"

enum { SAMPLED_NAMES = KIT_SCRATCH };

bool table_fail_ambiguous(const table_head *head, const char *doubt) {
    return kit_fail(head->kit, head->rows.items[head->title_rows].line,
                    "%s; say what each column holds, as in --columns source,label,target,degree "
                    "(- skips one)%s",
                    doubt,
                    table_usual_width(head) > 4 || table_is_square(head)
                        ? ", or give --input-format matrix"
                        : "");
}

/* For the second and the third column, how many distinct names it shares with the first. */
static bool count_shared(const table_head *head, const size_t columns[3], size_t shared[3]) {
    kit_context *kit = head->kit;
    unsigned char *seen_in = kit_allocate(kit, head->rows.count, 3);
    for (unsigned which = 0; which < 3 && kit_ok(kit); which++) {
        for (size_t i = head->first; i < head->rows.count; i++) {
            const table_row *row = &head->rows.items[i];
            fbisim_text cell = table_cell(row, columns[which]);
            if (cell.length == 0) continue;
            uint32_t name = kit_name(kit, SAMPLED_NAMES, cell, row->line);
            if (name == FBISIM_NONE) break;
            shared[which] += (seen_in[name] & (1U | 1U << which)) == 1;
            seen_in[name] |= (unsigned char)(1U << which);
        }
    }
    kit_release(kit, seen_in);
    return kit_ok(kit);
}

static bool is_numeric(table_column column) {
    return column.numbers == column.filled;
}

/* A few bad cells among weights are errors, and must not turn the weights into labels. */
static bool holds_weights(table_column column) {
    size_t meant = column.numbers + column.not_finite + (column.numbers ? column.missing : 0);
    return meant * 2 > column.filled || column.numbers > column.integers;
}

static bool holds_times(table_column column) {
    const double early_unix_time = 1e8;
    return is_numeric(column) && column.least >= early_unix_time;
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
                 "the third column was read as degrees; if it holds the targets, give --columns "
                 "source,label,target");
    else if (holds_times(seen[2]))
        kit_note(head->kit, 0,
                 "the third column may hold times; if so, give --columns source,target,-");
    return assign(layout, columns, "std");
}

static bool guess_by_names(const table_head *head, const size_t *columns, size_t count,
                           const table_column seen[4], table_layout *layout) {
    size_t shared[3] = {0};
    if (!count_shared(head, columns, shared)) return false;
    if (shared[1] == shared[2]) {
        shared[1] = is_numeric(seen[1]) == is_numeric(seen[0]);
        shared[2] = is_numeric(seen[2]) == is_numeric(seen[0]);
    }
    if (shared[1] == shared[2])
        return table_fail_ambiguous(head, "the targets may be in the second column or the third");
    if (shared[1] > shared[2] && holds_weights(seen[2])) {
        if (holds_degrees(seen[3]) && seen[2].integers == seen[2].filled)
            return table_fail_ambiguous(head, "the third column may hold weights or labels");
        if (has_split_degrees(head, columns))
            return table_fail_ambiguous(
                head, "the last comma may be a decimal mark, in a degree that needs quotes");
        return assign(layout, columns, "std");
    }
    if (count == 4 && !holds_weights(seen[3]))
        return table_fail_ambiguous(head, "the fourth column does not hold degrees");
    if (shared[1] > shared[2]) return assign(layout, columns, count == 4 ? "stld" : "stl");
    return assign(layout, columns, count == 4 ? "sltd" : "slt");
}

/* Fractions are no vertices, and an edge table has no use for rows of degree 0. */
static bool is_bare_matrix(const table_head *head, const table_column seen[4], size_t count) {
    if (!table_is_square(head)) return false;
    bool degrees = count > 2 && seen[2].least == 0;
    for (size_t i = 0; i < count; i++)
        degrees &= seen[i].greatest <= 1;
    return degrees || seen[0].integers < seen[0].numbers || seen[1].integers < seen[1].numbers;
}

bool table_guess_columns(const table_head *head, const size_t *columns, size_t count,
                         table_layout *layout) {
    layout->guessed = true;
    if (count < 2)
        return kit_fail(head->kit, head->rows.items[head->title_rows].line,
                        "an edge needs a source and a target, parted by a comma, a semicolon, a "
                        "tab, a bar or spaces");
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
    if (is_bare_matrix(head, seen, count))
        return table_fail_ambiguous(head, "this may be a matrix without names");
    if (count == 2) return assign(layout, columns, "st");
    if (holds_weights(seen[2]) && (count == 3 || holds_times(seen[3])))
        return assign_weights(head, columns, seen, layout);
    return guess_by_names(head, columns, count, seen, layout);
}
