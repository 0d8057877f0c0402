"""Reading GML, and through it the rules for captions, attributes and weights that formats share."""

import html.entities

from network_support import NetworkTest, mutual
from support import FIXTURES

NODES = "node [ id 1 ] node [ id 2 ] node [ id 3 ]"


def gml(*lines):
    return "\n".join(["graph [", *lines, "directed 1 ]"])


def nodes(*attributes):
    return gml(*(f"node [ id {i} {text} ]" for i, text in enumerate(attributes, 1)))


def ties(first, second):
    return gml(NODES, f"edge [ source 1 target 2 {first} ]", f"edge [ source 2 target 3 {second} ]")


class GmlTest(NetworkTest):
    extension = "gml"

    def test_creator_comments_exponents_and_nested_lists(self):
        model = self.read((FIXTURES / "gml/office.gml").read_bytes())
        self.assertEqual(model.actors, ["Zoë", "Ann Lee", "Bob"])
        self.assertEqual(model.edges, {("Zoë", "Ann Lee"): 0.5, **mutual(("Ann Lee", "Bob", 0.25))})

    def test_undirected_unless_it_says_so_and_parallel_edges(self):
        text = f"graph[{NODES} edge[source 1 target 2 weight 1]edge[source 2 target 1 weight 3]]"
        self.assertEqual(self.read(text, "--scale", "4").edges, mutual(("1", "2", 0.75)))
        summed = self.read(text, "--scale", "8", "--repeats", "sum")
        self.assertEqual(summed.edges, mutual(("1", "2", 0.5)))

    def test_entities_in_strings(self):
        names = [html.entities.codepoint2name[code] for code in range(0xA0, 0x100)]
        label = "".join(f"&{name};" for name in names + ["amp", "quot", "lt", "gt"])
        label += "&#x4E2D;&#128512;"
        model = self.read(nodes(f'label "a{label}"', 'label "R&D; &#0; &#xD800; [#]"'))
        self.assertEqual(model.actors, ["a" + html.unescape(label), "R&D; &#0; &#xD800; [#]"])

    def test_references_at_the_ends_of_each_length_of_utf8(self):
        codes = (0x7E, 0xA0, 0x7FF, 0x800, 0xD7FF, 0xE000, 0xFFFD, 0x10000, 0x10FFFF)
        model = self.read(nodes(*(f'label "a&#{code};b"' for code in codes)))
        self.assertEqual(model.actors, [f"a{chr(code)}b" for code in codes])

    def test_directed_in_words(self):
        for word, edges in (("true", {("1", "2"): 1}), ("false", mutual(("1", "2", 1)))):
            text = f"graph [ directed {word} {NODES} edge [ source 1 target 2 ] ]"
            self.assertEqual(self.read(text).edges, edges)

    def test_lines_inside_a_string_are_counted(self):
        self.refuses(gml('comment "two\nlines"', "node [ id ]"), 4, '"id" has no value')

    def test_zero_is_a_degree(self):
        model = self.read(nodes("p 0", "p 0.5", "p 1"), "--attribute", "p")
        self.assertEqual(model.labels, {"p": {"2": 0.5, "3": 1}})

    def test_exact_keys_win_and_other_spellings_are_then_attributes(self):
        content = """graph [ directed 1
            node [ ID 30.0 id 0 Label "x" label "a" ] node [ id 1 ID 30 label "b" Label "y" ]
            node [ ID 2 Label "c" ]
            edge [ Source "survey" source 0 target 1 TARGET [ x 1 ] ]
            edge [ ID 5 SOURCE 1 Target 2 ] ]"""
        model = self.read(content, "--attribute", "ID", "--relation", "Source")
        self.assertEqual(model.relations, {"survey": {("a", "b"): 1}, "edge": {("b", "c"): 1}})
        self.assertEqual(model.labels, {"ID=30": {"a": 1, "b": 1}})

    def test_a_quoted_code_is_no_degree(self):
        content = 'graph [ node [ id 0 zip "01" ] node [ id 1 zip "1" ] ]'
        labels = self.read(content, "--attribute", "zip").labels
        self.assertEqual(labels, {"zip=01": {"0": 1}, "zip=1": {"1": 1}})

    def test_errors(self):
        self.refuses_each(
            ("graph [\nnode [ id 1 ]\n", 1, 'ends before the "]"'),
            (gml('node [ id 1 label "a ]'), 2, "no closing quote"),
            (gml("node [ id ]"), 2, '"id" has no value'),
            (gml('node [ label "a" ]'), 2, "has no id"),
            (gml("node [ id 1 id 2 ]"), 2, "two ids"),
            (gml(NODES, "node [ id 2 ]"), 3, 'two nodes have the id "2"'),
            (gml(NODES, "edge [ source 1 ]"), 3, "has no target"),
            (gml(NODES, "edge [ source 1 source 2 target 3 ]"), 3, "just one source"),
            (gml(NODES, "edge [ source 1 target 4 ]"), 3, "no node has that id"),
            (gml(NODES, "directed 2"), 3, "must be 0 or 1"),
            (gml("node 1"), 2, 'expected "["'),
            (gml(NODES) + "\n]", 4, "expected a GML key"),
            (gml(NODES) + "\nedge [ source 1 target 2 ]", 4, "outside"),
            (ties("weight 1", "weight +INF"), 4, "not a finite number"),
            (ties("weight 1 weight 2", ""), 3, "two different values"),
            (nodes('label "a" label "b"'), 2, "called both"),
            ("graph " + "[" * 1000000, 1, "expected a GML key"),
            ("graph [" + " a [" * 1000000, 1, "nested more than 128"),
        )


class SharedRulesTest(NetworkTest):
    extension = "gml"

    def test_vertices_that_share_a_caption_stay_apart(self):
        model = self.read(nodes('label "a"', 'label "b"', 'label "a"'))
        self.assertEqual(model.actors, ["1", "2", "3"])
        self.assertIn('model.gml:4: two vertices are called "a"', model.notes)

    def test_captions(self):
        for attributes, names in (
            (['label "a"', ""], ["a", "2"]),
            (['label "2"', ""], ["1", "2"]),
            (['label "2"', 'label "1"'], ["2", "1"]),
            (['name "p" label "a"', 'name "q" label "b"'], ["a", "b"]),
            (['name "p" label "a"', 'name "q" label "a"'], ["p", "q"]),
            (['label "null"', 'label "source"'], ["null", "source"]),
        ):
            self.assertEqual(self.read(nodes(*attributes)).actors, names)

    def test_attributes_count_only_when_named(self):
        text = nodes("rank 0.5 age 1 x 4", "rank NaN age 40", "rank 1")
        plain = self.read(text)
        self.assertEqual(plain.labels, {})
        self.assertIn('not used: "rank", "age", "x"', plain.notes)
        model = self.read(text, "--attribute", "rank", "--attribute", "age")
        self.assertEqual(
            model.labels, {"rank": {"1": 0.5, "3": 1}, "age=1": {"1": 1}, "age=40": {"2": 1}}
        )
        self.assertIn('missing value "NaN"', model.notes)
        self.refuses(text, 0, 'the file has "rank", "age", "x"', "--attribute", "rnak")
        self.refuses(nodes("at [ x 1 ]"), 2, "a text or a number", "--attribute", "at")

    def test_one_attribute_is_the_weight_of_the_whole_file(self):
        model = self.read(ties("value 0.5", 'value "x" weight 0.25'))
        self.assertEqual(model.edges, {("1", "2"): 1, ("2", "3"): 0.25})
        self.assertIn("1 edge without a weight", model.notes)
        for name in ("Weight", "degree", "value", "confidence", "strength", "score"):
            self.assertEqual(self.read(ties(f"{name} 2", f"{name} 4")).edges["1", "2"], 0.5)

    def test_choosing_the_weight(self):
        text = ties("calls 2 km 5", "calls 8 km 1")
        plain = self.read(text)
        self.assertEqual(plain.edges, {("1", "2"): 1, ("2", "3"): 1})
        self.assertIn('--weight NAME takes the weights from: "calls", "km"', plain.notes)
        self.assertEqual(self.read(text, "--weight", "calls").edges["1", "2"], 0.25)
        self.refuses(text, 0, 'no edge has the attribute "cals"', "--weight", "cals")
        self.assertEqual(self.read(ties('value "x"', ""), "--weight", "none").edges["1", "2"], 1)
        self.refuses(ties("value 1", "value 7"), 4, "--scale", "--scale", "none")

    def test_choosing_the_relation(self):
        text = ties('relation "a" type "p"', 'type "q"')
        plain = self.read(text)
        self.assertEqual(plain.relations, {"a": {("1", "2"): 1}, "edge": {("2", "3"): 1}})
        self.assertIn('not used: "type"; --relation', plain.notes)
        self.assertEqual(list(self.read(text, "--relation", "type").relations), ["p", "q"])
        self.assertEqual(list(self.read(text, "--relation", "none").relations), ["edge"])
