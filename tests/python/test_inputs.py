"""Every way in gives the same model, with the user's objects as its vertices."""

import json

import fbisim
import networkx
import numpy
import pandas
from package_support import MODELS, PackageTest
from scipy import sparse

ROWS = [(0, 1, 0.5), (1, 2, 1.0), (2, 0, 0.25)]
EDGES = [(x, "edge", y, degree) for x, y, degree in ROWS]
MATRIX = numpy.array([[0, 0.5, 0], [0, 0, 1], [0.25, 0, 0]])


class Inputs(PackageTest):
    def test_one_model_in_every_shape(self):
        table = numpy.array(ROWS)
        frame = pandas.DataFrame(ROWS, columns=["source", "target", "weight"])
        graph = networkx.DiGraph()
        graph.add_weighted_edges_from(ROWS)
        for model in [
            fbisim.from_edges(iter(ROWS)),
            fbisim.from_edges(EDGES),
            fbisim.from_edges([row[::-1] for row in ROWS], columns=("degree", "target", "source")),
            fbisim.from_edges(table),
            fbisim.from_edges(frame),
            fbisim.from_frame(frame.set_axis(list("abc"), axis=1), source="a", target="b",
                              weight="c"),
            fbisim.from_arrays(*zip(*ROWS)),
            fbisim.from_arrays(numpy.arange(3), numpy.array([1, 9, 2, 9, 0], ">u2")[::2],
                               table[:, 2], vertices=range(3)),
            fbisim.from_arrays(*table[:, :2].astype(numpy.int32).T, table[:, 2]),
            fbisim.from_arrays(numpy.arange(2, -1, -1)[::-1], numpy.array([1, 2, 0]), table[:, 2]),
            fbisim.from_matrix(MATRIX),
            fbisim.from_matrix(MATRIX.tolist()),
            fbisim.from_matrix(pandas.DataFrame(MATRIX)[[2, 0, 1]]),
            fbisim.from_matrix(sparse.csr_matrix(MATRIX)),
            fbisim.from_matrix(sparse.dok_array(MATRIX)),
            fbisim.from_networkx(graph),
            fbisim.from_dict({"kind": "social", "ties": ROWS}),
        ]:
            self.assertEqual(model.edges(), EDGES)
            self.assertEqual([type(vertex) for vertex in model.vertices], [int] * 3)

    def test_vertices_are_the_objects_that_went_in(self):
        objects = [1, "1", (1, 2), frozenset(), "a\0b", 2.5, "1 (1)"]
        model = fbisim.from_edges(list(zip(objects, objects[1:])), "flts")
        self.assertEqual(model.vertices, objects)
        self.assertEqual(fbisim.similarity(model).classes(), [[each] for each in objects])
        self.assertEqual(fbisim.similarity(model).pairs()["y"].tolist(), objects)

    def test_arrays_of_any_type(self):
        for ends in [[5, 7], [-3, 4], [0, 2**40], ["b", "a"], [(1,), "x"]]:
            column = pandas.Series(ends).to_numpy()
            model = fbisim.from_arrays(column[:1], column[1:], edge_labels=numpy.array(["r"]))
            self.assertEqual(model.edges(), [(ends[0], "r", ends[1], 1)])
            model = fbisim.from_arrays(column[:1], column[1:], vertices=[99, *ends[::-1]])
            self.assertEqual(model.vertices, [99, *ends[::-1]])
            self.assertEqual(model.edges(), [(ends[0], "edge", ends[1], 1)])

    def test_the_four_classes_of_networkx(self):
        for kind, count in [(networkx.Graph, 2), (networkx.DiGraph, 1),
                            (networkx.MultiGraph, 2), (networkx.MultiDiGraph, 1)]:
            graph = kind()
            graph.add_edge((0, 0), (0, 1), cost=4)
            graph.add_node("alone")
            for adapter in "social", "kripke":
                model = fbisim.from_networkx(graph, weight=None, adapter=adapter)
                self.assertEqual((model.adapter, model.vertices), (adapter, list(graph)))
                self.assertEqual(model.edge_count, count)
        graph = networkx.MultiDiGraph([(1, 2, {"weight": 0.25}), (1, 2, {"weight": 0.5})])
        with self.assertWarnsRegex(fbisim.Note, "repeated"):
            self.assertEqual(fbisim.from_networkx(graph, repeats="sum").edges()[0].degree, 0.75)

    def test_weights_are_scaled_as_in_a_file(self):
        with self.assertWarnsRegex(fbisim.Note, "4") as caught:
            model = fbisim.from_edges([("a", "b", 4), ("b", "c", 1)])
        self.assertEqual(caught.filename, __file__)
        self.assertEqual([edge.degree for edge in model.edges()], [1, 0.25])

    def test_attributes_become_labels_and_come_back(self):
        graph = networkx.DiGraph([(1, 2, {"relation": "r"}), (2, 1, {"weight": 0.5})])
        networkx.set_node_attributes(graph, {1: {"tall": 0.5, "team": "a"}, 2: {"team": "b"}})
        model = fbisim.from_networkx(graph, attributes=["tall", "team"])
        self.assertEqual(model.labels, {"tall": {1: 0.5}, "team=a": {1: 1}, "team=b": {2: 1}})
        back = model.to_networkx()
        self.assertEqual(back.nodes[1], {"tall": 0.5, "team=a": 1})
        self.assertEqual(fbisim.from_networkx(back).edges(), model.edges())

    def test_the_karate_club_has_its_weisfeiler_lehman_classes(self):
        graph = networkx.karate_club_graph()
        hashes = networkx.weisfeiler_lehman_subgraph_hashes(graph, iterations=6)
        expected = {}
        for node in graph:
            expected.setdefault(hashes[node][-1], []).append(node)
        result = fbisim.similarity(fbisim.from_networkx(graph, weight=None), counting=True)
        self.assertEqual(result.classes(), list(expected.values()))

    def test_a_dict_is_read_as_its_file_is(self):
        for path in MODELS.glob("*.json"):
            model = fbisim.from_dict(json.loads(path.read_text()))
            self.assertEqual(model.write(), fbisim.read(path).write())

    def test_sets_and_individuals(self):
        model = fbisim.from_edges([(1, 2)], "falc", labels={"Tall": {2: 0.5}},
                                  individuals={"ann": 1})
        self.assertEqual((model.labels, model.individuals), ({"Tall": {2: 0.5}}, {"ann": 1}))
        self.assertEqual(fbisim.similarity(model).degree("ann", 1), 1)

    def test_an_adapters_options_are_keywords(self):
        path = self.folder / "trust.txt"
        path.write_text("source,target,weight\n1,2,0.54\n")
        model = fbisim.read(path, adapter="social", undirected=True, input_format="csv", round=1)
        self.assertEqual(model.edges(), [("1", "edge", "2", 0.5), ("2", "edge", "1", 0.5)])
        self.assertEqual(fbisim.similarity(model).degree(1, "2"), 1)
