/* Finds the labels that --only and --without leave out of a view. */
#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/model/view_parts.h"

enum { LISTING_BYTES = 600, NAME_BYTES = 80 };

/* Names in quotes for a message, cut short if they are many. */
typedef struct listing {
    char text[LISTING_BYTES + 2 * NAME_BYTES];
    size_t length;
} listing;

static void list_name(listing *names, const char *name) {
    if (names->length > LISTING_BYTES) return;
    int length = (int)strnlen(name, NAME_BYTES);
    while (((unsigned char)name[length] & 0xC0U) == 0x80U)
        length--;
    char *end = names->text + names->length;
    end += sprintf(end, "%s\"%.*s\"", names->length ? ", " : "", length, name);
    if (end - names->text > LISTING_BYTES) end = stpcpy(end, ", ...");
    names->length = (size_t)(end - names->text);
}

static bool holds_labels(const view *view, uint32_t list) {
    return list == FBISIM_EDGE_LABELS || list == observed_list(view->features) ||
           (list == entry_list(view->features) && (view->features & FBISIM_MIXED));
}

/* Lists the first model's labels: all, or those that are left out. */
static void list_labels(const view *view, uint32_t first_list, bool left_out, listing *names) {
    char buffer[FBISIM_NUMBER_BYTES];
    for (uint32_t list = first_list; list < LIST_COUNT; list++) {
        const name_list *own = &view->models[0]->names[list];
        uint32_t count =
            own->count - (list == FBISIM_EDGE_LABELS && view->models[0]->hides_last_label);
        for (uint32_t number = 0; holds_labels(view, list) && number < count; number++)
            if (!left_out || view->left_out[0][list][number])
                list_name(names, names_get(own, number, buffer));
    }
}

static bool choose(job *job, view *view, const char *name, bool left_out) {
    bool found = false;
    for (uint32_t side = 0; side < 2; side++) {
        for (uint32_t list = 0; list < LIST_COUNT; list++) {
            if (!view->left_out[side][list]) continue;
            uint32_t number = names_find(&view->models[side]->names[list], name, strlen(name));
            if (number != FBISIM_NONE) view->left_out[side][list][number] = left_out;
            found |= number != FBISIM_NONE;
        }
    }
    if (found) return true;
    listing known = {0};
    list_labels(view, FBISIM_EDGE_LABELS, false, &known);
    return JOB_FAIL(job, FBISIM_NOT_FOUND, "there is no label \"%.200s\" for %s; the model has %s",
                    name, job_option(job, left_out ? "without" : "only", "").text,
                    known.length ? known.text : "none");
}

static bool keeps_any(const view *view, uint32_t list) {
    for (uint32_t number = 0; number < view->models[0]->names[list].count; number++)
        if (!view->left_out[0][list][number]) return true;
    return view->models[0]->names[list].count == 0;
}

/* Someone who names labels of one kind may not expect to lose all of the other. */
static void note_lost_kind(job *job, const view *view) {
    listing lost = {0};
    if (!keeps_any(view, FBISIM_EDGE_LABELS)) {
        job_note(job, "{--only=} names no edge label, so no edge counts");
    } else if (!keeps_any(view, observed_list(view->features))) {
        list_labels(view, FBISIM_LABELS, true, &lost);
        job_note(job, "{--only=} names no vertex label, so these do not count either: %s",
                 lost.text);
    }
}

bool view_choose_labels(job *job, view *view) {
    const question *asked = &job->options.question;
    if (!question_chooses_labels(asked)) return true;
    for (uint32_t side = 0; side < 2 && view->models[side]; side++) {
        for (uint32_t list = 0; list < LIST_COUNT; list++) {
            if (!holds_labels(view, list)) continue;
            uint32_t count = view->models[side]->names[list].count;
            view->left_out[side][list] = ALLOCATE(job, count, bool);
            if (!view->left_out[side][list]) return false;
            memset(view->left_out[side][list], names_labels(asked->only), count);
        }
    }
    for (const char *const *name = asked->only; names_labels(name); name++)
        if (!choose(job, view, *name, false)) return false;
    if (names_labels(asked->only)) note_lost_kind(job, view);
    for (const char *const *name = asked->without; names_labels(name); name++)
        if (!choose(job, view, *name, true)) return false;
    return true;
}
