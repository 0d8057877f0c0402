"""All that was kept of release 1.2 still works."""

import json

from native import NativeTest
from releases import KeptRelease


class Release12(KeptRelease, NativeTest):
    release, previous = "1.2", "1.1"

    def build_moves(self):
        """Returns the arguments that read the sample with the adapter."""
        self.execute("cc", "-std=c11", "-shared", "-fPIC", "-o", "moves.so", self.kept / "moves.c")
        return ["--adapter", "./moves.so", self.kept / "sample.moves"]

    def test_its_host_runs_with_its_adapter(self):
        self.build_moves()
        self.run_host("./moves.so")

    def test_its_adapter_has_words_unless_it_says_why_not(self):
        sample = self.build_moves()
        self.assertEqual(self.text("accept", *sample, "go"), "0.6\n")
        self.assertIn("a network has no words: leave out --ties-only",
                      self.error("accept", "--ties-only", *sample, "go"))
        self.assertIn("networks of moves are not compared",
                      self.error("compare", "--ties-only", "--no-entries", *sample, sample[-1]))

    def test_its_adapter_warns_of_the_axiom_that_a_model_lacks(self):
        result = self.fbisim("reduce", *self.build_moves(), "--format", "dot")
        self.assertIn("--keep-axioms", result.stderr)

    def test_its_adapter_keeps_its_axiom(self):
        smaller = self.text("reduce", "--keep-axioms", *self.build_moves(), "--map", "map.json")
        self.assertEqual(smaller, "! whoever goes is awake\ns - t 0.9\nt go u 0.6\n")
        self.assertEqual(json.loads((self.folder / "map.json").read_text())["map"],
                         {"s": "s", "t": "t", "u": "u", "v": "u"})

    def test_its_ontology_has_its_map(self):
        self.text("reduce", "--keep-axioms", self.kept / "models/school.ttl", "--map", "map.json")
        self.assert_holds(json.loads((self.folder / "map.json").read_text()),
                          json.loads((self.kept / "map.json").read_text()))
