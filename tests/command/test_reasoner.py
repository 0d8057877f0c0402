"""Konclude finds the same classes for each individual before and after reduce --keep-axioms."""

import json
import os
import sys
from xml.etree import ElementTree

from knowledge_bases import SPACE, as_owlxml, as_turtle, random_base
from support import BUILD, PROGRAM, ROOT, CommandTest, plain_build_only

OWL = "{http://www.w3.org/2002/07/owl#}"
# Konclude does not reason with these, or not completely.
UNSUPPORTED = "HasKey", "DataHasValue", "FunctionalDataProperty", "NegativeObjectPropertyAssertion"


class Reasoner(CommandTest):
    def realize(self, text):
        """The classes of each individual, or None if there is a contradiction."""
        run = self.execute("Konclude", "realization", "-w", "2", "-i",
                           self.write("in.owl.xml", text), "-o", "answer.xml", timeout=60)
        if "is inconsistent" in run.stdout:
            return None
        self.assertNotIn("{error}", run.stdout)
        classes = {}
        for named, individual in ElementTree.parse(self.folder /
                                                   "answer.xml").iterfind(f"{OWL}ClassAssertion"):
            classes.setdefault(individual.get("IRI").removeprefix(SPACE),
                               set()).add(named.get("IRI"))
        return classes

    def keep(self, name, text):
        result = self.text("reduce", "--keep-axioms", self.write(name, text), "--map", "map.json")
        return result, json.loads((self.folder / "map.json").read_text())["map"]

    def test_random_bases_get_the_same_answers(self):
        compared = 0
        for seed in range(90):
            base = random_base(seed, horn=seed % 2 == 0)
            if any(word in str(base) for word in UNSUPPORTED):
                continue
            result, stand_ins = self.keep("base.owx", as_owlxml(base))
            if len(set(stand_ins.values())) == len(stand_ins):
                continue
            with self.subTest(seed=seed):
                before, after = self.realize(as_owlxml(base)), self.realize(result)
                self.assertEqual(before, after
                                 and {name: after[stand_ins[name]]
                                      for name in stand_ins})
            compared += 1
        self.assertGreater(compared, 30)

    def test_the_reasoner_sees_a_careless_merge(self):
        axioms = [("SubClassOf", "A", ("ObjectAllValuesFrom", "r", ("ObjectComplementOf", "A"))),
                  ("ClassAssertion", "A", "i0")]
        edge = "ObjectPropertyAssertion", "r"
        self.assertIsNotNone(
            self.realize(as_owlxml([*axioms, (*edge, "i0", "i1"), (*edge, "i1", "i0")])))
        self.assertIsNone(self.realize(as_owlxml([*axioms, (*edge, "i0", "i0")])))

    def test_turtle_is_reduced_as_owlxml_is(self):
        for seed in range(200):
            base = random_base(seed, horn=seed % 2 == 0)
            maps = self.keep("base.owx",
                             as_owlxml(base))[1], self.keep("base.ttl", as_turtle(base))[1]
            classes = [{
                frozenset(name for name in each if each[name] == own)
                for own in each.values()
            } for each in maps]
            self.assertEqual(*classes, seed)

    def test_the_example_prints_the_classes_of_every_individual(self):
        folder = ROOT / "examples" / "ontology"
        run = self.execute(sys.executable, folder / "realize.py", folder / "school.ttl",
                           env={"PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"})
        self.assertEqual(run.stdout.splitlines(), [
            "algebra: Course", "ann: Student", "bob: Student", "cat: Student",
            "dan: Graduate Student", "eve: Teacher", "fay: Teacher", "logic: Course",
            "proofs: Course Seminar"
        ])
        self.assertIn("9 individuals and 11 assertions to 5", run.stderr)

    @plain_build_only
    def test_the_benchmark_times_a_reasoner_before_and_after(self):
        run = self.execute(sys.executable, ROOT / "tests/bench/bench.py", "--build", BUILD,
                           "--only", "axioms", "--runs", 1, "--copies", 0, "--reasoner", "wc {}",
                           "--ontology", ROOT / "examples/ontology/school.ttl")
        self.assertRegex(run.stdout, r"\| school.ttl \| 9 → 5( \| [\d.]+[^|]*){6}\|")
