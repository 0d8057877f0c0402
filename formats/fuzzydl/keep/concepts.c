/* Tells the knowledge base what a concept of fuzzyDL can read. */
#include "formats/base/number.h"
#include "formats/fuzzydl/keep/keeper.h"

static const struct {
    const char *words;
    axiom_part part;
    bool has_property, holds_lists;
} operators[] = {
    {"and", .part = PART_AND},
    {"g-and", .part = PART_LEAST},
    {"l-and", .part = PART_STRONG_AND},
    {"or g-or l-or", .part = PART_OR},
    {"not", .part = PART_NOT},
    {"some", PART_SOME, .has_property = true},
    {"all", PART_ALL, .has_property = true},
    {"b-some", PART_HAS_INDIVIDUAL, .has_property = true},
    {"self", PART_SELF, .has_property = true},
    {"= <= >=", PART_COMPARISON, .has_property = true},
    {"ua la tua tla lua lla", PART_APPROXIMATION, .has_property = true},
    {"implies g-implies l-implies kd-implies z-implies w-sum w-sum-zero w-max w-min q-owa",
     .part = PART_ARITHMETIC},
    {"owa choquet sugeno q-sugeno", PART_ARITHMETIC, .holds_lists = true},
};

uint32_t fuzzydl_marked_term(fuzzydl_keeper *keeper, const char *mark, size_t index) {
    keeper->text.count = 0;
    kit_append(keeper->kit, &keeper->text, kit_string(mark));
    kit_append(keeper->kit, &keeper->text, fuzzydl_word(keeper, index));
    return knowledge_term_of(keeper->base, kit_bytes_text(&keeper->text));
}

static bool holds_any(fbisim_text word, const char *characters) {
    for (size_t i = 0; i < word.length; i++)
        if (strchr(characters, word.bytes[i])) return true;
    return false;
}

/* A weight, a threshold as in [>= 0.5], or a modifier. */
static bool computes(fuzzydl_keeper *keeper, size_t head) {
    fbisim_text word = fuzzydl_word(keeper, head);
    double weight = 0;
    return kit_number(keeper->kit, word, &weight) || kit_starts_with_word(word, "[") ||
           knowledge_has(keeper->base, fuzzydl_marked_term(keeper, MODIFIER_MARK, head),
                         KNOWN_SCHEMA);
}

/* `head` follows an opening bracket. Gives the index of the first operand. */
static size_t open_bracket(fuzzydl_keeper *keeper, size_t head, open_concept outer) {
    knowledge_base *base = keeper->base;
    open_concept own = {.sides = outer.sides, .holds_values = outer.holds_values};
    size_t found = 0;
    if (outer.holds_lists || outer.holds_values) {
        (void)KIT_PUSH(keeper->kit, &keeper->open, own);
        return head;
    }
    while (found < KIT_COUNT(operators) &&
           !kit_is_one_of(fuzzydl_word(keeper, head), operators[found].words))
        found++;
    if (found == KIT_COUNT(operators) ||
        (operators[found].has_property && !fuzzydl_is_word(keeper, head + 1))) {
        if (!computes(keeper, head)) axiom_is_unknown(base);
        own.sides = axiom_has(base, PART_ARITHMETIC, own.sides);
    } else if (operators[found].has_property) {
        uint32_t property = fuzzydl_term(keeper, head + 1);
        own.holds_values = operators[found].part == PART_COMPARISON;
        if (own.holds_values) knowledge_mark(base, property, KNOWN_DATA);
        own.sides = axiom_has_property(base, operators[found].part, own.sides, property, false);
        if (operators[found].part == PART_HAS_INDIVIDUAL && fuzzydl_is_word(keeper, head + 2) &&
            base->place.file == 0)
            knowledge_mark(base, fuzzydl_term(keeper, head + 2), KNOWN_INDIVIDUAL);
        head += 2;
    } else {
        own.holds_lists = operators[found].holds_lists;
        own.sides = axiom_has(base, operators[found].part, own.sides);
        head++;
    }
    (void)KIT_PUSH(keeper->kit, &keeper->open, own);
    return head;
}

/* In a comparison a word may be a string, another feature, a fuzzy number, a variable, or several
 * of those joined by operators. */
static void read_value(fuzzydl_keeper *keeper, size_t index) {
    fbisim_text word = fuzzydl_word(keeper, index);
    double number = 0;
    if (kit_number(keeper->kit, word, &number)) return;
    axiom_is_not_horn(keeper->base, "a comparison with something other than a number");
    knowledge_mark(keeper->base, fuzzydl_term(keeper, index), KNOWN_VALUES_READ);
    keeper->base->reads_all |= word.length > 1 && holds_any(word, "+*");
}

size_t fuzzydl_read_concept(fuzzydl_keeper *keeper, size_t index, unsigned sides) {
    const kit_bytes *shape = &keeper->statement.shape;
    keeper->open.count = 0;
    while (index < shape->count && kit_ok(keeper->kit)) {
        size_t depth = keeper->open.count;
        open_concept outer = depth ? keeper->open.items[depth - 1] : (open_concept){.sides = sides};
        char kind = shape->items[index++];
        if (kind == '(')
            index = open_bracket(keeper, index, outer);
        else if (kind == ')')
            keeper->open.count -= depth > 0;
        else if (outer.holds_values)
            read_value(keeper, index - 1);
        else if (holds_any(fuzzydl_word(keeper, index - 1), "{}"))
            axiom_is_unknown(keeper->base);
        else
            axiom_names(keeper->base, fuzzydl_term(keeper, index - 1), 0);
        if (keeper->open.count == 0) break;
    }
    return index;
}

bool fuzzydl_read_degree(fuzzydl_keeper *keeper, size_t index, double *degree) {
    knowledge_base *base = keeper->base;
    size_t count = keeper->statement.shape.count;
    *degree = 1;
    if (index >= count) return true;
    fbisim_text word = fuzzydl_word(keeper, index);
    if (index + 1 == count && !kit_number(keeper->kit, word, degree)) {
        uint32_t constant = fuzzydl_marked_term(keeper, CONSTANT_MARK, index);
        word = knowledge_text(base, base->terms.items[constant].detail);
    }
    if (index + 1 == count && kit_number(keeper->kit, word, degree))
        return (*degree >= 0 && *degree <= 1) ||
               kit_fail(keeper->kit, base->place.line, "the degree %s is not between 0 and 1",
                        kit_show(word).text);
    *degree = 1;
    axiom_is_not_horn(base, "a variable as a degree");
    return false;
}
