/* Chooses an input's format by option, by content and by extension. */
#include "formats/detect/detect.h"

#include "formats/detect/foreign.h"
#include "formats/table/table.h"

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
    const kit_format *workbook = kit_find_format(kit, "xlsx", FBISIM_FORMAT_READ);
    if (text->workbook) return workbook;
    const kit_format *sure = by_content(kit, text, KIT_SURE);
    if (sure) return sure;
    for (const kit_format *format = kit->domain->formats; format->about.name; format++)
        if (format->read && format != workbook && kit_has_extension(kit, format->about.extensions))
            return format;
    return NULL;
}

static bool refuse(kit_context *kit, const char *asked) {
    char names[256] = "";
    for (const kit_format *format = kit->domain->formats; format->about.name; format++)
        if (format->read) kit_list_word(names, sizeof names, format->about.name);
    if (asked)
        return kit_fail_as(
            kit, FBISIM_BAD_ARGUMENT, 0,
            "the %s adapter reads no format \"%s\"; {--input-format=} takes one of: %s",
            kit->domain->name, kit_show(kit_string(asked)).text, names);
    return kit_fail(kit, 0,
                    "this is in no format that the %s adapter knows; "
                    "name one with {--input-format=}: %s",
                    kit->domain->name, names);
}

static const kit_format *reader_of(const kit_context *kit, const kit_foreign *foreign) {
    if (!foreign->extensions) return NULL;
    fbisim_text extension = {foreign->extensions, strcspn(foreign->extensions, " ")};
    for (const kit_format *format = kit->domain->formats; format->about.name; format++)
        if (format->read && kit_is_one_of(extension, format->about.extensions)) return format;
    return NULL;
}

/* Takes the adapter's own reader for the format, or else says where to turn. */
static bool take_foreign(kit_context *kit, const kit_foreign *foreign, bool by_name) {
    const char *evidence = by_name ? "by its name this is" : "this is no table but";
    const char *way_out = by_name ? ", or name its format with {--input-format=}" : "";
    kit->format = reader_of(kit, foreign);
    if (kit->format) return kit_ok(kit);
    if (foreign->adapter)
        return kit_fail(kit, 0, "%s %s, which the %s adapter does not read; use {--adapter=%s}%s",
                        evidence, foreign->what, kit->domain->name, foreign->adapter,
                        kit_spell(kit, way_out).text);
    if (!foreign->advice) return kit_fail(kit, 0, "%s %s", evidence, foreign->what);
    return kit_fail(kit, 0, "%s %s, which is not read; %s", evidence, foreign->what,
                    kit_spell(kit, foreign->advice).text);
}

/* A table has no signature, so it is what remains when no other format shows. */
static bool choose_unasked(kit_context *kit, kit_text *text) {
    kit->format = kit_recognise(kit, text);
    if (kit->format && kit->format->read != kit_table_read) return kit_ok(kit);
    const kit_foreign *named =
        kit->format || kit_model_option(kit, "columns") ? NULL : kit_foreign_by_name(kit);
    if (named && !reader_of(kit, named)) {
        /* There is no sending a file to another adapter that would refuse it too. */
        const kit_foreign *unread = named->adapter ? kit_foreign_by_content(kit, text) : NULL;
        if (unread && unread->advice) return take_foreign(kit, unread, false);
    }
    if (named) return take_foreign(kit, named, true);
    if (!kit->format) kit->format = by_content(kit, text, KIT_POSSIBLE);
    if (!kit->format) return refuse(kit, NULL);
    const kit_foreign *shown =
        kit->format->read == kit_table_read ? kit_foreign_by_content(kit, text) : NULL;
    return shown ? take_foreign(kit, shown, false) : kit_ok(kit);
}

bool kit_check_not_unread(kit_context *kit, kit_text *text) {
    if (!kit_find_format(kit, "csv", FBISIM_FORMAT_READ)) return true;
    const kit_foreign *named = kit_model_option(kit, "columns") ? NULL : kit_foreign_by_name(kit);
    if (named && named->advice) return take_foreign(kit, named, true);
    const kit_foreign *shown = kit_foreign_by_content(kit, text);
    return shown && shown->advice ? take_foreign(kit, shown, false) : kit_ok(kit);
}

static bool choose_for_workbook(kit_context *kit, const char *asked) {
    bool fits = !asked || kit_is_one_of(kit_string(asked), "xlsx matrix");
    kit->format = fits ? kit_find_format(kit, asked ? asked : "xlsx", FBISIM_FORMAT_READ) : NULL;
    return kit->format || kit_fail(kit, 0, "this file is a workbook; %s",
                                   fits ? "save the sheet as text"
                                        : kit_spell(kit, "leave out {--input-format=}").text);
}

bool kit_choose_format(kit_context *kit, kit_text *text) {
    const char *asked = kit_option(kit, "input-format");
    if (text->workbook) return choose_for_workbook(kit, asked);
    if (kit_trim(kit_text_peek(text, KIT_HEAD_BYTES)).length == 0 && text->ended &&
        text->end - text->next <= KIT_HEAD_BYTES)
        return kit_fail(kit, 0, "the file is empty");
    if (!asked) return choose_unasked(kit, text);
    kit->format = kit_find_format(kit, asked, FBISIM_FORMAT_READ);
    return kit->format ? kit_ok(kit) : refuse(kit, asked);
}
