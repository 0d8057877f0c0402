"""Files that no adapter reads are refused by name, whether or not an adapter was chosen."""

from support import CommandTest

FILES = [
    ("a.jff", "<structure><type>fa</type></structure>", "JFLAP"),
    ("a.tra", "2 2\n0 1 1\n1 1 1\n", "PRISM"),
    ("a.txt", "Ops a:1\nAutomaton A\nStates q\n", "Timbuk"),
    ("a.txt", "0 1 a a\n1\n", "OpenFst"),
    ("a.dot", "graph { a -- b }", "undirected Graphviz graph.*GraphML"),
    ("a.txt", "format-version: 1.4\n\n[Term]\nid: A:1\n", "OBO"),
    ("a.txt", "Ontology(\nDeclaration(Class(<a:A>))\n)\n", "functional"),
    ("a.parquet", "PAR1\x19\x1c\0\0PAR1", "Parquet"),
    ("a.txt", 'b(1) Bool "F"\n---\n0\n---\n1 1 "a"\n', "FSM"),
    ("a.json", '{"@context": {}, "@graph": []}', "JSON-LD"),
    ("a.jsonld", '[\n  {\n    "@id": "urn:a"}]', "JSON-LD"),
]


class UnreadFormats(CommandTest):
    def test_the_error_names_the_format(self):
        for name, content, format_name in FILES:
            self.write(name, content)
            for options in [], ["--adapter", "falc"]:
                self.assertRegex(self.error(*options, name), format_name, (name, options))

    def test_the_json_of_an_adapter_that_is_not_installed_is_no_node_link_file(self):
        self.write("a.json", {"kind": "foodweb", "vertices": ["a"], "edges": [["a", "eats", "a"]]})
        self.assertIn("--adapter", self.error("a.json"))
