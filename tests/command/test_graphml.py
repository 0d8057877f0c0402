"""Reading GraphML."""

from network_support import NetworkTest, mutual
from support import FIXTURES

NODES = '<node id="a"/><node id="b"/><node id="c"/>'
WEIGHT = '<key id="w" for="edge" attr.name="weight"/>'
DRAWING = '<key id="d" for="edge" yfiles.type="edgegraphics"/>'


def graphml(body, keys="", direction="directed"):
    return f'<graphml>{keys}\n<graph edgedefault="{direction}">\n{body}\n</graph></graphml>'


def edge(source, target, **data):
    values = "".join(f'<data key="{key}">{value}</data>' for key, value in data.items())
    return f'<edge source="{source}" target="{target}">{values}</edge>'


def drawn(*labels):
    """An edge's drawing, as yEd writes it."""
    model = '<y:LabelModel><y:SmartEdgeLabelModel ratio="0.5"/></y:LabelModel>'
    inside = "".join(f"<y:EdgeLabel>{label}{model}\n</y:EdgeLabel>" for label in labels)
    return f'<y:PolyLineEdge><y:Arrows target="standard"/>{inside}</y:PolyLineEdge>'


class GraphmlTest(NetworkTest):
    extension = "graphml"

    def test_key_defaults_captions_and_the_direction_of_one_edge(self):
        model = self.read((FIXTURES / "graphml/office.graphml").read_bytes(), "--attribute", "team")
        self.assertEqual(model.actors, ["Zoë", "Ann Lee", "Bob"])
        self.assertEqual(model.edges, {("Zoë", "Ann Lee"): 0.5, **mutual(("Ann Lee", "Bob", 0.25))})
        self.assertEqual(
            model.labels, {"team=legal": {"Zoë": 1}, "team=sales": {"Ann Lee": 1, "Bob": 1}}
        )

    def test_yed_markup_groups_ports_and_a_plain_entity(self):
        model = self.read((FIXTURES / "graphml/groups.graphml").read_bytes())
        self.assertEqual(model.actors, ["Acme & Co", "Ann", "Bob"])
        self.assertEqual(model.edges, {("Acme & Co", "Bob"): 1, **mutual(("Ann", "Bob", 1))})
        self.assertIn("nested graphs", model.notes)

    def test_yed_edge_labels_are_the_attribute_label(self):
        body = NODES + edge("a", "b", d=drawn(1)) + edge("a", "c", d=drawn("", 0.2))
        content = graphml(body, DRAWING)
        self.assertIn('takes the weights from: "label"', self.read(content).notes)
        model = self.read(content, "--weight", "label")
        self.assertEqual(model.edges, {("a", "b"): 1, ("a", "c"): 0.2})
        self.assertNotIn("several", model.notes)
        model = self.read(content, "--relation", "label")
        self.assertEqual(model.relations, {"1": {("a", "b"): 1}, "0.2": {("a", "c"): 1}})

    def test_the_first_of_several_yed_edge_labels(self):
        body = NODES + edge("a", "b", d=drawn("owns", "pays")) + edge("a", "c", d=drawn())
        model = self.read(graphml(body, DRAWING), "--relation", "label")
        self.assertEqual(model.relations, {"owns": {("a", "b"): 1}, "edge": {("a", "c"): 1}})
        self.assertIn("several labels", model.notes)

    def test_yed_edge_labels_beside_a_declared_label(self):
        keys = DRAWING + '<key id="k" for="edge" attr.name="label"/>'
        content = graphml(NODES + edge("a", "b", k="owns", d=drawn(0.5)), keys)
        model = self.read(content, "--relation", "label", "--weight", "EdgeLabel")
        self.assertEqual(model.relations, {"owns": {("a", "b"): 0.5}})

    def test_a_node_key_and_an_edge_key_share_a_name_or_an_id(self):
        for node_key in ("w", "other"):
            keys = f'<key id="{node_key}" for="node" attr.name="weight"><default>9</default></key>'
            body = NODES + edge("a", "b", w=0.5) + edge("b", "c")
            model = self.read(graphml(body, keys + WEIGHT))
            self.assertEqual(model.edges, {("a", "b"): 0.5, ("b", "c"): 1})
            self.assertEqual(model.labels, {})
            self.assertIn("1 edge without a weight", model.notes)

    def test_keys_without_for_or_name_and_keys_never_declared(self):
        for keys in ('<key id="weight"/>', ""):
            model = self.read(graphml(NODES + edge("a", "b", weight="\n .5 "), keys))
            self.assertEqual(model.edges, {("a", "b"): 0.5})

    def test_a_prefix_edges_before_nodes_and_a_weight_in_the_tag(self):
        model = self.read(
            '\n<g:graphml xmlns:g="urn:g"><g:graph><g:edge source="7" target="007" weight="0.5"/>'
            '<g:node id="007"/><g:node id="7"/></g:graph></g:graphml>'
        )
        self.assertEqual(model.actors, ["007", "7"])
        self.assertEqual(model.edges, {("7", "007"): 0.5})
        self.assertIn("read as directed", model.notes)

    def test_a_key_for_all(self):
        key = '<key id="w" for="all" attr.name="weight"/>'
        model = self.read(graphml(NODES + edge("a", "b", w=0.5), key))
        self.assertEqual(model.edges, {("a", "b"): 0.5})

    def test_directed_takes_every_boolean_of_xml_schema(self):
        for default in ("directed", "undirected"):
            for word, both in {"true": False, "1": False, "false": True, "0": True}.items():
                body = NODES + f'<edge source="a" target="b" directed="{word}"/>'
                model = self.read(graphml(body, direction=default))
                self.assertEqual(model.edges, mutual(("a", "b", 1)) if both else {("a", "b"): 1})

    def labels_of(self, *values):
        """Each value is a type and a text, for the attribute p of the nodes 0, 1, ..."""
        keys = "".join(
            f'<key id="{kind}" for="node" attr.name="p" attr.type="{kind}"/>'
            for kind in dict(values)
        )
        nodes = "".join(
            f'<node id="{i}"><data key="{kind}">{text}</data></node>'
            for i, (kind, text) in enumerate(values)
        )
        return self.read(graphml(nodes, keys), "--attribute", "p").labels

    def test_equal_values_of_a_declared_type_give_one_label(self):
        for label, values in {
            "p=30": [("long", "30"), ("double", "30.0"), ("int", "+030"), ("float", "0x1.ep+4")],
            "p=-2.5": [("double", "-2.50"), ("float", "-25e-1"), ("float", "-0X1.4P1")],
            "p=true": [("boolean", "True"), ("boolean", "1"), ("boolean", "true")],
            "p=false": [("boolean", "0"), ("boolean", "FALSE")],
        }.items():
            everyone = {str(i): 1 for i in range(len(values))}
            self.assertEqual(self.labels_of(*values), {label: everyone})

    def test_different_values_of_a_declared_type_stay_apart(self):
        for kind, texts in (
            ("string", ("01", "1")),
            ("string", ("0.5", "0.50")),
            ("string", ("True", "true")),
            ("long", (2**63 - 1, 2**63 - 2)),
            ("double", ("0x", "0x1.g", "0x1p", "0x1p9999", "INF")),
        ):
            labels = self.labels_of(*((kind, text) for text in texts))
            self.assertEqual(labels, {f"p={text}": {str(i): 1} for i, text in enumerate(texts)})

    def test_typed_degrees_stay_degrees(self):
        self.assertEqual(self.labels_of(("boolean", 1), ("boolean", 0)), {"p": {"0": 1}})
        self.assertEqual(self.labels_of(("double", ".5"), ("string", "NA")), {"p": {"0": 0.5}})

    def test_hexadecimal_weights_as_graph_tool_writes_them(self):
        key = '<key id="w" for="edge" attr.name="weight" attr.type="float">'
        key += "<default>0x1p-2</default></key>"
        long_doubles = "0xc.ccccccccccccccdp-7", "0x1.00000000000008001p-1"
        for text in (0.1).hex(), (1e-300).hex(), *long_doubles:
            model = self.read(graphml(NODES + edge("a", "b", w=text) + edge("b", "c"), key))
            self.assertEqual(model.edges, {("a", "b"): float.fromhex(text), ("b", "c"): 0.25})

    def test_typed_relations_and_another_spelling_of_source(self):
        key = '<key id="r" for="edge" attr.name="relation" attr.type="boolean"/>'
        model = self.read(graphml(NODES + edge("a", "b", r=1) + edge("b", "c", r="True"), key))
        self.assertEqual(list(model.relations), ["true"])
        content = graphml(NODES + '<edge source="a" target="b" Source="survey"/>')
        self.assertEqual(list(self.read(content, "--relation", "Source").relations), ["survey"])

    def test_one_of_several_graphs(self):
        text = graphml(NODES).replace("</graphml>", '<graph><node id="a"/></graph></graphml>')
        self.assertIn("first of 2 networks", self.read(text).notes)
        self.assertEqual(self.read(text, "--network", "2").actors, ["a"])
        self.refuses(text, 0, "holds only 2", "--network", "3")

    def test_the_declared_encoding_must_agree_with_the_bytes(self):
        def saved(declared, encoding, name="Zoë"):
            head = f'<?xml version="1.0" encoding="{declared}"?>'
            return (head + graphml(f'<node id="{name}"/>')).encode(encoding)

        self.assertEqual(self.read(saved("ISO-8859-1", "latin-1")).actors, ["Zoë"])
        self.assertEqual(self.read(saved("UTF-16", "utf-16")).actors, ["Zoë"])
        self.assertEqual(self.read(saved("KOI8-R", "ascii", "Zoe")).actors, ["Zoe"])
        self.assertIn("declares the encoding", self.read(saved("ISO-8859-1", "utf-8")).notes)
        self.refuses(saved("ISO-8859-2", "iso-8859-2", "Łukasz"), 1, "ISO-8859-2 is not read")

    def test_a_long_file_on_one_line(self):
        nodes = "".join(f'<node id="{"é" * 20}{i}"/>' for i in range(20000))
        chain = "".join(edge(f"{'é' * 20}{i}", f"{'é' * 20}{i + 1}") for i in range(1000))
        summary = self.json("summary", self.save(graphml(chain + nodes)))
        self.assertEqual((summary["vertices"], summary["edges"]), (20000, 1000))
        self.assertEqual(summary["classes"], 1002)

    def test_errors(self):
        self.refuses_each(
            (graphml(NODES + "\n" + edge("a", "z")), 4, '"z", but no node has that id'),
            (graphml(NODES + '\n<node id="a"/>'), 4, 'two nodes have the id "a"'),
            (graphml(NODES + '<edge source="a"/>'), 3, 'has no "target"'),
            (graphml("<node/>"), 3, 'has no "id"'),
            (graphml(NODES + edge("a", "b", w="NaN"), WEIGHT), 3, '"NaN" is not a finite number'),
            (graphml(NODES + edge("a", "b", w="<b>1</b>"), WEIGHT), 3, "not a finite number"),
            (graphml(NODES + edge("a", "b", w=-1), WEIGHT), 3, "--negative"),
            (graphml(NODES + "<hyperedge/>"), 3, "<hyperedge> is not read"),
            (graphml('<node id="a"><node id="b"/></node>'), 3, "not read in this place"),
            (graphml(NODES + '<edge source="a" target="b" directed="?"/>'), 3, '"directed" must'),
            (graphml(NODES, direction="mixed"), 2, '"edgedefault" must'),
            (graphml(NODES, WEIGHT + WEIGHT.replace("weight", "x")), 1, "two keys"),
            (graphml(NODES)[:-25], 3, "cut short"),
            (graphml('<node id="a&b"/>'), 3, "bad XML at column"),
            (graphml(""), 2, "no actors"),
            ('<?xml version="1.0"?>\n<svg/>', 2, "<svg>, not <graphml>"),
        )

    def test_external_entities_are_never_fetched(self):
        self.write("outside.txt", "Ann")
        body = graphml('<node id="a"><data key="label">&e;</data></node>')
        self.refuses('<!DOCTYPE graphml [<!ENTITY e SYSTEM "outside.txt">]>' + body, 3, "never")
        self.write("outside.dtd", '<!ENTITY e "Ann">')
        doctype = '<!DOCTYPE graphml SYSTEM "outside.dtd">'
        self.refuses(doctype + body, 3, "not defined in this file")
        self.assertEqual(self.read(doctype + graphml(NODES)).actors, ["a", "b", "c"])

    def test_an_undefined_entity_is_an_error_wherever_it_stands(self):
        outside = '<!DOCTYPE graphml SYSTEM "graphml.dtd"'
        node = graphml('<node\nid="Zo&euml;"/>')
        self.refuses_each(
            (node, 3, "undefined entity"),
            (outside + ">" + node, 4, '"euml" is not defined'),
            (outside + '[<!ENTITY Euml "E">]>' + node, 4, '"euml" is not defined'),
            ('<!DOCTYPE graphml [<!ENTITY % p "">%p;]>' + node, 4, '"euml" is not defined'),
            (outside + '[<!ATTLIST node id CDATA "&x;">]>' + graphml("<node/>"), 1, '"x" is not'),
            (outside + '[<!ENTITY euml "&x;">]>' + node, 1, '"x", which is not defined before'),
        )

    def test_declared_entities_may_use_earlier_ones(self):
        head = '<!DOCTYPE graphml SYSTEM "g.dtd" [<!ENTITY z "Z&#111;"><!ENTITY a "&z;&#235;">]>'
        body = '<!-- &no; --><node id="&a; &amp; &z;&#33;"><desc><![CDATA[&no;]]></desc></node>'
        self.assertEqual(self.read(head + graphml(body)).actors, ["Zoë & Zo!"])

    def test_limits(self):
        nested = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
        chain = "".join(f'<!ENTITY e{i + 1} "&e{i};">' for i in range(12))
        many = "".join(f'<!ENTITY e{i} "x">' for i in range(5000))
        long = f'<!DOCTYPE graphml [<!ENTITY e "{"x" * 50000}">]>'
        self.refuses_each(
            (f'<!DOCTYPE graphml [<!ENTITY e0 "x">{nested}]>' + graphml("&e12;"), 1, "or 64 KiB"),
            (f'<!DOCTYPE graphml [<!ENTITY e0 "x">{chain}]>' + graphml("&e12;"), 1, "8 levels"),
            (f"<!DOCTYPE graphml [{many}]>" + graphml(NODES), 1, "more than 4096 entities"),
            (long + graphml("&e;" * 50000), 3, "entities expand"),
            ("<graphml>" + "<a>" * 1000000, 1, "nested more than 128"),
            ('<graphml a="' + "x" * (40 << 20), 1, "longer than 16 MiB"),
        )
