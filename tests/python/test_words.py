"""Words in Python, with answers that are worked out by hand."""

import itertools
import pickle

import fbisim
from package_support import MODELS, PackageTest


def looping(loop, leave):
    return fbisim.from_dict({"kind": "automaton", "initial": "p", "final": "q",
                             "transitions": [["p", "a", "p", loop], ["p", "b", "q", leave]]})


class Words(PackageTest):
    def test_a_word_has_the_degree_of_its_best_path(self):
        model = looping(0.9, 0.8)
        self.assertEqual([fbisim.accept(model, ["a", "a", "b"], logic=logic)
                          for logic in ("godel", "lukasiewicz", "product")], [0.8, 0.6, 0.648])
        self.assertEqual(fbisim.accept(model, []), 0)
        self.assertEqual(fbisim.accept(model, ["b"], silent="a"), 0.8)
        with self.assertWarnsRegex(fbisim.Note, 'no symbol "7"'):
            self.assertEqual(fbisim.accept(model, [7]), 0)
        with self.assertRaisesRegex(TypeError, "list of symbols"):
            fbisim.accept(model, "ab")

    def test_many_words_are_taken_one_at_a_time(self):
        endless = (["a"] * count + ["b"] for count in itertools.count())
        degrees = fbisim.accept_each(looping(0.5, 1), endless, logic="product")
        self.assertEqual(list(itertools.islice(degrees, 3)), [1, 0.5, 0.25])

    def test_a_comparison_has_its_word(self):
        first, second = looping(0.9, 0.8), looping(0.7, 1)
        found = fbisim.compare(first, second, words="included", logic="lukasiewicz")
        self.assertEqual(found, fbisim.WordComparison(0.6, ("a", "a", "a", "b"), (0.5, 0.1)))
        self.assertFalse(found)
        self.assertEqual(pickle.loads(pickle.dumps(found)), found)
        self.assertEqual(fbisim.compare(first, first, words="equal"), fbisim.WordComparison(1))
        with self.assertRaisesRegex(fbisim.LimitError, "at most .*`depth=K`"):
            fbisim.compare(first, second, words="included", logic="product", max_memory=10**6)
        for wrong in {"words": "same"}, {"words": "equal", "entries": "initial"}:
            with self.assertRaises(fbisim.ArgumentError):
                fbisim.compare(first, second, **wrong)

    def test_mealy_machines_show_their_outputs(self):
        machines = [fbisim.from_dict({"kind": "flts", "initial": "s", "transitions": [
            ["s", "coin/ok", "t"], ["t", f"push/{drink}", "s"]]}) for drink in ("tea", "soup")]
        found = fbisim.compare(*machines, words="equal")
        self.assertEqual((found.inputs, found.outputs), (("coin", "push"), ("tea", "soup")))

    def test_the_deterministic_automaton_has_the_same_words(self):
        model = fbisim.read(MODELS / "late-choice.json")
        smaller, mapping = fbisim.reduce(model, deterministic=True)
        self.assertEqual((len(smaller), mapping), (4, {}))
        self.assertTrue(fbisim.compare(model, smaller, words="equal"))
        with self.assertRaisesRegex(fbisim.ArgumentError, "takes no `at`"):
            fbisim.reduce(model, 0.5, deterministic=True)

    def test_models_that_were_read_apart_share_their_variables(self):
        models = []
        for name, formula in ("first", "a1"), ("second", "a1 & a2 | a1 & !a2"):
            (self.folder / name).write_text(f"@NFA-bits\n%Initial p\n%Final q\np {formula} q\n")
            models.append(fbisim.read(self.folder / name))
        self.assertTrue(fbisim.compare(*models, words="equal"))
        with self.assertRaisesRegex(fbisim.ArgumentError, "read the two files together"):
            fbisim.compare(*models)

    def test_a_backward_comparison_of_buchi_automata_is_refused(self):
        (self.folder / "loop.ba").write_text("[p]\na,[p]->[p]\n[p]\n")
        model = fbisim.read(self.folder / "loop.ba", direction="backward")
        with self.assertRaisesRegex(fbisim.UnsupportedError, "Büchi.*finite_words=True"):
            fbisim.compare(model, model)
