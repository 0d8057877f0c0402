"""Reading Pajek's networks and projects."""

from network_support import NetworkTest, mutual
from support import FIXTURES

HEAD = "*Vertices 3\n"
PROJECT = (FIXTURES / "pajek/project.paj").read_text()


class PajekTest(NetworkTest):
    extension = "net"

    def test_arcs_and_edges_with_drawing_attributes(self):
        model = self.read((FIXTURES / "pajek/office.net").read_bytes(), "--attribute", "team")
        self.assertEqual(model.edges, {("Zoë", "Ann Lee"): 0.5, **mutual(("Ann Lee", "Bob", 0.25))})
        self.assertEqual(model.labels["team=sales"], {"Ann Lee": 1, "Bob": 1})

    def test_an_attribute_called_label_leaves_the_caption(self):
        text = "*vertices 2\n1 a 0.0 0.0 ellipse label x\n2 b 0.0 0.0 ellipse\n*arcs\n1 2 1.0\n"
        self.assertEqual(self.read(text).actors, ["a", "b"])

    def test_a_list_has_ties_and_no_weight(self):
        model = self.read(HEAD + "*Edgeslist\n1 2 3")
        self.assertEqual(model.edges, mutual(("1", "2", 1), ("1", "3", 1)))
        self.assertEqual(self.read(HEAD + "*arcsLIST\n3 1\n2").edges, {("3", "1"): 1})

    def test_vertices_in_any_order_or_without_lines(self):
        model = self.read('*Vertices 4\n4 "say "hi"!"\n1 caf&#233;&amp;\n3\n*Arcs\n1 2 c Red')
        self.assertEqual(model.actors, ["café&amp;", "2", "3", 'say "hi"!'])
        self.assertEqual(model.edges, {("café&amp;", "2"): 1})
        self.assertEqual(self.read('*Vertices 2\n1 "a"\n2 "a"').actors, ["1", "2"])

    def test_a_project_with_numbered_relations_and_times(self):
        model = self.read(PROJECT, "--attribute", "team", "--attribute", "age")
        self.assertEqual(
            model.relations,
            {
                "likes": {("a", "2"): 0.5},
                "2": {("2", "3"): 1},
                "meets": mutual(("a", "2", 1), ("a", "3", 1)),
                "4": {("3", "a"): 0.25},
            },
        )
        self.assertEqual(model.labels["team=2"], {"2": 1, "3": 1})
        self.assertEqual(model.labels["age"], {"a": 0.1, "2": 0.2, "3": 0.3})
        for note in ("first of 2 networks", "time intervals", "*Permutation was not used"):
            self.assertIn(note, model.notes)

    def test_a_two_mode_matrix(self):
        model = self.read(PROJECT, "--network", "2", "--attribute", "mode")
        self.assertEqual(model.edges, mutual(("1", "2", 1), ("1", "3", 0.5)))
        self.assertEqual(model.labels, {"mode=1": {"1": 1}, "mode=2": {"2": 1, "3": 1}})

    def test_a_partition_of_another_size(self):
        text = "*Partition p\n*Vertices 4\n1\n1\n1\n1\n" + HEAD
        self.assertEqual(self.read(text).actors, ["1", "2", "3"])
        self.refuses(text, 7, '3 vertices, but "p" has 4 values', "--attribute", "p")

    def test_descriptions_are_passed_over(self):
        model = self.read(
            '*Title "unclosed\n*Network n\n*Description of\n2 friends\n*Vertices 2\n'
            "*Arcs\n1 2\n*Info\ngathered in 1990\n*Arcs\n2 2\n"
        )
        self.assertEqual(model.edges, {("1", "2"): 1, ("2", "2"): 1})
        self.assertIn("*Title was passed over", model.notes)
        self.refuses_each(
            ("*Vertices 2\n*Arks\n1 2\n", 2, '"*Arks" is not read'),
            ("*Vertices 2\n*Ar", 2, '"*Ar" is not read'),
        )

    def test_backslashes_are_escapes_only_where_they_explain_the_name(self):
        names = {
            r'"say \"hi\" there"': 'say "hi" there',
            r'"b\\c"': r"b\c",
            r'"x\""': 'x"',
            r'"end\\"': "end\\",
            r'"dir\"': "dir\\",
            r'"up\" 0.1 0.2 box ic "Red"': "up\\",
            r'"\\host\new"': r"\\host\new",
            r"bare\\word": r"bare\\word",
        }
        lines = "".join(f"{i + 1} {written}\n" for i, written in enumerate(names))
        self.assertEqual(self.read(f"*Vertices {len(names)}\n{lines}").actors, [*names.values()])

    def test_errors(self):
        self.refuses_each(
            (HEAD + "*Arcs\n1 4", 3, 'from 1 to 3, not "4"'),
            (HEAD + "*Arcs\n0 1", 3, 'from 1 to 3, not "0"'),
            (HEAD + "*Arcs\n1", 3, "no target"),
            (HEAD + "*Arcs\n1 2 heavy", 3, "not a finite number"),
            (HEAD + "*Arcs\n1 2 nan c Red", 3, "not a finite number"),
            (HEAD + "*Arcs\n1 2 0,5", 3, '"0,5" is not a finite number'),
            (HEAD + "*Arcs\n1 2 3 1", 3, "*Arcslist"),
            (HEAD + "*Arcs 2\n1 2", 2, "should have 2 edges, but has only 1"),
            (HEAD + "*Matrix\n0 1 0\n1 0 0", 2, "should have 9 values, but has only 6"),
            (HEAD + "*Matrix\n" + "0 0 0\n" * 4, 6, "only 9 values"),
            (HEAD + "*Matrix\n0 x 0", 3, '"x" is not a finite number'),
            (HEAD + '1 "Ann\n', 2, "quote is not closed"),
            (HEAD + "1 a\n1 b\n*Arcs", 3, "called both"),
            (HEAD + "*Arks\n1 2", 2, '"*Arks" is not read'),
            (HEAD + '*Arcs :1 "a"\n*Arcs :2 "a"', 3, "two relations"),
            ("*Arcs\n1 2", 1, "must follow"),
            ("*Vertices 2 3", 1, "first mode"),
            ("*Vertices many", 1, "expected a count"),
            (HEAD + "1 a\n2 b", 3, "ends after 2 of 3 vertices"),
            ("*Vertices 0", 1, "no actors"),
            ("1 2\n2 3", 0, "*Vertices"),
        )

    def test_a_declared_count_is_not_trusted(self):
        self.refuses("*Vertices 4000000000", 1, "the limit is 1000000000")
        self.refuses("*Vertices 900000000\n*Arcs", 1, "memory", "--max-memory", "1G")
        self.refuses("*Vertices 900000000\n*Matrix\n1", 2, "has only 1")
