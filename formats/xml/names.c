/* Finds the attributes of an element, and the name of a document's root. */
#include "formats/xml/xml.h"

const char *xml_attribute(const xml_element *element, const char *name) {
    for (const char **pair = element->attributes; *pair; pair += 2)
        if (strcmp(pair[0], name) == 0) return pair[1];
    return NULL;
}

fbisim_text xml_required(kit_context *kit, const xml_element *element, const char *name) {
    const char *value = xml_attribute(element, name);
    fbisim_text space;
    if (!value)
        kit_fail(kit, element->line, "this <%s> has no \"%s\"", element->name,
                 xml_split_name(name, &space));
    return kit_string(value ? value : "");
}

const char *xml_split_name(const char *name, fbisim_text *space) {
    const char *end = strchr(name, XML_NAMESPACE_END[0]);
    *space = kit_span(name, end ? end : name);
    return end ? end + 1 : name;
}

static const char *after(const char *at, const char *end, const char *mark) {
    const char *found = memmem(at, (size_t)(end - at), mark, strlen(mark));
    return found ? found + strlen(mark) : end;
}

/* Stops after the "[" of a DOCTYPE, so that the declarations inside are passed one by one. */
static const char *after_declaration(const char *at, const char *end) {
    while (at < end) {
        const char mark[] = {*at++, '\0'};
        if (mark[0] == '>' || mark[0] == '[') break;
        if (mark[0] == '"' || mark[0] == '\'') at = after(at, end, mark);
    }
    return at;
}

fbisim_text xml_root_name(fbisim_text head) {
    head = kit_trim(head);
    const char *end = head.bytes + head.length;
    const char *at = kit_starts_with_word(head, "<") ? head.bytes + 1 : end;
    while (at < end && (*at == '?' || *at == '!')) {
        if (kit_starts_with_word(kit_span(at, end), "!--"))
            at = after(at, end, "-->");
        else
            at = *at == '?' ? after(at, end, "?>") : after_declaration(at, end);
        at = after(at, end, "<");
    }
    const char *start = at;
    for (; at < end && !kit_is_space(*at) && *at != '>' && *at != '/'; at++)
        if (*at == ':') start = at + 1;
    /* An IRI in angle brackets, as Turtle has them, is no tag. */
    bool is_tag = at < end && (*at != '/' || (at + 1 < end && at[1] == '>'));
    return kit_span(start, is_tag ? at : start);
}
