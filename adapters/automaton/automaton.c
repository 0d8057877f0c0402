/* Fuzzy automata. Final degrees are a vertex label, and initial degrees an entry point. */
#include "adapters/kit/adapter.h"
#include "formats/ba/ba.h"
#include "formats/dot/dot.h"
#include "formats/json/model.h"
#include "formats/mata/mata.h"
#include "formats/table/table.h"

#define FORMATS(FORMAT) \
    KIT_JSON(FORMAT) KIT_BA(FORMAT) KIT_MATA(FORMAT) KIT_DOT(FORMAT) KIT_TABLES(FORMAT)

static const fbisim_option options[] = {
    {"direction", "forward|backward|alternate|forward-backward|backward-forward",
     "compare futures (the default), pasts, both in turn (reduce only), or one each way"},
    {"finite-words", NULL, "a .ba file is not a Büchi automaton, and its words are finite"},
    KIT_COMMON_OPTIONS,
    KIT_TABLE_OPTIONS,
    KIT_DOT_OPTIONS,
    {0},
};

static const kit_json_shape shape = {
    .members =
        {
            [KIT_ROLE_VERTICES] = "states",
            [KIT_ROLE_EDGE_LABELS] = "alphabet",
            [KIT_ROLE_ENTRY] = "initial",
            [KIT_ROLE_LABEL] = "final",
            [KIT_ROLE_TRANSITIONS] = "transitions",
        },
    .matrices = true,
};

/* Merging states that simulate each other forward keeps a Büchi language. Both mixed kinds hold a
 * forward simulation one way, so the states that they relate both ways are such states. */
static const struct {
    const char *name;
    uint32_t features;
    bool keeps_buchi_language;
} directions[] = {
    {"forward", FBISIM_FORWARD, true},
    {"backward", FBISIM_BACKWARD | FBISIM_SWAPPED, false},
    {"alternate", FBISIM_ALTERNATE, false},
    {"forward-backward", FBISIM_FORWARD | FBISIM_MIXED, true},
    {"backward-forward", FBISIM_BACKWARD | FBISIM_SWAPPED | FBISIM_MIXED, true},
};

#define BUCHI "a .ba file is usually a Büchi automaton, "
#define IF_FINITE "; if its words are finite, add {--finite-words}"

static bool state(kit_context *kit, const char *key, const char *text) {
    return kit_check(kit, kit->host->set_property(kit->call, key, kit_spell(kit, text).text));
}

static bool configure(kit_context *kit) {
    bool buchi = kit->format && strcmp(kit->format->about.name, "ba") == 0 &&
                 !kit_option(kit, "finite-words");
    size_t chosen = 0;
    for (size_t i = 0; i < KIT_COUNT(directions); i++)
        if (kit_option_is(kit, "direction", directions[i].name)) chosen = i;
    kit->features = directions[chosen].features;
    /* A drawing or a table may just not say where words start and end. */
    if (kit->format && !kit_is_one_of(kit_string(kit->format->about.name), "json mata ba"))
        state(kit, "unmarked-words",
              "the file marks no initial or no final state, so it has no word, and would pass any "
              "comparison of words; mark them, or for its traces or a Mealy machine use "
              "{--adapter=flts}");
    if (!state(kit, "words", "accepted") || !buchi) return kit_ok(kit);
    state(kit, "no-words", BUCHI "whose infinite words are another question" IF_FINITE);
    if (!directions[chosen].keeps_buchi_language)
        state(kit, "no-reduction",
              BUCHI "whose language a backward or alternate reduction can change" IF_FINITE);
    if (kit->features != FBISIM_FORWARD)
        state(kit, "no-comparison",
              BUCHI "and two that agree in a backward or mixed direction can accept different "
                    "words" IF_FINITE);
    return kit_ok(kit);
}

#define IDENTITY KIT_IDENTITY("automaton", "state", "states", "transition", "transitions", options)

KIT_ADAPTER(IDENTITY, FORMATS, "fuzzy automata, with initial and final degrees",
            FBISIM_MODAL_NOTATION, .shape = &shape, .entry = "initial", .label = "final",
            .configure = configure);
