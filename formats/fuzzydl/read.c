/* Reads the assertions of a fuzzyDL knowledge base. */
#include "formats/base/number.h"
#include "formats/base/sink.h"
#include "formats/fuzzydl/features.h"
#include "formats/fuzzydl/fuzzydl.h"
#include "formats/fuzzydl/knowledge_base.h"

/* What is skipped: the first four kinds of statement, and these. */
enum { COMPOUND = FUZZYDL_ASSERTION, VARIABLE, UNUSED_VALUE, SKIPPED_KINDS };

static const char *const skipped_words[SKIPPED_KINDS][2] = {
    [FUZZYDL_AXIOM] = {"axiom", "axioms"},
    [FUZZYDL_QUERY] = {"query", "queries"},
    [FUZZYDL_DECLARATION] = {"declaration", "declarations"},
    [FUZZYDL_UNKNOWN] = {"unknown statement", "unknown statements"},
    [COMPOUND] = {"assertion of a compound concept", "assertions of compound concepts"},
    [VARIABLE] = {"assertion whose degree is a variable", "assertions whose degrees are variables"},
    [UNUSED_VALUE] = {"unused value of a feature", "unused values of features"},
};

typedef struct assertion {
    enum { OF_CONCEPT, OF_ROLE, OF_VALUE } kind;
    uint32_t subject, name, object; /* `name` is the concept, the role or the feature */
    uint32_t constant;              /* that stands for the degree */
    double value;
    uint64_t line;
} assertion;

typedef struct constant {
    bool defined;
    double value;
} constant;

typedef struct base_reader {
    kit_context *kit;
    fuzzydl_statement statement;
    fuzzydl_features features;
    KIT_ARRAY(constant) constants;
    KIT_ARRAY(assertion) waiting; /* for a constant, which may be defined later */
    uint32_t individuals;
    uint64_t skipped[SKIPPED_KINDS];
} base_reader;

static fbisim_text token(const base_reader *reader, size_t index) {
    return fuzzydl_token(&reader->statement, index);
}

static uint32_t name_at(const base_reader *reader, uint32_t list, size_t index) {
    return kit_name(reader->kit, list, token(reader, index), reader->statement.line);
}

static uint32_t individual_at(base_reader *reader, size_t index) {
    uint32_t vertex = name_at(reader, FBISIM_VERTICES, index);
    if (vertex == reader->individuals) {
        reader->individuals++;
        uint32_t set = name_at(reader, FBISIM_INDIVIDUALS, index);
        kit_add_numbered_member(reader->kit, (fbisim_member){FBISIM_INDIVIDUALS, set, vertex, 1},
                                reader->statement.line);
    }
    return vertex;
}

static uint32_t constant_at(base_reader *reader, size_t index) {
    uint32_t number = name_at(reader, FUZZYDL_CONSTANT_NAMES, index);
    if (number == reader->constants.count &&
        !KIT_PUSH(reader->kit, &reader->constants, (constant){0}))
        return FBISIM_NONE;
    return number;
}

static bool apply(base_reader *reader, const assertion *fact, double degree) {
    kit_context *kit = reader->kit;
    if (degree < 0 || degree > 1)
        return kit_fail(kit, fact->line, "the degree %s is not between 0 and 1",
                        kit_show_number(kit, degree).text);
    if (fact->kind == OF_ROLE)
        return kit_add_numbered_edge(
            kit, (fbisim_edge){fact->subject, fact->name, fact->object, degree}, false, fact->line);
    if (fact->kind == OF_CONCEPT)
        return kit_add_numbered_member(
            kit, (fbisim_member){FBISIM_LABELS, fact->name, fact->subject, degree}, fact->line);
    /* A feature is crisp, so any degree above 0 gives it the value. */
    return degree == 0 ||
           fuzzydl_add_value(&reader->features, fact->name, fact->subject, fact->value);
}

/* Whether the tokens from `index` on, of which there are several, are like "1 - x" or "(2 * x)". */
static bool is_expression(const base_reader *reader, size_t index) {
    for (; index < reader->statement.shape.count; index++) {
        fbisim_text word = token(reader, index);
        if (kit_is(word, "-") || memchr(word.bytes, '+', word.length) ||
            memchr(word.bytes, '*', word.length))
            return true;
    }
    return false;
}

/* The degree is whatever stands from `index` on. */
static bool assert_with_degree(base_reader *reader, assertion fact, size_t index) {
    kit_context *kit = reader->kit;
    size_t count = reader->statement.shape.count - index;
    fbisim_text word = token(reader, index);
    double degree = 1;
    fact.line = reader->statement.line;
    if (!kit_ok(kit)) return false;
    if (count == 0 || (count == 1 && kit_number(kit, word, &degree)))
        return apply(reader, &fact, degree);
    if (is_expression(reader, index)) {
        reader->skipped[VARIABLE]++;
        return true;
    }
    if (count > 1 || word.length == 0 || kit_is_digit(word.bytes[0]) ||
        strchr(".-,", word.bytes[0]) || kit_is_one_of(word, "nan inf infinity"))
        return kit_fail(kit, fact.line,
                        "expected one degree, such as 0.8, and then the closing bracket, from "
                        "\"%s\" on",
                        kit_show(word).text);
    fact.constant = constant_at(reader, index);
    return kit_ok(kit) && KIT_PUSH(kit, &reader->waiting, fact);
}

static bool read_related(base_reader *reader) {
    if (!fuzzydl_has_shape(&reader->statement, 0, "wwww"))
        return kit_fail(reader->kit, reader->statement.line,
                        "expected (related INDIVIDUAL INDIVIDUAL ROLE), and perhaps a degree");
    double number = 0;
    if (reader->statement.shape.count == 4 && kit_number(reader->kit, token(reader, 3), &number))
        return kit_fail(reader->kit, reader->statement.line,
                        "the role is missing: expected (related INDIVIDUAL INDIVIDUAL ROLE %s)",
                        kit_show(token(reader, 3)).text);
    assertion fact = {.kind = OF_ROLE, .subject = individual_at(reader, 1)};
    fact.object = individual_at(reader, 2);
    fact.name = name_at(reader, FBISIM_EDGE_LABELS, 3);
    return assert_with_degree(reader, fact, 4);
}

/* The tokens are: instance INDIVIDUAL ( OPERATOR NAME ARGUMENT ) DEGREE, unless it is compound. */
static bool read_restriction(base_reader *reader, assertion fact) {
    enum { OPERATOR = 3, NAME, ARGUMENT, DEGREE = 7 };
    bool simple = fuzzydl_has_shape(&reader->statement, 2, "(www)");
    if (simple && kit_is_word(token(reader, OPERATOR), "b-some")) {
        fact.kind = OF_ROLE;
        fact.name = name_at(reader, FBISIM_EDGE_LABELS, NAME);
        fact.object = individual_at(reader, ARGUMENT);
        return assert_with_degree(reader, fact, DEGREE);
    }
    bool is_value = kit_is(token(reader, OPERATOR), "=");
    if (simple && is_value && kit_number(reader->kit, token(reader, ARGUMENT), &fact.value)) {
        fact.kind = OF_VALUE;
        fact.name =
            fuzzydl_feature_number(&reader->features, token(reader, NAME), reader->statement.line);
        return assert_with_degree(reader, fact, DEGREE);
    }
    reader->skipped[is_value ? UNUSED_VALUE : COMPOUND]++;
    return kit_ok(reader->kit);
}

static bool read_instance(base_reader *reader) {
    bool named = fuzzydl_has_shape(&reader->statement, 0, "www");
    double number = 0;
    if (named ? kit_number(reader->kit, token(reader, 2), &number)
              : !fuzzydl_has_shape(&reader->statement, 0, "ww("))
        return kit_fail(reader->kit, reader->statement.line,
                        "expected (instance INDIVIDUAL CONCEPT), and perhaps a degree");
    assertion fact = {.kind = OF_CONCEPT, .subject = individual_at(reader, 1)};
    if (!named) return read_restriction(reader, fact);
    fbisim_text concept = token(reader, 2);
    reader->skipped[COMPOUND] += kit_is_word(concept, "*bottom*");
    if (kit_is_one_of(concept, "*top* *bottom*")) return kit_ok(reader->kit);
    fact.name = name_at(reader, FBISIM_LABELS, 2);
    return assert_with_degree(reader, fact, 3);
}

static bool define_constant(base_reader *reader) {
    kit_context *kit = reader->kit;
    uint64_t line = reader->statement.line;
    double value = 0;
    if (reader->statement.shape.count != 3 || !kit_number(kit, token(reader, 2), &value))
        return kit_fail(kit, line, "expected (define-truth-constant NAME NUMBER)");
    uint32_t number = constant_at(reader, 1);
    if (number == FBISIM_NONE) return false;
    constant *known = &reader->constants.items[number];
    if (known->defined && known->value != value)
        return kit_fail(kit, line, "\"%s\" already has another definition",
                        kit_show(token(reader, 1)).text);
    *known = (constant){true, value};
    return true;
}

static bool read_statement(base_reader *reader) {
    kit_context *kit = reader->kit;
    const fuzzydl_statement *statement = &reader->statement;
    fbisim_text keyword = token(reader, 0);
    if (!fuzzydl_has_shape(statement, 0, "w"))
        return kit_fail(kit, statement->line, "a statement starts with a word, such as instance");
    if (!fuzzydl_find_uses(&reader->features, statement)) return false;
    if (kit_is_word(keyword, "instance")) return read_instance(reader);
    if (kit_is_word(keyword, "related")) return read_related(reader);
    if (kit_is_word(keyword, "define-truth-constant")) return define_constant(reader);
    if (kit_is_word(keyword, "define-fuzzy-logic"))
        return fuzzydl_declare_logic(kit, token(reader, 1), statement->line);
    bool known = false;
    if (kit_is_word(keyword, "define-fuzzy-concept") &&
        !fuzzydl_define_shape(&reader->features, statement, &known))
        return false;
    if (known) return true;
    fuzzydl_kind kind = fuzzydl_kind_of(keyword);
    if (reader->skipped[kind]++ == 0 && kind == FUZZYDL_UNKNOWN)
        kit_note(kit, statement->line, "\"%s\" is no keyword of fuzzyDL", kit_show(keyword).text);
    return true;
}

static bool apply_waiting(base_reader *reader) {
    for (size_t i = 0; i < reader->waiting.count; i++) {
        const assertion *fact = &reader->waiting.items[i];
        constant degree = reader->constants.items[fact->constant];
        reader->skipped[VARIABLE] += !degree.defined;
        if (degree.defined && !apply(reader, fact, degree.value)) return false;
    }
    return true;
}

bool kit_fuzzydl_read(kit_context *kit, kit_text *text) {
    base_reader reader = {.kit = kit, .statement.kit = kit, .features.kit = kit};
    while (kit_ok(kit) && fuzzydl_next_statement(&reader.statement, text))
        read_statement(&reader);
    if (kit_ok(kit) && reader.individuals == 0)
        kit_fail(kit, 0,
                 "no individual is asserted: a model needs (instance ...) or (related ...)");
    if (kit_ok(kit) && apply_waiting(&reader) &&
        fuzzydl_count_axioms(kit, reader.skipped[FUZZYDL_AXIOM] + reader.skipped[COMPOUND]) &&
        fuzzydl_label_values(&reader.features, &reader.skipped[UNUSED_VALUE]))
        fuzzydl_note_skipped(kit, reader.skipped, skipped_words, SKIPPED_KINDS, "");
    fuzzydl_statement_free(&reader.statement);
    fuzzydl_features_free(&reader.features);
    kit_release(kit, reader.constants.items);
    kit_release(kit, reader.waiting.items);
    return kit_ok(kit);
}
