"""Ontologies that are easily misread or refused for the wrong cause, and what reduce promises."""

import resource

from support import CommandTest

START = "@prefix : <http://example.org/#> .\n"
OWLXML = '<Ontology xmlns="http://www.w3.org/2002/07/owl#" xml:base="{}">{}</Ontology>'
STATEMENT = ("[] a rdf:Statement ; rdf:subject :a ; rdf:predicate {} ; rdf:object :C ; "
             ":confidence {} .")


class Reading(CommandTest):
    def model(self, name, text, *options):
        return self.json("reduce", "--features", "O", self.write(name, text), *options)

    def test_a_relative_iri_of_owlxml_is_joined_to_the_base(self):
        for base, reference, whole in (
            ("http://e.org/club", "/ann", "http://e.org/club/ann"),
            ("http://e.org/club/", "a/../ann", "http://e.org/club/a/../ann"),
            ("http://e.org/club", "house#ann", "http://e.org/clubhouse#ann"),
            ("http://e.org/club#", "#ann", "http://e.org/club#ann"),
        ):
            text = "".join(f'<Declaration><NamedIndividual IRI="{iri}"/></Declaration>'
                           for iri in (reference, "x:ann"))
            self.assertIn(whole, self.model("in.owx", OWLXML.format(base, text))["individuals"])

    def test_a_prefix_may_start_with_true_or_false(self):
        prefixes = "true", "true_v", "xtrue_v", "false1", "true.x", "false-"
        text = START + "".join(
            f"@prefix {name}: <x:{number}/> . :a :r {name}:b . {name}:b :s true.:a a {name}:C ."
            for number, name in enumerate(prefixes))
        self.assertEqual(sorted(edge[1] for edge in self.model("in.ttl", text)["roles"]["r"]),
                         [f"x:{number}/b" for number in range(len(prefixes))])
        self.assertIn('"true_w:" of "true_w:b"',
                      self.error(self.write("in.ttl", START + ":a :r true_w:b .")))

    def test_weight_takes_degrees_from_statements(self):
        annotation = ('<Annotation><AnnotationProperty IRI="confidence"/><Literal>0.4</Literal>'
                      "</Annotation>")
        owlxml = OWLXML.format(
            "x:/", f'<ObjectPropertyAssertion>{annotation}<ObjectProperty IRI="r"/>'
            '<NamedIndividual IRI="a"/><NamedIndividual IRI="C"/></ObjectPropertyAssertion>')
        axiom = ("[] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty :r ; "
                 "owl:annotatedTarget :C ; :confidence '0.4' .")
        for name, text in (("in.ttl", f"{START}:a :r :C . {STATEMENT.format(':r', 0.4)}"),
                           ("in.ttl", f"{START}:a :r :C . {axiom}"), ("in.owx", owlxml)):
            self.assertEqual(
                self.model(name, text, "--weight", "confidence")["roles"], {"r": [["a", "C", 0.4]]})
            self.assertRegex(
                self.fbisim("summary", name).stderr, "--weight PROPERTY .*: confidence\n")
            self.assertIn("there are numbers in: confidence", self.error(name, "--weight", "trust"))
            self.fbisim("reduce", name, "--weight", "confidence", "-o", "out.ttl")
            self.fbisim("compare", name, "out.ttl", "--weight", "confidence")
        text = START + STATEMENT.format("rdf:type", 0.3)
        self.assertEqual(
            self.model("in.ttl", text, "--weight", "confidence")["concepts"], {"C": {
                "a": 0.3
            }})

    def test_a_weight_that_is_no_degree_is_refused_or_scaled(self):
        for weight, words in (40, "--scale max"), (-1, "--negative drop"), ("'high'",
                                                                            '"high" is no number'):
            self.write("in.ttl", START + STATEMENT.format(":r", weight))
            self.assertRegex(self.error("in.ttl", "--weight", "confidence"), f"in.ttl:2: .*{words}")
        model = self.model("in.ttl", START + STATEMENT.format(":r", 40), "--weight", "confidence",
                           "--scale", 100)
        self.assertEqual(model["roles"]["r"], [["a", "C", 0.4]])

    def test_a_value_of_0_is_said_to_be_none(self):
        for ages, count in ((0, 0), 1), ((0, 2), 0), ((0.5, 1), 0):
            self.write("in.ttl", START + ":a a :P ; :age %s . :b a :P ; :age %s ." % ages)
            notes = self.fbisim("in.ttl", "--attribute", "age").stderr
            self.assertEqual(notes.count("this 0 is the same as no value"), count)

    def test_other_syntaxes_are_named(self):
        for name, text, words in (
            ("in.ttl", START + ":a :r :b {| :p 1 |} .", "2: .*RDF-star"),
            ("in.ttl", START + "<< :a :r :b >> :p 1 .", "2: .*RDF-star"),
            ("in.nt", "<x:a> <x:r> <x:b> .\n<x:a> <x:r> <x:b> <x:g> .\n", "2: .*N-Quads"),
            ("in.nq", '<x:a> <x:r> "a \\" b"@en _:g .\n', "N-Quads"),
            ("in.owl", "Ontology(\nDeclaration(Class(<x:C>))\n)", "functional syntax"),
        ):
            self.assertRegex(self.error(self.write(name, text)), words)
        self.fbisim(
            self.write("in.ttl", '<x:a> <x:r> "a"; <x:s> <x:b> .\n<x:a> <x:r> "a",<x:b> .\n'))

    def test_each_fuzzy_datatype_looks_only_at_the_values_that_it_holds(self):
        """Every pair would be 10,000 million steps, far past this limit."""
        count = 100_000
        self.write("in.fdl", "".join(
            f"(define-fuzzy-concept N{n} triangular(0, {count}, {n - 1}, {n}, {n + 1}))\n"
            f"(implies (some f N{n}) C) (instance a{n} (= f {n}.25))\n" for n in range(count)))
        values = self.json("eval", "in.fdl", '"f.N7"',
                           preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU,
                                                                 (20, 20)))["values"]
        self.assertEqual({name: value
                          for name, value in values.items() if value}, {
                              "a6": 0.25,
                              "a7": 0.75
                          })


class Reducing(CommandTest):
    def test_dropping_axioms_gets_a_note(self):
        for name, text, has_axioms in (("in.ttl", START + ":a a :C . :r rdfs:range :C .", True),
                                       ("in.fdl", "(instance a (not C))", True),
                                       ("in.ttl", START + ":a a :C ; rdfs:label 'a' .", False)):
            notes = self.fbisim("reduce", "--crisp", self.write(name, text)).stderr
            self.assertEqual("--keep-axioms" in notes, has_axioms)
            self.assertNotIn("--keep-axioms", self.fbisim("summary", name).stderr)

    def test_individuals_that_are_declared_different_are_not_written_as_the_same(self):
        members = "".join(
            f'<ClassAssertion><Class IRI="C"/><NamedIndividual IRI="{x}"/></ClassAssertion>'
            for x in "ab")
        for name, text in (
            ("in.ttl", START + ":a a :C . :b a :C . :a owl:differentFrom :b ."),
            ("in.ttl",
             START + ":a a :C . :b a :C . [] a owl:AllDifferent ; owl:members ( :a :b ) ."),
            ("in.owx",
             OWLXML.format(
                 "x:/", members + '<DifferentIndividuals><NamedIndividual IRI="a"/>'
                 '<NamedIndividual IRI="b"/></DifferentIndividuals>')),
        ):
            self.write("out.ttl", self.text("reduce", self.write(name, text)))
            for path in name, "out.ttl":
                self.assertNotIn("sameAs", self.text("reduce", path))
            self.assertEqual(self.json("reduce", "out.ttl")["individuals"], {"a": "a", "b": "a"})

    def test_a_name_that_no_iri_can_end_in_comes_back_from_turtle(self):
        self.write("in.json", {
            "kind": "falc",
            "individuals": {
                "": "",
                "b": "b"
            },
            "concepts": {
                "": {
                    "": 1
                }
            }
        })
        self.write("in.owx", OWLXML.format("x:/", '<ClassAssertion><Class IRI="a class"/>'
                                           '<NamedIndividual IRI="Ann Lee"/></ClassAssertion>'))
        for name in "in.json", "in.owx":
            self.fbisim("reduce", name, "-o", "out.ttl")
            self.assertEqual(self.json("reduce", "out.ttl"), self.json("reduce", name))
