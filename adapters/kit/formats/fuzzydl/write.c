/* Writes an interpretation as fuzzyDL assertions. */
#include "adapters/kit/formats/fuzzydl/fuzzydl.h"
#include "adapters/kit/text/number.h"
#include "adapters/kit/writable.h"

static bool is_writable(fbisim_text name) {
    bool letter = false;
    for (size_t i = 0; i < name.length; i++) {
        char c = kit_lower(name.bytes[i]);
        bool wide = (unsigned char)c > '\x7f';
        if (c == '\xc2' && name.bytes[i + 1] == '\xa0') return false;
        /* An "e" alone may be an exponent. */
        letter |= wide || c == '_' || (c >= 'a' && c <= 'z' && (c != 'e' || i == 0));
        if (!wide && !kit_is_digit(c) && (c < 'a' || c > 'z') && !strchr("_'/.:><@$!?-", c))
            return false;
    }
    return letter;
}

/* fuzzyDL knows an element only as an individual, and takes two individuals for two elements. */
static bool check_individuals(kit_output *output) {
    kit_context *kit = output->kit;
    uint32_t named = 0;
    fbisim_member member;
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);) {
        if (member.list == FBISIM_LABELS) continue;
        const char *name = kit_graph_name(output, member.list, member.set);
        const char *element = kit_graph_name(output, FBISIM_VERTICES, member.vertex);
        if (member.list != FBISIM_INDIVIDUALS || strcmp(name, element) != 0)
            return kit_cannot_hold(
                output,
                "the individual \"%s\" as a second name for \"%s\" (--features O "
                "keeps individuals apart)",
                kit_show(kit_string(name)).text, kit_show(kit_string(element)).text);
        named++;
    }
    if (named == kit_graph_count(output, FBISIM_VERTICES)) return kit_ok(kit);
    return kit_cannot_hold(output, "an element that no individual names");
}

static void put_name(kit_output *output, uint32_t list, uint32_t number) {
    kit_put_char(output, ' ');
    kit_put(output, kit_graph_name(output, list, number));
}

static void put_degree(kit_output *output, double degree) {
    kit_put_char(output, ' ');
    kit_put_number(output, degree);
    kit_put(output, ")\n");
}

bool kit_fuzzydl_write(kit_context *kit, kit_output *output) {
    static const char rule[] = "a name is no number, and has only letters, digits and _'/.:><@$!?-";
    if (!check_individuals(output) ||
        !kit_check_names(output, FBISIM_VERTICES, is_writable, rule) ||
        !kit_check_names(output, FBISIM_LABELS, is_writable, rule) ||
        !kit_check_names(output, FBISIM_EDGE_LABELS, is_writable, rule))
        return false;
    uint32_t count = kit_graph_count(output, FBISIM_VERTICES);
    for (uint32_t vertex = 0; vertex < count && kit_ok(kit); vertex++) {
        kit_put(output, "(instance");
        put_name(output, FBISIM_VERTICES, vertex);
        kit_put(output, " *top* 1)\n");
    }
    fbisim_member member;
    for (uint64_t cursor = 0; kit_next_member(output, &cursor, &member);) {
        if (member.list != FBISIM_LABELS) continue;
        kit_put(output, "(instance");
        put_name(output, FBISIM_VERTICES, member.vertex);
        put_name(output, FBISIM_LABELS, member.set);
        put_degree(output, member.degree);
    }
    fbisim_edge edge;
    for (uint64_t cursor = 0; kit_next_edge(output, &cursor, &edge);) {
        kit_put(output, "(related");
        put_name(output, FBISIM_VERTICES, edge.source);
        put_name(output, FBISIM_VERTICES, edge.target);
        put_name(output, FBISIM_EDGE_LABELS, edge.label);
        put_degree(output, edge.degree);
    }
    return kit_ok(kit);
}
