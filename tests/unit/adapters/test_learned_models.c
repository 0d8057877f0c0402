/* What the nodes and edges of a DOT file mean. test_dot.py holds the language against Graphviz. */
#include <stdio.h>

#include "tests/support/read_case.h"
#include "tests/support/suite.h"

#define STARTED(body) "digraph { __start0 -> p\n" body "}"
#define OWN(body) "digraph { comment=\"fbisim model\"\n" body "}"

static void reads_initial_and_final_states(void) {
    static const read_case cases[] = {
        CASE(STARTED("p [label=0] q [label=1 shape=doublecircle] p -> q [label=\"a/x,y\"]"),
             "p-a/x,y>q final(q) @initial(p)", ""),
        CASE(STARTED("__start1 -> q; q [peripheries=2]; p -> q"),
             "p>q final(q) @initial(p) @initial(q)", ""),
        CASE("digraph { p -> q }", "p>q", "no state is initial"),
        CASE("digraph { i [shape=point] i -> p -> q }", "p>q @initial(p)", "\"i\" is drawn as no"),
        CASE("digraph { \"\" [shape=none] \"\" -> p }", "@initial(p)", "marks an initial one"),
        CASE("digraph { I [style=invis] I -> p }", "@initial(p)", "marks an initial one"),
        CASE("digraph { i [shape=point] i -> p [label=a] }", "i-a>p"),
        CASE("digraph { node [shape=plain] p -> q }", "p>q"),
        CASE(STARTED("p -> q [style=invis]"), "@initial(p) [q]", ""),
    };
    CHECK_READING("automaton", cases);
    CHECK_READING("flts", cases);
}

static void reads_moore_outputs(void) {
    static const read_case cases[] = {
        CASE(STARTED("p [label=\"p|x|y\" shape=record] q"), "output=x|y(p) @initial(p) [q]", ""),
        CASE(STARTED("p [label=\"{ p | x }\"] q [label=\"{q|y}\"]"),
             "output=x(p) output=y(q) @initial(p)", ""),
        CASE(STARTED("p [label=\"0 / x\"] q [label=\"1 / x\"]"),
             "output=x(p) output=x(q) @initial(p)", ""),
        CASE(STARTED("p [label=\"a/b\"] q [label=\"a|b\"]"), "@initial(p) [q]", ""),
        CASE(STARTED("p, q [label=x]"), "output=x(p) output=x(q) @initial(p)", "--captions ignore"),
        CASE(STARTED("p, q [label=x]"), "@initial(p) [q]", "", "captions=ignore"),
        CASE(STARTED("p [label=x] q [label=y]"), "output=x(p) output=y(q) @initial(p)", "",
             "captions=outputs"),
        CASE("digraph { p, q [label=0] c0___start0 -> p c1___start0 -> q }",
             "@initial(p) @initial(q)", ""),
        CASE(STARTED("p, q [label=\"\\N\"]"), "@initial(p) [q]", ""),
    };
    CHECK_READING("flts", cases);
}

static void says_when_a_label_may_mean_more(void) {
    static const read_case cases[] = {
        CASE(STARTED("p -> p [label=\"a,b\"]"), "p-a,b>p @initial(p)", "it is one symbol"),
        CASE(STARTED("p -> p [label=\"f(a,b)\"]"), "p-f(a,b)>p @initial(p)", ""),
        CASE(STARTED("p -> p [label=\"a:0.5\"]"), "p-a:0.5>p @initial(p)", "--degrees labels"),
        CASE(STARTED("p -> p [label=<a<br/>x>]"), "p-a<br/>x>p @initial(p)",
             "in:2: labels in HTML"),
        CASE("strict " STARTED("p -> p [label=a]\np -> p [label=b]"), "p-b>p @initial(p)",
             "in:3: as in Graphviz, this edge replaces the one on line 2"),
    };
    CHECK_READING("flts", cases);
}

static void reads_its_own_files(void) {
    static const read_case cases[] = {
        CASE("digraph model {\n  rankdir=LR;\n  node [fontname=\"Helvetica\"];\n"
             "  edge [fontname=\"Helvetica\"];\n  v0 [label=\"p\\nbusy: 0.5\"];\n"
             "  e0 [shape=plaintext, label=\"initial\"];\n  e0 -> v0 [style=dashed, label=\"\"];\n"
             "  v0 -> v0 [label=\"a: 0.25\"];\n}\n",
             "p-a>p=0.25 busy(p)=0.5 @initial(p)", ""),
        CASE(OWN("v0 [label=p] v0 -> v0 [label=\"a: 7\"]"), "p-a: 7>p", ""),
        CASE(OWN("v0 [label=p]\nv1 [label=p]"), NULL, "in:3: two nodes are called \"p\""),
        CASE(OWN("s0 [shape=point]"), NULL, "in:2: this point stands for a fuzzy set"),
        CASE(OWN("e0 [shape=plaintext]\nv0 -> e0"), NULL, "in:3: the file is marked as fbisim's"),
    };
    CHECK_READING("flts", cases);
}

static void refuses_by_line(void) {
    static const read_case cases[] = {
        CASE("graph { p -- q }", NULL, "in:1: this is an undirected graph"),
        CASE(STARTED("p -- q"), NULL, "in:2: expected a statement or \"}\", not \"--\""),
        CASE(STARTED("p -> __start0"), NULL, "in:2: this edge leads to \"__start0\""),
        CASE(STARTED("p -> q [dir=back]"), NULL, "in:2: with dir=back"),
        CASE(STARTED("p -> 1a"), NULL, "in:2: this 1a is neither a name nor a number"),
        CASE(STARTED("p [label=\"a\n\n"), NULL, "in:2: this \" is never closed"),
        CASE(STARTED("/* a\n\n"), NULL, "in:2: this /* is never closed"),
        CASE(STARTED("p [label=\"a\" + b]"), NULL, "in:2: expected a string after"),
        CASE(STARTED("p [final]"), NULL, "in:2: expected \"=\""),
        CASE(STARTED("p -> node"), NULL, "in:2: expected a node"),
        CASE(STARTED("node p"), NULL, "in:2: expected \"[\""),
        CASE(STARTED("subgraph s { q } p -> subgraph s {}"), NULL, "in:2: a subgraph at the end"),
        CASE(STARTED("") "\ndigraph {}", NULL, "in:3: expected the end of the file"),
        CASE("digraph {\np -> q\n", NULL, "it is cut short"),
        CASE("digraph {}", NULL, "no states"),
        CASE("p -> q", NULL, "expected \"digraph\"", "input-format=dot"),
    };
    CHECK_READING("flts", cases);
}

static void reads_labels_as_they_are_drawn(void) {
    static const read_case cases[] = {
        CASE(STARTED("p -> q [xlabel=a] p -> r [label=\"\" xlabel=b]"), "p-a>q p-b>r @initial(p)",
             ""),
        CASE(STARTED("p -> q [label=a xlabel=b]"), "p-a>q @initial(p)", "an edge's xlabel"),
        CASE(STARTED("p -> q [taillabel=a]"), "p>q @initial(p)", "taillabel"),
        CASE(STARTED("p -> q [label=a headlabel=\"0.5\"]"), "p-a>q @initial(p)", "headlabel"),
        CASE(STARTED("p [label=x xlabel=y]"), "@initial(p)", "a node's xlabel"),
        CASE(STARTED("p -> q [label=\"&epsilon;&#949;&amp;&rarr;&x;\"]"),
             "p-εε&→&x;>q @initial(p)"),
        CASE(STARTED("node [shape=record] p [shape=record label=\"<a> p|<b> on\"] "
                     "q [label=\"{<c>q|<d>on}\"] r [label=\"r|&lt;d&gt;\"] s [label=\"s|a<b\"]"),
             "output=on(p) output=on(q) output=<d>(r) output=a<b(s) @initial(p)", ""),
        CASE(STARTED("p [label=\"p|<b>\"]"), "output=<b>(p) @initial(p)"),
    };
    CHECK_READING("automaton", cases);
}

static void reads_degrees_only_when_told(void) {
    static const read_case cases[] = {
        CASE(STARTED("p -> q [label=\"a/0.5\"]"), "p-a/0.5>q @initial(p)", "--degrees labels"),
        CASE(STARTED("p -> q [label=\"a:b/2.5\"]"), "p-a:b/2.5>q @initial(p)", "--degrees labels"),
        CASE(STARTED("p -> q [label=\"a/0.5\"]"), "p-a/0.5>q @initial(p)", "",
             "degrees=none strict"),
        CASE(STARTED("p -> q [label=\"a/0.5\"]"), NULL, "--strict", "strict"),
        CASE(STARTED("p -> q [label=\"a/1\"]"), "p-a/1>q @initial(p)", ""),
        CASE(STARTED("p -> q [weight=0.5]"), "p>q @initial(p)", "--degrees weights"),
        CASE(STARTED("p -> q [label=a weight=0.5] q -> p"), "p-a>q=0.5 q>p @initial(p)", "",
             "degrees=weights"),
        CASE(STARTED("p -> q [weight=heavy]"), NULL, "in:2: the weight \"heavy\"",
             "degrees=weights"),
        CASE("digraph { __start -> p [label=0.5] }", "@initial(p)", "initial degree"),
        CASE(STARTED("p [label=\"0/3\" shape=doublecircle] q"), "final(p) @initial(p) [q]",
             "a cost"),
        CASE(STARTED("p [label=\"0/0.5\" shape=doublecircle]"),
             "final(p) output=0.5(p) @initial(p)", "read as an output"),
        CASE("digraph { i [shape=point] i -> p [label=0.9] p [label=\"p/0.25\" peripheries=2] }",
             "final(p)=0.25 @initial(p)=0.9", NULL, "degrees=labels"),
    };
    static const char *const labels[][2] = {
        {"a/0.5", "p-a>q=0.5"},
        {"a : 0.5", "p-a>q=0.5"},
        {"a|.5", "p-a>q=0.5"},
        {"0, 0.5", "p-0>q=0.5"},
        {"a (0.5)", "p-a>q=0.5"},
        {"0.5", "p>q=0.5"},
        {"1", "p-1>q"},
        {"f(1)", "p-f(1)>q"},
        {"f(x,y)/0.5", "p-f(x,y)>q=0.5"},
        {"a/x", "p-a/x>q"},
        {"a/0.5, b/1", "p-a>q=0.5 p-b>q"},
        {"a/0.5\\nb/0.25\\n", "p-a>q=0.5 p-b>q=0.25"},
        {"a,b/0.5", NULL},
        {"a/0,5", NULL},
        {"0, 1", NULL},
        {"a/0.5, b", NULL},
        {"a/2", NULL},
    };
    CHECK_READING("automaton", cases);
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        char text[100];
        snprintf(text, sizeof text, "digraph { p -> q [label=\"%s\"] }", labels[i][0]);
        read_cases("automaton", &(read_case){text, labels[i][1], NULL, "degrees=labels"}, 1);
    }
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(reads_initial_and_final_states),
                                      TEST(reads_moore_outputs),
                                      TEST(reads_labels_as_they_are_drawn),
                                      TEST(reads_degrees_only_when_told),
                                      TEST(says_when_a_label_may_mean_more),
                                      TEST(reads_its_own_files),
                                      TEST(refuses_by_line)};
    return RUN_SUITE(tests, argc, argv);
}
