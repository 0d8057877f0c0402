/* Reading and writing mata's explicit automata. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

#define NFA "@NFA-explicit\n"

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

static void refuses_by_line(void) {
    static const read_case cases[] = {
        CASE("@NFA-bits\nq0 a1 & !a2 q1\n", NULL, "in:1: mata's @NFA-bits automata are not read"),
        CASE("@AFA-explicit\nq0 a q1\n", NULL, "@AFA-explicit automata are not read"),
        CASE("@NFT-explicit\nq0 a q1\n", NULL, "@NFT-explicit automata are not read"),
        CASE("p a q\n", NULL, "in:1: expected @NFA-explicit", "input-format=mata"),
        CASE(NFA "p a q\n" NFA, NULL, "in:3: a second automaton"),
        CASE(NFA "p a q\np a\n", NULL, "in:3: expected a transition"),
        CASE(NFA "p a|b q\n", NULL, "in:2: expected a transition"),
        CASE(NFA "p a q 0.5\n", NULL, "in:2: expected a transition"),
        CASE(NFA "p \"a q\n", NULL, "in:2: a quote is not closed"),
        CASE(NFA "%Epsilon e\np e q\n", NULL, "in:2: %Epsilon is not read"),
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
        CASE("p,q,0.5\n", NULL, "the degree 0.5"),
        CASE("p,!q\n", NULL, "the name \"!q\""),
        CASE("&,p->q\n", NULL, "the name \"&\""),
    };
    CHECK_WRITING("automaton", "mata", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(reads_sets_and_transitions), TEST(refuses_by_line),
                                      TEST(writes_what_it_can_hold)};
    return RUN_SUITE(tests, argc, argv);
}
