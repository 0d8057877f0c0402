/* Tells an attack and its best answer, each with its silent steps. */
#include "core/explain/silent/silent_wording.h"

#include <stdio.h>

static void say_walk(wording *words, const silent_walk *walk) {
    uint32_t stops = walk->length - 1;
    char counted[FBISIM_NUMBER_BYTES + 20];
    snprintf(counted, sizeof counted, "in %u silent steps", walk->length);
    wording_say(words, stops > SHOWN_STOPS ? counted : "silently");
    for (uint32_t index = 0; index < stops && index < SHOWN_STOPS; index++) {
        wording_say(words, index == 0 ? " through " : index + 1 == stops ? " and " : ", ");
        wording_say_vertex(words, walk->stops[index], false);
    }
    wording_say(words, stops > SHOWN_STOPS ? " and others to " : " to ");
    wording_say_vertex(words, walk->end, false);
}

static void say_edge(wording *words, uint32_t label, bool with_article) {
    if (label == words->view->silent_label)
        wording_say(words, with_article ? "a silent step" : "silent step");
    else
        wording_say_edge(words, label, with_article);
}

static void say_answer(wording *words, const reason_step *step, const char *way) {
    const silent_part *part = &step->silent;
    wording_say(words, "for ");
    wording_say_vertex(words, step->other, true);
    if (part->middle == FBISIM_NONE && part->answer_lead.length == 0) {
        wording_say(words, ", the best match is to stay where it is");
        return;
    }
    wording_say(words, ", the best match ");
    if (part->answer_lead.length > 0) {
        wording_say(words, "goes ");
        say_walk(words, &part->answer_lead);
    }
    if (part->middle != FBISIM_NONE) {
        wording_say(words, part->answer_lead.length > 0 ? ", and then takes " : "takes ");
        say_edge(words, step->label, true);
        wording_say(words, way);
        wording_say_vertex(words, part->middle, false);
    }
    if (part->answer_tail.length > 0) {
        wording_say(words, ", and goes on ");
        say_walk(words, &part->answer_tail);
    }
    wording_say_degree(words, " (", step->answer_degree, step->degree);
    if (part->stray == FBISIM_NONE) return;
    wording_say(words, ". But on the way, ");
    wording_say_vertex(words, part->stray, false);
    wording_say(words, " differs from ");
    wording_say_vertex(words, part->lead.end, true);
}

static void say_attack(wording *words, const reason_step *step) {
    bool backward = words->view->labels[step->label].kind == LABEL_INVERSE;
    const char *way = backward ? " from " : " to ";
    if (step->silent.lead.length > 0) {
        wording_say(words, backward ? " goes back " : " goes ");
        say_walk(words, &step->silent.lead);
        wording_say(words, ", which");
    }
    wording_say(words, " has ");
    say_edge(words, step->label, true);
    wording_say(words, way);
    wording_say_vertex(words, step->target, false);
    wording_say_degree(words, " (", step->degree, step->answer_degree);
    wording_say(words, ". ");
    words->starts_sentence = true;
    if (step->answer != FBISIM_NONE) {
        say_answer(words, step, way);
        return;
    }
    wording_say_vertex(words, step->other, true);
    wording_say(words, " has no ");
    say_edge(words, step->label, false);
    wording_say(words, ", even after silent steps");
}

static void say_divergence(wording *words, const reason_step *step) {
    wording_say(words, " can take silent steps for ever, and stay like itself");
    wording_say_degree(words, " (", step->degree, step->answer_degree);
    wording_say(words, ". ");
    words->starts_sentence = true;
    wording_say_vertex(words, step->other, true);
    wording_say(words, step->answer_degree > 0 ? " can do that only to a lower degree" : " cannot");
    if (step->answer_degree > 0) wording_say_degree(words, " (", step->answer_degree, step->degree);
}

size_t wording_add_silent_step(wording *words, const reason_step *step) {
    size_t start = words->length;
    words->starts_sentence = true;
    wording_say_vertex(words, step->vertex, true);
    (step->silent.diverges ? say_divergence : say_attack)(words, step);
    wording_add_string(words, ".");
    return start;
}
