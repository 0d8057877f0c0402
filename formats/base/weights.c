/* Applies the options for weights to each edge. */
#include "formats/base/weights.h"

#include "formats/base/domain.h"
#include "formats/base/number.h"
#include "formats/base/sink.h"

#include <float.h>
#include <inttypes.h>
#include <stdio.h>

#define NEGATIVE_SUFFIX "_negative"

enum { MOST_DIGITS = 15 };

static bool read_digits(kit_context *kit, int32_t *digits) {
    const char *given = kit_option(kit, "round");
    uint64_t value = 0;
    if (!given) return true;
    if (!kit_unsigned(kit_string(given), &value) || value > MOST_DIGITS)
        return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0,
                           "{--round=} takes a number of decimals from 0 to %d, not \"%s\"",
                           MOST_DIGITS, kit_show(kit_string(given)).text);
    *digits = (int32_t)value;
    return true;
}

bool kit_weights_open(kit_context *kit, kit_weights *weights, bool scale_by_default) {
    const char *scale = kit_model_option(kit, "scale");
    const char *repeats = kit_model_option(kit, "repeats");
    uint32_t flags = repeats && strcmp(repeats, "sum") == 0 ? FBISIM_SUM_REPEATS : 0;
    double divisor = 1;
    int32_t digits = -1;
    if (!scale) scale = scale_by_default ? "max" : "none";
    if (strcmp(scale, "max") == 0) {
        flags |= FBISIM_SCALE_BY_MAX;
    } else if (strcmp(scale, "none") != 0) {
        if (!kit_number(kit, kit_string(scale), &divisor) || divisor <= 0)
            return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0,
                               "{--scale=} takes a number above 0, max or none, not \"%s\"",
                               kit_show(kit_string(scale)).text);
        weights->divided = true;
    }
    weights->limit = flags & FBISIM_SCALE_BY_MAX ? DBL_MAX : divisor;
    if (kit_option_is(kit, "negative", "drop")) weights->negative = KIT_DROP_NEGATIVE;
    if (kit_option_is(kit, "negative", "split")) weights->negative = KIT_SPLIT_NEGATIVE;
    return read_digits(kit, &digits) &&
           kit_check(kit, kit->host->set_weights(kit->call, flags, divisor, digits));
}

static bool refuse_taken_label(kit_context *kit, uint32_t label, uint64_t line) {
    return kit_fail(kit, line,
                    "{--negative=split} needs the label \"%s\", which the file uses itself; "
                    "rename that label, or use {--negative=drop}",
                    kit_show_name(kit, FBISIM_EDGE_LABELS, label).text);
}

bool kit_weights_check_labels(kit_context *kit, const kit_weights *weights, const uint32_t *labels,
                              size_t count, uint64_t line) {
    for (size_t i = 0; weights->twins.count > 0 && i < count; i++)
        if (labels[i] < weights->twins.count && weights->twins.items[labels[i]] == FBISIM_NONE)
            return refuse_taken_label(kit, labels[i], line);
    return true;
}

static bool add_twin(kit_context *kit, kit_weights *weights, uint32_t label, uint64_t line) {
    char buffer[FBISIM_NUMBER_BYTES];
    const char *own = kit->host->name(kit->call, FBISIM_EDGE_LABELS, label, buffer);
    uint32_t known = kit_count(kit, FBISIM_EDGE_LABELS);
    uint32_t twin = FBISIM_NONE;
    kit_bytes name = {0};
    if (!own) return kit_fail(kit, line, "an edge has the label %" PRIu32 ", which is none", label);
    if (kit_append(kit, &name, kit_string(own)) &&
        kit_append(kit, &name, KIT_TEXT(NEGATIVE_SUFFIX))) {
        /* Not through the cache of labels, which would hide the file's own later use of it. */
        fbisim_text text = kit_bytes_text(&name);
        kit_names(kit, FBISIM_EDGE_LABELS, &text, 1, &twin, line);
    }
    kit_release(kit, name.items);
    if (!kit_ok(kit)) return false;
    if (twin < known) return refuse_taken_label(kit, twin, line);
    while (weights->twins.count <= twin)
        if (!KIT_PUSH(kit, &weights->twins, 0)) return false;
    weights->twins.items[label] = twin + 1;
    weights->twins.items[twin] = FBISIM_NONE;
    return true;
}

typedef struct shown_weight {
    char text[6 * sizeof(kit_shown)];
} shown_weight;

/* A file's line says where the weight stands. A model from memory has none, so its edge is named.
 */
static shown_weight show_weight(kit_context *kit, const fbisim_edge *edge) {
    shown_weight shown;
    kit_shown number = kit_show_number(kit, edge->degree);
    if (kit->request)
        (void)snprintf(shown.text, sizeof shown.text, "%s", number.text);
    else if (edge->source >= FBISIM_AUXILIARY)
        (void)snprintf(shown.text, sizeof shown.text, "%s of \"%s\" in auxiliary vertex %u",
                       number.text, kit_show_name(kit, FBISIM_VERTICES, edge->target).text,
                       edge->source - FBISIM_AUXILIARY);
    else
        (void)snprintf(shown.text, sizeof shown.text, "%s of the %s \"%s\" from \"%s\" to \"%s\"",
                       number.text, kit->domain->edge_word,
                       kit_show_name(kit, FBISIM_EDGE_LABELS, edge->label).text,
                       kit_show_name(kit, FBISIM_VERTICES, edge->source).text,
                       kit_show_name(kit, FBISIM_VERTICES, edge->target).text);
    return shown;
}

static bool refuse_weight(kit_context *kit, const kit_weights *weights, const fbisim_edge *edge,
                          uint64_t line) {
    double weight = edge->degree;
    shown_weight shown = show_weight(kit, edge);
    if (!(weight >= -DBL_MAX && weight <= DBL_MAX))
        return kit_fail(kit, line, "a weight must be a finite number, unlike the weight %s",
                        shown.text);
    if (weight < 0 && edge->source >= FBISIM_AUXILIARY)
        return kit_fail(
            kit, line, "the weight %s is negative; use {--negative=drop} to leave such members out",
            shown.text);
    if (weight < 0 && weights->negative == KIT_REFUSE_NEGATIVE)
        return kit_fail(kit, line,
                        "the weight %s is negative; use {--negative=drop} to leave such edges out, "
                        "or {--negative=split} to keep their size under a label of their own",
                        shown.text);
    if (weights->divided)
        return kit_fail(
            kit, line, "the weight %s is beyond %s; give a larger number, or {--scale=max}",
            shown.text,
            kit_name_option(kit, "scale", kit_show_number(kit, weights->limit).text).text);
    return kit_fail(kit, line,
                    "the weight %s is %s; correct it, or divide all weights with {--scale=max} "
                    "or {--scale=NUMBER}",
                    shown.text, weight < 0 ? "below -1" : "above 1");
}

bool kit_weights_apply(kit_context *kit, kit_weights *weights, fbisim_edge *edge, uint64_t line) {
    bool dropped = weights->negative == KIT_DROP_NEGATIVE;
    /* The edges from an auxiliary vertex have no label that could be split. */
    bool split = weights->negative == KIT_SPLIT_NEGATIVE && edge->source < FBISIM_AUXILIARY;
    bool allowed = edge->degree < 0 && (dropped || split) &&
                   -edge->degree <= (dropped ? DBL_MAX : weights->limit);
    if (!allowed) return refuse_weight(kit, weights, edge, line);
    if (weights->negative_count++ == 0) weights->first_negative_line = line;
    edge->degree = dropped ? 0 : -edge->degree;
    if (dropped) return true;
    bool known = edge->label < weights->twins.count && weights->twins.items[edge->label] != 0;
    if (!known && !add_twin(kit, weights, edge->label, line)) return false;
    edge->label = weights->twins.items[edge->label] - 1;
    return true;
}

void kit_weights_report(kit_context *kit, const kit_weights *weights) {
    uint64_t count = weights->negative_count;
    if (count > 0)
        kit_note(kit, weights->first_negative_line, "%" PRIu64 " negative weight%s%s: %s", count,
                 kit_plural(count),
                 count > 1 && weights->first_negative_line ? ", from here on" : "",
                 weights->negative == KIT_DROP_NEGATIVE ? "dropped"
                                                        : "kept by size, with \"" NEGATIVE_SUFFIX
                                                          "\" added to the label");
}
