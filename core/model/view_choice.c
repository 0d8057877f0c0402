/* Finds the labels that --only and --without leave out of a view, and what that cuts off. */
#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/model/view_parts.h"

void list_name(listing *names, const char *name) {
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

/* Counts the named vertices that the entry points reach, in each model. */
static bool count_reached(job *job, const view *view, uint32_t counts[2]) {
    const graph *graph = &view->graph;
    bool *reached = ALLOCATE(job, graph->vertex_count, bool);
    uint32_t *queue = ALLOCATE(job, graph->vertex_count, uint32_t);
    uint32_t count = 0;
    for (uint32_t side = 0; queue && side < 2 && view->models[side]; side++) {
        for (size_t index = 0; index < view->models[side]->member_count; index++) {
            fbisim_member member = view->models[side]->members[index];
            uint32_t vertex = view_vertex(view, side, member.vertex);
            if (!is_entry_list(view->features, member.list) || reached[vertex]) continue;
            reached[vertex] = true;
            queue[count++] = vertex;
        }
    }
    for (uint32_t next = 0; next < count; next++) {
        uint32_t vertex = queue[next];
        counts[vertex >= view->second_start] += vertex < view->listed_count;
        for (uint32_t index = graph->first[vertex]; index < graph->first[vertex + 1]; index++) {
            arc step = graph->arcs[index];
            if (step.label >= graph->step_label_count || reached[step.target]) continue;
            reached[step.target] = true;
            queue[count++] = step.target;
        }
    }
    memory_release(reached);
    memory_release(queue);
    return job->status == FBISIM_OK;
}

bool view_note_cut_off(job *job, const fbisim_model *first, const fbisim_model *second,
                       uint32_t features) {
    const fbisim_options given = job->options;
    const question *asked = &given.question;
    if (!question_chooses_labels(asked)) return true;
    uint32_t reached[2][2] = {{0}}; /* with the choice and without it, in each model */
    job->options.note = NULL;       /* the question's own view gives those */
    for (uint32_t whole = 0; whole < 2 && job->status == FBISIM_OK; whole++) {
        job->options.question = default_options.question;
        job->options.question.only = whole ? no_labels : asked->only;
        job->options.question.without = whole ? no_labels : asked->without;
        view seen;
        if (view_build(job, first, second, features, &seen))
            count_reached(job, &seen, reached[whole]);
        view_free(&seen);
    }
    job->options = given;
    uint32_t lost[2] = {reached[1][0] - reached[0][0], reached[1][1] - reached[0][1]};
    if (job->status != FBISIM_OK || lost[0] + lost[1] == 0) return job->status == FBISIM_OK;
    const char *plural = first->origin.vertices_word ? first->origin.vertices_word : "vertices";
    job_note(job,
             "%s cuts off %u of the %u %s that the entry points reach (%u in the first model, %u "
             "in the second), and the answer says nothing of those; to look past internal steps "
             "and keep what follows them, use {--silent=LABEL}",
             job_option(job, names_labels(asked->without) ? "without" : "only", "").text,
             lost[0] + lost[1], reached[1][0] + reached[1][1], plural, lost[0], lost[1]);
    return true;
}
