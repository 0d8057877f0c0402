/* Finds the labels that differ only in the order of a multi-action. */
#include "formats/aut/multi_actions.h"

#include "formats/base/sink.h"
#include "formats/base/span.h"

#include <stdlib.h>

enum { SORTED_LABELS = KIT_SCRATCH };

typedef struct multi_action {
    KIT_ARRAY(fbisim_text) actions;
    kit_bytes sorted;
} multi_action;

static int by_text(const void *left, const void *right) {
    const fbisim_text *a = left;
    const fbisim_text *b = right;
    int order = memcmp(a->bytes, b->bytes, a->length < b->length ? a->length : b->length);
    return order ? order : (a->length > b->length) - (a->length < b->length);
}

/* Fills `actions`, and tells whether there are several. A bar in brackets belongs to the data. */
static bool split(kit_context *kit, const char *label, multi_action *multi) {
    size_t depth = 0;
    multi->actions.count = 0;
    for (const char *start = label, *at = label;; at++) {
        depth += *at == '(' || *at == '[' || *at == '{';
        depth -= depth > 0 && (*at == ')' || *at == ']' || *at == '}');
        if (*at != '\0' && (*at != '|' || depth > 0)) continue;
        fbisim_text action = kit_trim(kit_span(start, at));
        if (action.length == 0 || !KIT_PUSH(kit, &multi->actions, action)) return false;
        if (*at == '\0') return multi->actions.count > 1;
        start = at + 1;
    }
}

/* Fills `sorted`, and tells whether the actions were in that order already. */
static bool sort(kit_context *kit, multi_action *multi) {
    fbisim_text *actions = multi->actions.items;
    bool in_order = true;
    for (size_t i = 1; i < multi->actions.count; i++)
        in_order &= by_text(&actions[i - 1], &actions[i]) <= 0;
    qsort(actions, multi->actions.count, sizeof *actions, by_text);
    multi->sorted.count = 0;
    for (size_t i = 0; i < multi->actions.count; i++) {
        kit_append(kit, &multi->sorted, kit_string(i > 0 ? "|" : ""));
        kit_append(kit, &multi->sorted, actions[i]);
    }
    return in_order;
}

bool kit_aut_note_multi_actions(kit_context *kit) {
    multi_action multi = {0};
    KIT_ARRAY(uint32_t) first_labels = {0}; /* by their numbers in SORTED_LABELS */
    uint32_t unsorted = FBISIM_NONE;
    uint32_t count = kit_count(kit, FBISIM_EDGE_LABELS);
    uint32_t label = 0;
    for (; label < count && kit_ok(kit); label++) {
        char buffer[FBISIM_NUMBER_BYTES];
        const char *name = kit->host->name(kit->call, FBISIM_EDGE_LABELS, label, buffer);
        if (!strchr(name, '|') || !split(kit, name, &multi)) continue;
        if (!sort(kit, &multi) && unsorted == FBISIM_NONE) unsorted = label;
        uint32_t number = kit_name(kit, SORTED_LABELS, kit_bytes_text(&multi.sorted), 0);
        if (number < first_labels.count) {
            kit_note(kit, 0,
                     "\"%s\" and \"%s\" are one multi-action to mCRL2, but two labels here, as "
                     "labels are compared as text",
                     kit_show_name(kit, FBISIM_EDGE_LABELS, first_labels.items[number]).text,
                     kit_show(kit_string(name)).text);
            break;
        }
        KIT_PUSH(kit, &first_labels, label);
    }
    /* The other file is out of sight. But of two different orders, one is not the sorted one. */
    if (label == count && unsorted != FBISIM_NONE && kit->request && kit->request->count > 1)
        kit_note(kit, 0,
                 "labels are compared as text, so the multi-action \"%s\" matches only if the "
                 "other file lists its actions in the same order",
                 kit_show_name(kit, FBISIM_EDGE_LABELS, unsorted).text);
    kit_release(kit, multi.actions.items);
    kit_release(kit, multi.sorted.items);
    kit_release(kit, first_labels.items);
    return kit_ok(kit);
}
