/* Tells an attack and its best answer, each with its silent steps. */
#include "core/explain/silent/silent_wording.h"

#include <stdio.h>

static void say_walk(wording *words, const silent_walk *walk) {
    uint32_t stops = walk->length - 1;
    char counted[FBISIM_NUMBER_BYTES + 20];
    snprintf(counted, sizeof counted, "in %u silent steps", walk->length);
    say(words, stops > SHOWN_STOPS ? counted : "silently");
    for (uint32_t index = 0; index < stops && index < SHOWN_STOPS; index++) {
        say(words, index == 0 ? " through " : index + 1 == stops ? " and " : ", ");
        say_vertex(words, walk->stops[index]);
    }
    say(words, stops > SHOWN_STOPS ? " and others to " : " to ");
    say_vertex(words, walk->end);
}

static void say_step_edge(wording *words, uint32_t label, bool with_article) {
    if (label == words->view->silent_label)
        say(words, with_article ? "a silent step" : "silent step");
    else if (with_article)
        say_one_edge(words, label);
    else
        say_edges(words, label, false);
}

static void say_answer(wording *words, const reason_step *step, const char *way) {
    const silent_part *part = &step->silent;
    say(words, "for ");
    say_subject(words, step->other, "");
    if (part->middle == FBISIM_NONE && part->answer_lead.length == 0) {
        say(words, ", the best match is to stay where it is");
        return;
    }
    say(words, ", the best match ");
    if (part->answer_lead.length > 0) {
        say(words, "goes ");
        say_walk(words, &part->answer_lead);
    }
    if (part->middle != FBISIM_NONE) {
        say(words, part->answer_lead.length > 0 ? ", and then takes " : "takes ");
        say_step_edge(words, step->label, true);
        say(words, way);
        say_vertex(words, part->middle);
    }
    if (part->answer_tail.length > 0) {
        say(words, ", and goes on ");
        say_walk(words, &part->answer_tail);
    }
    say_degree(words, " (", step->answer_degree, step->degree);
    if (part->stray == FBISIM_NONE) return;
    say(words, ". But on the way, ");
    say_vertex(words, part->stray);
    say(words, " differs from ");
    say_subject(words, part->lead.end, "");
}

static void say_attack(wording *words, const reason_step *step) {
    bool backward = words->view->labels[step->label].kind == LABEL_INVERSE;
    const char *way = backward ? " from " : " to ";
    if (step->silent.lead.length > 0) {
        say(words, backward ? " goes back " : " goes ");
        say_walk(words, &step->silent.lead);
        say(words, ", which");
    }
    say(words, " has ");
    say_step_edge(words, step->label, true);
    say(words, way);
    say_vertex(words, step->target);
    say_degree(words, " (", step->degree, step->answer_degree);
    say_full_stop(words);
    if (step->answer != FBISIM_NONE) {
        say_answer(words, step, way);
        return;
    }
    say_subject(words, step->other, " has no ");
    say_step_edge(words, step->label, false);
    say(words, ", even after silent steps");
}

static void say_divergence(wording *words, const reason_step *step) {
    say(words, " can take silent steps for ever, and stay like itself");
    say_degree(words, " (", step->degree, step->answer_degree);
    say_full_stop(words);
    say_subject(words, step->other, "");
    say(words, step->answer_degree > 0 ? " can do that only to a lower degree" : " cannot");
    if (step->answer_degree > 0) say_degree(words, " (", step->answer_degree, step->degree);
}

size_t wording_add_silent_step(wording *words, const reason_step *step) {
    size_t start = words->length;
    words->starts_sentence = true;
    say_subject(words, step->vertex, "");
    (step->silent.diverges ? say_divergence : say_attack)(words, step);
    wording_add_string(words, ".");
    return start;
}
