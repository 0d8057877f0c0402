"""The programs in the library's manual, run as a reader would run them."""

import sys

from native import INCLUDES, LIBRARY, LINK, NativeTest, code_blocks
from support import ROOT, plain_build_only

MODEL = {"kind": "flts", "transitions": [["s", "go", "end", 0.25], ["t", "go", "end", 0.5]]}
TUTORIAL_BLOCKS = 3  # the first blocks of C on the page about adapters
HOSTS = ROOT / "examples/hosts"
PROGRAMS = [*code_blocks("library.md", "c"), (HOSTS / "interpretation.c").read_text(),
            (HOSTS / "arrays.c").read_text()]


class ManualPrograms(NativeTest):
    def check_program(self, *command, **options):
        model = self.write("model.json", MODEL)
        self.assertEqual(self.execute(*command, model, "s", "t", **options).stdout, "0.25\n")
        failure = self.execute(*command, "absent.json", "s", "t", status=1, **options)
        self.assertIn("absent.json", failure.stderr)

    def build(self, language, source, linking=LINK):
        standard = {"c": ["cc", "-std=c11"], "cpp": ["c++", "-std=c++20"]}[language]
        self.execute(*standard, "-Wall", "-Werror", "-pedantic", *INCLUDES, "-o", "program",
                     self.write(f"program.{language}", source), *linking)
        return "./program"

    def in_both_languages(self, index):
        return (self.build(language, PROGRAMS[index]) for language in ("c", "cpp"))

    def test_the_first_program(self):
        for program in self.in_both_languages(0):
            self.check_program(program)

    @plain_build_only
    def test_with_the_static_library(self):
        program = self.build("c", PROGRAMS[0], [LIBRARY.with_suffix(".a"), "-ldl", "-pthread"])
        self.check_program(program, env={"FBISIM_ADAPTER_PATH": LIBRARY.parent / "fbisim"})

    @plain_build_only
    def test_in_python_through_ctypes(self):
        script = self.write("degree.py", (HOSTS / "degree.py").read_text())
        self.check_program(sys.executable, script, env={"LD_LIBRARY_PATH": LIBRARY.parent})

    def test_an_interpretation_from_memory(self):
        for program in self.in_both_languages(1):
            self.assertRegex(self.execute(program).stdout, r"^0\.[89] and 0\.5: some knows ")

    def test_a_reasoners_loop(self):
        """Edges of 0.75 and d into one vertex are alike to 1 if d is 0.75, else to the lower."""
        self.assertEqual(len(PROGRAMS), 3)
        for program in self.in_both_languages(2):
            self.assertEqual(self.execute(program).stdout,
                             "0.25: 0.25\n0.5: 0.5\n0.75: 1\n1: 0.75\n")

    def test_an_exception_in_a_callback_comes_back_after_the_call(self):
        program = self.build("cpp", (HOSTS / "callback.cpp").read_text())
        self.assertEqual(self.execute(program, status=1).stderr, "the database is gone\n")

    def test_the_code_in_the_reference_compiles(self):
        includes = "#include <fbisim_adapter.h>\n#include <string.h>\n"
        parts = includes + "".join(code_blocks("adapters.md", "c")[TUTORIAL_BLOCKS:])
        for source in parts, (ROOT / "examples/adapter/foodweb.c").read_text():
            for language in ["-xc", "-std=c11"], ["-xc++", "-std=c++20"]:
                self.execute("cc", "-c", "-Wall", "-Werror", "-pedantic", "-Wno-unused-function",
                             *INCLUDES, *language, "-", input=source)

    def test_the_tutorial_quotes_its_adapter(self):
        source = (ROOT / "examples/adapter/foodweb.c").read_text()
        for block in code_blocks("adapters.md", "c")[:TUTORIAL_BLOCKS]:
            self.assertIn(block, source)
