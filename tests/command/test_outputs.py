"""The output formats, read back by the tools that they are for."""

import csv
import io
import itertools
import re
from xml.etree import ElementTree

import numpy
from Bio import Phylo
from native import code_blocks
from samples import HOSTILE_NAMES, SLOW, SMALL, UNSAFE, greatest_bisimulation, hostile
from samples import random_model, spelt
from scipy.cluster import hierarchy
from support import CommandTest


[RULE] = code_blocks("command.md", "python")


def unspelt(text):
    """The name that a cell or a Newick label stands for, by the rule in docs/command.md."""
    variables = {"cell": text}
    exec(RULE, variables)
    return variables["name"]


class OutputTest(CommandTest):
    def table(self, *arguments, name="csv"):
        text = self.text(*arguments, "--format", name)
        return list(csv.reader(io.StringIO(text), delimiter="," if name == "csv" else "\t"))

    def rendered(self, *arguments):
        """The lines of text that Graphviz draws in each node and on each edge."""
        result = self.execute("dot", "-Tsvg", input=self.text(*arguments, "--format", "dot"))
        self.assertEqual(result.stderr, "")
        groups = {"node": [], "edge": [], "graph": []}
        for group in ElementTree.fromstring(result.stdout).iterfind(".//{*}g"):
            groups[group.get("class")].append([each.text for each in group.iterfind("{*}text")])
        return groups["node"], groups["edge"]


class Formats(OutputTest):
    def setUp(self):
        super().setUp()
        self.write("small.json", SMALL)
        self.write("slow.json", SLOW)

    def random_models(self):
        for seed, size in enumerate([2, 9, 14, 25]):
            model = random_model(seed, size)
            self.write("model.json", model)
            yield model["states"], greatest_bisimulation(model)

    def test_linkage_has_the_cophenetic_distances(self):
        for states, z in self.random_models():
            text = self.text("model.json", "--format", "linkage")
            linkage = numpy.loadtxt(io.StringIO(text), ndmin=2)
            hierarchy.is_valid_linkage(linkage, throw=True)
            self.assertTrue(hierarchy.is_monotonic(linkage))
            self.assertEqual(hierarchy.to_tree(linkage).count, len(states))
            self.assertEqual(list(hierarchy.cophenet(linkage)),
                             [1 - z[pair] for pair in itertools.combinations(states, 2)])

    def test_newick_has_the_distances(self):
        for states, z in self.random_models():
            tree = Phylo.read(io.StringIO(self.text("model.json", "--format", "newick")), "newick")
            self.assertCountEqual([tip.name for tip in tree.get_terminals()], states)
            for pair in itertools.combinations(states, 2):
                self.assertAlmostEqual(tree.distance(*pair), 2 * (1 - z[pair]), places=12)

    def test_matrix(self):
        for states, z in self.random_models():
            for command in "partition", "relation":
                header, *rows = self.table(command, "model.json", "--matrix")
                self.assertEqual(header, [""] + states)
                self.assertEqual({(row[0], y): float(cell)
                                  for row in rows for y, cell in zip(states, row[1:])}, z)
        text = self.text("relation", "slow.json", "small.json", "--matrix", "--at", "0.6")
        self.assertEqual(text, ",idle,spare,slow,done,nearly\nstart,0,0,1,0,0\nend,0,0,0,1,0.8\n")

    def test_braces(self):
        self.assertEqual(self.text("small.json", "--format", "braces"),
                         "{{{idle,spare}_1,{slow}_1}_0.5,{{done}_1,{nearly}_1}_0.8}_0\n")

    def test_one_vertex(self):
        self.write("one.json", {"kind": "flts", "states": ["a"]})
        for name, expected in ("braces", "{a}_1\n"), ("newick", "(a:0)1;\n"), ("linkage", ""):
            self.assertEqual(self.text("one.json", "--format", name), expected)
        self.assertEqual(self.json("nearest", "one.json", "a")["nearest"], [])
        self.assertIn("no other state", self.text("nearest", "one.json", "a"))

    def test_tables(self):
        for name in "csv", "tsv":
            self.assertEqual(self.table("classes", "small.json", "--at", "0.8", name=name), [
                ["vertex", "class"],
                ["idle", "0"], ["spare", "0"], ["slow", "1"], ["done", "2"], ["nearly", "2"]])
        pairs = ["source", "target", "degree"]
        self.assertEqual(self.table("nearest", "small.json", "done", "--top", "2"),
                         [pairs, ["done", "nearly", "0.8"], ["done", "idle", "0"]])
        self.assertEqual(self.table("relation", "slow.json", "small.json", "--at", "1"),
                         [pairs, ["start", "slow", "1"], ["end", "done", "1"]])
        self.assertEqual(self.table("summary", "slow.json"),
                         [["degree", "classes"], ["0", "1"], ["1", "2"]])
        self.assertEqual(self.table("partition", "slow.json"), [
            ["block", "parent", "degree", "vertex"],
            ["0", "", "0", ""], ["1", "0", "1", "start"], ["2", "0", "1", "end"]])
        self.assertEqual(self.table("eval", "slow.json", "<go>ready"), [
            ["name", "value", "kind"],
            ["start", "0.5", "vertex"], ["end", "0", "vertex"], ["initial", "0.5", "entry"]])

    def test_dot(self):
        nodes, edges = self.rendered("small.json")
        self.assertCountEqual(
            nodes, [["0"], ["0.5"], ["idle, spare"], ["slow"], ["0.8"], ["done"], ["nearly"]])
        self.assertEqual(len(edges), 6)
        nodes, edges = self.rendered("reduce", "small.json")
        self.assertCountEqual(
            nodes, [["idle"], ["slow"], ["done", "ready"], ["nearly", "ready: 0.8"], ["initial"]])
        self.assertCountEqual(edges, [["go: 0.9"], ["go: 0.5"], []])

    def test_the_extension_names_the_format(self):
        for extension, name in [("json", "json"), ("CSV", "csv"), ("gv", "dot"), ("nwk", "newick"),
                                ("linkage", "linkage"), ("txt", "text"), ("other", "text")]:
            self.assertEqual(self.text("small.json", "-o", f"out.{extension}"), "")
            self.assertEqual((self.folder / f"out.{extension}").read_text(),
                             self.text("small.json", "--format", name))
        self.fbisim("small.json", "--format", "braces", "-o", "out.json")
        self.assertTrue((self.folder / "out.json").read_text().startswith("{{{"))


class HostileNames(OutputTest):
    NAMES = HOSTILE_NAMES + ["twin"]

    def setUp(self):
        super().setUp()
        self.write("model.json", hostile())

    def test_nothing_unsafe_gets_out(self):
        name = "esc\x1b[31m"
        self.write(name, hostile())
        runs = [(["partition", name, "--format", each]) for each in
                ["text", "json", "csv", "tsv", "dot", "newick", "braces", "html", "svg"]]
        for each in "text", "json":
            runs += [[*call, "--format", each] for call in [
                ["classes", name], ["nearest", name, name, name, "--top", "99"], ["relation", name],
                ["eval", name, 'p and "\x9b\u202e"'], ["explain", name, name, name, "two\nlines"]]]
        runs += [["reduce", name, "--format", "dot", "--map", "/dev/stderr"]]
        for call in runs:
            result = self.fbisim(*call)
            self.assertNotRegex(result.stdout + result.stderr, UNSAFE, call)

    def test_errors_and_notes_are_one_safe_line(self):
        self.write("bad\x1b.json", {"kind": "flts", "states": ["a"], "initial": "\x1b[2J\n\u202e"})
        for call in (["bad\x1b.json"], ["--\x1b[2J"], ["nearest", "model.json", "esc\x1b[32m"],
                     ["model.json", "-o", "\x9b/x"], [b"\xff\x9b.json"]):
            message = self.error(*call)
            self.assertNotRegex(message, UNSAFE + "|\ufffd")
            self.assertEqual(message.count("\n"), 1, message)

    def test_json_is_exact(self):
        self.assertEqual(sum(self.json("classes", "model.json")["classes"], []), self.NAMES)

    def test_text_keeps_each_name_on_its_line(self):
        lines = self.text("classes", "model.json").splitlines()[2:]
        self.assertEqual(len(lines), len(HOSTILE_NAMES))
        for shown in '"x,y"', r'"two\nlines"', r'"a\"b"', r'"back\\slash\\"', "Zoë":
            self.assertIn(shown, [line.split(":  ")[1] for line in lines])

    def test_no_cell_is_a_formula(self):
        self.fbisim("reduce", "model.json", "--map", "map.csv")
        tables = [list(csv.reader(io.StringIO((self.folder / "map.csv").read_text())))]
        for name in "csv", "tsv":
            tables += [self.table(*call, name=name) for call in [
                ["classes", "model.json"], ["relation", "model.json"], ["model.json"],
                ["model.json", "--matrix"], ["nearest", "model.json", "=1+1", "--top", "99"],
                ["eval", "model.json", "p"]]]
        for table in tables:
            self.assertEqual(len({len(row) for row in table}), 1)
            cells = {cell for row in table for cell in row}
            self.assertEqual([cell for cell in cells if re.match(r" *[=+@\t\r-]", cell)], [])
            self.assertLessEqual({"'=1+1", "x,y", 'a"b', "two\nlines", "tab\there"}, cells)

    def test_a_negative_number_is_left_alone(self):
        self.write("signs.json", {"kind": "flts", "states": ["-1", "'q"]})
        self.assertEqual(self.table("classes", "signs.json")[1:], [["-1", "0"], ["''q", "0"]])

    def test_graphviz_draws_the_names(self):
        nodes, _ = self.rendered("reduce", "model.json")
        self.assertCountEqual([lines[0] for lines in nodes], map(spelt, HOSTILE_NAMES))
        nodes, _ = self.rendered("model.json")
        self.assertLessEqual(set(map(spelt, HOSTILE_NAMES[:-1])), {lines[0] for lines in nodes})

    def test_newick_keeps_the_names(self):
        text = self.text("model.json", "--format", "newick")
        # Biopython 1.80 does not know that Newick doubles a quote, and takes \' for an escape.
        for quoted in "'it''s':", "'back\\slash\\':":
            self.assertIn(quoted, text)
        text = text.replace("it''s", "its").replace("slash\\'", "slash'")
        tree = Phylo.read(io.StringIO(text), "newick")
        self.assertCountEqual([unspelt(tip.name) for tip in tree.get_terminals()],
                              [name.replace("'", "").rstrip("\\") for name in self.NAMES])

    def test_newick_quotes_the_punctuation_of_nexus(self):
        names = ["a{b", "a}b", "a=b", "a\\b"]
        self.write("marks.json", {"kind": "flts", "states": names})
        self.assertEqual(self.text("marks.json", "--format", "newick"),
                         "(" + ",".join(f"'{name}':0" for name in names) + ")1;\n")

    def names_as_written(self, names):
        """Yields the names as each table and Newick has them, without quotes or guards."""
        self.write("names.json", {"kind": "flts", "states": names})
        self.fbisim("reduce", "names.json", "--map", "map.csv")
        for rows in (self.table("classes", "names.json"),
                     self.table("classes", "names.json", name="tsv"),
                     list(csv.reader(io.StringIO((self.folder / "map.csv").read_text())))):
            yield [row[0].removeprefix("'") for row in rows[1:]]
        tips = re.findall("(?:'((?:[^']|'')*)'|([^(,]+)):0",
                          self.text("names.json", "--format", "newick"))
        yield [quoted.replace("''", "'") or bare for quoted, bare in tips]

    def test_every_name_can_be_recovered(self):
        pieces = ["", "\\", "\x1b", "x1b", "x5c", "\r", "r", "x0d", "\n", "n", "\t", "\u202e",
                  "u202e", "\x9b", "u009b", "x7f", "'", '"', "=", " ", "-1"]
        names = sorted({"".join(parts) for parts in itertools.product(pieces, repeat=3)})
        for written in self.names_as_written(names):
            self.assertEqual(len(written), len(names))
            self.assertEqual([name for name, text in zip(names, written) if unspelt(text) != name],
                             [])

    def test_ordinary_backslashes_are_left_alone(self):
        names = [r"C:\dir", r"C:\temp\new", r"C:\x86\x64", r"DOMAIN\user", r"DOMAIN\robert",
                 r"DOMAIN\u12345", r"\\server\share", r"\u001b", r"\x1", "end\\"]
        for written in self.names_as_written(names):
            self.assertEqual(written, names)
