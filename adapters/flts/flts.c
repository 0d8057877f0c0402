/* Fuzzy labelled transition systems: the abstract graph as it is. */
#include "adapters/kit/adapter.h"
#include "formats/aut/aut.h"
#include "formats/dot/dot.h"
#include "formats/json/model.h"
#include "formats/table/table.h"

#define FORMATS(FORMAT) KIT_JSON(FORMAT) KIT_AUT(FORMAT) KIT_DOT(FORMAT) KIT_TABLES(FORMAT)

static const fbisim_option options[] = {
    KIT_COMMON_OPTIONS,
    KIT_TABLE_OPTIONS,
    KIT_DOT_OPTIONS,
    {0},
};

static const kit_json_shape shape = {
    .members =
        {
            [KIT_ROLE_VERTICES] = "states",
            [KIT_ROLE_EDGE_LABELS] = "actions",
            [KIT_ROLE_ENTRY] = "initial",
            [KIT_ROLE_LABELS] = "labels",
            [KIT_ROLE_TRANSITIONS] = "transitions",
        },
};

static bool configure(kit_context *kit) {
    kit->features = FBISIM_FORWARD;
    return kit_check(kit, kit->host->set_property(kit->call, "words", "traces"));
}

#define IDENTITY KIT_IDENTITY("flts", "state", "states", "transition", "transitions", options)

KIT_ADAPTER(IDENTITY, FORMATS, "fuzzy labelled transition systems", FBISIM_MODAL_NOTATION,
            .shape = &shape, .entry = "initial", .configure = configure);
