"""Each adapter's own options, on the smallest model that shows them."""

from support import CommandTest

# a and b differ only in what leads to them, and c and d only in where they lead.
EDGES = [["c", "a", 0.5], ["d", "b", 0.75]]


class OptionsTest(CommandTest):
    def degrees(self, model, *options):
        path = self.write("m.json", model)
        return [float(self.text("degree", path, *pair, *options)) for pair in ("ab", "cd")]

    def test_which_way_each_looks(self):
        forward, backward, both = [1, 0.5], [0.5, 1], [0.5, 0.5]
        automaton = {"kind": "automaton", "transitions": [[x, "r", y, d] for x, y, d in EDGES]}
        kripke = {"kind": "kripke", "relations": EDGES}
        falc = {"kind": "falc", "roles": EDGES}
        social = {"kind": "social", "ties": EDGES}
        for model, options, expected in (
            (automaton, "", forward),
            (automaton, "--direction backward", backward),
            (automaton | {"final": "a"}, "--direction backward", backward),
            (automaton | {"initial": "c"}, "", forward),
            (automaton | {"initial": "c"}, "--direction backward", [0, 0]),
            (kripke, "", forward),
            (kripke, "--converse", both),
            (falc, "", forward),
            (falc, "--features I", both),
            (falc | {"individuals": {"ann": "c"}}, "--features self,U", forward),
            (falc | {"individuals": {"ann": "c"}}, "--features Self --features O", [1, 0]),
            (social, "", both),
            (social, "--ties out", forward),
            (social, "--ties in", backward),
            (social, "--ties out --undirected", both),
        ):
            with self.subTest(model, options=options):
                self.assertEqual(self.degrees(model, *options.split()), expected)

    def test_an_unknown_feature_or_format_is_refused(self):
        path = self.write("m.json", {"kind": "falc", "domain": ["u"]})
        self.assertIn('no "Z"', self.error(path, "--features", "I,Z"))
        message = self.error(path, "--adapter", "falc", "--input-format", "aut")
        self.assertIn("json, fuzzydl", message)

    def test_a_buchi_automaton_is_reduced_only_forward(self):
        path = self.write("m.ba", "[0]\na,[0]->[1]\n[1]\n")
        self.fbisim("reduce", path)
        self.fbisim("summary", path, "--direction", "backward")
        for direction in ("backward", "alternate"):
            self.assertIn("--finite-words", self.error("reduce", path, "--direction", direction))
            self.fbisim("reduce", path, "--direction", direction, "--finite-words")
