/* Writes an interpretation as fuzzyDL assertions. */
#include "formats/base/writable.h"
#include "formats/fuzzydl/fuzzydl.h"
#include "formats/fuzzydl/knowledge_base.h"

/* The words of fuzzyDL's grammar (parser.jj) that have the form of a name, each between spaces. */
static const char keywords[] =
    " all and b-some binary choquet classical constraints crisp crisp-concept crisp-role"
    " define-concept define-fuzzy-concept define-fuzzy-equivalence define-fuzzy-logic"
    " define-fuzzy-number define-fuzzy-number-range define-fuzzy-similarity define-modifier"
    " define-primitive-concept define-truth-constant disjoint disjoint-union domain"
    " equivalent-concepts f+ f- f/ free functional g-and g-implies g-or implies implies-role"
    " instance inverse inverse-functional kd-implies l-and l-implies l-or la left-shoulder linear"
    " linear-modifier lla lua lukasiewicz modified not or owa q-owa q-sugeno range reflexive"
    " related right-shoulder self show-abstract-fillers show-abstract-fillers-for show-concepts"
    " show-concrete-fillers show-concrete-fillers-for show-concrete-instance-for show-instances"
    " show-language show-variables sigma-count some sugeno symmetric tla transitive trapezoidal"
    " triangular triangular-modifier tua ua w-max w-min w-sum w-sum-zero z-implies zadeh ";

/* Letter case counts, as it does for fuzzyDL. */
static bool is_keyword(fbisim_text name) {
    char word[32] = " ";
    if (name.length + 2 > sizeof word) return false;
    memcpy(word + 1, name.bytes, name.length);
    word[name.length + 1] = ' ';
    return memmem(keywords, sizeof keywords - 1, word, name.length + 2) != NULL;
}

/* Whether the name, which has a letter, is a number such as 1e3, or is one up to a #. */
static bool is_like_number(fbisim_text name) {
    size_t at = strspn(name.bytes, "-.0123456789");
    if (at == 0 || name.bytes[at] == '#') return name.bytes[at] == '#';
    return kit_lower(name.bytes[at]) == 'e' &&
           at + 1 + strspn(name.bytes + at + 1, "+-0123456789") == name.length &&
           kit_is_digit(name.bytes[name.length - 1]);
}

/* fuzzyDL's token IDENTIFIER. Its grammar takes no quoted name, so there is no other way. */
static bool is_writable(fbisim_text name) {
    bool letter = false;
    for (size_t i = 0; i < name.length; i++) {
        char c = kit_lower(name.bytes[i]);
        if ((c >= 'a' && c <= 'z') || strchr("_<$", c))
            letter = true;
        else if (!kit_is_digit(c) && !strchr("'-@.:/#", c) && !(letter && strchr("+>", c)))
            return false;
    }
    return letter && !is_like_number(name) && !is_keyword(name);
}

/* fuzzyDL can declare only three logics, and rejects a file that names another. */
static void put_logic(kit_output *output) {
    const char *logic = fuzzydl_declared_logic(output);
    if (!logic) return;
    bool known = kit_is_one_of(kit_string(logic), "lukasiewicz zadeh classical");
    if (!known)
        kit_note(output->kit, 0, "fuzzyDL has no logic \"%s\", so its declaration is a comment",
                 logic);
    kit_put(output, known ? "(define-fuzzy-logic " : "% (define-fuzzy-logic ");
    kit_put(output, logic);
    kit_put(output, ")\n");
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
                "the individual \"%s\" as a second name for \"%s\" ({--features='O'} "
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
    static const char rule[] =
        "a name is no number and no keyword of fuzzyDL, and has an ASCII letter, "
        "and otherwise only digits and _'/.:#+><@$-";
    if (!check_individuals(output) ||
        !kit_check_names(output, FBISIM_VERTICES, is_writable, rule) ||
        !kit_check_names(output, FBISIM_LABELS, is_writable, rule) ||
        !kit_check_names(output, FBISIM_EDGE_LABELS, is_writable, rule))
        return false;
    put_logic(output);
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
