/* The sentences of a reason. */
#include "core/explain/wording.h"

#include <stdio.h>
#include <string.h>

#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/formula/spelling.h"

enum { SHOWN_MEMBERS = 4, LEAST_DIGITS = 4, MOST_DIGITS = 15 };

/* What our adapters call the edges of a file that gives them no label. */
#define UNNAMED_EDGE_LABEL "edge"

static void put_bytes(wording *words, const char *bytes, size_t count) {
    if (!RESERVE(words->job, words->text, words->capacity, words->length + count + 1)) return;
    memcpy(words->text + words->length, bytes, count);
    words->length += count;
}

/* Text from the model, which keeps its case. */
static void put_verbatim(wording *words, const char *text) {
    words->starts_sentence = false;
    put_bytes(words, text, strlen(text));
}

static void put(wording *words, const char *text) {
    if (words->starts_sentence && *text >= 'a' && *text <= 'z') {
        put_bytes(words, &(char){(char)(*text++ - 'a' + 'A')}, 1);
    }
    put_verbatim(words, text);
}

static void next_sentence(wording *words) {
    put(words, ". ");
    words->starts_sentence = true;
}

static void put_count(wording *words, uint32_t count) {
    char text[FBISIM_NUMBER_BYTES];
    put_bytes(words, text, (size_t)snprintf(text, sizeof text, "%u", count));
}

static double to_digits(double degree, int digits) {
    double scale = 1;
    for (int i = 0; i < digits; i++)
        scale *= 10;
    for (double leading = degree * 10; leading < 1 && scale <= 1e15;) {
        leading *= 10;
        scale *= 10;
    }
    return scale > 1e15 ? degree : round_to_scale(degree, scale);
}

/* With few digits, but enough to keep it apart from `other` and from 1. */
static void put_number(wording *words, double degree, double other) {
    double shown = degree;
    for (int digits = MOST_DIGITS; digits >= LEAST_DIGITS; digits--) {
        double rounded = to_digits(degree, digits);
        if (rounded != 1 && (degree == other || rounded != to_digits(other, digits)))
            shown = rounded;
    }
    char text[FBISIM_NUMBER_BYTES];
    put_bytes(words, text, fbisim_print_number(shown, text));
}

/* A model whose degrees are all 1 has none worth saying. */
static void put_degree(wording *words, const char *opener, double degree, double other) {
    if (words->view->graph.top_rank == 1) return;
    put(words, opener);
    put_number(words, degree, other);
    put(words, ")");
}

static const char *vertex_word(const wording *words, bool plural) {
    const model_origin *origin = &words->view->models[0]->origin;
    if (!origin->vertex_word) return plural ? "vertices" : "vertex";
    return plural ? origin->vertices_word : origin->vertex_word;
}

static const char *edge_word(const wording *words, bool plural) {
    const model_origin *origin = &words->view->models[0]->origin;
    if (!origin->edge_word) return plural ? "edges" : "edge";
    return plural ? origin->edges_word : origin->edge_word;
}

static bool is_auxiliary(const wording *words, uint32_t vertex) {
    return vertex != FBISIM_NONE && vertex >= words->view->listed_count;
}

static const char *model_phrase(const wording *words, uint32_t vertex) {
    return view_source(words->view, vertex).side ? "the second model" : "the first model";
}

/* An auxiliary vertex has no name, and is shown as the fuzzy set that it stands for. */
static void put_set(wording *words, model_vertex set) {
    const fbisim_model *model = words->view->models[set.side];
    const graph *edges = &model->edges;
    char buffer[FBISIM_NUMBER_BYTES];
    put(words, "the set {");
    uint32_t start = edges->first[set.number];
    for (uint32_t i = start; i < edges->first[set.number + 1]; i++) {
        if (i > start) put(words, ", ");
        if (i - start == SHOWN_MEMBERS) {
            put(words, "...");
            break;
        }
        put(words, names_get(&model->names[FBISIM_VERTICES], edges->arcs[i].target, buffer));
        put(words, ": ");
        put_number(words, graph_degree(edges, i), 0);
    }
    put(words, "}");
}

/* A name that is a number gets its noun, so that nobody takes it for a count. */
static void put_vertex(wording *words, uint32_t vertex) {
    model_vertex source = view_source(words->view, vertex);
    if (is_auxiliary(words, vertex)) {
        put_set(words, source);
        return;
    }
    char buffer[FBISIM_NUMBER_BYTES];
    const char *name =
        names_get(&words->view->models[source.side]->names[FBISIM_VERTICES], source.number, buffer);
    if (spelling_is_digit(*name)) {
        put(words, vertex_word(words, false));
        put(words, " ");
    }
    put_verbatim(words, name);
}

static bool is_in_both_models(const wording *words, uint32_t vertex) {
    const view *view = words->view;
    if (!view->models[1] || is_auxiliary(words, vertex)) return false;
    model_vertex source = view_source(view, vertex);
    char buffer[FBISIM_NUMBER_BYTES];
    const char *name =
        names_get(&view->models[source.side]->names[FBISIM_VERTICES], source.number, buffer);
    return names_find(&view->models[!source.side]->names[FBISIM_VERTICES], name, strlen(name)) !=
           FBISIM_NONE;
}

/* An individual that names the vertex, unless one has the vertex's own name. Else NULL. */
static const char *other_name(const wording *words, uint32_t vertex,
                              char buffer[FBISIM_NUMBER_BYTES]) {
    model_vertex source = view_source(words->view, vertex);
    const fbisim_model *model = words->view->models[source.side];
    const name_list *individuals = &model->names[FBISIM_INDIVIDUALS];
    size_t count = 0;
    const fbisim_member *members = model_members(model, FBISIM_INDIVIDUALS, FBISIM_NONE, &count);
    for (size_t i = 0; i < count; i++) {
        if (members[i].vertex != source.number) continue;
        const char *own = names_get(&model->names[FBISIM_VERTICES], source.number, buffer);
        if (names_find(individuals, own, strlen(own)) != FBISIM_NONE) return NULL;
        return names_get(individuals, members[i].set, buffer);
    }
    return NULL;
}

/* Says which model the sentence is about, if the vertex's name does not. */
static void put_qualified(wording *words, uint32_t vertex) {
    if (is_in_both_models(words, vertex)) {
        put(words, model_phrase(words, vertex));
        put(words, "'s ");
    }
    put_vertex(words, vertex);
}

/* A subject comes with its individual, by which the user may have asked for it. */
static void put_subject(wording *words, uint32_t vertex, const char *rest) {
    put_qualified(words, vertex);
    char buffer[FBISIM_NUMBER_BYTES];
    const char *individual = other_name(words, vertex, buffer);
    if (individual) {
        put(words, " (");
        put(words, individual);
        put(words, ")");
    }
    put(words, rest);
}

static void put_label_name(wording *words, uint32_t label) {
    char buffer[FBISIM_NUMBER_BYTES];
    put(words, " \"");
    put(words, view_label_name(words->view, label, buffer));
    put(words, "\"");
}

/* `tie "guides"`, or `ties "guides"` */
static void put_edges(wording *words, uint32_t label, bool plural) {
    const view *view = words->view;
    char buffer[FBISIM_NUMBER_BYTES];
    put(words, edge_word(words, plural));
    if (view->models[view->labels[label].model]->names[FBISIM_EDGE_LABELS].count > 1 ||
        strcmp(view_label_name(view, label, buffer), UNNAMED_EDGE_LABEL) != 0) {
        put_label_name(words, label);
    }
}

void wording_say(wording *words, const char *text) {
    put(words, text);
}

void wording_say_vertex(wording *words, uint32_t vertex, bool in_full) {
    if (in_full)
        put_subject(words, vertex, "");
    else
        put_vertex(words, vertex);
}

void wording_say_edge(wording *words, uint32_t label, bool with_article) {
    if (with_article) put(words, strchr("aeiou", *edge_word(words, false)) ? "an " : "a ");
    put_edges(words, label, false);
}

void wording_say_degree(wording *words, const char *opener, double degree, double other) {
    put_degree(words, opener, degree, other);
}

static void put_has_edge(wording *words, const reason_step *step) {
    put_subject(words, step->vertex, " has ");
    wording_say_edge(words, step->label, true);
}

/* For a vertex label or a loop: what is left to say of both degrees. */
static void put_degrees(wording *words, const reason_step *step, const char *if_none) {
    put_degree(words, " (", step->degree, step->answer_degree);
    next_sentence(words);
    put_subject(words, step->other,
                step->answer_degree > 0 ? " has that only to degree " : if_none);
    if (step->answer_degree > 0) put_number(words, step->answer_degree, step->degree);
}

static void put_label_step(wording *words, const reason_step *step) {
    if (words->view->labels[step->label].kind != LABEL_NOMINAL) {
        put_subject(words, step->vertex, " has the label");
        put_label_name(words, step->label);
        put_degrees(words, step, " does not have it");
        return;
    }
    put(words, "the individual");
    put_label_name(words, step->label);
    put(words, " is ");
    put_qualified(words, step->vertex);
    put(words, ", and not ");
    put_subject(words, step->other, "");
}

/* An edge to a fuzzy set always has degree 1. */
static void put_far_end(wording *words, uint32_t vertex, double degree, double other) {
    put_vertex(words, vertex);
    if (!is_auxiliary(words, vertex))
        put_degree(words, words->shares ? " (share " : " (", degree, other);
}

static void put_edge_step(wording *words, const reason_step *step, bool backward) {
    bool from_set = is_auxiliary(words, step->vertex);
    if (from_set) {
        put_subject(words, step->vertex, " has ");
    } else {
        put_has_edge(words, step);
        put(words, backward ? " from " : " to ");
    }
    put_far_end(words, step->target, step->degree, step->answer_degree);
    next_sentence(words);
    if (step->answer == FBISIM_NONE && from_set) {
        put(words, "the other set is empty");
    } else if (step->answer == FBISIM_NONE) {
        put_subject(words, step->other, backward ? " has no incoming " : " has no outgoing ");
        put_edges(words, step->label, false);
    } else {
        char buffer[FBISIM_NUMBER_BYTES];
        bool possessive = !from_set && !is_in_both_models(words, step->other) &&
                          !other_name(words, step->other, buffer);
        if (!possessive) put(words, from_set ? "in " : "for ");
        put_subject(words, step->other,
                    possessive ? "'s best match for that is " : ", the best match is ");
        put_far_end(words, step->answer, step->answer_degree, step->degree);
    }
}

static void put_count_step(wording *words, const reason_step *step, bool backward) {
    put_subject(words, step->vertex, " has ");
    put_count(words, step->count);
    put(words, step->counts_all ? (backward ? " incoming " : " outgoing ") : " ");
    put_edges(words, step->label, step->count > 1);
    if (words->view->graph.top_rank > 1) {
        put(words, words->shares ? " with a share of " : " of degree ");
        put_number(words, step->degree, 0);
        if (step->degree < 1) put(words, " or more");
    }
    if (!step->counts_all) {
        put(words, backward ? " from " : " to ");
        put(words, vertex_word(words, true));
        put(words, " like ");
        put_vertex(words, step->target);
    }
    next_sentence(words);
    put_subject(words, step->other, step->answer_count > 0 ? " has only " : " has none");
    if (step->answer_count > 0) put_count(words, step->answer_count);
    if (step->answer == FBISIM_NONE) return;
    put(words, ", and its next best match is ");
    put_far_end(words, step->answer, step->answer_degree, step->degree);
}

static void put_anywhere_step(wording *words, const reason_step *step) {
    put(words, model_phrase(words, step->target));
    put(words, " has ");
    put_vertex(words, step->target);
    next_sentence(words);
    put(words, "the best match for that in ");
    put(words, model_phrase(words, step->answer));
    put(words, " is ");
    put_vertex(words, step->answer);
}

size_t wording_add_string(wording *words, const char *string) {
    size_t start = words->length;
    put_bytes(words, string, strlen(string) + 1);
    return start;
}

static void put_step(wording *words, const reason_step *step, uint32_t kind, bool backward) {
    if (kind == FBISIM_REASON_LABEL) {
        put_label_step(words, step);
    } else if (kind == FBISIM_REASON_EDGE) {
        put_edge_step(words, step, backward);
    } else if (kind == FBISIM_REASON_COUNT) {
        put_count_step(words, step, backward);
    } else if (kind == FBISIM_REASON_LOOP) {
        put_has_edge(words, step);
        put(words, " to itself");
        put_degrees(words, step, " has none");
    } else {
        put_anywhere_step(words, step);
    }
}

size_t wording_add_step(wording *words, const reason_step *step, uint32_t kind, bool backward) {
    size_t start = words->length;
    words->starts_sentence = true;
    put_step(words, step, kind, backward);
    wording_add_string(words, ".");
    return start;
}

static void put_pairing(wording *words, const fbisim_reason_step *step, uint32_t label) {
    const char *way = step->mutual ? " with " : step->backward ? " from " : " to ";
    put_qualified(words, step->vertex);
    put(words, "'s ");
    put_edges(words, label, false);
    put(words, way);
    put_far_end(words, step->target, step->degree, step->answer_degree);
    if (step->kind == FBISIM_REASON_UNPAIRED) {
        put(words, " is left unpaired");
        return;
    }
    put(words, " is paired with ");
    put_qualified(words, step->other);
    put(words, "'s");
    put(words, way);
    put_far_end(words, step->answer, step->answer_degree, step->degree);
    put(words, ", and those two are alike to ");
    put_number(words, step->likeness, 0);
}

size_t wording_add_cost(wording *words, const fbisim_reason_step *step, uint32_t label) {
    size_t start = words->length;
    words->starts_sentence = true;
    if (step->target != FBISIM_NONE) {
        put_pairing(words, step, label);
        put(words, ". That costs ");
        put_number(words, step->cost, 0);
    } else {
        reason_step own = {label, step->vertex, step->other, .degree = step->degree,
                           .answer_degree = step->answer_degree};
        put_step(words, &own, step->kind, false);
        put(words, ". That limits their degree to ");
        put_number(words, step->likeness, 0);
    }
    wording_add_string(words, ".");
    return start;
}
