/* Tables that could be read in two ways, and the evidence that decides. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

static void tells_cells_from_their_surroundings(void) {
    static const read_case cases[] = {
        CASE("a,b,0.5 \t\n", "a>b=0.5", "commas"),
        CASE("\ta b\n\tb c\n", "a>b b>c", "spaces"),
        CASE("{p}\tx\t{p,q}\n{p,q}\ty\t{}\n", "{p}-x>{p,q} {p,q}-y>{}"),
        CASE("{},{p}\n", "{}>{p}"),
        CASE("{states: [a]}, x\n", NULL, "double quotes"),
    };
    CHECK_READING("flts", cases);
}

static void tells_weights_from_other_columns(void) {
    static const read_case cases[] = {
        CASE("1,a,3\n2,b,1\n3,a,4\n", "1>a=0.75 2>b=0.25 3>a", "if it holds the targets",
             "scale=max"),
        CASE("1,r,2,1289241911\n", "1>r", "if it holds the targets", "scale=max"),
        CASE("a,b,1,2020\nb,c,0,2021\n", "a>b [c]", "time (not used)"),
        CASE("a,b,1,0\nb,c,0,5\n", NULL, "decimal mark"),
        CASE("a,b,1\nb,c,NA\n", NULL, "in:2: the degree \"NA\""),
        CASE("a,b,1\nb,c,inf\n", NULL, "in:2: the degree \"inf\""),
        CASE("a,b,NaN\nb,c,NaN\n", NULL, "in:1: the degree \"NaN\""),
        CASE("a,r,NA\nNA,r,NA\n", "a-r>NA NA-r>NA"),
        CASE("Bo,r,Nan\nNan,r,Nan\n", "Bo-r>Nan Nan-r>Nan"),
    };
    CHECK_READING("flts", cases);
}

static void tells_a_header_from_an_edge(void) {
    static const read_case cases[] = {
        CASE("0,1,2\na,b,0.5\n", "a>b=0.5", "took this row for a header"),
        CASE("0,1\na,b\n", "a>b", "took this row for a header"),
        CASE("0,1\n1,2\n", "0>1 1>2", "no header"),
        CASE("Sender,Receiver\na,b\n", "a>b", "took this row for a header"),
        CASE("origin,destination\na,b\n", "a>b"),
        CASE("state,input,next state\np,x,q\nq,y,p\n", "p-x>q q-y>p"),
        CASE("sender,receiver\nreceiver,log\n", "sender>receiver receiver>log", "no header"),
        CASE("| from | to |\n|:---|---:|\n| a | b |\n", "a>b", "in:2: skipped the rule"),
        CASE("from  to\n----  ----\n", NULL, "no states"),
        CASE("from,to\n-,--\n", "->--", ""),
    };
    CHECK_READING("flts", cases);
}

static void tells_vertices_from_edges(void) {
    static const read_case cases[] = {
        CASE("Id,Label\nann,Ann\nbo,Bo\n", NULL, "in:1: this header is that of a table of states"),
        CASE("Id,Label,X,Y\n1,,0,0\n2,,0,0\n", NULL, "--vertices"),
        CASE("name;age;ID\nAnn;31;1\n", NULL, "--vertices", "header=yes"),
        CASE("id,label\na,b\n", "id>label a>b", "no header", "header=no"),
        CASE("id,label,x,y\n1,r,2,3\n", "2-r>3", "took this row", "columns=-,label,source,target"),
        CASE("id,label,node1,node2\n1,r,a,b\n", "a-r>b"),
        CASE("id,label,sender,receiver\n1,r,a,b\n", "a-r>b"),
        CASE("id,label,from,to\n1,r,a,b\n", "a-r>b"),
    };
    CHECK_READING("flts", cases);
}

static void reads_words_in_a_matrix(void) {
    static const read_case cases[] = {
        CASE(",a,b\na,False,True\nb,FALSE,TRUE\n", "a>b b>b", ""),
        CASE("-,a,b\na,-,0.5\nb,1,-\n", "a>b=0.5 b>a", ""),
        CASE(",X10,X20\n10,0,1\n20,0,0\n", "10>20", "the names of its rows"),
        CASE(",V1,V2\n1,0,1\n2,0,0\n", "V1>V2", "the names of its columns"),
    };
    CHECK_READING("flts", cases);
}

static void takes_numbers_for_the_names_of_columns(void) {
    static const read_case cases[] = {
        CASE("source,target,0\na,b,5\n", "a>b", "did not use the column \"0\""),
        CASE("source,target,2019,2020\na,b,1,0.5\n", "a>b=0.5", NULL,
             "columns=source,target,-,degree"),
        CASE("level_0,level_1,0\na,b,0.5\nb,c,0\n", "a>b=0.5 [c]", "took this row for a header"),
        CASE("source,target,1\ntarget,b,1\n", "source>target target>b", "no header"),
        CASE("source,target,1\n", "source>target", "no header"),
        CASE(",node1,node2,weight\n0,1,2,0.5\n1,2,3,0.2\n2,3,1,0.9\n", "1>2=0.5 2>3=0.2 3>1=0.9"),
        CASE(",ego,alter\n0,5,6\n1,6,7\n", "5>6 6>7"),
    };
    CHECK_READING("flts", cases);
}

static void minds_what_other_programs_do_to_names(void) {
    static const read_case cases[] = {
        CASE("Ann Lee Bo Ek {'weight': 0.5}\n", NULL, "in:1: 4 cells stand before"),
        CASE("(0, 0),(0, 1),{}\n", NULL, "the names seem to hold commas"),
        CASE("Ann Lee\tBo Ek\t{'weight': 0.5}\n", "Ann Lee>Bo Ek=0.5"),
        CASE("from,to\n1,2.0\n2,1.0\n", "1>2.0 2>1.0", "in:2: some ids are whole numbers"),
        CASE("from,to\n1.0,2.0\n", "1.0>2.0", ""),
        CASE("from,to\na,1.23457E+17\n", "a>1.23457E+17", "in:2: \"1.23457E+17\" looks like"),
        CASE("from,to\na,E+1\n", "a>E+1", ""),
        CASE("\"from\" \"to\"\n\"1\" \"Bob \\\"B\\\" Lee\" \"b\"\n", "Bob \"B\" Lee>b"),
        CASE("from,to\n\"say \\\"a,b\\\"\",\"C:\\\"\n", "say \"a,b\">C:\\", ""),
        CASE("from\tto\n\"a \\\"b\\\"\"@en\tc\n", "\"a \\\"b\\\"\"@en>c", ""),
    };
    CHECK_READING("flts", cases);
}

static void names_formats_that_pass_for_tables(void) {
    static const read_case cases[] = {
        CASE("1 Ann\n2 Bob\n#\n1 2\n", NULL, "TGF"),
        CASE("1 2\n2 3\n#\n3 1\n", "1>2 2>3 3>1"),
        CASE("# a\nb 0.5\nc 0.2\n# b\nc 1\n", NULL, "LGL"),
        CASE("# 1\n1 2\n# 2\n2 3\n", "1>2 2>3"),
        CASE("%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 1\n", NULL,
             "use --adapter social"),
        CASE("<?xml version=\"1.0\"?>\n<gexf>\n", NULL, "GEXF network file, which the kripke"),
        CASE("<?xml version=\"1.0\"?>\n<rdf:RDF>\n", NULL, "use --adapter falc"),
        CASE("<!DOCTYPE Ontology []>\n<Ontology>\n", NULL, "use --adapter falc"),
        CASE("<?xml version=\"1.0\"?>\n<svg/>\n", NULL, "XML of an unknown kind"),
        CASE("# a\n@prefix : <urn:x> .\n", NULL, "use --adapter falc"),
        CASE("<a> <r> <b> .\n", NULL, "use --adapter falc"),
        CASE("<a> <r> <b> .\n", "<a>-<r>><b>", "", "columns=source,label,target,-"),
        CASE("@prefix @base\n", "@prefix>@base"),
        CASE("// learned\ndigraph g {\na -> b\n}\n", NULL, "use --adapter automaton or flts"),
        CASE("@NFA-explicit\n%Initial p\np a q\n", NULL, "use --adapter automaton"),
        CASE("Ops a:1 x:0\n\nAutomaton A\nStates p q\n", NULL, "Timbuk"),
        CASE("Ops Sales\nSales Ops\n", "Ops>Sales Sales>Ops"),
        CASE("0 1 a x 0.5\n1 2 b y\n2\n", NULL, "OpenFst"),
        CASE("0\t1\ta\n1\t0.5\n", NULL, "OpenFst"),
        CASE("0 1 0.5\n1\n", NULL, "in:2: this row has 1 cell"),
        CASE("2 3\n0 0 0.5\n0 1 0.5\n1 1 1\n", NULL, "PRISM"),
        CASE("# Transitions\n2 2 2\n0 0 1 1 go\n1 0 1 1\n", NULL, "PRISM"),
        CASE("<?xml version=\"1.0\"?><structure><type>fa</type>", NULL, "JFLAP"),
        CASE("b(2) Bool \"F\" \"T\"\n---\n0\n1\n---\n1 2 \"on\"\n", NULL, "FSM"),
    };
    CHECK_READING("kripke", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(tells_cells_from_their_surroundings),
        TEST(tells_weights_from_other_columns),
        TEST(tells_a_header_from_an_edge),
        TEST(tells_vertices_from_edges),
        TEST(reads_words_in_a_matrix),
        TEST(takes_numbers_for_the_names_of_columns),
        TEST(minds_what_other_programs_do_to_names),
        TEST(names_formats_that_pass_for_tables),
    };
    return RUN_SUITE(tests, argc, argv);
}
