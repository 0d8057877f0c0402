"""Each promise of the manual holds within its stated limits, and an example breaks it past them."""

import itertools
import random

from support import CommandTest

LOGICS = "godel", "lukasiewicz", "product"
DEGREES = 0.5, 0.8, 0.9, 1


def falc(edges, **concepts):
    return {"kind": "falc", "roles": {"r": edges}, "concepts": concepts}


# u's weaker edge is answered by v's stronger one, which leads to a vertex that is alike enough.
def fork(weak, weaker_p, stronger_p):
    return falc([["u", "a", weak], ["u", "b", 1], ["v", "b", 1]],
                p={"a": weaker_p, "b": stronger_p})


def random_interpretation(generator):
    """Its last elements copy the edges of others, and add a weak one that may be answered."""
    names = [f"e{number}" for number in range(7)]
    edges = [[x, y, generator.choice(DEGREES)] for x in names[2:5] for y in names[:4]
             if generator.random() < 0.35]
    p = {name: generator.choice(DEGREES) for name in names[:2]}
    for copy in names[5:]:
        original = generator.choice(names[2:5])
        edges += [[copy, y, degree] for x, y, degree in edges if x == original]
        edges.append([copy, generator.choice(names[:2]), generator.choice(DEGREES[:2])])
    return {**falc(edges, p=p), "domain": names}


def random_formula(generator, free=False, delta=False, size=5):
    """Unless it is `free`, each of &, -> and <-> has a constant on one side."""
    def part():
        return random_formula(generator, free, delta, generator.randrange(size))

    if size == 0:
        return "p"
    shape = generator.choice(["some r {}", "some r {}", "all r {}", "not {}", "({} and {})",
                              "({} or {})", "&", "->", "<->"] + ["delta {}"] * delta)
    if "{}" in shape:
        return shape.format(part(), part())
    sides = [part(), part() if free else str(generator.choice(DEGREES))]
    return "(" + f" {shape} ".join(generator.sample(sides, 2)) + ")"


def likeness(logic, one, other):
    low, high = sorted((one, other))
    if low == high:
        return 1
    return {"godel": low, "lukasiewicz": 1 - high + low, "product": low / high}[logic]


class Promises(CommandTest):
    def values(self, file, formula, logic="godel"):
        return self.json("eval", file, formula, "--logic", logic)["values"]

    def degree(self, model, x, y, *flags):
        return self.json("degree", self.write("pair.json", model), x, y, *flags)["degree"]

    def reduced_values(self, model, flags, formulas, logic):
        """For each formula, the values of the elements before, and of their classes after."""
        self.fbisim("reduce", self.write("whole.json", model), *flags, "-o", "small.json",
                    "--map", "map.csv")
        rows = [line.split(",") for line in (self.folder / "map.csv").read_text().split()[1:]]
        for formula in formulas:
            before, after = (self.values(file, formula, logic)
                             for file in ("whole.json", "small.json"))
            yield [before[old] for old, _ in rows], [after[new] for _, new in rows]

    def assert_lost(self, model, flags, formula, logic="godel"):
        self.assertNotEqual(*next(self.reduced_values(model, flags, [formula], logic)))

    def test_z_bounds_formulas_whose_connectives_have_a_constant_side(self):
        generator, reached = random.Random(1), 0
        for logic in LOGICS * 10:
            self.write("model.json", random_interpretation(generator))
            pairs = self.json("relation", "model.json", "--logic", logic)["pairs"]
            for _ in range(6):
                formula = random_formula(generator, free=logic == "godel")
                values = self.values("model.json", formula, logic)
                for x, y, degree in pairs:
                    told = likeness(logic, values[x], values[y])
                    self.assertGreaterEqual(told, degree - 1e-9, (logic, formula))
                    reached += degree < 1 and told < degree + 1e-9
        self.assertGreater(reached, 100)

    def test_it_does_not_bound_a_concept_times_itself(self):
        model = falc([], p={"x": 0.9, "y": 0.8})
        for logic, degree, power in ("lukasiewicz", 0.9, 0.5), ("product", 8 / 9, (8 / 9)**5):
            self.assertAlmostEqual(self.degree(model, "x", "y", "--logic", logic), degree, 8)
            values = self.values("pair.json", "p & p & p & p & p", logic)
            self.assertAlmostEqual(likeness(logic, values["x"], values["y"]), power)

    def test_a_reduction_keeps_the_formulas_that_its_question_sees(self):
        generator = random.Random(2)
        for flags, logic, free, delta in (
                ([], "godel", True, False), (["--logic", "product"], "product", False, False),
                (["--logic", "lukasiewicz"], "lukasiewicz", False, False),
                *((["--crisp"], logic, True, True) for logic in (*LOGICS, "zadeh"))):
            merged = 0
            for _ in range(8):
                formulas = [random_formula(generator, free, delta) for _ in range(3)]
                model = random_interpretation(generator)
                for before, after in self.reduced_values(model, flags, formulas, logic):
                    for old, new in zip(before, after):
                        self.assertAlmostEqual(old, new, 9, (flags, formulas, model))
                merged += 7 - len(self.values("small.json", "1"))
            self.assertGreater(merged, 2)

    def test_the_default_loses_delta_and_the_other_logics(self):
        model = fork(0.3, 0.5, 1)
        self.assertEqual(self.degree(model, "u", "v"), 1)
        self.assertIn("No formula that this question sees",
                      self.text("explain", "pair.json", "u", "v"))
        self.assert_lost(model, [], "some r not delta p")
        self.assert_lost(model, [], "some r not p", "zadeh")

    def test_the_arithmetic_logics_lose_a_concept_times_itself(self):
        for logic in LOGICS[1:]:
            self.assert_lost(fork(0.9, 1, 0.9), ["--logic", logic], "some r (p & p)", logic)

    def test_even_a_crisp_reduction_loses_counts_and_what_no_feature_asked_for(self):
        model = {**falc([["x", "a"], ["x", "b"], ["c", "d"], ["d", "c"]]), "domain": [*"xabcde"],
                 "individuals": {"ann": "a"}}
        for formula in "atleast 2 r 1", "some r^- 1", "{ann}", "self r":
            self.assert_lost(model, ["--crisp"], formula)
        for features, formula in ("I", "some r^- 1"), ("O", "{ann}"):
            flags = ["--crisp", "--features", features]
            self.assertEqual(*next(self.reduced_values(model, flags, [formula], "godel")))

    def test_a_crisp_reduction_does_not_keep_what_follows_from_axioms(self):
        """If the range of r is C, only an element with an edge into it must be a C."""
        model = {**falc([["x", "a"]]), "domain": ["x", "a", "b"]}
        before, after = next(self.reduced_values(model, ["--crisp"], ["some r^- 1"], "godel"))
        self.assertEqual((before, after), ([0, 1, 0], [0, 1, 1]))

    def test_automata_with_the_same_words_can_compare_below_1(self):
        late = [["s", "a", "t"], ["t", "b", "end"], ["t", "c", "end"]]
        early = [["s", "a", "t"], ["s", "a", "u"], ["t", "b", "end"], ["u", "c", "end"]]
        for name, transitions in ("late.json", late), ("early.json", early):
            self.write(name, {"kind": "automaton", "initial": "s", "final": "end",
                              "transitions": transitions})
            words = ("".join(word) for size in range(4)
                     for word in itertools.product(("<a>", "<b>", "<c>"), repeat=size))
            self.assertEqual([word for word in words if self.values(name, word + "final")["s"]],
                             ["<a><b>", "<a><c>"])
        for flags in [], ["--simulation"]:
            found = self.json("compare", "late.json", "early.json", *flags, status=1)
            self.assertEqual(found["degree"], 0)

    def test_a_reduction_agrees_with_its_model_under_its_own_question_and_one_direction(self):
        self.write("early.json", {"kind": "automaton", "initial": "s", "final": "end",
                                  "transitions": [["s", "a", "t"], ["s", "a", "u"],
                                                  ["t", "b", "end"],
                                                  ["u", "b", "end"], ["u", "c", "end"]]})
        self.fbisim("reduce", "early.json", "--simulation", "-o", "small.json")
        self.fbisim("compare", "early.json", "small.json", "--simulation")
        self.fbisim("compare", "small.json", "early.json", "--simulation")
        self.fbisim("compare", "early.json", "small.json", status=1)
        self.fbisim("reduce", "early.json", "--direction", "alternate", "-o", "small.json")
        self.fbisim("compare", "early.json", "small.json", status=1)

    def test_in_a_plain_undirected_network_the_default_sees_only_the_heaviest_tie(self):
        generator = random.Random(3)
        for _ in range(20):
            ties = [[x, y, generator.choice(DEGREES)] for x,
                    y in itertools.combinations("abcdef", 2)
                    if generator.random() < 0.3] + [["a", "b", 0.2]]
            heaviest = {name: max(degree for *ends, degree in ties if name in ends)
                        for tie in ties for name in tie[:2]}
            self.write("net.json", {"kind": "social", "directed": False, "ties": ties})
            self.assertEqual({(x, y): degree for x, y,
                              degree in self.json("relation", "net.json")["pairs"]},
                             {(x, y): likeness("godel", heaviest[x], heaviest[y])
                              for x in heaviest for y in heaviest})

    def test_a_depth_ignores_further_edges_unless_a_feature_makes_labels_of_them(self):
        model = falc([["x", "a"], ["y", "b"], ["a", "a"]])
        self.assertEqual(self.degree(model, "x", "y", "--depth", 1), 1)
        for feature in "N", "Self":
            self.assertEqual(self.degree(model, "x", "y", "--depth", 1, "--features", feature), 0)
