/* Chooses an input's format by option, by content and by extension. */
#include "adapters/kit/detect.h"

/* So that a file given to the wrong adapter is not taken for a broken table. */
static const struct {
    const char *extensions, *what, *adapter;
} homes[] = {
    {"aut", "an Aldebaran file", "flts"},
    {"ba", "a BA automaton", "automaton"},
    {"fdl", "a fuzzyDL knowledge base", "falc"},
    {"graphml gml net paj dl", "a network file", "social"},
};

bool kit_has_extension(const kit_context *kit, const char *extensions) {
    if (!kit->request || !kit->request->name || !extensions) return false;
    fbisim_text name = kit_string(kit->request->name);
    if (name.length > 3 && kit_is_word(kit_string(name.bytes + name.length - 3), ".gz"))
        name.length -= 3;
    const char *dot = memrchr(name.bytes, '.', name.length);
    return dot && kit_is_one_of(kit_span(dot + 1, name.bytes + name.length), extensions);
}

const kit_format *kit_find_format(const kit_context *kit, const char *name, uint32_t flag) {
    for (const kit_format *format = kit->domain->formats; format->about.name; format++)
        if ((format->about.flags & flag) && kit_is_word(kit_string(name), format->about.name))
            return format;
    return NULL;
}

static const kit_format *by_content(kit_context *kit, kit_text *text, kit_likeness likeness) {
    fbisim_text head = kit_text_peek(text, KIT_HEAD_BYTES);
    for (const kit_format *format = kit->domain->formats; format->about.name; format++)
        if (kit_ok(kit) && format->read && format->sniff && format->sniff(kit, head) == likeness)
            return format;
    return NULL;
}

const kit_format *kit_recognise(kit_context *kit, kit_text *text) {
    const kit_format *sure = by_content(kit, text, KIT_SURE);
    if (sure) return sure;
    for (const kit_format *format = kit->domain->formats; format->about.name; format++)
        if (format->read && kit_has_extension(kit, format->about.extensions)) return format;
    return NULL;
}

static bool refuse(kit_context *kit, const char *asked) {
    char names[256] = "";
    for (const kit_format *format = kit->domain->formats; format->about.name; format++)
        if (format->read) kit_list_word(names, sizeof names, format->about.name);
    if (asked)
        return kit_fail_as(kit, FBISIM_BAD_ARGUMENT, 0,
                           "the %s adapter reads no format \"%s\"; --input-format takes one of: %s",
                           kit->domain->name, kit_show(kit_string(asked)).text, names);
    return kit_fail(kit, 0,
                    "this is in no format that the %s adapter knows; "
                    "name one with --input-format: %s",
                    kit->domain->name, names);
}

static bool check_home(kit_context *kit) {
    for (size_t i = 0; i < KIT_COUNT(homes); i++)
        if (kit_has_extension(kit, homes[i].extensions))
            return kit_fail(kit, 0,
                            "by its name this is %s, which the %s adapter does not read; "
                            "use --adapter %s, or name its format with --input-format",
                            homes[i].what, kit->domain->name, homes[i].adapter);
    return true;
}

bool kit_choose_format(kit_context *kit, kit_text *text) {
    const char *asked = kit_option(kit, "input-format");
    if (kit_trim(kit_text_peek(text, KIT_HEAD_BYTES)).length == 0 && text->ended &&
        text->end - text->next <= KIT_HEAD_BYTES)
        return kit_fail(kit, 0, "the file is empty");
    kit->format =
        asked ? kit_find_format(kit, asked, FBISIM_FORMAT_READ) : kit_recognise(kit, text);
    if (!kit->format && !asked && check_home(kit))
        kit->format = by_content(kit, text, KIT_POSSIBLE);
    return kit->format ? kit_ok(kit) : refuse(kit, asked);
}
