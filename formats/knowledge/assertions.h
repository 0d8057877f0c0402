/* The assertions of a knowledge base, as a model in which the host can find stand-ins. */
#ifndef FORMATS_KNOWLEDGE_ASSERTIONS_H
#define FORMATS_KNOWLEDGE_ASSERTIONS_H

#include "formats/knowledge/knowledge.h"

typedef struct assertion_model {
    knowledge_base *base;
    KIT_ARRAY(uint32_t) individuals; /* the term of each vertex */
    KIT_ARRAY(uint32_t) pinned;
    KIT_ARRAY(uint32_t) directions; /* for each edge label */
    KIT_ARRAY(uint32_t) properties; /* for each vertex label: whose values it tells of, or 0 */
    uint32_t *numbers; /* for each term: 1 + its label of the sort that is being added, or 0 */
} assertion_model;

/* Start with `base` set and the rest zero. The individuals are marked. */
bool assertions_build_model(assertion_model *model);
void assertions_free_model(assertion_model *model);

#endif
