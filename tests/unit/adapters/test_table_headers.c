/* How a header decides the reading of a table, and what is said about direction. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

static void reads_a_square_under_numbered_names(void) {
    static const read_case cases[] = {
        CASE("V1,V2,V3\n0,1,0\n0,0,0.5\n0,0,0\n", "V1>V2 V2>V3=0.5", "as a matrix"),
        CASE("\"id1\" \"id2\" \"id3\"\n0 1 NA\n0 0 0\n1 0 0\n", "id1>id2 id3>id1"),
        CASE("0,1,2\n0,1,0\n0,0,0\n0,1,0\n", "0>1 2>1", "as a matrix"),
        CASE("0,1,2\n0,0,1\n1,0,1\n1,1,1\n", "0>0=0.5 0>1 1>0=0.5 1>1=0.5", NULL,
             "header=no scale=2"),
        CASE("V1,V2,V3\n0,1,1\n1,0,0\n", NULL, "may be a matrix"),
        CASE("ann,bo,cy\n0,1,0.5\n1,0,0.5\n", NULL, "may be a matrix"),
        CASE("X1,X2\n0,1\n0,0\n", "X1>X2"),
        CASE("node1,node2\n0,1\n1,2\n", "0>1 1>2"),
        CASE("0,1,2\n1,2,4\n2,3,4\n3,0,1\n", "0>1=0.5 1>2 2>3 3>0=0.25", "no header", "scale=max"),
        CASE("V1,V2,V3\n1,2,1\n2,3,1\n3,1,1\n", "1>2 2>3 3>1", NULL,
             "columns=source,target,degree"),
        CASE("V1,V2,V3\n1,2,0.5\n", "1>2=0.5", "\"V3\" as the degree"),
        CASE("V1,V2,V3\na,r,b\nb,r,c\n", "a-r>b b-r>c"),
        CASE("V1,V2,V3,V4,V5\n0,1,0,0,0\n0,0,1,0,0\n", NULL, "--input-format matrix"),
        CASE("id1,id2,id3,id4,id5\n0,1,0,0,0\n0,0,1,0,0\n", NULL, "--columns"),
        CASE("ann,bo,cy\n0,1,0.5\n1,0,0\n0,0,0\n", NULL, "--input-format matrix"),
    };
    CHECK_READING("flts", cases);
}

static void finds_named_ends_anywhere(void) {
    static const read_case cases[] = {
        CASE("year,sender,receiver\n1999,7,8\n", "7>8",
             "\"sender\" as the source, \"receiver\" as"),
        CASE("wave,Recipient,Sender\n1,7,8\n", "8>7", "did not use the column \"wave\""),
        CASE("onset,offset,send_col,receive_col\n0.1,0.2,7,8\n", "7>8"),
        CASE("subject,sender,receiver\nhello,a,b\n", "a>b"),
        CASE("date,ego_id,alter_id\n2020-01-02,a,b\n", "a>b"),
        CASE("2019,sender,receiver\n1,a,b\n", "a>b"),
        CASE(",wave,room,ego,alter,calls\n0,1,1,5,6,1\n1,1,2,6,7,0.5\n", "5>6 6>7=0.5"),
        CASE("# wave sender receiver\n1 7 8\n", "7>8"),
        CASE("from_lat,to_lat,from_stop,to_stop\n1.5,2.5,7,8\n", "7>8"),
        CASE("valid_from,valid_to,boss,aide\n2020-01-02,2021-01-02,a,b\n", "a>b"),
        CASE("sender,receiver,year\na,b,1999\n", "a>b", "did not use the column \"year\""),
        CASE("sender,receiver,sent\na,b,1289241911\n", "a>b"),
        CASE("sender,receiver,calls,topic\na,b,0.5,x\n", "a-x>b=0.5"),
        CASE("sender,receiver,topic,mood\na,b,x,y\n", NULL, "\"topic\" or \"mood\""),
        CASE("state,input,next\n0,1,2\n", "0-1>2", "\"input\" as the label"),
        CASE("node1,via,node2\na,r,b\n", "a-r>b"),
        CASE("sender1,receiver1\nsender2,receiver2\n", "sender1>receiver1 sender2>receiver2"),
        CASE("u,v,w\n1,2,1\n", "1>2"),
        CASE("userId,movieId,stars\n1,2,1\n", "1>2"),
        CASE("source,friend,year\na,b,1999\n", "a>b"),
    };
    CHECK_READING("flts", cases);
}

static void takes_the_earlier_of_tail_and_head(void) {
    static const read_case cases[] = {
        CASE("tail,head\na,b\n", "a>b", "\"tail\" as the source"),
        CASE("weight,Tail ID,Head ID\n0.5,a,b\n", "a>b=0.5"),
        CASE("head,relation,tail\na,r,b\n", "a-r>b", ""),
        CASE("target,head\na,b\n", "b>a", ""),
        CASE("a,b\n", "a>b", "", "columns=tail,head"),
        CASE("a,b\n", "a>b", "", "columns=head,tail"),
    };
    CHECK_READING("flts", cases);
}

static void refuses_where_several_pairs_could_be_the_ends(void) {
    static const read_case cases[] = {
        CASE("room,pupil,pal\n1,2,3\n", NULL, "which two of \"room\", \"pupil\", \"pal\""),
        CASE("club,may,june\nchess,1,0\n", NULL, "--input-format matrix"),
        CASE("id,pal,calls\n1,2,3\n1,3,4\n", NULL, "--columns"),
        CASE("id,class,sex\n1,x,f\n2,x,m\n", NULL, "a table for --vertices"),
        CASE("id,floor\n1,1\n2,1\n", NULL, "--columns"),
        CASE("Type,Name\ncat,Tom\n", NULL, "--columns"),
        CASE("from_team,from_user,to_team,to_user\n1,2,3,4\n", NULL, "--columns"),
        CASE("ego_age,alter_age,ego_id,alter_id\n30,40,1,2\n", "1>2"),
        CASE("id,pupil,pal\n1,2,3\n2,3,4\n", "2>3 3>4"),
        CASE("room,pupil,pal\n1,a,b\n", "a>b", "\"pupil\" as the source, \"pal\" as the target"),
        CASE("room,pupil,pal,weight\nx,a,b,1\nx,b,c,1\n", "a>b b>c"),
        CASE("pupil,pal,rival,weight\na,b,c,1\nb,c,a,1\n", NULL, "--columns"),
        CASE("a,b,w\n1,2,1\n", "1>2"),
        CASE("pupil,pal,count\n1,2,1\n", "1>2", "\"count\" as the degree"),
        CASE("start_time,end_time,id\n0,43,1\n", NULL, "--columns"),
        CASE("pupil,pal,x,y,z\n1,2,0.5,0.5,0.5\n", NULL, "most of the 5 columns"),
    };
    CHECK_READING("flts", cases);
}

static void reads_a_column_for_each_relation(void) {
    static const char table[] = "ego,alter,likes,helps\na,b,0,1\nb,a,0.5,\nb,c,0,0\n";
    static const char both[] = "columns=source,target,degree,degree";
    static const read_case cases[] = {
        CASE(table, NULL,
             "each relation, list degree for each, as in --columns source,target,degree,degree,"),
        CASE(table, "a-helps>b b-likes>a=0.5 [c]", NULL, both),
        CASE(table, "a-helps>b b-likes>a=0.5 [c]", NULL, "columns=source,target,degree..."),
        CASE("p,year,from,to,q\n0,1,a,b,1\n1,1,b,a,0\n", NULL, "one column for each relation"),
        CASE("V1,V2,V3,V4\n1,2,0,1\n2,1,1,0\n", NULL, "one column for each relation"),
        CASE("from,to,miles,minutes\na,b,3,0\n", "a>b", "one column for each relation"),
        CASE("from;to;p;q\na;b;0,5;TRUE\n", "a-p>b=0.5 a-q>b", "", both),
        CASE("from,to,p,p\na,b,1,1\n", NULL, "two columns are called \"p\"", both),
        CASE("from,to,p,q\na,b,1,high\n", NULL, "in:2: the degree \"high\"", both),
        CASE("1,2,1,1\n", NULL, "a header must name each relation", both),
        CASE("from,to,r,p,q\na,b,r,1,1\n", NULL, "no label",
             "columns=source,target,label,degree..."),
    };
    CHECK_READING("flts", cases);
}

static void keeps_names_that_start_like_comments(void) {
    static const read_case cases[] = {
        CASE("from,to\n#a,#b\n%c,#a\n", "#a>#b %c>#a", "", "comments=no"),
        CASE("#a;#\n", "#a>#", NULL, "comments=no"),
        CASE("#a #\n", "#a>#", NULL, "comments=no"),
        CASE("from,to\n#a,b\n", "#a>b p(#a)", NULL, "comments=no", "id,p\n#a,1\n"),
        CASE("from,to\n#a,b\nc,d\n", "c>d", "give --comments no"),
    };
    CHECK_READING("flts", cases);
}

static void notes_a_direction_that_may_be_lost(void) {
    static const read_case cases[] = {
        CASE("# Undirected\nfrom,to\na,b\n", "a>b", "in:1: a comment calls the graph undirected"),
        CASE("% karate (undirected)\nfrom,to\na,b\n", "a>b", "give --undirected"),
        CASE("# Undirected\nfrom,to\na,b\n", "a>b b>a", "", "undirected"),
        CASE("from,to\na,b\nb,c\nc,c\nc,a\n", "a>b b>c c>a c>c",
             "none is returned; if the ties are"),
        CASE("from,to,weight\na,b,1\nb,a,0\nb,c,1\nc,a,1\n", "a>b b>c c>a", "--undirected"),
        CASE(",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0\n", "a>b a>c b>c", "--undirected"),
        CASE(",a,b,c\na,0,1,1\nb,0,0,1\nc,1,0,0\n", "a>b a>c b>c c>a", ""),
        CASE("from,to\na,b\nb,c\nc,d\nb,a\n", "a>b b>a b>c c>d", ""),
        CASE("# Directed graph\nfrom,to\na,b\nb,c\nc,a\n", "a>b b>c c>a", ""),
        CASE("from,to,type\na,b,Directed\nb,c,Directed\nc,a,Directed\n", "a>b b>c c>a", ""),
        CASE("Source,Target,Type\na,b,No dirigida\n", "a-No dirigida>b", "looks like a direction"),
        CASE("Source,Target,Type\na,b,无向\n", "a-无向>b", "--undirected"),
        CASE("Source,Target,Type\na,b,director\n", "a-director>b", ""),
    };
    static const read_case elsewhere[] = {CASE("from,to\na,b\nb,c\nc,a\n", "a>b b>c c>a", "")};
    CHECK_READING("social", cases);
    CHECK_READING("flts", elsewhere);
}

static void follows_konect(void) {
    static const read_case cases[] = {
        CASE("% asym unweighted\n% 1 4 4\n3 2\n", "3>2 [1] [4]"),
        CASE("% bip unweighted\n% 1 2 2\n1 2\n", "L1>R2 [L2] [R1]"),
        CASE("% asym unweighted\n% 1 3 3\n0 1\n", "0>1", "does not number them from 1"),
        CASE("% asym unweighted\n% 1 999999999 999999999\n1 2\n", NULL, "which is the limit"),
        CASE("% asym posweighted\n1 2\n1 3 0.5\n2 3\n3 1 0.25 99\n", "1>2 1>3=0.5 2>3 3>1=0.25"),
        CASE("% asym posweighted\n1 2\n3\n", NULL, "in:3: this row has 1 cell"),
        CASE("% sym dynamic\n1 2 +1 5\n1 2 -1 6\n", NULL, "in:1: the rows of a dynamic",
             "negative=drop"),
        CASE("% sym unweighted\n1 2 1 5\n1 2 -1 6\n", NULL, "in:3: this kind", "negative=drop"),
        CASE("% asym signed\n1 2 1\n2 1 -1\n", "1>2", NULL, "negative=drop"),
    };
    CHECK_READING("social", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {
        TEST(reads_a_square_under_numbered_names),
        TEST(finds_named_ends_anywhere),
        TEST(takes_the_earlier_of_tail_and_head),
        TEST(refuses_where_several_pairs_could_be_the_ends),
        TEST(reads_a_column_for_each_relation),
        TEST(keeps_names_that_start_like_comments),
        TEST(notes_a_direction_that_may_be_lost),
        TEST(follows_konect),
    };
    return RUN_SUITE(tests, argc, argv);
}
