"""All that was kept of release 1.1 still works."""

import json
import re
from unittest import mock

import test_compatibility as earlier
from native import FROZEN, INCLUDES, LINK, SANITIZER, NativeTest, public_functions, without_comments
from support import BUILD

KEPT = FROZEN.with_name("1.1")
HEADERS = "".join(without_comments((KEPT / "include" / name).read_text())
                  for name in ("fbisim_adapter.h", "fbisim.h", "fbisim_kit.h"))
KIT = [BUILD / "obj" / "kit.a", "-lcjson", "-lexpat", "-lminizip", "-lz"]


def layout_expressions():
    with mock.patch.object(earlier, "FROZEN_HEADERS", HEADERS):
        return earlier.layout_expressions()


class Release11(NativeTest):
    assert_holds = earlier.Release1.assert_holds

    def test_constants_and_members_are_where_they_were(self):
        lines = [f'printf("{each} = %zu\\n", (size_t){each});'
                 for each in layout_expressions()
                 if each != "sizeof(fbisim_reason_step)"]  # it is reached by pointer, and may grow
        includes = "#include <fbisim.h>\n#include <fbisim_kit.h>\n#include <stdio.h>\n"
        source = f"{includes}int main(void) {{ {' '.join(lines)} }}"
        layouts = []
        for folders in [f"-I{KEPT / 'include'}"], INCLUDES:
            self.execute("cc", *folders, "-o", "layout", "-xc", "-", input=source)
            layouts.append(self.execute("./layout").stdout.splitlines())
        self.assertIn("FBISIM_SIMULATION = 4", layouts[0])
        self.assertEqual(*layouts)

    def test_functions_have_the_types_that_they_had(self):
        declarations = re.findall(r"^FBISIM_(?:EXPORT|KIT_API) [^;]*;", HEADERS, re.MULTILINE)
        source = "#include <fbisim.h>\n#include <fbisim_kit.h>\n" + "\n".join(declarations)
        self.execute("cc", *INCLUDES, "-Werror", "-fsyntax-only", "-xc", "-", input=source)
        self.assertLessEqual(public_functions(KEPT / "include/fbisim.h"), public_functions())

    def test_its_host_runs(self):
        called = set(re.findall(r"(fbisim_\w+)\(", (KEPT / "host.c").read_text()))
        added = (public_functions(KEPT / "include/fbisim.h")
                 - public_functions(FROZEN / "include/fbisim.h"))
        self.assertLessEqual(added, called)
        self.execute("cc", "-std=c11", "-o", "host", KEPT / "host.c", *LINK)
        self.execute("./host")

    def test_its_adapter_builds_and_reads(self):
        flags = SANITIZER.get(BUILD.name, ["--coverage"] * (BUILD.name == "coverage"))
        self.execute("cc", "-std=c11", "-shared", "-fPIC", "-o", "choices.so", KEPT / "choices.c",
                     *flags, *KIT)
        question = [KEPT / "sample.choices", "s", "u", "--adapter", "./choices.so"]
        self.assertEqual(self.text("degree", *question, "--depth", "1"), "0.5\n")

    def test_its_models_give_its_results(self):
        for case in json.loads((KEPT / "results.json").read_text()):
            with self.subTest(case["command"]):
                result = self.json(*case["command"].split(), cwd=KEPT, status=case["status"])
                self.assert_holds(result, case["result"])
