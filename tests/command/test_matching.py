"""Roles by matching, through the command."""

import random

from test_commands import AnswerTest

RECIPE = "--matching --discount 0.8 --depth 3".split()
SMALL = {"kind": "flts", "transitions": [
    ["x", "r", "a"], ["x", "r", "b"], ["x", "r", "c", 0.5], ["y", "r", "d"], ["y", "r", "e", 0.8],
    ["a", "r", "b"]]}


class Matching(AnswerTest):
    def test_an_example_worked_from_the_definition(self):
        path = self.write("small.json", SMALL)
        for depth, degree in (["--depth", "1"], 0.72), (["--depth", "2"], 0.6), ([], 0.6):
            found = self.answer("degree", path, "x", "y", "--matching", "--discount", "0.8", *depth)
            self.assertEqual(found["degree"], degree)

    def test_explain_gives_each_pair_and_its_cost(self):
        path = self.write("small.json", SMALL)
        reason = self.answer("explain", path, "x", "y", *RECIPE)["reason"]
        self.assertEqual(
            [(step["kind"], step["target"], step["answer"], step["cost"]) for step in reason],
            [("unpaired", "a", None, 0.4), ("paired", "b", "d", 0), ("paired", "c", "e", 0)])
        self.assertEqual(reason[2]["text"], 'x\'s transition "r" to c (0.5) is paired with y\'s to '
                                            "e (0.8), and those two are alike to 1. That costs 0.")
        text = self.text("explain", path, "y", "x", *RECIPE)
        self.assertIn("at a cost of 0.4 in all", text)
        self.assertRegex(text, r"of y +of x .*\n  0\.4 +to +- +a \(1\)\n")
        self.assertIn("full answer", self.text("explain", path, "b", "d", *RECIPE))

    def test_compare_does_not_deny_that_bisimilar_models_are(self):
        one, two = (self.write(f"{ends}.json", {"kind": "flts", "initial": "x", "transitions": [
            ["x", "r", end] for end in ends]}) for ends in ("a", "ab"))
        self.assertIn("they are bisimilar", self.text("compare", one, two))
        self.assertIn("to degree 0.5: they are not matched in full.",
                      self.text("compare", "--matching", "--at", "0.5", one, two))
        self.assertIn("they are matched in full.", self.text("compare", "--matching", two, two))

    def test_a_vertex_label_caps_the_degree(self):
        path = self.write("small.json", {**SMALL, "labels": {"p": {"x": 0.2, "y": 0.8}}})
        step = self.answer("explain", path, "x", "y", *RECIPE)["reason"][0]
        self.assertEqual((step["kind"], step["vertex"], step["likeness"], step["cost"]),
                         ("label", "y", 0.25, 0.35))
        self.assertIn("limits their degree to 0.25",
                      " ".join(self.text("explain", path, "x", "y", *RECIPE).split()))

    def test_a_long_table_is_cut_and_mutual_ties_come_once(self):
        ties = [["hub", f"v\x1b{i}"] for i in range(50)] + [["minor", "other"]]
        path = self.write("star.json", {"kind": "social", "directed": False, "ties": {"r": ties}})
        call = "explain", path, "hub", "minor", *RECIPE
        # 29 unpaired ties at 1/50, and a pair whose ends are alike to H(1/50).
        self.assertIn("30 more rows, which cost 0.593", self.text(*call))
        text = self.text(*call, "--all")
        self.assertEqual(text.count(" with  v\\x1b"), 50)
        self.assertTrue(all(step["mutual"] for step in self.answer(*call)["reason"]))

    def test_the_classes_do_not_depend_on_the_order_of_the_file(self):
        draw = random.Random(3)
        ties = [[f"v{draw.randrange(child)}", f"v{child}"] for child in range(1, 60)]
        cuts = set()
        for _ in range(4):
            draw.shuffle(ties)
            path = self.write("tree.json", {"kind": "social", "ties": {"r": ties}})
            cuts.add(tuple(
                frozenset(map(frozenset, self.answer("classes", path, "--matching", "--depth", "1",
                                                     "--at", at)["classes"]))
                for at in ("0.3", "0.5", "0.6", "0.75")))
        self.assertEqual(len(cuts), 1)

    def test_nearest_gives_the_degrees_of_the_whole_matrix(self):
        draw = random.Random(4)
        ties = [[f"v{draw.randrange(child)}", f"v{child}", draw.choice([0.3, 1])]
                for child in range(1, 40) for _ in range(2)]
        path = self.write("net.json", {"kind": "social", "ties": {"r": ties}})
        for flags in RECIPE, ["--matching", "--depth", "2"], ["--matching", "--discount", "0.5"]:
            row = {y: degree for x, y, degree in self.answer("relation", path, *flags)["pairs"]
                   if x == "v30"}
            nearest = self.answer("nearest", path, "v30", *flags)["nearest"]
            self.assertEqual(nearest, [[vertex, row[vertex]] for vertex, _ in nearest])
            self.assertEqual(nearest[0][1], sorted(row.values())[-2])
