"""The tables on the page "Choosing a question" say what the command does."""

from support import MODELS, ROOT, CommandTest

PAGE = (ROOT / "docs" / "questions.md").read_text()


def table(start):
    """The header's cells, and those of each row."""
    lines = PAGE[PAGE.index(start):].split("\n\n")[0].splitlines()
    header, _, *rows = ([cell.strip(" `") for cell in line.split("|")[1:-1]] for line in lines)
    return header, rows


class Choosing(CommandTest):
    def test_the_degrees_of_the_example(self):
        header, rows = table("| Question | b: two")
        for question, *degrees in rows:
            found = [self.text("degree", MODELS / "questions.json", "a", cell[0], *question.split())
                     for cell in header[1:]]
            self.assertEqual([text.strip() for text in found], degrees, question)

    def test_what_can_be_combined(self):
        header, rows = table("| | `--crisp` | `--counting`")
        for first, *verdicts in rows:
            for second, verdict in zip(header[1:], verdicts):
                command = second if second == "reduce" else f"summary {second}"
                words = [*command.split(), MODELS / "automaton.json", *first.split()]
                with self.subTest(first=first, second=second):
                    if verdict == "yes":
                        self.fbisim(*words)
                    elif verdict == "no":
                        message = self.error(*words)
                        self.assertIn(first.split()[0], message)
                        self.assertIn(second.split()[0], message)
                    else:
                        self.assertEqual(first, second)

    def test_a_discount_near_1_warns_of_its_error(self):
        question = ["summary", MODELS / "questions.json", "--logic", "product", "--discount"]
        self.assertIn("first decimals", self.fbisim(*question, "0.99999").stderr)
        self.assertEqual(self.fbisim(*question, "0.9").stderr, "")

    def test_a_declared_logic_names_its_flag(self):
        for logic, flag in [("zadeh", "--logic zadeh"), ("lukasiewicz", "--logic lukasiewicz"),
                            ("classical", "--crisp")]:
            path = self.write("base.fdl", f"(define-fuzzy-logic {logic})\n(instance a Tall 0.5)\n")
            self.assertIn(f"{flag} matches the file", self.fbisim("summary", path).stderr)
            self.assertRegex(self.fbisim("reduce", path).stderr,
                             "may answer queries in .* differently; --crisp keeps")
            for command in "summary", "reduce":
                for quiet in flag, "--crisp":
                    self.assertNotIn("declares", self.fbisim(command, path, *quiet.split()).stderr)
