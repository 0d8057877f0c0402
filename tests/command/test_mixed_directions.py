"""The automaton adapter's directions forward-backward and backward-forward."""

from support import CommandTest

MIXED = ("forward-backward", "backward-forward")
# p and q have the same past, and merged they would accept abbb... r and s are alike both ways.
BUCHI = "i\na,i->p\na,i->q\nb,p->p\nb,p->q\nc,i->r\nc,i->s\nd,r->p\nd,s->p\nq\n"


class MixedDirectionsTest(CommandTest):
    def test_each_looks_forward_one_way_and_backward_the_other(self):
        # y can do more than x, and x is reached in more ways than y.
        model = {
            "kind": "automaton",
            "initial": {"x": 1, "y": 0.5},
            "final": {"x": 0.25, "y": 1},
            "transitions": [],
        }
        path = self.write("m.json", model)
        for direction, pair, degree in (
            ("forward-backward", "xy", 1),
            ("forward-backward", "yx", 0.25),
            ("backward-forward", "yx", 1),
            ("backward-forward", "xy", 0.25),
        ):
            found = self.json("degree", path, *pair, "--direction", direction)
            self.assertEqual(found["degree"], degree, (direction, pair))

    def test_reducing_a_buchi_automaton_merges_only_states_with_one_future(self):
        path = self.write("m.ba", BUCHI)
        self.assertIn("--finite-words", self.error("reduce", path, "--direction", "backward"))
        for direction in MIXED:
            reduced = self.json("reduce", path, "--direction", direction)
            self.assertEqual(reduced["states"], ["i", "p", "q", "r"])
