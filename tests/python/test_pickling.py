"""Models and results come back from a pickle as they were, or are refused with the cause."""

import concurrent.futures
import copy
import dataclasses
import multiprocessing
import pickle
import pickletools
import shutil
import warnings
from pathlib import Path

import fbisim
from package_support import MODELS, PackageTest

KEPT = Path(__file__).with_name("kept")
ROWS = [(1, "a", ("t", 1), 0.5), ("1", "a", ("t", 1), 0.8), (("t", 1), "b", 2.5, 1),
        (2.5, "i", 1, 0.75), (2.5, "i", 2.5, 1)]
QUESTIONS = [
    {},
    {"crisp": True, "depth": 1},
    {"counting": True, "without": "b"},
    {"shares": True, "discount": 1 / 3},
    {"logic": "zadeh", "only": ["a", "i"]},
    {"logic": "lukasiewicz"},
    {"logic": "product", "discount": 0.5},
    {"simulation": True},
    {"simulation": True, "crisp": True},
    {"discount": 0.5, "depth": 2},
    {"matching": True},
    {"matching": True, "discount": 0.8, "depth": 3},
    {"silent": "i"},
    {"silent": ["i", "b"], "crisp": True, "divergence": True},
    {"visible": "a", "divergence": True},
    {"silent": "i", "simulation": True},
]


@dataclasses.dataclass(frozen=True)
class Person:
    name: str


class Anonymous:
    """It equals only itself, and prints its address."""


def again(value, protocol=None):
    return pickle.loads(pickle.dumps(value, protocol))


def answers(result):
    """All that a result tells, with each refusal in place of its answer."""
    x, y = result.models[0].vertices[0], result.models[-1].vertices[1]
    found = [result.levels, result.exact, result.symmetric, result.matrix().tolist(), str(result)]
    for ask in (result.classes, result.compare, lambda: result.write(format="json"),
                lambda: result.nearest(x), lambda: result.nearest_table(2).to_dict(),
                lambda: result.classes(count=2), lambda: result.explain(x, y),
                lambda: result.reduce().map, lambda: result.reduce().model.write()):
        try:
            found.append(ask())
        except fbisim.Error as error:
            found.append(str(error))
    return found


def roles_of(people):
    return fbisim.similarity(fbisim.from_edges(people, "flts"), logic="product")


class Pickling(PackageTest):
    def test_every_example_model_comes_back(self):
        warnings.simplefilter("ignore", fbisim.Note)
        adapters = {".aut": "flts", ".dot": "flts", ".ttl": "falc"}
        for path in MODELS.iterdir():
            model = fbisim.read(path, adapters.get(path.suffix))
            for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
                self.assertEqual(again(model, protocol).write(), model.write(), path)
            self.assertEqual(answers(fbisim.similarity(again(model))),
                             answers(again(fbisim.similarity(model))))

    def test_the_adapters_options_and_the_scale_stay(self):
        with self.assertWarnsRegex(fbisim.Note, "divided by 4"):
            model = again(fbisim.from_edges([(0, 1, 4)], ties="out"))
        self.assertEqual(fbisim.similarity(model).classes(), [[0], [1]])
        with self.assertWarnsRegex(fbisim.Note, "by 4 .* by 1"):
            fbisim.compare(model, fbisim.from_edges([(0, 1)], ties="out"))

    def test_every_question_comes_back(self):
        warnings.simplefilter("ignore", fbisim.Note)
        first, second = (fbisim.from_edges(rows, "flts") for rows in (ROWS, ROWS[1:]))
        for question in QUESTIONS:
            for models in [first], [first, second]:
                with self.subTest(question, models=len(models)):
                    result = fbisim.similarity(*models, **question)
                    self.assertEqual(answers(again(result)), answers(result))

    def test_vertices_are_the_users_own(self):
        a, b = Anonymous(), Anonymous()
        model = fbisim.from_edges([(a, Person("Ann"), 0.5), (b, Person("Ann"), 1)])
        a, b, model, result = again((a, b, model, fbisim.similarity(model)))
        self.assertIs(result.models[0], model)
        self.assertEqual(model.vertices, [a, Person("Ann"), b])
        self.assertEqual(result.nearest(a, top=1), [(b, 0.5)])
        self.assertEqual(list(result.reduce().map), model.vertices)
        with self.assertRaisesRegex(TypeError, "copy"):
            model.vertices.sort()

    def test_a_copy_needs_no_pickle(self):
        model = fbisim.from_edges([(lambda: 0, 1)])
        for copied in copy.copy(model), copy.deepcopy(model):
            self.assertEqual(copied.vertices, model.vertices)

    def test_a_worker_returns_a_result(self):
        context = multiprocessing.get_context("spawn")
        with concurrent.futures.ProcessPoolExecutor(1, context) as pool:
            result = pool.submit(roles_of, [("x", (0, 0), 0.5), ("y", (0, 1), 0.8)]).result()
            self.assertEqual(result.degree("x", "y"), 0.625)
            with self.assertRaisesRegex(fbisim.InputError, "tuple"):
                pool.submit(roles_of, ["xy"]).result()

    def test_a_pickle_names_only_what_is_public(self):
        model = fbisim.from_edges(ROWS, "flts")
        values = (fbisim.reduce(model), fbisim.explain(model, 1, "1"), model.edges(),
                  fbisim.compare(model, model), fbisim.similarity(model))
        named = {argument.split()[0] for code, argument, _ in pickletools.genops(
            pickle.dumps(values, 3)) if code.name == "GLOBAL"}
        self.assertEqual(named, {"fbisim"})
        self.assertEqual(again(values[1:4]), values[1:4])

    def test_an_adapter_from_elsewhere_is_found_again(self):
        ours = Path(fbisim.__file__).with_name("native") / "lib" / "fbisim"
        (self.folder / "fbisim").mkdir()
        (self.folder / "carried").symlink_to(ours.with_name("carried"))
        path = shutil.copy(ours / "flts.so", self.folder / "fbisim" / "mine.so")
        content = pickle.dumps(fbisim.from_edges(ROWS, str(path)))
        self.assertIn(bytes(path), pickle.dumps(pickle.loads(content)))
        path.unlink()
        self.assertNotIn(b"mine.so", pickle.dumps(pickle.loads(content)))

    def test_the_kept_file_loads(self):
        """It was written in version 1 of the format, from ROWS, and never changes."""
        tree, product, simulation = pickle.loads((KEPT / "results-1.pickle").read_bytes())
        self.assertEqual(sorted(tree.models[0].edges(), key=str), sorted(
            (fbisim.Edge(*row[:3], float(row[3])) for row in ROWS), key=str))
        self.assertEqual([each.degree("1", 1) for each in (tree, product, simulation)],
                         [0.5, 0.625, 0])
        self.assertEqual(simulation.degree(1, "1"), 1)
        self.assertEqual(product.explain("1", 1).steps[0].target, ("t", 1))

    def test_damage_is_found(self):
        result = fbisim.similarity(fbisim.from_edges([("Ann", "Bob", 0.5)]), logic="product")
        content = pickle.dumps(result)
        parts = [own for _, own, _ in pickletools.genops(content) if isinstance(own, bytes)]
        self.assertEqual(len(parts), 2)
        places = [content.index(part) + each for part in parts for each in range(len(part))]
        for place in places + [content.rindex(b"Ann"), content.rindex(b"limits")]:
            damaged = content[:place] + bytes([content[place] ^ 4]) + content[place + 1:]
            with self.assertRaisesRegex(fbisim.InputError, "damaged"):
                pickle.loads(damaged)

    def test_a_later_format_is_refused_by_name(self):
        model = fbisim.from_edges([(0, 1)])
        fbisim._stored.VERSION += 1
        try:
            content = pickle.dumps(model)
        finally:
            fbisim._stored.VERSION -= 1
        with self.assertRaisesRegex(fbisim.UnsupportedError, "version 2 .* later fbisim"):
            pickle.loads(content)
