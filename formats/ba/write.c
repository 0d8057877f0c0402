/* Writes an automaton as a .ba file. */
#include "formats/ba/ba.h"
#include "formats/ba/crisp.h"
#include "formats/base/writable.h"

static bool check_model(kit_output *output, kit_automaton_totals *total) {
    static const char rule[] =
        "a name has its brackets in pairs, no comma or arrow outside them, "
        "no line break, no space at an end and no %, # or U+FEFF at the start";
    if (!kit_check_crisp_automaton(output, total)) return false;
    if (total->initial == 0)
        return kit_cannot_hold(output, "an automaton without an initial state");
    if (total->final == 0) return kit_cannot_hold(output, "an automaton without a final state");
    if (total->transitions == 0 && total->initial > 1)
        return kit_cannot_hold(output, "several initial states without a transition");
    return kit_check_none_isolated(output) &&
           kit_check_names(output, FBISIM_VERTICES, kit_ba_is_name, rule) &&
           kit_check_names(output, FBISIM_EDGE_LABELS, kit_ba_is_name, rule);
}

static void put_states(kit_output *output, uint32_t list) {
    fbisim_member member;
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);) {
        if (member.list != list) continue;
        kit_put(output, kit_graph_name(output, FBISIM_VERTICES, member.vertex));
        kit_put_char(output, '\n');
    }
}

static bool is_plain(const char *name) {
    return !strpbrk(name, "\t;\"{<@*") && (name[0] == '[' || !strchr(name, ' '));
}

/* Through a pipe, a file is known only by its lines up to the first transition. */
static bool needs_mark(kit_output *output) {
    fbisim_member member;
    fbisim_edge edge;
    uint64_t first = 0;
    size_t bytes = 0;
    if (!kit_next_edge(output, &first, &edge)) return true;
    const char *names[] = {kit_graph_name(output, FBISIM_EDGE_LABELS, edge.label),
                           kit_graph_name(output, FBISIM_VERTICES, edge.source),
                           kit_graph_name(output, FBISIM_VERTICES, edge.target)};
    for (size_t i = 0; i < KIT_COUNT(names); bytes += strlen(names[i++]))
        if (!is_plain(names[i])) return true;
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);) {
        if (member.list != FBISIM_ENTRIES) continue;
        const char *name = kit_graph_name(output, FBISIM_VERTICES, member.vertex);
        if (!is_plain(name)) return true;
        bytes += strlen(name) + 1;
    }
    return bytes > KIT_HEAD_BYTES / 2;
}

bool kit_ba_write(kit_context *kit, kit_output *output) {
    kit_automaton_totals total;
    if (!check_model(output, &total)) return false;
    if (total.initial > 1)
        kit_note(kit, 0, "wrote several initial states, where RABIT and FORKLIFT expect one");
    if (needs_mark(output)) kit_put(output, KIT_BA_MARK "\n");
    put_states(output, FBISIM_ENTRIES);
    fbisim_edge edge;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);) {
        kit_put(output, kit_graph_name(output, FBISIM_EDGE_LABELS, edge.label));
        kit_put_char(output, ',');
        kit_put(output, kit_graph_name(output, FBISIM_VERTICES, edge.source));
        kit_put(output, "->");
        kit_put(output, kit_graph_name(output, FBISIM_VERTICES, edge.target));
        kit_put_char(output, '\n');
    }
    put_states(output, FBISIM_LABELS);
    return kit_ok(kit);
}
