"""Ontologies as files: against rdflib, saved in other ways, past the limits, and reduced."""

import gzip
import random

from ontology_reference import falc_model, read_graph
from rdflib import OWL, RDF, RDFS, BNode, Graph, Literal, Namespace
from support import FIXTURES, CommandTest

SAMPLES = {"turtle/cafes.ttl": "turtle", "ntriples/cafes.nt": "nt", "rdfxml/cafes.owl": "xml",
           "owlxml/cafes.owl": "owlxml"}
ONE, OTHER = Namespace("http://example.org/one#"), Namespace("http://example.org/other/")
CAFES = {
    "kind": "falc",
    "individuals": {"corner": "c", "old-corner": "c", "quay": "q",
                    "http://example.org/cafes#harbour": "h",
                    "http://example.org/towns/harbour": "t"},
    "concepts": {"Café": {"c": 0.9, "q": 1, "stall": 1}, "price.Cheap": {"c": 0.75, "q": 0.25}},
    "roles": {"near": [["h", "c"], ["h", "q", 0.5], ["h", "stall"], ["h", "t"]]},
}


def random_ontology(seed, size):
    chance = random.Random(seed)
    graph = Graph()
    elements = [chance.choice((ONE[f"e{number}"], OTHER[f"e{number // 2}"], BNode(f"b{number}")))
                for number in range(size)]
    graph.add((ONE.A, RDFS.subClassOf, OTHER.B))
    graph.add((ONE.A, ONE.author, ONE.nobody))
    graph.add((ONE.note, RDF.type, OWL.AnnotationProperty))
    for number in range(2 * size):
        one, other = chance.choice(elements), chance.choice(elements)
        triple = chance.choice((
            (one, RDF.type, chance.choice((ONE.A, OTHER.A, OTHER.B))),
            (one, chance.choice((ONE.r, OTHER.r, ONE.s)), other),
            (one, chance.choice((ONE.r, ONE.note, RDFS.seeAlso, OWL.sameAs)), other),
            (one, ONE.text, Literal(chance.choice(('"(\n', "_:b1 [", "é\\", "# .", 2.5))))))
        graph.add(triple)
        if chance.random() < 0.3:
            axiom = BNode(f"B{number}")
            parts = (OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget)
            label = f'<fuzzyOwl2 fuzzyType="axiom"><Degree value="{chance.random()}"/></fuzzyOwl2>'
            graph += [(axiom, part, term) for part, term in zip(parts, triple)]
            graph += [(axiom, RDF.type, OWL.Axiom), (axiom, OTHER.fuzzyLabel, Literal(label))]
    return graph


class OntologyTest(CommandTest):
    def assert_same_model(self, path, model):
        """With nominals, only the same names, concepts and roles compare at degree 1."""
        expected = self.write("expected.json", model)
        self.assertEqual(self.json("compare", path, expected, "--features", "I,O,U")["degree"], 1)
        ours, theirs = self.json("summary", path), self.json("summary", expected)
        for count in ("vertices", "edges", "classes"):
            self.assertEqual(ours[count], theirs[count])

    def test_each_syntax_is_told_by_its_content_however_it_was_saved(self):
        for sample, syntax in SAMPLES.items():
            text = (FIXTURES / sample).read_text(encoding="utf-8")
            with self.subTest(sample):
                self.assert_same_model(FIXTURES / sample,
                                       falc_model(read_graph(FIXTURES / sample, syntax)))
                for content in (text, gzip.compress(text.encode()), text.encode("cp1252"),
                                text.replace("\n", "\r\n").encode("utf-16")):
                    self.assert_same_model(self.write("nameless", content), CAFES)

    def test_what_rdflib_writes_is_read_as_rdflib_has_it(self):
        for seed, size in enumerate((12, 400)):
            graph = random_ontology(seed, size)
            model = falc_model(graph)
            for syntax in ("turtle", "nt", "xml"):
                with self.subTest(seed=seed, syntax=syntax):
                    self.assert_same_model(self.write("in.owl", graph.serialize(format=syntax)),
                                           model)

    def test_rdflib_reads_a_reduction_with_its_iris_and_individuals(self):
        graph = random_ontology(4, 60)
        self.write("in.owl", graph.serialize(format="xml"))
        self.write("out.ttl", self.text("reduce", "in.owl", "--at", "1"))
        written = read_graph(self.folder / "out.ttl", "turtle")
        model = falc_model(written)
        self.assert_same_model("out.ttl", model)
        self.assertEqual(model["individuals"].keys(), falc_model(graph)["individuals"].keys())
        self.assertEqual(len(model["domain"]), self.json("summary", "in.owl")["classes"])
        self.assertLess(len(model["domain"]), len(falc_model(graph)["domain"]))
        self.assertEqual(self.json("compare", "in.owl", "out.ttl")["degree"], 1)
        iris = {term for triple in written for term in triple if "example.org" in term}
        self.assertLessEqual(iris, {term for triple in graph for term in triple})

    def test_any_model_comes_back_from_turtle_with_its_names(self):
        names = ["u", "_:x", "_:y", "_:a b", "100% é#1", "http://example.org/v", "a.", "type"]
        self.write("in.json", {
            "kind": "falc", "individuals": {"ann": "u", "bob": "_:x", "_:y": "_:y", "a.": "a."},
            "concepts": {name: {name: 1e-7} for name in names},
            "roles": {name: [[name, "u", 0.5]] for name in names}})
        self.fbisim("reduce", "in.json", "-o", "out.ttl")
        self.assertEqual(self.json("reduce", "out.ttl"), self.json("reduce", "in.json"))
        self.assertGreater(len(read_graph(self.folder / "out.ttl", "turtle")), 3 * len(names))

    def test_an_ontology_is_compared_with_its_reduction_under_the_same_attributes(self):
        self.write("in.ttl", '@prefix : <http://example.org/one#> .\n'
                             ':a a :C ; :owner "Ann Lee" ; :senior 0.5 . :b a :C ; :owner "Bo" .')
        options = ["--attribute", "owner", "--attribute", ONE.senior]
        self.fbisim("reduce", *options, "in.ttl", "-o", "out.ttl")
        self.assertEqual(self.json("compare", *options, "in.ttl", "out.ttl")["degree"], 1)
        self.assertIn("no element has a value", self.error("--attribute", "own", "out.ttl"))

    def test_a_declared_logic_is_heeded_and_written(self):
        for sample in SAMPLES:
            result = self.fbisim("reduce", FIXTURES / sample)
            self.assertIn('<FuzzyLogic logic=\\"zadeh\\"/>', result.stdout)
            self.assertIn("--crisp", result.stderr)

    def test_input_past_a_limit_is_refused_with_its_line(self):
        start = "@prefix : <x:> .\n:a :r "
        rdf = f'<RDF xmlns="{RDF}">\n'
        for text, message in (
            (start + "[ :r " * 100000, "2: brackets are nested more than 256 deep"),
            (start + "(" * 100000, "2: brackets are nested more than 256 deep"),
            (start + f"<{'x' * (1 << 20)}x> .", "2: a name of"),
            (start + f":b ; <{'x' * 70000}> :b .", "2: a subject or predicate is longer"),
            (start + f":b . <{'x' * 70000}> :r :b .", "2: a subject or predicate is longer"),
            (f"\n@base <x:{'x' * 5000}> .", "2: a base or namespace is longer"),
            (rdf + "<Seq><li>" * 6000, "2: elements are nested more than 10000 deep"),
        ):
            with self.subTest(message):
                self.assertIn(message, self.error(self.write("in", text)))
        deep = self.write("in", start + "[ :r " * 256 + ":b" + " ]" * 256 + " .")
        self.assertEqual(self.json("summary", deep)["vertices"], 258)

    def test_the_memory_of_a_long_literal_counts_against_the_limit(self):
        path = self.write("in.ttl", f'<a> <r> <b> ; <text> "{"x" * 3000000}" .')
        self.assertEqual(self.json("summary", path)["vertices"], 2)
        result = self.fbisim("summary", path, "--max-memory", "4M", status=None)
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("memory", result.stderr)
