"""How the command names its question, shows answers that are no trees, and words its numbers."""

import csv
import io
import re

import numpy
from Bio import Phylo
from samples import stairs
from support import ROOT, plain_build_only
from test_commands import AnswerTest

# Under simulation "strong" can do all that "weak" does, and "weak" what "strong" does to 0.5.
LOOPS = {"kind": "flts", "states": ["weak", "strong", "idle"],
         "transitions": [["weak", "a", "weak", 0.5], ["strong", "a", "strong", 0.8]]}
WEIGHTS = "source,target,weight\na,b,4\nc,d,8\ne,f,96\n"


def loop(degree):
    return {"kind": "flts", "initial": "s", "transitions": [["s", "a", "s", degree]]}


class Questions(AnswerTest):
    def setUp(self):
        super().setUp()
        self.write("loops.json", LOOPS)

    def test_every_result_has_the_flags_that_were_given(self):
        calls = ["partition", "summary", "classes", "relation", "nearest idle", "degree idle slow",
                 "explain idle slow", "compare small.json"]
        for flags, question in (
                ("", {}), ("--logic godel --discount 1", {"logic": "godel", "discount": 1}),
                ("--crisp --counting --depth 2", {"crisp": True, "counting": True, "depth": 2}),
                ("--logic product --simulation --shares --discount 1/2",
                 {"logic": "product", "simulation": True, "shares": True, "discount": 0.5}),
                ("--only go --only ready", {"only": ["go", "ready"]}),
                ("--without ready", {"without": ["ready"]})):
            for command, *operands in map(str.split, calls):
                with self.subTest(command=command, flags=flags):
                    result = self.answer(command, "small.json", *operands, *flags.split())
                    self.assertEqual(result["question"], question)

    def test_an_adapters_option_that_changes_the_question_shows_in_it(self):
        self.write("words.json", {"kind": "automaton", "transitions": [["p", "x", "q"]]})
        for direction in "forward-backward", "backward-forward":
            call = "summary", "words.json", "--direction", direction
            self.assertEqual(self.answer(*call)["question"], {"direction": direction})
            self.assertIn(f"Gödel {direction} bisimulation", self.text(*call))
        self.write("people.json", {"kind": "falc", "domain": ["u"]})
        self.assertEqual(self.answer("classes", "people.json", "--features", "Q")["question"],
                         {"counting": True})

    def test_a_logic_may_be_spelt_as_its_name_is(self):
        for typed, logic in (("Gödel", "godel"), ("GOEDEL", "godel"), ("Go\u0308del", "godel"),
                             ("łukasiewicz", "lukasiewicz"), ("Łukasiewicz", "lukasiewicz")):
            self.assertEqual(self.json("small.json", "--logic", typed)["question"]["logic"], logic)
        self.assertIn("did you mean 'lukasiewicz'", self.error("small.json", "--logic", "luk"))
        self.assertIn("product|zadeh", self.error("small.json", "--logic", "x" * 300))

    def test_every_picture_names_its_question(self):
        for flags, words in (
                ("", "Gödel bisimulation"), ("--logic zadeh --depth 1", "crisp bisimulation, to"),
                ("--simulation --without ready", "Gödel simulation, without ready"),
                ("--counting --discount 0.5", "bisimulation with counting and discount 0.5")):
            for name in "svg", "dot", "html":
                self.assertIn(words, self.text("small.json", *flags.split(), "--format", name))

    def test_a_drawn_reduction_names_its_question_and_reads_back(self):
        self.fbisim("reduce", "small.json", "--crisp", "-o", "small.dot")
        self.assertIn("Reduced under crisp bisimulation", (self.folder / "small.dot").read_text())
        self.fbisim("compare", "small.dot", "small.json", "--adapter", "flts", "--crisp")

    def test_every_format_says_when_the_tree_is_a_complete_linkage(self):
        calls = [("partition", name)
                 for name in "text csv tsv svg dot newick linkage braces".split()]
        calls += [(command, name) for command in ("summary", "classes") for name in ("text", "csv")]
        for flags, exact in ("--logic=product", False), ("--simulation", True):
            for command, name in calls:
                text = self.text(command, "small.json", flags, "--format", name)
                self.assertEqual(not re.search("complete.linkage", text), exact, (command, name))
            for command in "partition", "summary", "classes":
                self.assertEqual(self.answer(command, "small.json", flags)["exact"], exact)

    def test_other_programs_still_read_a_complete_linkage(self):
        def written(name):
            return io.StringIO(self.text("small.json", "--logic", "product", "--format", name))

        self.assertEqual(numpy.loadtxt(written("linkage")).shape, (4, 4))
        self.assertEqual(Phylo.read(written("newick"), "newick").count_terminals(), 5)
        self.assertEqual({len(row) for row in csv.reader(written("csv"))}, {5})

    def test_a_simulation_has_its_rows_for_x(self):
        call = "loops.json", "--simulation"
        self.assertEqual(self.text("relation", *call, "--matrix").split(), [
            ",weak,strong,idle", "weak,1,1,0", "strong,0.5,1,0", "idle,1,1,1"])
        self.assertEqual(self.answer("summary", *call)["pairs"], 6)
        self.assertEqual(self.text("degree", *call, "strong", "weak"), "0.5\n")
        self.assertIn("each can do what strong does:\n\n0.5  weak",
                      self.text("nearest", *call, "strong"))
        self.assertIn("second can do what the first does", self.fbisim("relation", *call).stderr)

    def test_two_models_under_simulation(self):
        self.write("weak.json", loop(0.5))
        self.write("strong.json", loop(0.8))
        self.assertEqual(self.answer("compare", "weak.json", "strong.json", "--simulation"), {
            "question": {"simulation": True}, "degree": 1, "holds": True, "bisimilar": False})
        text = self.text("compare", "strong.json", "weak.json", "--simulation", status=1)
        self.assertIn("weak.json can do what strong.json does to degree 0.5", text)
        files = "strong.json", "loops.json", "--simulation"
        self.assertEqual(self.text("relation", *files, "--matrix"),
                         ",weak,strong,idle\ns,0.5,1,0\n")
        self.assertIn("1    strong\n0.5  weak\n", self.text("nearest", *files, "s"))
        for pair in ("weak.json", "strong.json"), ("strong.json", "weak.json"):
            self.assertIn("run explain", self.text("compare", *pair, "--logic=product", status=1))

    @plain_build_only
    def test_an_adapters_option_may_have_the_name_of_a_flag(self):
        source = """
            #include <fbisim_adapter.h>
            static fbisim_status read(const fbisim_host *host, fbisim_call *call,
                                      const fbisim_request *request) {
                const char *value = host->option(call, "discount", 0);
                return host->number_vertices(call, value ? (uint32_t)(*value - '0') : 1);
            }
            static const fbisim_option options[] = {{"discount", "N", "vertices"}, {0}};
            const fbisim_adapter_table fbisim_adapter_entry = {
                FBISIM_ABI_VERSION, sizeof(fbisim_adapter_table), "shop", "a shop", read,
                .options = options};
        """
        self.execute("cc", "-shared", "-fPIC", f"-I{ROOT}/tests/compatibility/1.0/include",
                     "-o", "shop.so", "-xc", "-", input=source)
        call = "summary", "--adapter", "./shop.so", "small.json"
        result = self.answer(*call, "--option", "discount=3")
        self.assertEqual((result["vertices"], result["question"]), (3, {}))
        self.assertIn("--option discount=VALUE", self.fbisim(*call, "--discount", "1").stderr)


class Readable(AnswerTest):
    def setUp(self):
        super().setUp()
        self.call = self.write("ties.csv", WEIGHTS), "--adapter", "social", "--undirected"

    def test_degrees_are_rounded_for_people_and_exact_for_programs(self):
        for command in ["partition"], ["summary"], ["classes", "--at", "4/96"]:
            self.assertIn("0.0417 (weight 4)", self.text(*command, *self.call))
        self.assertIn("0.0417 (weight 4)  c", self.text("nearest", *self.call, "a"))
        self.assertEqual(self.text("degree", *self.call, "a", "c"), f"{4 / 96}\n")
        self.assertIn(f"{4 / 96},1", self.text("summary", *self.call, "--format", "csv"))
        self.assertNotIn("weight", self.text(*self.call, "--logic", "product"))

    def test_different_degrees_never_look_the_same(self):
        degrees = [1e-300, 0.1234, 0.12341, 0.123412, 1 / 3, 1 / 3 + 1e-16, 0.7777777, 0.99999, 1]
        self.write("close.json", {"kind": "flts", "labels": {
            "p": {f"s{i}": degree for i, degree in enumerate(degrees)}}})
        text = self.text("summary", "close.json")
        self.assertEqual(re.findall(r"^(\S+) +\d+$", text, re.M)[:9], [
            "1e-300", "0.1234", "0.12341", "0.123412", str(degrees[4]), str(degrees[5]), "0.778",
            "0.99999", "1"])

    def test_a_cut_may_be_a_fraction_and_a_rounded_one_gets_a_note(self):
        self.assertEqual(len(self.json("classes", *self.call, "--at", "4/96")["classes"]), 1)
        self.assertEqual(len(self.json("classes", *self.call, "--above", "4/96")["classes"]), 2)
        for flag, typed, meant in ("--at", "0.0417", "4/96"), ("--above", "0.0833", "8/96"):
            self.assertIn(f"{flag} {meant}", self.fbisim("classes", *self.call, flag, typed).stderr)
        self.write("thirds.json", {"kind": "flts", "labels": {"p": {"a": 2 / 3, "b": 1}}})
        self.assertIn(f"--at {2 / 3}", self.fbisim("classes", "thirds.json", "--at", 0.667).stderr)
        self.assertNotIn("--at", self.fbisim("classes", *self.call, "--at", "0.05").stderr)

    def test_a_mutual_tie_is_one_tie(self):
        self.assertIn("6 actors and 3 ties", self.text(*self.call))
        self.assertIn("6 actors and 3 ties to 3 actors and 3 ties",
                      self.fbisim("reduce", *self.call).stderr)
        self.assertEqual(self.json("summary", *self.call)["edges"], 6)
        both_ways = [[f"a{i}", f"b{i}"][::way] for i in range(40) for way in (1, -1)]
        self.write("net.json", {"kind": "social", "ties": {
            "mutual": both_ways + [["z", "z"]], "nearly": both_ways + [["y", "z"]],
            "uneven": [["y", "z", 0.5], ["z", "y", 1]]}})
        self.assertRegex(self.text("summary", "net.json"), r"mutual +41\nnearly +81\nuneven +2\n")
        self.write("swing.aut", 'des (0,2,2)\n(0,"a",1)\n(1,"a",0)\n')
        self.assertIn("2 transitions", self.text("swing.aut"))

    def test_summary_lists_the_labels(self):
        self.assertRegex(self.text("summary", "small.json", "--only", "go"),
                         r"go +3\n\nvertex label +states\nready +2  \(left out\)\n")
        self.write("many.json", {"kind": "flts", "transitions": [
            ["s", f"a{i}", f"t{j}"] for i in range(30) for j in range(i + 1)]})
        text = self.text("summary", "many.json")
        self.assertEqual(re.findall(r"^a(\d+)", text, re.M), [str(29 - i) for i in range(10)])
        self.assertIn("of 30", text)
        self.assertEqual(len(re.findall(r"^a\d", self.text("summary", "many.json", "--all"), re.M)),
                         30)

    def test_text_in_a_file_is_whole(self):
        self.write("stairs.aut", stairs(300))
        for command in "partition", "summary", "classes":
            self.fbisim(command, "stairs.aut", "-o", "out.txt")
            self.assertEqual((self.folder / "out.txt").read_text(),
                             self.text(command, "stairs.aut", "--all"))

    def test_a_folded_tree_spreads_its_rows_over_the_vertices(self):
        self.write("stairs.aut", stairs(3000))
        rows = re.findall(r"─ (?:[\d.]+  )?(.*)", self.text("stairs.aut"))
        sizes = [int(found[1]) for row in rows if (found := re.match(r"(\d+) states.*:", row))]
        sizes += [1 for row in rows if row.isdigit()]
        self.assertEqual(sum(sizes), 3000)
        self.assertLess(max(sizes), 300)
