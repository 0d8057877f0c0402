/* Reading tables of edges. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

static void finds_the_separator(void) {
    static const read_case cases[] = {
        CASE("source,target,weight\na,b,0.5\n", "a>b=0.5", ""),
        CASE("Source;Target;Weight\nZoë;b;0,5", "Zoë>b=0.5", ""),
        CASE("from\tto\tvalue\na x\tb, y\t.5\n", "a x>b, y=0.5", ""),
        CASE("src | dst | score\n a | b | 5e-1 \n", "a>b=0.5", ""),
        CASE("from   to  weight\n  a   b\t0.5  \n", "a>b=0.5", ""),
        CASE("a;b;0,5\nb;c;0,25\n", "a>b=0.5 b>c=0.25", "semicolons"),
        CASE("a b 0,5\nb c 1\nc a 0,25\n", "a>b=0.5 b>c c>a=0.25", "spaces"),
        CASE("Ann Lee,Bo Ek\nBo Ek,Cy Ho\n", "Ann Lee>Bo Ek Bo Ek>Cy Ho", "commas"),
        CASE("Lee, A|Ek, B\nEk, B|Ho, C\n", "Lee, A>Ek, B Ek, B>Ho, C", "bars"),
        CASE("0|0,0|1\n0|1,x|1\n", "0|0>0|1 0|1>x|1", "commas"),
        CASE("1\t2 0.5\n2\t3 1\n", "1>2=0.5 2>3"),
        CASE("a\t\tb\nlonger\tc\n", "a>b longer>c"),
        CASE("sep=:\nsource:target\na,1:b;2\n", "a,1>b;2", ""),
        CASE("a;x,b\nb;y,c\n", "a;x>b b;y>c", NULL, "input-format=csv"),
    };
    CHECK_READING("flts", cases);
}

static void reads_quotes_and_comments(void) {
    static const read_case cases[] = {
        CASE("\"source\",\"target\"\n\"a,\"\"x\"\"\" , \" b\"\n", "a,\"x\"> b", ""),
        CASE("source,target\n\"a\n# b\",c\nc,d,e\n", NULL, "in:4: this row has 3 cells"),
        CASE("source,target\n\"a\n\nb\",c\n", "a\n\nb>c", ""),
        CASE("from\tto\n\"chat\"@fr\t5\" disk\n", "\"chat\"@fr>5\" disk", ""),
        CASE("source,target\na,b\n\"c,d\ne,f\n", NULL, "in:3: a quote opens"),
        CASE("source,target\n\"a,b\nc\",d\n", "a,b\nc>d", "in:2: a quoted cell runs"),
        CASE("# one\n% two\nsource,target\n\n# three, four\na,b\n,\n", "a>b", ""),
        CASE("source,target\n#tag,b\n\"#tag\",c\n", "#tag>c", "in:2: skipped 1 comment line"),
        CASE("\"a\nb\",c\n\"d\ne\",f\n", "a\nb>c d\ne>f"),
        CASE("5\" disk;b\n3\" disk;c\n", "5\" disk>b 3\" disk>c"),
        CASE("a #tag\nb #tag # twice\n", "a>#tag b>#tag"),
        CASE("a b # the first\nb c#\n", "a>b b>c#"),
        CASE("source,target\n\xc2\xa0x\xc2\xa0,à\n", "x>à", ""),
    };
    CHECK_READING("flts", cases);
}

static void finds_columns_by_header(void) {
    static const read_case cases[] = {
        CASE("CONFIDENCE,Object,Predicate,Subject\n0.5,b,r,a\n", "a-r>b=0.5", ""),
        CASE("head,relation,tail\na,r,b\nb,,c\n", "a-r>b b>c", ""),
        CASE("Source ID,target_id,Edge Weight\na,b,80%\nb,c,7 %\n", "a>b=0.8 b>c=0.07", ""),
        CASE("Source,Target,Type,Id,Weight\ra,b,Undirected,7,0.5\rb,c,directed,8,1\r",
             "a>b=0.5 b>a=0.5 b>c", "did not use the column \"Id\""),
        CASE("Source,Target,Type,Kind,Label\na,b,Directed,kin,x\n", "a-kin>b", "\"Label\""),
        CASE("from,to,type\na,b,kin\n", "a-kin>b", ""),
        CASE("from,to,label,type\na,b,,kin\n", "a-kin>b", ""),
        CASE("from,to,score,weight\na,b,1,0.5\n", "a>b=0.5", "\"score\""),
        CASE("from,to,weight,Weight\na,b,1,0.5\n", NULL, "columns 3 and 4 both name the degree"),
        CASE("from,to,type\na,b,Directed\nb,c,kin\n", NULL, "in:3: the direction \"kin\""),
        CASE("Ties of 2020\n\nsource,target\na,b\n", "a>b", "skipped a title"),
        CASE("Ties, by year\n\nsource,target\na,b\n", "a>b", "skipped a title"),
        CASE("Ties, by year\nSaved, in May\n\nsource,target\na,b\n", "a>b", "a title of 2 lines"),
        CASE("Ties, 2020;;\n;;\nsource;target;weight\na;b;1\n", "a>b", "skipped a title"),
        CASE(",source,,target,\n,a,,b,\n,b,,c\n", "a>b b>c", ""),
        CASE("# source target weight\na b 0.5\n", "a>b=0.5", ""),
        CASE("#,source,target\n1,a,b\n", "a>b", "did not use the column 1"),
        CASE("# FromNodeId\tToNodeId\n0\t1\n", "0>1", ""),
    };
    CHECK_READING("flts", cases);
}

static void reads_what_scripts_write(void) {
    static const read_case cases[] = {
        CASE(",source,target,weight\n0,5,6,0.5\n1,6,7,1.0\n", "5>6=0.5 6>7", "column 1"),
        CASE(",0,1,2\n0,a,b,0.5\n1,b,c,1.0\n", "a>b=0.5 b>c", "took this row for a header"),
        CASE(",0,1\n0,5,6\n1,6,7\n2,7,5\n", "5>6 6>7 7>5"),
        CASE("\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"b\"\n\"2\",\"b\",\"c\"\n", "a>b b>c"),
        CASE("\"from\" \"to\" \"weight\"\n\"1\" 5 6 0.5\n\"4\" 6 7 1\n", "5>6=0.5 6>7"),
        CASE("from to\n1 a b\n2 b c\n", "a>b b>c"),
        CASE("from to\n1 2 5\n2 3 1\n", NULL, "in:2: this row has 3 cells"),
        CASE("a b {}\nb c {'weight': 0.5, 'note': 'x, y: z', 'type': 'kin'}\n", "a>b b-kin>c=0.5",
             "the attribute \"note\""),
        CASE("a,b,{'at': (1, 2), 'weight': np.float64(0.25)}\n", "a>b=0.25"),
        CASE("% asym posweighted\n% 2 3 3\n1 2 .8 5\n2 3 1 6\n", "1>2=0.8 2>3", "time"),
        CASE("% sym unweighted\n1\t2 \n", "1>2 2>1", "both ways"),
        CASE("% bip unweighted\n1 1\n2 1\n", "L1>R1 L2>R1", "bip"),
        CASE("% asym unweighted\n% 3 3 3\n1 2\n2 3\n", NULL, "declares 3 edges and has 2"),
        CASE("# Undirected graph: x.txt\n1 2\n", "1>2", "--undirected"),
        CASE("# Nodes: 3 Edges: 2\n1 2\n", "1>2", "cut off"),
    };
    CHECK_READING("flts", cases);
}

static void takes_a_header_in_other_words(void) {
    static const read_case cases[] = {
        CASE("actor,friend,calls\na,b,0.5\n", "a>b=0.5", "took this row for a header"),
        CASE("u,v,weight\n1,2,0.5\n", "1>2=0.5"),
        CASE("Node1,Node2\na,b\n", "a>b"),
        CASE("node1,node2\nnode3,node4\n", "node1>node2 node3>node4"),
        CASE("book,Person A,Person B,weight\nx,a,b,0.5\n", "a>b=0.5"),
        CASE("state,symbol,next\np,x,q\n", "p-x>q"),
        CASE("x,y,z,weight\na,b,c,1\n", NULL, "--columns"),
        CASE("boss,aide\na,b\n", "boss>aide a>b", "--header"),
        CASE("boss,aide\na,b\n", "a>b", NULL, "header=yes"),
        CASE("source,target\na,b\n", "source>target a>b", NULL, "header=no"),
    };
    CHECK_READING("flts", cases);
}

static void guesses_without_a_header(void) {
    static const read_case cases[] = {
        CASE("a,b\n", "a>b", "as source, target ("),
        CASE("7,8,\"send\"\n", "7-send>8", "as source, target, label ("),
        CASE("a,b,0.5\n", "a>b=0.5", "as source, target, degree ("),
        CASE("a,r,b\nb,r,c\n", "a-r>b b-r>c", "as source, label, target ("),
        CASE("a,b,r,0.5\nb,c,r,1\n", "a-r>b=0.5 b-r>c"),
        CASE("5\t0\t6\t0.5\n6\t1\t7\t1\n", "5-0>6=0.5 6-1>7"),
        CASE("6,2,4,1289241911.7\n4,3,2,1289241941.5\n2,15,1,1289243140.3\n",
             "6>2 2>15=0.25 4>3=0.5", "source, target, degree, time", "scale=max"),
        CASE("a,r,b\n", NULL, "--columns source,label,target,degree"),
        CASE("0,a,1\n1,b,1\n", "0>a 1>b", "if it holds the targets"),
        CASE("5,6,0,0.5\n6,7,1,0.25\n", NULL, "weights or labels"),
        CASE("a,b,r,s\nb,c,r,s\n", NULL, "fourth column"),
        CASE("a,b,0,5\nb,c,0,25\n", NULL, "decimal mark"),
        CASE("a b 1300000000\n", "a>b", "may hold times", "scale=max"),
        CASE("Ties of May 2020\n\na b\nb c\n", "a>b b>c", "title"),
        CASE("3 2\n1 2 0.5\n2 3 0.5\n", NULL, "in:1: this row has 2 cells"),
        CASE("a,b,c,d,e\n", NULL, "--columns"),
    };
    CHECK_READING("flts", cases);
}

static void obeys_the_columns_option(void) {
    static const read_case cases[] = {
        CASE("0,a,1\n1,b,0\n", "0-a>1 1-b>0", "", "columns=source,label,target"),
        CASE("x,b,0.5,a\n", "a>b=0.5", "", "columns=-,target,weight,source"),
        CASE("from,to,share\na,b,0.5\n", "b>a=0.5", "", "columns=target,source,degree"),
        CASE("a,b,x\n", "a>b", "did not use the column 3", "columns=source,target"),
        CASE("a,,b\n", "a>b", "", "columns=source,-,target"),
        CASE("a,b\n", NULL, "lists 3 columns, but the table has 2", "columns=source,target,-"),
        CASE("a,b\n", NULL, "not \"sauce\"", "columns=sauce,target"),
        CASE("a,b\n", NULL, "the source twice", "columns=source,source"),
        CASE("a,b\n", NULL, "needs a source and a target", "columns=source,label"),
    };
    CHECK_READING("flts", cases);
}

static void keeps_names_as_written(void) {
    static const read_case cases[] = {
        CASE("007,7\n1.0,1\n", "007>7 1.0>1"),
        CASE("source,target\nNA,null\nsource,NA\n", "NA>null source>NA", ""),
        CASE("NA,source\nsource,null\n", "NA>source source>null"),
        CASE("a,b\nsource,target\n", "a>b source>target"),
        CASE("source,target,0.5\na,b,1\n", "source>target=0.5 a>b"),
        CASE("source,target\na,b\nsource,target\n", "a>b source>target", "in:3: this row is like"),
    };
    CHECK_READING("flts", cases);
}

static void refuses_by_line(void) {
    static const read_case cases[] = {
        CASE("a;b\nb;c;d\n", NULL, "in:2: this row has 3 cells"),
        CASE("a;b\nb;c;d\nc;d;e\n", NULL, "cells"),
        CASE("a,b,1\nb,c\n", NULL, "in:2: this row has 2 cells"),
        CASE("from,to,weight\na,b,\n", NULL, "in:2: the degree is empty"),
        CASE("from,to\na,b\nc,\n", NULL, "in:3: the target is empty"),
        CASE("a,b,0.8\nb,c,85\nc,d,0.9\n", NULL, "in:2: the weight 85"),
        CASE("a,b,0.5\nb,c,high\n", NULL, "in:2: the degree \"high\""),
        CASE("a,b,NA\nc,d,0.5\n", NULL, "in:1: the degree \"NA\""),
        CASE("from,to,weight\na,b,inf\n", NULL, "in:2: the degree \"inf\""),
        CASE("from,to,weight\na,b,-1\n", NULL, "--negative"),
        CASE("from,to,weight\n", NULL, "no states"),
        CASE("# nothing\n", NULL, "no rows"),
        CASE("a\nb\n", NULL, "in:1: an edge needs a source and a target"),
        CASE("des (0,1,2)\n(0,a,1)\n", NULL, "flts"),
        CASE("%%MatrixMarket matrix coordinate real general\n2 2 1\n1 2 1\n", NULL,
             "Matrix Market"),
    };
    CHECK_READING("automaton", cases);
}

static void tells_decimals_from_thousands(void) {
    static const read_case cases[] = {
        CASE("from,to,weight\na,b,\"0,5\"\nb,c,\"1,000\"\n", "a>b=0.5 b>c", ""),
        CASE("from,to,weight\na,b,500\nb,c,\"1,000\"\n", NULL, "in:3: \"1,000\" may be"),
        CASE("from;to;weight\na;b;0,5\nb;c;1.000\n", NULL, "in:3: \"1.000\" may be"),
        CASE("from;to;weight\na;b;0.5\nb;c;1.000\n", "a>b=0.5 b>c", ""),
        CASE("from;to;weight\na;b;1,000\n", "a>b", "as decimals"),
        CASE("from,to,weight\na,b,\"0,125\"\n", "a>b=0.125", ""),
        CASE("from,to,weight\na,b,\"125,000\"\n", NULL, "in:2: \"125,000\" may be", "scale=max"),
        CASE("from;to;weight\na;b;12,5%\n", "a>b=0.125", ""),
    };
    CHECK_READING("social", cases);
}

static void writes_tables(void) {
    static const read_case commas[] = {
        CASE("a b 0.1\n", "source,target,label,weight\na,b,edge,0.1\n", ""),
        CASE("{\"transitions\": [[\"#a\", \"x,y\", \" b\\\"\\nc\"]]}",
             "source,target,label,weight\n\"#a\",\" b\"\"\nc\",\"x,y\",1\n", ""),
        CASE("=1+1,-2\n", "source,target,label,weight\n=1+1,-2,edge,1\n", "\"=1+1\" as a formula"),
        CASE("-1,-2\n", "source,target,label,weight\n-1,-2,edge,1\n", ""),
        CASE("a,b,1\nb,c,0\n", NULL, "the state \"c\", which has no transitions"),
        CASE("a,b\n", NULL, "the label \"p\"", NULL, "id,p\na,1\n"),
        CASE("a,b\n", NULL, "the entry point \"initial\"", NULL, "id,initial\na,1\n"),
        CASE("{\"transitions\": [[\"a\\r\", \"x\", \"b\"]]}", NULL, "carriage return"),
    };
    static const read_case tabs[] = {
        CASE("from,to,role\n\"a\tb\",c d,Directed\n",
             "source\ttarget\tlabel\tweight\n\"a\tb\"\tc d\tDirected\t1\n", ""),
    };
    CHECK_WRITING("flts", "csv", commas);
    CHECK_WRITING("flts", "tsv", tabs);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(finds_the_separator),
        TEST(reads_quotes_and_comments),
        TEST(finds_columns_by_header),
        TEST(reads_what_scripts_write),
        TEST(takes_a_header_in_other_words),
        TEST(guesses_without_a_header),
        TEST(obeys_the_columns_option),
        TEST(keeps_names_as_written),
        TEST(refuses_by_line),
        TEST(tells_decimals_from_thousands),
        TEST(writes_tables),
    };
    return RUN_SUITE(tests, argc, argv);
}
