/* Reading and writing fuzzyDL. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

static void reads_assertions(void) {
    static const read_case cases[] = {
        CASE("(instance a C 0.5)(instance a C 0.25)\n(instance b C)", "C(a)=0.5 C(b)", ""),
        CASE("# one\n% two\n( related a\n b R .5 ) # (related b a R)", "a-R>b=0.5", ""),
        CASE("(instance a (b-some R b) 0.5)", "a-R>b=0.5", ""),
        CASE("(INSTANCE \"a\" *top* 1.0)(related b c R 0)", "[a] [b] [c]", ""),
        CASE("(instance a C very)(define-truth-constant very 0.8)", "C(a)=0.8", ""),
        CASE("(instance d'Or _:x1)", "_:x1(d'Or)", ""),
        CASE("(instance a A%note\n)(instance b% 1\nA 0.5%)\n)", "A(a) A(b)=0.5", ""),
        CASE("(instance a A 0.5#x\n)(instance b A 1# x\n)(instance c *top*#x\n)",
             "A(a)=0.5 A(b) [c]", ""),
        CASE("(instance x:y#a 1#A)", "1#A(x:y#a)", ""),
    };
    CHECK_READING("falc", cases);
}

static void counts_what_it_skips(void) {
    static const read_case cases[] = {
        CASE("(instance b D)(min-instance? a C)", "D(b)", "nothing is inferred; skipped 1 query"),
        CASE("(implies A B)(transitive R)(instance a A)(instance b (and A B) 0.5)", "A(a) [b]",
             "2 axioms, 1 assertion of a compound concept"),
        CASE("(instance a A x)(instance a A 1 - x)", "[a]", "2 assertions whose degrees are"),
        CASE("(instance a (= age 3))(instance a (= nick \"x (y\"))", "[a]", "2 unused values"),
        CASE("(instance a A)\n(instanse b A)", "A(a)", "in:2: \"instanse\" is no keyword"),
        CASE("(define-fuzzy-logic zadeh )(instance a A)", "A(a)", ""),
        CASE("(define-fuzzy-logic yager)(instance a A)", "A(a)", "in:1: the logic \"yager\""),
        CASE("(define-fuzzy-concept N modified(very, M))(instance a A)", "A(a)", "1 declaration"),
    };
    CHECK_READING("falc", cases);
}

#define WITH_SHAPE(shape) \
    "(instance a (= f 10))(instance b (= f 12))(instance c (= f 18))(instance d (= f 24))" \
    "(instance e (= f 26))(define-concept C (and D (some f N)))(define-fuzzy-concept N " shape ")"

static void turns_values_into_labels(void) {
    static const read_case cases[] = {
        CASE(WITH_SHAPE("crisp(0, 100, 12, 24)"), "f.N(b) f.N(c) f.N(d) [a] [e]"),
        CASE(WITH_SHAPE("left-shoulder(0, 100, 10, 18)"), "f.N(a) f.N(b)=0.75 [c] [d] [e]"),
        CASE(WITH_SHAPE("right-shoulder(0,100,10,18)"), "f.N(b)=0.25 f.N(c) f.N(d) f.N(e) [a]"),
        CASE(WITH_SHAPE("right-shoulder(0,100,24,24)"), "f.N(d) f.N(e) [a] [b] [c]"),
        CASE(WITH_SHAPE("triangular (0, 100, 10, 18, 26)"),
             "f.N(b)=0.25 f.N(c) f.N(d)=0.25 [a] [e]"),
        CASE(WITH_SHAPE("trapezoidal(0, 100, 10, 14, 22, 30)"),
             "f.N(b)=0.5 f.N(c) f.N(d)=0.75 f.N(e)=0.5 [a]"),
        /* A degree is a lower bound, and a feature is crisp. */
        CASE("(define-fuzzy-concept N crisp(0,9,0,9))(sat? (some f N))"
             "(instance a (= f 1) 0.5)(instance b (= f 1) 0)",
             "f.N(a) [b]"),
        CASE("(define-fuzzy-concept N crisp(0,9,0,9))(instance a (= g 1))(sat? (some f N))", "[a]",
             "1 unused value"),
    };
    CHECK_READING("falc", cases);
}

static void refuses_by_line(void) {
    static const read_case cases[] = {
        CASE("(instance a A)\n(instance b A 1.5)", NULL, "in:2: the degree 1.5"),
        CASE("(instance a A)\n(instance b A 0,5)", NULL, "in:2: expected one degree"),
        CASE("(instance a A)\n(instance b A NaN)", NULL, "in:2: expected one degree"),
        CASE("(instance a A)\n(instance b 0.5)", NULL, "in:2: expected (instance"),
        CASE("(instance a A)\n(related a b)", NULL, "in:2: expected (related"),
        CASE("(instance a A)\n(related a b 0.5)", NULL, "in:2: the role is missing"),
        CASE("(instance a A)\n(implies A\n\nB", NULL, "in:2: the statement that opens here"),
        CASE("(implies A (not B)\n(instance a A))", NULL, "in:1: the statement that opens here"),
        CASE("(instance a A)\n\n)", NULL, "in:3: \")\" is outside"),
        CASE("(instance a \"A)\n", NULL, "in:1: a quote"),
        CASE("(implies A B)", NULL, "no individual"),
        CASE("(define-truth-constant k 1)\n(define-truth-constant k 0)", NULL, "in:2: \"k\""),
        CASE(WITH_SHAPE("triangular(0, 100, 10, 18)"), NULL, "triangular takes 5 numbers"),
        CASE(WITH_SHAPE("crisp(0, 100, 18, 10)"), NULL, "must rise"),
    };
    CHECK_READING("falc", cases);
}

static void writes_what_it_can_hold(void) {
    static const read_case cases[] = {
        CASE("(related a b R 0.5)(instance b C)(instance c *top*)",
             "(instance a *top* 1)\n(instance b *top* 1)\n(instance c *top* 1)\n(instance b C 1)\n"
             "(related a b R 0.5)\n",
             ""),
        CASE("(define-fuzzy-logic Zadeh)(instance All x#e1)",
             "(define-fuzzy-logic zadeh)\n(instance All *top* 1)\n(instance All x#e1 1)\n", ""),
        CASE("(define-fuzzy-logic goedel)(instance 2e *top*)",
             "% (define-fuzzy-logic godel)\n(instance 2e *top* 1)\n", "fuzzyDL has no logic"),
        CASE("(instance all C)", NULL, "the name \"all\""),
        CASE("(related a b domain)", NULL, "the name \"domain\""),
        CASE("(instance a Café)", NULL, "the name \"Café\""),
        CASE("(instance a? C)", NULL, "the name \"a?\""),
        CASE("(instance >a C)", NULL, "the name \">a\""),
        CASE("(instance \"#a\" C)", NULL, "the name \"#a\""),
        CASE("a,b\n", NULL, "an element that no individual names"),
        CASE("{\"individuals\": {\"ann\": \"u\"}}", NULL, "\"ann\" as a second name for \"u\""),
        CASE("(instance \"a b\" C)", NULL, "the name \"a b\""),
        CASE("{\"individuals\": {\"a\": \"a\"}, \"concepts\": {\"1e3\": \"a\"}}", NULL, "\"1e3\""),
    };
    CHECK_WRITING("falc", "fuzzydl", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(reads_assertions), TEST(counts_what_it_skips),
                                      TEST(turns_values_into_labels), TEST(refuses_by_line),
                                      TEST(writes_what_it_can_hold)};
    return RUN_SUITE(tests, argc, argv);
}
