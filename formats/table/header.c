/* Whether an edge table has a header, and where. */
#include "formats/table/layout.h"
#include "formats/text/format.h"

static bool names_both_ends(const table_row *row) {
    bool source = false;
    bool target = false;
    for (size_t i = 0; i < row->count; i++) {
        table_role role = table_word_of(row->cells[i]).role;
        source |= role == TABLE_SOURCE;
        target |= role == TABLE_TARGET;
    }
    return source && target;
}

static bool has_number(const kit_context *kit, const table_row *row) {
    double value = 0;
    for (size_t i = 0; i < row->count; i++)
        if (table_number(kit, row->cells[i], &value)) return true;
    return false;
}

/* Rows of the same shape above the row `index` are data, and so it is too: an edge from a vertex
 * called "source" to one called "target". A gap, or a third known word, outweighs that. */
static bool follows_data(const table_head *head, size_t index) {
    const table_row *row = &head->rows.items[index];
    if (index == 0) return false;
    const table_row *above = row - 1;
    if (above->count != row->count || table_filled_cells(above) != table_filled_cells(row))
        return false;
    size_t known = 0;
    for (size_t i = 0; i < row->count; i++)
        known += table_word_of(row->cells[i]).role != TABLE_UNKNOWN;
    return row->line == above->line + 1 && (index > 1 || known == 2);
}

/* Whether a cell of the rows after the first starts with `text`, or is `text` if `whole`. */
static bool recurs(const table_head *head, fbisim_text text, bool whole) {
    for (size_t i = head->first + 1; i < head->rows.count; i++) {
        const table_row *row = &head->rows.items[i];
        for (size_t column = 0; column < row->count; column++) {
            fbisim_text cell = row->cells[column];
            if (!whole && cell.length > text.length) cell.length = text.length;
            if (kit_same(cell, text)) return true;
        }
    }
    return false;
}

/* A column may be called 0, as by pandas, or 2019. Such a row is an edge if it has a fraction, or
 * if its words come up again as vertices. */
static bool heads_numbered_columns(const table_head *head, size_t index) {
    const table_row *row = &head->rows.items[index];
    table_head from_here = *head;
    from_here.first = index;
    for (size_t i = 0; i < row->count; i++) {
        fbisim_text cell = row->cells[i];
        double value = 0;
        uint64_t number = 0;
        if (cell.length == 0 || kit_unsigned(cell, &number)) continue;
        if (table_number(head->kit, cell, &value) || recurs(&from_here, cell, true)) return false;
    }
    return index + 1 < head->rows.count;
}

size_t table_find_named_header(const table_head *head) {
    for (size_t i = 0; i < head->rows.count && i <= TABLE_MAX_TITLE_ROWS; i++) {
        const table_row *row = &head->rows.items[i];
        if (!names_both_ends(row)) continue;
        /* A title may speak of "from" and "to" as well, but has another width than the table. */
        if (head->dialect.separator == ' ' && i + 1 < head->rows.count &&
            names_both_ends(row + 1) && row[1].count != row->count)
            continue;
        if (follows_data(head, i)) return SIZE_MAX;
        /* So is "source,target,0.5". */
        if (row->count <= 4 && has_number(head->kit, row) && !heads_numbered_columns(head, i))
            return SIZE_MAX;
        return i;
    }
    return SIZE_MAX;
}

/* pandas numbers the columns that have no name, and leaves its index without one. Where it leaves
 * the index out, only vertices that are no numbers show the row to be a header. */
static bool is_numbered_header(const table_head *body, const table_row *row) {
    size_t start = row->cells[0].length == 0;
    for (size_t i = start; i < row->count; i++) {
        uint64_t number = 0;
        if (!kit_unsigned(row->cells[i], &number) || number != i - start) return false;
    }
    if (row->count < start + 2) return false;
    if (start) return table_survey(body, 0).filled > 0;
    return table_survey(body, 0).numbers == 0 && table_survey(body, 1).numbers == 0;
}

/* R's write.table numbers the rows in a column that the header leaves out. A few rows of bare
 * numbers may as well be too wide. */
static bool has_row_names(const table_head *body, const table_row *header) {
    enum { ENOUGH_ROWS = 20 };
    if (table_usual_width(body) != header->count + 1 || !table_survey(body, header->count).filled)
        return false;
    uint64_t last = 0;
    bool quoted = header->quoted;
    for (size_t i = body->first; i < body->rows.count; i++) {
        const table_row *row = &body->rows.items[i];
        uint64_t number = 0;
        if (!kit_unsigned(row->cells[0], &number) || (!quoted && number <= last)) return false;
        quoted &= row->quoted;
        last = number;
    }
    size_t count = body->rows.count - body->first;
    if (quoted) return true;
    return last == count && (count >= ENOUGH_ROWS || table_survey(body, 1).numbers == 0);
}

bool table_is_made_up(const table_row *header) {
    size_t start = table_first_filled_column(header);
    size_t stem = 0;
    fbisim_text first = header->cells[start];
    return table_are_numbered(header->cells + start, table_filled_width(header) - start, &stem) &&
           (stem == 0 || kit_is_one_of((fbisim_text){first.bytes, stem},
                                       "v x var col col_ column column_ _c field"));
}

/* Whether the first row names a pair of ends, in words that do not come up again as vertices. */
static bool heads_a_pair(const table_head *head) {
    const table_row *row = &head->rows.items[head->first];
    size_t ends[2] = {0, 1};
    bool named =
        table_find_pair(row->cells, row->count, ends) ||
        (table_is_made_up(row) && row->count > 1 && table_twin_stem(row->cells[0], row->cells[1]));
    /* Single letters, as in "u,v", are as likely to be vertices. */
    if (!named &&
        !(table_find_usual_pair(row->cells, row->count, ends) && row->cells[ends[0]].length > 1))
        return false;
    fbisim_text source = row->cells[ends[0]];
    size_t stem = table_twin_stem(source, row->cells[ends[1]]);
    if (stem) return !recurs(head, (fbisim_text){source.bytes, stem}, false);
    return !recurs(head, source, true) && !recurs(head, row->cells[ends[1]], true);
}

/* In the middle of a triple, "type" or "role" is as likely a relation as the name of their column,
 * unless it is spelt unlike those below or stands beside a word such as "person". */
static bool may_be_relation(const table_row *row, size_t column) {
    fbisim_text word = row->cells[column];
    fbisim_text below = table_cell(row + 1, column);
    bool stands_out = kit_lower(word.bytes[0]) != word.bytes[0] && below.length > 0 &&
                      kit_lower(below.bytes[0]) == below.bytes[0];
    return column == 1 && row->count == 3 && !stands_out &&
           kit_is_one_of(word, "type kind label role action symbol") &&
           !table_names_a_vertex(row->cells[0]) && !table_names_a_vertex(row->cells[2]);
}

/* Whether the first row is a header in words of its own, such as "actor,friend,calls". */
static bool is_other_header(const table_head *head, bool *in_doubt) {
    const table_row *row = &head->rows.items[head->first];
    table_head body = *head;
    body.first++;
    if (body.first == head->rows.count || head->dialect.dictionaries ||
        head->dialect.konect != TABLE_NOT_KONECT)
        return false;
    if (is_numbered_header(&body, row)) return true;
    if (has_number(head->kit, row)) {
        size_t ends[2];
        return table_find_pair(row->cells, row->count, ends) &&
               (row->count > 4 || !table_twin_stem(row->cells[ends[0]], row->cells[ends[1]])) &&
               heads_numbered_columns(head, head->first);
    }
    if (heads_a_pair(head)) return true;
    size_t shift = has_row_names(&body, row);
    bool evidence = false;
    bool all_known = true;
    bool has_relation = false;
    for (size_t i = 0; i < row->count && i < TABLE_FEW_COLUMNS; i++) {
        fbisim_text cell = row->cells[i];
        table_column below = table_survey(&body, i + shift);
        if (cell.length == 0) {
            evidence |= i == 0 && below.filled && below.integers == below.filled;
            continue;
        }
        if (recurs(head, cell, true)) return false;
        all_known &= table_word_of(cell).role != TABLE_UNKNOWN || kit_is_word(cell, "name");
        bool failed_number = table_is_missing(cell) || table_is_unusable(cell) ||
                             kit_is_one_of(cell, "nan inf -inf null");
        evidence |=
            !failed_number && below.numbers && below.numbers + below.missing == below.filled;
        evidence |= !kit_is_digit(cell.bytes[0]) && !failed_number && table_holds_times(below);
        if (row->count <= 2 || table_word_of(cell).role != TABLE_LABEL) continue;
        has_relation = may_be_relation(row, i);
        evidence |= !has_relation;
    }
    *in_doubt = has_relation;
    return evidence || (all_known && table_filled_cells(row) > 1);
}

static bool comment_is_header(const table_head *head) {
    const table_row *row = &head->comment;
    size_t ends[2];
    if (head->first > 0 || head->dialect.konect != TABLE_NOT_KONECT ||
        row->count != table_usual_width(head))
        return false;
    /* Twins are left out, as the comment may be an edge from "node1" to "node2" put aside. */
    return names_both_ends(row) || (table_find_pair(row->cells, row->count, ends) &&
                                    !table_twin_stem(row->cells[ends[0]], row->cells[ends[1]]));
}

/* With no header, a lone cell just above the edges is more likely a broken row than a title. */
static void keep_doubtful_title(table_head *head) {
    const table_row *row = &head->rows.items[head->first];
    if (head->first > 0 && row->line == row[-1].line + 1) head->first = head->title_rows = 0;
}

/* The line that Markdown and database shells draw under a header. */
static bool is_rule(const table_row *row) {
    for (size_t i = 0; i < row->count; i++) {
        fbisim_text cell = row->cells[i];
        if (cell.length > 0 && cell.length < sizeof "---" - 1) return false;
        for (size_t at = 0; at < cell.length; at++)
            if (!strchr("-=:", cell.bytes[at])) return false;
    }
    return !row->quoted;
}

/* An id and a caption, with no word for an end of an edge, as in Gephi's table of nodes. */
static bool heads_vertices(const table_row *row) {
    bool id = false;
    bool caption = false;
    for (size_t i = 0; i < row->count; i++) {
        fbisim_text cell = row->cells[i];
        if (table_word_of(cell).role <= TABLE_TARGET) return false;
        id |= kit_is_word(cell, "id");
        caption |= kit_is_one_of(cell, TABLE_CAPTION_WORDS);
    }
    size_t ends[2];
    return id && caption && !table_find_pair(row->cells, row->count, ends);
}

static void check_no_header(const table_head *head, bool in_doubt) {
    kit_context *kit = head->kit;
    uint64_t line = head->rows.items[head->first].line;
    if (in_doubt || table_first_row_stands_apart(head))
        kit_fail(kit, line,
                 "no word of this row comes up again, so it may be a header or an edge; give "
                 "{--header=yes} or {--header=no}");
    else if (kit->strict && kit_model_option(kit, "columns"))
        kit_guess(kit, line, "read this row as an edge ({--header=} says whether it is one)");
}

bool table_take_header(table_head *head, table_layout *layout) {
    const char *option = kit_model_option(head->kit, "header");
    bool forced = option && strcmp(option, "yes") == 0;
    bool declared = head->dialect.dictionaries || head->dialect.konect != TABLE_NOT_KONECT;
    bool in_doubt = false;
    size_t named = option && !forced ? SIZE_MAX : table_find_named_header(head);
    if (named != SIZE_MAX) head->first = head->title_rows = named;
    const table_row *first = &head->rows.items[head->first];
    if ((!option || forced) && !kit_model_option(head->kit, "columns") && heads_vertices(first))
        return kit_fail(
            head->kit, first->line,
            "this header is that of a table of %s; give it to {--vertices=}, beside the "
            "table of edges (if it does hold edges, {--columns=} says where)",
            head->kit->domain->vertices_word);
    if (named == SIZE_MAX && !declared && !kit_model_option(head->kit, "columns") &&
        !table_check_not_crossed(head))
        return false;
    if (named == SIZE_MAX && !option && comment_is_header(head)) {
        layout->header = head->comment;
    } else if (named != SIZE_MAX || forced || (!option && is_other_header(head, &in_doubt))) {
        layout->header = head->rows.items[head->first++];
        if (head->first < head->rows.count && is_rule(&head->rows.items[head->first]))
            kit_note(head->kit, head->rows.items[head->first++].line,
                     "skipped the rule under the header");
        layout->shift = has_row_names(head, &layout->header);
    } else {
        keep_doubtful_title(head);
        if (!option && !declared) check_no_header(head, in_doubt);
    }
    return kit_ok(head->kit);
}
