"""accept, compare --words and reduce --deterministic, as a user meets them."""

import json
import os
import select
import subprocess
from fractions import Fraction

from support import FIXTURES, MODELS, PROGRAM, ROOT, CommandTest

import jsonschema

MEALY = MODELS / "mealy-tea.dot", MODELS / "mealy-soup.dot"
PRODUCT, LUKASIEWICZ = ("--logic", "product"), ("--logic", "lukasiewicz")


class WordsTest(CommandTest):
    count = 0

    def automaton(self, *transitions, initial="p", final="q"):
        self.count += 1
        return self.write(f"{self.count}.json", {"kind": "automaton", "initial": initial,
                                                 "final": final, "transitions": transitions})

    def looping(self, loop, leave):
        return self.automaton(["p", "a", "p", loop], ["p", "b", "q", leave])

    def line(self, *degrees):
        """Accepts one word, with an a for each degree."""
        return self.automaton(*([f"s{at}", "a", f"s{at + 1}", degree]
                                for at, degree in enumerate(degrees)),
                              initial="s0", final=f"s{len(degrees)}")

    def checked(self, command, *arguments, **options):
        answer = self.json(command, *arguments, **options)
        jsonschema.validate(answer, json.loads(
            (ROOT / "schemas" / "results" / f"{command}.schema.json").read_text()))
        return answer

    def compare(self, relation, *arguments):
        """The degree, the word and its values."""
        run = self.fbisim("compare", "--words", relation, *arguments, "--format=json", status=None)
        self.assertIn(run.returncode, (0, 1), run.stderr)
        answer = json.loads(run.stdout)
        self.assertEqual((run.returncode, answer["holds"]),
                         (answer["degree"] < 1, answer["degree"] == 1))
        return answer["degree"], answer["word"], answer["values"]


class Comparing(WordsTest):
    def test_each_logic_has_its_own_word(self):
        first, second = self.looping(0.9, 0.8), self.looping(0.7, 1)
        self.assertEqual(self.compare("included", first, second), (0.7, [*"ab"], [0.8, 0.7]))
        self.assertEqual(self.compare("included", first, second, *LUKASIEWICZ),
                         (0.6, [*"aaab"], [0.5, 0.1]))
        self.assertEqual(self.compare("included", first, second, *PRODUCT, "--depth", 5),
                         (0.457437891, [*"aaaab"], [0.52488, 0.2401]))
        self.assertEqual(self.compare("equal", first, second, "--crisp"), (0, ["b"], [0.8, 1]))
        for logic in (), LUKASIEWICZ, PRODUCT:
            self.assertEqual(self.compare("included", second, first, *logic),
                             (0.8, ["b"], [1, 0.8]))

    def test_the_json_keeps_to_its_schema_and_at_sets_the_status(self):
        first, second = self.looping(0.9, 0.8), self.looping(0.7, 1)
        self.assertEqual(self.checked("compare", "--words", "equal", first, first),
                         {"question": {"words": "equal"}, "degree": 1, "holds": True,
                          "word": None, "values": None})
        self.checked("compare", "--words", "equal", first, second, "--at", 0.7)
        self.assertIn("That is below the 0.71 asked for.", self.text(
            "compare", "--words", "equal", first, second, "--at", 0.71, status=1))

    def test_the_empty_word_can_part_them(self):
        first, second = self.automaton(final={"p": 0.5}), self.looping(1, 1)
        self.assertEqual(self.compare("included", first, second), (0, [], [0.5, 0]))
        self.assertIn("empty", self.text("compare", "--words", "equal", first, second, status=1))

    def test_a_plain_comparison_offers_words_with_its_flags(self):
        late, early = self.line(0.5, 1), self.line(1, 0.5)
        offer = self.text("compare", late, early, "--crisp", "--simulation", status=1)
        self.assertIn("words may still agree", offer)
        self.assertIn("fbisim-run compare --words included --crisp /", offer)
        self.assertNotIn("--words", self.text("compare", late, late))
        self.assertEqual(self.compare("included", late, early, "--crisp")[0], 1)

    def test_mealy_machines_show_the_input_and_both_outputs(self):
        answer = self.checked("compare", "--words", "equal", *MEALY, "--adapter", "flts", status=1)
        self.assertEqual((answer["inputs"], answer["outputs"]), (["coin", "push"], ["tea", "soup"]))
        for new, shown in ("kick/tea", "no transition in other.dot"), ("push / tea", "Word:"):
            self.write("other.dot", MEALY[0].read_text().replace("push/tea", new))
            text = self.text("compare", "--words", "included", MEALY[0], "other.dot", "--adapter",
                             "flts", status=1)
            self.assertIn(shown, text)
            self.assertEqual("Input:" in text, new == "kick/tea")
        self.assertIn("Mealy", self.error("compare", "--words", "equal", *MEALY, "--adapter",
                                          "automaton"))

    def test_silent_steps_leave_weak_traces(self):
        slow = self.write("slow.aut", 'des (0, 3, 3)\n(0,"in",1)\n(1,"i",2)\n(2,"out",0)\n')
        quick = self.write("quick.aut", 'des (0, 2, 2)\n(0,"in",1)\n(1,"out",0)\n')
        self.assertEqual(self.compare("included", quick, slow)[1], ["in", "out"])
        self.assertEqual(self.compare("equal", slow, quick, "--silent", "i")[0], 1)
        self.assertEqual(self.compare("equal", slow, quick, "--visible", "in", "--visible", "out"),
                         (1, None, None))
        self.assertIn("is silent", self.fbisim("accept", slow, "i", "--silent", "i").stderr)
        self.assertEqual(self.text("reduce", "--deterministic", "--silent", "i", slow),
                         self.text("reduce", quick))

    def test_a_long_word_among_many_sets(self):
        primes = 2, 3, 5, 7, 11
        rings = self.automaton(
            *([f"{n}.{at}", "a", f"{n}.{(at + 1) % n}"] for n in primes for at in range(n)),
            initial=[f"{n}.0" for n in primes],
            final=[f"{n}.{at}" for n in primes for at in range(n - 1)])
        everything = self.automaton(["p", "a", "p"], final="p")
        self.assertEqual(len(self.compare("included", everything, rings)[1]), 2309)
        self.assertEqual(self.compare("included", everything, rings, "--depth", 2308)[0], 1)
        # One ring of 3,000 puts as many sets of one state side by side.
        ring = self.automaton(*([str(at), "a", str((at + 1) % 3000)] for at in range(3000)),
                              initial="0", final=[str(at) for at in range(2999)])
        self.assertEqual(len(self.compare("included", everything, ring)[1]), 2999)


class Arithmetic(WordsTest):
    def test_a_true_1_is_1(self):
        for logic, first, second in (
                (PRODUCT, (0.3, 0.9), (0.9, 0.3)), (PRODUCT, (0.1, 0.9), (0.3, 0.3)),
                (PRODUCT, (2 / 3, 2 / 3), (4 / 9, 1)),
                (PRODUCT, (1e-200, 1e-200), (1e-300, 1e-100)),
                (PRODUCT, [0.1] * 400 + [1] * 400, [1] * 400 + [0.1] * 400),
                (LUKASIEWICZ, (0.9, 0.8), (0.7, 1)), (LUKASIEWICZ, (5 / 6, 5 / 6), (1, 2 / 3)),
                (LUKASIEWICZ, (0.7, 0.3), (0.1, 0.2)), (LUKASIEWICZ, (1e-25, 1), (1, 1e-25))):
            with self.subTest(logic=logic, first=first[:2]):
                self.assertEqual(
                    self.compare("equal", self.line(*first), self.line(*second), *logic)[0], 1)

    def test_no_difference_is_rounded_away(self):
        for logic in PRODUCT, LUKASIEWICZ:
            pair = self.line(0.5), self.line(0.49999999999999994)
            self.assertEqual(self.compare("included", *pair, *logic)[0], 0.999999999)
            self.fbisim("compare", "--words", "included", self.line(1), self.line(0.79999999999),
                        *logic, "--at", 0.8, status=1)
        degree, _, values = self.compare(
            "included", self.line(*[0.1] * 400), self.line(*[0.1] * 399, 0.05), *PRODUCT)
        self.assertEqual((degree, values), (0.5, [5e-324, 5e-324]))
        for tiny in 1e-12, 1e-40:
            self.assertEqual(self.compare("included", self.line(1), self.line(tiny), *PRODUCT)[0],
                             tiny)

    def test_a_difference_in_the_thirtieth_digit_is_refused(self):
        pair = self.line(0.999999999999999, 0.999999999999999), self.line(0.999999999999998, 1)
        self.assertIn("no verdict would be safe",
                      self.error("compare", "--words", "equal", *pair, *PRODUCT))

    def test_a_degree_is_the_nearest_number_to_the_exact_one(self):
        degrees = [f"0.{digits}" for digits in range(9871, 9000, -37)] + ["0.8123456789012345"]
        model, word, exact = self.line(*map(float, degrees)), "a" * len(degrees), Fraction(1)
        for degree in degrees:
            exact *= Fraction(degree)
        self.assertEqual(float(self.text("accept", model, *word, *PRODUCT)), float(exact))

    def test_a_simulation_settles_what_no_search_could(self):
        # Both loops of the larger can be taken, so the sets of costs never repeat.
        smaller = self.automaton(["p", "a", "p", 0.5], ["p", "b", "p", 0.5], final="p")
        larger = self.automaton(
            ["x", "a", "x", 0.5], ["x", "b", "x", 0.6], ["y", "a", "y", 0.9], ["y", "b", "y", 0.1],
            initial=["x", "y"], final={"x": 0.7, "y": 0.1})
        self.assertEqual(self.compare("included", smaller, larger, *PRODUCT), (0.7, [], [1, 0.7]))


class Accepting(WordsTest):
    def test_a_missing_symbol_gives_0_and_a_note(self):
        model = self.looping(0.9, 0.8)
        self.assertEqual(self.checked("accept", model, "a", "b"), {"question": {}, "degree": 0.8})
        self.assertEqual(self.text("accept", model), "0\n")
        run = self.fbisim("accept", model, "a b", "z")
        self.assertEqual((run.stdout, run.stderr.count("note")), ("0\n", 1))
        self.assertIn('no symbol "a b"', run.stderr)

    def test_the_printed_word_goes_back_through_a_shell_and_a_file(self):
        word = ["-x", "--", "two words", "it's", "", 'say "$HOME"', "\x1b[2J\n'\\", "ç", "a=b", "*",
                "\ufeffa", "#"]
        model = self.automaton(*([str(at), symbol, str(at + 1), 0.5]
                                 for at, symbol in enumerate(word)),
                               initial="0", final=str(len(word)))
        text = self.text("compare", "--words", "included", model, self.looping(1, 1), status=1)
        self.assertNotIn("\x1b", text)
        printed = next(line for line in text.splitlines() if line.startswith("Word:"))[5:].strip()
        self.assertEqual(self.execute("bash", "-c", f"{PROGRAM} accept {model} {printed}").stdout,
                         "0.5\n")
        self.assertEqual(self.text("accept", model, "--from", "-", input=printed), "0.5\n")

    def test_each_line_is_a_word(self):
        model = self.looping(0.5, 1)
        words = self.write("words.txt", '\ufeffb\r\n\n \ta  "a"\t\\b \n' + "$'\\x61' b")
        self.assertEqual(self.text("accept", model, "--from", words, *PRODUCT), "1\n0\n0.25\n0.5\n")
        self.assertEqual(self.checked("accept", model, "--from", words)["degrees"],
                         [1, 0, 0.5, 0.5])
        self.assertEqual(self.checked("accept", model, "--from", os.devnull)["degrees"], [])
        for line, cause in ("a'", "quote is not closed"), ("a\0", "NUL"), ("$'\\q'", "backslash"):
            self.assertRegex(self.error("accept", model, "--from", "-", input=f"b\n{line}\n"),
                             f"standard input:2: .*{cause}")

    def test_a_pipe_gets_each_answer_before_it_sends_the_next_word(self):
        with subprocess.Popen([PROGRAM, "accept", self.looping(0.5, 1), "--from", "-"], bufsize=0,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
            for word, degree in (b"b\n", b"1\n"), (b"a b\n", b"0.5\n"):
                process.stdin.write(word)
                self.assertTrue(select.select([process.stdout], [], [], 60)[0])
                self.assertEqual(process.stdout.readline(), degree)

    def test_a_word_of_a_million_symbols(self):
        words = self.write("long.txt", "a " * 10**6 + "b\n")
        self.assertEqual(self.text("accept", self.looping(0.9, 0.8), "--from", words), "0.8\n")
        run = self.fbisim("accept", self.looping(0.1, 1), "--from", words, *PRODUCT)
        self.assertEqual(run.stdout, "5e-324\n")
        self.assertIn("about 1e-1000000,", run.stderr)


class Formats(WordsTest):
    def bits(self, name, *lines):
        return self.write(name, "\n".join(["@NFA-bits", "%Initial q0", "%Final q1", *lines, ""]))

    def test_formulas_are_expanded_on_the_variables_of_both_files(self):
        few, many = self.bits("few", "q0 a1 q1"), self.bits("many", "q0 a1 & (a2 | a3) q1")
        self.assertEqual(self.compare("included", many, few)[0], 1)
        self.assertEqual(self.compare("equal", few, many)[1], ["a1&!a2&!a3"])
        self.assertEqual([self.text("accept", file, "a1&!a2&!a3") for file in (few, many)],
                         ["1\n", "0\n"])
        for symbol in "a2", "a1&!a1":
            self.assertEqual(self.text("accept", few, symbol), "0\n")
        self.fbisim("compare", few, self.bits("same", "q0 a1 & (a2 | !a2) q1"))
        self.assertEqual(self.compare("included", few, self.bits("all", "q0 \\true q1"))[0], 1)

    def test_sixteen_variables_are_the_most(self):
        def conjunction(start, end):
            names = " & ".join(f"a{number}" for number in range(start, end))
            return self.bits(f"{start}-{end}", f"q0 {names} q1")

        self.assertEqual(self.compare("included", conjunction(0, 16), conjunction(3, 9))[0], 1)
        self.assertRegex(self.error("compare", conjunction(0, 9), conjunction(9, 17)),
                         '17 variables together.*"a16"')

    def test_epsilon_reads_no_symbol_and_survives_reducing(self):
        for name, word in ("epsilon.mata", "a"), ("bits.mata", "!a1&!a2&a3"):
            model = FIXTURES / "mata" / name
            self.assertEqual(self.text("accept", model, word, word), "1\n")
            for flags in (), ("--deterministic",):
                self.fbisim("reduce", model, *flags, "-o", "small.mata")
                self.assertEqual(self.compare("equal", model, "small.mata")[0], 1)
        model = FIXTURES / "mata" / "epsilon.mata"
        for name in "small.dot", "small.json":
            self.assertIn("--silent e", self.fbisim("reduce", model, "-o", name).stderr)
        self.assertIn("silent in the second model alone", self.error("compare", name, model))
        self.assertEqual(self.compare("equal", name, model, "--silent", "e")[0], 1)
        silent = self.bits("silent", "%Epsilon a1", "q0 a1 q1")
        self.assertEqual(self.compare("included", silent, self.bits("loud", "q0 a2 q1"))[1], [])

    def test_a_ba_file_must_be_declared_finite(self):
        forever = self.write("forever.ba", "[p]\na,[p]->[q]\na,[q]->[q]\n[q]\n")
        never = self.write("never.ba", "[p]\na,[p]->[p]\na,[p]->[q]\n[q]\n")
        for arguments in (("accept", forever, "a"), ("reduce", "--deterministic", forever),
                          ("compare", "--words", "equal", forever, never),
                          ("compare", "--direction", "backward-forward", forever, never),
                          ("compare", "--direction", "forward-backward", never, forever),
                          ("compare", "--simulation", "--direction", "backward", forever, never)):
            self.assertRegex(self.error(*arguments), "Büchi.*--finite-words")
            self.fbisim(*arguments, "--finite-words")


class Refusing(WordsTest):
    def test_what_has_no_answer_is_refused_by_name(self):
        model, social = self.looping(0.9, 0.8), MODELS / "social.json"
        equal = "compare", "--words", "equal", model, model
        traces = {"kind": "flts", "transitions": [["p", "a", "p", 0.5]]}
        for arguments, cause in (
                (("accept", social), "adapter social"),
                (("compare", "--words", "equal", social, social), "adapter social"),
                (("reduce", "--deterministic", MODELS / "nfts.json"), "adapter nfts"),
                (("compare", "--words", "same", model, model), "included or equal"),
                ((*equal, "--simulation"), "--simulation"), ((*equal, "--without=a"), "--without"),
                ((*equal, "--discount=0.5"), "--discount"), ((*equal, "--no-entries"), "entries"),
                (("reduce", "--deterministic", model, *PRODUCT), "Gödel"),
                (("reduce", "--deterministic", model, "--depth", 2), "--depth"),
                (("reduce", "--deterministic", model, "--at", 0.5), "--at"),
                (("reduce", "--deterministic", model, "--map", "map.csv"), "--map"),
                (("reduce", "--deterministic", self.write("fuzzy.json", traces)), "must be crisp"),
                (("accept", "fuzzy.json"), "no initial state"),
                (("accept", model, "a", "--from", "-"), "not both"),
                (("accept", "-", "--from", "-"), "only one"),
                (("accept", model, "--from", "missing"), "cannot open"),
                (("accept", model, "--from", "."), "cannot read")):
            with self.subTest(arguments):
                self.assertIn(cause, self.error(*arguments, input=model.read_text()))

    def test_files_that_mark_no_ends_do_not_pass_for_equal(self):
        for suffix, text in (("dot", "digraph { 0 -> 1 [label=X]; 1 [shape=doublecircle] }"),
                             ("csv", "source,label,target\np,X,q\n")):
            files = [self.write(f"{each}.{suffix}", text.replace("X", each)) for each in "ab"]
            for relation in "included", "equal":
                self.assertIn("marks no initial or no final state", self.error(
                    "compare", "--words", relation, *files, "--adapter", "automaton"))
        empty = self.automaton(["p", "a", "p"], final=[])
        self.assertEqual(self.compare("included", empty, files[0], "--adapter", "automaton")[0], 1)

    def test_what_words_leave_out_gets_a_note(self):
        for kind, members, note in (("flts", {"labels": {"final": ["p"]}}, "does not count"),
                                    ("flts", {"labels": {"red": ["p"]}}, "no part of its words"),
                                    ("automaton", {}, "no final state")):
            model = self.write("model.json", {"kind": kind, "initial": "p", **members,
                                              "transitions": [["p", "a", "p"]]})
            self.assertIn(note, self.fbisim("accept", model, "a").stderr)
