/* Says how the columns of an edge table were read, or why they could not be. */
#include "formats/base/listing.h"
#include "formats/table/layout.h"

#include <stdarg.h>
#include <stdio.h>

static uint64_t first_line(const table_head *head) {
    return head->rows.items[head->title_rows].line;
}

static bool may_be_matrix(const table_head *head) {
    size_t width = table_usual_width(head);
    for (size_t i = 1; i < width && i < TABLE_FEW_COLUMNS; i++)
        if (!table_holds_weights(table_survey(head, i))) return false;
    return width > 2 || table_is_square(head);
}

bool table_fail_ambiguous(const table_head *head, const char *format, ...) {
    char doubt[sizeof(kit_listing) + sizeof(kit_shown)];
    va_list arguments;
    va_start(arguments, format);
    kit_compose(head->kit, doubt, sizeof doubt, format, arguments);
    va_end(arguments);
    return kit_fail(
        head->kit, first_line(head),
        "%s; say what each column holds, as in {--columns=source,label,target,degree} "
        "(- skips one)%s",
        doubt,
        may_be_matrix(head) ? kit_spell(head->kit, ", or give {--input-format=matrix}").text : "");
}

/* The list for --columns, up to the column `last`, that makes relations of those from `first` on.
 */
static kit_shown spell_relations(const table_head *head, const table_layout *layout, size_t first,
                                 size_t last) {
    kit_shown list = {{0}};
    size_t length = 0;
    for (size_t i = 0; i <= last; i++) {
        table_role role = table_role_of(layout, i);
        if (!table_column_name(layout, i).length && !table_survey(head, i).filled) continue;
        if (role > TABLE_TARGET) role = i >= first ? TABLE_DEGREE : TABLE_UNKNOWN;
        if (length + sizeof ",source" > sizeof list.text)
            return kit_show(KIT_TEXT("source,target,degree..."));
        length += (size_t)snprintf(list.text + length, sizeof list.text - length, "%s%s",
                                   length ? "," : "",
                                   role == TABLE_UNKNOWN ? "-" : table_role_name(role));
    }
    return list;
}

bool table_fail_several_weights(const table_head *head, const table_layout *layout, size_t first,
                                size_t last) {
    size_t end = last;
    for (table_role role = TABLE_SOURCE; role <= TABLE_TARGET; role++)
        if (table_has(layout, role) && layout->columns[role] > end) end = layout->columns[role];
    return kit_fail(head->kit, first_line(head),
                    "the weights may be in \"%s\" or in \"%s\"; if there is one column for each "
                    "relation, list degree for each, as in {--columns=%s}, "
                    "and otherwise put - for each column to skip",
                    kit_show(table_column_name(layout, first)).text,
                    kit_show(table_column_name(layout, last)).text,
                    spell_relations(head, layout, first, end).text);
}

static void note_guess(const table_head *head, const table_columns *used,
                       const table_layout *layout) {
    kit_listing roles = {0};
    for (size_t i = 0; i < used->count; i++) {
        table_role role = table_role_of(layout, used->items[i]);
        const char *aside = i == 3 ? "time (not used)" : "-";
        kit_list(&roles, role < TABLE_ROLE_COUNT ? table_role_name(role) : aside);
    }
    if (layout->dictionary != TABLE_NO_COLUMN) kit_list(&roles, "NetworkX attributes");
    bool square = used->count > 2 && table_is_square(head);
    kit_guess(head->kit, first_line(head),
              "no header; read the columns%s%s as %s (%s can say otherwise)",
              table_parted_by(&head->dialect).text, head->dialect.sheet ? "" : ",", roles.text,
              kit_spell(head->kit, square ? "{--columns=} or {--input-format=matrix}"
                                          : "{--columns=} and {--header=}")
                  .text);
}

static void note_names(const table_head *head, const table_layout *layout) {
    char roles[TABLE_ROLE_COUNT * (sizeof(kit_shown) + sizeof ", \"\" as the direction")] = "";
    for (table_role role = TABLE_SOURCE; role < TABLE_ROLE_COUNT; role++) {
        char item[sizeof roles / TABLE_ROLE_COUNT];
        if (!table_has(layout, role)) continue;
        (void)snprintf(item, sizeof item, "\"%s\" as the %s",
                       kit_show(table_column_name(layout, layout->columns[role])).text,
                       table_role_name(role));
        kit_list_word(roles, sizeof roles, item);
    }
    kit_guess(
        head->kit, layout->header.line,
        "took this row for a header, and read %s ({--columns=} and {--header=} can say otherwise)",
        roles);
}

static void note_unused(const table_head *head, const table_columns *used, size_t from,
                        const table_layout *layout) {
    kit_listing unused = {0};
    size_t numeric = 0;
    for (size_t i = from; i < used->count; i++) {
        size_t column = used->items[i];
        if (table_role_of(layout, column) != TABLE_UNKNOWN) continue;
        table_column seen = table_survey(head, column);
        if (seen.filled == 0) continue;
        numeric += seen.numbers == seen.filled && !table_has(layout, TABLE_DEGREE) &&
                   !table_names_a_time(table_column_name(layout, column));
        kit_list_column(&unused, table_column_name(layout, column), column);
    }
    if (unused.count)
        kit_note(head->kit, first_line(head),
                 "did not use the column%s %s%s ({--columns=} can say what %s%s)",
                 kit_plural(unused.count), unused.text, numeric ? ", so every degree is 1" : "",
                 unused.count > 1 ? "they hold" : "it holds",
                 numeric > 1
                     ? "; it takes degree several times, if there is one column for each relation"
                     : "");
}

void table_note_columns(const table_head *head, const table_columns *used, size_t listed,
                        const table_layout *layout) {
    if (layout->guessed && !layout->header.count) {
        /* KONECT's first line says what the columns hold, so that is no guess to refuse. */
        if (!head->kit->strict || head->dialect.konect == TABLE_NOT_KONECT)
            note_guess(head, used, layout);
        return;
    }
    if (layout->guessed) note_names(head, layout);
    note_unused(head, used, listed, layout);
}
