"""Reads the dendrogram's geometry back from the SVG."""

import itertools
import re
import xml.etree.ElementTree as ElementTree

from drawn_models import HOSTILE_NAMES, SHOWN_NAMES, WEIGHTED_TABLE, forest, stairs
from support import MODELS, ROOT, CommandTest


class Picture:
    def __init__(self, text):
        root = ElementTree.fromstring(text)
        self.words = " ".join(root.itertext())
        self.tags = {node.tag.partition("}")[2] for node in root.iter()}
        self.ticks = {node.text: float(node.get("x"))
                      for node in root.findall("{*}g[@text-anchor]/{*}text")}
        self.labels = [("".join(node.itertext()), float(node.get("y")))
                       for node in root.findall("{*}text") if not node.get("text-anchor")]
        lines = root.find("{*}path[@stroke-linecap]").get("d")
        self.forks, self.branches = (
            [tuple(map(float, found))
             for found in re.findall(rf"M([\d.]+) ([\d.]+){command}([\d.]+)", lines)]
            for command in "VH")

    def ancestors(self, baseline):
        """The forks met on following the line of a label to the root."""
        left, height, _ = min((line for line in self.branches if line[2] == self.ticks["1"]),
                              key=lambda line: abs(line[1] + 3 - baseline))
        met = []
        while fork := next((fork for fork in self.forks
                            if fork[0] == left and fork[1] <= height <= fork[2]), None):
            met.append(fork)
            left, height, _ = next(line for line in self.branches
                                   if line[2] == fork[0] and fork[1] <= line[1] <= fork[2])
        return met


def rows_of(picture):
    """The labels, each with its lines joined."""
    return "\n".join(text for text, _ in picture.labels).replace(",\n", ", ").split("\n")


def vertices_in(label):
    label = re.sub(r"(?<=\d),(?=\d)", "", label)
    if folded := re.match(r"(\d+) states", label):
        return int(folded[1])
    return len(re.findall(r"s\d+", label)) + sum(map(int, re.findall(r"and (\d+) more", label)))


class SvgTest(CommandTest):
    def draw(self, model, *options, name="model.json"):
        return Picture(self.text(self.write(name, model), *options, "--format", "svg"))

    def test_lines_part_at_the_degree_of_their_pair(self):
        picture = self.draw(forest(30))
        relation = {(x, y): z for x, y, z in self.json("relation", "model.json")["pairs"]}
        self.assertNotIn("Folded", picture.words)
        paths = {name: picture.ancestors(baseline) for text, baseline in picture.labels
                 for name in re.findall(r"s\d+", text)}
        self.assertEqual(len(paths), 30)
        zero, one = picture.ticks["0"], picture.ticks["1"]
        for x, y in itertools.combinations(paths, 2):
            if relation.get((x, y)) != 1:
                place = next(fork[0] for fork in paths[x] if fork in paths[y])
                self.assertAlmostEqual((place - zero) / (one - zero), relation.get((x, y), 0), 3)

    def test_a_large_tree_is_folded_and_every_vertex_is_counted(self):
        steps = stairs([f"s{i}" for i in range(3000)])
        for model in (forest(3000), forest(3000, degrees=1000), steps):
            picture = self.draw(model)
            names = [name for text, _ in picture.labels for name in re.findall(r"s\d+", text)]
            self.assertEqual(len(names), len(set(names)))
            self.assertEqual(sum(map(vertices_in, rows_of(picture))), 3000)
            self.assertLess(len(picture.labels), 70)
        # Every class of the stairs is one state, and no row hides much of them.
        sizes = list(map(vertices_in, rows_of(picture)))
        folded = f"{3000 - sizes.count(1):,}"
        self.assertIn(f"Folded: {folded} states in {folded} classes.", picture.words)
        self.assertLess(max(sizes), 300)

    def test_a_folded_tree_of_moderate_size_names_every_vertex(self):
        names = [f"s{i}" for i in range(400)]
        picture = self.draw(stairs(names))
        self.assertCountEqual(re.findall(r"s\d+", " ".join(rows_of(picture))), names)
        self.assertIn("A bar is", picture.words)
        self.assertNotIn("wedge", picture.words)

    def test_weights_on_a_scale_are_round(self):
        rows = "".join(f"a{weight},b{weight},{weight}\n" for weight in range(6, 97, 9))
        ticks = self.draw("source,target,weight\n" + rows, "--adapter", "social",
                          name="ties.csv").ticks
        self.assertEqual([text for text in ticks if float(text) > 1],
                         ["20", "40", "60", "80", "96"])
        self.assertEqual(ticks["0.208"], ticks["20"])

    def test_degrees_that_would_crowd_are_spaced_evenly(self):
        model = {"kind": "flts", "labels": {"p": {"a": 0.001, "b": 0.002, "c": 0.003, "d": 1}}}
        picture = self.draw(model)
        self.assertIn("spaced evenly", picture.words)
        self.assertEqual(picture.ticks["0.002"], (picture.ticks["0"] + picture.ticks["1"]) / 2)

    def test_scaled_weights_stand_beside_the_degrees(self):
        ticks = self.draw(WEIGHTED_TABLE, "--adapter", "social", name="ties.csv").ticks
        for degree, weight in (("0.25", "3"), ("0.5", "6"), ("1", "12")):
            self.assertEqual(ticks[degree], ticks[weight])

    def test_hostile_names_stay_text(self):
        picture = self.draw(stairs(HOSTILE_NAMES))
        self.assertEqual([text for text, _ in picture.labels], SHOWN_NAMES)
        self.assertLessEqual(picture.tags, {"svg", "title", "rect", "g", "path", "text", "tspan"})

    def test_a_long_name_keeps_both_ends(self):
        picture = self.draw(stairs(["start" + "é" * 500 + "end"]))
        self.assertRegex(picture.labels[0][0], "^starté+…é+end$")

    def test_the_picture_in_the_docs_is_current(self):
        self.assertEqual(self.text(MODELS / "social.json", "--format", "svg"),
                         (ROOT / "docs/images/dendrogram.svg").read_text(),
                         "replace it with the file that the command in docs/command.md writes")
