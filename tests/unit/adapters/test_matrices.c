/* Reading matrices. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

static void reads_a_matrix_with_names(void) {
    static const read_case cases[] = {
        CASE(",a,b\na,0,0.5\nb,1,0\n", "a>b=0.5 b>a", ""),
        CASE(";a;b;c\nb;0,5;;NA\nc;;;\na; ;1;0\n", "a>b b>a=0.5 [c]", ""),
        CASE("\"a\" \"b\"\n\"a\" 0 0.5\n\"b\" 1 0\n", "a>b=0.5 b>a", ""),
        CASE("a,b\na,0,0.5\nb,1,0\n", "a>b=0.5 b>a", ""),
        CASE("\ta\tb\na\t\t1\nb\t1\t\n", "a>b b>a", ""),
        CASE("who,a,b\na,0,1\nb,0,0\n", "a>b", ""),
        CASE(",0,1\n0,0,1\n1,0,0\n", "0>1", ""),
        CASE(",source,target\nsource,0,1\ntarget,0,0\n", "source>target", ""),
        CASE("Trust,,,\n,,,\n,,a,b,\n,a,0,1,\n,b,0,0,\n", "a>b", "title"),
        CASE("Trust, by year\n\n,a,b\na,0,1\nb,0,0\n", "a>b", "title"),
        CASE(",a\na,0.5\n", "a>a=0.5", ""),
        CASE("\"\",\"V1\",\"V2\"\n\"1\",0,0.5\n\"2\",1,0\n", "V1>V2=0.5 V2>V1", "square matrix"),
        CASE(",A.Lee,X7\nA Lee,0,1\n7,0,0\n", "A Lee>7", "square matrix"),
        CASE(",A,B\na,0,1\nb,0,0\n", "a>b", "square matrix"),
        CASE(",,a,b\n,0,1,0\na,1,0,0\nb,0,0,0\n", NULL, "column 2 of the matrix has no name"),
        CASE(",x,y\na,1,0\nb,0,0.5\nc,0,0\n", "a>x b>y=0.5 [c]", "two-mode"),
    };
    CHECK_READING("flts", cases);
}

static void reads_a_matrix_without_names_when_told(void) {
    static const char told[] = "input-format=matrix";
    static const read_case cases[] = {
        CASE("0 1 0\n0 0 0.5\n0 0 0\n", "1>2 2>3=0.5", "1 to 3", told),
        CASE("0 1 0\n0 0 0.5\n0 0 0\n", NULL, "--input-format matrix"),
        CASE("0,0.5\n1,0\n", NULL, "--input-format matrix"),
        CASE(",1,\n1,,\n,1,\n", "1>2 2>1 3>2", NULL, told),
        CASE("a,b\n0,1\n0,0\n", "a>b", "", told),
        CASE("who,x,y\na,1,0\n", "a>x [y]", "two-mode", told),
        CASE("0.5\n", "1>1=0.5", NULL, told),
        CASE("0 1\n1 0\n1 1\n1 1\n", NULL, "in:3: the matrix has more rows", told),
        CASE("0 1 0\n1 0 0\n", NULL, "3 columns and 2 rows", told),
    };
    CHECK_READING("flts", cases);
}

static void reads_a_cross_table_when_told(void) {
    static const char told[] = "input-format=matrix";
    static const char shifted[] =
        "\"\",\"2\",\"3\",\"4\"\n\"1\",0.1,0,0\n\"2\",0,0.2,0\n\"3\",0,0,0.3\n";
    static const read_case cases[] = {
        CASE(shifted, NULL, "in:2: no column is called \"1\""),
        CASE(shifted, "2>3=0.2 3>4=0.3 1>2=0.1", "share only some names", told),
        CASE(",1,2\n0,1,0\n1,0,1\n", NULL, "give --input-format matrix"),
        CASE("source,b,c\na,1,0\nb,0,1\n", "b>c a>b", "share only some names", told),
        CASE(",a,b\na,0,1\n", NULL, "give --input-format matrix"),
        CASE(",a,b\na,0,1\n", "a>b", "share only some names", told),
        CASE(",b,c\na,1,0\nb,0,1\na,0,1\n", NULL, "in:4: two rows", told),
    };
    CHECK_READING("flts", cases);
}

static void notes_what_may_be_totals(void) {
    static const read_case cases[] = {
        CASE(",a,b,All\na,0,1,1\nb,0,0,0\nAll,0,0,0\n", "a>b a>All", "\"All\" as a name"),
        CASE(",x,y\na,1,0\nGrand Total,1,0\n", "a>x Grand Total>x [y]", "if it heads totals"),
        CASE(",all,b\nall,0,1\nb,0,0\n", "all>b", ""),
    };
    CHECK_READING("flts", cases);
}

static void refuses_a_broken_matrix(void) {
    static const read_case cases[] = {
        CASE(",a,b,c\na,0,1,0\nb,0,1\nc,0,0,0\n", NULL, "in:3: this row has 3 cells"),
        CASE(",a,b,c\na,0,1,0\nb,0,1,0\n", NULL, "the row of \"c\" is missing"),
        CASE(",a,b\na,0,1\nc,0,1\n", NULL, "in:3: no column is called \"c\""),
        CASE(",a,b\na,0,1\na,0,1\n", NULL, "in:3: two rows"),
        CASE(",x,y\na,1,0\nb,0,1\na,0,1\n", NULL, "in:4: two rows"),
        CASE(",a,b,c\na,0,1,0\nb,0,1,0,1\nc,0,0,0\n", NULL, "in:3: this row has 5 cells"),
        CASE(",a,a\na,0,1\na,0,1\n", NULL, "in:1: two columns"),
        CASE(",a,b\na,0,1\nb,x,1\n", NULL, "in:3: the degree \"x\""),
        CASE(",a,b\na,0,2\nb,0,1\n", NULL, "in:2: the weight 2"),
    };
    CHECK_READING("flts", cases);
}

static void adds_vertices_and_labels(void) {
    static const read_case cases[] = {
        CASE("a,b\n", "a>b p(a)=0.5 p(c)", "fuzzy labels", NULL, "id,p\na,0.5\nb,\nc,100%\n"),
        CASE("a,b\n", "a>b age=1(a) age=40(b)", "crisp labels", NULL, "Id;age\na;1\nb;40\n"),
        CASE("a,b\n", "a>b p(b)=0.5 at=NA(a) at=EU(b)", NULL, NULL, "id,p,at\na,NA,NA\nb,.5,EU\n"),
        CASE("a,b\n", "a>b p(a)", NULL, NULL, ",name,p\n0,a,1\n1,b,0\n"),
        CASE("a,b\n", "a>b p(a)", NULL, NULL, "\"p\"\n\"a\" 1\n\"b\" 0\n"),
        CASE("a,b\n", "a>b p(a)", NULL, NULL, "id,name,p\n1,a,1\n2,b,0\n"),
        CASE("a,b\n", "a>b [c d]", "added 1 state", NULL, "Id\na\nc d\n"),
        CASE("a,b\n", "a>b [c]", "no header", NULL, "c\na\n"),
        CASE("1,2\n", "Ann>Bo", "captions", NULL, "Id,Label\n1,Ann\n2,Bo\n"),
        CASE("1,2\n", "1>2", "keep their names", NULL, "Id,Label\n1,Ann\n2,Ann\n"),
        CASE("1,2\n", "1>2", "keep their names", NULL, "Id,Label\n1,Ann\n2,\n"),
        CASE("a,b\n", "a>b p=-0.5(a) p=1(b)", "crisp labels", NULL, "id,p\na,-0.5\nb,1\n"),
        CASE("a,b\n", "a>b p(x) [y]", "no row names one", NULL, "id,p\nx,1\ny,0\n"),
        CASE("des (0,1,2)\n(0,x,1)\n", "0-x>1 p(1) @initial(0)", NULL, NULL, "state,p\n1,1\n"),
        CASE("a,b\n", NULL, ":1: the first row is about \"a\"", NULL, "a,1\nb,0\n"),
        CASE("a,b\n", NULL, ":3: this row has 3 cells", NULL, "id,p\na,1\nb,1,1\n"),
        CASE("a,b\n", NULL, "two columns are called \"p\"", NULL, "id,p,p\na,1,1\n"),
        CASE("a,b\n", NULL, "no-such-file", "vertices=no-such-file"),
    };
    CHECK_READING("flts", cases);
}

static void individuals_keep_their_names(void) {
    static const read_case cases[] = {
        CASE("(related a b R)", "a-R>b", "keep their names", NULL, "id,label\na,Ann\nb,Bo\n")};
    CHECK_READING("falc", cases);
}

static void marks_initial_and_final_states(void) {
    static const read_case cases[] = {
        CASE("a,b\n", "a>b final(b)=0.5 @initial(a)", NULL, NULL,
             "state,Initial,FINAL\na,TRUE,0\nb,no,0.5\n"),
        CASE("a,b\n", NULL, ":2: \"maybe\"", NULL, "state,final\na,maybe\n"),
        CASE("a,b\n", NULL, ":2: ", NULL, "state,final\na,2\n"),
        CASE("a,b\n", "a>b", "marks no state as final"),
    };
    CHECK_READING("automaton", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(reads_a_matrix_with_names),     TEST(reads_a_matrix_without_names_when_told),
        TEST(refuses_a_broken_matrix),       TEST(adds_vertices_and_labels),
        TEST(individuals_keep_their_names),  TEST(marks_initial_and_final_states),
        TEST(reads_a_cross_table_when_told), TEST(notes_what_may_be_totals),
    };
    return RUN_SUITE(tests, argc, argv);
}
