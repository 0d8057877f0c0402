/* Makes a model of a DOT graph, by the conventions of AALpy and LearnLib. */
#include "formats/base/number.h"
#include "formats/dot/graph.h"

#define START_PREFIX "__start"
#define OUTPUT_PREFIX "output="

/* What the edges say of a node. */
enum { HAS_INCOMING = 1, HAS_OUTGOING = 2, HAS_LABELLED_OUTGOING = 4 };

/* How the captions of states give their outputs. */
typedef enum output_style { NO_OUTPUTS, AFTER_BAR, AFTER_SLASH, WHOLE_CAPTION } output_style;

typedef struct learned {
    const dot_graph *graph;
    uint8_t *edges_met; /* by node */
    uint32_t *states;   /* by node; FBISIM_NONE for a start marker */
    kit_bytes label;
    bool clustered; /* LearnLib drew several models, and numbered the states of each from 0 */
} learned;

static bool is_invisible(fbisim_text style) {
    return strstr(style.bytes, "invis") != NULL;
}

/* Such an edge only steers the layout. */
static bool is_layout_edge(const dot_graph *graph, const dot_edge *edge) {
    return is_invisible(dot_value(graph, edge->values[DOT_STYLE])) &&
           dot_value(graph, edge->values[DOT_LABEL]).length == 0;
}

/* Other programs draw the arrow to the initial state from a point, or from nothing. */
static bool is_drawn_as_start(const learned *work, uint32_t node) {
    const dot_graph *graph = work->graph;
    fbisim_text shape = dot_node_value(graph, node, DOT_SHAPE);
    fbisim_text caption = graph->nodes.items[node].attributes.values[DOT_LABEL]
                              ? kit_trim(dot_node_value(graph, node, DOT_LABEL))
                              : dot_node_id(graph, node);
    bool unnamed = caption.length == 0 || kit_is_one_of(caption, "start init initial");
    return work->edges_met[node] == HAS_OUTGOING &&
           (kit_is(shape, "point") || is_invisible(dot_node_value(graph, node, DOT_STYLE)) ||
            (kit_is_one_of(shape, "none plain plaintext") && unnamed));
}

static bool add_states(learned *work) {
    const dot_graph *graph = work->graph;
    kit_context *kit = graph->kit;
    bool noted = false;
    for (size_t i = 0; i < graph->edges.count; i++) {
        const dot_edge *edge = &graph->edges.items[i];
        if (is_layout_edge(graph, edge)) continue;
        bool labelled = dot_value(graph, edge->values[DOT_LABEL]).length > 0;
        work->edges_met[edge->source] |= labelled ? HAS_LABELLED_OUTGOING : HAS_OUTGOING;
        work->edges_met[edge->target] |= HAS_INCOMING;
    }
    for (uint32_t node = 0; node < graph->nodes.count && kit_ok(kit); node++) {
        fbisim_text id = dot_node_id(graph, node);
        uint64_t line = graph->nodes.items[node].line;
        work->states[node] = FBISIM_NONE;
        if (strncmp(id.bytes, START_PREFIX, strlen(START_PREFIX)) == 0) continue;
        if (strstr(id.bytes, "_" START_PREFIX)) {
            work->clustered = true;
        } else if (!is_drawn_as_start(work, node)) {
            work->states[node] = kit_name(kit, FBISIM_VERTICES, id, line);
        } else if (!noted) {
            kit_note(kit, line, "\"%s\" is drawn as no state, and marks an initial one",
                     kit_show(id).text);
            noted = true;
        }
    }
    return kit_ok(kit);
}

/* ---- Final states and outputs ---- */

static bool is_braced(fbisim_text text) {
    return text.length > 1 && text.bytes[0] == '{' && text.bytes[text.length - 1] == '}';
}

static fbisim_text caption_of(const dot_graph *graph, uint32_t node) {
    return kit_trim(dot_node_value(graph, node, DOT_LABEL));
}

/* AALpy writes "s0|beep" or "{ s0 | beep }" in a record, and LearnLib "0 / beep". Captions that
 * repeat are no names: AALpy writes the bare output for some kinds of model. */
static output_style guess_output_style(const learned *work) {
    const dot_graph *graph = work->graph;
    bool *used = kit_allocate(graph->kit, (size_t)kit_count(graph->kit, DOT_VALUES) + 1, 1);
    bool record = false;
    bool all_bars = true;
    bool all_slashes = true;
    bool repeated = false;
    for (uint32_t node = 0; used && node < graph->nodes.count; node++) {
        if (work->states[node] == FBISIM_NONE) continue;
        fbisim_text caption = caption_of(graph, node);
        uint32_t value = graph->nodes.items[node].attributes.values[DOT_LABEL];
        bool bar = strchr(caption.bytes, '|') != NULL;
        bool shaped = kit_is_one_of(dot_node_value(graph, node, DOT_SHAPE), "record Mrecord");
        record |= bar && (shaped || is_braced(caption));
        all_bars &= bar;
        all_slashes &= strchr(caption.bytes, '/') != NULL;
        /* Graphviz puts the node's id in place of \N. */
        repeated |= used[value] && caption.length > 0 && !strstr(caption.bytes, "\\N");
        used[value] = true;
    }
    kit_release(graph->kit, used);
    if (record) return AFTER_BAR;
    if (repeated && !work->clustered) return WHOLE_CAPTION;
    if (all_bars) return AFTER_BAR;
    return all_slashes ? AFTER_SLASH : NO_OUTPUTS;
}

static output_style choose_output_style(const learned *work) {
    kit_context *kit = work->graph->kit;
    if (kit_option_is(kit, "captions", "ignore")) return NO_OUTPUTS;
    output_style style = guess_output_style(work);
    if (kit_option(kit, "captions")) return style == NO_OUTPUTS ? WHOLE_CAPTION : style;
    if (style == WHOLE_CAPTION)
        kit_note(kit, 0,
                 "several states have one caption, so the captions were read as Moore outputs; "
                 "{--captions=ignore} leaves them out");
    return style;
}

static void add_to_set(const learned *work, uint32_t list, fbisim_text set, uint32_t node) {
    kit_context *kit = work->graph->kit;
    uint64_t line = work->graph->nodes.items[node].line;
    fbisim_member member = {list, kit_name(kit, list, set, line), work->states[node], 1};
    kit_add_numbered_member(kit, member, line);
}

static void add_output(learned *work, uint32_t node, output_style style) {
    fbisim_text output = caption_of(work->graph, node);
    if (style != WHOLE_CAPTION) {
        if (style == AFTER_BAR && is_braced(output))
            output = (fbisim_text){output.bytes + 1, output.length - 2};
        const char *mark = memchr(output.bytes, style == AFTER_BAR ? '|' : '/', output.length);
        if (!mark) return;
        output = kit_trim(kit_span(mark + 1, output.bytes + output.length));
    }
    if (output.length == 0) return;
    work->label.count = 0;
    kit_append(work->graph->kit, &work->label, KIT_TEXT(OUTPUT_PREFIX));
    kit_append(work->graph->kit, &work->label, output);
    add_to_set(work, FBISIM_LABELS, kit_bytes_text(&work->label), node);
}

static bool add_state_labels(learned *work) {
    const dot_graph *graph = work->graph;
    output_style style = choose_output_style(work);
    for (uint32_t node = 0; node < graph->nodes.count && kit_ok(graph->kit); node++) {
        if (work->states[node] == FBISIM_NONE) continue;
        if (kit_is(dot_node_value(graph, node, DOT_SHAPE), "doublecircle") ||
            kit_is(dot_node_value(graph, node, DOT_PERIPHERIES), "2"))
            add_to_set(work, FBISIM_LABELS, KIT_TEXT("final"), node);
        if (style != NO_OUTPUTS) add_output(work, node, style);
    }
    return kit_ok(graph->kit);
}

/* ---- Transitions ---- */

static bool add_edges(const learned *work) {
    const dot_graph *graph = work->graph;
    kit_context *kit = graph->kit;
    bool has_initial = false;
    for (size_t i = 0; i < graph->edges.count && kit_ok(kit); i++) {
        const dot_edge *edge = &graph->edges.items[i];
        fbisim_text label = dot_value(graph, edge->values[DOT_LABEL]);
        fbisim_text arrows = dot_value(graph, edge->values[DOT_DIR]);
        fbisim_edge transition = {work->states[edge->source], 0, work->states[edge->target], 1};
        if (is_layout_edge(graph, edge)) continue;
        if (transition.target == FBISIM_NONE)
            return kit_fail(kit, edge->line, "this edge leads to \"%s\", which is no state",
                            kit_show(dot_node_id(graph, edge->target)).text);
        if (arrows.length > 0 && !kit_is(arrows, "forward"))
            return kit_fail(kit, edge->line,
                            "with dir=%s this edge is not drawn as it is written; write an edge "
                            "for each way that the transition goes",
                            kit_show(arrows).text);
        if (transition.source == FBISIM_NONE) {
            has_initial = true;
            add_to_set(work, FBISIM_ENTRIES, kit_string(kit->domain->entry), edge->target);
            continue;
        }
        transition.label =
            kit_name(kit, FBISIM_EDGE_LABELS, label.length ? label : KIT_NO_LABEL, edge->line);
        kit_add_numbered_edge(kit, transition, false, edge->line);
    }
    if (!has_initial && kit_count(kit, FBISIM_VERTICES) > 0)
        kit_note(kit, 0, "no edge comes from a " START_PREFIX " node, so no state is initial");
    return kit_ok(kit);
}

/* As in "a, b" or "a\nb", but not in "SYN(V,V,0)" or in a Mealy machine's "a/x,y". */
static bool looks_like_list(const char *label) {
    size_t depth = 0;
    for (const char *at = label; *at && *at != '/'; at++) {
        depth += strchr("([{", *at) != NULL;
        depth -= depth > 0 && strchr(")]}", *at);
        if (depth == 0 && *at == ',' && at > label && at[1]) return true;
    }
    return strstr(label, "\\n") != NULL;
}

static bool ends_in_probability(const kit_context *kit, const char *label) {
    const char *colon = strrchr(label, ':');
    double number = 0;
    return kit_number(kit, kit_trim(kit_string(colon ? colon + 1 : label)), &number) &&
           number > 0 && number < 1;
}

/* A label is text. These notes are for the labels whose writers meant more by them. */
static void note_labels(const dot_graph *graph) {
    kit_context *kit = graph->kit;
    bool list = false;
    bool probability = false;
    bool spaced = !kit->request || kit->request->count < 2;
    for (uint32_t i = 0, count = kit_count(kit, FBISIM_EDGE_LABELS); i < count; i++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *label = kit->host->name(kit->call, FBISIM_EDGE_LABELS, i, buffer);
        const char *remark = NULL;
        if (!list && looks_like_list(label)) {
            list = true;
            remark = "it is one symbol, so give each symbol of a list its own edge";
        } else if (!probability && ends_in_probability(kit, label)) {
            probability = true;
            remark = "a probability in it is no degree";
        } else if (!spaced && strstr(label, " / ")) {
            spaced = true;
            remark = "it does not match one without spaces around the slash, as AALpy writes them";
        }
        if (remark)
            kit_note(kit, 0, "the label \"%s\" was read as plain text: %s",
                     kit_show(kit_string(label)).text, remark);
    }
    if (graph->html_label_line)
        kit_note(kit, graph->html_label_line, "labels in HTML were read as text, tags included");
}

bool dot_make_learned_model(const dot_graph *graph) {
    kit_context *kit = graph->kit;
    learned work = {.graph = graph};
    work.edges_met = kit_allocate(kit, graph->nodes.count, sizeof *work.edges_met);
    work.states = kit_allocate(kit, graph->nodes.count, sizeof *work.states);
    if (kit->domain->label) kit_name(kit, FBISIM_LABELS, kit_string(kit->domain->label), 0);
    if (work.edges_met && work.states && add_states(&work) && add_state_labels(&work) &&
        add_edges(&work))
        note_labels(graph);
    kit_release(kit, work.edges_met);
    kit_release(kit, work.states);
    kit_release(kit, work.label.items);
    return kit_ok(kit);
}
