/* The smallest parts of a JSON model: names, degrees and the names of members. */
#include "formats/json/model_reader.h"

#include "formats/base/number.h"

#include <stdio.h>

bool kit_model_check_name(kit_model_reader *reader, const kit_json_value *value, const char *what,
                          uint64_t line) {
    if (value->kind == KIT_JSON_STRING || kit_json_is_name(value)) return true;
    return kit_fail(reader->kit, line, "each %s is named by a string or an integer, not by %s",
                    what,
                    value->kind == KIT_JSON_NUMBER ? kit_show(value->text).text
                                                   : kit_json_kind_name(value->kind));
}

bool kit_model_degree(kit_model_reader *reader, const kit_json_value *value, uint64_t line,
                      double *degree) {
    kit_context *kit = reader->kit;
    if (value->kind == KIT_JSON_NUMBER)
        return kit_number(kit, value->text, degree) ||
               kit_fail(kit, line, "the degree %s is not a finite number that a double can hold",
                        kit_show(value->text).text);
    if (value->kind == KIT_JSON_STRING)
        return kit_fail(kit, line, "a degree is a number, without quotes, not the string \"%s\"",
                        kit_show(value->text).text);
    return kit_fail(kit, line, "a degree is a number, not %s", kit_json_kind_name(value->kind));
}

bool kit_model_refuse_member(kit_context *kit, fbisim_text name, const char *owner,
                             const char *const *known, size_t count, uint64_t line) {
    char list[256] = "";
    const char *meant = kit_suggest(name, known, count);
    if (meant)
        return kit_fail(kit, line, "%s has no member \"%s\"; did you mean \"%s\"?", owner,
                        kit_show(name).text, meant);
    for (size_t i = 0; i < count; i++)
        if (known[i]) kit_list_word(list, sizeof list, known[i]);
    return kit_fail(kit, line, "%s has no member \"%s\"; its members are: %s", owner,
                    kit_show(name).text, list);
}

bool kit_roster_use(kit_context *kit, kit_roster *roster, uint32_t number, uint64_t line) {
    /* A number is passed over only by a label that --negative split made up. */
    while (roster->count <= number) {
        uint64_t first_use = roster->count == number ? line : 0;
        if (!KIT_PUSH(kit, roster, first_use)) return false;
    }
    return true;
}

uint32_t kit_model_edge_label(kit_model_reader *reader, fbisim_text name, uint64_t line) {
    uint32_t label = kit_name(reader->kit, FBISIM_EDGE_LABELS, name, line);
    bool known =
        label != FBISIM_NONE && kit_roster_use(reader->kit, &reader->edge_labels, label, line);
    return known ? label : FBISIM_NONE;
}

kit_shown kit_model_quoted(const kit_model_reader *reader, kit_json_role role) {
    kit_shown shown;
    (void)snprintf(shown.text, sizeof shown.text, "\"%s\"", reader->members[role]);
    return shown;
}
