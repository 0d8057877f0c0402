"""One model gives one partition, whatever its format and however its file was saved."""

import gzip
import random
import re

import networkx
import openpyxl

from network_support import SOCIAL
from support import FIXTURES, CommandTest

SIZE = 12


def random_graph(seed, kind, weights):
    """Two copies of a random graph, one of them with a changed tie, so that blocks nest."""
    rng = random.Random(seed)
    half = SIZE // 2
    graph = kind()
    graph.add_nodes_from(f"v{i}" for i in range(SIZE))
    for target in range(1, half):
        source, weight = rng.randrange(target), rng.choice(weights)
        graph.add_edge(f"v{source}", f"v{target}", weight=weight)
        graph.add_edge(f"v{source + half}", f"v{target + half}", weight=weight)
    graph.add_edge(f"v{half}", f"v{half + 1}", weight=weights[0])
    return graph


def lines(template, items):
    return "".join(template.format(*item) + "\n" for item in items)


class EveryFormatTest(CommandTest):
    def tree(self, *arguments, rename=str):
        """Each block as its degree and all of its members, in no order."""
        blocks = self.json("partition", *arguments)["blocks"]
        members = [set(map(rename, block.get("members", ()))) for block in blocks]
        for index in range(len(blocks) - 1, 0, -1):
            members[blocks[index]["parent"]] |= members[index]
        return {(block["degree"], frozenset(names)) for block, names in zip(blocks, members)}

    def save_for_social(self, graph):
        names = list(graph)
        ties = list(graph.to_directed().edges(data="weight"))
        cells = [[str(graph[a].get(b, {"weight": 0})["weight"]) for b in names] for a in names]
        networkx.write_graphml(graph, self.folder / "model.graphml")
        networkx.write_gml(graph, self.folder / "model.gml")
        networkx.write_pajek(graph, self.folder / "model.net")
        book = openpyxl.Workbook()
        for tie in ties:
            book.active.append(tie)
        book.save(self.folder / "model.xlsx")
        rows = lines("{},{}", zip(names, map(",".join, cells)))
        listed = lines("{} {} {}", ties)
        header = f"dl n={SIZE}\nlabels:\n{' '.join(names)}\n"
        files = {
            "node-link.json": networkx.node_link_data(graph),
            "edges.csv": "source,target,weight\n" + lines("{},{},{}", ties),
            "edges.tsv": lines("{}\t{}\t{}", ties),
            "matrix.csv": f",{','.join(names)}\n" + rows,
            "matrix.dl": header + "data:\n" + "\n".join(map(" ".join, cells)),
            "edges.dl": header + "format=edgelist1 labels embedded data:\n" + listed,
        }
        saved = [self.write(name, content).name for name, content in files.items()]
        return ["model.graphml", "model.gml", "model.net", "model.xlsx", *saved]

    def test_a_weighted_network(self):
        for seed, kind in enumerate((networkx.DiGraph, networkx.Graph)):
            graph = random_graph(seed, kind, (0.25, 0.5, 0.8, 1))
            model = {
                "kind": "social",
                "directed": graph.is_directed(),
                "ties": {"edge": list(graph.edges(data="weight"))},
            }
            expected = self.tree(self.write("model.json", model))
            self.assertGreater(len({degree for degree, _ in expected}), 1)
            for name in self.save_for_social(graph):
                with self.subTest(kind=kind, name=name):
                    self.assertEqual(self.tree(*SOCIAL, name), expected)
                    self.assertEqual(self.json("compare", *SOCIAL, "model.json", name)["degree"], 1)

    def test_a_crisp_graph_in_every_domain(self):
        graph = random_graph(3, networkx.DiGraph, (1,))
        pairs = list(graph.edges)
        # In a tree, two vertices are bisimilar when their children fall into the same classes.
        shape = {}
        for vertex in reversed(list(networkx.topological_sort(graph))):
            shape[vertex] = frozenset(shape[child] for child in graph[vertex])
        expected = {(0, frozenset(graph))} | {
            (1, frozenset(vertex for vertex in graph if shape[vertex] == one))
            for one in shape.values()
        }
        for name in self.save_for_social(graph):
            with self.subTest(name=name):
                self.assertEqual(self.tree(*SOCIAL, "--ties", "out", name), expected)
        numbered = lines('({},"edge",{})', [(a[1:], b[1:]) for a, b in pairs])
        aut = self.write("model.aut", f"des (0,{len(pairs)},{SIZE})\n" + numbered)
        self.assertEqual(self.tree(aut, rename=lambda number: f"v{number}"), expected)
        ba = self.write("model.ba", lines("edge,{}->{}", pairs))
        self.assertEqual(self.tree(ba), expected)
        fuzzydl = self.write("model.fdl", lines("(related {} {} edge)", pairs))
        self.assertEqual(self.tree(fuzzydl), expected)


def resaved(text, keywords):
    yield "mark", text.encode("utf-8-sig")
    yield "UTF-16", text.encode("utf-16")
    yield "UTF-16, big end", ("\ufeff" + text).encode("utf-16-be")
    yield "Windows-1252", text.encode("cp1252")
    yield "CRLF", text.replace("\n", "\r\n")
    yield "CR", text.replace("\n", "\r")
    yield "no last line end", text.rstrip()
    yield "blank lines", "\n" + text.replace("\n", " \n\n\t")
    yield "tabs", re.sub(r'("[^"]*"|>[^<]*<)| ', lambda found: found[1] or "\t ", text)
    yield "gzip", gzip.compress(text.encode())
    yield "case", re.sub(keywords, lambda found: found[0].swapcase(), text)


class ResavedTest(CommandTest):
    def test_each_network_format_by_its_content_alone(self):
        ties = [["Zoë", "Ann Lee", 0.5], ["Ann Lee", "Bob", 0.25], ["Bob", "Ann Lee", 0.25]]
        model = {"kind": "social", "ties": {"edge": ties}}
        expected = self.json("reduce", self.write("model.json", model))
        for sample, keywords in (
            ("graphml/office.graphml", r'"(weight|label|directed|false)"'),
            ("gml/office.gml", r"\b(graph|node|edge|id|label|source|target|value|directed)\b"),
            ("pajek/office.net", r"\*\w+"),
            ("dl/office.dl", r"\b[A-Z]+\b"),
            ("node_link/office.json", r'"(nodes|links|id|source|target|weight|directed)"'),
        ):
            for how, content in resaved((FIXTURES / sample).read_text("utf-8"), keywords):
                with self.subTest(sample=sample, how=how):
                    self.assertEqual(self.json("reduce", *SOCIAL, "-", input=content), expected)
