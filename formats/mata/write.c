/* Writes an automaton as a .mata file. */
#include "formats/ba/crisp.h"
#include "formats/base/writable.h"
#include "formats/mata/mata.h"

/* A key may be repeated, which keeps the lines of a large automaton within a reader's limit. */
enum { NAMES_ON_A_LINE = 32 };

/* mata takes these for operators and constants even within quotes. */
static bool is_symbol(fbisim_text name) {
    return name.length > 0 && !strpbrk(name.bytes, "\r\n") && !kit_is(name, "&");
}

static bool is_state(fbisim_text name) {
    return is_symbol(name) && !strchr("&|!\\", name.bytes[0]) && !kit_is(name, "(") &&
           !kit_is(name, ")");
}

/* A reader drops U+FEFF at the start of a line, as a byte order mark. */
static void put_token(kit_output *output, const char *before, const char *name) {
    kit_put(output, before);
    if (!strpbrk(name, KIT_MATA_OPERATORS " \t\v\f\"\\#%@") &&
        !kit_starts_with_word(kit_string(name), KIT_BYTE_ORDER_MARK) &&
        !kit_is_one_of(kit_string(name), "true false")) {
        kit_put(output, name);
        return;
    }
    kit_put_char(output, '"');
    for (; *name; name++) {
        if (*name == '"' || *name == '\\') kit_put_char(output, '\\');
        kit_put_char(output, *name);
    }
    kit_put_char(output, '"');
}

static void put_name(kit_output *output, const char *before, uint32_t list, uint32_t number) {
    put_token(output, before, kit_graph_name(output, list, number));
}

/* An assignment is its own formula. */
static void put_symbol(kit_output *output, bool has_bits, const char *name) {
    if (!has_bits) {
        put_token(output, " ", name);
        return;
    }
    kit_put(output, strcmp(name, "true") == 0 ? " (\\" : " (");
    kit_put(output, name);
    kit_put_char(output, ')');
}

/* Each line is ended by the start of the next. */
static void put_listed(kit_output *output, const char *key, uint64_t position, uint32_t state) {
    if (position % NAMES_ON_A_LINE == 0) {
        kit_put_char(output, '\n');
        kit_put(output, key);
    }
    put_name(output, " ", FBISIM_VERTICES, state);
}

static void put_set(kit_output *output, const char *key, uint32_t list) {
    fbisim_member member;
    uint64_t position = 0;
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);)
        if (member.list == list) put_listed(output, key, position++, member.vertex);
}

/* Unless the states are listed, mata knows one only by a name that starts with q. A state without
 * transitions of its own may appear in no other line. */
static bool needs_list_of_states(kit_output *output) {
    kit_context *kit = output->kit;
    uint32_t count = kit_graph_count(output, FBISIM_VERTICES);
    bool *mentioned = kit_allocate(kit, count, sizeof *mentioned);
    if (!mentioned) return false;
    fbisim_edge edge;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);)
        mentioned[edge.source] = mentioned[edge.target] = true;
    uint32_t state = 0;
    while (state < count && mentioned[state] &&
           kit_graph_name(output, FBISIM_VERTICES, state)[0] == 'q')
        state++;
    kit_release(kit, mentioned);
    return state < count;
}

static const char *silent_symbol(kit_output *output) {
    const char *silent = output->graph->property(output->graph->context, MATA_SILENT_KEY);
    for (uint32_t i = 0; silent && i < kit_graph_count(output, FBISIM_EDGE_LABELS); i++)
        if (strcmp(kit_graph_name(output, FBISIM_EDGE_LABELS, i), silent) == 0) return silent;
    return NULL;
}

bool kit_mata_write(kit_context *kit, kit_output *output) {
    kit_automaton_totals total;
    if (!kit_check_crisp_automaton(output, &total) ||
        !kit_check_names(output, FBISIM_VERTICES, is_state,
                         "a state's name is not empty, has no line break, is no lone bracket, and "
                         "starts with none of & | ! \\") ||
        !kit_check_names(output, FBISIM_EDGE_LABELS, is_symbol,
                         "a symbol is not empty, has no line break, and is not &"))
        return false;
    uint32_t listed = needs_list_of_states(output) ? kit_graph_count(output, FBISIM_VERTICES) : 0;
    const fbisim_graph *graph = output->graph;
    const bool has_bits = graph->property(graph->context, MATA_VARIABLES_KEY) != NULL;
    const char *silent = silent_symbol(output);
    kit_put(output, has_bits ? "@NFA-bits\n%Alphabet-auto" : "@NFA-explicit\n%Alphabet-auto");
    if (silent) {
        kit_put(output, "\n%Epsilon");
        put_symbol(output, has_bits, silent);
    }
    for (uint32_t state = 0; state < listed; state++)
        put_listed(output, "%States-enum", state, state);
    put_set(output, "%Initial", FBISIM_ENTRIES);
    put_set(output, "%Final", FBISIM_LABELS);
    fbisim_edge edge;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);) {
        put_name(output, "\n", FBISIM_VERTICES, edge.source);
        put_symbol(output, has_bits, kit_graph_name(output, FBISIM_EDGE_LABELS, edge.label));
        put_name(output, " ", FBISIM_VERTICES, edge.target);
    }
    kit_put_char(output, '\n');
    return kit_ok(kit);
}
