/* Keeps the list of a document's entities, and checks references against it. */
#include "formats/xml/declared.h"

#include "formats/text/text.h"

static bool is_predefined(fbisim_text name) {
    return kit_is(name, "amp") || kit_is(name, "lt") || kit_is(name, "gt") ||
           kit_is(name, "quot") || kit_is(name, "apos");
}

/* Takes `rest` past its next reference to an entity that needs declaring. False if it has none. */
static bool next_reference(fbisim_text *rest, fbisim_text *name) {
    const char *end = rest->bytes + rest->length;
    for (const char *at = rest->bytes; (at = memchr(at, '&', (size_t)(end - at)));) {
        const char *start = ++at;
        while (at < end && !strchr(";&#=<>\"' \t\n", *at))
            at++;
        *name = kit_span(start, at);
        if (at == end || *at != ';' || is_predefined(*name)) continue;
        *rest = kit_span(at, end);
        return true;
    }
    return false;
}

/* The entity, or NULL. `place` gets where it is or would be. */
static const xml_entity *find(const xml_entities *entities, fbisim_text name, size_t *place) {
    size_t high = entities->sorted.count;
    for (*place = 0; *place < high;) {
        size_t middle = *place + (high - *place) / 2;
        const char *other = entities->names.items + entities->sorted.items[middle].name;
        int order = strncmp(other, name.bytes, name.length);
        if (order == 0 && other[name.length] == '\0') return &entities->sorted.items[middle];
        if (order < 0)
            *place = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

bool xml_refuse_undefined(kit_context *kit, fbisim_text name, uint64_t line) {
    return kit_fail(kit, line, "the entity \"%s\" is not defined in this file; write its text out",
                    kit_show(name).text);
}

bool xml_check_references(kit_context *kit, const xml_entities *entities, fbisim_text markup,
                          uint64_t line) {
    size_t place = 0;
    for (fbisim_text rest = markup, name; next_reference(&rest, &name);)
        if (!find(entities, name, &place))
            return xml_refuse_undefined(kit, name,
                                        line + kit_count_lines(kit_span(markup.bytes, name.bytes)));
    return true;
}

/* expat's own bound on amplification takes care of one long entity that is used many times. */
bool xml_declare_entity(kit_context *kit, xml_entities *entities, const char *name,
                        fbisim_text value, uint64_t line) {
    xml_entity entity = {.name = entities->names.count, .bytes = value.length};
    size_t place = 0;
    for (fbisim_text used; next_reference(&value, &used);) {
        const xml_entity *inner = find(entities, used, &place);
        if (!inner)
            return kit_fail(kit, line,
                            "the entity \"%s\" uses \"%s\", which is not defined before it",
                            kit_show(kit_string(name)).text, kit_show(used).text);
        entity.bytes += inner->bytes;
        if (entity.depth <= inner->depth) entity.depth = inner->depth + 1;
    }
    if (entity.depth > XML_MAX_ENTITY_DEPTH ||
        (entity.depth > 0 && entity.bytes > XML_MAX_NESTED_ENTITY_BYTES))
        return kit_fail_as(kit, FBISIM_TOO_LARGE, line,
                           "the entity \"%s\" is made of other entities, past the limit of %d "
                           "levels or %d KiB; write its text out",
                           kit_show(kit_string(name)).text, XML_MAX_ENTITY_DEPTH,
                           XML_MAX_NESTED_ENTITY_BYTES >> 10);
    if (entities->sorted.count == XML_MAX_ENTITIES)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, line, "the file declares more than %d entities",
                           XML_MAX_ENTITIES);
    find(entities, kit_string(name), &place);
    if (!kit_append(kit, &entities->names, (fbisim_text){name, strlen(name) + 1}) ||
        !KIT_RESERVE(kit, &entities->sorted, entities->sorted.count + 1))
        return false;
    xml_entity *slot = entities->sorted.items + place;
    memmove(slot + 1, slot, (entities->sorted.count++ - place) * sizeof *slot);
    *slot = entity;
    return true;
}

void xml_release_entities(kit_context *kit, xml_entities *entities) {
    kit_release(kit, entities->sorted.items);
    kit_release(kit, entities->names.items);
}
