/* Keeps the texts of statements, and writes them with their terms filled in. */
#include "formats/knowledge/templates.h"

static size_t *cache_slot(template_list *list, fbisim_text text) {
    uint64_t hash = text.length;
    for (size_t at = 0; at + sizeof hash <= text.length; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, text.bytes + at, sizeof word);
        hash = (hash ^ word ^ hash >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    }
    return &list->recent[(hash >> 40) % TEMPLATE_CACHE_SIZE];
}

bool templates_add(template_list *list, knowledge_base *base, fbisim_text text, knowledge_kind kind,
                   rdf_triple terms, double degree) {
    kit_context *kit = base->kit;
    if (base->place.file > 0) {
        knowledge_mark(base, terms.subject, kind == KNOWLEDGE_ANNOTATION ? 0 : KNOWN_PINNED);
        knowledge_mark(base, terms.object, KNOWN_PINNED);
        return kit_ok(kit);
    }
    size_t *start = cache_slot(list, text);
    size_t end = *start + text.length;
    if (end >= list->texts.count || list->texts.items[end] != '\0' ||
        memcmp(list->texts.items + *start, text.bytes, text.length) != 0) {
        *start = list->texts.count;
        kit_append(kit, &list->texts, text);
        kit_append(kit, &list->texts, (fbisim_text){"", 1});
    }
    return kit_ok(kit) && KIT_PUSH(kit, &list->starts, *start) &&
           knowledge_add_statement(base, kind, terms, degree);
}

void templates_write(const template_list *list, const knowledge_base *base, kit_output *output,
                     void (*put_term)(void *context, kit_output *output, fbisim_text term),
                     void *context) {
    for (size_t i = 0; i < base->statements.count && kit_ok(base->kit); i++) {
        if (base->kinds.items[i] == KNOWLEDGE_DROPPED) continue;
        rdf_triple terms = base->statements.items[i];
        for (const char *at = list->texts.items + list->starts.items[i]; *at;) {
            size_t length = strcspn(at, TEMPLATE_SUBJECT TEMPLATE_OBJECT);
            kit_put_text(output, (fbisim_text){at, length});
            at += length;
            if (!*at) break;
            put_term(
                context, output,
                knowledge_text(base, *at++ == TEMPLATE_SUBJECT[0] ? terms.subject : terms.object));
        }
    }
}

void templates_free(kit_context *kit, template_list *list) {
    kit_release(kit, list->texts.items);
    kit_release(kit, list->starts.items);
}
