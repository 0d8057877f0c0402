"""Silent steps through the command: which labels they are, the notes, the refusals and reasons."""

import sys

from support import BUILD, MODELS, ROOT, CommandTest, plain_build_only

DATA = ["--visible", "put", "--visible", "get"]
PROTOCOL, SWAPPED, BUFFER = (MODELS / f"{name}.aut"
                             for name in ("protocol", "protocol-swapped", "buffer"))


class SilentTest(CommandTest):
    def aut(self, *edges, name="model.aut"):
        """Each edge is a source, a label, a target and perhaps a degree."""
        lines = "".join(f'({x},"{label}",{",".join(map(str, rest))})\n'
                        for x, label, *rest in edges)
        states = 1 + max(max(edge[0], edge[2]) for edge in edges)
        return self.write(name, f"des (0,{len(edges)},{states})\n{lines}")

    def degree(self, *arguments):
        return self.json("degree", *arguments)["degree"]

    def reason(self, *arguments):
        found = self.json("explain", *arguments)
        self.assertIsNone(found["formula"])
        self.assertTrue(found["complete"])
        return [step["text"] for step in found["reason"]]


class Labels(SilentTest):
    def is_silent(self, label, *flags):
        model = self.aut((0, label, 1), (1, "end", 2), (3, "a", 3), (3, "b", 3))
        return self.degree(model, 0, 1, *flags) == 1

    def test_a_name_is_a_label_or_its_action(self):
        for label, silent in (("a(1, x)", True), ("a !1 !x|y", True), ("a", True), ("ab", False),
                              ("a!1", False), ("b(a)", False), ("tau", True), ("i", False)):
            with self.subTest(label):
                self.assertEqual(self.is_silent(label, "--silent", "a"), silent)
                self.assertEqual(self.is_silent(label, "--visible", "a", "--visible", "end"),
                                 not silent or label == "tau")
        self.assertTrue(self.is_silent("a(1)", "--silent", "a(1)"))
        self.assertTrue(self.is_silent("a(1)", "--silent", "a(1)", "--visible", "a",
                                       "--visible", "end"))

    def test_actions_at_once_show_if_any_does(self):
        self.assertFalse(self.is_silent("a(1|2)|b", "--silent", "a"))
        self.assertTrue(self.is_silent("a(1|2)|b", "--silent", "a", "--silent", "b"))
        self.assertFalse(self.is_silent("a(1)|b", "--visible", "b", "--visible", "end"))

    def test_only_tau_may_be_missing(self):
        self.assertEqual(self.json("summary", BUFFER, "--silent", "tau")["classes"], 3)
        for flag in ("--silent", "--visible"):
            self.assertRegex(self.error("summary", BUFFER, flag, "pit"),
                             rf'"pit" for {flag}.*"put\(tea\)"')

    def test_a_faint_silent_step_limits_the_degree(self):
        for silent, degree in ((0.6, 0.6), (0.95, 1)):
            model = self.aut((0, "tau", 1, silent), (1, "a", 2, 0.9))
            self.assertEqual(self.degree(model, 0, 1, "--silent", "tau"), degree)

    def test_vertex_labels_always_show(self):
        model = self.write("m.json", {"kind": "flts", "labels": {"p": {"y": 1}},
                                      "transitions": [["x", "tau", "y"]]})
        self.assertEqual(self.degree(model, "x", "y", "--silent", "tau"), 0)

    def test_the_quotient_has_one_silent_label(self):
        model = self.aut((0, "i", 1), (0, "h(1)", 2), (0, "tau", 2), (1, "a", 3), (2, "b", 3))
        for flags, name in ((["--silent", "i", "--silent", "h"], "i"),
                            (["--visible", "a", "--visible", "b"], "tau")):
            self.assertEqual(self.text("reduce", model, *flags).splitlines()[:3],
                             ["des (0, 4, 4)", f'(0, "{name}", 1)', f'(0, "{name}", 2)'])

    def test_an_automaton_is_reduced_in_both_directions_in_turn(self):
        model = self.write("a.json", {
            "kind": "automaton", "initial": "s", "final": "f",
            "transitions": [["s", "a", "p"], ["s", "a", "q"], ["p", "e", "r"], ["r", "b", "f"],
                            ["q", "c", "f"]]})
        small = self.json("reduce", model, "--silent", "e", "--direction", "alternate")
        self.assertEqual(sorted(edge[:3] for edge in small["transitions"]),
                         [["p", "b", "f"], ["p", "c", "f"], ["s", "a", "p"]])


class Protocol(SilentTest):
    def test_it_is_a_buffer_unless_it_swaps_its_data_or_divergence_counts(self):
        for question in ([], ["--simulation"], ["--crisp"], ["--words", "equal"]):
            self.fbisim("compare", PROTOCOL, BUFFER, *DATA, *question)
            self.fbisim("compare", SWAPPED, BUFFER, *DATA, *question, status=1)
        self.fbisim("compare", PROTOCOL, BUFFER, *DATA, "--divergence", status=1)

    def test_every_output_takes_the_question(self):
        for name in ("text", "json", "html", "svg", "dot", "newick", "braces", "csv", "linkage"):
            self.assertNotEqual(self.text(PROTOCOL, *DATA, "--format", name),
                                self.text(PROTOCOL, "--format", name))


class Notes(SilentTest):
    def test_a_label_that_looks_silent_gets_one_note(self):
        for label in ("tau", "i", "ε", "eps", "epsilon"):
            model = self.aut((0, label, 1), (1, "tau", 2))
            for command in (["summary", model], ["reduce", model], ["compare", model, model]):
                self.assertEqual(self.fbisim(*command).stderr.count("--silent"), 1)
            self.assertNotIn("--silent", self.fbisim("summary", model, "--silent", label).stderr)

    def test_hiding_everything_does_not_pass_unremarked(self):
        self.assertIn("every edge label is silent",
                      self.fbisim("compare", SWAPPED, BUFFER, "--visible", "tau").stderr)
        self.assertEqual(self.fbisim("compare", PROTOCOL, BUFFER, *DATA).stderr, "")
        self.assertIn('"get" matches for --visible is silent',
                      self.error("compare", SWAPPED, BUFFER, *DATA, "--silent", "get"))

    def test_i_looks_silent_only_in_aldebaran(self):
        model = self.write("m.json", {"kind": "flts", "transitions": [["x", "i", "y"]]})
        self.assertEqual(self.fbisim("summary", model).stderr, "")

    def test_leaving_labels_out_tells_what_it_cuts_off(self):
        design = self.aut((0, "in", 1), (1, "work", 2), (2, "crash", 3), (4, "in", 4))
        wanted = self.aut((0, "in", 1), (1, "out", 0), name="wanted.aut")
        for choice in (["--without", "work"], ["--only", "in"]):
            note = self.fbisim("compare", "--simulation", design, wanted, *choice).stderr
            self.assertRegex(note, rf"{choice[0]} cuts off 2 of the 6 states.*--silent")
        self.fbisim("compare", "--simulation", design, wanted, "--silent", "work", status=1)
        self.assertEqual(self.fbisim("compare", wanted, wanted, "--without", "out").stderr, "")


class Refusals(SilentTest):
    def test_each_is_by_name(self):
        for flags in (["--counting"], ["--shares"], ["--matching"], ["--depth", "2"],
                      ["--discount", "0.5"], ["--logic", "product"], ["--logic", "lukasiewicz"]):
            self.assertRegex(self.error("summary", PROTOCOL, *DATA, *flags),
                             rf"--visible.*{flags[0]}|{flags[0]}.*--visible")
        self.assertIn("--silent", self.error("summary", PROTOCOL, "--divergence"))
        self.assertIn("--simulation", self.error("summary", PROTOCOL, *DATA, "--divergence",
                                                 "--simulation"))
        for name, flags, words in (("kripke", ["--converse"], "both directions"),
                                   ("nfts", [], "fuzzy sets")):
            self.assertIn(words, self.error("summary", MODELS / f"{name}.json", "--silent", "tau",
                                            *flags))

    def test_a_closure_that_cannot_fit_is_not_built(self):
        path = [edge for x in range(1, 3000) for edge in ((x, "tau", x + 1), (x, f"a{x}", 0))]
        # Its silent paths are short, so this one is found out only by counting.
        star = [edge for x in range(2, 1500) for edge in (
            (x, "tau", 0), (x, f"a{x}", 1), (0, f"b{x}", 1))]
        for edges in (path, star):
            message = self.error("summary", self.aut(*edges), "--silent", "tau", "--simulation",
                                 "--max-memory", "16M")
            self.assertIn("an edge for each silent path", message)
        chain = self.aut((0, "tau", 0), *((x, "a", x + 1) for x in range(20000)))
        self.assertIn("20001 by 20001", self.error("summary", chain, "--silent", "tau",
                                                   "--simulation", "--max-memory", "16M"))


class Reasons(SilentTest):
    def test_a_long_silent_path_is_cut_short(self):
        model = self.aut(*((x, "tau", x + 1) for x in range(9)), (9, "a", 10, 0.8))
        self.assertEqual(self.reason(model, 0, 10, "--silent", "tau"), [
            "State 0 goes in 9 silent steps through state 1, state 2, state 3 and others to state "
            '9, which has a transition "a" to state 10 (0.8). State 10 has no transition "a", even '
            "after silent steps."])

    def test_an_answer_may_not_give_up_a_choice_on_its_way(self):
        model = self.aut((0, "a", 3), (0, "b", 3), (0, "tau", 2),
                         (1, "b", 3), (1, "tau", 2), (2, "a", 3))
        self.assertEqual(self.degree(model, 0, 1, "--silent", "tau", "--simulation"), 1)
        self.assertEqual(self.reason(model, 0, 1, "--silent", "tau"), [
            'State 0 has a transition "a" to state 3. For state 1, the best match goes silently to '
            'state 2, and then takes a transition "a" to state 3. But on the way, state 2 differs '
            "from state 0.",
            'State 0 has a transition "b" to state 3. State 2 has no transition "b", even after '
            "silent steps."])

    def test_divergence(self):
        model = self.aut((0, "tau", 0, 0.9), (1, "tau", 1, 0.4))
        self.assertEqual(self.degree(model, 0, 1, "--silent", "tau"), 1)
        self.assertEqual(self.reason(model, 0, 1, "--silent", "tau", "--divergence"), [
            "State 0 can take silent steps for ever, and stay like itself (0.9). State 1 can do "
            "that only to a lower degree (0.4)."])


@plain_build_only
class Benchmark(CommandTest):
    def test_the_section_runs_and_checks_its_peers(self):
        build = self.folder / "build"
        (build / "bench").mkdir(parents=True)
        for part in ("bin", "bench/generate", "bench/fixpoint", "bench/measure"):
            (build / part).symlink_to(BUILD / part)
        output = self.execute(sys.executable, ROOT / "tests/bench/bench.py", "--build", build,
                              "--size", 243, "--runs", 1, "--only", "silent",
                              "--silent-peer", "merc=echo classes 63", status=1).stdout
        # Five buffers are a queue of up to five values, and the cycle of `knot` is one class.
        self.assertIn("| buffers | 63 |", output)
        self.assertIn("on knot, fbisim found 1 classes and merc found 63", output)
        self.assertNotIn("on buffers", output)
        self.assertNotIn("failed", output)
