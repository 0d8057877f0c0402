/* The sentences of a reason. */
#include "core/explain/wording.h"

static void say_has_edge(wording *words, const reason_step *step) {
    say_subject(words, step->vertex, " has ");
    say_one_edge(words, step->label);
}

/* For a vertex label or a loop: what is left to say of both degrees. */
static void say_degrees(wording *words, const reason_step *step, const char *if_none) {
    say_degree(words, " (", step->degree, step->answer_degree);
    say_full_stop(words);
    say_subject(words, step->other,
                step->answer_degree > 0 ? " has that only to degree " : if_none);
    if (step->answer_degree > 0) say_number(words, step->answer_degree, step->degree);
}

static void say_label_step(wording *words, const reason_step *step) {
    if (words->view->labels[step->label].kind != LABEL_NOMINAL) {
        say_subject(words, step->vertex, " has the label");
        say_label_name(words, step->label);
        say_degrees(words, step, " does not have it");
        return;
    }
    say(words, "the individual");
    say_label_name(words, step->label);
    say(words, " is ");
    say_qualified(words, step->vertex);
    say(words, ", and not ");
    say_subject(words, step->other, "");
}

/* An edge to a fuzzy set always has degree 1. */
static void say_far_end(wording *words, uint32_t vertex, double degree, double other) {
    say_vertex(words, vertex);
    if (!wording_is_set(words, vertex))
        say_degree(words, words->shares ? " (share " : " (", degree, other);
}

static void say_edge_step(wording *words, const reason_step *step, bool backward) {
    bool from_set = wording_is_set(words, step->vertex);
    if (from_set) {
        say_subject(words, step->vertex, " has ");
    } else {
        say_has_edge(words, step);
        say(words, backward ? " from " : " to ");
    }
    say_far_end(words, step->target, step->degree, step->answer_degree);
    say_full_stop(words);
    if (step->answer == FBISIM_NONE && from_set) {
        say(words, "the other set is empty");
    } else if (step->answer == FBISIM_NONE) {
        say_subject(words, step->other, backward ? " has no incoming " : " has no outgoing ");
        say_edges(words, step->label, false);
    } else {
        char buffer[FBISIM_NUMBER_BYTES];
        bool possessive = !from_set && !wording_is_ambiguous(words, step->other) &&
                          !wording_other_name(words, step->other, buffer);
        if (!possessive) say(words, from_set ? "in " : "for ");
        say_subject(words, step->other,
                    possessive ? "'s best match for that is " : ", the best match is ");
        say_far_end(words, step->answer, step->answer_degree, step->degree);
    }
}

static void say_count_step(wording *words, const reason_step *step, bool backward) {
    say_subject(words, step->vertex, " has ");
    say_count(words, step->count);
    say(words, step->counts_all ? (backward ? " incoming " : " outgoing ") : " ");
    say_edges(words, step->label, step->count > 1);
    if (words->view->graph.top_rank > 1) {
        say(words, words->shares ? " with a share of " : " of degree ");
        say_number(words, step->degree, 0);
        if (step->degree < 1) say(words, " or more");
    }
    if (!step->counts_all) {
        say(words, backward ? " from " : " to ");
        say(words, wording_vertex_word(words, true));
        say(words, " like ");
        say_vertex(words, step->target);
    }
    say_full_stop(words);
    say_subject(words, step->other, step->answer_count > 0 ? " has only " : " has none");
    if (step->answer_count > 0) say_count(words, step->answer_count);
    if (step->answer == FBISIM_NONE) return;
    say(words, ", and its next best match is ");
    say_far_end(words, step->answer, step->answer_degree, step->degree);
}

static void say_anywhere_step(wording *words, const reason_step *step) {
    say(words, wording_model(words, step->target));
    say(words, " has ");
    say_vertex(words, step->target);
    say_full_stop(words);
    say(words, "the best match for that in ");
    say(words, wording_model(words, step->answer));
    say(words, " is ");
    say_vertex(words, step->answer);
}

static void say_step(wording *words, const reason_step *step, uint32_t kind, bool backward) {
    if (kind == FBISIM_REASON_LABEL) {
        say_label_step(words, step);
    } else if (kind == FBISIM_REASON_EDGE) {
        say_edge_step(words, step, backward);
    } else if (kind == FBISIM_REASON_COUNT) {
        say_count_step(words, step, backward);
    } else if (kind == FBISIM_REASON_LOOP) {
        say_has_edge(words, step);
        say(words, " to itself");
        say_degrees(words, step, " has none");
    } else {
        say_anywhere_step(words, step);
    }
}

size_t wording_add_step(wording *words, const reason_step *step, uint32_t kind, bool backward) {
    size_t start = words->length;
    words->starts_sentence = true;
    say_step(words, step, kind, backward);
    wording_add_string(words, ".");
    return start;
}

static void say_pairing(wording *words, const fbisim_reason_step *step, uint32_t label) {
    const char *way = step->mutual ? " with " : step->backward ? " from " : " to ";
    say_qualified(words, step->vertex);
    say(words, "'s ");
    say_edges(words, label, false);
    say(words, way);
    say_far_end(words, step->target, step->degree, step->answer_degree);
    if (step->kind == FBISIM_REASON_UNPAIRED) {
        say(words, " is left unpaired");
        return;
    }
    say(words, " is paired with ");
    say_qualified(words, step->other);
    say(words, "'s");
    say(words, way);
    say_far_end(words, step->answer, step->answer_degree, step->degree);
    say(words, ", and those two are alike to ");
    say_number(words, step->likeness, 0);
}

size_t wording_add_cost(wording *words, const fbisim_reason_step *step, uint32_t label) {
    size_t start = words->length;
    words->starts_sentence = true;
    if (step->target != FBISIM_NONE) {
        say_pairing(words, step, label);
        say(words, ". That costs ");
        say_number(words, step->cost, 0);
    } else {
        reason_step own = {label, step->vertex, step->other, .degree = step->degree,
                           .answer_degree = step->answer_degree};
        say_step(words, &own, step->kind, false);
        say(words, ". That limits their degree to ");
        say_number(words, step->likeness, 0);
    }
    wording_add_string(words, ".");
    return start;
}
