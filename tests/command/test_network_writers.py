"""What `reduce` writes as GraphML and Pajek reads back, in fbisim and in NetworkX."""

import html

import networkx

from network_support import SOCIAL, NetworkTest

AWKWARD = [
    "</script>", 'a"b', "x,y", "=1+1", "(p:q)", "two\nlines", "a\r\tb", " padded ", "Zoë 中",
    "&#34;", "&amp;", "back\\", "*Arcs", "% no", "[1]", "1", "label", "x", "weight", "ellipse",
]  # fmt: skip


def chain(names, attributes=True, relations=True):
    """A model that has nothing to merge, with each name for an actor, a relation and a label."""
    ties = {}
    for i, name in enumerate(names):
        tie = [name, names[(i + 1) % len(names)], 1 / (i + 3)]
        ties.setdefault(name if relations else "edge", []).append(tie)
    labels = {name: {name: 0.1, names[i - 1]: 1} for i, name in enumerate(names) if attributes}
    return {"kind": "social", "actors": names, "attributes": labels, "ties": ties}


class WriterTest(NetworkTest):
    def reduced(self, model, extension, *options):
        source = self.write("source.json", model)
        self.fbisim("reduce", source, "-o", f"reduced.{extension}", *options)
        return self.folder / f"reduced.{extension}"

    def test_awkward_names_relations_and_labels_read_back(self):
        for extension, names in (("graphml", AWKWARD), ("net", AWKWARD + ["\x1b[31m", "\uffff"])):
            for options in ((), ("--undirected",)):
                with self.subTest(extension=extension, options=options):
                    back = self.json("reduce", self.reduced(chain(names), extension, *options))
                    self.assertEqual(back["actors"], names)
                    self.assertEqual(back, self.json("reduce", "source.json", *options))

    def test_what_a_format_cannot_hold(self):
        for form, name in (("graphml", "\x1b"), ("graphml", "\uffff"), ("pajek", "")):
            source = self.write("source.json", chain(["a", name], False, False))
            self.assertIn("cannot hold", self.error("reduce", source, "--format", form))

    def test_networkx_reads_graphml(self):
        model = chain(AWKWARD)
        graph = networkx.read_graphml(self.reduced(model, "graphml"))
        self.assertEqual(list(graph), AWKWARD)
        ties = {data["relation"]: [[a, b, data["weight"]]] for a, b, data in graph.edges(data=True)}
        self.assertEqual(ties, model["ties"])
        for label, members in model["attributes"].items():
            self.assertEqual(networkx.get_node_attributes(graph, label), members)

    def test_networkx_reads_pajek(self):
        names = [name for name in AWKWARD if name != "&amp;"]
        model = chain(names, relations=False)
        graph = networkx.read_pajek(self.reduced(model, "net"))
        self.assertEqual([html.unescape(name) for name in graph], names)
        ties = [[html.unescape(a), html.unescape(b), w] for a, b, w in graph.edges(data="weight")]
        self.assertEqual(ties, model["ties"]["edge"])
        self.assertEqual(graph.nodes["x,y"]["x,y"], "0.1")

    def test_a_note_says_what_igraph_rejects_of_pajek(self):
        for labels in False, True:
            for relations in False, True:
                source = self.write("source.json", chain(["a", "b"], labels, relations))
                notes = self.fbisim("reduce", source, "--format", "pajek").stderr
                self.assertEqual("igraph rejects Pajek files with vertex" in notes, labels)
                self.assertEqual("igraph rejects Pajek files with named" in notes, relations)

    def test_mutual_ties_are_written_once(self):
        model = {"kind": "social", "ties": {"edge": [["a", "b", 0.5], ["b", "a", 0.5], ["a", "a"]]}}
        for extension, read in (("graphml", networkx.read_graphml), ("net", networkx.read_pajek)):
            for back, directed in ((0.5, False), (0.25, True)):
                model["ties"]["edge"][1][2] = back
                graph = read(self.reduced(model, extension))
                self.assertEqual((graph.is_directed(), graph.size()), (directed, 2 + directed))

    def test_a_network_with_counts_compares_at_1_with_its_reduction(self):
        graph = networkx.DiGraph()
        for leaf in range(1, 9):
            graph.add_node(leaf, team="ab"[leaf % 2])
            graph.add_edge(0, leaf, weight=3 + 4 * (leaf > 2), calls=1 + leaf // 5, how="mail")
        networkx.write_graphml(graph, self.folder / "counts.graphml")
        chosen = ("--weight", "calls", "--attribute", "team", "--relation", "how")
        for options, actors in (((), 3), (chosen, 5), (("--undirected", "--repeats", "sum"), 2)):
            for output in ("small.graphml", "small.net"):
                self.fbisim("reduce", *SOCIAL, "counts.graphml", "-o", output, *options)
                self.assertEqual(self.json("summary", output)["vertices"], actors)
                comparison = self.json("compare", "counts.graphml", output, *options)
                self.assertEqual(comparison["degree"], 1)
