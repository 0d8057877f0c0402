/* Turns ties into edges, once it is known which attribute is the weight. */
#include "formats/network/network.h"

#include <inttypes.h>

bool network_add_tie(network *net, const network_tie *tie) {
    if (!kit_ok(net->kit)) return false;
    if (tie->source == FBISIM_NONE || tie->target == FBISIM_NONE)
        return kit_fail(net->kit, tie->line, "this edge has no %s",
                        tie->source == FBISIM_NONE ? "source" : "target");
    return KIT_PUSH(net->kit, &net->ties, *tie) &&
           (net->waiting_ends.count < NETWORK_ENDS_AT_ONCE || network_number_ends(net));
}

uint32_t network_numbered_relation(network *net, uint64_t number, fbisim_text name, uint64_t line) {
    char digits[FBISIM_NUMBER_BYTES];
    if (name.length == 0) name = (fbisim_text){digits, kit_print_unsigned(number, digits)};
    if (kit_find(net->kit, FBISIM_EDGE_LABELS, name) != FBISIM_NONE)
        kit_fail(net->kit, line, "two relations are called \"%s\"; rename one",
                 kit_show(name).text);
    return kit_name(net->kit, FBISIM_EDGE_LABELS, name, line);
}

static bool require_choice(network *net, const char *option) {
    const char *name = kit_option(net->kit, option);
    return !name || strcmp(name, "none") == 0 ||
           network_require_field(net, NETWORK_TIE, option, name);
}

/* The attribute of the best rank that the file uses, or NULL. The others lose their ranks. */
static const network_field *choose_weight(network *net) {
    network_field *fields = net->fields[NETWORK_TIE].items;
    const network_field *best = NULL;
    for (size_t i = 0; i < net->fields[NETWORK_TIE].count; i++)
        if (fields[i].seen && fields[i].rank && (!best || fields[i].rank < best->rank))
            best = &fields[i];
    for (size_t i = 0; best && i < net->fields[NETWORK_TIE].count; i++)
        if (fields[i].rank != best->rank) fields[i].rank = 0;
    return best;
}

static bool is_unused_number(const network_field *field) {
    return !field->counts && !field->rank && !field->words;
}

static bool is_unused_text(const network_field *field) {
    return !field->counts && !field->rank && field->words;
}

static void note_unused_fields(network *net, const network_field *weight) {
    network_listing unused = network_list_fields(net, NETWORK_TIE, is_unused_number);
    if (unused.text[0] && weight)
        kit_note(net->kit, 0,
                 "the weight is \"%s\"; edge attributes not used: %s (see {--weight=})",
                 kit_show(network_text(net, weight->name)).text, unused.text);
    else if (unused.text[0])
        kit_note(net->kit, 0, "every edge has degree 1; {--weight=NAME} takes the weights from: %s",
                 unused.text);
    unused = network_list_fields(net, NETWORK_TIE, is_unused_text);
    if (unused.text[0])
        kit_note(net->kit, 0,
                 "edge attributes not used: %s; {--relation=NAME} takes the relations from one",
                 unused.text);
}

/* A tie that has every default. */
static network_tie default_tie(network *net) {
    network_tie tie = network_new_tie(0);
    for (uint32_t i = 0; i < net->fields[NETWORK_TIE].count; i++) {
        const network_field *field = &net->fields[NETWORK_TIE].items[i];
        if (field->fallback.length == 0 || !(field->counts || field->rank)) continue;
        /* A copy, because keeping a bad weight may move what the network has kept. */
        kit_bytes copy = {0};
        if (kit_append(net->kit, &copy, network_text(net, field->fallback)))
            network_tie_value(net, i, &tie, kit_bytes_text(&copy), field->fallback_line);
        kit_release(net->kit, copy.items);
    }
    return tie;
}

static bool check_weights(network *net, const network_field *weight) {
    const network_value *bad = &net->bad_weights[weight->rank];
    if (bad->text.length == 0) return true;
    return kit_fail(net->kit, bad->line,
                    "the %s \"%s\" is not a finite number such as 0.5; correct it, or choose with "
                    "{--weight=NAME} or {--weight=none}",
                    kit_show(network_text(net, weight->name)).text,
                    kit_show(network_text(net, bad->text)).text);
}

bool network_make_edges(network *net) {
    kit_context *kit = net->kit;
    if (!require_choice(net, "weight") || !require_choice(net, "relation")) return false;
    const network_field *weight = choose_weight(net);
    network_tie defaults = default_tie(net);
    if (!kit_ok(kit) || (weight && !check_weights(net, weight))) return false;
    note_unused_fields(net, weight);
    uint64_t unweighted = 0;
    uint64_t first_unweighted = 0;
    for (size_t i = 0; i < net->ties.count && kit_ok(kit); i++) {
        const network_tie *tie = &net->ties.items[i];
        bool weighted = weight && tie->rank == weight->rank;
        if (weight && !weighted && !defaults.rank && unweighted++ == 0)
            first_unweighted = tie->line;
        if (tie->label == FBISIM_NONE && defaults.label == FBISIM_NONE)
            defaults.label = kit_name(kit, FBISIM_EDGE_LABELS, KIT_NO_LABEL, tie->line);
        fbisim_edge edge = {tie->source, tie->label == FBISIM_NONE ? defaults.label : tie->label,
                            tie->target, weighted ? tie->weight : defaults.weight};
        bool mutual =
            tie->direction == NETWORK_AS_GRAPH ? net->mutual : tie->direction == NETWORK_MUTUAL;
        kit_add_numbered_edge(kit, edge, mutual, tie->line);
    }
    if (unweighted > 0)
        kit_note(kit, first_unweighted, "%" PRIu64 " edge%s without a weight got the weight 1",
                 unweighted, kit_plural(unweighted));
    return kit_ok(kit);
}
