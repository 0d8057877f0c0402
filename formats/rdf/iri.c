/* Splits, resolves and expands IRIs. */
#include "formats/rdf/iri.h"

#include "formats/base/sink.h"

size_t rdf_scheme_length(fbisim_text iri) {
    for (size_t i = 0; i < iri.length; i++) {
        char c = iri.bytes[i];
        if (rdf_is_letter(c)) continue;
        if (i > 0 && c == ':') return i + 1;
        if (i == 0 || !(kit_is_digit(c) || c == '+' || c == '-' || c == '.')) break;
    }
    return 0;
}

fbisim_text rdf_local_name(fbisim_text iri) {
    const char *end = iri.bytes + iri.length;
    for (const char *at = end; at > iri.bytes; at--)
        if (at[-1] == '#' || at[-1] == '/') return kit_span(at, end);
    const char *colon = memrchr(iri.bytes, ':', iri.length);
    return colon ? kit_span(colon + 1, end) : iri;
}

bool rdf_check_namespace(kit_context *kit, fbisim_text space, uint64_t line) {
    return space.length <= RDF_MAX_NAMESPACE_BYTES ||
           kit_fail_as(kit, FBISIM_TOO_LARGE, line,
                       "a base or namespace is longer than the limit of %d bytes",
                       RDF_MAX_NAMESPACE_BYTES);
}

/* The first place from `at` on that holds one of `stops`, or else the length. */
static size_t find_any(fbisim_text text, size_t at, const char *stops) {
    while (at < text.length && !strchr(stops, text.bytes[at]))
        at++;
    return at;
}

static size_t path_start(fbisim_text iri) {
    size_t at = rdf_scheme_length(iri);
    bool has_host = at + 2 <= iri.length && iri.bytes[at] == '/' && iri.bytes[at + 1] == '/';
    return has_host ? find_any(iri, at + 2, "/?#") : at;
}

/* Takes "/." and "/.." out of the path, in place. */
static void remove_dot_segments(kit_bytes *iri) {
    fbisim_text text = kit_bytes_text(iri);
    size_t root = path_start(text);
    size_t end = find_any(text, root, "?#");
    size_t kept = root;
    for (size_t at = root, next = 0; at < end; at = next) {
        next = find_any(text, at + 1, "/?#");
        fbisim_text segment = {text.bytes + at, next - at};
        bool up = kit_is(segment, "/..");
        while (up && kept > root && iri->items[--kept] != '/') {
        }
        if (up || kit_is(segment, "/.")) segment.length = next == end;
        memmove(iri->items + kept, segment.bytes, segment.length);
        kept += segment.length;
    }
    memmove(iri->items + kept, iri->items + end, iri->count - end + 1);
    iri->count -= end - kept;
}

bool rdf_resolve(kit_context *kit, fbisim_text base, fbisim_text reference, kit_bytes *result) {
    result->count = 0;
    if (base.length == 0 || rdf_scheme_length(reference) > 0)
        return kit_append(kit, result, reference);
    size_t path = path_start(base);
    if (reference.length == 0 || reference.bytes[0] == '#' || reference.bytes[0] == '?') {
        base.length = find_any(base, path, rdf_starts_with(reference, KIT_TEXT("?")) ? "?#" : "#");
        return kit_append(kit, result, base) && kit_append(kit, result, reference);
    }
    bool lacks_slash = false;
    if (reference.bytes[0] == '/') {
        base.length = rdf_starts_with(reference, KIT_TEXT("//")) ? rdf_scheme_length(base) : path;
    } else {
        const char *slash = memrchr(base.bytes + path, '/', find_any(base, path, "?#") - path);
        lacks_slash = !slash && path > rdf_scheme_length(base);
        base.length = slash ? (size_t)(slash + 1 - base.bytes) : path;
    }
    if (!kit_append(kit, result, base) ||
        !kit_append(kit, result, (fbisim_text){"/", lacks_slash}) ||
        !kit_append(kit, result, reference))
        return false;
    remove_dot_segments(result);
    return true;
}

bool rdf_set_prefix(kit_context *kit, rdf_prefixes *prefixes, fbisim_text name, fbisim_text space,
                    uint64_t line) {
    uint32_t number = kit_name(kit, RDF_PREFIX_NAMES, name, line);
    if (number == FBISIM_NONE || !rdf_check_namespace(kit, space, line)) return false;
    while (prefixes->starts.count <= number)
        if (!KIT_PUSH(kit, &prefixes->starts, SIZE_MAX)) return false;
    prefixes->starts.items[number] = prefixes->spaces.count;
    return kit_append(kit, &prefixes->spaces, space) &&
           kit_append(kit, &prefixes->spaces, (fbisim_text){"", 1});
}

bool rdf_set_usual_prefixes(kit_context *kit, rdf_prefixes *prefixes) {
    static const char *const usual[][2] = {
        {"rdf", RDF_SPACE}, {"rdfs", RDFS_SPACE}, {"owl", OWL_SPACE}, {"xsd", XSD_SPACE}};
    for (size_t i = 0; i < KIT_COUNT(usual); i++)
        rdf_set_prefix(kit, prefixes, kit_string(usual[i][0]), kit_string(usual[i][1]), 0);
    return kit_ok(kit);
}

bool rdf_expand(kit_context *kit, const rdf_prefixes *prefixes, fbisim_text name, kit_bytes *result,
                uint64_t line) {
    const char *colon = memchr(name.bytes, ':', name.length);
    fbisim_text prefix = kit_span(name.bytes, colon ? colon : name.bytes);
    uint32_t number = kit_find(kit, RDF_PREFIX_NAMES, prefix);
    if (number >= prefixes->starts.count || prefixes->starts.items[number] == SIZE_MAX)
        return kit_fail(kit, line, "the prefix \"%s:\" of \"%s\" is not declared",
                        kit_show(prefix).text, kit_show(name).text);
    result->count = 0;
    return kit_append(kit, result,
                      kit_string(prefixes->spaces.items + prefixes->starts.items[number])) &&
           kit_append(kit, result, colon ? kit_span(colon + 1, name.bytes + name.length) : name);
}

void rdf_prefixes_free(kit_context *kit, rdf_prefixes *prefixes) {
    kit_release(kit, prefixes->starts.items);
    kit_release(kit, prefixes->spaces.items);
}
