"""Reading node-link JSON."""

from network_support import NetworkTest, mutual
from support import FIXTURES


def network(ids, *ends, key="id"):
    links = [{"source": source, "target": target} for source, target in ends]
    return {"edges": links, "nodes": [{key: one} for one in ids], "directed": True}


class NodeLinkTest(NetworkTest):
    extension = "json"

    def test_ids_weights_and_attributes(self):
        model = self.read((FIXTURES / "node_link/office.json").read_bytes(), "--attribute", "team")
        self.assertEqual(model.edges, {("Zoë", "Ann Lee"): 0.5, **mutual(("Ann Lee", "Bob", 0.25))})
        self.assertEqual(model.labels["team=legal"], {"Zoë": 1})

    def test_positions_and_no_word_on_direction(self):
        model = self.read((FIXTURES / "node_link/positions.json").read_bytes())
        self.assertEqual(model.edges, mutual(("a", "b", 1)))
        self.assertIn("read as mutual", model.notes)

    def test_ids_are_their_text(self):
        large = 1234567890123456789
        model = self.read(network([large, large + 1, "007", 7], (large + 1, large), ("7", "007")))
        self.assertEqual(model.edges, {(str(large + 1), str(large)): 1, ("7", "007"): 1})

    def test_ends_as_ids_names_or_positions(self):
        for content, tie, note in (
            (network([0, 1], (0, 1)), ("0", "1"), ""),
            (network([1, 0], (0, 1)), ("0", "1"), "read as ids"),
            (network([1, 2], (0, 1)), ("1", "2"), "read as positions"),
            (network(["a", "b"], (1, 0)), ("b", "a"), "read as positions"),
            (network(["a", "b"], ("b", "a"), key="name"), ("b", "a"), ""),
            (network(["1", "0"], ("0", "1"), key="name"), ("0", "1"), ""),
            (network([[0, 1], [0, "x"]], ([0, 1], [0, "x"])), ("(0, 1)", "(0, 'x')"), ""),
            (network([], ("a", "b")), ("a", "b"), "lists no nodes"),
            ({**network([], ("a", "b")), "nodes": ["a", "b"]}, ("a", "b"), ""),
        ):
            with self.subTest(content=content):
                model = self.read(content)
                self.assertEqual(model.edges, {tie: 1})
                self.assertIn(note, model.notes)
                self.assertEqual(bool(note), bool(model.notes))

    def test_the_members_of_attributes_are_attributes(self):
        content = network("abc", "ab", "bc")
        content["nodes"][0]["attributes"] = {"team": "legal", "id": "x", "place": {"x": 1}}
        content["edges"][0]["attributes"] = {"Weight": "0.5", "source": "survey", "kind": "owns"}
        content["edges"][1]["attributes"] = {"Weight": 1, "kind": None, "attributes": {}}
        model = self.read(content, "--attribute", "team", "--relation", "kind")
        self.assertEqual(model.relations, {"owns": {("a", "b"): 0.5}, "edge": {("b", "c"): 1}})
        self.assertEqual(model.labels, {"team=legal": {"a": 1}})

    def test_attributes_that_is_no_object_is_one_attribute(self):
        content = network("ab", "ab")
        content["edges"][0]["attributes"] = "owns"
        model = self.read(content, "--relation", "attributes")
        self.assertEqual(model.relations, {"owns": {("a", "b"): 1}})

    def test_graphology_calls_an_id_a_key(self):
        content = network("10", "01", key="key")
        content["nodes"][0]["attributes"] = {"label": "Ann"}
        content["edges"][0]["attributes"] = {"weight": 0.5}
        self.assertEqual(self.read(content).edges, {("0", "Ann"): 0.5})

    def test_a_key_that_the_links_do_not_use_is_an_attribute(self):
        for word in "id", "name":
            content = network("ab", "ab")
            content["nodes"] = [{"key": "a", word: "a"}, {"key": "a", word: "b"}]
            model = self.read(content, "--attribute", "key")
            self.assertEqual(model.edges, {("a", "b"): 1})
            self.assertEqual(model.labels, {"key=a": {"a": 1, "b": 1}})

    def test_the_direction_that_gephi_and_graphology_give(self):
        one_way, both = {("a", "b"): 1}, mutual(("a", "b", 1))
        for kind, marks, expected in (
            ("directed", {}, one_way),
            ("undirected", {}, both),
            ("mixed", {}, one_way),
            ("mixed", {"undirected": False}, one_way),
            ("mixed", {"undirected": True}, both),
        ):
            content = {
                "attributes": {"creator": "Gephi"},
                "nodes": [{"key": "a"}, {"key": "b"}],
                "edges": [{"key": "0", "source": "a", "target": "b", **marks}],
                "options": {"multi": False, "type": kind},
            }
            model = self.read(content)
            self.assertEqual((model.edges, model.notes), (expected, ""))

    def test_graphology_without_options_is_a_mixed_graph(self):
        for key in "id", "key":
            content = network("abc", "ab", "bc", key=key)
            del content["directed"]
            content["edges"][1]["undirected"] = True
            model = self.read(content)
            self.assertEqual(model.edges, {("a", "b"): 1, **mutual(("b", "c", 1))})
            self.assertIn("as graphology", model.notes)

    def test_keys_that_are_numbers_and_options_of_other_programs(self):
        content = network([1, 0], (0, 1), key="key") | {"options": {"type": "directed"}}
        self.assertEqual(self.read(content).edges, {("0", "1"): 1})
        self.refuses(content | {"directed": False}, 1, "disagree")
        notes = self.read(network("ab", "ab") | {"options": {"type": "force"}}).notes
        self.assertIn('"options" was not used', notes)

    def test_exact_keys_win_and_other_spellings_are_then_attributes(self):
        content = network("abc")
        content["nodes"] = [{"ID": 30.0, "id": "a"}, {"id": "b", "ID": 30}, {"Id": "c"}]
        content["edges"] = [
            {"from": 1990, "to": None, "source": "a", "target": "b", "Target": [1]},
            {"from": 1995, "Source": "b", "to": "c"},
        ]
        model = self.read(content, "--attribute", "ID", "--relation", "from")
        self.assertEqual(model.relations, {"1990": {("a", "b"): 1}, "1995": {("b", "c"): 1}})
        self.assertEqual(model.labels, {"ID=30": {"a": 1, "b": 1}})
        self.refuses(content | {"edges": [{"from": None, "to": "a"}]}, 1, "not null")
        self.refuses(content | {"edges": [{"from": "a", "From": "b"}]}, 1, "just one source")

    def test_cytoscape_is_named(self):
        nodes, edges = [{"data": {"id": "a"}}], [{"data": {"source": "a", "target": "a"}}]
        elements = {"nodes": nodes, "edges": edges}
        advice = "Cytoscape JSON, which is not read; export the network as GraphML"
        for content in (
            {"format_version": "1.0", "data": {}, "elements": elements},
            {"data": [], "directed": True, "multigraph": False, "elements": elements},
            {"elements": nodes + edges},
        ):
            name = self.write("model.cyjs", content).name
            for options in (), ("--adapter", "social"), ("--adapter", "flts"):
                with self.subTest(content=content, options=options):
                    self.assertIn(advice, self.error("summary", name, *options))
        self.refuses(elements, 1, advice)
        mistaken = self.save({"kind": "falc", "elements": ["data"]})
        self.assertIn('no member "elements"', self.error("summary", mistaken))

    def test_errors(self):
        head = '{"nodes": [{"id": "a"}, {"id": "b"}],\n"links": [\n'
        self.refuses_each(
            (head + '{"source": "a", "target": "c"}]}', 3, "no node has that id"),
            (head + '{"source": 0, "target": 2}]}', 3, "no node has that id"),
            (head + '{"source": "0", "target": 1}]}', 3, "no node has that id"),
            (head + '{"source": "a"}]}', 3, "no target"),
            (head + '{"source": "a", "target": null}]}', 3, "not null"),
            (head + '{"source": "a", "target": "b", "weight": NaN}]}', 3, "not a finite number"),
            (head + '["a", "b"]]}', 3, "must be an object"),
            (head + '], "edges": []}', 3, "both"),
            (head + '], "directed": "yes"}', 3, "true or false"),
            (head + "]} 1", 3, ""),
            ('{"nodes": [{"id": 1},\n{"id": "1"}], "links": []}', 2, "two nodes"),
            ('{"nodes": [{"id": 1},\n{}], "links": []}', 2, 'no "id"'),
            ('{"nodes": [{"id": 1}], "adjacency": [[]]}', 0, 'needs "links" or "edges"'),
            ('{"nodes": [{"x": ' + "[" * 1000000, 1, "128"),
        )
