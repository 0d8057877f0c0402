"""Each folder includes only from the folders that the contributors' page allows it."""

import re
import unittest

from support import ROOT

PAGE = (ROOT / "docs/contributing.md").read_text()
TABLE = PAGE[PAGE.index("| Folder | Holds |"):].split("\n\n")[0]
# From each folder to the folders and headers that it may include, besides its own and include/.
ALLOWED = {
    folder: tuple(re.findall(r"`(.*?)`", uses))
    for folder, uses in re.findall(r"^\| `(.*?)` \|.*\| (.*) \|$", TABLE, re.MULTILINE)
}
PRODUCT = ["core", "plugins", "adapters", "outputs", "cli"]


def folder_of(path):
    return max((folder for folder in ALLOWED if path.startswith(folder)), key=len, default=None)


def may_include(source, header):
    folder = folder_of(source)
    if folder == "adapters/":
        return header == "fbisim_adapter.h" or folder_of(header) == "adapters/kit/"
    if "/" not in header:
        return header == "fbisim_adapter.h" or (header == "fbisim.h" and folder != "adapters/kit/")
    return folder_of(header) in (folder, *ALLOWED[folder]) or header in ALLOWED[folder]


def sources():
    for top in PRODUCT:
        for path in sorted((ROOT / top).rglob("*.[ch]")):
            yield str(path.relative_to(ROOT)), path.read_text()


class Layers(unittest.TestCase):
    def test_no_include_runs_against_the_table(self):
        for name, text in sources():
            self.assertIsNotNone(folder_of(name), f"{name} is in no folder of the table")
            for header in re.findall(r'^#include "(.*)"', text, re.MULTILINE):
                self.assertTrue(may_include(name, header), f"{name} includes {header}")

    def test_each_folder_uses_only_those_above_it(self):
        for place, (folder, uses) in enumerate(ALLOWED.items()):
            for used in uses:
                self.assertIn(folder_of(used), list(ALLOWED)[:place], folder)

    def test_the_check_can_fail(self):
        self.assertTrue(may_include("core/refine/engine.c", "core/graph/graph.h"))
        for source, header in [
            ("core/graph/graph.c", "core/refine/engine.h"),
            ("core/reduce/reduce.c", "core/refine/refine.h"),
            ("core/base/job.c", "core/model/model.h"),
            ("plugins/host.c", "plugins/check/check.h"),
            ("outputs/formats.c", "core/base/job.h"),
            ("outputs/formats.c", "cli/io/console.h"),
            ("adapters/flts/flts.c", "fbisim.h"),
        ]:
            self.assertFalse(may_include(source, header), (source, header))

    def test_each_file_opens_with_its_job(self):
        self.assertEqual([name for name, text in sources() if not text.startswith("/* ")], [])
