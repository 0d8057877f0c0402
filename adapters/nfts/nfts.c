/* Nondeterministic fuzzy transition systems: a transition leads to a fuzzy set of states, which
 * becomes an auxiliary vertex. */
#include "adapters/kit/adapter.h"
#include "formats/json/model.h"

#include <fbisim_kit.h>

#define FORMATS(FORMAT) KIT_JSON(FORMAT)

static const fbisim_option options[] = {FBISIM_KIT_OPTIONS, {0}};

static const kit_json_shape shape = {
    .members =
        {
            [KIT_ROLE_VERTICES] = "states",
            [KIT_ROLE_EDGE_LABELS] = "actions",
            [KIT_ROLE_ENTRY] = "initial",
            [KIT_ROLE_LABELS] = "labels",
            [KIT_ROLE_SET_TRANSITIONS] = "transitions",
        },
    .needs_kind = true, /* without one, these members mean flts */
};

#define IDENTITY KIT_IDENTITY("nfts", "state", "states", "transition", "transitions", options)

KIT_ADAPTER(IDENTITY, FORMATS, "nondeterministic fuzzy transition systems", FBISIM_MODAL_NOTATION,
            .shape = &shape, .entry = "initial");
