"""Runs the commands that the README and the docs show, and compares the output.

A ```console block is run if it has a line that starts with "$ fbisim-run". The blocks of a page
share a scratch folder that holds examples/. What is shown is standard output and standard error
together, and a line of just "..." stands for any number of lines.
"""

import re
import shutil
import subprocess

from support import PROGRAM, ROOT, CommandTest

BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)
STEP = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
CALL = re.compile(r"^\$ (build/bin/)?fbisim-run\b", re.MULTILINE)


def steps(page):
    for block in BLOCK.findall(page):
        if CALL.search(block):
            yield from STEP.findall(block)


def matches(shown, actual):
    pattern = "".join(r"(?:.*\n)*?" if line == "..." else re.escape(line) + "\n"
                      for line in shown.splitlines())
    return re.fullmatch(pattern, actual) is not None


class Docs(CommandTest):
    def run_page(self, page):
        folder = self.folder / page.stem
        shutil.copytree(ROOT / "examples", folder / "examples")
        (folder / "build").symlink_to(PROGRAM.parents[1])
        status = 0
        for command, shown in steps(page.read_text()):
            # The status of the step before is there for "echo $?".
            result = self.execute("bash", "-c", f"(exit {status}); {command}", cwd=folder,
                                  env={"PATH": f"{PROGRAM.parent}:/usr/bin:/bin"}, status=None,
                                  capture_output=False, stdout=subprocess.PIPE,
                                  stderr=subprocess.STDOUT)
            status = result.returncode
            with self.subTest(page=page.name, command=command):
                if not matches(shown, result.stdout):
                    self.assertEqual(shown, result.stdout)

    def test_every_page_shows_what_the_command_prints(self):
        self.maxDiff = None
        for page in [*ROOT.glob("README.md"), *sorted((ROOT / "docs").glob("*.md"))]:
            self.run_page(page)

    def test_the_walkthroughs_cover_every_domain(self):
        commands = " ".join(step[0] for step in steps((ROOT / "docs/start.md").read_text()))
        for name in "automaton", "falc", "flts", "kripke", "social":
            self.assertIn(f"--adapter {name}", commands)

    def test_the_comparison_is_strict(self):
        self.assertTrue(matches("a\n...\nd\n", "a\nb\nc\nd\n"))
        self.assertFalse(matches("a\n...\nd\n", "a\nb\nc\n"))
        self.assertFalse(matches("a\n", "a\nb\n"))
        self.assertFalse(matches("", "a\n"))
