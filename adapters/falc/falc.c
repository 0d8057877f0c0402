/* Interpretations of the fuzzy description logic fALC and its extensions. Concept names are vertex
 * labels, and role names are edge labels. */
#include "adapters/kit/adapter.h"
#include "formats/fuzzydl/fuzzydl.h"
#include "formats/fuzzydl/keep/keep.h"
#include "formats/json/model.h"
#include "formats/owl/keep/keep.h"
#include "formats/owl/owl.h"
#include "formats/table/table.h"

#define FORMATS(FORMAT) KIT_JSON(FORMAT) KIT_FUZZYDL(FORMAT) KIT_OWL(FORMAT) KIT_TABLES(FORMAT)

static const fbisim_option options[] = {
    {"features", "LIST",
     "any of I (inverse roles), O (nominals), Q and N (qualified and unqualified number "
     "restrictions), Self and U (universal role), as in I,O"},
    KIT_OWL_OPTIONS,
    KIT_COMMON_OPTIONS,
    KIT_TABLE_OPTIONS,
    {0},
};

static const kit_json_shape shape = {
    .members =
        {
            [KIT_ROLE_VERTICES] = "domain",
            [KIT_ROLE_INDIVIDUALS] = "individuals",
            [KIT_ROLE_LABELS] = "concepts",
            [KIT_ROLE_RELATIONS] = "roles",
        },
};

static bool add_feature(kit_context *kit, fbisim_text word) {
    static const struct {
        const char *name;
        uint32_t bit;
    } features[] = {
        {"I", FBISIM_BACKWARD},
        {"O", FBISIM_NOMINALS},
        {"Q", FBISIM_QUALIFIED_NUMBERS},
        {"N", FBISIM_UNQUALIFIED_NUMBERS},
        {"Self", FBISIM_SELF},
        {"U", FBISIM_UNIVERSAL},
        {"", 0},
    };
    for (size_t i = 0; i < KIT_COUNT(features); i++) {
        if (!kit_is_word(word, features[i].name)) continue;
        kit->features |= features[i].bit;
        return true;
    }
    return kit_fail_as(
        kit, FBISIM_BAD_ARGUMENT, 0,
        "{--features=} has no \"%s\"; it takes any of I, O, Q, N, Self and U, parted by commas",
        kit_show(word).text);
}

static bool configure(kit_context *kit) {
    kit->features = FBISIM_FORWARD;
    for (uint32_t repeat = 0;; repeat++) {
        const char *list = kit_option_at(kit, "features", repeat);
        if (!list) return true;
        while (*list) {
            size_t length = strcspn(list, ", ");
            if (!add_feature(kit, (fbisim_text){list, length})) return false;
            list += length + (list[length] != '\0');
        }
    }
}

static fbisim_status keep_axioms(const fbisim_host *host, fbisim_call *call,
                                 const fbisim_request *request, const fbisim_keeping *keeping,
                                 fbisim_stand_in_function *find, fbisim_findings *findings) {
    static const knowledge_syntax *const syntaxes[] = {&owl_keeping_axioms, &fuzzydl_keeping_axioms,
                                                       NULL};
    kit_context kit = {.host = host, .call = call, .request = request, .domain = &kit_this_domain};
    knowledge_keep_axioms(&kit, syntaxes, keeping, find, findings);
    return kit.status;
}

static const void *extension(const char *name) {
    static const fbisim_axioms axioms = {FBISIM_ABI_VERSION, sizeof axioms, keep_axioms};
    return strcmp(name, FBISIM_AXIOMS_EXTENSION) == 0 ? &axioms : NULL;
}

#define IDENTITY KIT_IDENTITY("falc", "element", "elements", "role edge", "role edges", options)

KIT_ADAPTER(IDENTITY, FORMATS, "interpretations of the fuzzy description logic fALC",
            FBISIM_DESCRIPTION_NOTATION, .shape = &shape, .configure = configure,
            .extension = extension);
