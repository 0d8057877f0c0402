/* Sums up what a column holds in the first rows of a table. */
#include "formats/base/sink.h"
#include "formats/table/head.h"
#include "formats/table/words.h"

enum { SAMPLED_NAMES = KIT_SCRATCH };

static bool is_date(fbisim_text cell) {
    size_t marks = 0;
    for (size_t i = 0; i < cell.length; i++) {
        char c = cell.bytes[i];
        if (!kit_is_digit(c) && (i == 0 || !strchr("-/:. TZ+", c))) return false;
        marks += c == ':' ? 2 : c == '-' || c == '/';
    }
    return marks >= 2 && cell.length >= sizeof "12:30" - 1;
}

/* As programs spell it: "Nan" is a name. */
static bool is_not_finite(fbisim_text cell) {
    return kit_is(cell, "NaN") || kit_is(cell, "nan") ||
           kit_is_one_of(cell, "inf +inf -inf infinity -infinity");
}

table_column table_survey(const table_head *head, size_t column) {
    const double largest_exact = 9e15;
    table_column seen = {0};
    for (size_t i = head->first; i < head->rows.count; i++) {
        fbisim_text cell = table_cell(&head->rows.items[i], column);
        double value = 0;
        if (cell.length == 0) continue;
        seen.filled++;
        seen.directions += kit_is_one_of(cell, "directed undirected");
        if (!table_number(head->kit, cell, &value)) {
            seen.dates += is_date(cell);
            seen.missing += table_is_missing(cell);
            seen.not_finite += is_not_finite(cell);
            continue;
        }
        if (seen.numbers == 0 || value < seen.least) seen.least = value;
        if (seen.numbers == 0 || value > seen.greatest) seen.greatest = value;
        seen.numbers++;
        seen.integers +=
            value > largest_exact || value < -largest_exact || value == (double)(int64_t)value;
    }
    return seen;
}

bool table_holds_weights(table_column column) {
    size_t meant = column.numbers + column.not_finite + (column.numbers ? column.missing : 0);
    return meant * 2 > column.filled || column.numbers > column.integers;
}

bool table_holds_times(table_column column) {
    const double early_unix_time = 1e8;
    return column.filled > 0 &&
           (column.dates == column.filled ||
            (column.numbers == column.filled && column.least >= early_unix_time));
}

size_t table_count_shared(const table_head *head, size_t first, size_t second) {
    kit_context *kit = head->kit;
    const size_t columns[2] = {first, second};
    size_t shared = 0;
    /* The list of names outlasts this call, so new names are numbered after those of earlier ones.
     */
    unsigned char *seen_in =
        kit_allocate(kit, kit_count(kit, SAMPLED_NAMES) + 2 * head->rows.count, 1);
    for (unsigned which = 0; which < 2 && kit_ok(kit); which++) {
        for (size_t i = head->first; i < head->rows.count; i++) {
            const table_row *row = &head->rows.items[i];
            fbisim_text cell = table_cell(row, columns[which]);
            if (cell.length == 0) continue;
            uint32_t name = kit_name(kit, SAMPLED_NAMES, cell, row->line);
            if (name == FBISIM_NONE) break;
            shared += which == 1 && seen_in[name] == 1;
            seen_in[name] |= (unsigned char)(1U << which);
        }
    }
    kit_release(kit, seen_in);
    return shared;
}

size_t table_count_lone_rows(const table_head *head, bool *first_is_lone) {
    kit_context *kit = head->kit;
    bool *linked = kit_allocate(kit, head->rows.count, sizeof *linked);
    /* For each name, one more than the last row that had it. */
    size_t *last_row =
        kit_allocate(kit, kit_count(kit, SAMPLED_NAMES) + head->cells.count, sizeof *last_row);
    size_t lone = 0;
    for (size_t i = head->first; i < head->rows.count && kit_ok(kit); i++) {
        const table_row *row = &head->rows.items[i];
        for (size_t column = 0; column < row->count && column < TABLE_FEW_COLUMNS; column++) {
            if (row->cells[column].length == 0) continue;
            uint32_t name = kit_name(kit, SAMPLED_NAMES, row->cells[column], row->line);
            if (name == FBISIM_NONE) break;
            if (last_row[name] && last_row[name] != i + 1)
                linked[i] = linked[last_row[name] - 1] = true;
            last_row[name] = i + 1;
        }
    }
    for (size_t i = head->first; i < head->rows.count && kit_ok(kit); i++)
        lone += !linked[i];
    *first_is_lone = kit_ok(kit) && !linked[head->first];
    kit_release(kit, linked);
    kit_release(kit, last_row);
    return lone;
}
