/* Reduces a knowledge base of fuzzyDL, and keeps its axioms and queries. */
#ifndef FORMATS_FUZZYDL_KEEP_KEEP_H
#define FORMATS_FUZZYDL_KEEP_KEEP_H

#include "formats/knowledge/knowledge.h"

extern const knowledge_syntax fuzzydl_keeping_axioms;

#endif
