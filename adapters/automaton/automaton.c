/* Fuzzy automata. Final degrees are a vertex label, and initial degrees an entry point. */
#include "adapters/kit/formats/ba/ba.h"
#include "adapters/kit/formats/json/model.h"
#include "adapters/kit/formats/table/table.h"

#define FORMATS(FORMAT) KIT_JSON(FORMAT) KIT_BA(FORMAT) KIT_TABLES(FORMAT)

static const fbisim_option options[] = {
    {"direction", "forward|backward|alternate",
     "compare futures (the default) or pasts; reduce can do both in turn"},
    {"finite-words", NULL, "a .ba file is not a Büchi automaton, so reduce may go backward"},
    KIT_COMMON_OPTIONS,
    KIT_TABLE_OPTIONS,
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

static bool configure(kit_context *kit) {
    bool buchi = kit->format && strcmp(kit->format->about.name, "ba") == 0 &&
                 !kit_option(kit, "finite-words");
    kit->features = FBISIM_FORWARD;
    if (kit_option_is(kit, "direction", "backward"))
        kit->features = FBISIM_BACKWARD | FBISIM_SWAPPED;
    if (kit_option_is(kit, "direction", "alternate")) kit->features = FBISIM_ALTERNATE;
    if (!buchi || kit->features == FBISIM_FORWARD) return true;
    return kit_check(
        kit, kit->host->set_property(
                 kit->call, "no-reduction",
                 "a .ba file is usually a Büchi automaton, whose language a backward or alternate "
                 "reduction can change; if its words are finite, add --finite-words"));
}

#define IDENTITY KIT_IDENTITY("automaton", "state", "states", "transition", "transitions", options)

KIT_ADAPTER(IDENTITY, FORMATS, "fuzzy automata, with initial and final degrees",
            FBISIM_MODAL_NOTATION, .shape = &shape, .entry = "initial", .label = "final",
            .configure = configure);
