/* Reads degrees from the labels or the weights of a DOT graph. */
#include "formats/dot/degrees.h"

#include "formats/base/number.h"

dot_degrees dot_choose_degrees(kit_context *kit) {
    const char *given = kit_model_option(kit, "degrees");
    if (!given) return DOT_UNSAID;
    if (strcmp(given, "none") == 0) return DOT_NO_DEGREES;
    return strcmp(given, "labels") == 0 ? DOT_IN_LABELS : DOT_IN_WEIGHTS;
}

bool dot_take_degree(const kit_context *kit, fbisim_text *label, double *degree) {
    fbisim_text text = kit_trim(*label);
    bool bracketed = text.length > 0 && text.bytes[text.length - 1] == ')';
    const char *end = text.bytes + text.length - bracketed;
    const char *start = end;
    double value = 0;
    while (start > text.bytes && !strchr(bracketed ? "(" : "/:|,", start[-1]))
        start--;
    /* "send(1)" is an action with an argument. */
    if (bracketed && (start - text.bytes < 2 || start[-2] != ' ')) return false;
    /* "0, 1" is two symbols. */
    if (start > text.bytes && start[-1] == ',' && !memchr(start, '.', (size_t)(end - start)))
        return false;
    if (!kit_number(kit, kit_trim(kit_span(start, end)), &value)) return false;
    *label = kit_trim(kit_span(text.bytes, start - (start > text.bytes)));
    *degree = value;
    return true;
}

static bool read_weight(const dot_graph *graph, const dot_edge *edge, double *degree) {
    fbisim_text weight = kit_trim(dot_value(graph, edge->values[DOT_WEIGHT]));
    return weight.length == 0 || kit_number(graph->kit, weight, degree) ||
           kit_fail(graph->kit, edge->line, "the weight \"%s\" is not a finite number such as 0.5",
                    kit_show(weight).text);
}

bool dot_initial_degree(const dot_graph *graph, const dot_edge *edge, dot_degrees where,
                        double *degree) {
    fbisim_text label = dot_value(graph, edge->values[DOT_LABEL]);
    *degree = 1;
    if (where == DOT_IN_LABELS) dot_take_degree(graph->kit, &label, degree);
    return where != DOT_IN_WEIGHTS || read_weight(graph, edge, degree);
}

static bool add(kit_context *kit, fbisim_edge transition, fbisim_text label, uint64_t line) {
    transition.label = kit_name(kit, FBISIM_EDGE_LABELS, label.length ? label : KIT_NO_LABEL, line);
    return kit_add_numbered_edge(kit, transition, false, line);
}

/* How many bytes at `at` part two items of a list, outside brackets. */
static size_t measure_gap(const char *at) {
    if (at[0] == '\\' && at[1] && strchr("nlr", at[1])) return 2;
    return *at == '\n' || *at == ';' || *at == ',';
}

/* One arrow often stands for several transitions, as in "a/0.5, b/0.3". An item ends at the first
 * gap that follows a degree. Symbols before it, as in "a,b/0.5", might share that degree or have
 * none, and "a/0,5" might be one number, so both are refused. */
static bool add_listed(kit_context *kit, fbisim_edge transition, fbisim_text label, uint64_t line) {
    const char *start = label.bytes;
    const char *end = start + label.length;
    size_t depth = 0;
    size_t gaps = 0;
    for (const char *at = start; at <= end && kit_ok(kit); at++) {
        depth += at < end && strchr("([{", *at);
        depth -= at < end && depth > 0 && strchr(")]}", *at);
        if (at < end && (depth > 0 || !measure_gap(at))) continue;
        fbisim_text item = kit_trim(kit_span(start, at));
        if (item.length == 0 && start > label.bytes) continue;
        bool whole = at == end && start == label.bytes;
        fbisim_text symbol = item;
        transition.degree = 1;
        bool has_degree = dot_take_degree(kit, &symbol, &transition.degree);
        /* Among symbols, a lone number is a symbol: "0, 0.5" and "1". */
        if (has_degree && !symbol.length && !(whole && memchr(item.bytes, '.', item.length))) {
            has_degree = false;
            symbol = item;
            transition.degree = 1;
        }
        if (!has_degree && at < end && gaps++ == 0) continue;
        /* The one gap that an item may have is the comma of "a, 0.5". */
        bool comma =
            has_degree && *kit_trim(kit_span(symbol.bytes + symbol.length, at)).bytes == ',';
        if (gaps > comma || (!has_degree && !whole))
            return kit_fail(kit, line,
                            "the label \"%s\" is a list in which not every symbol has a degree; "
                            "write it as in a/0.5, b/1",
                            kit_show(label).text);
        add(kit, transition, symbol, line);
        at += at < end ? measure_gap(at) - 1 : 0;
        start = at + (at < end);
        gaps = 0;
    }
    return kit_ok(kit);
}

bool dot_add_transitions(const dot_graph *graph, const dot_edge *edge, dot_degrees where,
                         fbisim_edge transition) {
    fbisim_text label = dot_value(graph, edge->values[DOT_LABEL]);
    if (where == DOT_IN_LABELS) return add_listed(graph->kit, transition, label, edge->line);
    return (where != DOT_IN_WEIGHTS || read_weight(graph, edge, &transition.degree)) &&
           add(graph->kit, transition, label, edge->line);
}
