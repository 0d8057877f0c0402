/* Keeps the logic that a knowledge base declares, and tells what was not read. */
#include "formats/fuzzydl/knowledge_base.h"

#include <inttypes.h>
#include <stdio.h>

static const char *known_logic(fbisim_text name) {
    static const struct {
        const char *name, *spellings;
    } logics[] = {
        {"godel", "godel goedel gödel"}, {"lukasiewicz", "lukasiewicz łukasiewicz Łukasiewicz"},
        {"product", "product"},          {"zadeh", "zadeh"},
        {"classical", "classical"},
    };
    for (size_t i = 0; i < KIT_COUNT(logics); i++)
        if (kit_is_one_of(name, logics[i].spellings)) return logics[i].name;
    return NULL;
}

bool fuzzydl_declare_logic(kit_context *kit, fbisim_text name, uint64_t line) {
    const char *logic = known_logic(name);
    if (logic) return kit_check(kit, kit->host->set_property(kit->call, "logic", logic));
    kit_note(kit, line, "the logic \"%s\" is not known, and its declaration was ignored",
             kit_show(name).text);
    return kit_ok(kit);
}

const char *fuzzydl_declared_logic(const kit_output *output) {
    const fbisim_graph *graph = output->graph;
    const char *logic = graph->property(graph->context, "logic");
    return logic ? known_logic(kit_string(logic)) : NULL;
}

bool fuzzydl_count_axioms(kit_context *kit, uint64_t count) {
    return count == 0 || kit_check(kit, kit->host->set_property(kit->call, "had-axioms", "yes"));
}

void fuzzydl_note_skipped(kit_context *kit, const uint64_t *counts, const char *const words[][2],
                          size_t kinds, const char *advice) {
    char list[768] = "";
    for (size_t kind = 0; kind < kinds; kind++) {
        char item[96];
        (void)snprintf(item, sizeof item, "%" PRIu64 " %s", counts[kind],
                       words[kind][counts[kind] > 1]);
        if (counts[kind] > 0) kit_list_word(list, sizeof list, item);
    }
    if (list[0])
        kit_note(kit, 0, "only assertions were read, and nothing is inferred; skipped %s%s", list,
                 advice);
}
