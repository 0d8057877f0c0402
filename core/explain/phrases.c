/* Numbers, vertices and edges in the words of a reason. */
#include "core/explain/phrases.h"

#include <stdio.h>
#include <string.h>

#include "core/base/logic.h"
#include "core/base/memory.h"
#include "core/formula/spelling.h"

enum { SHOWN_MEMBERS = 4, LEAST_DIGITS = 4, MOST_DIGITS = 15 };

/* What our adapters call the edges of a file that gives them no label. */
#define UNNAMED_EDGE_LABEL "edge"

static void say_bytes(wording *words, const char *bytes, size_t count) {
    if (!RESERVE(words->job, words->text, words->capacity, words->length + count + 1)) return;
    memcpy(words->text + words->length, bytes, count);
    words->length += count;
}

/* Text from the model, which keeps its case. */
static void say_verbatim(wording *words, const char *text) {
    words->starts_sentence = false;
    say_bytes(words, text, strlen(text));
}

void say(wording *words, const char *text) {
    if (words->starts_sentence && *text >= 'a' && *text <= 'z') {
        say_bytes(words, &(char){(char)(*text++ - 'a' + 'A')}, 1);
    }
    say_verbatim(words, text);
}

void say_full_stop(wording *words) {
    say(words, ". ");
    words->starts_sentence = true;
}

void say_count(wording *words, uint32_t count) {
    char text[FBISIM_NUMBER_BYTES];
    say_bytes(words, text, (size_t)snprintf(text, sizeof text, "%u", count));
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

void say_number(wording *words, double degree, double other) {
    double shown = degree;
    for (int digits = MOST_DIGITS; digits >= LEAST_DIGITS; digits--) {
        double rounded = to_digits(degree, digits);
        if (rounded != 1 && (degree == other || rounded != to_digits(other, digits)))
            shown = rounded;
    }
    char text[FBISIM_NUMBER_BYTES];
    say_bytes(words, text, fbisim_print_number(shown, text));
}

void say_degree(wording *words, const char *opener, double degree, double other) {
    if (words->view->graph.top_rank == 1) return;
    say(words, opener);
    say_number(words, degree, other);
    say(words, ")");
}

const char *wording_vertex_word(const wording *words, bool plural) {
    const model_origin *origin = &words->view->models[0]->origin;
    if (!origin->vertex_word) return plural ? "vertices" : "vertex";
    return plural ? origin->vertices_word : origin->vertex_word;
}

static const char *edge_word(const wording *words, bool plural) {
    const model_origin *origin = &words->view->models[0]->origin;
    if (!origin->edge_word) return plural ? "edges" : "edge";
    return plural ? origin->edges_word : origin->edge_word;
}

bool wording_is_set(const wording *words, uint32_t vertex) {
    return vertex != FBISIM_NONE && vertex >= words->view->listed_count;
}

const char *wording_model(const wording *words, uint32_t vertex) {
    return view_source(words->view, vertex).side ? "the second model" : "the first model";
}

/* An auxiliary vertex has no name, and is shown as the fuzzy set that it stands for. */
static void say_set(wording *words, model_vertex set) {
    const fbisim_model *model = words->view->models[set.side];
    const graph *edges = &model->edges;
    char buffer[FBISIM_NUMBER_BYTES];
    say(words, "the set {");
    uint32_t start = edges->first[set.number];
    for (uint32_t i = start; i < edges->first[set.number + 1]; i++) {
        if (i > start) say(words, ", ");
        if (i - start == SHOWN_MEMBERS) {
            say(words, "...");
            break;
        }
        say(words, names_get(&model->names[FBISIM_VERTICES], edges->arcs[i].target, buffer));
        say(words, ": ");
        say_number(words, graph_degree(edges, i), 0);
    }
    say(words, "}");
}

void say_vertex(wording *words, uint32_t vertex) {
    model_vertex source = view_source(words->view, vertex);
    if (wording_is_set(words, vertex)) {
        say_set(words, source);
        return;
    }
    char buffer[FBISIM_NUMBER_BYTES];
    const char *name =
        names_get(&words->view->models[source.side]->names[FBISIM_VERTICES], source.number, buffer);
    if (spelling_is_digit(*name)) {
        say(words, wording_vertex_word(words, false));
        say(words, " ");
    }
    say_verbatim(words, name);
}

bool wording_is_ambiguous(const wording *words, uint32_t vertex) {
    const view *view = words->view;
    if (!view->models[1] || wording_is_set(words, vertex)) return false;
    model_vertex source = view_source(view, vertex);
    char buffer[FBISIM_NUMBER_BYTES];
    const char *name =
        names_get(&view->models[source.side]->names[FBISIM_VERTICES], source.number, buffer);
    return names_find(&view->models[!source.side]->names[FBISIM_VERTICES], name, strlen(name)) !=
           FBISIM_NONE;
}

const char *wording_other_name(const wording *words, uint32_t vertex,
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

void say_qualified(wording *words, uint32_t vertex) {
    if (wording_is_ambiguous(words, vertex)) {
        say(words, wording_model(words, vertex));
        say(words, "'s ");
    }
    say_vertex(words, vertex);
}

void say_subject(wording *words, uint32_t vertex, const char *rest) {
    say_qualified(words, vertex);
    char buffer[FBISIM_NUMBER_BYTES];
    const char *individual = wording_other_name(words, vertex, buffer);
    if (individual) {
        say(words, " (");
        say(words, individual);
        say(words, ")");
    }
    say(words, rest);
}

void say_label_name(wording *words, uint32_t label) {
    char buffer[FBISIM_NUMBER_BYTES];
    say(words, " \"");
    say(words, view_label_name(words->view, label, buffer));
    say(words, "\"");
}

void say_edges(wording *words, uint32_t label, bool plural) {
    const view *view = words->view;
    char buffer[FBISIM_NUMBER_BYTES];
    say(words, edge_word(words, plural));
    if (view->models[view->labels[label].model]->names[FBISIM_EDGE_LABELS].count > 1 ||
        strcmp(view_label_name(view, label, buffer), UNNAMED_EDGE_LABEL) != 0) {
        say_label_name(words, label);
    }
}

void say_one_edge(wording *words, uint32_t label) {
    say(words, strchr("aeiou", *edge_word(words, false)) ? "an " : "a ");
    say_edges(words, label, false);
}

size_t wording_add_string(wording *words, const char *string) {
    size_t start = words->length;
    say_bytes(words, string, strlen(string) + 1);
    return start;
}
