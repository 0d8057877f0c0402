"""The nfts adapter through the command. test_nfts.c holds it to the definition."""

import json

from support import FIXTURES, MODELS, CommandTest

CLINICS = MODELS / "nfts.json"


class Nfts(CommandTest):
    def model(self, *transitions, name="m.json", **members):
        return self.write(name, {"kind": "nfts", "transitions": transitions, **members})

    def test_every_form_of_a_transition_and_repeats(self):
        self.assertEqual(self.json("reduce", FIXTURES / "nfts/forms.json")["transitions"], [
            ["u", "a", {"s": 1}],
            ["t", "in", {"u": 1, "7": 1}],
            ["s", "a", {"u": 0.8, "t": 0.5}],
            ["7", "a", {}],
        ])

    def test_results_list_and_count_only_states_and_transitions(self):
        states = json.loads(CLINICS.read_text())["states"]
        summary = self.json("summary", CLINICS)
        self.assertEqual((summary["vertices"], summary["edges"], summary["classes"]), (6, 5, 4))
        self.assertEqual(summary["pairs"], 2 * 4 + 2)
        self.assertEqual(list(self.json("eval", CLINICS, "1")["values"]), states)

    def test_a_formula_steps_to_a_set_and_then_to_its_states(self):
        values = self.json("eval", CLINICS, "<treat>[in]healthy or <treat><in>healthy")["values"]
        self.assertEqual((values["north"], values["well"]), (0.9, 0))

    def test_options_for_weights_apply_to_memberships_alone(self):
        model = self.model(["s", "a", {"t": 8, "s": -1}], ["s", "a", {"t": 7.9}],
                           ["t", "a", {"s": 2}])
        options = "--scale", "max", "--round", "1", "--negative"
        self.assertEqual(self.json("reduce", model, *options, "drop")["transitions"],
                         [["s", "a", {"t": 1}], ["t", "a", {"s": 0.3}]])
        self.assertIn("-1 is negative", self.error(model, *options, "split"))

    def test_mistakes_are_named(self):
        for transition, cause in [
            (["s", "a", "t", 0.5], "the degrees stand inside the fuzzy set"),
            (["s", {"t": 1}], "label is named by a string"),
            ({"from": "s", "to": "t"}, "three parts"),
            ({"from": "s", "lable": "a"}, 'did you mean "label"'),
            (["s", "a", {"t": 1.2}], "1.2 is above 1"),
            (["s", "a", {"x": 1}], 'the state "x" is not in "states"'),
            ("s", "a transition must be an array"),
        ]:
            message = self.error(self.model(transition, states=["s", "t"]))
            self.assertRegex(message, f":1: .*{cause}")

    def test_a_file_without_a_kind_stays_an_flts_and_is_pointed_here(self):
        model = self.write("m.json", {"actions": ["a"], "transitions": [["s", "a", {"t": 1}]]})
        self.assertIn('"nfts"', self.error(model))
        self.fbisim("--adapter", "nfts", model)

    def test_other_questions_are_refused_by_name(self):
        for option in ["--counting"], ["--shares"], ["--discount", "0.5"]:
            self.assertIn(option[0], self.error(CLINICS, *option))
