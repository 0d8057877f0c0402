"""explain and eval through the command, under the questions that go beyond the default."""

import random

from test_commands import AnswerTest

GUIDES = {
    "kind": "social",
    "directed": True,
    "ties": {"guides": [["Mia", "Ann", 0.8], ["Moe", "Eve", 0.5]]},
}
IMPLIES = {
    "godel": lambda a, b: 1 if a <= b else b,
    "lukasiewicz": lambda a, b: min(1, 1 - a + b),
    "product": lambda a, b: 1 if a <= b else b / a,
}


def random_nfts(rng):
    """Two copies of one system, but for a degree that differs here and there."""
    states, transitions = [side + str(k) for side in "st" for k in range(3)], []
    for source in [0, 0, 1, 1, 2]:
        members = {k: rng.choice([0.4, 0.7, 1]) for k in rng.sample(range(3), 2)}
        for side in "st":
            changed = {side + str(k): d - 0.3 * (rng.random() < 0.2) for k, d in members.items()}
            transitions.append([side + str(source), "a", changed])
    return {"kind": "nfts", "states": states, "labels": {"p": ["s2", "t2"]},
            "transitions": transitions}


class Explanations(AnswerTest):
    def setUp(self):
        super().setUp()
        self.write("guides.json", GUIDES)

    def test_the_reason_is_data(self):
        self.assertEqual(self.answer("explain", "guides.json", "Mia", "Moe")["reason"], [{
            "kind": "edge", "label": "guides", "backward": False,
            "vertex": "Mia", "target": "Ann", "degree": 0.8,
            "other": "Moe", "answer": "Eve", "answer_degree": 0.5,
            "text": 'Mia has a tie "guides" to Ann (0.8). '
                    "Moe's best match for that is Eve (0.5)."}])

    def test_a_count_has_its_two_numbers(self):
        self.write("fan.json", {"kind": "social", "directed": True,
                                "ties": {"r": [["a", "c"], ["a", "d"], ["b", "e"]]}})
        step, = self.answer("explain", "fan.json", "a", "b", "--counting")["reason"]
        self.assertEqual((step["kind"], step["count"], step["answer_count"]), ("count", 2, 1))

    def test_the_reason_stands_alone_where_there_is_no_formula(self):
        for flags in ["--discount", "0.5"], ["--shares"], ["--logic", "zadeh"]:
            result = self.answer("explain", "guides.json", "Mia", "Ann", *flags)
            self.assertEqual((result["formula"], len(result["reason"])), (None, 1))
            text = self.text("explain", "guides.json", "Mia", "Ann", *flags)
            self.assertIn(result["no_formula"], text)

    def test_text_says_which_way_a_simulation_goes(self):
        self.assertIn("Moe can do what Mia does to degree 0.5.",
                      self.text("explain", "guides.json", "Mia", "Moe", "--simulation"))
        self.assertIn("Mia can do what Moe does to degree 1.",
                      self.text("explain", "guides.json", "Moe", "Mia", "--simulation"))

    def test_entry_points_take_the_conjunction_of_the_logic(self):
        self.write("word.json", {"kind": "automaton", "initial": {"p": 0.9}, "final": {"q": 0.7},
                                 "transitions": [["p", "a", "q", 0.8]]})
        for logic, value in ("godel", 0.7), ("lukasiewicz", 0.4), ("product", 0.504):
            result = self.answer("eval", "word.json", "<a>final", "--logic", logic)
            self.assertEqual(result["entries"], {"initial": value})

    def test_eval_confirms_formulas_about_fuzzy_sets(self):
        rng, formulas = random.Random(1), 0
        for turn in range(24):
            self.write("sets.json", random_nfts(rng))
            logic, one_way, bounded = list(IMPLIES)[turn % 3], turn % 2, turn % 4 > 1
            flags = ["--simulation"] * one_way + ["--depth", "1"] * bounded
            result = self.answer("explain", "sets.json", "s0", "t0", "--logic", logic, *flags)
            self.assertEqual(bool(result["reason"]), result["degree"] < 1)
            if not result["formula"]:
                continue
            formulas += 1
            values = self.json("eval", "sets.json", result["formula"], "--logic", logic)["values"]
            self.assertEqual([values["s0"], values["t0"]], result["values"])
            forth, back = IMPLIES[logic](*result["values"]), IMPLIES[logic](*result["values"][::-1])
            self.assertAlmostEqual(forth if one_way else min(forth, back), result["degree"], 5)
        self.assertGreater(formulas, 10)

    def test_help_has_a_key_to_the_syntax(self):
        for command in "explain", "eval":
            self.assertIn("atleast 3 r f", self.text(command, "--help"))
