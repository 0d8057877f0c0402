"""What each command answers, as JSON and as text."""

import json
import re

import jsonschema
from samples import SLOW, SMALL, chain, greatest_bisimulation, random_model, stairs, star
from support import PROGRAM, ROOT, CommandTest, plain_build_only


def validate(name, result):
    schema = json.loads((ROOT / "schemas" / "results" / f"{name}.schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    jsonschema.Draft202012Validator(closed(schema)).validate(result)


def closed(schema):
    """The published schemas allow members that later releases add. This release has none."""
    if not isinstance(schema, dict):
        return schema
    schema = {key: closed(value) for key, value in schema.items()}
    if schema.get("type") == "object":
        schema.setdefault("additionalProperties", False)
    return schema


class AnswerTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("small.json", SMALL)
        self.write("slow.json", SLOW)

    def answer(self, command, *arguments, **options):
        result = self.json(command, *arguments, **options)
        validate(command, result)
        return result

    def without_question(self, *arguments, **options):
        result = self.answer(*arguments, **options)
        result.pop("question", None)
        return result


class Json(AnswerTest):
    def test_partition_is_the_default(self):
        self.assertEqual(self.json("small.json"), self.answer("partition", "small.json"))
        self.assertEqual(self.json("small.json")["blocks"], [
            {"parent": None, "degree": 0},
            {"parent": 0, "degree": 0.5},
            {"parent": 1, "degree": 1, "members": ["idle", "spare"]},
            {"parent": 1, "degree": 1, "members": ["slow"]},
            {"parent": 0, "degree": 0.8},
            {"parent": 4, "degree": 1, "members": ["done"]},
            {"parent": 4, "degree": 1, "members": ["nearly"]},
        ])

    def test_summary(self):
        self.assertEqual(self.answer("summary", "small.json"), {
            "question": {}, "exact": True, "vertices": 5, "edges": 3, "classes": 4, "pairs": 7,
            "edge_labels": {"go": 3}, "vertex_labels": {"ready": 2},
            "levels": [[0, 1], [0.5, 2], [0.8, 3], [1, 4]],
        })
        self.assertEqual(self.answer("summary", "small.json", "--depth", "0")["classes"], 3)

    def test_cuts_and_pairs_follow_the_definition(self):
        for seed in range(4):
            model = random_model(seed, 12)
            states, z = model["states"], greatest_bisimulation(model)
            self.write("model.json", model)
            for flag, holds in ("--at", lambda d: d >= 0.3), ("--above", lambda d: d > 0.3):
                classes = [[y for y in states if holds(z[x, y])] for x in states]
                self.assertEqual(self.answer("classes", "model.json", flag, "0.3")["classes"],
                                 [each for x, each in zip(states, classes) if each[0] == x])
            self.assertEqual(self.answer("relation", "model.json")["pairs"],
                             [[x, y, degree] for (x, y), degree in z.items() if degree])
            others = sorted(states[1:], key=lambda y: -z["s0", y])
            self.assertEqual(self.answer("nearest", "model.json", "s0")["nearest"],
                             [[y, z["s0", y]] for y in others[:10]])

    def test_two_files(self):
        files = "small.json", "slow.json"
        self.assertEqual(self.answer("degree", *files, "idle", "start"),
                         {"question": {}, "degree": 0.5})
        self.assertEqual(self.answer("nearest", *files, "slow", "--top", "99999999999")["nearest"],
                         [["start", 1], ["end", 0]])
        self.assertEqual(self.answer("relation", *files, "--at", "0.8")["pairs"],
                         [["slow", "start", 1], ["done", "end", 1], ["nearly", "end", 0.8]])

    def test_compare(self):
        files = "small.json", "slow.json"
        result = self.answer("compare", *files, status=1)
        self.assertEqual((result["degree"], result["bisimilar"]), (0.5, False))
        blame = result["blame"]
        self.assertEqual(blame["entry"], "initial")
        self.assertEqual((blame["vertex"], blame["partner"]),
                         [("idle", "start"), ("start", "idle")][blame["model"]])
        self.assertFalse(self.answer("compare", *files, "--at", "0.5")["bisimilar"])
        self.assertEqual(self.answer("compare", "small.json", "small.json"),
                         {"question": {}, "degree": 1, "holds": True, "bisimilar": True})

    def test_compare_picks_entry_points(self):
        self.write("other.json", {**SMALL, "initial": "slow"})
        files = "small.json", "other.json"
        self.assertEqual(self.answer("compare", *files, "--no-entries")["degree"], 1)
        self.assertEqual(self.answer("compare", *files, "--entry", "initial", status=1)["degree"],
                         0.5)
        self.assertIn("nowhere", self.error("compare", *files, "--entry", "nowhere"))

    def test_eval_accepts_what_explain_prints(self):
        result = self.answer("explain", "small.json", "idle", "slow")
        self.assertEqual((result["degree"], min(result["values"])), (0.5, 0.5))
        self.write("formula.txt", "\ufeff" + result["formula"] + "\r\n")
        for operand in result["formula"], "@formula.txt", "@-":
            values = self.answer("eval", "small.json", operand, input=result["formula"])["values"]
            self.assertEqual([values["idle"], values["slow"]], result["values"])
        same = self.answer("explain", "small.json", "idle", "spare")
        self.assertEqual((same["degree"], same["formula"], same["values"]), (1, None, [1, 1]))

    def test_two_models_of_different_kinds_are_refused(self):
        self.write("words.json", {"kind": "automaton", "initial": "p"})
        self.write("worlds.json", {"kind": "kripke", "actual": "w"})
        self.assertIn("worlds.json: not a model for the adapter automaton, as words.json is",
                      self.error("compare", "words.json", "worlds.json"))

    def test_eval_gives_every_kind_of_entry_point(self):
        self.assertEqual(self.without_question("eval", "small.json", "<go>ready"), {
            "values": {"idle": 0.9, "spare": 0.9, "slow": 0.5, "done": 0, "nearly": 0},
            "entries": {"initial": 0.9},
        })
        self.write("people.json", {"kind": "falc", "individuals": {"ann": "u"},
                                   "concepts": {"Tall": {"u": 0.5}}})
        self.assertEqual(self.answer("eval", "people.json", "Tall")["entries"], {"ann": 0.5})
        self.write("word.json", {"kind": "automaton", "initial": "p", "final": {"q": 0.8},
                                 "transitions": [["p", "x", "q"]]})
        result = self.answer("eval", "word.json", "<x^->initial", "--direction", "backward")
        self.assertEqual(result["entries"], {"initial": 0, "final": 0.8})

    def test_degrees_read_back_exactly(self):
        self.write("close.json", {"kind": "flts", "labels": {"p": {"a": 1 - 2**-53, "b": 1}}})
        self.assertEqual(self.text("degree", "close.json", "a", "b"), "0.9999999999999999\n")

    def test_adapters(self):
        found = {each["name"]: each for each in self.answer("adapters")["adapters"]}
        self.assertLessEqual({"automaton", "falc", "flts", "kripke", "social"}, set(found))
        self.assertIn("direction", [each["name"] for each in found["automaton"]["options"]])
        self.assertIn("aut", [each["name"] for each in found["flts"]["formats"]])
        path = found["flts"]["path"]
        self.assertEqual(self.answer("adapters", "--adapter", path)["adapters"], [found["flts"]])
        self.assertTrue(self.answer("check-adapter", path, "small.json")["passed"])
        self.assertIn("keeps all", self.text("check-adapter", path, "small.json", "--round", "3"))


class Reduce(AnswerTest):
    def read_map(self, *arguments):
        self.fbisim("reduce", *arguments, "--map", "map.json")
        result = json.loads((self.folder / "map.json").read_text())
        validate("map", result)
        return result["map"]

    def test_sizes_go_to_standard_error(self):
        result = self.fbisim("reduce", "small.json")
        self.assertEqual(json.loads(result.stdout)["states"], ["idle", "slow", "done", "nearly"])
        self.assertEqual(result.stderr,
                         "Reduced 5 states and 3 transitions to 4 states and 2 transitions.\n")
        self.assertEqual(self.fbisim("reduce", "small.json", "--quiet").stderr, "")

    def test_map(self):
        self.assertEqual(self.read_map("small.json", "--at", "0.8"), {
            "idle": "idle", "spare": "idle", "slow": "slow", "done": "done", "nearly": "done"})
        self.assertIsNone(self.read_map("small.json", "--prune")["slow"])
        self.fbisim("reduce", "small.json", "--prune", "--map", "map.tsv")
        rows = (self.folder / "map.tsv").read_text().splitlines()
        self.assertEqual([rows[0], rows[1], rows[3]], ["vertex\treduced", "idle\tidle", "slow\t"])

    def test_map_gives_the_numbers_written(self):
        self.write("fork.aut", 'des (0,3,4)\n(0,"a",1)\n(0,"a",2)\n(3,"b",3)\n')
        for output in [], ["-o", "out.aut"], ["--format", "aut"]:
            self.assertEqual(self.read_map("fork.aut", *output),
                             {"0": "0", "1": "1", "2": "1", "3": "2"})
        self.assertEqual(self.read_map("fork.aut", "-o", "out.json")["3"], "3")

    def test_format(self):
        self.write("star.aut", star(4))
        self.assertRegex(self.text("reduce", "star.aut"), r"^des \(0, ?1, ?2\)")
        self.fbisim("reduce", "star.aut", "-o", "out.JSON")
        self.assertEqual(json.loads((self.folder / "out.JSON").read_text())["kind"], "flts")
        self.assertIn("a model as html", self.error("reduce", "star.aut", "-o", "x.html"))
        self.assertIn("did you mean 'json'", self.error("reduce", "star.aut", "--format", "jsno"))
        self.assertIn("aut", self.error("reduce", "small.json", "--format", "aut"))


class Text(AnswerTest):
    def assert_fits(self, text, rows=50):
        lines = text.splitlines()
        self.assertLessEqual(len(lines), rows)
        self.assertLessEqual(max(map(len, lines)), 80)

    def test_tree(self):
        self.assertEqual(self.text("small.json").split("\n\n")[1].splitlines(), [
            "0  (5 states)",
            "├─ 0.5  (3 states)",
            "│  ├─ 1  idle, spare",
            "│  └─ 1  slow",
            "└─ 0.8  (2 states)",
            "   ├─ 1  done",
            "   └─ 1  nearly",
        ])

    def test_words_are_the_adapters(self):
        self.write("net.json", {"kind": "social", "ties": {"likes": [["a", "b"]]}})
        self.assertIn("2 actors and 1 tie,", self.text("summary", "net.json"))

    def test_nearest_folds_degree_zero(self):
        self.assertEqual(self.text("nearest", "small.json", "idle").splitlines()[2:],
                         ["1    spare", "0.5  slow", "0    all the rest (2 states)"])

    def test_compare_names_what_is_to_blame(self):
        text = self.text("compare", "small.json", "slow.json", status=1)
        for part in "degree 0.5", "entry point initial", "idle in small.json", "start in slow.json":
            self.assertIn(part, text)

    def test_large_results_fit_a_terminal_and_all_gives_the_rest(self):
        self.write("random.json", random_model(1, 3000))
        models = {"stairs.aut": stairs(3000), "chain.aut": chain(3000), "star.aut": star(3000)}
        for name in ["random.json"] + [self.write(*each).name for each in models.items()]:
            for command in "partition", "classes":
                with self.subTest(name=name, command=command):
                    text = self.text(command, name)
                    self.assert_fits(text)
                    self.assertIn("--all", text)
                    whole = self.text(command, name, "--all")
                    self.assertNotIn("--all", whole)
                    names = re.findall(r"(?<![\d.,])s?(\d+)(?=,\s|$)",
                                       re.split(r"\n\n(?:All|Most|The) ", whole)[0], re.MULTILINE)
                    self.assertEqual(sorted(map(int, names)), list(range(3000)))
        self.assert_fits(self.text("summary", "stairs.aut"), rows=30)
        self.assert_fits(self.text("eval", "stairs.aut", "<a>1"))
        self.assertGreater(len(self.text("summary", "stairs.aut", "--all").splitlines()), 3000)
        self.assertGreater(len(self.text("eval", "stairs.aut", "1", "--all").splitlines()), 3000)

    @plain_build_only
    def test_a_deep_tree_takes_linear_space_and_a_small_stack(self):
        size = 50_000
        self.write("stairs.aut", stairs(size))
        formats = ["json", "csv", "dot", "newick", "linkage", "braces"]
        for arguments in [["--all"]] + [["--format", name] for name in formats]:
            result = self.execute("sh", "-c", 'ulimit -s 256 && exec "$@"', "sh", PROGRAM,
                                  "stairs.aut", *arguments, binary=True)
            self.assertLess(size * 10, len(result.stdout), arguments)
            self.assertLess(len(result.stdout), size * 150, arguments)

    def test_threads_change_nothing(self):
        self.write("model.json", random_model(2, 20_000))
        outputs = {self.text("model.json", "--all", "--threads", count) for count in (1, 2, 5)}
        self.assertEqual(len(outputs), 1)
