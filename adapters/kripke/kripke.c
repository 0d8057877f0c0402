/* Fuzzy Kripke models. Each agent's relation is an edge label, and each proposition a vertex label.
 */
#include "adapters/kit/adapter.h"
#include "formats/json/model.h"
#include "formats/table/table.h"

#define FORMATS(FORMAT) KIT_JSON(FORMAT) KIT_TABLES(FORMAT)

static const fbisim_option options[] = {
    {"converse", NULL, "look backwards along each relation too"},
    KIT_COMMON_OPTIONS,
    KIT_TABLE_OPTIONS,
    {0},
};

static const kit_json_shape shape = {
    .members =
        {
            [KIT_ROLE_VERTICES] = "worlds",
            [KIT_ROLE_ENTRY] = "actual",
            [KIT_ROLE_LABELS] = "valuation",
            [KIT_ROLE_RELATIONS] = "relations",
        },
};

static bool configure(kit_context *kit) {
    kit->features = FBISIM_FORWARD;
    if (kit_option(kit, "converse")) kit->features |= FBISIM_BACKWARD;
    return true;
}

#define IDENTITY KIT_IDENTITY("kripke", "world", "worlds", "link", "links", options)

KIT_ADAPTER(IDENTITY, FORMATS, "fuzzy Kripke models, with a relation for each agent",
            FBISIM_MODAL_NOTATION, .shape = &shape, .entry = "actual", .configure = configure);
