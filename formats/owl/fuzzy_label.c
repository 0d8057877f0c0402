/* Picks values out of a fuzzyLabel. It is a scrap of XML, often typed by hand and not well formed,
 * so this looks for one tag's attributes and ignores letter case. */
#include "formats/owl/fuzzy_label.h"

#include "formats/base/number.h"
#include "formats/rdf/iri.h"

static const struct {
    const char *spellings;
    size_t points;
} forms[] = {
    [FUZZYDL_CRISP] = {"crisp", 2},
    [FUZZYDL_LEFT_SHOULDER] = {"leftshoulder left-shoulder", 2},
    [FUZZYDL_RIGHT_SHOULDER] = {"rightshoulder right-shoulder", 2},
    [FUZZYDL_TRIANGULAR] = {"triangular", 3},
    [FUZZYDL_TRAPEZOIDAL] = {"trapezoidal", 4},
};

bool owl_is_fuzzy_label(fbisim_text iri) {
    return kit_is_word(rdf_local_name(iri), "fuzzyLabel");
}

/* Takes all up to one of `stops` off the front of `rest`. */
static fbisim_text take_until(fbisim_text *rest, const char *stops) {
    fbisim_text taken = {rest->bytes, 0};
    while (taken.length < rest->length && !strchr(stops, taken.bytes[taken.length]))
        taken.length++;
    *rest = kit_span(rest->bytes + taken.length, rest->bytes + rest->length);
    return taken;
}

/* Takes one byte off the front of `rest`, if it is one of `choices`. */
static bool take_one(fbisim_text *rest, const char *choices) {
    if (rest->length == 0 || !strchr(choices, rest->bytes[0])) return false;
    *rest = (fbisim_text){rest->bytes + 1, rest->length - 1};
    return true;
}

/* Whether the label has such a tag. `attributes` gets what follows its name. */
static bool find_tag(fbisim_text label, const char *name, fbisim_text *attributes) {
    for (take_until(&label, "<"); take_one(&label, "<"); take_until(&label, "<")) {
        if (!kit_is_word(take_until(&label, " \t\n/<>"), name)) continue;
        *attributes = take_until(&label, "<>");
        return true;
    }
    return false;
}

/* The value of an attribute of the first such tag, or an empty text. */
static fbisim_text find_value(fbisim_text label, const char *tag, const char *attribute) {
    fbisim_text rest = KIT_TEXT("");
    find_tag(label, tag, &rest);
    for (;;) {
        fbisim_text name = kit_trim(take_until(&rest, "="));
        if (!take_one(&rest, "=")) return KIT_TEXT("");
        while (take_one(&rest, " \t\n")) {
        }
        fbisim_text value = take_until(&rest, take_one(&rest, "\"'") ? "\"'" : " \t\n/");
        take_one(&rest, "\"'");
        if (kit_is_word(name, attribute)) return kit_trim(value);
    }
}

bool owl_label_degree(kit_context *kit, fbisim_text label, uint64_t line, double *degree) {
    fbisim_text attributes;
    fbisim_text stated = label;
    *degree = 1;
    if (find_tag(label, "Degree", &attributes))
        stated = find_value(label, "Degree", "value");
    else if (label.length == 0 || (find_tag(label, "fuzzyOwl2", &attributes) &&
                                   memrchr(label.bytes, '=', label.length) <
                                       (const void *)(attributes.bytes + attributes.length)))
        return true;
    if (!kit_number(kit, stated, degree))
        return kit_fail(
            kit, line,
            "expected a degree such as <Degree value=\"0.8\"/> in the fuzzyLabel of this "
            "assertion, but found \"%s\"",
            kit_show(stated.length ? stated : label).text);
    return (*degree >= 0 && *degree <= 1) ||
           kit_fail(kit, line, "the degree %s is not between 0 and 1", kit_show(stated).text);
}

fbisim_text owl_label_logic(fbisim_text label) {
    return find_value(label, "FuzzyLogic", "logic");
}

bool owl_label_has(fbisim_text label, const char *tag) {
    fbisim_text attributes;
    return find_tag(label, tag, &attributes);
}

bool owl_label_is_nominal(fbisim_text label) {
    return kit_is_word(find_value(label, "Concept", "type"), "nominal");
}

bool owl_label_form(fbisim_text label, fuzzydl_form *form) {
    fbisim_text type = find_value(label, "Datatype", "type");
    for (size_t i = 0; i < KIT_COUNT(forms); i++) {
        *form = (fuzzydl_form)i;
        if (kit_is_one_of(type, forms[i].spellings)) return true;
    }
    return false;
}

bool owl_label_points(kit_context *kit, fbisim_text label, fuzzydl_form form, uint64_t line,
                      double points[FUZZYDL_MAX_POINTS]) {
    static const char *const names[FUZZYDL_MAX_POINTS] = {"a", "b", "c", "d"};
    for (size_t i = 0; i < forms[form].points; i++)
        if (!kit_number(kit, find_value(label, "Datatype", names[i]), &points[i]))
            return kit_fail(kit, line, "a %s datatype needs a number as its break point %s",
                            kit_show(find_value(label, "Datatype", "type")).text, names[i]);
    return true;
}
