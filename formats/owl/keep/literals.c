/* Tells the literals that surely cause no contradiction. Any doubt answers no, which makes the
 * value itself count. */
#include "formats/base/number.h"
#include "formats/owl/keep/keeper.h"
#include "formats/rdf/literal.h"

/* Within these bounds, which are narrower than the widest types', a double is exact. */
#define FAR 1e15

static const struct {
    const char *name;
    double least, most;
} integers[] = {
    {"integer", -FAR, FAR},         {"long", -FAR, FAR},
    {"int", INT32_MIN, INT32_MAX},  {"short", INT16_MIN, INT16_MAX},
    {"byte", INT8_MIN, INT8_MAX},   {"nonNegativeInteger", 0, FAR},
    {"positiveInteger", 1, FAR},    {"nonPositiveInteger", -FAR, 0},
    {"negativeInteger", -FAR, -1},  {"unsignedLong", 0, FAR},
    {"unsignedInt", 0, UINT32_MAX}, {"unsignedShort", 0, UINT16_MAX},
    {"unsignedByte", 0, UINT8_MAX},
};

/* The name of a datatype of XML Schema, or an empty text. */
static fbisim_text schema_name(fbisim_text iri) {
    if (!rdf_starts_with(iri, KIT_TEXT(XSD_SPACE))) return KIT_TEXT("");
    return kit_span(iri.bytes + strlen(XSD_SPACE), iri.bytes + iri.length);
}

/* A text of a literal ends in a NUL. */
static bool has_only(fbisim_text text, const char *characters) {
    return strspn(text.bytes, characters) == text.length;
}

static bool is_integer_of(kit_context *kit, fbisim_text text, fbisim_text type) {
    double value = 0;
    if (!has_only(text, "-0123456789") || !kit_number(kit, text, &value)) return false;
    for (size_t i = 0; i < KIT_COUNT(integers); i++)
        if (kit_is(type, integers[i].name))
            return value >= integers[i].least && value <= integers[i].most;
    return false;
}

/* In `pattern`, a digit stands for any up to itself. Gives what follows the match, or NULL. */
static const char *after_pattern(const char *at, const char *pattern) {
    for (; at && *pattern; at++, pattern++)
        if (kit_is_digit(*pattern) ? !kit_is_digit(*at) || *at > *pattern : *at != *pattern)
            return NULL;
    return at;
}

static int two_digits(const char *at) {
    return ((at[0] - '0') * 10) + (at[1] - '0');
}

static bool is_date(const char *text, bool with_time) {
    static const char days[] = {0, 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const char *rest = after_pattern(text, with_time ? "2999-19-39T29:59:59" : "2999-19-39");
    if (!rest || (*rest && strcmp(rest, "Z") != 0) || text[0] == '0') return false;
    int month = two_digits(text + 5);
    int day = two_digits(text + 8);
    return month <= 12 && day >= 1 && day <= days[month] &&
           (!with_time || two_digits(text + 11) < 24);
}

/* A string of XML holds few control characters. */
static bool is_string(fbisim_text text) {
    for (size_t i = 0; i < text.length; i++)
        if ((unsigned char)text.bytes[i] < ' ' && !strchr("\t\n\r", text.bytes[i])) return false;
    return true;
}

static bool is_well_formed(kit_context *kit, fbisim_text text, fbisim_text type) {
    double value = 0;
    if (kit_is(type, "string")) return is_string(text);
    if (kit_is(type, "boolean"))
        return kit_is(text, "true") || kit_is(text, "false") || kit_is(text, "0") ||
               kit_is(text, "1");
    if (kit_is(type, "decimal"))
        return has_only(text, "-.0123456789") && kit_number(kit, text, &value);
    if (kit_is(type, "double") || kit_is(type, "float"))
        return has_only(text, "+-.0123456789eE") && kit_number(kit, text, &value);
    if (kit_is(type, "date") || kit_is(type, "dateTime"))
        return is_date(text.bytes, kit_is(type, "dateTime"));
    return is_integer_of(kit, text, type);
}

bool keeper_is_harmless(kit_context *kit, fbisim_text value, const fbisim_text *range) {
    rdf_literal literal = rdf_split_literal(value);
    bool is_plain =
        literal.datatype.length == 0 || (kit_is(literal.datatype, RDF_SPACE "PlainLiteral") &&
                                         !memchr(literal.text.bytes, '@', literal.text.length));
    fbisim_text type = is_plain ? KIT_TEXT("string") : schema_name(literal.datatype);
    if (!is_well_formed(kit, literal.text, type)) return false;
    if (!range || kit_is(*range, RDFS_SPACE "Literal")) return true;
    if (kit_is(*range, RDF_SPACE "PlainLiteral")) return kit_is(type, "string");
    fbisim_text wanted = schema_name(*range);
    if (kit_same(type, wanted)) return literal.language.length == 0;
    return is_integer_of(kit, literal.text, type) &&
           (kit_is(wanted, "decimal") || is_integer_of(kit, literal.text, wanted));
}
