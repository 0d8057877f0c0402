"""Every writer refuses a model, or writes what reads back as that model, even through a pipe."""

import collections
import json
import os
import random

from support import CommandTest

ROUNDS = int(os.environ.get("FBISIM_WRITER_ROUNDS", 5))
ODD = [
    "", " ", " a", "a b", "\ufeffa", "a\ufeff", 'a"b', '"a"', "a;b", "a\tb", "a,b", "a|b", "a\nb",
    "a\rb", "a->b", "[a]", "[a;b]", "(a", "{a}", "<a>", "#a", "%a", "@a", "*a", "!a", "&amp;",
    "a\\", "\\N", "a: 0.5", "a/0.5", "0", "0.5", "-", "NA", "source", "digraph {", "des (0,0,1)",
    "http://e.org/a", "_:a", "a:b", "a.", "true", "é", "e\u0301", "\u00a0", "\x1b", "\u2028",
    "%Final", "__start0", "sep=;", "edge", "final", "initial", "a%20b", "*top*", "'a'",
]  # fmt: skip
USUAL = ["p", "", "\ufeffa", 'a;"b']
# The JSON members for vertices, entry points, vertex labels and edges.
MEMBERS = {
    "automaton": ("states", "initial", "final", "transitions"),
    "flts": ("states", "initial", "labels", "transitions"),
    "nfts": ("states", "initial", "labels", "transitions"),
    "kripke": ("worlds", "actual", "valuation", "relations"),
    "falc": ("domain", "individuals", "concepts", "roles"),
    "social": ("actors", None, "attributes", "ties"),
}


def random_model(rng, kind, odd, usual=False):
    """Plain enough for most writers, but with `odd` in one place or more.

    A `usual` one is crisp, and has it as its first vertex, which is also an entry point.
    """
    places = ["vertex"] if usual else rng.sample(["vertex", "edge", "label"], rng.choice([1, 1, 3]))
    names = [odd if "vertex" in places else "p", "q", "r"]
    if not usual:
        names[2] = rng.choice(ODD[:20:3]) + "r"
        rng.shuffle(names)
    symbols = [odd if "edge" in places else "x", "y"]
    degrees = [1] if usual else rng.choice([[1], [1], [1, 0.5, 1 / 3]])
    edges = [[a, rng.choice(symbols), b, rng.choice(degrees)] for a, b in zip(names, names[1:])]
    vertices, entries, labels, relations = MEMBERS[kind]
    model = {"kind": kind, vertices: names, relations: edges}
    if kind == "nfts":
        model[relations] = [[a, symbol, {b: degree}] for a, symbol, b, degree in edges]
    elif relations != "transitions":
        model[relations] = {symbol: [[a, b, d] for a, s, b, d in edges if s == symbol]
                            for _, symbol, _, _ in edges}
    if usual or rng.random() < 0.5:
        members = {rng.choice(names): rng.choice(degrees)}
        model[labels] = members if kind == "automaton" else {
            odd if "label" in places else "P": members}
        if entries:
            model[entries] = ({name: name for name in names} if kind == "falc"
                              else dict.fromkeys(names[:2 if usual else 1], 1))
    return model


class EveryWriter(CommandTest):
    def round_trip(self, model, form):
        """Returns whether the model was written."""
        kind = model["kind"]
        self.write("model.json", model)
        wrote = self.fbisim("reduce", "model.json", "--format", form, status=None, binary=True)
        if wrote.returncode:
            self.assertEqual((wrote.returncode, wrote.stdout), (2, b""))
            return False
        # An aut or a mata file always has the entry point "initial".
        entries = ["--no-entries"] * (MEMBERS[kind][1] not in model)
        same = self.json("compare", "--adapter", kind, *entries, "model.json", "-",
                         input=wrote.stdout)
        self.assertEqual(same["degree"], 1)
        if form != "aut":  # which numbers its states
            back = self.json("reduce", "--adapter", kind, "-", input=wrote.stdout)
            own = self.json("reduce", "model.json")
            self.assertCountEqual(back[MEMBERS[kind][0]], own[MEMBERS[kind][0]], wrote.stdout)
        return True

    def test_what_is_written_compares_at_1(self):
        total = collections.Counter()
        for adapter in self.json("adapters")["adapters"]:
            kind = adapter["name"]
            forms = {form["name"] for form in adapter["formats"]
                     if form["writes"] or form["name"] == "dot"}
            for form in sorted(forms):
                rng = random.Random(f"{kind} {form}")
                models = [random_model(rng, kind, name, True) for name in USUAL
                          if form not in ("csv", "tsv")]  # which hold no entry point
                models += [random_model(rng, kind, rng.choice(ODD)) for _ in range(ROUNDS)]
                written = 0
                for model in models:
                    with self.subTest(form=form, model=json.dumps(model)):
                        written += self.round_trip(model, form)
                total[form] += written
        self.assertNotIn(0, total.values(), total)
