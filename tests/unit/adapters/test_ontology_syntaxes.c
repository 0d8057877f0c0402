/* The four syntaxes of ontologies: how each is told, read and refused. */
#include "tests/support/read_case.h"
#include "tests/support/suite.h"

#define PLAIN "<x:a> <x:r> <x:b> .\n"

static void reads_turtle_and_ntriples(void) {
    static const read_case cases[] = {
        CASE(PLAIN "_:b1\t<x:r>\t_:B1\t.\n_:b1 <x:r> <x:\\u0061> . # one\n_:B1 <x:r> _:b1 .",
             "a-r>b _:b1-r>a _:b1-r>_:B1 _:B1-r>_:b1", ""),
        CASE(PLAIN "<x:b> <x:r> <x:a> ,\n<x:c> .\n" PLAIN, "a-r>b b-r>a b-r>c"),
        CASE("<a> <r> <b> .", "a-r>b", ""),
        CASE("# one\nPREFIX e: <x:>\ne:a_:b e:r e:c\\.\n.", "b-r>c."),
        CASE("<x:a> a <x:C> ; <x:p> '''it's \"(\" .\n" PLAIN "''', \"\\\"[\", '' .", "C(a)",
             "3 values"),
        CASE("<x:a>\t<x:b>\n<x:b>\t<x:c>\n", "<x:a>><x:b> <x:b>><x:c>"),
        CASE(PLAIN PLAIN "<x:a> <x:r> <x:b c> .\n", NULL, "in:3: bad Turtle: invalid IRI"),
        CASE("# one\n" PLAIN PLAIN "\n<x:a> <x:r> <x:b> <x:g> .\n", NULL, "in:5: bad Turtle"),
        CASE(PLAIN "<x:a> <x:r> <x:b> , <x:c> .\n" PLAIN, NULL, "in:2: bad N-Triples",
             "input-format=ntriples"),
        CASE(PLAIN "<x:a> <x:r> \"\"\"one\ntwo", NULL, "in:3: bad Turtle: the file ends"),
        CASE(PLAIN "<x:a>\n<x:r> e:b .", NULL,
             "in:3: the prefix \"e:\" of \"e:b\" is not declared"),
        CASE("@prefix : <x:> .\nword :r :b .", NULL, "in:2: \"word\" is neither"),
        CASE(PLAIN "_: <x:r> <x:b> .", NULL, "in:2: a label must follow"),
        CASE(PLAIN "<x:g> { " PLAIN "}", NULL, "in:2: a graph in braces is TriG"),
        CASE("Prefix(:=<x:>)\nOntology()", NULL, "functional syntax"),
        CASE("<!DOCTYPE html>\n<html>", NULL, "no ontology but a web page", "input-format=turtle"),
        CASE("# one\nOntology: <x:>", NULL, "Manchester syntax"),
    };
    CHECK_READING("falc", cases);
}

/* Two IRIs that differ would be two elements. The values are from RFC 3986, section 5.4. */
#define RESOLVES(reference, iri) \
    CASE("@base <http://a/b/c/d;p?q> . <" reference "> <x:r> _:x . _:x <x:r> <" iri "> . " \
         "_:x <x:r> <x:" iri "> .", \
         iri "-r>_:x _:x-r>" iri " _:x-r>x:" iri)

static void resolves_relative_iris(void) {
    static const read_case cases[] = {
        RESOLVES("g", "http://a/b/c/g"),
        RESOLVES("./g/.", "http://a/b/c/g/"),
        RESOLVES("/g", "http://a/g"),
        RESOLVES("//g", "http://g"),
        RESOLVES("?y", "http://a/b/c/d;p?y"),
        RESOLVES("#s", "http://a/b/c/d;p?q#s"),
        RESOLVES("", "http://a/b/c/d;p?q"),
        RESOLVES("..", "http://a/b/"),
        RESOLVES("../../../g", "http://a/g"),
        RESOLVES("g;x=1/../y", "http://a/b/c/y"),
        RESOLVES("g?y/../x", "http://a/b/c/g?y/../x"),
    };
    CHECK_READING("falc", cases);
}

#define RDF_XML(body, ...) \
    CASE("<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns='x:' " \
         "xmlns:e='x:'>\n" body "</r:RDF>", \
         __VA_ARGS__)

static void reads_rdf_xml(void) {
    static const read_case cases[] = {
        RDF_XML("<C r:ID='a'><r r:parseType='Resource'><s resource='#a'/></r></C>",
                "a-r>_:b1 _:b1-s>a C(a)", ""),
        RDF_XML("<r:Description about='a' xml:lang='en' r:type='C'><r e:p='0.5'/></r:Description>",
                "a-r>_:b1 p(_:b1)=0.5 C(a)", "", "attribute=p"),
        RDF_XML("<C r:about='a'><r><r:Bag><r:li r:resource='b'/></r:Bag></r>"
                "<r r:parseType='Collection'/></C>",
                "C(a)", "2 statements about"),
        RDF_XML("<C r:about='a'><r r:ID='s' r:resource='b'/></C><r:Description r:ID='s'>"
                "<fuzzyLabel r:parseType='Literal'><fuzzyOwl2><Degree value='0.5'/></fuzzyOwl2>"
                "</fuzzyLabel></r:Description>",
                "a-r>b=0.5 C(a)", ""),
        RDF_XML("<C r:about='a' r:ID='b'/>", NULL, "in:2: a node takes only one"),
        RDF_XML("<C r:resource='a'/>", NULL, "in:2: \"C\" stands for a node"),
        RDF_XML("<C><r r:about='a'/></C>", NULL, "in:2: \"r\" stands for a property"),
        RDF_XML("<C><r><C/>\n<C/></r></C>", NULL, "in:3: the element \"C\" is a second object"),
        RDF_XML("<C><r>one<C/></r></C>", NULL, "in:2: the text \"one\""),
        RDF_XML("<C><r:Description/></C>", NULL, "stands where a property must"),
        RDF_XML("<C p='1'/>", NULL, "\"p\" needs a namespace"),
        RDF_XML("<C xmlns=''/>", NULL, "\"C\" has no namespace"),
        RDF_XML("<C r:about='&e;a'/>", NULL, "in:2: "),
    };
    CHECK_READING("falc", cases);
}

#define OWL_XML(body, ...) \
    CASE("<Ontology xmlns='http://www.w3.org/2002/07/owl#' xml:base='http://e/#'>\n" body \
         "</Ontology>", \
         __VA_ARGS__)
#define A "<NamedIndividual IRI='#a'/>"
#define B "<NamedIndividual IRI='b'/>"
#define LABEL(text) \
    "<Annotation><AnnotationProperty IRI='#fuzzyLabel'/><Literal>&lt;" text \
    "/></Literal></Annotation>"
#define A_IS_C(annotation) "<ClassAssertion>" annotation "<Class IRI='#C'/>" A "</ClassAssertion>"

static void reads_owl_xml(void) {
    static const read_case cases[] = {
        OWL_XML("<ObjectPropertyAssertion><ObjectInverseOf><ObjectProperty IRI='#r'/>"
                "</ObjectInverseOf>" A B "</ObjectPropertyAssertion>",
                "b-r>a", ""),
        OWL_XML(A_IS_C(LABEL("Degree value='0.5'")), "C(a)=0.5", ""),
        OWL_XML(A_IS_C(LABEL("Degree value='0.5'")) A_IS_C(""), "C(a)", ""),
        OWL_XML("<ClassAssertion>" LABEL(
                    "Degree value='0.5'") "<ObjectOneOf>" B "</ObjectOneOf>" A
                                          "</ClassAssertion><DifferentIndividuals>" A B A B A
                                          "</DifferentIndividuals>",
                "[a]", "skipped 1 axiom, 1 assertion of a compound class"),
        OWL_XML(A_IS_C("<Annotation><AnnotationProperty abbreviatedIRI='rdfs:label'/><Literal/>"
                       "</Annotation>") "<AnnotationAssertion><AnnotationProperty IRI='#see'/>"
                                        "<IRI>#a</IRI><IRI>#b</IRI></AnnotationAssertion>",
                "C(a)", "skipped 2 annotations"),
        OWL_XML(A_IS_C("") "<DatatypeDefinition>" LABEL(
                    "Datatype type='leftshoulder' a='0' b='4'") "<Datatype "
                                                                "IRI='#N'/><DataOneOf/></"
                                                                "DatatypeDefinition><"
                                                                "DataPropertyAssertion>"
                                                                "<DataProperty IRI='#p'/>" A
                                                                "<Literal>1</Literal></"
                                                                "DataPropertyAssertion>"
                                                                "<SubClassOf><Class "
                                                                "IRI='#C'/"
                                                                "><DataSomeValuesFrom><"
                                                                "DataProperty IRI='#p'/>"
                                                                "<Datatype "
                                                                "IRI='#N'/></DataSomeValuesFrom></"
                                                                "SubClassOf>",
                "p.N(a)=0.75 C(a)"),
        OWL_XML("<ClassAssertion>" A "</ClassAssertion>", NULL, "in:2: ClassAssertion must hold"),
        OWL_XML("<Declaration><Class/></Declaration>", NULL, "in:2: "),
        OWL_XML("<Declaration><Class abbreviatedIRI='e:C'/></Declaration>", NULL, "prefix \"e:\""),
        OWL_XML("<Annotation><Literal><b/></Literal></Annotation>", NULL, "has only text"),
        CASE("<Ontology xmlns='http://www.w3.org/2006/12/owl2-xml#'/>", NULL, "a draft of OWL/XML"),
        CASE("<C xmlns='x:'/>", "C(_:b1)", "", "input-format=rdfxml"),
        CASE("<owl/>", NULL, "the root of OWL/XML is Ontology", "input-format=owlxml"),
    };
    CHECK_READING("falc", cases);
}

int main(int argc, char **argv) {
    static const test_case tests[] = {TEST(reads_turtle_and_ntriples), TEST(resolves_relative_iris),
                                      TEST(reads_rdf_xml), TEST(reads_owl_xml)};
    return RUN_SUITE(tests, argc, argv);
}
