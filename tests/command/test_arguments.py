"""The command line: its grammar, its errors, and the help, man page and completions."""

import json
import re
import shutil

from samples import SLOW, SMALL, chain
from support import BUILD, PROGRAM, ROOT, CommandTest
from terminal import Terminal

COMMANDS = ["partition", "summary", "classes", "degree", "nearest", "relation", "compare", "reduce",
            "explain", "eval", "adapters", "check-adapter"]
# Forward, p and q differ and r and s do not. Backward it is the other way round.
AUTOMATON = {"kind": "automaton", "states": ["p", "q", "r", "s"], "initial": ["p", "q"],
             "final": ["r", "s"], "transitions": [["p", "x", "r"], ["q", "y", "s"]]}


class ArgumentTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("small.json", SMALL)
        self.write("slow.json", SLOW)
        self.write("automaton.json", AUTOMATON)

    def assert_errors(self, *cases):
        for line, expected in cases:
            with self.subTest(line):
                self.assertIn(expected, self.error(*line.split()))


class Grammar(ArgumentTest):
    def test_options_go_anywhere(self):
        expected = self.text("classes", "--at", "0.8", "small.json")
        for line in ("classes small.json --at=.8", "--at 8e-1 classes small.json",
                     "--adapter flts classes --at 0.8 -- small.json", "classes - --at 0.8 -o-"):
            self.assertEqual(self.text(*line.split(), input=json.dumps(SMALL)), expected)

    def test_an_adapters_option_has_a_long_and_a_short_form(self):
        self.assertEqual(self.json("classes", "automaton.json")["classes"],
                         [["p"], ["q"], ["r", "s"]])
        for line in ("--direction backward", "--direction=backward", "--option direction=backward",
                     "--direction backward --adapter automaton",
                     "--adapter=automaton --option=direction=backward"):
            self.assertEqual(self.json(*line.split(), "classes", "automaton.json")["classes"],
                             [["p", "q"], ["r"], ["s"]])

    def test_an_adapters_flag_leaves_the_next_word_alone(self):
        self.write("net.json", {"kind": "social", "ties": {"likes": [["a", "b"]]}})
        self.assertEqual(self.json("summary", "--undirected", "net.json")["edges"], 2)

    def test_no_option_hides_an_adapters(self):
        own = set(re.findall(r"^  (?:-\w, )?--([a-z-]+)", "".join(
            self.text(command, "--help") for command in COMMANDS), re.MULTILINE))
        for adapter in self.json("adapters")["adapters"]:
            self.assertEqual(own & {option["name"] for option in adapter["options"]}, set())

    def test_only_the_named_adapter_is_loaded(self):
        result = self.fbisim("--adapter", "automaton", "--direction", "backward", "automaton.json",
                             env={"LD_DEBUG": "files"})
        self.assertEqual(set(re.findall(r"/fbisim/(\w+)\.so", result.stderr)), {"automaton"})

    def test_odd_names(self):
        self.write("odd.json", {"kind": "flts", "labels": {"p": {"-1": 0.5, "--at": 1, "": 0.2}}})
        self.assertEqual(self.text("degree", "odd.json", "--", "-1", "--at"), "0.5\n")
        self.assertEqual(self.text("degree", "odd.json", "-1", "-1"), "1\n")

    def test_a_file_named_like_a_command(self):
        self.write("summary", SMALL)
        self.write("sumary", SMALL)
        for line in "summary", "-- summary", "./summary", "partition summary", "sumary":
            self.assertEqual(self.text(*line.split()), self.text("small.json"))
        self.assertEqual(self.text("summary", "summary"), self.text("summary", "small.json"))

    def test_max_memory(self):
        self.write("chain.aut", chain(100_000))
        for size in "1G", "512MiB", "0.5gb", "1000000000", "1 GiB":
            self.assertIn("99,999", self.text("summary", "chain.aut", "--max-memory", size))
        self.assertIn("memory", self.error("summary", "chain.aut", "--max-memory", "1M"))

    def test_timings(self):
        result = self.fbisim("small.json", "--timings")
        self.assertEqual(result.stdout, self.text("small.json"))
        phases = re.findall(r"^(\w+) +\d+\.\d{3} s$", result.stderr, re.MULTILINE)
        self.assertEqual(len(phases), len(result.stderr.splitlines()))
        self.assertLessEqual({"reading", "refining", "writing", "total"}, set(phases))

    def test_quiet_hides_notes(self):
        self.assertRegex(self.fbisim("eval", "small.json", "missing").stderr, "^note: .*missing")
        self.assertEqual(self.fbisim("eval", "small.json", "missing", "--quiet").stderr, "")


class Errors(ArgumentTest):
    def test_suggestions(self):
        self.assert_errors(
            ("sumary small.json", "did you mean 'summary'"),
            ("classes small.json --abov 0.5", "did you mean '--above'"),
            ("small.json -depth 2", "did you mean '--depth'"),
            ("automaton.json --directoin backward", "did you mean '--direction'"),
            ("automaton.json --option directoin=backward", "did you mean '--direction'"),
            ("--adapter automata automaton.json", "did you mean 'automaton'"),
            ("automaton.json --direction backwrd", "did you mean 'backward'"),
            ("small.json --input-format jsn", "did you mean 'json'"),
            ("compare small.json slow.json --entry inital", "did you mean 'initial'"),
            ("small.json --format JSON", "did you mean 'json'"),
            ("degree small.json idel slow", "no state is named 'idel'; did you mean 'idle'"),
            ("degree small.json idle zzz", "its states are idle, spare, slow, done, nearly"),
            ("degree small.json slow.json start idle", "but one in slow.json is"),
            ("small.json summary", "the command comes before the file"),
            ("frobnicate small.json", "choose one of partition, summary"),
        )

    def test_options_that_make_no_sense(self):
        self.assert_errors(
            ("small.json --at 0.5", "is for classes, relation, compare, reduce"),
            ("eval small.json ready --depth 2", "eval has no option --depth"),
            ("summary small.json --prune", "is for reduce"),
            ("classes small.json --at 0.5 --above 0.5", "cannot be given together"),
            ("compare small.json slow.json --entry x --no-entries", "cannot be given together"),
            ("small.json --format json --all", "--all is for text"),
            ("small.json --format json --matrix", "csv or tsv"),
            ("classes small.json --format newick", "cannot be written as newick"),
            ("degree small.json idle slow -o x.csv", "cannot be written as csv"),
            ("reduce small.json -o x.json.gz", "never compressed"),
            ("small.json -o tree.png", "write partition as .svg"),
            ("classes small.json -o classes.XLSX", "write .csv"),
            ("reduce small.json --map map.xlsx", "write .csv"),
            ("reduce small.json --map -", "cannot go to the same file"),
            ("reduce small.json --map /dev/stdout", "cannot go to the same file"),
            ("adapters --scale 2", "reads no model"),
            ("--adapter flts small.json --direction backward", "is for automaton"),
            ("small.json --direction backward", "direction"),
            ("small.json --depth 1 --depth 2", "given twice"),
        )

    def test_reduce_refuses_the_extension_of_another_adapters_format(self):
        for extension, name in ("aut", "aut"), ("graphml", "graphml"), ("net", "pajek"):
            self.assertIn(f"automaton cannot write a model as {name};",
                          self.error("reduce", "automaton.json", "-o", f"out.{extension}"))
            self.assertFalse((self.folder / f"out.{extension}").exists())
        for line in "-o out.model", "-o out.aut --format json", "-o out.pdf --format json":
            self.fbisim("reduce", "automaton.json", *line.split())
            written = json.loads((self.folder / line.split()[1]).read_text())
            self.assertEqual(written["kind"], "automaton")

    def test_no_file_gets_the_extension_of_a_format_that_it_is_not_in(self):
        of_models = [("aut", "aut"), ("GraphML", "graphml"), ("net", "pajek"), ("gml", "gml")]
        of_trees = [("html", "html"), ("svg", "svg"), ("gv", "dot"), ("nwk", "newick")]
        before = set(self.folder.iterdir())
        self.assert_errors(
            *[(f"reduce small.json -o out.json --map map.{extension}",
               f"map cannot be written as {name};") for extension, name in of_models + of_trees],
            *[(f"classes small.json -o out.{extension}", f"classes cannot be written as {name};")
              for extension, name in of_models])
        self.assertEqual(set(self.folder.iterdir()), before)
        for name in "map", "map.txt", "map.other":
            self.fbisim("reduce", "small.json", "--map", name)
            self.assertIn("map", json.loads((self.folder / name).read_text()))
        self.fbisim("classes", "small.json", "-o", "out.net", "--format", "csv")

    def test_bad_values(self):
        self.assert_errors(
            *[(f"classes small.json --at {bad}", "from 0 to 1") for bad in
              ("1.5", "-0.1", "nan", "0,5", "0.5x", "1/0", "3/2", "1/", "1/2/3", "-1/-2")],
            *[(f"small.json --depth {bad}", "whole number") for bad in ("-1", "1.5", "two")],
            *[(f"small.json --max-memory {bad}", "a size") for bad in ("0", "1X", "G", "1GiBs")],
            ("classes small.json --above 1", "no degree is above 1"),
            ("nearest small.json idle --top 0", "1 or more"),
            ("classes small.json --at", "needs a value"),
            ("small.json -o --quiet", "needs a value"),
            ("small.json --depth=", "is empty"),
            ("small.json --quiet=yes", "takes no value"),
            ("automaton.json --option direction", "needs a value"),
            ("small.json -x", "put -- before it"),
        )

    def test_a_value_outside_the_choices(self):
        self.assertIn("backward", self.error("automaton.json", "--direction", "sideways"))

    def test_operands(self):
        self.assert_errors(
            ("", "Usage:"),
            ("summary", "too few"),
            ("degree small.json idle", "degree FILE [FILE2] X Y"),
            ("small.json slow.json", "too many"),
            ("degree small.json slow.json idle", "a name is missing"),
            ("nearest small.json slow.json", "a name is missing"),
            ("compare - -", "only one"),
            ("eval small.json @missing.txt", "missing.txt: cannot read"),
            ("eval small.json @", "needs the name of a file"),
            ("eval small.json @/dev/zero", "NUL"),
        )

    def test_the_place_comes_first(self):
        self.write("my model.aut", 'des (0,1,2)\n(0,"a",7)\n')
        self.assertRegex(self.error("my model.aut"), r"^my model\.aut:2: ")
        self.assertRegex(self.error("missing.json"), r"^missing\.json: ")
        self.assertRegex(self.error("no such.json"), r"^no such\.json: ")

    def test_the_program_is_the_place_where_no_file_is(self):
        self.assertEqual(self.error(""), "fbisim-run: the name of a file is empty\n")
        self.write("fuzzy.json", {**AUTOMATON, "transitions": [["p", "x", "r", 0.4]]})
        self.assertRegex(self.error("reduce", "fuzzy.json", "--format", "ba"), "^fbisim-run: ba ")

    def test_a_syntax_error_is_pointed_at(self):
        self.write("formula.txt", "ready and\n" + '"é" and ' * 20 + ") or ready")
        for operand in "ready and ) or ready", "@formula.txt":
            _, excerpt, caret = self.error("eval", "small.json", operand, "--quiet").splitlines()
            self.assertEqual(caret.index("^"), excerpt.index(")"))


class Manual(ArgumentTest):
    def test_the_man_page_covers_every_option_and_the_docs_every_command(self):
        page = self.execute("man", "--warnings", "-l", BUILD / "share/man/man1/fbisim-run.1",
                            env={"LC_ALL": "C.UTF-8", "MANWIDTH": "80"})
        self.assertEqual(page.stderr, "")
        docs = (ROOT / "docs" / "command.md").read_text()
        general = self.text("--help")
        for command in COMMANDS:
            text = self.text(command, "--help")
            self.assertEqual(text, self.text("help", command))
            self.assertIn(f"Usage: fbisim-run {command} ", text)
            self.assertLessEqual(max(map(len, (text + general).splitlines())), 80)
            self.assertIn(f"\n  {command} ", general)
            for word in [command] + re.findall(r"^  (?:-\w, )?(--[a-z-]+)", text, re.MULTILINE):
                self.assertIn(word, page.stdout)
            self.assertIn(f"| `{command}", docs)

    def test_help_lists_the_adapters_options(self):
        self.assertNotIn("--converse", self.text("--help"))
        self.assertLessEqual(len(self.text("--help").splitlines()), 60)
        self.assertIn("--converse", self.text("--help", "--adapter", "kripke"))
        text = self.text("classes", "--help", "--adapter", "kripke")
        self.assertIn("--converse", text)
        self.assertNotIn("--direction", text)

    def test_help_lists_a_shared_option_once(self):
        self.assertIn("Options of every adapter:", self.text("adapters"))
        text = self.text("adapters", env={"FBISIM_ADAPTER_PATH": BUILD / "examples"})
        self.assertIn("Options of foodweb:\n  --diet-only", text)
        self.assertIn("Options of automaton, falc, flts, kripke, social:", text)
        self.assertEqual(text.count("--input-format NAME"), 1)

    def test_help_lists_the_formats_that_reduce_writes(self):
        text = self.text("reduce", "--help", "--adapter", "social")
        section = text.split("Formats:\n")[1].split("\n\n")[0]
        self.assertEqual(re.findall(r"^  (\S+)", section, re.MULTILINE),
                         ["dot", "json", "csv", "tsv", "graphml", "pajek"])

    def test_version(self):
        version = re.search(r'FBISIM_VERSION "(.*)"', (ROOT / "include" / "fbisim.h").read_text())
        self.assertEqual(self.text("--version"), f"fbisim-run {version[1]}\n")


class Completion(ArgumentTest):
    # What is typed, and the one word that its last word grows into.
    CASES = [
        ("summ", "summary"),
        ("summary sm", "small.json"),
        ("classes --ab", "--above"),
        ("--adapter kr", "kripke"),
        ("--format ne", "newick"),
        ("reduce --adapter flts --format au", "aut"),
        ("--adapter automaton --dir", "--direction"),
        ("--ties bo", "both"),
        ("--logic lu", "lukasiewicz"),
        ("degree --sim", "--simulation"),
        ("--option conv", "converse"),
        ("--adapter social --input-format paj", "pajek"),
        ("reduce --map sl", "slow.json"),
        ("summary --ab", "--ab"),
        ("--adapter kripke --dir", "--dir"),
    ]

    def assert_completes(self, shell, setup):
        """Types each case at a real shell, and presses Tab."""
        environment = {"PATH": f"{PROGRAM.parent}:/usr/bin:/bin", "HOME": str(self.folder)}
        with Terminal(shell, cwd=self.folder, env=environment) as terminal:
            terminal.type(setup + "; echo ready$((1 + 1))\n")
            terminal.wait_for("ready2")
            for number, (typed, expected) in enumerate(self.CASES):
                # Control-A goes to the start of the line, to have it printed and not run.
                terminal.type(f"fbisim-run {typed}\t\x01echo got$(({number})):\n")
                line = terminal.wait_for(rf"got{number}:fbisim-run ([^\r\n]*)\r")[1]
                self.assertEqual(line.split()[-1].rstrip("="), expected, typed)

    def test_bash(self):
        script = BUILD / "share/bash-completion/completions/fbisim-run"
        self.assert_completes(["bash", "--norc", "-i"], f"source '{script}'")

    def test_zsh(self):
        shutil.copy(BUILD / "share/zsh/vendor-completions/_fbisim-run", self.folder)
        self.assert_completes(["zsh", "-f", "-i"], "bindkey -e; fpath=($PWD $fpath); "
                              "autoload compinit; compinit -u -D")
