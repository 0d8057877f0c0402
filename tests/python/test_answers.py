"""The package's answers are those of the command, and of the definition."""

import io
import random

import fbisim
import numpy
from package_support import MODELS, PackageTest
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform

QUESTIONS = [
    {},
    {"crisp": True},
    {"counting": True, "depth": 2},
    {"discount": 0.5},
    {"simulation": True},
    {"logic": "lukasiewicz"},
    {"logic": "product", "shares": True, "discount": 0.5},
]
TIMES = {"godel": min, "lukasiewicz": lambda a, b: max(0, a + b - 1), "product": lambda a, b: a * b}
OTHERWISE = {"godel": lambda a, b: b, "lukasiewicz": lambda a, b: 1 - a + b,
             "product": lambda a, b: b / a}


def flags(question):
    return [f"--{name}" if value is True else f"--{name}={value}"
            for name, value in question.items()]


def by_definition(edges, logic, simulation, depth):
    """`edges` is a matrix of degrees. Only outgoing edges count."""
    span = range(len(edges))
    z = numpy.ones_like(edges)

    def answers(x, other):
        bests = [max(TIMES[logic](edges[other, k], z[y, k]) for k in span) for y in span]
        return min(1 if edges[x, y] <= bests[y] else OTHERWISE[logic](edges[x, y], bests[y])
                   for y in span)

    for _ in range(depth):
        z = numpy.array([[answers(x, other) for other in span] for x in span], float)
        z = z if simulation else numpy.minimum(z, z.T)
    return z


class Answers(PackageTest):
    def test_matrices_are_as_defined(self):
        chance = random.Random(1)
        for turn in range(60):
            edges = numpy.array([[chance.choice([0, 0, 0.25, 0.5, 1]) for _ in range(5)]
                                 for _ in range(5)])
            logic, simulation = list(TIMES)[turn % 3], turn % 2 == 1
            model = fbisim.from_matrix(edges, "flts")
            result = fbisim.similarity(model, logic=logic, simulation=simulation, depth=3)
            expected = by_definition(edges, logic, simulation, 3)
            numpy.testing.assert_allclose(result.matrix(), expected, atol=1e-9)

    def test_queries_give_what_the_command_does(self):
        for name in "social", "automaton", "kripke":
            path = MODELS / f"{name}.json"
            model = fbisim.read(path)
            x, y = model.vertices[0], model.vertices[-1]
            for question in QUESTIONS:
                with self.subTest(name=name, question=question):
                    result, asked = fbisim.similarity(model, **question), flags(question)
                    degree = float(self.command("degree", path, x, y, *asked))
                    self.assertEqual(result.degree(x, y), degree)
                    self.assertEqual(fbisim.degree(model, x, y, **question), degree)
                    self.assertEqual(result.matrix()[0, -1], degree)
                    table = self.command("nearest", path, x, "--top=3", "--format=tsv", *asked)
                    rows = [row.split("\t")[-2:] for row in table.splitlines()[1:]]
                    self.assertEqual(result.nearest(x, top=3), [(v, float(d)) for v, d in rows])
                    self.assertEqual(result.classes(at=0.5),
                                     self.json("classes", path, "--at=0.5", *asked)["classes"])
                    self.assertEqual([list(level) for level in result.levels],
                                     self.json("summary", path, *asked)["levels"])
                    explanation = fbisim.explain(model, x, y, **question)
                    self.assertEqual(explanation.formula,
                                     self.json("explain", path, x, y, *asked)["formula"])
                    self.assertEqual(bool(explanation.steps), degree < 1)

    def test_the_papers_two_graphs(self):
        models = fbisim.read_together(MODELS / "paper-g.json", MODELS / "paper-g-prime.json")
        result = fbisim.similarity(*models)
        self.assertEqual(result.matrix().tolist(), [[0.7, 0, 0], [0, 1, 0.7], [0, 0.7, 1]])
        self.assertEqual(result.pairs(at=1).values.tolist(), [["b", "e", 1], ["c", "f", 1]])
        self.assertEqual(result.nearest("b", top=1), [("e", 1)])
        self.assertEqual(result.classes(), [["a"], ["b", "e"], ["c", "f"], ["d"]])
        comparison = fbisim.compare(*models, entries=[])
        self.assertEqual((comparison.degree, comparison.side, comparison.vertex), (0.7, 0, "a"))
        self.assertFalse(comparison)
        self.assertTrue(fbisim.compare(models[0], models[0]).holds)

    def test_an_explanation_evaluates_to_its_values(self):
        model = fbisim.from_edges([(1, 2, 0.8), ((3, 4), 5, 0.5)], "flts")
        explanation = fbisim.similarity(model).explain(1, (3, 4))
        values = fbisim.evaluate(model, explanation.formula)
        self.assertEqual((values[1], values[3, 4]), explanation.values)
        step = explanation.steps[0]
        self.assertEqual((step.kind, step.vertex, step.target, step.degree), ("edge", 1, 2, 0.8))
        self.assertEqual((step.other, step.answer, step.answer_degree), ((3, 4), 5, 0.5))
        self.assertEqual(fbisim.evaluate(model, "not <edge>1", logic="zadeh")[3, 4], 0.5)

    def test_a_reduction_keeps_the_users_objects(self):
        model = fbisim.from_edges([(0, (1,)), (0, (2,)), (9, 0)], "flts", entries={"initial": [0]})
        small, mapped = fbisim.reduce(model, prune=True)
        self.assertEqual(mapped, {0: 0, (1,): (1,), (2,): (1,), 9: None})
        self.assertEqual(small.edges(), [(0, "edge", (1,), 1)])
        self.assertEqual(fbisim.similarity(model).reduce().map[9], 9)
        self.assertTrue(fbisim.compare(model, small))

    def test_the_linkage_is_scipys(self):
        result = fbisim.similarity(fbisim.read(MODELS / "social.json"))
        self.assertTrue(hierarchy.is_valid_linkage(result.linkage()))
        numpy.testing.assert_allclose(squareform(hierarchy.cophenet(result.linkage())),
                                      1 - result.matrix())
        inexact = fbisim.similarity(result.models[0], logic="product")
        self.assertTrue(result.exact and not inexact.exact and inexact.symmetric)
        self.assertTrue(hierarchy.is_valid_linkage(inexact.linkage()))

    def test_results_and_models_are_written_as_by_the_command(self):
        path = MODELS / "automaton.json"
        model = fbisim.read(path)
        result = fbisim.similarity(model)
        for name in "json csv tsv svg dot newick linkage braces".split():
            self.assertEqual(result.write(format=name), self.command(path, "--format", name), name)
        self.assertEqual(result._repr_svg_(), result.write(format="svg"))
        result.write(self.folder / "report.html", title="<Ours>")
        self.assertIn("&lt;Ours&gt;", (self.folder / "report.html").read_text())
        small = fbisim.reduce(model).model
        for name in "json", "dot":
            small.write(self.folder / f"small.{name}")
            # A model does not know the question that made it, which the command's caption names.
            lines = self.command("reduce", path, "--format", name).splitlines(keepends=True)
            self.assertEqual((self.folder / f"small.{name}").read_text(),
                             "".join(line for line in lines if "Reduced under" not in line))
        for buffer in io.StringIO(), io.BytesIO():
            model.write(buffer)
            buffer.seek(0)
            self.assertEqual(fbisim.read(buffer).edges(), model.edges())

    def test_a_dot_file_reduces_to_dot_as_in_the_command(self):
        path = self.folder / "machine.dot"
        path.write_text("digraph { __start -> p; p -> q [label=a]; p -> r [label=a] }")
        small = fbisim.reduce(fbisim.read(path, "flts")).model
        for text in small.write(), self.command("reduce", path, "--adapter", "flts"):
            self.assertIn("digraph", text)
            path.write_text(text)
            self.assertEqual(fbisim.read(path, "flts").edges(), [("p", "a", "q", 1)])
