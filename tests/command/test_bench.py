"""The benchmark's generator, fixpoint and harness, at sizes that take no time."""

import json
import re
import sys
import xml.etree.ElementTree as ElementTree

from support import BUILD, ROOT, CommandTest, plain_build_only

PROGRAMS = BUILD / "bench"
# Vertices and edges when 1,000 vertices are asked for, by each family's definition.
SIZES = {"scatter": (1000, 5000), "clones": (1000, 5000), "forest": (1000, 980),
         "processes": (1000, 3000), "chain": (1000, 999), "hubs": (1000, 2993),
         "stairs": (1000, 1000), "fibonacci": (987, 987), "layers": (1000, 4000),
         "defect": (1000, 4000), "dag": (1000, 4000), "dense": (50, 5000),
         "grid": (961, 3 * 31 * 30), "chords": (1000, 1010), "shifts": (1000, 2001),
         "band": (1000, 2000), "queues": (961, 2 * 31 * 30 + 30 * 30), "mapping": (1000, 1000),
         "counters": (1000, 3 * 900 + 3 * 400 + 1)}
RANDOMLY_SIZED = ("links", "program")
# The other sections take long whatever the size.
SECTIONS = ("families", "questions", "named", "triples", "uses", "startup", "fixpoint", "growth",
            "refusals", "awkward")


class GeneratorTest(CommandTest):
    def generate(self, *arguments):
        return self.execute(PROGRAMS / "generate", *arguments).stdout

    def test_every_format_holds_the_same_edges(self):
        for family, (vertices, count) in SIZES.items():
            with self.subTest(family):
                aut, tsv, text = (self.generate(family, 1000, "--degrees", 0, "--format", name)
                                  for name in ("aut", "tsv", "json"))
                self.assertTrue(aut.startswith(f"des (0, {count}, {vertices})\n"))
                edges = [[f"v{x}", label, f"v{y}", float(degree or 1)] for x, label, y, degree
                         in re.findall(r'\((\d+),"(\w)",(\d+),?(.*)\)', aut)]
                self.assertEqual(len(edges), count)
                self.assertEqual(json.loads(text)["transitions"], edges)
                rows = [line.split("\t") for line in tsv.splitlines()[1:]]
                self.assertEqual([[*row[:3], float(row[3])] for row in rows], edges)

    def test_degrees_are_drawn_from_as_many_values_as_asked(self):
        for count in (1, 3, 8):
            model = json.loads(self.generate("chain", 500, "--degrees", count, "--format", "json"))
            self.assertEqual({edge[3] for edge in model["transitions"]},
                             {step / count for step in range(1, count + 1)})

    def test_the_fixpoint_finds_the_classes_that_the_shapes_imply(self):
        # Two ten-state cycles in parallel have a class for each unordered pair of states.
        for family, classes in (("chain", 100), ("hubs", 99), ("stairs", 100), ("processes", 55),
                                ("fibonacci", 89), ("layers", 100), ("dense", 1)):
            file = self.write("model.aut", self.generate(family, 100))
            self.assertEqual(self.execute(PROGRAMS / "fixpoint", file).stdout,
                             f"classes {classes}\n")

    def test_bad_arguments_get_the_usage(self):
        for arguments in ([], ["ladder", 5], ["chain", 0], ["chain", 5, "--format", "xml"]):
            self.assertIn("usage", self.execute(PROGRAMS / "generate", *arguments, status=2).stderr)


@plain_build_only
class HarnessTest(CommandTest):
    def bench(self, *arguments, status=0):
        """Runs the harness with a cache of its own."""
        build = self.folder / "build"
        if not build.exists():
            (build / "bench").mkdir(parents=True)
            for part in ("bin", "bench/generate", "bench/fixpoint", "bench/measure"):
                (build / part).symlink_to(BUILD / part)
        result = self.execute(sys.executable, ROOT / "tests/bench/bench.py", "--build", build,
                              "--size", 200, "--sizes", 20, 200, "--fixpoint-sizes", 100,
                              "--runs", 1, *arguments, status=None)
        self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result.stdout

    def test_the_sections_run_and_all_counts_agree(self):
        output = self.bench("--only", *SECTIONS, "--peer", f"baseline={PROGRAMS / 'fixpoint'}",
                            "--families", "scatter", "stairs", "layers", "--plot", "plot.svg")
        self.assertEqual(output.count("\n## "), len(SECTIONS))
        self.assertNotIn("failed", output)
        self.assertRegex(output, r"\| time ÷ baseline \(≤ 0.22\) \| 5 \|")
        self.assertIn("With discount, time ÷ baseline", output)
        self.assertIn("multiplies the time", output)
        lines = ElementTree.parse(self.folder / "plot.svg").findall(".//{*}polyline")
        self.assertEqual(len(lines), 2 * 3)

    def test_roles_are_timed_and_their_accuracy_is_checked(self):
        # Eleven stars: whatever counts ties tells their hubs from their leaves.
        ties = [(f"h{hub}", f"l{hub}-{leaf}") for hub in range(11) for leaf in range(3)]
        self.write("trade.csv", "source,relation,target,weight\n"
                   + "".join(f"{hub},tie,{leaf},1\n" for hub, leaf in ties))
        self.write("trade-roles.txt", "".join(f"{end} {end[0]}\n" for tie in ties for end in tie))
        output = self.bench("--only", "roles", "--role-sizes", 50, "--role-networks", self.folder,
                            status=1)
        self.assertNotIn("failed", output)
        self.assertIn("| trade | 0.75 | 1.00 | 1.00 |", output)
        self.assertIn("the recipe scores 1.000 on trade, not 0.78", output)

    def test_words_are_raced_and_a_wrong_peer_is_a_fault(self):
        workloads = "universal:30", "suffix:3", "guessing:9", "two_suffixes:3", "two_guesses:5"
        files = [ROOT / "tests/fixtures/mata" / name for name in ("bits.mata", "wider.mata")]
        output = self.bench("--only", "words", "--word-workloads", *workloads, "rings:5",
                            "--word-files", *files, "--word-peer",
                            f"{BUILD / 'bin/fbisim-run'} compare --words included")
        for by_construction in workloads[1:]:
            self.assertIn(f"| {by_construction.replace(':', ' ')} | holds |", output)
        self.assertIn("| rings 5 | fails at 29 |", output)
        self.assertIn("another verdict", self.bench(
            "--only", "words", "--word-workloads", "rings:3", "--word-peer", "true", status=1))

    def test_every_family_has_the_classes_of_the_definition(self):
        output = self.bench("--only", "fixpoint")
        rows = re.findall(r"^\| [a-z, ]+ \| 100 \|", output, re.M)
        self.assertEqual(len(rows), 2 * len([*SIZES, *RANDOMLY_SIZED]) - 1)  # no crisp stairs

    def test_a_count_that_differs_fails_the_run(self):
        output = self.bench("--only", "families", "--families", "chain",
                            "--peer", "wrong=echo {} has blocks=7",
                            "--count", r"wrong=blocks=(\d+)", status=1)
        self.assertIn("fbisim found 200 classes and wrong found 7", output)

    def test_a_failed_or_crisp_peer_is_left_out_of_the_mean(self):
        output = self.bench("--only", "families", "--families", "chain", "--peer", "broken=false",
                            "--peer", "crisp=echo classes 200", "--crisp-only", "crisp")
        self.assertIn("broken failed on chain-200.aut, and is left out of the mean: exit 1", output)
        self.assertIn("| broken ÷ time | 0 | – |", output)
        self.assertIn("| crisp ÷ time | 1 |", output)
