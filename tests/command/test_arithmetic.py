"""The Łukasiewicz and product logics against exact fractions: no false failure, and no false pass.
"""

import itertools
import random
from fractions import Fraction

from support import CommandTest

ONE, ZERO = Fraction(1), Fraction(0)
# Products of these often cancel, as 0.3 × 0.3 and 0.09 do, though not in binary.
DIGITS = ("1", "0.9", "0.3", "0.27", "0.09", "0.5", "0.25", "0.6", "0.45")
SUMS = ("1", "0.9", "0.7", "0.3", "0.6", "0.1", "0.9999999996", "0.9999999992", "0.2999999996",
        "4e-10", "1e-12", "0.999999999999")


def exact(degree):
    return Fraction(repr(degree))


def times(logic, one, other):
    return one * other if logic == "product" else max(ZERO, one + other - 1)


def implies(logic, premise, conclusion):
    if premise <= conclusion:
        return ONE
    return conclusion / premise if logic == "product" else 1 - premise + conclusion


def answered(logic, asked, offered, alike):
    """How far one fuzzy set answers another. Each is a dict of degrees."""
    return min((implies(logic, exact(degree), max(
        (times(logic, exact(offer), alike(own, other)) for other, offer in offered.items()),
        default=ZERO)) for own, degree in asked.items()), default=ONE)


def both_ways(logic, simulation, first, second, z):
    forth = answered(logic, first, second, z)
    return forth if simulation else min(forth, answered(logic, second, first, lambda y, x: z(x, y)))


def drop_unsupported(z, least):
    """Each degree above 0 rests on a chain from 1 whose links are at least the least degree. So
    what lies below a wider gap is on its way to 0."""
    level = ONE
    for value in sorted(z.values(), reverse=True):
        level = value if value >= level * least else level
    return {pair: value if value >= level else ZERO for pair, value in z.items()}


def by_definition(models, logic, simulation, depth, discount):
    """Z and the degree of the comparison, or None if the fall goes on too long to follow."""
    moves = [{state: {to: degree for source, _, to, degree in model["transitions"]
                      if source == state}
              for state in model["states"]} for model in models]
    finals = [{state: {0: model["final"][state]} if state in model["final"] else {}
               for state in model["states"]} for model in models]
    least = min(exact(degree) for side in moves + finals for own in side.values()
                for degree in [1, *own.values()])
    z = {(x, y): both_ways(logic, simulation, finals[0][x], finals[1][y], lambda *_: ONE)
         for x, y in itertools.product(*moves)}
    for _ in range(60 if depth is None else depth):
        last = z
        z = {(x, y): min(value, both_ways(logic, simulation, moves[0][x], moves[1][y],
                                          lambda *pair: 1 - discount * (1 - last[pair])))
             for (x, y), value in last.items()}
        if z == last:
            break
        if logic == "product" and depth is None and discount == 1:
            z = drop_unsupported(z, least)
    else:
        if depth is None:
            return None
    initials = [model["initial"] for model in models]
    return z, both_ways(logic, simulation, *initials, lambda *pair: z[pair])


def path(*degrees, initial=1, final=1):
    return {"kind": "automaton", "initial": {"0": initial}, "final": {str(len(degrees)): final},
            "transitions": [[str(at), "a", str(at + 1), degree] for at,
                            degree in enumerate(degrees)]}


def ring(*degrees):
    return {"kind": "flts", "initial": "0", "transitions": [
        [str(at), "a", str((at + 1) % len(degrees)), degree] for at, degree in enumerate(degrees)]}


def random_pair(generator, logic):
    """The second automaton often has the first's degrees in another order."""
    def degree():
        if logic != "product":
            return float(generator.choice(SUMS))
        return float(f"{generator.choice(DIGITS)}e-{generator.choice((0, 0, 0, 1, 5, 9, 13, 30))}")

    states = [str(state) for state in range(generator.randint(1, 4))]
    edges = list(zip(states, states[1:]))
    edges += [pair for pair in itertools.product(states, states)
              if pair not in edges and generator.random() < 0.15]
    degrees = [degree() for _ in range(len(edges) + 2)]
    for _ in range(2):
        yield {"kind": "automaton", "states": states, "initial": {"0": degrees[-1]},
               "final": {states[-1]: degrees[-2]},
               "transitions": [[x, "a", y, own] for (x, y), own in zip(edges, degrees)]}
        generator.shuffle(degrees)
        if generator.random() < 0.3:
            degrees[0] = degree()


class Arithmetic(CommandTest):
    def compare(self, first, second, *flags, logic="product", status=0):
        files = self.write("first.json", first), self.write("second.json", second)
        return self.json("compare", *files, "--logic", logic, *flags, status=status)["degree"]

    def assert_shown(self, shown, true):
        self.assertEqual(shown == 1, true == 1, (shown, true))
        self.assertAlmostEqual(shown, float(true), delta=1.001e-9)

    def test_degrees_over_many_orders_of_magnitude_agree_with_fractions(self):
        tried = ones = near_misses = 0
        for seed in range(400):
            generator = random.Random(seed)
            logic = generator.choice(("product", "product", "lukasiewicz"))
            simulation = generator.random() < 0.8
            depth = generator.choice((None, None, None, 2, 30))
            discount = generator.choice(("1", "1", "1", "0.9"))
            models = list(random_pair(generator, logic))
            expected = by_definition(models, logic, simulation, depth, Fraction(discount))
            if not expected:
                continue
            z, degree = expected
            flags = ["--discount", discount] + ["--simulation"] * simulation
            flags += ["--depth", depth] * (depth is not None)
            with self.subTest(seed=seed):
                found = self.compare(*models, *flags, logic=logic, status=int(degree < 1))
                self.assert_shown(found, degree)
                shown = self.json("relation", "first.json", "second.json", "--logic", logic, *flags)
                shown = {(x, y): value for x, y, value in shown["pairs"]}
                for pair, value in z.items():
                    self.assert_shown(shown.get(pair, 0), value)
            tried, ones = tried + 1, ones + (degree == 1)
            near_misses += 1 - Fraction(5, 10**10) < degree < 1
        self.assertGreater(min(tried / 60, ones / 10, near_misses), 4)

    def test_a_degree_is_not_rounded_before_it_is_divided(self):
        for small, large in (0.3, 0.9), (1.4e-9, 1), (1e-100, 0.7):
            self.assertEqual(self.compare(path(initial=small, final=large),
                                          path(initial=large, final=small), "--simulation"), 1)

    def test_faint_edges_may_come_first_or_last(self):
        for count, flags in itertools.product((13, 40, 280), ([], ["--depth", 600])):
            faint, full = [0.1] * count, [1] * count
            self.assertEqual(self.compare(path(*faint, *full), path(*full, *faint), "--simulation",
                                          *flags), 1)

    def test_they_may_lie_on_a_cycle(self):
        faint, full = [0.1] * 40, [1] * 40
        self.assertEqual(self.compare(ring(*faint, *full), ring(*full, *faint), "--simulation"), 1)
        self.assertEqual(self.compare(ring(*faint, *full), ring(*full, *faint[1:], 0.099),
                                      "--simulation", status=1), 0)

    def test_what_passes_the_range_of_a_double_is_refused_only_if_it_matters(self):
        faint, full = [1e-10] * 40, [1] * 40
        for flags in [], ["--depth", 100]:
            self.assertEqual(self.compare(path(*full), path(*faint), *flags, status=1), 0)
            files = self.write("a.json", path(*faint, *full)), self.write("b.json",
                                                                          path(*full, *faint))
            self.assertIn("too small for floating point",
                          self.error("compare", *files, "--logic", "product", "--simulation",
                                     *flags))

    def test_noise_does_not_add_up_round_a_cycle_or_along_a_path(self):
        for logic, even, uneven in (("product", [0.3, 0.3], [1, 0.09]),
                                    ("product", [0.1, 0.1], [1, 0.01]),
                                    ("lukasiewicz", [0.7, 0.7], [1, 0.4])):
            for shape, count in (ring, 1), (ring, 300), (path, 1000):
                self.assertEqual(self.compare(shape(*even * count), shape(*uneven * count),
                                              "--simulation", logic=logic), 1)

    def test_only_1_is_shown_as_1(self):
        for logic, near in itertools.product(("product", "lukasiewicz"),
                                             (0.9999999996, 1 - 1e-13, 1 - 2**-53)):
            self.assertEqual(self.compare(path(1), path(near), logic=logic, status=1), 0.999999999)
            self.write("both.json", {"kind": "flts",
                                     "transitions": [["x", "a", "end", 1],
                                                     ["y", "a", "end", near]]})
            call = "both.json", "--logic", logic
            self.assertEqual(self.json("degree", *call, "x", "y")["degree"], 0.999999999)
            self.assertEqual(self.json("classes", *call)["classes"], [["x"], ["end"], ["y"]])
            self.assertEqual(self.json("summary", *call)["pairs"], 3)
            self.assertEqual(len(self.json("reduce", *call)["states"]), 3)
            self.assertIsNotNone(self.json("explain", *call, "x", "y")["formula"])

    def test_a_simulation_keeps_an_edge_whose_sibling_nearly_answers_it(self):
        self.write("fork.json", {"kind": "flts", "transitions": [
            ["s", "a", "x", 0.5], ["s", "a", "y", 1], ["x", "b", "end", 1], ["y", "b", "end",
                                                                             0.9999999996],
            ["y", "c", "end", 1]]})
        reduced = self.json("reduce", "fork.json", "--simulation", "--logic", "product")
        self.assertEqual(len(reduced["transitions"]), 5)

    def test_a_distant_or_a_faint_difference_fails(self):
        for logic in "product", "lukasiewicz":
            self.assertEqual(self.compare(path(*[1] * 80), path(*[1] * 80, final=0.5),
                                          "--discount", 0.5,
                                          logic=logic, status=1), 0.999999999)
        self.assertEqual(self.compare(ring(1e-30), {"kind": "flts", "initial": "0"},
                                      logic="lukasiewicz", status=1), 0.999999999)

    def test_a_tiny_difference_adds_up_round_a_cycle(self):
        for logic, expected in ("product", 0), ("lukasiewicz", 0.1):
            self.assertEqual(self.compare(ring(0.9), ring(0.899999999999), logic=logic, status=1),
                             expected)

    def test_one_that_is_too_tiny_for_that_still_fails_and_is_noted(self):
        files = self.write("a.json", ring(0.3)), self.write("b.json", ring(0.1 + 0.2))
        call = "compare", *files, "--logic", "product"
        self.assertIn("0.3 and 0.30000000000000004", self.fbisim(*call, status=1).stderr)
        self.assertEqual(self.fbisim(*call, "--round", 12).stderr, "")
        files = self.write("a.json", path(2e-20)), self.write("b.json", path(1e-20))
        run = self.fbisim("compare", *files, "--logic", "lukasiewicz", status=1)
        self.assertIn("too close", run.stderr)

    def test_a_wanted_degree_is_held_against_the_unrounded_one(self):
        for weaker, wanted, status, shown in (
                (0.3, "1/3", 0, 1 / 3), (0.3, "0.3333333332", 0, 0.3333333333),
                (0.3, "0.3333333334", 1, 0.333333333), (0.44999999964, "0.5", 1, 0.499999999),
                (0.45, "0.5", 0, 0.5), (9e-21, "1e-21", 0, 1e-20), (9e-21, "2e-20", 1, 0)):
            found = self.compare(path(0.9), path(weaker), "--at", wanted, status=status)
            self.assertAlmostEqual(found, shown, delta=shown * 1e-14)
