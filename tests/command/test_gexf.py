"""Reading GEXF."""

import networkx

from network_support import NetworkTest, mutual
from support import FIXTURES

NODES = '<nodes><node id="a"/><node id="b"/></nodes>'


def gexf(body, direction='defaultedgetype="directed"'):
    return f"<gexf>\n<graph {direction}>\n{body}\n</graph></gexf>"


def edge(more="", inside=""):
    return f'{NODES}<edges><edge source="a" target="b" {more}>{inside}</edge></edges>'


def changing(name):
    values = (f'<attvalue for="{name}" value="{i}" start="{i}"/>' for i in (1, 2))
    return f"<attvalues>{''.join(values)}</attvalues>"


class GexfTest(NetworkTest):
    extension = "gexf"

    def test_captions_attributes_weights_and_kinds(self):
        content = (FIXTURES / "gexf/office.gexf").read_bytes()
        model = self.read(content, "--attribute", "team", "--attribute", "age")
        self.assertEqual(model.edges, {("Zoë", "Ann Lee"): 0.5, **mutual(("Ann Lee", "Bob", 0.25))})
        self.assertEqual(model.relations["pays"], {("Bob", "Zoë"): 1})
        self.assertEqual(model.labels["team=sales"], {"Ann Lee": 1, "Bob": 1})
        self.assertEqual(model.labels["age=30"], {"Zoë": 1, "Ann Lee": 1})
        self.assertIn("all times count as one", model.notes)
        self.assertNotIn("without a weight", model.notes)
        self.assertEqual(list(self.read(content, "--relation", "none").relations), ["edge"])

    def test_what_networkx_writes(self):
        for version in "1.1draft", "1.2draft":
            for directed in False, True:
                graph = networkx.gnm_random_graph(12, 30, seed=1, directed=directed)
                for number, (_, _, data) in enumerate(graph.edges(data=True)):
                    data.update(weight=(number + 1) / 32, calls=number % 2)
                networkx.set_node_attributes(graph, {3: True, 4: False}, "boss")
                text = "\n".join(networkx.generate_gexf(graph, version=version))
                for weight in "weight", "calls":
                    model = self.read(text, "--attribute", "boss", "--weight", weight)
                    ties = graph.to_directed().edges(data=weight)
                    self.assertEqual(model.edges, {(str(a), str(b)): w for a, b, w in ties if w})
                    self.assertEqual(model.labels, {"boss=true": {"3": 1}, "boss=false": {"4": 1}})

    def test_direction(self):
        for default, own, both, noted in (
            ("", "", True, True),
            ("", 'type="directed"', False, False),
            ('defaultedgetype="mutual"', "", True, False),
            ('defaultedgetype="mixed"', 'type="directed"', False, False),
            ('defaultedgetype="directed"', 'type="mutual"', True, False),
            ('defaultedgetype="undirected"', 'type="directed"', False, False),
        ):
            model = self.read(gexf(edge(own), default))
            self.assertEqual(model.edges, mutual(("a", "b", 1)) if both else {("a", "b"): 1})
            self.assertEqual("read as mutual" in model.notes, noted)

    def test_a_type_that_is_no_direction_is_an_attribute(self):
        text = "\n".join(networkx.generate_gexf(networkx.DiGraph([("a", "b", {"type": "reply"})])))
        self.assertEqual(self.read(text).edges, {("a", "b"): 1})
        self.assertEqual(self.read(text, "--relation", "type").relations,
                         {"reply": {("a", "b"): 1}})

    def test_a_hierarchy_and_the_attvalue_of_version_1_0(self):
        value = '<attvalues><attvalue id="size" value="0.5"/></attvalues>'
        text = gexf(f'<nodes><node id="top">{edge()}{value}</node></nodes>')
        model = self.read(text, "--attribute", "size")
        self.assertEqual((model.edges, model.labels), ({("a", "b"): 1}, {"size": {"top": 0.5}}))
        self.assertIn("hierarchy was not used", model.notes)

    def test_a_value_that_changes_is_refused_only_if_it_is_used(self):
        self.refuses(gexf(edge(inside=changing("weight"))), 3, "--weight none")
        self.assertEqual(self.read(gexf(edge(inside=changing("mood")))).edges, {("a", "b"): 1})
        text = gexf(f'<node id="a">{changing("mood")}</node>')
        self.refuses(text, 3, "changes over time", "--attribute", "mood")

    def test_errors(self):
        self.refuses_each(
            (gexf(edge().replace('target="b"', 'target="z"')), 3, "no node has that id"),
            (gexf(edge(""), 'defaultedgetype="both"'), 2, 'not "both"'),
            (gexf(edge('weight="heavy"')), 3, "not a finite number"),
            (gexf(edge(inside='<node id="c"/>')), 3, "<node> is not read in this place"),
            (gexf("<node/>"), 3, 'has no "id"'),
            (gexf(NODES)[:-20], 3, "cut short"),
            (gexf(""), 2, "no actors"),
            ("<svg/>", 1, "<svg>, not <gexf>"),
        )
