/* Chooses short names for terms, and keeps what the writer needs to restore their IRIs. */
#include "formats/owl/names.h"

enum { NAMES_AT_ONCE = 256 };

/* The names of some terms of one kind. The host takes a batch much faster than single names. */
typedef struct name_batch {
    uint32_t next_term;
    size_t count;
    uint32_t terms[NAMES_AT_ONCE], numbers[NAMES_AT_ONCE];
    fbisim_text names[NAMES_AT_ONCE];
    kit_bytes bytes;
} name_batch;

bool owl_namespace_key(kit_context *kit, uint32_t list, const char *name, kit_bytes *key) {
    const char *start = list == FBISIM_LABELS        ? "namespace concepts"
                        : list == FBISIM_EDGE_LABELS ? "namespace roles"
                                                     : "namespace elements";
    key->count = 0;
    return kit_append(kit, key, kit_string(start)) &&
           (!name ||
            (kit_append(kit, key, KIT_TEXT(" ")) && kit_append(kit, key, kit_string(name))));
}

bool owl_is_whole_iri(fbisim_text name) {
    return rdf_scheme_length(name) > 0 &&
           (memchr(name.bytes, '/', name.length) || memchr(name.bytes, '#', name.length));
}

static fbisim_text namespace_of(fbisim_text iri) {
    return kit_span(iri.bytes, rdf_local_name(iri).bytes);
}

static int hex_digit(char c) {
    if (kit_is_digit(c)) return c - '0';
    return c >= 'A' && c <= 'F' ? c - 'A' + 10 : -1;
}

/* A NUL follows `text`. */
static bool append_decoded(kit_context *kit, fbisim_text text, kit_bytes *name) {
    for (const char *at = text.bytes; at < text.bytes + text.length; at++) {
        char c = *at;
        if (c == '%' && hex_digit(at[1]) >= 0 && hex_digit(at[2]) >= 0) {
            c = (char)(hex_digit(at[1]) * 16 + hex_digit(at[2]));
            at += 2;
        }
        kit_append(kit, name, (fbisim_text){&c, 1});
    }
    return kit_ok(kit);
}

bool owl_append_fresh_label(kit_context *kit, const char *stem, const char *number,
                            kit_bytes *name) {
    size_t start = name->count;
    kit_append(kit, name, kit_string(stem));
    kit_append(kit, name, kit_string(number));
    while (kit_ok(kit) &&
           kit_find(kit, RDF_TERMS, (fbisim_text){name->items + start, name->count - start}) !=
               FBISIM_NONE)
        kit_append(kit, name, KIT_TEXT("_"));
    return kit_ok(kit);
}

bool owl_append_blank_name(kit_context *kit, fbisim_text term, kit_bytes *name) {
    if (!rdf_starts_with(term, KIT_TEXT(RDF_UNLABELLED))) return kit_append(kit, name, term);
    return owl_append_fresh_label(kit, "_:b", term.bytes + strlen(RDF_UNLABELLED), name);
}

bool owl_append_name(owl_ontology *ontology, uint32_t term, kit_bytes *name) {
    kit_context *kit = ontology->kit;
    fbisim_text iri = rdf_term(&ontology->graph, term);
    if (owl_has(ontology, term, OWL_BLANK)) return owl_append_blank_name(kit, iri, name);
    if (owl_has(ontology, term, OWL_LONG_NAME)) return kit_append(kit, name, iri);
    fbisim_text local = rdf_local_name(iri);
    return kit_same(kit_span(iri.bytes, local.bytes), KIT_TEXT(OWL_OWN_SPACE))
               ? append_decoded(kit, local, name)
               : kit_append(kit, name, local);
}

/* Adds the next names to `list`. False at the end and on failure. */
static bool add_next_names(owl_ontology *ontology, unsigned kind, uint32_t list,
                           name_batch *batch) {
    batch->count = batch->bytes.count = 0;
    for (; batch->next_term < ontology->term_count && batch->count < NAMES_AT_ONCE;
         batch->next_term++) {
        if (!owl_has(ontology, batch->next_term, kind)) continue;
        size_t start = batch->bytes.count;
        if (!owl_append_name(ontology, batch->next_term, &batch->bytes)) return false;
        batch->terms[batch->count] = batch->next_term;
        batch->names[batch->count++].length = batch->bytes.count - start;
    }
    const char *at = kit_bytes_text(&batch->bytes).bytes;
    for (size_t i = 0; i < batch->count; at += batch->names[i++].length)
        batch->names[i].bytes = at;
    return batch->count > 0 &&
           kit_names(ontology->kit, list, batch->names, batch->count, batch->numbers, 0);
}

bool owl_add_names(owl_ontology *ontology, unsigned kind, uint32_t list) {
    kit_context *kit = ontology->kit;
    name_batch batch = {0};
    uint32_t expected = kit_count(kit, list);
    while (add_next_names(ontology, kind, list, &batch))
        for (size_t i = 0; i < batch.count; i++)
            if (batch.numbers[i] != expected++)
                kit_fail(kit, 0, "two different IRIs would both be named \"%s\"",
                         kit_show(batch.names[i]).text);
    kit_release(kit, batch.bytes.items);
    return kit_ok(kit);
}

/* Marks the terms that share their local name with another of their kind. */
static bool mark_shared_names(owl_ontology *ontology, unsigned kind) {
    kit_context *kit = ontology->kit;
    name_batch batch = {0};
    /* For each local name, the first term that has it. Term 0 is built in, and so means none. */
    uint32_t *owners = kit_allocate(
        kit, (size_t)kit_count(kit, RDF_LOCAL_NAMES) + ontology->term_count, sizeof *owners);
    while (owners && add_next_names(ontology, kind, RDF_LOCAL_NAMES, &batch)) {
        for (size_t i = 0; i < batch.count; i++) {
            uint32_t *owner = &owners[batch.numbers[i]];
            if (*owner) {
                ontology->marks[*owner] |= OWL_LONG_NAME;
                ontology->marks[batch.terms[i]] |= OWL_LONG_NAME;
            }
            *owner = batch.terms[i];
        }
    }
    kit_release(kit, owners);
    kit_release(kit, batch.bytes.items);
    return kit_ok(kit);
}

/* Finds the most common namespace by a majority vote, and tells whether there are others. It marks
 * the terms whose local name is none, or would pass for a blank node. */
static bool survey_namespaces(owl_ontology *ontology, unsigned kind, fbisim_text *common) {
    size_t lead = 0;
    bool several = false;
    *common = KIT_TEXT(OWL_OWN_SPACE);
    for (uint32_t term = 0; term < ontology->term_count; term++) {
        if (!owl_has(ontology, term, kind) || owl_has(ontology, term, OWL_BLANK)) continue;
        fbisim_text iri = rdf_term(&ontology->graph, term);
        fbisim_text local = rdf_local_name(iri);
        fbisim_text space = kit_span(iri.bytes, local.bytes);
        bool unfit = (local.length == 0 && !kit_is(space, OWL_OWN_SPACE)) ||
                     rdf_starts_with(local, KIT_TEXT("_:"));
        ontology->marks[term] &= ~(uint32_t)OWL_LONG_NAME;
        ontology->marks[term] |= unfit ? OWL_LONG_NAME : 0;
        if (lead == 0) *common = space;
        bool same = kit_same(space, *common);
        lead = same ? lead + 1 : lead - 1;
        several |= unfit || !same;
    }
    return several;
}

bool owl_choose_names(owl_ontology *ontology, unsigned kind) {
    fbisim_text common;
    return !survey_namespaces(ontology, kind, &common) || mark_shared_names(ontology, kind);
}

typedef struct namespace_keeper {
    kit_context *kit;
    uint32_t list;
    kit_bytes name, key, value;
} namespace_keeper;

static bool keep_namespace(namespace_keeper *keeper, const char *name, fbisim_text space) {
    kit_context *kit = keeper->kit;
    keeper->value.count = 0;
    return owl_namespace_key(kit, keeper->list, name, &keeper->key) &&
           kit_append(kit, &keeper->value, space) &&
           kit_check(kit,
                     kit->host->set_property(kit->call, keeper->key.items, keeper->value.items));
}

static bool keep_uncommon_namespace(owl_ontology *ontology, namespace_keeper *keeper, uint32_t term,
                                    fbisim_text common) {
    fbisim_text iri = rdf_term(&ontology->graph, term);
    keeper->name.count = 0;
    if (!owl_append_name(ontology, term, &keeper->name)) return false;
    if (kit_find(keeper->kit, keeper->list, kit_bytes_text(&keeper->name)) != FBISIM_NONE)
        ontology->marks[term] |= OWL_LONG_NAME;
    if (owl_has(ontology, term, OWL_LONG_NAME))
        return owl_is_whole_iri(iri) || keep_namespace(keeper, iri.bytes, KIT_TEXT(""));
    return kit_same(namespace_of(iri), common) ||
           keep_namespace(keeper, keeper->name.items, namespace_of(iri));
}

bool owl_prepare_list(owl_ontology *ontology, unsigned kind, uint32_t list) {
    kit_context *kit = ontology->kit;
    namespace_keeper keeper = {.kit = kit, .list = list};
    fbisim_text common;
    uint32_t earlier = kit_count(kit, list);
    bool several = survey_namespaces(ontology, kind, &common);
    if (several) mark_shared_names(ontology, kind);
    keep_namespace(&keeper, NULL, common);
    for (uint32_t number = 0; number < earlier && kit_ok(kit); number++) {
        char unused[FBISIM_NUMBER_BYTES];
        keep_namespace(&keeper, kit->host->name(kit->call, list, number, unused),
                       KIT_TEXT(OWL_OWN_SPACE));
    }
    for (uint32_t term = 0; (several || earlier > 0) && term < ontology->term_count; term++)
        if (owl_has(ontology, term, kind) && !owl_has(ontology, term, OWL_BLANK) &&
            !keep_uncommon_namespace(ontology, &keeper, term, common))
            break;
    kit_release(kit, keeper.name.items);
    kit_release(kit, keeper.key.items);
    kit_release(kit, keeper.value.items);
    return kit_ok(kit);
}
