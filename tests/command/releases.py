"""The checks that hold for whatever was kept of a release, in tests/compatibility/."""

import json
import re

from native import FROZEN, INCLUDES, LINK, public_functions, without_comments

# Reached by pointer, so it may grow although it has no `size`.
GROWING = {"fbisim_reason_step"}


def layout_expressions(headers):
    """Every constant, the place and size of every member, and each size that cannot grow."""
    names = re.findall(r"(FBISIM_\w+) =|#define (FBISIM_\w+) (?:\d|\w+_MAX)", headers)
    expressions = [enumerated or defined for enumerated, defined in names]
    for name, body in re.findall(r"typedef struct (\w+) \{(.*?)\}", headers, re.DOTALL):
        body = re.sub(r"\(\*(\w+)\)\([^;]*", r"\1", body)
        members = re.findall(r"(\w+)(?:\[\d+\])?[,;]", body)
        expressions += [f"offsetof({name}, {member})" for member in members]
        expressions += [f"sizeof((({name} *)0)->{member})" for member in members]
        expressions += [f"sizeof({name})"] * (members[0] != "version" and name not in GROWING)
    return expressions


class KeptRelease:
    """To be mixed into a NativeTest, which names its `release` and the one before it."""

    release = previous = None

    @property
    def kept(self):
        return FROZEN.with_name(self.release)

    def kept_headers(self):
        """The lines that include them, and their declarations."""
        paths = sorted((self.kept / "include").glob("*.h"))
        return ("".join(f"#include <{path.name}>\n" for path in paths),
                "".join(without_comments(path.read_text()) for path in paths))

    def run_host(self, *arguments):
        """Asserts first that it calls every function that its release added."""
        added = public_functions(self.kept / "include/fbisim.h")
        if self.previous:
            added -= public_functions(FROZEN.with_name(self.previous) / "include/fbisim.h")
        called = set(re.findall(r"(fbisim_\w+)\(", (self.kept / "host.c").read_text()))
        self.assertTrue(added)
        self.assertLessEqual(added, called)
        self.execute("cc", "-std=c11", "-o", "host", self.kept / "host.c", *LINK)
        self.execute("./host", *arguments)

    def assert_holds(self, result, recorded):
        """A result may have gained members."""
        if isinstance(recorded, dict):
            for name, value in recorded.items():
                self.assert_holds(result[name], value)
        elif isinstance(recorded, list):
            self.assertEqual(len(result), len(recorded))
            for item, recorded_item in zip(result, recorded):
                self.assert_holds(item, recorded_item)
        else:
            self.assertEqual(result, recorded)

    def test_constants_and_members_are_where_they_were(self):
        includes, headers = self.kept_headers()
        lines = [f'printf("{each} = %zu\\n", (size_t){each});'
                 for each in layout_expressions(headers)]
        lines += [f"puts({name});"
                  for name in re.findall(r"#define (FBISIM_\w+_EXTENSION)", headers)]
        source = f"{includes}#include <stdio.h>\nint main(void) {{ {' '.join(lines)} }}"
        layouts = []
        for folders in [f"-I{self.kept / 'include'}"], INCLUDES:
            self.execute("cc", *folders, "-o", "layout", "-xc", "-", input=source)
            layouts.append(self.execute("./layout").stdout.splitlines())
        self.assertIn("offsetof(fbisim_edge, degree) = 16", layouts[0])
        self.assertEqual(*layouts)

    def test_functions_have_the_types_that_they_had(self):
        includes, headers = self.kept_headers()
        declarations = re.findall(r"^FBISIM_(?:EXPORT|KIT_API) [^;]*;", headers, re.MULTILINE)
        self.execute("cc", *INCLUDES, "-Werror", "-fsyntax-only", "-xc", "-",
                     input=includes + "\n".join(declarations))
        self.assertLessEqual(public_functions(self.kept / "include/fbisim.h"), public_functions())

    def test_its_models_give_its_results(self):
        for case in json.loads((self.kept / "results.json").read_text()):
            with self.subTest(case["command"]):
                result = self.json(*case["command"].split(), cwd=self.kept, status=case["status"])
                self.assert_holds(result, case["result"])
