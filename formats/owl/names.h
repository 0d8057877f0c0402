/* Short names for IRIs, and the way back.
 *
 * A term goes by its local name if no other term of its kind has the same, and else by its IRI. For
 * the writer, the model keeps each list's most common namespace as the property "namespace LIST",
 * and any other as "namespace LIST NAME". That is empty if the name is the whole IRI. */
#ifndef FORMATS_OWL_NAMES_H
#define FORMATS_OWL_NAMES_H

#include "formats/owl/ontology.h"

/* For the names that came with no IRI. They are percent-encoded there, and decoded when read. */
#define OWL_OWN_SPACE "urn:fbisim:model#"
/* The properties that keep the IRIs of the ontology and of its fuzzyLabel. */
#define OWL_ONTOLOGY_KEY "ontology"
#define OWL_LABEL_KEY "fuzzy-label"
/* It is set if the ontology declares some individuals different. */
#define OWL_DIFFERENCES_KEY "has-differences"

/* Replaces `key` by that of a name's namespace. Vertices and individuals share theirs. With NULL
 * for `name` it is the key of the most common one. */
bool owl_namespace_key(kit_context *kit, uint32_t list, const char *name, kit_bytes *key);
/* Whether a name is plainly a whole IRI, and so has no property of its own. */
bool owl_is_whole_iri(fbisim_text name);

/* Sets OWL_LONG_NAME among the terms with a bit of `kind`. It holds until the next call. */
bool owl_choose_names(owl_ontology *ontology, unsigned kind);
/* Appends "_:b7" or the like, with as many underscores as set it apart from the file's own labels.
 */
bool owl_append_fresh_label(kit_context *kit, const char *stem, const char *number,
                            kit_bytes *name);
/* Appends the name of a blank node, which is its label if it has one. */
bool owl_append_blank_name(kit_context *kit, fbisim_text term, kit_bytes *name);
/* Appends the name that was chosen for a term. */
bool owl_append_name(owl_ontology *ontology, uint32_t term, kit_bytes *name);

/* Chooses the names of the terms with a bit of `kind`, and keeps their namespaces for `list`. A
 * name that the list has already is taken to have no IRI. */
bool owl_prepare_list(owl_ontology *ontology, unsigned kind, uint32_t list);
/* Adds to `list` the names of the terms with a bit of `kind`, in the order of the terms. */
bool owl_add_names(owl_ontology *ontology, unsigned kind, uint32_t list);

#endif
