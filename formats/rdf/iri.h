/* IRIs: their local names, and how a base and prefixes make short ones whole. */
#ifndef FORMATS_RDF_IRI_H
#define FORMATS_RDF_IRI_H

#include "formats/base/span.h"

#define RDF_SPACE "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
#define RDFS_SPACE "http://www.w3.org/2000/01/rdf-schema#"
#define OWL_SPACE "http://www.w3.org/2002/07/owl#"
#define XSD_SPACE "http://www.w3.org/2001/XMLSchema#"
#define SWRL_SPACE "http://www.w3.org/2003/11/swrl#"
/* For the attributes xml:base and xml:lang, as xml_attribute takes them. */
#define RDF_XML_SPACE "http://www.w3.org/XML/1998/namespace"
#define RDF_XML_BASE RDF_XML_SPACE XML_NAMESPACE_END "base"
#define RDF_XML_LANG RDF_XML_SPACE XML_NAMESPACE_END "lang"

/* The scratch lists. The first four are those of fuzzyDL's features. */
enum { RDF_TERMS = KIT_SCRATCH + 4, RDF_PREFIX_NAMES, RDF_LOCAL_NAMES };

/* Every use of a base or a namespace copies it, so a long one would multiply the input. */
enum { RDF_MAX_NAMESPACE_BYTES = 4096 };

/* Letter case counts. */
static inline bool rdf_starts_with(fbisim_text text, fbisim_text start) {
    return text.length >= start.length && memcmp(text.bytes, start.bytes, start.length) == 0;
}

static inline bool rdf_is_letter(char c) {
    return kit_lower(c) >= 'a' && kit_lower(c) <= 'z';
}

/* The length of the scheme with its colon, or 0 for a relative IRI. */
size_t rdf_scheme_length(fbisim_text iri);
/* What follows the last # or /, or the last colon if there is neither. It may be empty. */
fbisim_text rdf_local_name(fbisim_text iri);
/* Whether a user's word is the IRI or its local name. */
static inline bool rdf_is_named(fbisim_text iri, const char *name) {
    return kit_is(iri, name) || kit_is(rdf_local_name(iri), name);
}

/* Fails if a base or a namespace is past the limit. */
bool rdf_check_namespace(kit_context *kit, fbisim_text space, uint64_t line);
/* Replaces `result` by `reference` as resolved against `base` (RFC 3986, section 5.2). With an
 * empty base it stays relative. Neither text may lie in `result`. */
bool rdf_resolve(kit_context *kit, fbisim_text base, fbisim_text reference, kit_bytes *result);

typedef struct rdf_prefixes {
    /* Of each prefix's namespace in `spaces`, where a NUL ends it. SIZE_MAX is another file's. */
    KIT_ARRAY(size_t) starts;
    kit_bytes spaces;
} rdf_prefixes;

bool rdf_set_prefix(kit_context *kit, rdf_prefixes *prefixes, fbisim_text name, fbisim_text space,
                    uint64_t line);
/* Declares rdf, rdfs, owl and xsd. OWL/XML has them from the start, and some writers of Turtle
 * take them for granted. */
bool rdf_set_usual_prefixes(kit_context *kit, rdf_prefixes *prefixes);
/* Replaces `result` by the IRI for "prefix:local". A name with no colon has the empty prefix. */
bool rdf_expand(kit_context *kit, const rdf_prefixes *prefixes, fbisim_text name, kit_bytes *result,
                uint64_t line);
void rdf_prefixes_free(kit_context *kit, rdf_prefixes *prefixes);

#endif
