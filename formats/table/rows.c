/* Cuts a table into rows and cells. */
#include "formats/table/rows.h"

#include "formats/table/cells.h"

#include <inttypes.h>

static bool is_blank(char c) {
    return c == ' ' || c == '\t';
}

static bool is_no_break_space(const char *at) {
    return at[0] == '\xc2' && at[1] == '\xa0';
}

fbisim_text table_trim(fbisim_text cell) {
    const char *start = cell.bytes;
    const char *end = start + cell.length;
    while (start < end && (is_blank(*start) || (end - start >= 2 && is_no_break_space(start))))
        start += is_blank(*start) ? 1 : 2;
    while (start < end && (is_blank(end[-1]) || (end - start >= 2 && is_no_break_space(end - 2))))
        end -= is_blank(end[-1]) ? 1 : 2;
    return kit_span(start, end);
}

size_t table_filled_cells(const table_row *row) {
    size_t filled = 0;
    for (size_t i = 0; i < row->count - row->padding; i++)
        filled += row->cells[i].length > 0;
    return filled;
}

size_t table_first_filled_column(const table_row *row) {
    size_t column = 0;
    while (row->cells[column].length == 0)
        column++;
    return column;
}

size_t table_filled_width(const table_row *row) {
    size_t width = row->count - row->padding;
    while (row->cells[width - 1].length == 0)
        width--;
    return width;
}

static bool next_line(table_rows *rows, fbisim_text *line) {
    if (!(rows->text ? kit_text_line(rows->text, line) : kit_take_line(&rows->sample, line)))
        return false;
    rows->line++;
    return true;
}

void table_skip_to(table_rows *rows, uint64_t line) {
    fbisim_text skipped;
    while (rows->line + 1 < line)
        if (!next_line(rows, &skipped)) return;
}

static inline bool push_cell(table_rows *rows, fbisim_text cell) {
    if (rows->cells.count == TABLE_MAX_COLUMNS)
        return kit_fail_as(rows->kit, FBISIM_TOO_LARGE, rows->line,
                           "this row has more than %d cells, which is the limit",
                           TABLE_MAX_COLUMNS);
    return KIT_PUSH(rows->kit, &rows->cells, cell);
}

static inline const char *cell_end(char separator, const char *at, const char *end) {
    if (separator == ' ') {
        while (at < end && !is_blank(*at))
            at++;
    } else {
        while (at < end && *at != separator)
            at++;
    }
    return at;
}

static inline const char *skip_padding(char separator, const char *at, const char *end) {
    while (at < end && is_blank(*at) && (separator == ' ' || *at != separator))
        at++;
    return at;
}

/* Whether the row is over at the start of a cell: among blanks, a lone # starts a comment. */
static inline bool is_over(const table_dialect *dialect, const char *at, const char *end) {
    return dialect->separator == ' ' &&
           (at == end || (*at == '#' && dialect->comments && (at + 1 == end || is_blank(at[1]))));
}

/* Takes the unquoted cell at `*at`, and leaves that at its separator. */
static inline fbisim_text take_bare(const table_rows *rows, const char **at, const char *end) {
    const char *start = *at;
    if (rows->dialect.dictionaries && start < end && *start == '{' && rows->cells.count >= 2)
        *at = end;
    else
        *at = cell_end(rows->dialect.separator, start, end);
    /* The signed comparison catches the bytes of a no-break space as well as blanks. */
    if (*at > start && ((signed char)*start <= ' ' || (signed char)(*at)[-1] <= ' '))
        return table_trim(kit_span(start, *at));
    return kit_span(start, *at);
}

/* The usual row, whose cells can stay where they are. False if one is quoted, and on failure. */
static bool split_bare(table_rows *rows, fbisim_text line) {
    const char separator = rows->dialect.separator;
    const char *end = line.bytes + line.length;
    rows->cells.count = 0;
    for (const char *at = line.bytes;; at++) {
        at = skip_padding(separator, at, end);
        if (is_over(&rows->dialect, at, end)) return true;
        if (at < end && *at == '"') return false;
        if (!push_cell(rows, take_bare(rows, &at, end))) return false;
        if (at == end) return true;
    }
}

static bool fail_unclosed(table_rows *rows, uint64_t line) {
    return kit_fail(rows->kit, line,
                    "a quote opens here and does not close at the end of a cell; inside a quoted "
                    "cell, write a quote as \"\"");
}

/* Copies the quoted cell that opens at `*at`, taking further lines while it stays open. */
static bool copy_quoted(table_rows *rows, const char **at, const char **end) {
    const uint64_t opened = rows->line;
    const size_t start = rows->unquoted.count;
    for (const char *next = *at + 1;;) {
        const char *quote = memchr(next, '"', (size_t)(*end - next));
        bool doubled = quote && quote + 1 < *end && quote[1] == '"';
        if (!kit_append(rows->kit, &rows->unquoted, kit_span(next, quote ? quote + doubled : *end)))
            return false;
        if (quote && !doubled) {
            *at = quote + 1;
            return true;
        }
        if (doubled) {
            next = quote + 2;
            continue;
        }
        fbisim_text line;
        if (rows->unquoted.count - start > FBISIM_MAX_NAME_BYTES ||
            rows->unquoted.count > KIT_MAX_LINE_BYTES)
            return fail_unclosed(rows, opened);
        if (!next_line(rows, &line))
            return kit_ok(rows->kit) && !rows->sample_is_cut && fail_unclosed(rows, opened);
        if (!kit_append(rows->kit, &rows->unquoted, KIT_TEXT("\n"))) return false;
        next = line.bytes;
        *end = line.bytes + line.length;
    }
}

/* The closing quote of a cell in which quotes stand as \", as R's write.table has them; or NULL. */
static const char *close_escaped(char separator, const char *opening, const char *end) {
    /* The search would pass over the opening quotes of later cells, and be repeated for each. */
    if (separator == '\\') return NULL;
    const char *at = opening + 1;
    while (at < end && (*at != '"' || at[-1] == '\\'))
        at++;
    if (at == end) return NULL;
    return table_trim(kit_span(at + 1, cell_end(separator, at + 1, end))).length ? NULL : at;
}

static bool copy_escaped(table_rows *rows, const char *opening, const char *closing) {
    for (const char *at = opening + 1; at < closing; at++)
        if (!(at[0] == '\\' && at[1] == '"') && !KIT_PUSH(rows->kit, &rows->unquoted, *at))
            return false;
    return true;
}

/* Copies the cell at `*at`, and leaves that at its separator. */
static bool copy_cell(table_rows *rows, const char **at, const char **end) {
    const char separator = rows->dialect.separator;
    const char *start = *at;
    const size_t offset = rows->unquoted.count;
    const uint64_t opened = rows->line;
    if (start < *end && *start == '"') {
        if (!copy_quoted(rows, at, end)) return false;
        const char *stop = cell_end(separator, *at, *end);
        if (table_trim(kit_span(*at, stop)).length == 0) {
            if (rows->line > opened && !rows->swallowing_line &&
                memchr(rows->unquoted.items + offset, separator, rows->unquoted.count - offset))
                rows->swallowing_line = opened;
            *at = stop;
            return true;
        }
        if (rows->line > opened) return fail_unclosed(rows, opened);
        rows->unquoted.count = offset;
        const char *closing = close_escaped(separator, start, *end);
        if (closing) {
            *at = cell_end(separator, closing + 1, *end);
            return copy_escaped(rows, start, closing);
        }
        /* The quotes are part of the name, as in "chat"@fr. */
        *at = start;
    }
    return kit_append(rows->kit, &rows->unquoted, take_bare(rows, at, *end));
}

/* A row with quotes is copied, because its cells may shrink and its lines may move. */
static bool split_quoted(table_rows *rows, fbisim_text line) {
    const char separator = rows->dialect.separator;
    const char *end = line.bytes + line.length;
    rows->cells.count = rows->unquoted.count = 0;
    for (const char *at = line.bytes;; at++) {
        at = skip_padding(separator, at, end);
        if (is_over(&rows->dialect, at, end)) break;
        size_t offset = rows->unquoted.count;
        if (!copy_cell(rows, &at, &end) ||
            !push_cell(rows, (fbisim_text){NULL, rows->unquoted.count - offset}))
            return false;
        if (at == end) break;
    }
    const char *bytes = kit_bytes_text(&rows->unquoted).bytes;
    for (size_t i = 0; i < rows->cells.count; i++) {
        rows->cells.items[i].bytes = bytes;
        bytes += rows->cells.items[i].length;
    }
    return true;
}

/* A sheet has no quotes, as its cells are told apart already. */
static bool split_sheet(table_rows *rows, fbisim_text line) {
    const size_t width = rows->kit->sheet_width;
    const size_t stale = rows->cells.count ? width - rows->padding : width;
    rows->cells.count = rows->unquoted.count = 0;
    if (!KIT_RESERVE(rows->kit, &rows->cells, width) ||
        !kit_append(rows->kit, &rows->unquoted, line))
        return false;
    char *start = rows->unquoted.items;
    const char *end = start + line.length;
    for (char *at = start; at <= end; at++) {
        if (*at == WORKBOOK_LINE_BREAK) *at = '\n';
        if (at < end && *at != WORKBOOK_SEPARATOR) continue;
        if (!push_cell(rows, table_trim(kit_span(start, at)))) return false;
        start = at + 1;
    }
    /* Every row is as wide as the sheet. The cells past `stale` are empty from earlier rows. */
    for (size_t i = rows->cells.count; i < stale; i++)
        rows->cells.items[i] = KIT_TEXT("");
    rows->padding = width > rows->cells.count ? width - rows->cells.count : 0;
    rows->cells.count += rows->padding;
    return true;
}

/* In a sheet no quotes can keep a name such as "#tag", so there a comment has a space after its
 * mark, or is the only cell of its row. */
static bool is_comment(const table_dialect *dialect, const char *start, const char *end) {
    if (!table_is_comment_mark(*start) || !dialect->comments) return false;
    if (!dialect->sheet || (end - start > 1 && is_blank(start[1]))) return true;
    while (end[-1] == WORKBOOK_SEPARATOR)
        end--;
    return !memchr(start, WORKBOOK_SEPARATOR, (size_t)(end - start));
}

/* A name may start with a comment mark, as a hashtag does, and its row must not go unnoticed. */
static bool pass_comment(table_rows *rows, fbisim_text comment) {
    if (!rows->text && rows->last_count == 0) {
        rows->comment = (fbisim_text){comment.bytes + 1, comment.length - 1};
        rows->comment_line = rows->line;
    }
    if (!rows->text || rows->dialect.konect != TABLE_NOT_KONECT || rows->dialect.sheet ||
        comment.length < 2 || is_blank(comment.bytes[1]))
        return true;
    bool split = split_bare(rows, comment);
    bool rowlike = !split || (rows->cells.count > 1 && rows->cells.count == rows->last_count);
    if (rowlike && rows->rowlike_comments++ == 0) rows->first_rowlike = rows->line;
    return kit_ok(rows->kit);
}

bool table_next_row(table_rows *rows, table_row *row) {
    fbisim_text line;
    while (next_line(rows, &line)) {
        const char *end = line.bytes + line.length;
        const char *first = skip_padding(rows->dialect.separator, line.bytes, end);
        if (first == end || rows->line == rows->dialect.separator_line) continue;
        if (is_comment(&rows->dialect, first, end)) {
            if (!pass_comment(rows, kit_span(first, end))) return false;
            continue;
        }
        row->line = rows->line;
        if (rows->dialect.sheet && !split_sheet(rows, line)) return false;
        row->quoted = !rows->dialect.sheet && !split_bare(rows, line);
        if (row->quoted && !(kit_ok(rows->kit) && split_quoted(rows, line))) return false;
        row->cells = rows->cells.items;
        row->count = rows->cells.count;
        row->padding = rows->padding;
        if (table_cell(row, 0).length == 0 && table_filled_cells(row) == 0) continue;
        rows->last_count = row->count;
        return true;
    }
    return false;
}

bool table_rows_close(table_rows *rows) {
    kit_context *kit = rows->kit;
    if (kit_ok(kit) && rows->rowlike_comments && !kit_option_is(kit, "comments", "yes"))
        kit_guess(kit, rows->first_rowlike,
                  "skipped %" PRIu64 " comment line%s with the shape of a row; if names "
                  "start with # or %%, give {--comments=no}",
                  rows->rowlike_comments, kit_plural(rows->rowlike_comments));
    if (kit_ok(kit) && rows->text && rows->swallowing_line)
        kit_guess(kit, rows->swallowing_line,
                  "a quoted cell runs over several lines; if they are rows, a quote is astray");
    kit_release(kit, rows->cells.items);
    kit_release(kit, rows->unquoted.items);
    return kit_ok(kit);
}
