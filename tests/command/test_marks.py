"""Messages mark the options that they name, so that each host gets them in its own terms."""

import re
import unittest

from support import ROOT

TOKEN = re.compile(r"""/\*.*?\*/|'(?:\\.|[^'\\])'|"(?:\\.|[^"\\\n])*"|\w+|\S""", re.DOTALL)
HELP = re.compile(r'\{"[a-z-]+", (?:NULL|"[^"]*"),\s*(?:"[^"]*"\s*)+\}')  # a row of options


def unmarked(source):
    literals = [token for token in TOKEN.findall(HELP.sub("", source)) if token[0] == '"']
    return [literal for literal in literals if re.search(r"(?<![{<!-])--[a-z%]", literal)]


class Marks(unittest.TestCase):
    def test_no_message_holds_a_bare_flag(self):
        found = {
            str(path.relative_to(ROOT)): unmarked(path.read_text())
            for top in ("core", "plugins", "formats", "adapters")
            for path in (ROOT / top).rglob("*.[ch]")
            if path.name != "host.c"  # which explains the flags of older adapters
        }
        self.assertEqual({name: flags for name, flags in found.items() if flags}, {})

    def test_the_check_can_fail(self):
        self.assertEqual(unmarked('f(\'"\', "give --crisp", "or --%s")'),
                         ['"give --crisp"', '"or --%s"'])
        self.assertEqual(unmarked('/* "--crisp" */ f("give {--crisp}", "-->")'), [])
