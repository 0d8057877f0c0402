/* Gives each column of an edge table its role: by --columns, by the header, or by a guess. */
#include "formats/table/layout.h"

enum { WRITTEN_COLUMNS = 4 }; /* of a table that `reduce` wrote */

table_role table_role_of(const table_layout *layout, size_t column) {
    for (table_role role = TABLE_SOURCE; role < TABLE_ROLE_COUNT; role++)
        if (layout->columns[role] == column) return role;
    for (size_t i = 0; i < layout->relations.count; i++)
        if (layout->relations.items[i] == column) return TABLE_DEGREE;
    return TABLE_UNKNOWN;
}

/* Lists the columns that have a name or a value. */
static bool list_columns(const table_head *head, table_layout *layout, table_columns *used) {
    kit_context *kit = head->kit;
    size_t width =
        layout->header.count ? layout->header.count + layout->shift : table_usual_width(head);
    /* KONECT's weight and time may stand in any row. */
    for (size_t i = head->first; head->dialect.konect && i < head->rows.count; i++)
        if (head->rows.items[i].count > width) width = head->rows.items[i].count;
    if (width > TABLE_MAX_EDGE_COLUMNS)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, head->rows.items[0].line,
                           "an edge table has at most %d columns; for a matrix without names, give "
                           "{--input-format=matrix}",
                           TABLE_MAX_EDGE_COLUMNS);
    if (head->dialect.dictionaries) layout->dictionary = --width;
    for (size_t i = 0; i < width; i++) {
        bool filled = table_column_name(layout, i).length || table_survey(head, i).filled;
        if (filled ? !KIT_PUSH(kit, used, i) : !KIT_PUSH(kit, &layout->empty, i)) return false;
        if (filled) layout->width = i + 1;
    }
    if (head->dialect.dictionaries) layout->width = width + 1;
    return true;
}

static bool check_relations(const table_head *head, table_layout *layout) {
    if (layout->relations.count < 2) {
        layout->relations.count = 0;
        return true;
    }
    if (table_has(layout, TABLE_LABEL))
        return kit_fail_as(
            head->kit, FBISIM_BAD_ARGUMENT, 0,
            "with several degrees in {--columns=}, the header names the relations, so "
            "it takes no label");
    for (size_t i = 0; i < layout->relations.count; i++)
        if (table_column_name(layout, layout->relations.items[i]).length == 0)
            return kit_fail(
                head->kit, head->rows.items[head->title_rows].line,
                "with several degrees in {--columns=}, a header must name each relation, "
                "and column %zu has no name ({--header=yes} takes the first row for one)",
                layout->relations.items[i] + 1);
    return true;
}

static bool assign_listed(kit_context *kit, fbisim_text item, size_t column, table_layout *layout) {
    table_role role = kit_is(item, "-") ? TABLE_ASIDE : table_word_of(item).role;
    if (role == TABLE_UNKNOWN)
        return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0,
                           "{--columns=} takes source, target, label, degree, direction and -, "
                           "not \"%s\"",
                           kit_show(item).text);
    if (role == TABLE_ASIDE) return true;
    if (table_is_tail_or_head(item) && !table_has(layout, TABLE_TARGET))
        role = table_has(layout, TABLE_SOURCE) ? TABLE_TARGET : TABLE_SOURCE;
    if (role != TABLE_DEGREE && table_has(layout, role))
        return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0, "{--columns=} lists the %s twice",
                           table_role_name(role));
    layout->columns[role] = column;
    return role != TABLE_DEGREE || KIT_PUSH(kit, &layout->relations, column);
}

/* Sets `*count` to the number of columns that the option speaks of. */
static bool assign_by_option(const table_head *head, const char *option, const table_columns *used,
                             table_layout *layout, size_t *count) {
    kit_context *kit = head->kit;
    size_t length = strlen(option);
    *count = 1;
    for (const char *comma = strchr(option, ','); comma; comma = strchr(comma + 1, ','))
        ++*count;
    if (*count > used->count + layout->empty.count)
        return kit_fail(kit, head->rows.items[head->title_rows].line,
                        "{--columns=} lists %zu columns, but the table has %zu%s", *count,
                        used->count + layout->empty.count, table_parted_by(&head->dialect).text);
    /* "degree..." at the end stands for all the columns that are left. */
    if (length > 3 && strcmp(option + length - 3, "...") == 0 && *count < used->count)
        *count = used->count;
    for (size_t i = 0; i < *count; i++) {
        fbisim_text item = {option, strcspn(option, ",")};
        if (option[item.length]) option += item.length + 1;
        /* Empty columns are counted only if the list is too long without them. */
        if (!assign_listed(kit, kit_trim(item), *count <= used->count ? used->items[i] : i, layout))
            return false;
    }
    if (table_has(layout, TABLE_SOURCE) && table_has(layout, TABLE_TARGET))
        return check_relations(head, layout);
    return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0, "{--columns=} needs a source and a target");
}

/* The role that a column's name and content give it. */
static table_word word_of_column(const table_head *head, fbisim_text name, size_t column) {
    enum { EMPTY_RANK = 1000 };
    table_word word = table_word_of(name);
    if (word.role != TABLE_LABEL && word.role != TABLE_DIRECTION) return word;
    table_column seen = table_survey(head, column);
    if (word.role == TABLE_DIRECTION)
        return seen.directions ? word : (table_word){TABLE_UNKNOWN, 0};
    if (seen.directions && kit_is_word(name, "type")) return (table_word){TABLE_DIRECTION, 1};
    if (seen.filled == 0) word.rank += EMPTY_RANK;
    return word;
}

/* Leaves in `unknown` the columns that might still be the source or the target. */
static bool assign_by_header(const table_head *head, const table_columns *used,
                             table_layout *layout, table_columns *unknown) {
    unsigned ranks[TABLE_ROLE_COUNT] = {0};
    for (size_t i = 0; i < used->count; i++) {
        size_t column = used->items[i];
        fbisim_text name = table_column_name(layout, column);
        table_word word = word_of_column(head, name, column);
        if (word.role == TABLE_UNKNOWN && name.length && !KIT_PUSH(head->kit, unknown, column))
            return false;
        if (word.role >= TABLE_ROLE_COUNT) continue;
        if (table_has(layout, word.role) && word.rank == ranks[word.role])
            return kit_fail(head->kit, layout->header.line,
                            "columns %zu and %zu both name the %s; rename one, or choose as in "
                            "{--columns=source,target,degree,-} (- skips one)",
                            layout->columns[word.role] + 1, column + 1, table_role_name(word.role));
        if (table_has(layout, word.role) && word.rank > ranks[word.role]) continue;
        layout->columns[word.role] = column;
        ranks[word.role] = word.rank;
    }
    return true;
}

/* In "source,subject,object" the source is where a fact came from. So an end gives way to the
 * column whose name goes with that of the other end. */
static void prefer_matching_end(const table_columns *used, table_layout *layout) {
    size_t order[2];
    const fbisim_text ends[2] = {table_column_name(layout, layout->columns[TABLE_SOURCE]),
                                 table_column_name(layout, layout->columns[TABLE_TARGET])};
    if (table_find_matching_pair(ends, 2, order)) return;
    for (size_t i = 0; i < used->count; i++) {
        for (table_role end = TABLE_SOURCE; end <= TABLE_TARGET; end++) {
            fbisim_text names[2] = {ends[0], ends[1]};
            names[end] = table_column_name(layout, used->items[i]);
            if (!table_find_matching_pair(names, 2, order) || order[0] != 0) continue;
            layout->columns[end] = used->items[i];
            layout->guessed = true;
            return;
        }
    }
}

/* Of "tail" and "head", the earlier is the source. */
static void order_tail_and_head(table_layout *layout) {
    size_t source = layout->columns[TABLE_SOURCE];
    size_t target = layout->columns[TABLE_TARGET];
    if (source < target || !table_is_tail_or_head(table_column_name(layout, source)) ||
        !table_is_tail_or_head(table_column_name(layout, target)))
        return;
    layout->columns[TABLE_SOURCE] = target;
    layout->columns[TABLE_TARGET] = source;
    layout->guessed = true;
}

/* Where all that is left are columns of numbers with zeros or gaps, a row may well list a pair that
 * has no tie, and must not be read as one. */
static bool check_left_over(const table_head *head, const table_columns *unknown,
                            const table_layout *layout) {
    size_t first = TABLE_NO_COLUMN;
    size_t last = TABLE_NO_COLUMN;
    if (table_has(layout, TABLE_DEGREE) || table_has(layout, TABLE_LABEL)) return true;
    for (size_t i = 0; i < unknown->count; i++) {
        size_t column = unknown->items[i];
        if (table_role_of(layout, column) != TABLE_UNKNOWN ||
            table_names_a_time(table_column_name(layout, column)))
            continue;
        table_column seen = table_survey(head, column);
        if (seen.filled == 0) continue;
        bool gaps = seen.least == 0 || seen.numbers < head->rows.count - head->first;
        if (!gaps || !table_holds_weights(seen)) return true;
        if (first == TABLE_NO_COLUMN) first = column;
        last = column;
    }
    return first == last || table_fail_several_weights(head, layout, first, last);
}

static bool has_written_header(const table_layout *layout) {
    static const char *const written[WRITTEN_COLUMNS] = {"source", "target", "label", "weight"};
    if (layout->header.count != WRITTEN_COLUMNS) return false;
    for (size_t i = 0; i < WRITTEN_COLUMNS; i++)
        if (!kit_is(layout->header.cells[i], written[i])) return false;
    return true;
}

/* A table is often compared with its reduction, whose columns are in an order of their own. One
 * --columns for both then speaks of the table that it does not contradict. */
static bool overrules_option(kit_context *kit, const table_layout *layout, const char *option) {
    if (kit->request->count < 2 || kit_option_at(kit, "columns", 1) || !has_written_header(layout))
        return false;
    for (size_t i = 0; option; i++) {
        const char *comma = strchr(option, ',');
        table_role role = table_word_of((fbisim_text){option, strcspn(option, ",")}).role;
        if (i == WRITTEN_COLUMNS || (role < TABLE_ROLE_COUNT && role != i)) return true;
        option = comma ? comma + 1 : NULL;
    }
    return false;
}

static bool assign(const table_head *head, const table_columns *used, table_columns *unknown,
                   table_layout *layout) {
    const char *option = kit_model_option(head->kit, "columns");
    size_t listed = 0;
    if (has_written_header(layout) && !kit_mark_degrees(head->kit)) return false;
    if (option && overrules_option(head->kit, layout, option)) {
        kit_note(head->kit, layout->header.line,
                 "read by this header and not by {--columns=}, which holds for both files if given "
                 "twice");
        option = NULL;
    }
    if (option) {
        if (!assign_by_option(head, option, used, layout, &listed)) return false;
        if (layout->header.count && table_find_named_header(head) == SIZE_MAX &&
            !kit_model_option(head->kit, "header"))
            kit_guess(head->kit, layout->header.line,
                      "took this row for a header ({--header=no} reads it as an edge)");
    } else if (layout->header.count) {
        if (!assign_by_header(head, used, layout, unknown)) return false;
        bool named = table_has(layout, TABLE_SOURCE) && table_has(layout, TABLE_TARGET);
        if (named) prefer_matching_end(used, layout);
        if (named) order_tail_and_head(layout);
        if (named && !table_check_not_period(head, unknown, layout)) return false;
        if (!named && !table_find_ends(head, used, unknown, layout)) return false;
        if (!check_left_over(head, unknown, layout)) return false;
    } else if (!table_guess_columns(head, used->items, used->count, layout)) {
        return false;
    } else if (head->dialect.konect != TABLE_NOT_KONECT) {
        layout->columns[TABLE_DEGREE] = 2;
        layout->width = 4;
    }
    layout->guessed_degrees =
        !option && layout->guessed && table_has(layout, TABLE_DEGREE) &&
        table_word_of(table_column_name(layout, layout->columns[TABLE_DEGREE])).role !=
            TABLE_DEGREE;
    table_note_columns(head, used, listed, layout);
    return kit_ok(head->kit);
}

bool table_assign_columns(const table_head *head, table_layout *layout) {
    table_columns used = {0};
    table_columns unknown = {0};
    for (table_role role = TABLE_SOURCE; role < TABLE_ROLE_COUNT; role++)
        layout->columns[role] = TABLE_NO_COLUMN;
    layout->dictionary = TABLE_NO_COLUMN;
    bool ok = list_columns(head, layout, &used) && assign(head, &used, &unknown, layout);
    /* --columns may have given a role to a column that is empty so far. */
    size_t kept = 0;
    for (size_t i = 0; i < layout->empty.count; i++) {
        size_t column = layout->empty.items[i];
        if (table_role_of(layout, column) == TABLE_UNKNOWN)
            layout->empty.items[kept++] = column;
        else if (column >= layout->width)
            layout->width = column + 1;
    }
    layout->empty.count = kept;
    kit_release(head->kit, used.items);
    kit_release(head->kit, unknown.items);
    return ok;
}
