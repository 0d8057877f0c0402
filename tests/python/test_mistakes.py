"""Ordinary slips and odd types are understood or refused, and never misread."""

import copy
import io
import json
import random
import signal
import tempfile

import fbisim
import networkx
import numpy
import pandas
from package_support import MODELS, PackageTest

PATH = [(0, 1), (1, 2)]


class Mistakes(PackageTest):
    def test_the_vertices_cannot_be_reordered_under_a_result(self):
        model = fbisim.from_edges(PATH)
        for change in lambda own: own.sort(), lambda own: own.reverse(), random.shuffle:
            with self.assertRaisesRegex(TypeError, "copy"):
                change(model.vertices)
        copy.copy(model.vertices).reverse()
        self.assertEqual(model.vertices, [0, 1, 2])

    def test_false_is_an_answer_and_not_a_missing_option(self):
        for header, count in (False, 2), (True, 1), (numpy.False_, 2):
            table = io.StringIO("from,to\na,b\n")
            model = fbisim.read(table, "flts", input_format="csv", header=header,
                                columns="source,target")
            self.assertEqual(model.edge_count, count)
        self.assertEqual(fbisim.from_edges(PATH, undirected=False).edge_count, 2)
        self.assertEqual(fbisim.from_edges(PATH, undirected=numpy.True_).edge_count, 4)
        self.assertEqual(fbisim.read(MODELS / "social.json", undirected=False).edge_count, 7)

    def test_what_could_be_misread_is_refused(self):
        model, edges = fbisim.from_edges(PATH), fbisim.from_edges
        masked = numpy.ma.array([1, 0], mask=[0, 1])
        graph = networkx.path_graph(3)
        for kind, said, action in [
            (ValueError, "directed", lambda: edges(PATH, directed=False)),
            (ValueError, "directed", lambda: fbisim.read(MODELS / "social.json", directed=False)),
            (ValueError, "two ways", lambda: edges([(0, "x", 1), (1, "x", 0)], "automaton")),
            (TypeError, "dict", lambda: edges({("a", "b"): 0.5})),
            (TypeError, "from_networkx", lambda: edges(graph)),
            (ValueError, "from_networkx", lambda: edges(graph.edges(data=True))),
            (TypeError, "read", lambda: edges("trust.csv")),
            (ValueError, "tuple", lambda: edges([b"ab"])),
            (ValueError, "tuple", lambda: edges([{"source": 0, "target": 1}])),
            (ValueError, "missing", lambda: edges([(0, pandas.NA)])),
            (ValueError, "each vertex", lambda: edges(PATH, labels={"p": [0, 1, 1]})),
            (ValueError, "each vertex", lambda: edges(PATH[:1], labels={"p": numpy.arange(2) > 0})),
            (ValueError, "masked", lambda: fbisim.from_arrays(masked, [0, 1])),
            (ValueError, "masked", lambda: fbisim.from_arrays([0, 1], [1, 0], masked)),
            (ValueError, "every node", lambda: fbisim.from_networkx(graph, vertices=[0])),
            (TypeError, "discount", lambda: fbisim.similarity(model, discount=True)),
            (TypeError, "crisp", lambda: fbisim.similarity(model, crisp="no")),
            (TypeError, "depth", lambda: fbisim.similarity(model, depth=1.5)),
            (ValueError, "format=", lambda: model.write("json")),
        ]:
            with self.subTest(said), self.assertRaisesRegex(kind, said):
                action()

    def test_odd_types_mean_what_they_say(self):
        expected = [("a", "edge", "b", 0.5)]
        frame = pandas.DataFrame([[0, 0.5], [0, 0]], index=["a", "b"], columns=["a", "b"])
        for model in [
            fbisim.from_matrix(frame, vertices=["b", "a"]),
            fbisim.from_matrix(numpy.ma.masked_equal([[0, 0.5], [1, 0]], 1), vertices="ab"),
            fbisim.from_edges(pandas.Series([("a", "b", 0.5)])),
            fbisim.from_edges(numpy.array([("a", "b", 0.5)], "U1,U1,f8")),
        ]:
            self.assertEqual(model.edges(), expected)
        for ends in ["a\0b", "a\0c"], list(pandas.date_range("2020-01-01", periods=2)):
            model = fbisim.from_frame(pandas.DataFrame([ends], columns=["source", "target"]))
            self.assertEqual(fbisim.similarity(model).nearest(ends[0]), [(ends[1], 0)])
        model = fbisim.from_edges([((0, 1), 0), (0, 1)], "flts", entries={"initial": (0, 1)},
                                  labels=pandas.DataFrame({"p": [0.5, 1]}))
        self.assertEqual(model.entries, {"initial": {(0, 1): 1}})
        self.assertEqual(model.labels, {"p": {0: 0.5, 1: 1}})
        for logic in "Gödel", "Łukasiewicz":
            self.assertEqual(fbisim.degree(model, 0, 1, logic=logic, depth=0, max_memory=1e9), 0.5)

    def test_an_automaton_comes_back_from_networkx(self):
        model = fbisim.read(MODELS / "automaton.json")
        back = fbisim.from_networkx(model.to_networkx(), adapter="automaton",
                                    attributes=["initial", "final"])
        self.assertEqual((back.entries, back.labels), (model.entries, model.labels))

    def test_data_that_goes_unused_is_noted(self):
        frame = pandas.DataFrame({"source": [0], "target": [1], "weight": [1], "label": ["r"]})
        for said, action in [
            ("'value'", lambda: fbisim.from_networkx(networkx.Graph([(0, 1, {"value": 3})]))),
            ("'label'", lambda: fbisim.from_networkx(networkx.Graph([(0, 1, {"label": "r"})]))),
            ("keys", lambda: fbisim.from_networkx(networkx.MultiGraph([(0, 1, "r", {})]))),
            ("'label'", lambda: fbisim.from_frame(frame)),
        ]:
            with self.subTest(said), self.assertWarnsRegex(fbisim.Note, said):
                action()

    def test_advice_is_in_keywords(self):
        result = fbisim.similarity(fbisim.from_networkx(networkx.karate_club_graph(), None))
        for shown in str(result), result._repr_svg_(), *(
                result.write(format=name) for name in ("text", "svg", "html")):
            self.assertIn("counting=True", shown)
            self.assertNotIn("--counting", shown)

    def test_two_scales_are_noted(self):
        with self.assertWarns(fbisim.Note):
            first, second = (fbisim.from_edges([(0, 1, weight)]) for weight in (4, 8))
            rescaled = fbisim.from_edges([(0, 1, 4)], scale=8)
        with self.assertWarnsRegex(fbisim.Note, "by 4 .* by 8"):
            fbisim.compare(first, second)
        self.assertEqual(fbisim.compare(rescaled, second).degree, 0.5)

    def test_a_file_object_gets_the_format_of_its_name(self):
        result = fbisim.similarity(fbisim.from_edges(PATH))
        for mode in "w+", "w+b":
            with tempfile.NamedTemporaryFile(mode, suffix=".json") as file:
                result.write(file)
                file.seek(0)
                self.assertEqual(len(json.load(file)["blocks"]), 4)

    def test_the_exception_of_a_timeout_comes_through(self):
        def time_out(number, frame):
            raise TimeoutError

        size = 1500
        model = fbisim.from_arrays(numpy.arange(size - 1), numpy.arange(1, size), adapter="flts")
        self.addCleanup(signal.signal, signal.SIGALRM, signal.signal(signal.SIGALRM, time_out))
        with self.assertRaises(TimeoutError):
            signal.setitimer(signal.ITIMER_REAL, 0.02)
            while True:
                fbisim.similarity(model, logic="product")
        self.assertIs(signal.getsignal(signal.SIGALRM), time_out)
