/* A label is text. These notes are for the labels whose writers meant more by them. */
#include "formats/dot/degrees.h"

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

/* A Mealy machine's output is often a whole number, and seldom has a point. */
static bool ends_in_fraction(const kit_context *kit, fbisim_text label) {
    fbisim_text symbol = label;
    double number = 0;
    if (!dot_take_degree(kit, &symbol, &number)) return false;
    fbisim_text digits = kit_span(symbol.bytes + symbol.length, label.bytes + label.length);
    return (number > 0 && number < 1) || memchr(digits.bytes, '.', digits.length);
}

void dot_note_labels(const dot_graph *graph, dot_degrees degrees) {
    kit_context *kit = graph->kit;
    bool list = false;
    bool fraction = degrees != DOT_UNSAID;
    bool spaced = !kit->request || kit->request->count < 2;
    for (uint32_t i = 0, count = kit_count(kit, FBISIM_EDGE_LABELS); i < count; i++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *label = kit->host->name(kit->call, FBISIM_EDGE_LABELS, i, buffer);
        const char *remark = NULL;
        if (!fraction && ends_in_fraction(kit, kit_string(label))) {
            fraction = true;
            kit_guess(
                kit, 0,
                "the label \"%s\" was read as plain text; {--degrees=labels} reads its number "
                "as a degree, which a probability or a cost is not",
                kit_show(kit_string(label)).text);
        } else if (!list && looks_like_list(label)) {
            list = true;
            remark = "it is one symbol, so give each symbol of a list its own edge";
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
