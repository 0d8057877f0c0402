"""reduce --keep-axioms: who may stand in for whom, what is written, and what is refused."""

import json
import re

import jsonschema
from knowledge_traps import (ALIKE, APART, CHOICE, FEATURE, FUZZY_ALIKE, FUZZY_APART, FUZZY_PAIRS,
                             RING, START, some)
from rdflib import Graph, Literal
from rdflib.compare import isomorphic
from support import FIXTURES, MODELS, ROOT, CommandTest

CLUB = FIXTURES / "keep_axioms"


class KeepingTest(CommandTest):
    def keep(self, name, text, *more):
        """Leaves what the run said in self.said, and the result in self.result."""
        run = self.fbisim("reduce", "--keep-axioms",
                          self.write(name, text).name, "--map", "map.json", *more)
        self.said, self.result = run.stderr, run.stdout
        return json.loads((self.folder / "map.json").read_text())["map"]


class Merging(KeepingTest):
    def check(self, name, start, texts, alike):
        for text in texts:
            with self.subTest(text):
                stand_ins = self.keep(name, start + text)
                self.assertEqual(stand_ins["a"] == stand_ins["b"], alike, self.said)

    def test_what_an_ontology_can_tell_apart_stays_apart(self):
        self.check("in.ttl", START, APART, False)

    def test_the_rest_is_merged(self):
        self.check("in.ttl", START, ALIKE, True)

    def test_likewise_in_fuzzydl(self):
        self.check("in.fdl", "", FUZZY_APART, False)
        self.check("in.fdl", "", FUZZY_ALIKE, True)

    def test_an_element_of_owlxml_that_is_not_known_counts_every_role(self):
        edges = "".join(
            f'<ObjectPropertyAssertion><ObjectProperty IRI="r"/><NamedIndividual IRI="{x}"/>'
            f'<NamedIndividual IRI="{y}"/></ObjectPropertyAssertion>' for x, y in ("ab", "ba"))
        for axiom, stand_in in ("", "a"), ("<Acyclic/>", "b"), ("<ClassAssertion/><Class IRI='C'/>",
                                                                "b"):
            self.assertEqual(
                self.keep("in.owx", f"<Ontology>{edges}{axiom}</Ontology>")["b"], stand_in)

    def test_a_blank_node_stands_in_for_no_name(self):
        self.assertEqual(self.keep("in.ttl", START + "_:x a :C . :a a :C . _:y a :C ."),
                         {"_:x": "_:x", "a": "a", "_:y": "_:x"})


class Writing(KeepingTest):
    def test_with_nothing_to_merge_the_graph_is_the_same(self):
        text = (CLUB / "club.ttl").read_text() + (
            ':ann :says "\\u0000\\u0001\\t\\\\ é"^^:odd , 1.50 , <x:y> . [] a owl:AllDifferent ; '
            "owl:members ( :ann :cat :dan :eve :gus :hal ) . "
            ":ann :likes [ a :Toy ] . :bob :likes [ a :Ball ] ."
        )
        text = text.replace("[ a :Game ]", ":chess")
        known = "".join(f"@prefix {name}: <{iri}> .\n" for name, iri in Graph().namespaces())
        self.keep("in.ttl", known + text)
        self.assertTrue(isomorphic(Graph().parse(data=self.result, format="turtle"),
                                   Graph().parse(data=known + text, format="turtle")))

    def test_literals_of_rdfxml_keep_their_languages_and_markup(self):
        self.keep("in.rdf", (CLUB / "club.rdf").read_bytes())
        graph = Graph().parse(data=self.result, format="turtle")
        for literal in Literal("member", "en"), Literal("membre", "fr"), Literal("  plain  "):
            self.assertIn(literal, graph.objects())
        self.assertIn('title=\\"a&amp;b\\">1 &lt; <i>2</i></b>"', self.result)

    def test_only_the_stand_ins_are_left_and_they_keep_the_highest_degrees(self):
        stand_ins = self.keep(
            "in.ttl", START + ALIKE[-1] + ":b rdfs:label 'Bob' . :a rdfs:label 'Ann' ."
            f":a a {some(':s')} . :b a owl:NamedIndividual , {some(':s')} .")
        self.assertEqual(stand_ins, {"a": "a", "b": "a", "x": "x", "y": "x", "z": "z"})
        self.assertNotRegex(self.result, r" :b\b|^:b\b|:y\b|Bob|sameAs")
        self.assertEqual(
            [self.result.count(word) for word in ("Ann", "onProperty", "NamedIndividual")],
            [1, 1, 1])
        model = self.json("reduce", "--features", "O", self.write("out.ttl", self.result))
        self.assertEqual(sorted(model["roles"]["r"]), [["a", "x", 0.5], ["a", "z", 0.25]])

    def test_owlxml_keeps_its_axioms_with_their_annotations(self):
        self.assertEqual(self.keep("in.owx", (CLUB / "club.owx").read_bytes())["ann"], "bob")
        self.assertRegex(
            self.result,
            r'<SubClassOf><Annotation>.*value="0.7".*<ObjectInverseOf>.*club#Member"/></Sub')
        self.assertNotRegex(self.result, "#ann|Ann<")
        self.assertEqual(self.json("summary", self.write("out.owx", self.result))["edges"], 2)

    def test_queries_are_asked_of_the_stand_ins(self):
        text = (CLUB / "club.fdl").read_text()
        self.assertEqual(self.keep("in.fdl", text), {
            "ann": "ann",
            "bob": "ann",
            "cat": "cat",
            "dan": "dan",
            "eve": "dan"
        })
        for line in [
                *text.splitlines()[:4], *text.splitlines()[6:10], "(min-instance? ann Junior)"
        ]:
            self.assertIn(f"\n{line}\n", self.result)
        self.assertNotRegex(self.result, "bob|eve\\b")
        self.assertIn("in.fdl:16: a query such as all-instances? now lists only", self.said)

    def test_it_says_what_it_did(self):
        self.keep(
            "in.ttl",
            f"{START}{RING}\n{some(':r')} rdfs:subClassOf :E .\n{CHOICE}"
            " :r a owl:AsymmetricProperty ."
        )
        self.assertEqual(
            self.said, "Reduced 2 individuals and 2 assertions to 2 individuals and 2 assertions.\n"
            "The axioms are not Horn: in.ttl:5 has a union on the right, in an axiom on U.\n"
            "What kept most individuals apart: cycles, along the roles that the axioms read.\n")
        self.keep("in.fdl", f"{FEATURE} (min-instance? a (>= f 2))")
        self.assertIn(
            "are Horn.\nWhat kept most individuals apart: their data values, "
            "most of all those of f.",
            self.said)
        self.keep("in.ttl", START + RING, "--quiet")
        self.assertEqual(self.said, "")

    def test_axioms_without_individuals_are_copied(self):
        schema = json.loads((ROOT / "schemas/results/map.schema.json").read_text())
        for name, text in ("in.ttl", START + CHOICE), ("in.fdl", "(implies A B)"), ("in.ttl",
                                                                                    START):
            self.assertEqual(self.keep(name, text), {})
            self.assertEqual(bool(re.search("implies|subClassOf", self.result)), text != START)
            jsonschema.validate(json.loads((self.folder / "map.json").read_text()), schema)


class OtherFiles(KeepingTest):
    def test_their_axioms_count_and_are_not_copied(self):
        self.write(
            "one.ttl", START + "<http://example.org/one> a owl:Ontology ; owl:imports <x:two> ."
            ":r rdfs:subPropertyOf :s . :c :q [] .")
        self.write(
            "two.owx", '<Ontology ontologyIRI="x:2" versionIRI="x:two"><IrreflexiveObjectProperty>'
            '<ObjectProperty IRI="http://example.org/#s"/></IrreflexiveObjectProperty></Ontology>')
        text = f"{START}[] a owl:Ontology ; owl:imports <http://example.org/one> . {RING}"
        text += ":c a :C . :d a :C ."
        stand_ins = self.keep("in.ttl", text, "--axioms", "one.ttl", "--axioms", "two.owx")
        self.assertEqual(stand_ins, {name: name for name in "abcd"})
        self.assertIn("two.owx:1 has an irreflexive role", self.said)
        self.assertNotRegex(self.result, "subPropertyOf|Irreflexive")
        self.assertIn("in.ttl:3: it imports <http://example.org/one>",
                      self.error("reduce", "--keep-axioms", "in.ttl"))
        self.assertIn("one.ttl imports <x:two>",
                      self.error("reduce", "--keep-axioms", "in.ttl", "--axioms", "one.ttl"))

    def test_an_import_may_name_a_file_or_end_in_a_hash(self):
        self.write("more.ttl", START + "<x:more> a owl:Ontology .")
        for iri, status in ("x:more#", 0), ("file:///old/more.ttl", 0), ("http://x/more.ttl", 2):
            path = self.write("in.ttl", f"{START}[] owl:imports <{iri}> .")
            self.fbisim("reduce", "--keep-axioms", path, "--axioms", "more.ttl", status=status)

    def test_fuzzydl_takes_them_too(self):
        self.write("more.fdl", "(implies (some r C) D)")
        self.assertEqual(self.keep("in.fdl", FUZZY_PAIRS, "--axioms", "more.fdl")["b"], "b")
        self.assertNotIn("implies", self.result)

    def test_what_cannot_be_done_is_refused(self):
        self.write("imports.owx", "<Ontology><Import>x:y</Import></Ontology>")
        ttl = CLUB / "club.ttl"
        for arguments, message in (
            (["imports.owx"], "imports <x:y>"),
            ([ttl, "--axioms",
              CLUB / "club.fdl"], "club.fdl: --axioms needs a file in the main one's language"),
            ([ttl, "--axioms", "none.ttl"], "none.ttl: cannot open"),
            ([ttl, "-o", "out.owl"], "written only as turtle"),
            ([ttl, "--format", "json"], "written only as turtle"),
            ([ttl, "--at", "0.5"], "takes no --at"),
            ([ttl, "--depth", "2"], "takes no --depth"),
            ([ttl, "--round", "1"], "takes no --round"),
            ([MODELS / "falc.json"], "the format json holds no axioms"),
            ([MODELS / "flts.aut"], "the adapter flts reads no axioms"),
            ([self.write("a.fdl", "(instance a C 2)")], "a.fdl:1: the degree 2 is not between"),
            ([self.write("b.fdl", "(related a b 0.5)")], "b.fdl:1: expected (related"),
        ):
            with self.subTest(message):
                self.assertIn(message, self.error("reduce", "--keep-axioms", *arguments))
        self.assertIn("without --keep-axioms", self.error("reduce", ttl, "--axioms", ttl))
        self.assertFalse((self.folder / "out.owl").exists())
