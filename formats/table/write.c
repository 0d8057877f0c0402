/* Writes an edge table under the column names that Gephi, igraph and NetworkX look for. */
#include "formats/base/writable.h"
#include "formats/table/cells.h"
#include "formats/table/rows.h"
#include "formats/table/table.h"

/* A CR would come back as an LF, and an empty cell is no name. */
static bool is_writable(fbisim_text name) {
    return name.length > 0 && !memchr(name.bytes, '\r', name.length);
}

static bool check_model(kit_output *output) {
    static const char *const set_words[] = {[FBISIM_LABELS] = "label",
                                            [FBISIM_ENTRIES] = "entry point",
                                            [FBISIM_INDIVIDUALS] = "individual"};
    static const char rule[] = "it is empty, or has a carriage return";
    fbisim_member member;
    uint64_t cursor = 0;
    if (kit_next_member(output, &cursor, &member))
        return kit_cannot_hold(output, "the %s \"%s\": a table has only %s", set_words[member.list],
                               kit_show_graph_name(output, member.list, member.set).text,
                               output->kit->domain->edges_word);
    return kit_check_none_isolated(output) &&
           kit_check_names(output, FBISIM_VERTICES, is_writable, rule) &&
           kit_check_names(output, FBISIM_EDGE_LABELS, is_writable, rule);
}

/* No escape for these is undone by the other programs that read edge tables. */
static bool note_formula(kit_output *output, uint32_t list) {
    uint32_t count = kit_graph_count(output, list);
    for (uint32_t i = 0; i < count; i++) {
        fbisim_text name = kit_string(kit_graph_name(output, list, i));
        fbisim_text text = kit_trim(name);
        double value = 0;
        if (text.length < 2 || !strchr("=+-@", text.bytes[0]) ||
            kit_number(output->kit, text, &value))
            continue;
        kit_note(output->kit, 0,
                 "a spreadsheet would run a name such as \"%s\" as a formula; import the columns "
                 "as text",
                 kit_show(name).text);
        return true;
    }
    return false;
}

static void put_cell(kit_output *output, uint32_t list, uint32_t number, char separator) {
    const char *name = kit_graph_name(output, list, number);
    fbisim_text text = kit_string(name);
    if (!strpbrk(name, "\",;|\t\n{") && !table_is_comment_mark(name[0]) &&
        !kit_starts_with_word(text, KIT_BYTE_ORDER_MARK) &&
        table_trim(text).length == text.length) {
        kit_put_text(output, text);
    } else {
        kit_put_char(output, '"');
        for (; *name; name++) {
            if (*name == '"') kit_put_char(output, '"');
            kit_put_char(output, *name);
        }
        kit_put_char(output, '"');
    }
    kit_put_char(output, separator);
}

static bool write_table(kit_output *output, char separator) {
    if (!check_model(output)) return false;
    if (!note_formula(output, FBISIM_VERTICES)) note_formula(output, FBISIM_EDGE_LABELS);
    kit_put(output,
            separator == ',' ? "source,target,label,weight\n" : "source\ttarget\tlabel\tweight\n");
    fbisim_edge edge;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);) {
        put_cell(output, FBISIM_VERTICES, edge.source, separator);
        put_cell(output, FBISIM_VERTICES, edge.target, separator);
        put_cell(output, FBISIM_EDGE_LABELS, edge.label, separator);
        kit_put_number(output, edge.degree);
        kit_put_char(output, '\n');
    }
    return kit_ok(output->kit);
}

bool kit_csv_write(kit_context *kit, kit_output *output) {
    (void)kit;
    return write_table(output, ',');
}

bool kit_tsv_write(kit_context *kit, kit_output *output) {
    (void)kit;
    return write_table(output, '\t');
}
