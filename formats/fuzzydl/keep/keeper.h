/* What the steps of keeping fuzzyDL's axioms share. Failures stick in the kit.
 *
 * All names are terms of one list. So an individual that has the name of a concept or a role in
 * some axiom is pinned, which is safe. fuzzyDL has unique names, so what is not understood pins
 * all. */
#ifndef FORMATS_FUZZYDL_KEEP_KEEPER_H
#define FORMATS_FUZZYDL_KEEP_KEEPER_H

#include "formats/fuzzydl/statement.h"
#include "formats/knowledge/axioms.h"
#include "formats/knowledge/templates.h"

/* A bracket that is open within a concept. */
typedef struct open_concept {
    unsigned sides;   /* of its operands */
    bool holds_lists; /* as (owa (0.4 0.6) (A B)) does */
    bool holds_values;
} open_concept;

typedef struct fuzzydl_keeper {
    kit_context *kit;
    knowledge_base *base;
    fuzzydl_statement statement;
    template_list templates;
    KIT_ARRAY(open_concept) open;
    kit_bytes text;
    bool declares_weak_logic, declares_strong_logic;
    uint64_t listing_line; /* of the first query that lists individuals, or 0 */
} fuzzydl_keeper;

/* A modifier and a truth constant are kept as the terms of these and their names. */
#define MODIFIER_MARK "modifier\n"
#define CONSTANT_MARK "constant\n"

static inline fbisim_text fuzzydl_word(const fuzzydl_keeper *keeper, size_t index) {
    return fuzzydl_token(&keeper->statement, index);
}

static inline bool fuzzydl_is_word(const fuzzydl_keeper *keeper, size_t index) {
    return fuzzydl_has_shape(&keeper->statement, index, "w");
}

static inline uint32_t fuzzydl_term(fuzzydl_keeper *keeper, size_t index) {
    return knowledge_term_of(keeper->base, fuzzydl_word(keeper, index));
}

/* The term of a mark and the word at `index`. */
uint32_t fuzzydl_marked_term(fuzzydl_keeper *keeper, const char *mark, size_t index);
/* Reads the concept that starts at `index`, on these sides. Gives the index after it. */
size_t fuzzydl_read_concept(fuzzydl_keeper *keeper, size_t index, unsigned sides);
/* Whether all that stands from `index` on is a number, a truth constant or nothing. Otherwise it
 * has variables, which is not Horn. */
bool fuzzydl_read_degree(fuzzydl_keeper *keeper, size_t index, double *degree);
/* Reads a statement that is no assertion. Gives the index of the individual that it asks about, if
 * that may be renamed, and else 0. */
size_t fuzzydl_read_axiom(fuzzydl_keeper *keeper);

#endif
