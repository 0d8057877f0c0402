/* Looks at the first rows of a table, before any is read for good. */
#include "formats/table/head.h"

#include "formats/table/words.h"

enum {
    HEAD_ROWS = 10000,
    HEAD_BYTES = 512 << 10,
    /* The rows of a large matrix are long, and the head grows until it has a few. */
    FEW_LINES = 8,
    LARGEST_HEAD_BYTES = 32 << 20
};

static fbisim_text peek_lines(kit_text *text, bool *whole) {
    for (size_t wanted = HEAD_BYTES;; wanted *= 4) {
        fbisim_text sample = kit_text_peek(text, wanted);
        *whole = text->ended && sample.length == (size_t)(text->end - text->next);
        if (*whole || !kit_ok(text->kit)) return sample;
        if (wanted < LARGEST_HEAD_BYTES && kit_count_lines(sample) < FEW_LINES) continue;
        const char *last = memrchr(sample.bytes, '\n', sample.length);
        return kit_span(sample.bytes, last ? last + 1 : sample.bytes);
    }
}

/* The buffers still move, so only lengths are kept until point_at_copies. */
static bool copy_cells(table_head *head, const table_row *row) {
    for (size_t i = 0; i < row->count; i++)
        if (!kit_append(head->kit, &head->bytes, row->cells[i]) ||
            !KIT_PUSH(head->kit, &head->cells, (fbisim_text){NULL, row->cells[i].length}))
            return false;
    return true;
}

static void point_at_copies(table_head *head) {
    const char *bytes = kit_bytes_text(&head->bytes).bytes;
    for (size_t i = 0; i < head->cells.count; i++) {
        head->cells.items[i].bytes = bytes;
        bytes += head->cells.items[i].length;
    }
    const fbisim_text *cells = head->cells.items;
    for (size_t i = 0; i < head->rows.count; i++) {
        head->rows.items[i].cells = cells;
        cells += head->rows.items[i].count;
    }
    head->comment.cells = cells;
}

static bool copy_rows(table_head *head, fbisim_text sample) {
    kit_context *kit = head->kit;
    table_rows rows = {
        .kit = kit, .dialect = head->dialect, .sample = sample, .sample_is_cut = !head->whole};
    table_row row;
    for (size_t padding = 0; table_next_row(&rows, &row); padding += row.padding) {
        if (head->rows.count == HEAD_ROWS || padding > HEAD_BYTES ||
            head->cells.count > 2 * (size_t)TABLE_MAX_COLUMNS) {
            head->whole = false;
            break;
        }
        if (!copy_cells(head, &row) || !KIT_PUSH(kit, &head->rows, row)) break;
    }
    rows.sample = rows.comment;
    rows.sample_is_cut = true;
    rows.line = rows.comment_line - 1;
    if (kit_ok(kit) && rows.comment_line && table_next_row(&rows, &row) && copy_cells(head, &row))
        head->comment = row;
    return table_rows_close(&rows);
}

bool table_head_open(kit_context *kit, kit_text *text, char preferred, table_head *head) {
    *head = (table_head){.kit = kit, .text = text};
    fbisim_text sample = peek_lines(text, &head->whole);
    if (!kit_ok(kit)) return false;
    head->dialect = table_find_dialect(sample, preferred, !kit_option_is(kit, "comments", "no"));
    if (kit->sheet.text[0])
        head->dialect = (table_dialect){.separator = WORKBOOK_SEPARATOR,
                                        .sheet = true,
                                        .comments = head->dialect.comments,
                                        .directed = head->dialect.directed,
                                        .undirected_line = head->dialect.undirected_line};
    if (!copy_rows(head, sample)) return false;
    if (head->rows.count == 0 && head->whole) return kit_fail(kit, 0, "the table has no rows");
    if (head->rows.count == 0)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, 0,
                           "no row ends near the start of the table: a line is too long, a quote "
                           "does not close, or there are more than %d KiB of comments",
                           HEAD_BYTES >> 10);
    point_at_copies(head);
    return true;
}

void table_head_close(table_head *head) {
    kit_release(head->kit, head->rows.items);
    kit_release(head->kit, head->cells.items);
    kit_release(head->kit, head->bytes.items);
    *head = (table_head){.kit = head->kit};
}

static fbisim_text first_filled(const table_row *row) {
    return row->cells[table_first_filled_column(row)];
}

/* Text that an empty row sets apart, and that the separators in it give another width than the
 * table has. In a file with an empty line after every row, nothing is set apart. */
static size_t count_rows_apart(const table_head *head) {
    const table_row *rows = head->rows.items;
    size_t width = table_usual_width(head);
    for (size_t i = 0; i < TABLE_MAX_TITLE_ROWS && i + 2 < head->rows.count; i++) {
        double value = 0;
        if (rows[i].count == width || table_number(head->kit, first_filled(&rows[i]), &value))
            break;
        if (rows[i + 1].line > rows[i].line + 1 && rows[i + 2].line == rows[i + 1].line + 1 &&
            !rows[i].quoted)
            return i + 1;
    }
    return 0;
}

static size_t count_numbers(const kit_context *kit, const table_row *row) {
    size_t numbers = 0;
    double value = 0;
    for (size_t i = 0; i < row->count; i++)
        numbers += table_number(kit, row->cells[i], &value);
    return numbers;
}

/* Captions for groups of columns stand above a header in NodeXL's workbooks. With a gap above the
 * first name or above an end, the row is no edge, and it is too empty to head a matrix. */
static bool holds_captions(const kit_context *kit, const table_row *row) {
    const table_row *below = row + 1;
    size_t ends[2];
    if (table_filled_cells(row) >= table_filled_cells(below) ||
        count_numbers(kit, row) + count_numbers(kit, below) > 0 ||
        table_find_pair(row->cells, row->count, ends))
        return false;
    if (table_find_pair(below->cells, below->count, ends))
        return !table_cell(row, ends[0]).length || !table_cell(row, ends[1]).length;
    return table_first_filled_column(row) > table_first_filled_column(below) &&
           2 * table_filled_cells(row) <= table_filled_cells(below);
}

void table_skip_title(table_head *head) {
    const table_row *rows = head->rows.items;
    size_t count = count_rows_apart(head);
    while (count < head->rows.count && table_filled_cells(&rows[count]) == 1)
        count++;
    if (count + 2 < head->rows.count && holds_captions(head->kit, &rows[count])) count++;
    /* Not a table of one column, nor a matrix of one vertex. */
    if (count == 0 || count > TABLE_MAX_TITLE_ROWS || count == head->rows.count ||
        kit_same(first_filled(&rows[count - 1]), first_filled(&rows[count])))
        return;
    head->first = head->title_rows = count;
}

table_rows table_start_rows(table_head *head) {
    const table_row *kept = head->rows.items;
    table_rows rows = {.kit = head->kit, .dialect = head->dialect, .text = head->text};
    if (head->title_rows)
        kit_guess(head->kit, kept[0].line, "skipped a title of %zu line%s", head->title_rows,
                  kit_plural(head->title_rows));
    rows.last_count = table_usual_width(head);
    /* The last row of the title or the header is read again, as it may run over several lines. */
    table_row passed;
    if (head->first > 0) {
        table_skip_to(&rows, kept[head->first - 1].line);
        table_next_row(&rows, &passed);
    }
    return rows;
}

size_t table_usual_width(const table_head *head) {
    /* Boyer and Moore's vote, in which the first row wins a tie. */
    size_t width = 0;
    size_t lead = 0;
    for (size_t i = head->rows.count; i-- > head->first;) {
        size_t count = head->rows.items[i].count;
        if (lead == 0 || (lead == 1 && i == head->first)) width = count;
        lead = count == width ? lead + 1 : lead - 1;
    }
    return width;
}
