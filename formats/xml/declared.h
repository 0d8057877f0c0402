/* The entities that a document declares. expat expands them. They are listed here to bound what
 * they expand to, and to find the undefined ones that expat drops from attributes in silence. */
#ifndef FORMATS_XML_DECLARED_H
#define FORMATS_XML_DECLARED_H

#include "formats/base/span.h"

enum { XML_MAX_ENTITIES = 4096, XML_MAX_ENTITY_DEPTH = 8, XML_MAX_NESTED_ENTITY_BYTES = 1 << 16 };

typedef struct xml_entity {
    size_t name;    /* where it starts in `names` */
    uint64_t bytes; /* at least as many as it expands to */
    unsigned depth; /* 0 if it uses no other entity */
} xml_entity;

typedef struct xml_entities {
    KIT_ARRAY(xml_entity) sorted; /* by name */
    kit_bytes names;              /* each with a NUL */
} xml_entities;

/* `value` may use only the entities declared before, so none can contain itself. */
bool xml_declare_entity(kit_context *kit, xml_entities *entities, const char *name,
                        fbisim_text value, uint64_t line);
/* Fails if `markup`, which starts on `line`, uses an entity that was not declared. */
bool xml_check_references(kit_context *kit, const xml_entities *entities, fbisim_text markup,
                          uint64_t line);
bool xml_refuse_undefined(kit_context *kit, fbisim_text name, uint64_t line);
void xml_release_entities(kit_context *kit, xml_entities *entities);

#endif
