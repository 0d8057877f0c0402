/* Reading and writing .ba files. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

static void reads_states_and_transitions(void) {
    static const read_case cases[] = {
        CASE("[1]\na,[0]->[1]\n[0]", "[0]-a>[1] final([0]) @initial([1])", ""),
        CASE("a,p->q\nb,q->p\n", "p-a>q q-b>p final(p) final(q) @initial(p)", "every state"),
        CASE("p\nq\n a , p -> q \n\nq\nr\n", "p-a>q final(q) final(r) @initial(p) @initial(q)",
             "in:2: the 2 states before the first transition were all read as initial"),
        CASE("a,p->q\nq\nb,q->r\nr\nc,r->p\n", "p-a>q q-b>r r-c>p final(q) final(r) @initial(p)",
             ""),
        CASE("% by a tool\n# too\n#,p->q\nq\n", "p-#>q final(q) @initial(p)", ""),
        CASE("0,[0|0 1][2,3]->[a->b]\n[a->b]\n",
             "[0|0 1][2,3]-0>[a->b] final([a->b]) @initial([0|0 1][2,3])", ""),
        CASE("{p,q}\na,{p,q}->(1,2)\n(1,2)\n", "{p,q}-a>(1,2) final((1,2)) @initial({p,q})", ""),
        CASE("(,p->q\n),q->p\nq\n", "p-(>q q-)>p final(q) @initial(p)", ""),
        CASE("a,p->q\n%,q->p\nq\n", "p-a>q final(q) @initial(p)", "in:2: skipped a comment"),
        CASE("[0]\n[1]\n", "final([1]) @initial([0])", "", "input-format=ba"),
    };
    CHECK_READING("automaton", cases);
}

static void refuses_by_line(void) {
    static const read_case cases[] = {
        CASE("a,[0]->[1]\na,[1]->[2", NULL, "in:2: \"a,[1]->[2\" has a bracket"),
        CASE("a,[0]->[1]\na,[1]", NULL, "in:2: \"a,[1]\" is neither"),
        CASE("a,p->q\np->q\n", NULL, "in:2: "),
        CASE("a,p->q\na,p->\n", NULL, "in:2: "),
        CASE("a,p->q\n,p->q\n", NULL, "in:2: \",p->q\" is neither"),
        CASE("a,p->q\na,->q\n", NULL, "in:2: \"a,->q\" is neither"),
        CASE("a,p->q\na,p->q,0.5\n", NULL, "in:2: "),
        CASE("a,p->q\na,p->q->r\n", NULL, "in:2: "),
    };
    CHECK_READING("automaton", cases);
    static const read_case elsewhere[] = {CASE("a,[0]->[1]\n", NULL, "automaton")};
    CHECK_READING("flts", elsewhere);
}

static void writes_what_it_can_hold(void) {
    static const read_case cases[] = {
        CASE("a,[0]->[1 2]\n", "[0]\na,[0]->[1 2]\n[0]\n[1 2]\n", ""),
        CASE("p\nq\na,p->q\nq\n", "p\nq\na,p->q\nq\n", "several initial states"),
        CASE("p,q,0.5\n", NULL, "the degree 0.5", NULL, "id,initial,final\np,1,1\n"),
        CASE("p,q\n", NULL, "the degree 0.5", NULL, "id,initial,final\np,1,0.5\n"),
        CASE("p,q\n", NULL, "without a final state", NULL, "id,initial\np,1\n"),
        CASE("p,q\n", NULL, "without an initial state", NULL, "id,final\np,1\n"),
        CASE("p,q\n", NULL, "the state \"r\"", NULL, "id,initial,final\np,1,1\nr,0,0\n"),
        CASE("p,q\n", NULL, "the label \"red\"", NULL, "id,initial,final,red\np,1,1,1\n"),
        CASE("from;to\np;q,r\n", NULL, "the name \"q,r\"", NULL, "id,initial,final\np,1,1\n"),
        CASE("from;to\np;%q\n", NULL, "the name \"%q\"", NULL, "id,initial,final\np,1,1\n"),
    };
    CHECK_WRITING("automaton", "ba", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(reads_states_and_transitions), TEST(refuses_by_line),
                                      TEST(writes_what_it_can_hold)};
    return RUN_SUITE(tests, argc, argv);
}
