/* Tables that speak against their reading, each beside one of its shape that must still be read. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

static void a_first_row_that_stands_apart(void) {
    static const read_case cases[] = {
        CASE("hunter,prey\nowl,vole\nfox,vole\n", NULL, "in:1: no word of this row"),
        CASE("hunter,prey\nowl,vole\nfox,vole\n", NULL, "--header yes", "columns=source,target"),
        CASE("hunter,prey\nowl,vole\nfox,vole\n", "owl>vole fox>vole", NULL, "header=yes"),
        CASE("hunter,prey\nowl,vole\nfox,vole\n", "hunter>prey owl>vole fox>vole", NULL,
             "header=no"),
        CASE("team1\tteam2\nReds\tBlues\nBlues\tGreens\n", NULL, "--header"),
        CASE("owl,vole\nfox,vole\nfox,hare\n", "owl>vole fox>vole fox>hare"),
        CASE("owl,vole\nfox,hare\npike,perch\n", "owl>vole fox>hare pike>perch"),
        CASE("u,v\nowl,vole\nfox,vole\n", NULL, "--header"),
        CASE(",,ego,alter\nw,x,y,z\ns,t,z,y\n", "y>z z>y"),
        CASE("a,b\nc,d\nd,e\n", "a>b c>d d>e"),
        CASE("gene7,gene8\ngene1,gene3\ngene3,gene4\n", "gene7>gene8 gene1>gene3 gene3>gene4"),
        CASE("tom,type,Cat\nx,feeds,y\n", NULL, "--header"),
        CASE("x,feeds,y\ny,feeds,x\ntom,type,Cat\n", "x-feeds>y y-feeds>x tom-type>Cat"),
        CASE("tom,type,Cat\nCat,type,Kind\n", "tom-type>Cat Cat-type>Kind"),
        CASE("actor,role,film\nx,feeds,y\ny,feeds,x\n", "x-feeds>y y-feeds>x"),
        CASE("boss,relation,aide\nx,pays,y\n", "x-pays>y"),
        CASE("Boss,Type,Aide\nx,pays,y\n", "x-pays>y"),
        CASE("boss,aide,type\nx,y,pays\n", "x-pays>y"),
    };
    CHECK_READING("flts", cases);
}

static void times_that_pass_for_ends(void) {
    static const read_case cases[] = {
        CASE("10 7 8\n30 8 9\n30 9 7\n", NULL, "the first column may hold times"),
        CASE("10 7 8\n30 8 9\n", NULL, "the first column may hold times"),
        CASE("0.5 7 8 1\n0.25 8 9 1\n1.5 9 7 1\n", NULL, "the first column may hold times"),
        CASE("10 7 8\n30 8 9\n30 9 7\n", "7>8 8>9 9>7", NULL, "columns=-,source,target"),
        CASE("1 2 1\n2 3 2\n3 1 4\n", "1>2=0.25 2>3=0.5 3>1"),
        CASE("1 2 1\n1 3 2\n1 4 4\n", "1>2=0.25 1>3=0.5 1>4"),
        CASE("71 1 1\n72 2 4\n73 4 2\n", "71>1=0.25 72>2 73>4=0.5"),
        CASE("from,to,boss,aide\n2001,2004,a,b\n2004,,b,c\n", NULL, "\"boss\" and \"aide\""),
        CASE("caller,callee,From,To\n7,8,3,5\n8,9,4,4\n", NULL, "--columns"),
        CASE("from,to,x,y\n2020-01-02,2020-03-04,a,b\n", NULL, "seem to hold times"),
        CASE("from,to,from_town,to_town\n2001,2004,a,b\n", "2001>2004"),
        CASE("from,to,colour,style\n1,2,a,b\n", "1>2"),
        CASE("from,to,colour\n2001,2004,a\n", "2001>2004"),
    };
    CHECK_READING("social", cases);
}

static void other_kinds_of_table(void) {
    static const read_case cases[] = {
        CASE("name,height,town\nAda,170,Bern\nBen,181,Bern\n", NULL, "--vertices"),
        CASE("Name,team,floor\nAda,red,2\nBen,red,3\n", NULL, "--vertices"),
        CASE("firm,staff,seat\nAcme,12,Bern\nBolt,40,Oslo\n", NULL, "--vertices"),
        CASE("name,age,weight\nAda,30,60\nBen,41,80\n", NULL, "--vertices"),
        CASE("name,friend,calls\nAda,Ben,1\nBen,Cy,2\n", "Ada>Ben=0.5 Ben>Cy"),
        CASE("pupil,club,years\nAda,chess,1\nBen,chess,2\n", "Ada>chess=0.5 Ben>chess"),
        CASE("name,club,years\nAda,chess,1\nAda,choir,2\n", "Ada>chess=0.5 Ada>choir"),
        CASE("from,y,z\nx,1,0\ny,0,1\n", NULL, "--input-format matrix"),
        CASE("from,y,z\nx,1,0\ny,0,1\n", "y>z x>y", NULL, "input-format=matrix"),
        CASE("source,2,3\n1,1,0\n2,0,1\n", NULL, "--input-format matrix"),
        CASE(",,Looks,,Other\nVertex 1,Vertex 2,Color,Width,ID\na,b,,,3\n", "a>b", "a title"),
        CASE("format-version: 1.4\n\n[Term]\nid: A:1\n", NULL, "OBO"),
        CASE("<a:a> <a:r> \"x y\" <a:g> .\n", NULL, "N-Quads"),
        CASE("<a:a> <a:r> <a:b> _:g .\n", NULL, "N-Quads"),
        CASE("<a:a> <a:r> \"x <y>\"^^<a:t> .\n", NULL, "N-Triples, which"),
        CASE("Ontology(\nDeclaration(Class(<a:A>))\n)\n", NULL, "functional syntax"),
        CASE("strict graph G\n{ a -- b }\n", NULL, "GraphML"),
        CASE("0 1 x\n1\n", NULL, "source,target,label"),
    };
    CHECK_READING("social", cases);
}

static void two_kinds_of_vertex(void) {
    static const read_case cases[] = {
        CASE("userId,movieId\n1,2\n2,2\n", "1>2 2>2", "--two-mode"),
        CASE("pupil,course\n1,2\n2,2\n", "1>2 2>2", "--two-mode", "columns=source,target"),
        CASE("source,target\n1,2\n2,1\n", "1>2 2>1", ""),
        CASE("pupil,course\n1,7\n", "1>7", "", "columns=source,target header=yes"),
        CASE("user,item\n1,2\n2,2\n", "L1>R2 L2>R2 mode=1(L1) mode=1(L2) mode=2(R2)", NULL,
             "two-mode"),
        CASE(",1,2\n1,0,1\n", "L1>R2 mode=1(L1) mode=2(R1) mode=2(R2)", "",
             "two-mode input-format=matrix"),
        CASE("0,1,0\n", "L1>R2 mode=1(L1) mode=2(R1) mode=2(R2) mode=2(R3)", "",
             "two-mode input-format=matrix"),
    };
    CHECK_READING("social", cases);
}

static void notes_what_is_lost(void) {
    static const read_case cases[] = {
        CASE("id1,id2,kin\na,b,1\nb,c,0\nc,a,0\n", "a>b [c]", "2 of the 3 rows gave no tie"),
        CASE("a b 1\nb c 0\n", "a>b [c]", "1 of the 2 rows gave no tie"),
        CASE("source,target,weight\na,b,1\nb,c,0\n", "a>b [c]", ""),
        CASE("from,to\nZo\xC3\xAB,Zoe\xCC\x88\n", "Zo\xC3\xAB>Zoe\xCC\x88", "normal forms"),
        CASE("from,to\n\xEA\xB0\x80,\xE1\x84\x80\xE1\x85\xA1\n",
             "\xEA\xB0\x80>\xE1\x84\x80\xE1\x85\xA1", "normal forms"),
        /* Two marks in either order, of which neither is composed. */
        CASE("from,to\ns\xCC\xA3\xCC\x87,s\xCC\x87\xCC\xA3\n",
             "s\xCC\xA3\xCC\x87>s\xCC\x87\xCC\xA3", "normal forms"),
        CASE("from,to,kind\nZo\xC3\xA9,Zoe\xCC\x88,Zoe\xCC\x88\n",
             "Zo\xC3\xA9-Zoe\xCC\x88>Zoe\xCC\x88", ""),
    };
    CHECK_READING("social", cases);
}

static void strict_refuses_a_guess_until_an_option_settles_it(void) {
    static const read_case cases[] = {
        CASE("source,target,weight\na,b,0.5\n", "a>b=0.5", "", "strict"),
        CASE(",a,b\na,0,1\nb,0,0\n", "a>b", "", "strict"),
        CASE("a,b,0.5\n", NULL, "in:1: --strict refuses this guess: no header", "strict"),
        CASE("a,b,0.5\n", NULL, "--header", "strict columns=source,target,degree"),
        CASE("a,b,0.5\n", "a>b=0.5", "", "strict columns=source,target,degree header=no"),
        CASE("ego,alter\na,b\n", NULL, "--strict", "strict"),
        CASE("ego,alter\na,b\n", "a>b", "", "strict columns=source,target header=yes"),
        CASE("Ties\nsource,target\na,b\n", NULL, "a title", "strict"),
        CASE("source,target\nZo\xEB,b\n", NULL, "Windows-1252", "strict"),
        CASE("source;target;weight\na;b;1,250\n", NULL, "thousands", "strict"),
        CASE("source,target\na,b\n#c,d\n", NULL, "--comments", "strict"),
        CASE("source,target\na,b\n#c,d\n", "a>b", "", "strict comments=yes"),
        CASE("V1,V2,V3\n0,1,0\n0,0,0\n0,0,0\n", NULL, "--strict", "strict"),
        CASE("% sym unweighted\n1 2\n", "1>2 2>1", NULL, "strict"),
        CASE("{\"nodes\":[{\"id\":\"a\"}],\"links\":[{\"source\":\"a\",\"target\":\"a\"}]}", NULL,
             "--strict", "strict"),
    };
    CHECK_READING("social", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(a_first_row_that_stands_apart),
                                      TEST(times_that_pass_for_ends),
                                      TEST(other_kinds_of_table),
                                      TEST(two_kinds_of_vertex),
                                      TEST(notes_what_is_lost),
                                      TEST(strict_refuses_a_guess_until_an_option_settles_it)};
    return RUN_SUITE(tests, argc, argv);
}
