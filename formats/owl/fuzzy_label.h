/* The text of a fuzzyLabel annotation, in which Fuzzy OWL 2 says all that is fuzzy. */
#ifndef FORMATS_OWL_FUZZY_LABEL_H
#define FORMATS_OWL_FUZZY_LABEL_H

#include "formats/fuzzydl/features.h"

/* Whether an annotation property is a fuzzyLabel. Each ontology has it in a namespace of its own.
 */
bool owl_is_fuzzy_label(fbisim_text iri);

/* The degree that the label of an assertion gives, which is 1 if it states none. Fails if the label
 * is not Fuzzy OWL 2, or the degree is no number from 0 to 1. */
bool owl_label_degree(kit_context *kit, fbisim_text label, uint64_t line, double *degree);
/* The logic that the label declares, or an empty text. */
fbisim_text owl_label_logic(fbisim_text label);
/* Whether the label has such a tag. */
bool owl_label_has(fbisim_text label, const char *tag);
/* Whether it defines a concept by the individual that it names. */
bool owl_label_is_nominal(fbisim_text label);
/* Whether the label defines a datatype of a form that is read. */
bool owl_label_form(fbisim_text label, fuzzydl_form *form);
/* The break points of such a datatype. Fails if one is missing. */
bool owl_label_points(kit_context *kit, fbisim_text label, fuzzydl_form form, uint64_t line,
                      double points[FUZZYDL_MAX_POINTS]);

#endif
