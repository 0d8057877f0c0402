/* Finds a vertex by the name that the user typed. */
#include "cli/commands/session.h"
#include "cli/request/suggest.h"

#include <stdio.h>
#include <unistd.h>

enum { EXAMPLE_COUNT = 5 };

static listing some_vertices(const fbisim_graph *graph) {
    char buffer[FBISIM_NUMBER_BYTES];
    listing some = {0};
    const uint32_t count = graph->count(graph->context, FBISIM_VERTICES);
    for (uint32_t i = 0; i < count; i++) {
        if (i == EXAMPLE_COUNT - 1 && count > EXAMPLE_COUNT) {
            list_item(&some, "...");
            i = count - 1;
        }
        list_item(&some, graph->name(graph->context, FBISIM_VERTICES, i, buffer));
    }
    return some;
}

static bool fail_on_vertex(const result *shown, size_t model, const char *name) {
    const char *file = shown->files[model];
    const char *word = shown->adapter->vertex_word;
    if (shown->model_count == 2 &&
        fbisim_model_find(shown->models[1 - model], FBISIM_VERTICES, name) != FBISIM_NONE) {
        return fail_at(file,
                       "no %s is named '%.200s', but one in %s is; X is from the first file "
                       "and Y from the second",
                       word, name, shown->files[1 - model]);
    }
    if (shown->model_count == 1 && strpbrk(name, "./") && access(name, F_OK) == 0) {
        return fail_at(file,
                       "no %s is named '%.200s'; if that is a second model, a name is missing "
                       "after it",
                       word, name);
    }
    suggestion nearest = suggestion_for(name);
    /* A number is near many others, and like none of them. */
    if (name[strspn(name, "0123456789")]) {
        consider_list(&nearest, shown->graphs[model], FBISIM_VERTICES);
        consider_list(&nearest, shown->graphs[model], FBISIM_INDIVIDUALS);
    }
    if (nearest.best[0]) {
        return fail_at(file, "no %s is named '%.200s'; did you mean '%s'?", word, name,
                       nearest.best);
    }
    const listing some = some_vertices(shown->graphs[model]);
    return fail_at(file, "no %s is named '%.200s'; its %s are %s", word, name,
                   shown->adapter->vertices_word, some.text);
}

bool find_vertex(const result *shown, size_t model, const char *name, uint32_t *vertex) {
    const uint32_t found = fbisim_model_find(shown->models[model], FBISIM_VERTICES, name);
    if (found == FBISIM_NONE) return fail_on_vertex(shown, model, name);
    *vertex = model ? shown->first_count + found : found;
    return true;
}
