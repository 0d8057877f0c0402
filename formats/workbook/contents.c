/* Follows a workbook's lists of parts and of sheets to the one sheet that is wanted. */
#include "formats/base/listing.h"
#include "formats/base/number.h"
#include "formats/workbook/book.h"

#include <stdio.h>

/* An element of a list of relationships: its id, and where its part is. */
typedef struct sheet_part {
    workbook_string id, path;
} sheet_part;

enum { MOST_SHEETS = 10000 };

typedef struct contents {
    workbook *book;
    kit_bytes main_path;         /* of the list of sheets */
    KIT_ARRAY(sheet_part) parts; /* of worksheets only, as a chart has no cells */
    const char *wanted;
    uint64_t wanted_number;
    size_t listed, count; /* of all sheets, and of those with cells */
    int merit;            /* of the sheet chosen so far, or 0 */
    kit_listing names;
} contents;

static void refuse_sheets(kit_context *kit) {
    kit_fail_as(kit, FBISIM_TOO_LARGE, 0, "a workbook has at most %d sheets", MOST_SHEETS);
}

/* The kinds of relationship differ between the usual and the strict form, but end alike. */
bool workbook_relates(const xml_element *element, const char *kind) {
    const char *type = xml_is(element, "Relationship") ? xml_attribute(element, "Type") : NULL;
    const char *slash = type ? strrchr(type, '/') : NULL;
    return slash && strcmp(slash + 1, kind) == 0;
}

static fbisim_text folder_of(fbisim_text path) {
    while (path.length > 0 && path.bytes[path.length - 1] != '/')
        path.length--;
    return path;
}

bool workbook_resolve(kit_context *kit, const char *part, fbisim_text target, kit_bytes *path) {
    fbisim_text folder = folder_of(kit_string(part));
    for (size_t skipped = 1; skipped > 0;) {
        skipped = kit_starts_with_word(target, "/")     ? 1
                  : kit_starts_with_word(target, "./")  ? 2
                  : kit_starts_with_word(target, "../") ? 3
                                                        : 0;
        if (skipped == 1) folder.length = 0;
        if (skipped == 3 && folder.length > 0)
            folder = folder_of((fbisim_text){folder.bytes, folder.length - 1});
        target = (fbisim_text){target.bytes + skipped, target.length - skipped};
    }
    path->count = 0;
    return kit_append(kit, path, folder) && kit_append(kit, path, target);
}

bool workbook_find_relations(kit_context *kit, const char *part, kit_bytes *path) {
    return workbook_resolve(kit, part, KIT_TEXT("_rels/"), path) &&
           kit_append(kit, path, kit_string(part + folder_of(kit_string(part)).length)) &&
           kit_append(kit, path, KIT_TEXT(".rels"));
}

static bool resolve(const contents *list, fbisim_text target, kit_bytes *path) {
    return workbook_resolve(list->book->kit, kit_bytes_text(&list->main_path).bytes, target, path);
}

static void on_package_part(void *context, const xml_element *element) {
    contents *list = context;
    if (workbook_relates(element, "officeDocument"))
        workbook_resolve(list->book->kit, "", xml_required(list->book->kit, element, "Target"),
                         &list->main_path);
}

static void on_workbook_part(void *context, const xml_element *element) {
    contents *list = context;
    workbook *book = list->book;
    kit_context *kit = book->kit;
    if (workbook_relates(element, "sharedStrings"))
        resolve(list, xml_required(kit, element, "Target"), &book->strings_path);
    if (workbook_relates(element, "styles"))
        resolve(list, xml_required(kit, element, "Target"), &book->styles_path);
    if (!workbook_relates(element, "worksheet")) return;
    sheet_part part = {{0, 0}, {0, 0}};
    if (list->parts.count == MOST_SHEETS)
        refuse_sheets(kit);
    else if (workbook_keep(book, xml_required(kit, element, "Id"), &part.id) &&
             workbook_keep(book, xml_required(kit, element, "Target"), &part.path))
        (void)KIT_PUSH(kit, &list->parts, part);
}

/* The attribute is r:id, under whatever prefix. */
static bool find_part(const contents *list, const xml_element *element, workbook_string *path) {
    for (const char **pair = element->attributes; *pair; pair += 2) {
        const char *colon = strchr(pair[0], ':');
        for (size_t i = 0; colon && strcmp(colon, ":id") == 0 && i < list->parts.count; i++) {
            if (!kit_is(workbook_pooled(list->book, list->parts.items[i].id), pair[1])) continue;
            *path = list->parts.items[i].path;
            return true;
        }
    }
    return false;
}

/* A name counts for more than a number, and with neither a visible sheet for more than a hidden. */
static int merit_of(const contents *list, fbisim_text name, bool hidden) {
    if (!list->wanted) return hidden ? 1 : 2;
    if (kit_is_word(name, list->wanted)) return 2;
    return list->count == list->wanted_number;
}

static void on_workbook(void *context, const xml_element *element) {
    contents *list = context;
    workbook *book = list->book;
    workbook_string path;
    if (element->depth == 1 && xml_is(element, "workbookPr"))
        book->from_1904 = workbook_flag(element, "date1904");
    if (xml_is(element, "calcPr")) book->recalculates = workbook_flag(element, "fullCalcOnLoad");
    if (!xml_is(element, "sheet")) return;
    if (++list->listed > MOST_SHEETS) refuse_sheets(book->kit);
    if (!find_part(list, element, &path)) return;
    fbisim_text name = xml_required(book->kit, element, "name");
    const char *state = xml_attribute(element, "state");
    bool hidden = state && strcmp(state, "visible") != 0;
    char item[sizeof(kit_shown) + sizeof "\"\" (hidden)"];
    (void)snprintf(item, sizeof item, "\"%s\"%s", kit_show(name).text, hidden ? " (hidden)" : "");
    kit_list(&list->names, item);
    list->count++;
    int merit = merit_of(list, name, hidden);
    if (merit <= list->merit) return;
    list->merit = merit;
    book->sheet = kit_show(name.length ? name : KIT_TEXT("?"));
    resolve(list, workbook_pooled(book, path), &book->sheet_path);
}

static bool read_lists(contents *list, kit_bytes *path) {
    workbook *book = list->book;
    kit_context *kit = book->kit;
    if (!workbook_parse_part(&book->archive, "_rels/.rels",
                             &(xml_handlers){.start = on_package_part}, list))
        return false;
    fbisim_text whole = kit_bytes_text(&list->main_path);
    const char *slash = strrchr(whole.bytes, '/');
    fbisim_text name = kit_string(slash ? slash + 1 : whole.bytes);
    if (kit_is_word(name, "workbook.bin"))
        return kit_fail(kit, 0, "this is a binary workbook (.xlsb); save it as .xlsx or as CSV");
    if (name.length == 0 || kit_is_one_of(name, "document.xml presentation.xml"))
        return kit_fail(kit, 0, "this is an Office file, but no workbook");
    return workbook_find_relations(kit, whole.bytes, path) &&
           workbook_parse_part(&book->archive, path->items,
                               &(xml_handlers){.start = on_workbook_part}, list) &&
           workbook_parse_part(&book->archive, whole.bytes, &(xml_handlers){.start = on_workbook},
                               list);
}

static void report(const contents *list, const char *option) {
    kit_context *kit = list->book->kit;
    kit_spelt flag = kit_name_option(kit, option, "");
    if (list->count == 0)
        kit_fail(kit, 0, "the workbook has no sheet with cells");
    else if (list->merit == 0)
        kit_fail_as(
            kit, FBISIM_BAD_ARGUMENT, 0,
            "the workbook has no sheet \"%s\"; %s takes the name or the number of one of: %s",
            kit_show(kit_string(list->wanted)).text, flag.text, list->names.text);
    else if (!list->wanted && list->count > 1)
        kit_guess(kit, 0, "read only the sheet \"%s\"; %s chooses among the %zu: %s",
                  list->book->sheet.text, flag.text, list->count, list->names.text);
}

bool workbook_choose_sheet(workbook *book, const char *wanted, const char *option) {
    kit_context *kit = book->kit;
    contents list = {.book = book, .wanted = wanted};
    kit_bytes path = {0};
    if (wanted && !kit_unsigned(kit_string(wanted), &list.wanted_number)) list.wanted_number = 0;
    if (read_lists(&list, &path)) report(&list, option);
    kit_release(kit, path.items);
    kit_release(kit, list.main_path.items);
    kit_release(kit, list.parts.items);
    return kit_ok(kit);
}
