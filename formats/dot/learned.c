/* Makes a model of a DOT graph, by the conventions of AALpy and LearnLib. */
#include "formats/dot/degrees.h"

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
    dot_degrees degrees;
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
    for (size_t i = 0; i < graph->edges.count && kit_tick(kit, 1); i++) {
        const dot_edge *edge = &graph->edges.items[i];
        if (is_layout_edge(graph, edge)) continue;
        fbisim_text label = dot_value(graph, edge->values[DOT_LABEL]);
        double degree = 0;
        /* The arrow to an initial state may show its degree. */
        if (work->degrees == DOT_IN_LABELS) dot_take_degree(kit, &label, &degree);
        bool labelled = label.length > 0;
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
            kit_guess(kit, line,
                      "\"%s\" is drawn as no state, and marks an initial one, as " START_PREFIX
                      " would",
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

static bool is_final(const dot_graph *graph, uint32_t node) {
    return kit_is(dot_node_value(graph, node, DOT_SHAPE), "doublecircle") ||
           kit_is(dot_node_value(graph, node, DOT_PERIPHERIES), "2");
}

/* Takes the number off a caption such as "q1/0.25", as fstdraw writes a final state's. */
static bool take_final_degree(const kit_context *kit, fbisim_text *caption, double *degree) {
    fbisim_text name = *caption;
    double number = 0;
    if (!dot_take_degree(kit, &name, &number) || name.length == 0) return false;
    *caption = name;
    *degree = number;
    return true;
}

static fbisim_text caption_of(const learned *work, uint32_t node) {
    fbisim_text caption = kit_trim(dot_node_value(work->graph, node, DOT_LABEL));
    double degree = 0;
    if (work->degrees == DOT_IN_LABELS && is_final(work->graph, node))
        take_final_degree(work->graph->kit, &caption, &degree);
    return caption;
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
        fbisim_text caption = caption_of(work, node);
        uint32_t value = graph->nodes.items[node].attributes.values[DOT_LABEL];
        bool bar = memchr(caption.bytes, '|', caption.length) != NULL;
        bool shaped = kit_is_one_of(dot_node_value(graph, node, DOT_SHAPE), "record Mrecord");
        record |= bar && (shaped || is_braced(caption));
        all_bars &= bar;
        all_slashes &= memchr(caption.bytes, '/', caption.length) != NULL;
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
    if (style == AFTER_SLASH && kit->strict)
        kit_guess(kit, 0,
                  "what follows the slash in each caption was read as a Moore output "
                  "({--captions=} says whether it is one)");
    if (style == WHOLE_CAPTION)
        kit_guess(kit, 0,
                  "several states have one caption, so the captions were read as Moore outputs; "
                  "{--captions=ignore} leaves them out");
    return style;
}

static void add_to_set(const learned *work, uint32_t list, fbisim_text set, uint32_t node,
                       double degree) {
    kit_context *kit = work->graph->kit;
    uint64_t line = work->graph->nodes.items[node].line;
    fbisim_member member = {list, kit_name(kit, list, set, line), work->states[node], degree};
    kit_add_numbered_member(kit, member, line);
}

static void add_output(learned *work, uint32_t node, output_style style) {
    fbisim_text output = caption_of(work, node);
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
    add_to_set(work, FBISIM_LABELS, kit_bytes_text(&work->label), node, 1);
}

/* Returns whether it gave a note. A whole number is most likely a name, or a Moore output. */
static bool note_final_degree(const learned *work, uint32_t node, output_style style,
                              double number) {
    const dot_graph *graph = work->graph;
    fbisim_text caption = dot_node_value(graph, node, DOT_LABEL);
    bool fraction = number > 0 && number < 1;
    if (is_final(graph, node) ? !strchr(caption.bytes, '/') && !fraction : !fraction) return false;
    bool is_output = style == AFTER_BAR ? strchr(caption.bytes, '|') != NULL : style != NO_OUTPUTS;
    if (is_output && (!fraction || kit_option(graph->kit, "captions"))) return false;
    kit_guess(graph->kit, graph->nodes.items[node].line,
              "the number in the caption \"%s\" was %s; {--degrees=labels} reads that of a double "
              "circle as its final degree, but a cost, as OpenFst has, is no degree",
              kit_show(caption).text, is_output ? "read as an output" : "not used");
    return true;
}

static bool add_state_labels(learned *work) {
    const dot_graph *graph = work->graph;
    output_style style = choose_output_style(work);
    bool noted = work->degrees == DOT_NO_DEGREES;
    for (uint32_t node = 0; node < graph->nodes.count && kit_ok(graph->kit); node++) {
        if (work->states[node] == FBISIM_NONE) continue;
        fbisim_text caption = dot_node_value(graph, node, DOT_LABEL);
        double degree = 1;
        bool final = is_final(graph, node);
        bool read = final && work->degrees == DOT_IN_LABELS;
        bool numbered = take_final_degree(graph->kit, &caption, &degree);
        if (final) add_to_set(work, FBISIM_LABELS, KIT_TEXT("final"), node, read ? degree : 1);
        if (numbered && !read && !noted) noted = note_final_degree(work, node, style, degree);
        if (style != NO_OUTPUTS) add_output(work, node, style);
    }
    return kit_ok(graph->kit);
}

/* ---- Transitions ---- */

/* Returns whether it gave a note. The labels of transitions are looked at once each, later. */
static bool note_unread_degree(const dot_graph *graph, const dot_edge *edge, bool is_initial) {
    fbisim_text label = dot_value(graph, edge->values[DOT_LABEL]);
    double degree = 1;
    if (edge->values[DOT_WEIGHT])
        kit_guess(graph->kit, edge->line,
                  "the attribute weight was taken to steer the layout; {--degrees=weights} reads "
                  "it as the degree");
    else if (is_initial && dot_take_degree(graph->kit, &label, &degree) && degree != 1)
        kit_guess(graph->kit, edge->line,
                  "the number on this arrow was not used; {--degrees=labels} reads it as the "
                  "initial degree");
    else
        return false;
    return true;
}

static bool add_edges(const learned *work) {
    const dot_graph *graph = work->graph;
    kit_context *kit = graph->kit;
    bool has_initial = false;
    bool noted = work->degrees != DOT_UNSAID;
    for (size_t i = 0; i < graph->edges.count && kit_ok(kit); i++) {
        const dot_edge *edge = &graph->edges.items[i];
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
        if (!noted && (edge->values[DOT_WEIGHT] || transition.source == FBISIM_NONE))
            noted = note_unread_degree(graph, edge, transition.source == FBISIM_NONE);
        has_initial |= transition.source == FBISIM_NONE;
        if (transition.source != FBISIM_NONE)
            dot_add_transitions(graph, edge, work->degrees, transition);
        else if (dot_initial_degree(graph, edge, work->degrees, &transition.degree))
            add_to_set(work, FBISIM_ENTRIES, kit_string(kit->domain->entry), edge->target,
                       transition.degree);
    }
    if (!has_initial && kit_count(kit, FBISIM_VERTICES) > 0)
        kit_note(kit, 0, "no edge comes from a " START_PREFIX " node, so no state is initial");
    return kit_ok(kit);
}

bool dot_make_learned_model(const dot_graph *graph) {
    kit_context *kit = graph->kit;
    learned work = {.graph = graph, .degrees = dot_choose_degrees(kit)};
    work.edges_met = kit_allocate(kit, graph->nodes.count, sizeof *work.edges_met);
    work.states = kit_allocate(kit, graph->nodes.count, sizeof *work.states);
    if (kit->domain->label) kit_name(kit, FBISIM_LABELS, kit_string(kit->domain->label), 0);
    if (work.edges_met && work.states && add_states(&work) && add_state_labels(&work) &&
        add_edges(&work))
        dot_note_labels(graph, work.degrees);
    kit_release(kit, work.edges_met);
    kit_release(kit, work.states);
    kit_release(kit, work.label.items);
    return kit_ok(kit);
}
