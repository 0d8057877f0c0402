"""Runs the examples of the README and the docs, follows their links, and holds their size.

A ```console block is run if it has a line that starts with "$ fbisim-run". The blocks of a page
share a scratch folder that holds examples/. What is shown is standard output and standard error
together, and a line of just "..." stands for any number of lines.
"""

import re
import shutil
import subprocess
import unittest

from support import PROGRAM, ROOT, CommandTest

BLOCK = re.compile(r"^```console\n(.*?)^```", re.MULTILINE | re.DOTALL)
STEP = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
CALL = re.compile(r"^\$ (build/bin/)?fbisim-run\b", re.MULTILINE)
FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
LINK = re.compile(r"\]\(([^)\s]+)\)")
MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [ROOT / "README.md", *MANUAL]

# The blocks that something else runs, by page and language.
RUN_ELSEWHERE = {
    ("README.md", "sh"): ".ci/run",
    ("README.md", "pycon"): "tests/python/test_manners.py",
    ("python.md", "pycon"): "tests/python/test_manners.py",
    ("models.md", "json"): "tests/command/test_json_models.py",
    ("library.md", "c"): "tests/command/test_library_manual.py",
    ("library.md", "sh"): "tests/command/test_install.py",
    ("library.md", "cmake"): "tests/command/test_install.py",
    ("adapters.md", "c"): "tests/command/test_library_manual.py",
    ("adapters.md", "json"): "tests/command/test_kit.py",
    ("adapters.md", "sh"): "tests/command/test_install.py",
    ("command.md", "python"): "tests/command/test_outputs.py",
}
# A picture, an excerpt, and the commands that run the benchmark.
NOT_EXAMPLES = {("contributing.md", "text"), ("adapters.md", "text"), ("performance.md", "sh")}
# The files that the manual shows, by how they start: the options that read each, and its numbers
# of vertices and edges.
FILES = {
    "source,target,label": ("--adapter social", 3, 2),
    "ego,alter": ("--adapter social --columns source,target,degree...", 2, 2),
    ",ann,bo": ("--adapter social", 3, 3),
    "id,label": ("--adapter social --vertices", 3, 1),
    "<graphml": ("", 3, 3),
    "*Vertices": ("", 3, 5),
    '{"directed"': ("", 2, 1),
    "des ": ("", 3, 3),
    "[idle]": ("--adapter automaton", 2, 2),
    "@NFA": ("", 2, 2),
    "digraph": ("--adapter flts", 2, 2),
}


def anchors(text):
    """Those that GitHub gives the headings."""
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", text), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page, text):
    for target in LINK.findall(re.sub(r"`[^`]*`", "", FENCE.sub("", text))):
        if "://" in target:
            continue
        path, _, anchor = target.partition("#")
        file = page.parent / path if path else page
        if not file.exists() or anchor and anchor not in anchors(file.read_text()):
            yield target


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
        for page in PAGES:
            self.run_page(page)

    def read_shown_file(self, block):
        starts = [start for start in FILES if block.startswith(start)]
        self.assertTrue(starts, "no test runs this example")
        options, *counts = FILES[starts[0]]
        arguments = [*options.split(), self.write("shown", block)]
        if options.endswith("--vertices"):
            arguments.append(self.write("edges.csv", "source,target\n1,2\n"))
        summary = self.json("summary", *arguments)
        self.assertEqual([summary["vertices"], summary["edges"]], counts)

    def test_no_example_goes_untried(self):
        for page in PAGES:
            for language, block in FENCE.findall(page.read_text()):
                with self.subTest(page=page.name, block=block[:40]):
                    if language == "console":
                        self.assertRegex(block, CALL)
                    elif (page.name, language) in RUN_ELSEWHERE:
                        self.assertTrue((ROOT / RUN_ELSEWHERE[page.name, language]).exists())
                    elif (page.name, language) not in NOT_EXAMPLES:
                        self.read_shown_file(block)

    def test_the_walkthroughs_cover_every_domain(self):
        commands = " ".join(step[0] for step in steps((ROOT / "docs/start.md").read_text()))
        for name in "automaton", "falc", "flts", "kripke", "social":
            self.assertIn(f"--adapter {name}", commands)

    def test_the_comparison_is_strict(self):
        self.assertTrue(matches("a\n...\nd\n", "a\nb\nc\nd\n"))
        self.assertFalse(matches("a\n...\nd\n", "a\nb\nc\n"))
        self.assertFalse(matches("a\n", "a\nb\n"))
        self.assertFalse(matches("", "a\n"))


class Manual(unittest.TestCase):
    def test_every_link_and_anchor_resolves(self):
        broken = [f"{page.name}: {target}"
                  for page in PAGES for target in broken_links(page, page.read_text())]
        self.assertEqual(broken, [])

    def test_a_broken_link_is_found(self):
        text = "[a](start.md#read-the-tree) [b](start.md#gone) [c](gone.md) [d](#gone) `[e](f)`"
        self.assertEqual(list(broken_links(ROOT / "docs/start.md", text)),
                         ["start.md#gone", "gone.md", "#gone"])

    def test_it_is_short(self):
        self.assertLessEqual(len(MANUAL), 16)
        self.assertLessEqual(sum(len(page.read_text().split()) for page in PAGES), 30_000)

    def test_the_readme_lists_every_page(self):
        listed = re.findall(r"^\| \[.*?\]\((.*?)\)", PAGES[0].read_text(), re.MULTILINE)
        self.assertCountEqual([ROOT / path for path in listed], MANUAL)
