/* Reading and writing mata's automata. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

#define NFA "@NFA-explicit\n"
#define BITS "@NFA-bits\n"

static void reads_sets_and_transitions(void) {
    static const read_case cases[] = {
        CASE(NFA "%Alphabet-auto\n%Initial q0\n%Final q1\nq0 007 q1",
             "q0-007>q1 final(q1) @initial(q0)", ""),
        CASE("# first\n\n@DFA-explicit # kind\np a q#why\n%Initial p\n%Initial q\n%Final\n",
             "p-a>q @initial(p) @initial(q)", ""),
        CASE(NFA "%Final (p|q) | \\\n r\np a & q\nq | r\n",
             "p-a>q q-|>r final(p) final(q) final(r)", ""),
        CASE(NFA "%Final !p & !q\np a q\nq a r\n", "p-a>q q-a>r final(r)", ""),
        CASE(NFA "%Final \\true\np a q\n", "p-a>q final(p) final(q)", ""),
        CASE(NFA "@Alphabet-auto\n%Initial p & \"true\"\n%Final true\n",
             "final(p) final(true) @initial(p) @initial(true)", ""),
        CASE(NFA "%Final \\false\np a q\n", "p-a>q", ""),
        CASE(NFA "%States-enum p q r\n%Alphabet-enum a b\np a q\n", "p-a>q [r]", ""),
        CASE(NFA "\"%p q\" \"#\" \"\\\"\\\\\\x\"\n", "%p q-#>\"\\\\x", ""),
        CASE(NFA "%Name lock\np a q\n", "p-a>q", "in:2: %Name was not used"),
    };
    CHECK_READING("automaton", cases);
}

static void expands_formulas(void) {
    static const read_case cases[] = {
        CASE(BITS "%Initial p\np (a10 & !a9) q\n%Final r\nq a9&a10 & r # why\n",
             "p-!a9&a10>q q-a9&a10>r final(r) @initial(p)", ""),
        CASE(BITS "p a q\nq !b&!a p\n", "p-a&!b>q p-a&b>q q-!a&!b>p", ""),
        CASE(BITS "p !a & b | a & !b q\n", "p-a&!b>q p-!a&b>q", ""),
        CASE(BITS "p !(a | b) & !!\\true q\n", "p-!a&!b>q", ""),
        CASE(BITS "p(a&b&c&d&e&f&!g&h)q\n", "p-a&b&c&d&e&f&!g&h>q", ""),
        CASE(BITS "%Alphabet-enum a b\n\"p 1\" true \"#q\"\np \\false p\n", "p 1-true>#q [p]", ""),
    };
    CHECK_READING("automaton", cases);
}

static void makes_silent_symbols_one(void) {
    static const read_case cases[] = {
        CASE(NFA "%Epsilon e | f\n%Epsilon e\nq0 f q1\nq1 a q0\n",
             NFA "%Alphabet-auto\n%Epsilon e\nq0 e q1\nq1 a q0\n", ""),
        CASE(NFA "q0 e q1\n%Epsilon e\n", NFA "%Alphabet-auto\n%Epsilon e\nq0 e q1\n", ""),
        CASE(BITS "q0 a1 q1\nq1 a2 & !a1 q0\n%Epsilon a2\n",
             BITS "%Alphabet-auto\n%Epsilon (!a1&a2)\nq0 (!a1&a2) q1\nq0 (a1&!a2) q1\n"
                  "q1 (!a1&a2) q0\n",
             ""),
    };
    CHECK_WRITING("automaton", "mata", cases);
}

static void refuses_by_line(void) {
    static const read_case cases[] = {
        CASE("@NFA-intervals\nq0 [a-z] q1\n", NULL, "in:1: mata's @NFA-intervals automata are not"),
        CASE("@AFA-explicit\nq0 a q1\n", NULL, "@AFA-explicit automata are not read"),
        CASE("@NFT-explicit\nq0 a q1\n", NULL, "@NFT-explicit automata are not read"),
        CASE("p a q\n", NULL, "in:1: expected @NFA-explicit", "input-format=mata"),
        CASE(NFA "p a q\n" NFA, NULL, "in:3: a second automaton"),
        CASE(NFA "p a q\np a\n", NULL, "in:3: expected a transition"),
        CASE(NFA "p a|b q\n", NULL, "in:2: expected a transition"),
        CASE(NFA "p a q 0.5\n", NULL, "in:2: expected a transition"),
        CASE(NFA "p \"a q\n", NULL, "in:2: a quote is not closed"),
        CASE(NFA "%Alias x a\np x q\n", NULL, "in:2: %Alias is not read"),
        CASE(NFA "%Epsilon !e\np e q\n", NULL, "in:2: this formula"),
        CASE(NFA "p f q\n%Epsilon e f\n", NULL, "in:3: \"f\" was used above"),
        CASE(BITS "p q\n", NULL, "in:2: expected a transition such as q0 (a1"),
        CASE(BITS "p a & (q | r)\n", NULL, "in:2: expected a transition"),
        CASE(BITS "p a q\np a b q\n", NULL, "in:3: \"a b\" is no formula"),
        CASE(BITS "p (a q\n", NULL, "is no formula"),
        CASE(BITS "p a) q\n", NULL, "is no formula"),
        CASE(BITS "p a | q\n", NULL, "is no formula"),
        CASE(BITS "p () q\n", NULL, "is no formula"),
        CASE(BITS "%Epsilon\np a q\n", NULL, "in:2: \"\" is no formula"),
        CASE(BITS "p a & q & r\nq a p\n", NULL, "in:2: \"q\" is a state"),
        CASE(BITS "p \"a b\" q\n", NULL, "in:2: \"a b\" cannot be a variable"),
        CASE(BITS "x a&b&c&d&e&f&g&h&i&j&k&l&m&n&o&p y\nx a&q y\n", NULL,
             "in:3: \"q\" is one variable too many"),
        CASE(NFA "%Initial !p\n", NULL, "in:2: this formula"),
        CASE(NFA "%Final !p | !q\n", NULL, "in:2: this formula"),
        CASE(NFA "%Final !(p | q)\n", NULL, "in:2: this formula"),
        CASE(NFA "%Final p\n%Final !q\n", NULL, "in:3: this formula"),
        CASE(NFA "%Final !\\true\n", NULL, "in:2: this formula"),
        CASE(NFA, NULL, "no states"),
    };
    CHECK_READING("automaton", cases);
}

static void writes_what_it_can_hold(void) {
    static const read_case cases[] = {
        CASE(NFA "%Initial q0\n%Final q1\nq0 a q1\n",
             NFA "%Alphabet-auto\n%Initial q0\n%Final q1\nq0 a q1\n", ""),
        CASE(NFA "%States-enum q0 q1\nq0 a q0\n",
             NFA "%Alphabet-auto\n%States-enum q0 q1\nq0 a q0\n", ""),
        CASE("a|b,[0 1]->x\"\\\n",
             NFA "%Alphabet-auto\n%States-enum \"[0 1]\" \"x\\\"\\\\\"\n%Initial \"[0 1]\"\n"
                 "%Final \"[0 1]\" \"x\\\"\\\\\"\n\"[0 1]\" \"a|b\" \"x\\\"\\\\\"\n",
             "", "input-format=ba"),
        CASE(BITS "q0 \\true q1\n", BITS "%Alphabet-auto\nq0 (\\true) q1\n", ""),
        CASE(NFA "\"\uFEFFp\" a p\n",
             NFA "%Alphabet-auto\n%States-enum \"\uFEFFp\" p\n\"\uFEFFp\" a p\n", ""),
        CASE("p,q,0.5\n", NULL, "the degree 0.5"),
        CASE("p,!q\n", NULL, "the name \"!q\""),
        CASE("&,p->q\n", NULL, "the name \"&\""),
    };
    CHECK_WRITING("automaton", "mata", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(reads_sets_and_transitions), TEST(expands_formulas),
                                      TEST(makes_silent_symbols_one), TEST(refuses_by_line),
                                      TEST(writes_what_it_can_hold)};
    return RUN_SUITE(tests, argc, argv);
}
