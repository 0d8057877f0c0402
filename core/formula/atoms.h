/* The parts of a formula that name something in the model: atoms and roles. Each function starts
 * at the lexer's token and ends on the one after what it read. */
#ifndef FBISIM_CORE_FORMULA_ATOMS_H
#define FBISIM_CORE_FORMULA_ATOMS_H

#include "core/formula/formula.h"
#include "core/formula/lexer.h"
#include "core/model/model.h"

typedef struct atom_reader {
    lexer lexer;
    const fbisim_model *model;
    formula *formula;
    name_list missing[LIST_COUNT]; /* the names that have had their note */
    uint32_t note_count;
} atom_reader;

/* These two return a node, or FBISIM_NONE on failure. */
uint32_t atoms_constant(atom_reader *reader, double value);
uint32_t atoms_read(atom_reader *reader);

/* Reads `r`, `r^-` or `*`, and gives the kind of the modality and its edge label. */
bool atoms_read_role(atom_reader *reader, bool all, node_kind *kind, uint32_t *label);
/* Reads `k r`, `k r^-` or `k *`, and gives the kind of the count and its NODE_QUANTITY. */
bool atoms_read_quantity(atom_reader *reader, node_kind *kind, uint32_t *quantity);
/* Reads one sign, which `wanted` describes. */
bool atoms_read_sign(atom_reader *reader, char sign, const char *wanted);
void atoms_free(atom_reader *reader);

#endif
