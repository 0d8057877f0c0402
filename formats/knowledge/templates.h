/* The text of each statement, for a syntax that is written back as it was read. */
#ifndef FORMATS_KNOWLEDGE_TEMPLATES_H
#define FORMATS_KNOWLEDGE_TEMPLATES_H

#include "formats/knowledge/knowledge.h"

/* In a text these stand for two terms of the statement, which may be renamed. */
#define TEMPLATE_SUBJECT "\x01"
#define TEMPLATE_OBJECT "\x02"

enum { TEMPLATE_CACHE_SIZE = 1024 };

typedef struct template_list {
    kit_bytes texts;          /* each ends in a NUL */
    KIT_ARRAY(size_t) starts; /* for each statement */
    /* Most assertions differ only in their terms, and so share a text. These are starts. */
    size_t recent[TEMPLATE_CACHE_SIZE];
} template_list;

/* Adds a statement of the main file. The terms of any other file's are pinned instead. */
bool templates_add(template_list *list, knowledge_base *base, fbisim_text text, knowledge_kind kind,
                   rdf_triple terms, double degree);
/* Writes the statements that were not dropped. */
void templates_write(const template_list *list, const knowledge_base *base, kit_output *output,
                     void (*put_term)(void *context, kit_output *output, fbisim_text term),
                     void *context);
void templates_free(kit_context *kit, template_list *list);

#endif
