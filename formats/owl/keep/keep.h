/* Reduces an ontology and keeps its axioms. RDF is written as Turtle, and OWL/XML as itself. */
#ifndef FORMATS_OWL_KEEP_KEEP_H
#define FORMATS_OWL_KEEP_KEEP_H

#include "formats/knowledge/knowledge.h"

extern const knowledge_syntax owl_keeping_axioms;

#endif
