"""The graphs and tables of other packages mean what they mean there."""

import importlib.util
import unittest

import fbisim
import igraph
import networkx
import numpy
import pandas
from package_support import MODELS, PackageTest


def pairs(model):
    return {(edge.source, edge.target): edge.degree for edge in model.edges()}


def people(**ages):
    graph = networkx.DiGraph()
    graph.add_nodes_from((name, {"age": age}) for name, age in ages.items())
    return graph


class EdgeViews(PackageTest):
    def test_a_view_gives_the_edges_of_its_graph(self):
        for kind in networkx.Graph, networkx.DiGraph, networkx.MultiGraph, networkx.MultiDiGraph:
            graph = kind()
            graph.add_weighted_edges_from([(0, 1, 0.5), (1, 2, 0.25), (2, 2, 1)])
            weighted = {(x, y): degree for x, y, degree in graph.to_directed().edges(data="weight")}
            plain = dict.fromkeys(weighted, 1)
            views = [(graph.edges, plain), (graph.edges(), plain),
                     (graph.edges(data="weight"), weighted)]
            if graph.is_multigraph():
                views += [(graph.edges(keys=True), plain),
                          (graph.edges(keys=True, data="weight"), weighted)]
            if graph.is_directed():
                views.append((graph.in_edges, plain))
            for view, expected in views:
                for adapter in "social", "kripke":
                    with self.subTest(view=type(view), adapter=adapter):
                        self.assertEqual(pairs(fbisim.from_edges(view, adapter)), expected)

    def test_what_is_said_outright_comes_first(self):
        self.assertEqual(fbisim.from_edges(networkx.path_graph(2).edges, undirected=False).edges(),
                         [(0, "edge", 1, 1)])
        graph = networkx.MultiDiGraph([(0, 1, "r", {})])
        model = fbisim.from_edges(graph.edges, columns=("source", "target", "label"))
        self.assertEqual(model.edges(), [(0, "r", 1, 1)])
        with self.assertWarnsRegex(fbisim.Note, "keys.*columns"):
            fbisim.from_edges(graph.edges)

    def test_keys_that_have_left_their_view_are_no_degrees(self):
        rows = list(networkx.MultiDiGraph([(0, 1), (0, 1), (1, 2)]).edges)
        with self.assertRaisesRegex(fbisim.InputError, "keys.*from_networkx"):
            fbisim.from_edges(rows)
        self.assertEqual(pairs(fbisim.from_edges([(0, 1, 1), (1, 2, 0)])), {(0, 1): 1})


class Squares(PackageTest):
    def test_a_small_matrix_is_no_list_of_edges(self):
        for rows in [
            [[0, 1, 0], [0, 0, 1], [1, 0, 0]],
            [[1, 0.5, 0.2], [0.3, 1, 0.1], [0.4, 0.6, 1]],
            [[0, 2, 3], [4, 0, 1], [5, 6, 0]],
            [[9, 2, 3], [2, 8, 1], [3, 1, 7]],
            [[0, 0.5], [0, 0]],
            numpy.eye(4, dtype=bool).tolist(),
            numpy.eye(5).tolist(),
        ]:
            for given in rows, numpy.array(rows), pandas.DataFrame(rows):
                with self.subTest(given), self.assertRaisesRegex(fbisim.InputError, "from_matrix"):
                    fbisim.from_edges(given)

    def test_edges_that_fill_a_square_stay_edges(self):
        for rows in [[0, 1], [1, 2]], [[0, 1], [1, 0]], [[0, 1, 0.5], [1, 2, 1], [2, 0, 0.25]]:
            expected = {(row[0], row[1]): (row + [1])[2] for row in rows}
            for given in rows, numpy.array(rows):
                self.assertEqual(pairs(fbisim.from_edges(given)), expected)
        rows = numpy.array([[0, 1, 0.5], [1, 0, 1], [0, 0, 1]])
        model = fbisim.from_edges(rows, columns=("source", "target", "degree"))
        self.assertEqual(pairs(model), {(0, 1): 0.5, (1, 0): 1, (0, 0): 1})


class Attributes(PackageTest):
    def test_the_keyword_of_read_counts_too(self):
        graph = people(ann="old", bo="young")
        for given in "age", ["age"]:
            self.assertEqual(fbisim.from_networkx(graph, attribute=given).labels,
                             {"age=old": {"ann": 1}, "age=young": {"bo": 1}})

    def test_numbers_become_categories_with_a_note_or_on_request(self):
        graph, expected = people(ann=40, bo=41.0), {"age=40": {"ann": 1}, "age=41": {"bo": 1}}
        with self.assertWarnsRegex(fbisim.Note, "category.*{'age': 'max'}"):
            self.assertEqual(fbisim.from_networkx(graph, attributes="age").labels, expected)
        self.assertEqual(fbisim.from_networkx(graph, attributes={"age": "category"}).labels,
                         expected)

    def test_numbers_are_scaled(self):
        graph = people(ann=40, bo=numpy.int64(50), cy=None)
        for scale, ann, bo in ("max", 0.8, 1), (100, 0.4, 0.5), ((30, 70), 0.25, 0.5), (
                (70, 30), 0.75, 0.5):
            self.assertEqual(fbisim.from_networkx(graph, attributes={"age": scale}).labels,
                             {"age": {"ann": ann, "bo": bo}})
        for said, own, scale in [
            ("50 at 'bo', outside", graph, 45),
            ("-1 at 'ann', outside", people(ann=-1), "max"),
            ("cannot be scaled", people(ann="old"), "max"),
            *(('takes "max"', graph, each) for each in ("most", 0, True, (1, 1), (1, 2, 3))),
        ]:
            with self.subTest(scale), self.assertRaisesRegex(ValueError, said):
                fbisim.from_networkx(own, attributes={"age": scale})


class Igraph(PackageTest):
    def test_it_agrees_with_networkx(self):
        for directed in False, True:
            graph = networkx.gnm_random_graph(30, 60, seed=1, directed=directed)
            for number, (_, _, own) in enumerate(graph.edges(data=True)):
                own |= [{}, {"weight": number / 64}, {"relation": "r"}][number % 3]
            networkx.set_node_attributes(graph, {0: 20, 1: 40}, "age")
            for adapter in "social", "flts":
                asked = {"adapter": adapter, "attributes": {"age": "max"}}
                model = fbisim.from_igraph(igraph.Graph.from_networkx(graph), **asked)
                expected = fbisim.from_networkx(graph, **asked)
                self.assertEqual((model.vertices, sorted(model.edges()), model.labels),
                                 (expected.vertices, sorted(expected.edges()), expected.labels))

    def test_vertices_have_their_names(self):
        graph = igraph.Graph(3, [(0, 1)], True, vertex_attrs={"name": ["b", "a", "alone"]})
        self.assertEqual(fbisim.from_igraph(graph).vertices, ["b", "a", "alone"])
        self.assertEqual(pairs(fbisim.from_igraph(graph)), {("b", "a"): 1})
        self.assertEqual(pairs(fbisim.from_igraph(graph, name=None)), {(0, 1): 1})

    def test_slips_are_named(self):
        graph = igraph.Graph([(0, 1)], vertex_attrs={"name": ["a", "a"], "id": [7, 8]},
                             edge_attrs={"cost": [0.5]})
        for kind, said, action in [
            (ValueError, "name=None", lambda: fbisim.from_igraph(graph)),
            (KeyError, "'key'", lambda: fbisim.from_igraph(graph, name="key")),
            (KeyError, "'price'", lambda: fbisim.from_igraph(graph, "price", name="id")),
            (KeyError, "'x'", lambda: fbisim.from_igraph(graph, None, name=None, attribute="x")),
            (TypeError, "from_igraph", lambda: fbisim.from_edges(graph)),
            (TypeError, "from_igraph", lambda: fbisim.from_networkx(graph)),
            (TypeError, "from_networkx", lambda: fbisim.from_igraph(networkx.Graph())),
        ]:
            with self.subTest(said), self.assertRaisesRegex(kind, said):
                action()
        with self.assertWarnsRegex(fbisim.Note, "'cost'"):
            fbisim.from_igraph(graph, name="id")


class PlainFrame:
    """A frame with no index, as in Polars, for machines that lack both it and PyArrow."""

    def __init__(self, columns):
        self.columns, self.data = list(columns), columns

    def __len__(self):
        return len(self.data[self.columns[0]])

    def __getitem__(self, name):
        return self.data[name]


def frame_makers():
    """Debian has neither Polars nor PyArrow, so they are tried where they happen to be."""
    yield PlainFrame
    for module, maker in ("polars", "DataFrame"), ("pyarrow", "table"):
        if importlib.util.find_spec(module):
            yield getattr(importlib.import_module(module), maker)


class Frames(PackageTest):
    def test_a_table_of_edges(self):
        for make in frame_makers():
            for a, b in ("a", "b"), (5, 7):
                table = make({"source": [a], "target": [b], "weight": [0.5], "relation": ["r"]})
                for model in (fbisim.from_edges(table), fbisim.from_frame(table),
                              fbisim.from_frame(table, vertices=make({"id": [b, a]})["id"])):
                    self.assertEqual(model.edges(), [(a, "r", b, 0.5)])
                    self.assertEqual({type(each) for each in model.vertices}, {type(a)})
                with self.assertRaisesRegex(fbisim.InputError, "missing"):
                    fbisim.from_frame(make({"source": [a, None], "target": [b, a]}))
            with self.assertRaisesRegex(fbisim.InputError, "source as one of 'from', 'to'"):
                fbisim.from_frame(make({"from": [1], "to": [2]}))

    def test_a_matrix(self):
        for make in frame_makers():
            square = make({"a": [0.0, 0.0], "b": [0.5, 0.0]})
            self.assertEqual(pairs(fbisim.from_matrix(square)), {("a", "b"): 0.5})
            self.assertEqual(pairs(fbisim.from_matrix(square, vertices=[1, 2])), {(1, 2): 0.5})
            pivot = make({"id": [2, 1], "1": [0.25, 0.0], "2": [0.0, 0.5]})
            self.assertEqual(pairs(fbisim.from_matrix(pivot)), {(1, 2): 0.5, (2, 1): 0.25})
            for columns in {"id": ["x"], "a": [1]}, {"source": [1, 2, 3], "target": [2, 3, 1]}:
                with self.assertRaisesRegex(fbisim.InputError, "a column for each row"):
                    fbisim.from_matrix(make(columns))

    def test_vertices_are_a_column_and_no_table(self):
        columns = {"name": ["a", "b"], "age": [40, 41]}
        for table in [make(columns) for make in (pandas.DataFrame, *frame_makers())] + [
                numpy.eye(2)]:
            with self.assertRaisesRegex(fbisim.InputError, "vertices takes one column"):
                fbisim.from_edges([("a", "b")], vertices=table)
        for make in pandas.DataFrame, *frame_makers():
            with self.assertRaisesRegex(TypeError, "vertices takes a path"):
                fbisim.read(MODELS / "social.json", vertices=make(columns))
            with self.assertRaisesRegex(TypeError, "from_frame"):
                fbisim.read(make(columns))
        for make in frame_makers():
            with self.assertRaisesRegex(fbisim.InputError, "whose labels"):
                fbisim.from_edges([(1, 2)], labels=make({"p": [1, 2]}))

    @unittest.skipUnless(importlib.util.find_spec("polars"), "needs Polars")
    def test_a_lazy_frame(self):
        lazy = importlib.import_module("polars").LazyFrame({"source": [1], "target": [2]})
        with self.assertRaisesRegex(TypeError, "collect"):
            fbisim.from_edges(lazy)
