/* Checks that a model is a crisp automaton. */
#include "formats/ba/crisp.h"

#include "formats/text/format.h"

static bool check_crisp(kit_output *output, double degree) {
    return degree == 1 ||
           kit_cannot_hold(output, "the degree %s: it is a format for crisp automata",
                           kit_show_number(output->kit, degree).text);
}

static bool count_states(kit_output *output, kit_automaton_totals *total) {
    const kit_domain *domain = output->kit->domain;
    fbisim_member member;
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);) {
        const char *set = kit_graph_name(output, member.list, member.set);
        bool initial = member.list == FBISIM_ENTRIES && strcmp(set, domain->entry) == 0;
        if (!initial && (member.list != FBISIM_LABELS || strcmp(set, domain->label) != 0))
            return kit_cannot_hold(output, "the label \"%s\": it has only initial and final states",
                                   kit_show(kit_string(set)).text);
        if (!check_crisp(output, member.degree)) return false;
        ++*(initial ? &total->initial : &total->final);
    }
    return kit_ok(output->kit);
}

bool kit_check_crisp_automaton(kit_output *output, kit_automaton_totals *total) {
    fbisim_edge edge;
    *total = (kit_automaton_totals){0};
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge); total->transitions++)
        if (!check_crisp(output, edge.degree)) return false;
    return count_states(output, total);
}
