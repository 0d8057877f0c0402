"""Each option of the question shows wherever the question is named, and advice keeps it."""

import json
import re
import shlex

from support import ROOT, CommandTest

VALUES = {"NAME": "product", "F": "0.5", "K": "2", "LABEL": "a"}
NEEDS = {"divergence": ["--silent", "b"]}
FIRST = 'des (0,2,3)\n(0,"a",1)\n(0,"b",2)\n'
SECOND = 'des (0,2,3)\n(0,"a",1)\n(0,"c",2)\n'


class QuestionTable(CommandTest):
    def traits(self):
        section = self.text("summary", "--help").split("The question:\n")[1].split("\n\n")[0]
        found = re.findall(r"^  --([a-z]+)(?: ([A-Z]+))?", section, re.MULTILINE)
        self.assertGreater(len(found), 8)
        return [(name, [f"--{name}", *([VALUES[value]] if value else [])]) for name, value in found]

    def test_each_changes_the_line_and_the_json(self):
        model = self.write("first.aut", FIRST)
        for name, words in self.traits():
            with self.subTest(name):
                base = ["summary", model, *NEEDS.get(name, [])]
                self.assertNotIn(name, self.json(*base)["question"])
                self.assertIn(name, self.json(*base, *words)["question"])
                shown = [re.findall(r"(?i)question:? .*|depth.*", self.text(*base, *more))
                         for more in ([], words)]
                self.assertNotEqual(*shown)

    def test_each_is_in_the_schemas_the_manual_and_python(self):
        page = (ROOT / "docs/questions.md").read_text()
        source = (ROOT / "python/fbisim/_questions.py").read_text()
        schemas = [json.loads(path.read_text()) for path in ROOT.glob("schemas/results/*.json")]
        members = [schema["properties"]["question"]["properties"] for schema in schemas
                   if "properties" in schema.get("properties", {}).get("question", {})]
        self.assertGreater(len(members), 5)
        for name, _ in self.traits():
            self.assertIn(f"`--{name}", page)
            self.assertRegex(source, rf"\n    {name}: .*,\n(?s:.*)\n    {name}  +\S")
            self.assertGreater(sum(name in each for each in members), 5, name)

    def test_the_next_step_after_compare_asks_the_same_question(self):
        self.write("the first.aut", FIRST)
        self.write("second.aut", SECOND)
        text = self.text("compare", "--simulation", "second.aut", "the first.aut", status=1)
        words = shlex.split(re.search(r"^  fbisim-run (explain .*)", text, re.MULTILINE)[1])
        explained = self.json(*words)
        self.assertEqual(explained["question"], {"simulation": True})
        self.assertEqual(explained["reason"][0]["label"], "c")

    def test_a_backward_question_is_named(self):
        model = self.write("a.json", {"kind": "automaton", "transitions": [["p", "a", "q"]]})
        self.assertIn("backward bisimulation", self.text(model, "--direction", "backward"))

    def test_a_matrix_that_does_not_fit_offers_no_refused_flag(self):
        lines = "".join(f'({state},"a",{state + 1})\n' for state in range(5000))
        model = self.write("long.aut", f"des (0,5000,5001)\n{lines}")
        question = ["summary", model, "--simulation", "--discount", "0.5"]
        message = self.error(*question, "--max-memory", "16M")
        self.assertIn("matrix", message)
        self.assertNotIn("--crisp", message)
