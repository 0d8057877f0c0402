"""For tests that compile C, or look into binaries."""

import re

from support import BUILD, ROOT, CommandTest

LIBRARY = BUILD / "lib" / "libfbisim.so"
ADAPTERS = ["automaton", "falc", "flts", "kripke", "nfts", "social"]
FROZEN = ROOT / "tests" / "compatibility" / "1.0"
INCLUDES = [f"-I{ROOT / 'include'}"]
# A program that links to an instrumented library needs the same sanitizer.
SANITIZER = {"address": ["-fsanitize=address,undefined"], "thread": ["-fsanitize=thread"]}
LINK = [LIBRARY, f"-Wl,-rpath,{LIBRARY.parent}", *SANITIZER.get(BUILD.name, [])]


def without_comments(source):
    return re.sub(r"/\*.*?\*/", "", source, flags=re.DOTALL)


def public_functions(header=ROOT / "include" / "fbisim.h"):
    declarations = without_comments(header.read_text())
    return set(re.findall(r"FBISIM_EXPORT[^;(]*?(fbisim_\w+)\(", declarations))


def code_blocks(page, language):
    text = (ROOT / "docs" / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```$", text, re.DOTALL | re.MULTILINE)


class NativeTest(CommandTest):
    def build_arrows(self, *changes, file="arrows.so", flags=()):
        """Compiles the adapter of release 1.0, with each (old, new) pair of texts replaced."""
        source = (FROZEN / "arrows.c").read_text()
        for old, new in changes:
            self.assertEqual(source.count(old), 1, old)
            source = source.replace(old, new)
        headers = "".join(f"#include <{name}.h>\n" for name in "locale math stdio stdlib".split())
        path = self.folder / file
        path.parent.mkdir(exist_ok=True)
        compiler = ["cc", "-std=c11", "-shared", "-fPIC", f"-I{FROZEN}", *flags]
        self.execute(*compiler, "-o", path, "-xc", "-", input=headers + source)
        return path

    def symbols(self, path, *flags):
        listing = self.execute("nm", "--format=just-symbols", *flags, path).stdout
        return {name.split("@")[0] for name in listing.split() if not name.endswith(":")}
