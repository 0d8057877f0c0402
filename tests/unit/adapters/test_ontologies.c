/* What the triples of an ontology mean, and how a model is written as Turtle. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

#define TURTLE(text, ...) \
    CASE("@prefix : <http://e/#> . @prefix f: <http://f/> . " text, __VA_ARGS__)
#define LABELLED(source, property, target, label) \
    "[ owl:annotatedSource " source " ; owl:annotatedProperty " property \
    " ; owl:annotatedTarget " target " ; f:fuzzyLabel '" label "' ] . "
#define GRADED(source, property, target, degree) \
    source " " property " " target " . " LABELLED( \
        source, property, target, \
        "<fuzzyOwl2 fuzzyType=\"axiom\"><Degree value=\"" degree "\"/></fuzzyOwl2>")
#define WITH_DATATYPE(attributes) \
    ":a a owl:Thing ; :p 10 . :b a owl:Thing ; :p 12.0 . :c a owl:Thing ; :p '18' . " \
    "[ owl:onProperty :p ; owl:someValuesFrom :N ] . :N :fuzzyLabel '<Datatype " attributes \
    "/>' ."

static void finds_the_elements(void) {
    static const read_case cases[] = {
        TURTLE(":a :r :b . :b a :C . :c a owl:NamedIndividual .", "a-r>b C(b) [c]", ""),
        TURTLE(":a :r [ a :C ] , _:b1 .", "a-r>_:b1_ a-r>_:b1 C(_:b1_)", ""),
        TURTLE(
            ":a a :C . :C rdfs:subClassOf :D ; :by :ann ; a :Kind . :r a owl:TransitiveProperty .",
            "C(a)", "2 axioms, 2 statements about classes"),
        TURTLE(":a a :C . :C a owl:NamedIndividual , :Kind .", "C(a) Kind(C)", ""),
        TURTLE(":a a :C ; :r ( :b ) , ( ) , ( 1 ) .", "C(a)", "3 statements about"),
        TURTLE(":a a :C ; :n :b , 'x' ; rdfs:seeAlso :c ; rdf:value :d , 1 . "
               ":n a owl:AnnotationProperty .",
               "C(a)", "skipped 5 annotations"),
        TURTLE(":a a [ owl:complementOf :C ] , owl:Nothing .", "[a]", "2 assertions of compound"),
        TURTLE(":a a :C . :b :age 3 . <> owl:imports f: .", "C(a)", "1 import, 1 value"),
        TURTLE(":x owl:sameAs :b . :a :r :b . :c owl:sameAs :x ; a :C .", "a-r>b C(b)",
               "2 further names"),
        TURTLE(":a a :C . :x owl:sameAs :y . :C owl:sameAs :D .", "C(a)", "2 axioms"),
        TURTLE(":C a owl:Class . <> owl:imports f: .", NULL, "imports are never fetched"),
    };
    CHECK_READING("falc", cases);
}

static void shortens_unique_names(void) {
    static const read_case cases[] = {
        TURTLE(":a :r f:a , f:b , <urn:x:c> , f: .",
               "http://e/#a-r>http://f/a http://e/#a-r>b http://e/#a-r>c http://e/#a-r>http://f/"),
        TURTLE(":a a f:a , :C , f:C .", "a(a) http://e/#C(a) http://f/C(a)"),
        TURTLE(":a a :p , :C ; f:p 0.5 .", "p(a)=0.5 http://e/#p(a) C(a)", "", "attribute=p"),
        TURTLE("<urn:x:a> :r <urn:y:a> , f:urn:x:a .", NULL, "would both be named \"urn:x:a\""),
    };
    CHECK_READING("falc", cases);
}

static void reads_degrees(void) {
    static const read_case cases[] = {
        TURTLE(GRADED(":a", "rdf:type", ":C", "0.5") ":a a :D .", "C(a)=0.5 D(a)", ""),
        TURTLE(GRADED(":a", ":r", ":b", "0.25") GRADED(":a", ":r", ":b", ".5")
                   GRADED(":b", ":r", ":a", "0"),
               "a-r>b=0.5", ""),
        TURTLE(LABELLED(":a", ":r", ":b", "<degree Value = 0.5/>"), "a-r>b=0.5", ""),
        TURTLE(LABELLED(":a", ":r", ":b", "<fuzzyOwl2 fuzzyType=\"axiom\"></fuzzyOwl2>"), "a-r>b",
               ""),
        TURTLE(GRADED(":C", "rdfs:subClassOf", ":D", "0.5") ":a a :C .", "C(a)", "skipped 1 axiom"),
        TURTLE(":a a :C . :C :fuzzyLabel '<Concept type=\"owa\"/>' .", "C(a)", "1 unused fuzzy"),
        TURTLE("\n" GRADED(":a", ":r", ":b", "1.5"), NULL, "in:2: the degree 1.5 is not between"),
        TURTLE("\n" GRADED(":a", ":r", ":b", "0,5"), NULL, "in:2: expected a degree"),
        TURTLE(LABELLED(":a", ":r", ":b", "<fuzzyOwl2><Degre value=\"0.5\"/></fuzzyOwl2>"), NULL,
               "expected a degree"),
    };
    CHECK_READING("falc", cases);
}

static void turns_values_into_concepts(void) {
    static const read_case cases[] = {
        TURTLE(WITH_DATATYPE("type=\"leftshoulder\" a=\"10\" b=\"18\""), "p.N(a) p.N(b)=0.75 [c]",
               ""),
        TURTLE(WITH_DATATYPE("type=\"rightshoulder\" a=\"10\" b=\"18\""), "p.N(b)=0.25 p.N(c) [a]"),
        TURTLE(WITH_DATATYPE("type=\"triangular\" a=\"8\" b=\"12\" c=\"20\""),
               "p.N(a)=0.5 p.N(b) p.N(c)=0.25"),
        TURTLE(WITH_DATATYPE("type=\"trapezoidal\" a=\"8\" b=\"10\" c=\"12\" d=\"24\""),
               "p.N(a) p.N(b) p.N(c)=0.5"),
        TURTLE(WITH_DATATYPE("type=\"crisp\" a=\"12\" b=\"18\"") GRADED(":c", ":p", "'18'", "0"),
               "p.N(b) [a] [c]"),
        TURTLE(WITH_DATATYPE("type=\"linear\" a=\"1\" b=\"1\""), "[a] [b] [c]",
               "1 unused fuzzy definition, 3 values of data properties; --attribute NAME makes a "
               "data property count: p"),
        TURTLE(WITH_DATATYPE("type=\"crisp\" a=\"12\""), NULL, "in:1: a crisp datatype needs"),
        TURTLE(WITH_DATATYPE("type=\"crisp\" a=\"12\" b=\"2\""), NULL, "must rise"),
        TURTLE(":a :r :b ; :p 0.5 , 0.25 . :b :p 'NA' .", "a-r>b p(a)=0.5", "", "attribute=p"),
        TURTLE(":a :r :b ; :p 2.50 , 'x' , '' . :b :p 25e-1 .", "a-r>b p=2.5(a) p=2.5(b) p=x(a)",
               "gives a crisp concept for each value", "attribute=http://e/#p"),
        TURTLE(":a :r :b ; :p true . :b :p '1'^^<http://www.w3.org/2001/XMLSchema#boolean> .",
               "a-r>b p=true(a) p=true(b)", NULL, "attribute=p"),
        TURTLE(":a :r :b ; :p 1 ; :q 2 .", NULL, "there are: p, q", "attribute=r"),
        TURTLE(":a :r :b ; :p '\\u0000' .", NULL, "NUL", "attribute=p"),
    };
    CHECK_READING("falc", cases);
}

#define HEADER(prefixes, rest) \
    "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n" \
    "@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .\n" prefixes \
    "\n[] a owl:Ontology .\n<urn:fbisim:model#fuzzyLabel> a owl:AnnotationProperty .\n\n" rest

static void writes_turtle(void) {
    static const read_case cases[] = {
        TURTLE(":a f:r _:x . :b owl:sameAs :a . <urn:x:c> a f:C .",
               HEADER("@prefix : <http://e/#> .\n@prefix role: <http://f/> .\n",
                      ":a a owl:NamedIndividual .\n_:x a owl:Thing .\n"
                      "<urn:x:c> a owl:NamedIndividual .\nrole:C a owl:Class .\n"
                      "role:r a owl:ObjectProperty .\n\n<urn:x:c> a role:C .\n"
                      ":b a owl:NamedIndividual ; owl:sameAs :a .\n:a role:r _:x .\n"),
               ""),
        CASE("{\"concepts\": {\"C\": {\"a b/c\": 1}}}",
             HEADER("@prefix : <urn:fbisim:model#> .\n",
                    "<urn:fbisim:vocabulary#nameOnly> a owl:AnnotationProperty .\n"
                    "<urn:fbisim:model#a%20b%2Fc> a owl:NamedIndividual ; "
                    "<urn:fbisim:vocabulary#nameOnly> true .\n:C a owl:Class .\n\n"
                    "<urn:fbisim:model#a%20b%2Fc> a :C .\n"),
             ""),
    };
    CHECK_WRITING("falc", "turtle", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(finds_the_elements), TEST(shortens_unique_names),
                                      TEST(reads_degrees), TEST(turns_values_into_concepts),
                                      TEST(writes_turtle)};
    return RUN_SUITE(tests, argc, argv);
}
