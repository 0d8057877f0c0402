/* Tells the knowledge base what an axiom, a declaration or a query of fuzzyDL can read. */
#include "formats/base/number.h"
#include "formats/fuzzydl/keep/keeper.h"

/* A letter for each operand, of which the last repeats:
 *   l r b   a concept on the left, on the right, on both sides
 *   p       a property in `part`
 *   s v     a property that includes the previous one, or is its inverse
 *   g       the range of the previous property
 *   d       a degree, to the end
 *   q       the individual that is asked about, which may be renamed
 *   i       an individual that is pinned
 *   n       any name: it is pinned if an individual, and counts if a property
 *   x       a part of an expression over variables
 *   -       nothing that can read an individual */
static const struct {
    const char *words, *operands;
    axiom_part part;
    const char *choice; /* why it is not Horn, or NULL */
    bool lists;         /* its answer names every individual in a concept */
} statements[] = {
    {"define-concept equivalent-concepts", .operands = "b"},
    {"define-primitive-concept", .operands = "lr"},
    {"implies g-implies l-implies kd-implies z-implies", .operands = "lrd"},
    {"disjoint", .operands = "l"},
    {"disjoint-union", "b", .choice = "a disjoint union"},
    {"domain", "pr", .part = PART_DOMAIN},
    {"range", "pg", .part = PART_DOMAIN},
    {"functional", "p", .part = PART_FUNCTIONAL},
    {"inverse-functional", "p", .part = PART_INVERSE_FUNCTIONAL},
    {"reflexive crisp-role", "p", .part = PART_MENTION},
    {"symmetric define-fuzzy-similarity", "p", .part = PART_SYMMETRIC},
    {"define-fuzzy-equivalence", "p", .part = PART_APPROXIMATION},
    {"transitive", "p", .part = PART_COMPOSED},
    {"implies-role", "psd", .part = PART_MENTION},
    {"inverse", "pv", .part = PART_MENTION},
    {"crisp-concept define-fuzzy-concept define-fuzzy-number define-fuzzy-number-range "
     "define-modifier define-truth-constant define-fuzzy-logic sat? bnp? show-language",
     .operands = "-"},
    {"min-instance?", .operands = "ql"},
    {"all-instances?", "l", .lists = true},
    {"min-related?", "iip", .part = PART_TESTED},
    {"max-instance?", "qb", .choice = "a query for a greatest degree"},
    {"max-related?", "iip", PART_TESTED, .choice = "a query for a greatest degree"},
    {"min-sat? max-sat?", "bq", .choice = "a query of satisfiability"},
    {"min-subs? min-g-subs? min-l-subs? min-kd-subs? max-subs? max-g-subs? max-l-subs? "
     "max-kd-subs?",
     "b", .choice = "a query of subsumption"},
    {"defuzzify-lom? defuzzify-mom? defuzzify-som?", "bqp", PART_TESTED,
     .choice = "a query for a value"},
    {"constraints binary free min-var? max-var? show-variables", "x", .choice = "variables"},
    {"show-instances", "b", .choice = "a request to show one solution", .lists = true},
    {"show-concepts show-concrete-fillers-for show-concrete-instance-for show-abstract-fillers-for",
     "n", .choice = "a request to show one solution"},
    {"show-concrete-fillers show-abstract-fillers", "n", .choice = "a request to show one solution",
     .lists = true},
};

/* A range such as "*real* 0 20" becomes one term. Every feature is functional. */
static size_t read_range(fuzzydl_keeper *keeper, size_t index, uint32_t property) {
    knowledge_base *base = keeper->base;
    if (!kit_is_one_of(fuzzydl_word(keeper, index), "*real* *integer* *string* *boolean*")) {
        axiom_gives_range(base, property, 0);
        return fuzzydl_read_concept(keeper, index, ON_RIGHT);
    }
    for (keeper->text.count = 0; index < keeper->statement.shape.count; index++) {
        kit_append(keeper->kit, &keeper->text, fuzzydl_word(keeper, index));
        kit_append(keeper->kit, &keeper->text, KIT_TEXT("\n"));
    }
    axiom_gives_range(base, property, knowledge_term_of(base, kit_bytes_text(&keeper->text)));
    knowledge_mark(base, property, KNOWN_DATA | KNOWN_FEW_TARGETS);
    return index;
}

static void read_definition(fuzzydl_keeper *keeper, fbisim_text keyword) {
    knowledge_base *base = keeper->base;
    if (kit_is_word(keyword, "define-modifier"))
        knowledge_mark(base, fuzzydl_marked_term(keeper, MODIFIER_MARK, 1), KNOWN_SCHEMA);
    if (kit_is_word(keyword, "define-fuzzy-logic"))
        *(kit_is_one_of(fuzzydl_word(keeper, 1), "zadeh classical")
              ? &keeper->declares_weak_logic
              : &keeper->declares_strong_logic) = true;
    if (kit_is_word(keyword, "define-fuzzy-equivalence"))
        knowledge_mark(base, fuzzydl_term(keeper, 1), KNOWN_GAINS_EDGES);
    if (!kit_is_word(keyword, "define-truth-constant")) return;
    uint32_t value = fuzzydl_term(keeper, 2);
    uint32_t constant = fuzzydl_marked_term(keeper, CONSTANT_MARK, 1);
    uint32_t *known = &base->terms.items[constant].detail;
    if (*known && *known != value) axiom_is_unknown(base);
    if (constant) *known = value;
}

/* Reads an operand that is one word, and gives the property that the next may refer to. */
static uint32_t read_name(fuzzydl_keeper *keeper, size_t index, char use, axiom_part part,
                          uint32_t previous) {
    knowledge_base *base = keeper->base;
    fbisim_text word = fuzzydl_word(keeper, index);
    /* The reasoner's own variables have such names as a:C. */
    if (use == 'x' && memchr(word.bytes, ':', word.length)) axiom_is_unknown(base);
    if (use == 'x' || use == '-') return previous;
    if (!fuzzydl_is_word(keeper, index)) axiom_is_unknown(base);
    uint32_t term = fuzzydl_term(keeper, index);
    if (use == 'p') axiom_has_property(base, part, ON_RIGHT, term, false);
    if (use == 'n') axiom_has_property(base, PART_TESTED, ON_RIGHT, term, false);
    if (use == 's' || use == 'v') axiom_includes(base, previous, term, use == 'v');
    if (use == 'v') axiom_includes(base, term, previous, true);
    if (use == 'i') axiom_names(base, term, base->place.file == 0 ? KNOWN_INDIVIDUAL : 0);
    return term;
}

size_t fuzzydl_read_axiom(fuzzydl_keeper *keeper) {
    knowledge_base *base = keeper->base;
    size_t count = keeper->statement.shape.count;
    size_t row = 0;
    while (row < KIT_COUNT(statements) &&
           !kit_is_one_of(fuzzydl_word(keeper, 0), statements[row].words))
        row++;
    if (row == KIT_COUNT(statements)) {
        axiom_is_unknown(base);
        return 0;
    }
    if (statements[row].choice) axiom_is_not_horn(base, statements[row].choice);
    if (statements[row].lists && !keeper->listing_line && base->place.file == 0)
        keeper->listing_line = base->place.line;
    read_definition(keeper, fuzzydl_word(keeper, 0));
    size_t asked = 0;
    uint32_t previous = 0;
    const char *use = statements[row].operands;
    for (size_t index = 1; index < count && kit_ok(keeper->kit); use += use[1] != '\0') {
        double degree = 1;
        unsigned sides = (strchr("lb", *use) ? ON_LEFT : 0) | (strchr("rb", *use) ? ON_RIGHT : 0);
        if (sides) {
            index = fuzzydl_read_concept(keeper, index, sides);
        } else if (*use == 'g') {
            index = read_range(keeper, index, previous);
        } else if (*use == 'd') {
            fuzzydl_read_degree(keeper, index, &degree);
            index = count;
        } else if (*use == 'q' && !asked && fuzzydl_is_word(keeper, index)) {
            asked = index++;
        } else {
            previous = read_name(keeper, index++, (char)(*use == 'q' ? 'i' : *use),
                                 statements[row].part, previous);
        }
    }
    return asked;
}
