/* Writes a JSON model for a person to read: a line for each edge and for each set. */
#include "formats/json/model.h"

enum { NAMES_ON_A_LINE = 10 };

typedef struct writer {
    kit_output *output;
    const char *const *members;
    uint64_t list_starts[FBISIM_INDIVIDUALS + 1]; /* the cursor of each list's first member */
} writer;

/* Control characters are escaped, those above 127 too, since this may go to a terminal. */
static void put_string(kit_output *output, const char *string) {
    static const char hex[] = "0123456789abcdef";
    const char *plain = string;
    const char *at = string;
    kit_put_char(output, '"');
    for (; *at; at++) {
        unsigned char c = (unsigned char)*at;
        bool high_control = c == 0xC2 && ((unsigned char)at[1] & 0xE0) == 0x80;
        if (c >= ' ' && c != '"' && c != '\\' && c != 0x7F && !high_control) continue;
        kit_put_text(output, kit_span(plain, at));
        if (high_control) c = (unsigned char)*++at;
        plain = at + 1;
        if (c == '"' || c == '\\')
            kit_put_text(output, (fbisim_text){(const char[]){'\\', (char)c}, 2});
        else
            kit_put_text(
                output,
                (fbisim_text){(const char[]){'\\', 'u', '0', '0', hex[c >> 4], hex[c & 15]}, 6});
    }
    kit_put_text(output, kit_span(plain, at));
    kit_put_char(output, '"');
}

static void put_name(kit_output *output, uint32_t list, uint32_t number) {
    put_string(output, kit_graph_name(output, list, number));
}

static void part_names(kit_output *output, size_t index) {
    if (index > 0) kit_put(output, index % NAMES_ON_A_LINE == 0 ? ",\n      " : ", ");
}

static void put_list(kit_output *output, uint32_t list) {
    uint32_t count = kit_graph_count(output, list);
    kit_put_char(output, '[');
    for (uint32_t number = 0; number < count && kit_ok(output->kit); number++) {
        part_names(output, number);
        put_name(output, list, number);
    }
    kit_put_char(output, ']');
}

/* Reads a member only if it belongs to this set. */
static bool next_in_set(kit_output *output, uint64_t *cursor, uint32_t list, uint32_t set,
                        fbisim_member *member) {
    uint64_t after = *cursor;
    if (!kit_next_member(output, &after, member) || member->list != list || member->set != set)
        return false;
    *cursor = after;
    return true;
}

static void put_set(kit_output *output, uint64_t *cursor, uint32_t list, uint32_t set) {
    fbisim_member member;
    bool crisp = true;
    for (uint64_t ahead = *cursor; crisp && next_in_set(output, &ahead, list, set, &member);)
        crisp = member.degree == 1;
    if (list != FBISIM_INDIVIDUALS) kit_put_char(output, crisp ? '[' : '{');
    for (size_t i = 0; next_in_set(output, cursor, list, set, &member); i++) {
        part_names(output, i);
        put_name(output, FBISIM_VERTICES, member.vertex);
        if (crisp) continue;
        kit_put(output, ": ");
        kit_put_number(output, member.degree);
    }
    if (list != FBISIM_INDIVIDUALS) kit_put_char(output, crisp ? ']' : '}');
}

static void put_key(kit_output *output, uint32_t list, uint32_t number) {
    kit_put(output, number > 0 ? ",\n    " : "{\n    ");
    put_name(output, list, number);
    kit_put(output, ": ");
}

static void put_sets(const writer *work, uint32_t list) {
    uint64_t cursor = work->list_starts[list];
    uint32_t count = kit_graph_count(work->output, list);
    for (uint32_t set = 0; set < count; set++) {
        put_key(work->output, list, set);
        put_set(work->output, &cursor, list, set);
    }
    kit_put(work->output, "\n  }");
}

static void put_edge(kit_output *output, const fbisim_edge *edge, bool labelled) {
    kit_put_char(output, '[');
    put_name(output, FBISIM_VERTICES, edge->source);
    kit_put_text(output, KIT_TEXT(", "));
    if (labelled) {
        put_name(output, FBISIM_EDGE_LABELS, edge->label);
        kit_put_text(output, KIT_TEXT(", "));
    }
    put_name(output, FBISIM_VERTICES, edge->target);
    if (edge->degree != 1) {
        kit_put_text(output, KIT_TEXT(", "));
        kit_put_number(output, edge->degree);
    }
    kit_put_char(output, ']');
}

static void put_transitions(kit_output *output) {
    fbisim_edge edge;
    bool first = true;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge); first = false) {
        kit_put(output, first ? "[\n    " : ",\n    ");
        put_edge(output, &edge, true);
    }
    kit_put(output, first ? "[]" : "\n  ]");
}

static bool auxiliary_edge_at(const kit_output *output, uint64_t position, fbisim_edge *edge) {
    const fbisim_graph *graph = output->graph;
    return kit_ok(output->kit) && graph->next_auxiliary_edge(graph->context, &position, edge);
}

/* The members of `set` are the edges from `start` on that have it as their source. */
static void put_target_set(kit_output *output, uint32_t set, uint64_t start) {
    fbisim_edge edge;
    kit_put_char(output, '{');
    for (size_t i = 0; auxiliary_edge_at(output, start + i, &edge) && edge.source == set; i++) {
        part_names(output, i);
        put_name(output, FBISIM_VERTICES, edge.target);
        kit_put(output, ": ");
        kit_put_number(output, edge.degree);
    }
    kit_put_char(output, '}');
}

static void put_set_transitions(kit_output *output) {
    uint32_t count = FBISIM_AUXILIARY_COUNT(output->graph);
    /* Where each set's edges start. An empty set keeps 0, where a transition stands. */
    uint32_t *starts = count > 0 ? kit_allocate(output->kit, count, sizeof *starts) : NULL;
    fbisim_edge edge;
    for (uint32_t i = 0; starts && auxiliary_edge_at(output, i, &edge); i++)
        if (edge.source >= FBISIM_AUXILIARY && !starts[edge.source - FBISIM_AUXILIARY])
            starts[edge.source - FBISIM_AUXILIARY] = i;
    for (uint32_t i = 0;
         starts && auxiliary_edge_at(output, i, &edge) && edge.source < FBISIM_AUXILIARY; i++) {
        kit_put(output, i == 0 ? "[\n    [" : ",\n    [");
        put_name(output, FBISIM_VERTICES, edge.source);
        kit_put(output, ", ");
        put_name(output, FBISIM_EDGE_LABELS, edge.label);
        kit_put(output, ", ");
        put_target_set(output, edge.target, starts[edge.target - FBISIM_AUXILIARY]);
        kit_put_char(output, ']');
    }
    kit_put(output, starts ? "\n  ]" : "[]");
    kit_release(output->kit, starts);
}

static void put_relations(kit_output *output) {
    uint32_t count = kit_graph_count(output, FBISIM_EDGE_LABELS);
    kit_label_groups groups;
    fbisim_edge edge;
    kit_group_by_label(output, &groups);
    for (uint32_t label = 0; label < count && kit_ok(output->kit); label++) {
        bool first = true;
        put_key(output, FBISIM_EDGE_LABELS, label);
        for (uint32_t i = groups.starts[label]; i < groups.starts[label + 1]; i++, first = false) {
            uint64_t cursor = groups.cursors[i];
            if (!kit_next_edge(output, &cursor, &edge)) break;
            kit_put(output, first ? "[\n      " : ",\n      ");
            put_edge(output, &edge, false);
        }
        kit_put(output, first ? "[]" : "\n    ]");
    }
    kit_put(output, count > 0 ? "\n  }" : "{}");
    kit_release_groups(output, &groups);
}

/* The list whose names a role holds. A role with nothing to hold is left out. */
static uint32_t list_of(kit_json_role role) {
    static const uint32_t lists[KIT_ROLE_COUNT] = {
        [KIT_ROLE_EDGE_LABELS] = FBISIM_EDGE_LABELS, [KIT_ROLE_ENTRY] = FBISIM_ENTRIES,
        [KIT_ROLE_ENTRIES] = FBISIM_ENTRIES,         [KIT_ROLE_LABEL] = FBISIM_LABELS,
        [KIT_ROLE_INDIVIDUALS] = FBISIM_INDIVIDUALS, [KIT_ROLE_LABELS] = FBISIM_LABELS,
    };
    return lists[role];
}

static void put_role(const writer *work, kit_json_role role) {
    kit_output *output = work->output;
    uint32_t list = list_of(role);
    uint64_t cursor = work->list_starts[list];
    if (!work->members[role] || kit_graph_count(output, list) == 0) return;
    /* A shape with both kinds of transitions writes the kind that the model has. */
    bool has_sets = FBISIM_AUXILIARY_COUNT(output->graph) > 0;
    if (role == (has_sets ? KIT_ROLE_TRANSITIONS : KIT_ROLE_SET_TRANSITIONS) &&
        work->members[KIT_ROLE_TRANSITIONS])
        return;
    kit_put(output, ",\n  ");
    put_string(output, work->members[role]);
    kit_put(output, ": ");
    if (role == KIT_ROLE_VERTICES || role == KIT_ROLE_EDGE_LABELS)
        put_list(output, list);
    else if (role == KIT_ROLE_DIRECTED)
        kit_put(output, "true");
    else if (role == KIT_ROLE_ENTRY || role == KIT_ROLE_LABEL)
        put_set(output, &cursor, list, 0);
    else if (role == KIT_ROLE_ENTRIES || role == KIT_ROLE_INDIVIDUALS || role == KIT_ROLE_LABELS)
        put_sets(work, list);
    else if (role == KIT_ROLE_TRANSITIONS)
        put_transitions(output);
    else if (role == KIT_ROLE_SET_TRANSITIONS)
        put_set_transitions(output);
    else
        put_relations(output);
}

/* Refuses any name in `list` but `only`, which may be NULL. */
static bool check_list(kit_output *output, uint32_t list, const char *only, const char *what) {
    uint32_t count = kit_graph_count(output, list);
    for (uint32_t number = 0; number < count; number++) {
        const char *name = kit_graph_name(output, list, number);
        if (!only || strcmp(name, only) != 0)
            return kit_cannot_hold(output, "the %s \"%s\": a model of kind %s has no place for it",
                                   what, kit_show(kit_string(name)).text,
                                   output->kit->domain->name);
    }
    return true;
}

bool kit_json_write(kit_context *kit, kit_output *output) {
    const char *const *members = kit->domain->shape->members;
    writer work = {output, members, {0}};
    fbisim_member member;
    if (!(members[KIT_ROLE_ENTRIES] ||
          check_list(output, FBISIM_ENTRIES, members[KIT_ROLE_ENTRY], "entry point")) ||
        !(members[KIT_ROLE_LABELS] ||
          check_list(output, FBISIM_LABELS, members[KIT_ROLE_LABEL], "label")) ||
        !(members[KIT_ROLE_INDIVIDUALS] ||
          check_list(output, FBISIM_INDIVIDUALS, NULL, "individual")))
        return false;
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);)
        for (uint32_t later = member.list + 1; later <= FBISIM_INDIVIDUALS; later++)
            work.list_starts[later] = cursor;
    kit_put(output, "{\n  \"kind\": ");
    put_string(output, kit->domain->name);
    for (kit_json_role role = 0; role < KIT_ROLE_COUNT; role++)
        put_role(&work, role);
    kit_put(output, "\n}\n");
    return kit_ok(kit);
}
