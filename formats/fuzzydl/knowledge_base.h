/* What fuzzyDL and OWL have in common: a declared logic, and a note on what was not read. */
#ifndef FORMATS_FUZZYDL_KNOWLEDGE_BASE_H
#define FORMATS_FUZZYDL_KNOWLEDGE_BASE_H

#include "formats/base/output.h"

/* Sets the model's property "logic", which the core holds against each question. A logic that is
 * not known only gets a note. */
bool fuzzydl_declare_logic(kit_context *kit, fbisim_text name, uint64_t line);
/* godel, lukasiewicz, product, zadeh or classical. NULL if the model declares none of them. */
const char *fuzzydl_declared_logic(const kit_output *output);

/* So many statements were skipped that a reasoner would read. If any were, reducing warns of it. */
bool fuzzydl_count_axioms(kit_context *kit, uint64_t count);

/* Gives the one note that counts what was skipped, if anything was. `words` has the singular and
 * the plural for each of the `kinds` counts, and `advice` ends the note. */
void fuzzydl_note_skipped(kit_context *kit, const uint64_t *counts, const char *const words[][2],
                          size_t kinds, const char *advice);

#endif
