"""Each folder includes only from the folders that the contributors' page allows it."""

import graphlib
import re
import unittest

from support import ROOT

PAGE = (ROOT / "docs/contributing.md").read_text()
TABLE = PAGE[PAGE.index("| Folder | Holds |"):].split("\n\n")[0]
# From each folder to the folders and headers that it may include, besides its own and include/.
ALLOWED = {}
for folder, uses in re.findall(r"^\| `(.*?)` \|.*\| (.*) \|$", TABLE, re.MULTILINE):
    earlier = [above for above in ALLOWED if above.split("/")[0] == folder.split("/")[0]]
    ALLOWED[folder] = re.findall(r"`(.*?)`", uses) + earlier * ("earlier" in uses)
PRODUCT = ["core", "plugins", "formats", "adapters", "outputs", "cli"]


def folder_of(path):
    return max((folder for folder in ALLOWED if path.startswith(folder)), key=len, default=None)


def may_include(source, header):
    folder = folder_of(source)
    if folder == "adapters/" and folder_of(header) == folder:
        return False
    if "/" not in header:
        return header != "fbisim.h" or not folder.startswith(("formats/", "adapters/"))
    return folder_of(header) in (folder, *ALLOWED[folder]) or header in ALLOWED[folder]


def sources():
    for top in PRODUCT:
        for path in sorted((ROOT / top).rglob("*.[ch]")):
            yield str(path.relative_to(ROOT)), path.read_text()


def includes(text):
    """The project's own headers, in quotes or in angle brackets."""
    headers = re.findall(r'^\s*#\s*include\s*["<](.*?)[">]', text, re.MULTILINE)
    return [name for name in headers
            if (ROOT / name).exists() or (ROOT / "include" / name).exists()]


def check_for_circles(files):
    """A folder of the table counts as one with those inside it, but each syntax by itself."""
    uses = {}
    for name, text in files:
        user, *used = (path.rsplit("/", 1)[0] if path.startswith("formats/") else folder_of(path)
                       for path in (name, *includes(text)))
        uses.setdefault(user, set()).update(set(used) - {user})
    graphlib.TopologicalSorter(uses).prepare()


class Layers(unittest.TestCase):
    def test_no_include_runs_against_the_table(self):
        for name, text in sources():
            self.assertIsNotNone(folder_of(name), f"{name} is in no folder of the table")
            for header in includes(text):
                self.assertTrue(may_include(name, header), f"{name} includes {header}")

    def test_each_folder_uses_only_those_above_it(self):
        for place, (folder, uses) in enumerate(ALLOWED.items()):
            for used in uses:
                self.assertIn(folder_of(used), list(ALLOWED)[:place], folder)

    def test_no_folders_include_each_other_in_a_circle(self):
        check_for_circles(sources())
        with self.assertRaises(graphlib.CycleError):
            check_for_circles([*sources(), ("formats/xml/x.c", "#include <formats/gexf/gexf.h>")])

    def test_the_core_names_no_adapter(self):
        names = {path.name for path in (ROOT / "adapters").iterdir()} - {"kit"}
        # Comments may speak of "an automaton", which is a word before it is a name.
        pattern = re.compile(rf"(?<!\b[Aa]n )\b({'|'.join(names)})\b")
        self.assertTrue(pattern.search("the flts adapter"))
        self.assertEqual([name for name, text in sources()
                          if name.startswith("core/") and pattern.search(text)], [])

    def test_the_check_can_fail(self):
        self.assertTrue(may_include("core/refine/engine.c", "core/graph/graph.h"))
        for source, header in [
            ("core/graph/graph.c", "core/refine/engine.h"),
            ("core/refine/refine.c", "core/model/model.h"),
            ("core/base/job.c", "core/model/model.h"),
            ("plugins/host.c", "plugins/check/check.h"),
            ("outputs/formats.c", "core/base/job.h"),
            ("outputs/formats.c", "cli/io/console.h"),
            ("adapters/flts/flts.c", "fbisim.h"),
            ("formats/ba/read.c", "adapters/kit/adapter.h"),
        ]:
            self.assertFalse(may_include(source, header), (source, header))

    def test_each_file_opens_with_its_job(self):
        self.assertEqual([name for name, text in sources() if not text.startswith("/* ")], [])
