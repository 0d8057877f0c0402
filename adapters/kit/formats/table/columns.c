/* Gives each column of an edge table its role: by --columns, by the header, or by a guess. */
#include "adapters/kit/formats/table/layout.h"
#include "adapters/kit/formats/table/listing.h"

typedef KIT_ARRAY(size_t) column_list;

static table_role role_of(const table_layout *layout, size_t column) {
    for (table_role role = TABLE_SOURCE; role < TABLE_ROLE_COUNT; role++)
        if (layout->columns[role] == column) return role;
    return TABLE_UNKNOWN;
}

static bool has(const table_layout *layout, table_role role) {
    return layout->columns[role] != TABLE_NO_COLUMN;
}

/* Lists the columns that have a name or a value. */
static bool list_columns(const table_head *head, table_layout *layout, column_list *used) {
    kit_context *kit = head->kit;
    size_t width =
        layout->header.count ? layout->header.count + layout->shift : table_usual_width(head);
    if (width > TABLE_MAX_EDGE_COLUMNS)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, head->rows.items[0].line,
                           "an edge table has at most %d columns; for a matrix without names, give "
                           "--input-format matrix",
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

static bool assign_by_option(const table_head *head, const char *option, const column_list *used,
                             table_layout *layout) {
    kit_context *kit = head->kit;
    size_t count = 1;
    for (const char *comma = strchr(option, ','); comma; comma = strchr(comma + 1, ','))
        count++;
    if (count > used->count + layout->empty.count)
        return kit_fail(kit, head->rows.items[head->title_rows].line,
                        "--columns lists %zu columns, but the table has %zu, parted by %s", count,
                        used->count + layout->empty.count,
                        table_separator_name(head->dialect.separator));
    for (size_t i = 0; i < count; i++) {
        fbisim_text item = {option, strcspn(option, ",")};
        option += item.length + (i + 1 < count);
        item = kit_trim(item);
        table_role role = kit_is(item, "-") ? TABLE_ASIDE : table_word_of(item).role;
        if (role == TABLE_UNKNOWN)
            return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0,
                               "--columns takes source, target, label, degree, direction and -, "
                               "not \"%s\"",
                               kit_show(item).text);
        if (role == TABLE_ASIDE) continue;
        if (has(layout, role))
            return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0, "--columns lists the %s twice",
                               table_role_name(role));
        /* Empty columns are counted only if the list is too long without them. */
        layout->columns[role] = count <= used->count ? used->items[i] : i;
    }
    if (has(layout, TABLE_SOURCE) && has(layout, TABLE_TARGET)) return true;
    return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0, "--columns needs a source and a target");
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
static bool assign_by_header(const table_head *head, const column_list *used, table_layout *layout,
                             column_list *unknown) {
    unsigned ranks[TABLE_ROLE_COUNT] = {0};
    for (size_t i = 0; i < used->count; i++) {
        size_t column = used->items[i];
        fbisim_text name = table_column_name(layout, column);
        table_word word = word_of_column(head, name, column);
        if (word.role == TABLE_UNKNOWN && name.length && !KIT_PUSH(head->kit, unknown, column))
            return false;
        if (word.role >= TABLE_ROLE_COUNT) continue;
        if (has(layout, word.role) && word.rank == ranks[word.role])
            return kit_fail(head->kit, layout->header.line,
                            "columns %zu and %zu both name the %s; rename one, or choose as in "
                            "--columns source,target,degree,- (- skips one)",
                            layout->columns[word.role] + 1, column + 1, table_role_name(word.role));
        if (has(layout, word.role) && word.rank > ranks[word.role]) continue;
        layout->columns[word.role] = column;
        ranks[word.role] = word.rank;
    }
    return true;
}

static size_t find_twins(const table_layout *layout, const column_list *unknown) {
    for (size_t i = 0; i + 1 < unknown->count; i++)
        if (table_twin_stem(table_column_name(layout, unknown->items[i]),
                            table_column_name(layout, unknown->items[i + 1])))
            return i;
    return SIZE_MAX;
}

/* For a header that names the ends in words of its own. */
static bool find_ends(const table_head *head, const column_list *unknown, table_layout *layout) {
    const char *doubt = "the header does not name both a source and a target";
    bool source = has(layout, TABLE_SOURCE);
    layout->guessed = true;
    if (source || has(layout, TABLE_TARGET)) {
        if (unknown->count != 1) return table_fail_ambiguous(head, doubt);
        layout->columns[source ? TABLE_TARGET : TABLE_SOURCE] = unknown->items[0];
        return true;
    }
    bool others = has(layout, TABLE_LABEL) || has(layout, TABLE_DEGREE);
    size_t first = unknown->count == 2 ? 0 : find_twins(layout, unknown);
    if (!others && (first == 0 || first == SIZE_MAX) && unknown->count > 2 && unknown->count <= 4)
        return table_guess_columns(head, unknown->items, unknown->count, layout);
    if (first == SIZE_MAX) return table_fail_ambiguous(head, doubt);
    layout->columns[TABLE_SOURCE] = unknown->items[first];
    layout->columns[TABLE_TARGET] = unknown->items[first + 1];
    return true;
}

static void note_guess(const table_head *head, const column_list *used,
                       const table_layout *layout) {
    table_listing roles = {0};
    for (size_t i = 0; i < used->count; i++) {
        table_role role = role_of(layout, used->items[i]);
        bool time = i == 3 && !layout->header.count;
        const char *aside = time ? "time (not used)" : "-";
        table_list(&roles, role < TABLE_ROLE_COUNT ? table_role_name(role) : aside);
    }
    if (layout->dictionary != TABLE_NO_COLUMN) table_list(&roles, "NetworkX attributes");
    bool square = !layout->header.count && used->count > 2 && table_is_square(head);
    kit_note(head->kit, head->rows.items[head->title_rows].line,
             "%s; read the columns, parted by %s, as %s (%s can say otherwise)",
             layout->header.count ? "took this row for a header" : "no header",
             table_separator_name(head->dialect.separator), roles.text,
             square ? "--columns or --input-format matrix" : "--columns and --header");
}

static void note_unused(const table_head *head, const column_list *used, size_t from,
                        const table_layout *layout) {
    table_listing unused = {0};
    bool numbers = false;
    for (size_t i = from; i < used->count; i++) {
        size_t column = used->items[i];
        if (role_of(layout, column) != TABLE_UNKNOWN) continue;
        table_column seen = table_survey(head, column);
        if (seen.filled == 0) continue;
        numbers |= seen.numbers == seen.filled;
        table_list_column(&unused, table_column_name(layout, column), column);
    }
    if (unused.count)
        kit_note(head->kit, head->rows.items[head->title_rows].line,
                 "did not use the column%s %s%s (--columns can say what %s)",
                 kit_plural(unused.count), unused.text,
                 numbers && !has(layout, TABLE_DEGREE) ? ", so every degree is 1" : "",
                 unused.count > 1 ? "they hold" : "it holds");
}

/* A table is often compared with its reduction, whose columns are in an order of their own. One
 * --columns for both then speaks of the table that it does not contradict. */
static bool overrules_option(kit_context *kit, const table_layout *layout, const char *option) {
    static const char *const written[] = {"source", "target", "label", "weight"};
    if (kit->request->count < 2 || kit_option_at(kit, "columns", 1) ||
        layout->header.count != KIT_COUNT(written))
        return false;
    for (size_t i = 0; i < KIT_COUNT(written); i++)
        if (!kit_is(layout->header.cells[i], written[i])) return false;
    for (size_t i = 0; option; i++) {
        const char *comma = strchr(option, ',');
        table_role role = table_word_of((fbisim_text){option, strcspn(option, ",")}).role;
        if (i == KIT_COUNT(written) || (role < TABLE_ROLE_COUNT && role != i)) return true;
        option = comma ? comma + 1 : NULL;
    }
    return false;
}

static bool assign(const table_head *head, const column_list *used, column_list *unknown,
                   table_layout *layout) {
    const char *option = kit_model_option(head->kit, "columns");
    size_t listed = 0;
    if (option && overrules_option(head->kit, layout, option)) {
        kit_note(head->kit, layout->header.line,
                 "read by this header and not by --columns, which holds for both files if given "
                 "twice");
        option = NULL;
    }
    if (option) {
        if (!assign_by_option(head, option, used, layout)) return false;
        for (const char *next = option; next; next = strchr(next + 1, ','))
            listed++;
        if (layout->header.count && table_find_named_header(head) == SIZE_MAX &&
            !kit_model_option(head->kit, "header"))
            kit_note(head->kit, layout->header.line,
                     "took this row for a header (--header no reads it as an edge)");
    } else if (layout->header.count) {
        if (!assign_by_header(head, used, layout, unknown)) return false;
        bool named = has(layout, TABLE_SOURCE) && has(layout, TABLE_TARGET);
        if (!named && !find_ends(head, unknown, layout)) return false;
    } else if (!table_guess_columns(head, used->items, used->count, layout)) {
        return false;
    }
    if (layout->guessed)
        note_guess(head, used, layout);
    else
        note_unused(head, used, listed, layout);
    return true;
}

bool table_assign_columns(const table_head *head, table_layout *layout) {
    column_list used = {0};
    column_list unknown = {0};
    for (table_role role = TABLE_SOURCE; role < TABLE_ROLE_COUNT; role++)
        layout->columns[role] = TABLE_NO_COLUMN;
    layout->dictionary = TABLE_NO_COLUMN;
    bool ok = list_columns(head, layout, &used) && assign(head, &used, &unknown, layout);
    /* --columns may have given a role to a column that is empty so far. */
    size_t kept = 0;
    for (size_t i = 0; i < layout->empty.count; i++) {
        size_t column = layout->empty.items[i];
        if (role_of(layout, column) == TABLE_UNKNOWN)
            layout->empty.items[kept++] = column;
        else if (column >= layout->width)
            layout->width = column + 1;
    }
    layout->empty.count = kept;
    kit_release(head->kit, used.items);
    kit_release(head->kit, unknown.items);
    return ok;
}
