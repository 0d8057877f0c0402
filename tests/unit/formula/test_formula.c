/* The syntax of formulas, their messages and their limits. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/formula/formula.h"
#include "tests/support/sample.h"
#include "tests/support/suite.h"

enum { NOTE_BYTES = 4096 };

static const char model_text[] =
    "{\"states\": [\"u\", \"v\"], \"initial\": {\"u\": 0.9, \"v\": 0.1},"
    " \"labels\": {\"p\": {\"u\": 0.3, \"v\": 0.8}, \"q\": {\"u\": 0.6}, \"and\": {\"u\": 0.1},"
    "   \"has-part\": {\"u\": 0.2}, \"Zoë\": {\"u\": 0.4}, \"a\\\"\\n😀€\": {\"u\": 0.5},"
    "   \"label\": {\"u\": 0.7}},"
    " \"transitions\": [[\"u\", \"r\", \"v\", 0.7], [\"u\", \"0\", \"u\", 0.25],"
    "   [\"u\", \"in\", \"v\"]]}";

static fbisim_model *read_model(void) {
    return sample_read("flts", NULL, NULL, model_text);
}

static void formulas_have_their_values(void) {
    static const struct {
        const char *formula;
        double u, v;
    } cases[] = {
        {".5", 0.5, 0.5},
        {"25e-2 or 0.01e+1", 0.25, 0.25},
        {"p->q", 1, 0},
        {"q->p", 0.3, 1},
        {"p<->q", 0.3, 0},
        {"not q", 0, 1},
        {"not q and p", 0, 0.8},
        {"q or p and 0", 0.6, 0},
        {"q or 0 -> p", 0.3, 1},
        {"0 -> 0 -> 0", 1, 1},
        {"0 <-> 0 -> 1", 0, 0},
        {"<r>p", 0.7, 0},
        {"[r]0.5", 0.5, 1},
        {"some r p and q", 0.6, 0},
        {"<r^->p", 0, 0.3},
        {"all r^- q", 1, 0.6},
        {"<*>p", 0.8, 0.8},
        {"[*]p", 0.3, 0.3},
        {"self 0", 0.25, 0},
        {"self r^-", 0, 0},
        {"<0>1 and <in>1", 0.25, 0},
        {"<r^->initial", 0, 0.7},
        {"entry:initial", 0.9, 0.1},
        {"label:initial", 0, 0},
        {"label", 0.7, 0},
        {"\"and\"", 0.1, 0},
        {"has-part", 0.2, 0},
        {"Zoë and \"Zo\\u00EB\" and \"Zo\\xc3\\xab\"", 0.4, 0},
        {"\"a\\\"\\n\\ud83d\\ude00\\u20ac\"", 0.5, 0},
        {"let p = q in p", 0.6, 0},
        {"let p = q in \"p\"", 0.3, 0.8},
        {"(let p = 0 in p) or p", 0.3, 0.8},
        {"let f = p in (let f = not f in f) or f", 0.3, 0.8},
        {"let f = let g = <r>p in g and g in f or f", 0.7, 0},
        {"not let f = q in f or p", 0, 0},
        {"p & q or 0.1", 0.3, 0.1},
        {"delta (0.8 -> p)", 0, 1},
        {"Δ<in>1 and Δ 1", 1, 0},
        {"delta not q", 0, 1},
        {"atleast 1 r p", 0.7, 0},
        {"atleast 1 r^- p", 0, 0.3},
        {"atleast 2 r 1 or atleast 1 absent 1 or atleast 3 * 1", 0, 0},
        {"atleast 2 * p", 0.3, 0.3},
        {"let delta = p in let atleast = q in delta and atleast or delta", 0.3, 0.8},
        {"let Δ = p in (Δ) <-> Δ", 1, 1},
        {"let delta = p in delta delta", 0, 0},
        {"\xEF\xBB\xBF p\r\n\tand q\n", 0.3, 0},
    };
    fbisim_model *model = read_model();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fbisim_error error;
        double values[2];
        sample_succeed(fbisim_evaluate(model, cases[i].formula, NULL, NULL, values, &error),
                       &error);
        if (values[0] != cases[i].u || values[1] != cases[i].v) {
            fail_test(cases[i].formula, __FILE__, __LINE__);
        }
    }
    fbisim_model_free(model);
}

/* At u, p is 0.3 and q is 0.6, and an edge of 0.7 leads to v, where p is 0.8 and q is 0. */
static void each_logic_has_its_connectives(void) {
    static const struct {
        const char *formula;
        double values[4]; /* at u, in Gödel, Łukasiewicz, product and Zadeh logic */
    } cases[] = {
        {"not p", {0, 0.7, 0, 0.7}},
        {"q -> p", {0.3, 0.7, 0.5, 0.4}},
        {"p -> q", {1, 1, 1, 0.7}},
        {"p <-> q", {0.3, 0.7, 0.5, 0.4}},
        {"q & q", {0.6, 0.2, 0.36, 0.6}},
        {"q and q & q", {0.6, 0.2, 0.36, 0.6}},
        {"p and q or 0.1", {0.3, 0.3, 0.3, 0.3}},
        {"<r>p", {0.7, 0.5, 0.56, 0.7}},
        {"[r]q", {0, 0.3, 0, 0.3}},
        {"[r]0.35", {0.35, 0.65, 0.5, 0.35}},
        {"atleast 1 r p", {0.7, 0.7, 0.7, 0.7}},
        /* Each is wrong in plain binary arithmetic. */
        {"delta (not 0.7 -> p)", {1, 1, 1, 0}},
        {"delta (0.1 & 0.1 -> 0.01)", {0, 1, 1, 0}},
        {"delta (0.30000000000000004 -> p)", {0, 0, 0, 0}},
    };
    fbisim_model *model = read_model();
    fbisim_options *options = sample_options(FBISIM_NONE);
    fbisim_error error;
    double values[2];
    for (uint32_t logic = FBISIM_GODEL; logic <= FBISIM_ZADEH; logic++) {
        fbisim_options_set_logic(options, logic);
        for (size_t i = 0; i < COUNT_OF(cases); i++) {
            sample_succeed(fbisim_evaluate(model, cases[i].formula, NULL, options, values, &error),
                           &error);
            if (values[0] != cases[i].values[logic])
                fail_test(cases[i].formula, __FILE__, __LINE__);
        }
        double at_entry = 0;
        CU_ASSERT(!fbisim_evaluate_at_sets(model, FBISIM_ENTRIES, (double[]){0.6, 1}, options,
                                           &at_entry, &error));
        CU_ASSERT(at_entry == ((double[]){0.6, 0.5, 0.54, 0.6})[logic]);
    }
    fbisim_options_set_logic(options, FBISIM_ZADEH + 1);
    CU_ASSERT(fbisim_evaluate(model, "p", NULL, options, values, &error) == FBISIM_BAD_ARGUMENT);
    CU_ASSERT(fbisim_evaluate_at_sets(model, FBISIM_ENTRIES, values, options, values, &error) ==
              FBISIM_BAD_ARGUMENT);
    fbisim_options_free(options);
    fbisim_model_free(model);
}

/* The values have no room for the two fuzzy sets, and <*> does not see them. */
static void a_transition_to_a_fuzzy_set_takes_two_modalities(void) {
    static const struct {
        const char *formula;
        double value;
    } cases[] = {{"<a><in>p", 0.5}, {"[a]<in>p", 0}, {"<a>[in]not p", 1}, {"atleast 2 a 1", 1},
                 {"<*><in>1", 0},   {"[*]q", 0.2},   {"atleast 4 * 1", 0}};
    fbisim_model *model =
        sample_read("nfts", NULL, NULL,
                    "{\"states\": [\"s\", \"t\", \"u\"], \"labels\": {\"p\": [\"t\"],"
                    " \"q\": {\"s\": 0.2, \"t\": 1, \"u\": 1}}, \"transitions\":"
                    " [[\"s\", \"a\", {\"t\": 0.5, \"u\": 0.8}], [\"s\", \"a\", {\"u\": 0.6}]]}");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fbisim_error error;
        double values[4] = {0, 0, 0, -1};
        sample_succeed(fbisim_evaluate(model, cases[i].formula, NULL, NULL, values, &error),
                       &error);
        CU_ASSERT(values[0] == cases[i].value && values[3] == -1);
    }
    fbisim_model_free(model);
}

static void an_error_points_at_its_column(void) {
    static const char *const cases[][2] = {
        {"", "f:1:1: expected a formula, but the text ends"},
        {"p and \n\n", "f:1:6: expected a formula, but the text ends"},
        {"p q",
         "f:1:3: expected 'and', 'or', '&', '->', '<->' or the formula's end, but found 'q'"},
        {"p\r\nand\r  Zoë )", "f:3:7: this ')' has no '('"},
        {"p and (q or (p)", "f:1:7: this '(' is never closed"},
        {"(let f = p)", "f:1:2: this 'let' has no 'in'"},
        {"let f = (p in f", "f:1:9: this '(' is never closed"},
        {"p in q", "f:1:3: this 'in' has no 'let'"},
        {"let not = p in q", "f:1:5: expected a name to define"},
        {"let f p", "f:1:7: expected '='"},
        {"p <-> q <-> p", "f:1:9: '<->' is not associative"},
        {"<r p", "f:1:4: expected '>'"},
        {"[r> p", "f:1:3: expected ']'"},
        {"<>p", "f:1:2: expected an edge label"},
        {"{ann", "f:1:5: expected '}'"},
        {"entry:(", "f:1:7: expected a name"},
        {"p and or", "f:1:7: expected a formula (quote a label that is also a keyword)"},
        {"1.5", "f:1:1: expected a constant in [0, 1]"},
        {"2nd", "(quote a label that starts with a digit), but found '2nd'"},
        {"-0.5", "f:1:1: unexpected '-'; a constant lies in [0, 1]"},
        {"p | q", "f:1:3: unexpected '|'; the connectives are"},
        {"p && q", "f:1:4: expected a formula, but found '&'"},
        {"atleast 0 r p", "f:1:9: expected a whole number from 1"},
        {"atleast 1.5 r p", "f:1:9: expected a whole number from 1"},
        {"atleast 4294967296 r p", "f:1:9: expected a whole number from 1"},
        {"atleast 2 (p)", "f:1:11: expected an edge label"},
        {"delta |", "f:1:7: unexpected '|'"},
        {"\xE2\x88\x83r p", "; write not, and, or"},
        {"\xC2\xACp", "; write not, and, or"},
        {"(p) ∧ q", "f:1:5: unexpected '∧'"},
        {"let \x1b", "f:1:5: unexpected '\\u001b'"},
        {"\xC3(", "f:1:1: unexpected '\\xc3'"},
        {"p or \"q", "f:1:6: this quote is never closed"},
        {"\"a\\q\"", "f:1:3: not a valid escape"},
        {"\"\\", "f:1:2: not a valid escape"},
        {"\"\\u0000\"", "f:1:2: not a valid escape"},
        {"\"\\x0", "f:1:2: not a valid escape"},
        {"\"\\ud83d\"", "f:1:2: not a valid escape"},
        {"p aééééééééééééééééééééééééééééééééééé", "found 'aééééééééééééééééééééééééééééé'"},
    };
    fbisim_model *model = read_model();
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        fbisim_error error = {0};
        double values[2];
        CU_ASSERT(fbisim_evaluate(model, cases[i][0], "f", NULL, values, &error) ==
                  FBISIM_BAD_INPUT);
        ASSERT_CONTAINS(error.message, cases[i][1]);
    }
    fbisim_model_free(model);
}

static void keep_note(void *context, const char *message) {
    sample_append(context, NOTE_BYTES, "%s\n", message);
}

static double evaluate_with_notes(const char *formula, char notes[NOTE_BYTES]) {
    fbisim_model *model = sample_read(
        "falc", NULL, NULL,
        "{\"individuals\": {\"ann\": \"u\"}, \"roles\": {\"knows\": [[\"u\", \"u\"]]}}");
    fbisim_options *options = sample_options(FBISIM_NONE);
    notes[0] = '\0';
    fbisim_options_on_note(options, keep_note, notes);
    fbisim_error error;
    double value = -1;
    sample_succeed(fbisim_evaluate(model, formula, NULL, options, &value, &error), &error);
    fbisim_options_free(options);
    fbisim_model_free(model);
    return value;
}

static void a_missing_name_is_0_with_one_note(void) {
    char notes[NOTE_BYTES];
    CU_ASSERT(evaluate_with_notes("P or <P>1 or P or {P} or self P", notes) == 0);
    CU_ASSERT_STRING_EQUAL(notes,
                           "formula:1:1: the model has no label 'P', so it counts as 0\n"
                           "formula:1:7: the model has no edge label 'P', so it counts as 0\n"
                           "formula:1:20: the model has no individual 'P', so it counts as 0\n");
    CU_ASSERT(evaluate_with_notes("ann or knows", notes) == 0);
    ASSERT_CONTAINS(notes, "for the individual, put its name in { }");
    ASSERT_CONTAINS(notes, "for the edge label, put it in < >");
    CU_ASSERT(evaluate_with_notes("Δann", notes) == 0);
    ASSERT_CONTAINS(notes, "put a space and a formula after Δ");
    CU_ASSERT(evaluate_with_notes("some knows {ann}", notes) == 1);
    CU_ASSERT_STRING_EQUAL(notes, "");

    char many[NOTE_BYTES] = "";
    for (int i = 1; i <= 100; i++)
        sample_append(many, sizeof many, "[r%d]", i);
    sample_append(many, sizeof many, "0");
    CU_ASSERT(evaluate_with_notes(many, notes) == 1);
    ASSERT_CONTAINS(notes, "'r20'");
    ASSERT_CONTAINS(notes, "lacks more names");
    CU_ASSERT(strstr(notes, "'r21'") == NULL);
}

static void a_set_takes_its_best_member(void) {
    fbisim_model *model = read_model();
    fbisim_error error;
    double result = -1;
    CU_ASSERT(!fbisim_evaluate_sets(model, FBISIM_ENTRIES, (double[]){0.3, 1}, &result, &error));
    CU_ASSERT(result == 0.3);
    CU_ASSERT(!fbisim_evaluate_sets(model, FBISIM_ENTRIES, (double[]){0, 1}, &result, &error));
    CU_ASSERT(result == 0.1);
    double values[2] = {0, 0};
    CU_ASSERT(fbisim_evaluate_sets(model, FBISIM_INDIVIDUALS, values, NULL, &error) == FBISIM_OK);
    CU_ASSERT(fbisim_evaluate_sets(model, FBISIM_ENTRIES, values, NULL, &error) ==
              FBISIM_BAD_ARGUMENT);
    CU_ASSERT(fbisim_evaluate_sets(model, FBISIM_VERTICES, values, &result, &error) ==
              FBISIM_BAD_ARGUMENT);
    CU_ASSERT(fbisim_evaluate(model, NULL, NULL, NULL, values, &error) == FBISIM_BAD_ARGUMENT);
    fbisim_model_free(model);
}

static void size_is_limited_and_nesting_is_not(void) {
    enum { NESTING = 1000000 };
    fbisim_model *model = read_model();
    char *text = calloc((size_t)FORMULA_MAX_BYTES + 2, 1);
    REQUIRE(text != NULL);
    memset(text, ' ', FORMULA_MAX_BYTES);
    memset(text, '(', NESTING);
    text[NESTING] = 'p';
    memset(text + NESTING + 1, ')', NESTING);
    fbisim_error error = {0};
    double values[2] = {0, 0};
    CU_ASSERT(fbisim_evaluate(model, text, "f", NULL, values, &error) == FBISIM_OK);
    CU_ASSERT(values[0] == 0.3);
    text[FORMULA_MAX_BYTES] = ' ';
    CU_ASSERT(fbisim_evaluate(model, text, "f", NULL, values, &error) == FBISIM_TOO_LARGE);
    ASSERT_CONTAINS(error.message, "f: a formula may take at most 64 MiB");
    free(text);
    fbisim_model_free(model);
}

static int cancel_within_a_phase(void *context, const char *phase, double done) {
    (void)context;
    (void)phase;
    return done > 0;
}

/* Taken from left to right, the 500 conjuncts would all be alive at once: 80 MB of values. */
static void few_values_are_alive_at_once(void) {
    enum { PARTS = 500, SIZE = 20000, BYTES = 16 * PARTS };
    fbisim_model *model = sample_read("flts", NULL, NULL, "des (0, 1, 20000)\n(0, a, 1)\n");
    static char text[2 * BYTES];
    static double values[SIZE];
    for (int i = 1; i <= PARTS; i++)
        sample_append(text, sizeof text, "<a>0.%03d and (", 1000 - i);
    sample_append(text, sizeof text, "1");
    for (int i = 1; i <= PARTS; i++)
        sample_append(text, sizeof text, ")");
    fbisim_options *options = sample_options(FBISIM_NONE);
    fbisim_options_set_max_memory(options, 2 << 20);
    fbisim_error error;
    sample_succeed(fbisim_evaluate(model, text, NULL, options, values, &error), &error);
    CU_ASSERT(values[0] == 0.5 && values[1] == 0);
    fbisim_options_on_progress(options, cancel_within_a_phase, NULL);
    CU_ASSERT(fbisim_evaluate(model, text, NULL, options, values, &error) == FBISIM_CANCELLED);
    fbisim_options_free(options);
    fbisim_model_free(model);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(each_logic_has_its_connectives),
        TEST(a_transition_to_a_fuzzy_set_takes_two_modalities),
        TEST(formulas_have_their_values),
        TEST(an_error_points_at_its_column),
        TEST(a_missing_name_is_0_with_one_note),
        TEST(a_set_takes_its_best_member),
        TEST(size_is_limited_and_nesting_is_not),
        TEST(few_values_are_alive_at_once),
    };
    return RUN_SUITE(tests, argc, argv);
}
