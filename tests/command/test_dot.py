"""The DOT reader agrees with Graphviz, and reads back what `reduce` draws."""

import csv
import io
import random

from support import FIXTURES, CommandTest

FLTS = ("--adapter", "flts")
# Graphviz's own reading, with separators that no name below holds.
LISTING = r"""
N { printf("N\037%s\037%s\036", $.name, $.shape); }
E { printf("E\037%s\037%s\037%s\036", $.tail.name, $.label, $.head.name); }
"""
NODES = [
    "a", '"a"', "b", "B", "_c1", "7", '"7"', "007", "-1.5", ".5", "é", '"x y"', '"q\\"r"',
    '"node"', '"a" + "b"', '"l\\\nm"', "<h<i>j>", '"{;}"', '"//"', '"k\\\\"', '"->"',
]  # fmt: skip
LABELS = ["go", '"in/out"', '""', "1", '"a\\nb"', '"s" + "t"', '"x]y"', '"#"', "<u>"]
BLANKS = [" ", " ", "\n", "\t", " /* } */ ", "/**/", " // ]\n", "\n# 1 \n"]
AWKWARD = [
    'a"b', "x: 0.5", "y: 1", "z: ", "two\nlines", "\\n", "a\tb", "\\t", " padded ", "Zoë 中",
    "&amp;", "&#92;&#92;n", "back\\", "\x1b[31m", "\u202e", "", "__start0", "s|0", "\\N", "v1",
]  # fmt: skip


class Program:
    """A random graph that uses the whole language."""

    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.subgraphs = 0
        strict = self.rng.random() < 0.3
        self.keys = [] if strict else ["key = k"]
        words = ["strict"] * strict + ["DiGraph", "g", "{", "a", *self.statements(0, 14), "}"]
        self.text = "".join(word + self.rng.choice(BLANKS) for word in words)

    def attributes(self, for_edge, more=()):
        pick = self.rng.choice
        own = [f"label = {pick(LABELS)}"] if for_edge else ["shape=doublecircle", "shape=box"]
        words = []
        for _ in range(pick((1, 1, 2))):
            words.append("[")
            for _ in range(pick((0, 1, 2))):
                words += [pick([*own, *own, *more, '"color"="red"']), pick((",", ";", ""))]
            words.append("]")
        return words

    def operand(self, depth):
        pick = self.rng.choice
        if depth < 3 and self.rng.random() < 0.2:
            self.subgraphs += 1
            head = pick(([], ["subgraph"], ["SUBGRAPH", f"s{self.subgraphs}"]))
            return [*head, "{", *self.statements(depth + 1, 3), "}"]
        return [pick(NODES), *pick(([], [], [":", "n"], [":p:sw"], [",", pick(NODES)]))]

    def statements(self, depth, count):
        words = []
        for kind in self.rng.choices(range(7), (2, 5, 1, 1, 1, 1, depth < 2), k=count):
            if kind == 0:
                words += [self.rng.choice(NODES), *self.attributes(False)]
            elif kind == 1:
                words += self.operand(depth)
                for _ in range(self.rng.choice((1, 1, 2))):
                    words += ["->", *self.operand(depth)]
                words += self.rng.choice(([], self.attributes(True, self.keys)))
            elif kind == 6:
                words += ["subgraph", "again", "{", *self.statements(depth + 1, 3), "}"]
            else:
                words += [
                    ["Node", *self.attributes(False)],
                    ["edge", *self.attributes(True)],
                    ["graph", "[label=title]"],
                    ["rank", "=", "same"],
                ][kind - 2]
            words.append(self.rng.choice((";", "")))
        return words


class DotTest(CommandTest):
    def whole(self, path):
        """The model, as `reduce` writes it when each state has a label of its own."""
        classes = self.json("classes", *FLTS, path)["classes"]
        table = io.StringIO()
        rows = [(state, f"v{i}") for i, state in enumerate(sum(classes, []))]
        csv.writer(table, quoting=csv.QUOTE_ALL).writerows([("id", "own"), *rows])
        self.write("own.csv", table.getvalue())
        return self.json("reduce", *FLTS, path, "--vertices", "own.csv")

    def test_random_graphs_agree_with_graphviz(self):
        for seed in range(60):
            text = Program(seed).text
            path = self.write("model.gv", text)
            listing = self.execute("gvpr", "-q", LISTING, path).stdout
            rows = [row.split("\x1f") for row in listing.split("\x1e")[:-1]]
            nodes = {row[1]: row[2] for row in rows if row[0] == "N"}
            edges = {(row[1], row[2] or "edge", row[3]) for row in rows if row[0] == "E"}
            model = self.whole(path)
            with self.subTest(seed=seed, text=text):
                self.assertEqual(model["states"], list(nodes))
                self.assertEqual(set(map(tuple, model["transitions"])), edges)
                final = [name for name, shape in nodes.items() if shape == "doublecircle"]
                self.assertEqual(model["labels"].get("final", []), final)

    def test_a_moore_machine(self):
        model = self.json("reduce", *FLTS, FIXTURES / "dot/moore.dot")
        self.assertEqual(
            model["labels"],
            {"output=dark": ["off", "broken"], "output=light": ["on"], "final": ["broken"]},
        )
        self.assertCountEqual(
            map(" ".join, model["transitions"]),
            ["off press on", "on press off", "off drop broken", "on drop broken"],
        )

    def test_a_drawn_reduction_reads_back_whole(self):
        moves = [
            [name, name, AWKWARD[i - 1], (1, 1 / 3)[i % 3 == 0]] for i, name in enumerate(AWKWARD)
        ]
        labels = {name: {name: 1, AWKWARD[i - 1]: 1e-7} for i, name in enumerate(AWKWARD)}
        shared = {"states": AWKWARD, "transitions": moves}
        for model in (
            {"kind": "flts", "initial": {"v1": 0.5, "": 1}, "labels": labels, **shared},
            {"kind": "flts", "initial": [], **shared},
            {"kind": "automaton", "initial": "v1", "final": {"\\n": 0.25}, **shared},
        ):
            source = self.write("model.json", model)
            self.fbisim("reduce", source, "-o", "drawn.dot")
            back = self.json("reduce", "--adapter", model["kind"], "drawn.dot")
            self.assertEqual(back, self.json("reduce", source))

    def test_a_drawing_that_graphviz_has_rewritten(self):
        path = FIXTURES / "dot/reduced.dot"
        rewritten = self.write("laid-out.dot", self.execute("dot", "-Tdot", path).stdout)
        for model in self.whole(path), self.whole(rewritten):
            self.assertEqual(model["initial"], {"R&D": 0.8})
            self.assertEqual(
                model["transitions"],
                [["R&D", "go", "a\tb\\c", 0.25], ["a\tb\\c", "at: 0.5", "a\tb\\c"]],
            )

    def test_comparing_the_two_spellings_of_a_mealy_label_gives_a_note(self):
        paths = [
            self.write(f"{i}.dot", f'digraph {{ __start0 -> s; s -> s [label="{label}"] }}')
            for i, label in enumerate(("a/x", "a / x"))
        ]
        self.assertIn("around the slash", self.fbisim("compare", *FLTS, *paths, status=1).stderr)

    def test_limits(self):
        wide = "{" + " ".join(f"n{i}" for i in range(70000)) + "}"
        for body, cause in (
            ("{" * 100000, "more than 128 deep"),
            (f"{wide}->{wide}", "edges"),
            (f"edge [label={'x' * 5000}]", "4096 bytes"),
            (f"a, b [label={'x' * 5000}]", "4096 bytes"),
        ):
            self.assertIn(cause, self.error(*FLTS, self.write("m.dot", "digraph {" + body)))
