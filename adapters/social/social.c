/* Weighted social networks, under regular similarity: actors are alike if their ties lead to and
 * come from actors that are alike. */
#include "adapters/kit/adapter.h"
#include "formats/dl/dl.h"
#include "formats/gexf/gexf.h"
#include "formats/gml/gml.h"
#include "formats/graphml/graphml.h"
#include "formats/json/model.h"
#include "formats/matrix_market/matrix_market.h"
#include "formats/network/network.h"
#include "formats/node_link/node_link.h"
#include "formats/pajek/pajek.h"
#include "formats/table/table.h"

#define FORMATS(FORMAT) \
    KIT_JSON(FORMAT) \
    KIT_TABLES(FORMAT) \
    KIT_GRAPHML(FORMAT) \
    KIT_GEXF(FORMAT) \
    KIT_GML(FORMAT) KIT_PAJEK(FORMAT) KIT_DL(FORMAT) KIT_MATRIX_MARKET(FORMAT) KIT_NODE_LINK(FORMAT)

static const fbisim_option options[] = {
    {"ties", "both|out|in", "which of an actor's ties count (both, by default)"},
    {"undirected", NULL, "make every tie mutual"},
    KIT_COMMON_OPTIONS,
    KIT_TABLE_OPTIONS,
    KIT_NETWORK_OPTIONS,
    {0},
};

static const kit_json_shape shape = {
    .members =
        {
            [KIT_ROLE_VERTICES] = "actors",
            [KIT_ROLE_DIRECTED] = "directed",
            [KIT_ROLE_LABELS] = "attributes",
            [KIT_ROLE_RELATIONS] = "ties",
        },
};

static bool configure(kit_context *kit) {
    if (!kit_option_is(kit, "ties", "in")) kit->features |= FBISIM_FORWARD;
    if (!kit_option_is(kit, "ties", "out")) kit->features |= FBISIM_BACKWARD;
    return kit_check(kit, kit->host->set_property(kit->call, "network", "yes"));
}

#define IDENTITY KIT_IDENTITY("social", "actor", "actors", "tie", "ties", options)

KIT_ADAPTER(IDENTITY, FORMATS, "weighted social networks, under regular similarity",
            FBISIM_MODAL_NOTATION, .shape = &shape, .scales_by_default = true,
            .configure = configure);
