"""Installs from a copy of the sources and from its package, removes the copy, and uses both."""

import os
import re
import shutil
import sys
import unittest

from native import ADAPTERS, NativeTest, code_blocks
from support import BUILD, ROOT, plain_build_only

MODEL = {"kind": "automaton", "transitions": [["p", "x", "r", 0.3], ["q", "x", "r", 0.9]]}
CLEAN = {"FBISIM_BUILD": "", "PREFIX": "", "DESTDIR": "", "LD_LIBRARY_PATH": ""}


@plain_build_only
@unittest.skipUnless((ROOT / ".git").exists(), "needs the repository, to list the sources")
class Installing(NativeTest):
    def test_a_copy_and_its_package(self):
        """One test, since it builds the whole project."""
        copy, prefix = self.folder / "a copy", self.folder / "prefix"
        self.copy_sources(copy)
        demo = self.execute("./configure.py", "demo", cwd=copy, env=CLEAN).stdout
        self.assertIn("How to read it", demo)
        manifest = (copy / "build.ninja").read_text()
        self.assertNotIn(str(self.folder), manifest)

        self.execute("./configure.py", "--prefix", prefix, cwd=copy)
        self.assertEqual((copy / "build.ninja").read_text(), manifest)
        for _ in "first", "over the first":
            self.execute("ninja", "install", cwd=copy, env=CLEAN)
        staging = {"DESTDIR": self.folder / "staged", "PREFIX": "/opt/fuzzy"}
        self.execute("ninja", "install", cwd=copy, env=CLEAN | staging)
        self.execute("ninja", "deb", cwd=copy, env=CLEAN)
        [package] = (copy / "build").glob("fbisim_*.deb")
        self.check_package(package)
        self.execute("dpkg-deb", "--extract", package, "unpacked")
        shutil.rmtree(copy)

        self.assertEqual(self.listing(prefix), self.listing(self.folder / "staged/opt/fuzzy"))
        for tree in prefix.rename(self.folder / "moved"), self.folder / "unpacked" / "usr":
            with self.subTest(tree.name):
                self.check_files(tree)
                self.check_command(tree)
                self.check_examples(tree)
                self.check_links(tree)

    def copy_sources(self, folder):
        """What a clone would have if every change were committed."""
        listed = self.execute("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=ROOT).stdout
        for name in set(listed.split("\0")):
            if (ROOT / name).is_file():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(ROOT / name, folder / name)

    def listing(self, tree):
        return sorted(path.relative_to(tree) for path in tree.rglob("*"))

    def check_package(self, package):
        depends = self.execute("dpkg-deb", "--field", package, "Depends").stdout
        names = {item.split()[0] for item in depends.split(",")}
        needed = "libc6 libcjson1 libexpat1 libminizip1 libserd-0-0 libutf8proc2 zlib1g"
        self.assertEqual(names, set(needed.split()))
        for line in self.execute("dpkg-deb", "--contents", package).stdout.splitlines():
            self.assertRegex(line, r"^(drwxr-xr-x|-rw-r--r--|-rwxr-xr-x|lrwxrwxrwx) root/root")

    def check_files(self, tree):
        for pattern in [
            "lib/libfbisim.a",
            "lib/libfbisim.so.1",
            "share/man/man1/fbisim-run.1*",
            "share/bash-completion/completions/fbisim-run",
            "share/zsh/*/_fbisim-run",
            "share/fbisim/schemas/**/*.json",
        ]:
            self.assertTrue([path for path in tree.glob(pattern) if path.exists()], pattern)

    def check_links(self, tree):
        broken = []
        for page in (tree / "share/doc/fbisim").rglob("*.md"):
            for target in re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", page.read_text()):
                broken += [f"{page.name}: {target}"] * (not (page.parent / target).exists())
        self.assertEqual(broken, [])

    def check_command(self, tree):
        link = self.folder / f"link-to-{tree.name}"
        link.symlink_to(tree / "bin" / "fbisim-run")
        listing = self.execute(link, "adapters", env=CLEAN).stdout
        for name in ADAPTERS:
            self.assertIn(f"lib/fbisim/{name}.so", listing)
        self.assertIn(str(tree), listing)
        model = self.write("model.json", MODEL)
        self.assertIn("0.3", self.execute(link, "--adapter", "automaton", model, env=CLEAN).stdout)
        self.assertEqual(self.execute(link, "degree", model, "p", "q", env=CLEAN).stdout, "0.3\n")

    def check_examples(self, tree):
        """Builds each with the line in its own first comment, and two with the manual's."""
        work = shutil.copytree(tree / "share/doc/fbisim/examples", self.folder / f"my-{tree.name}")
        self.assertTrue(os.access(work / "ontology/realize.py", os.X_OK))
        env = CLEAN | {"PKG_CONFIG_PATH": tree / "lib/pkgconfig", "LD_LIBRARY_PATH": tree / "lib"}
        for name in "reasoner/reasoner.c", "graph/graph.c", "adapter/foodweb.c":
            source = work / name
            line = re.search(r" (cc .*\)) \*/", source.read_text())[1]
            self.execute("sh", "-c", line, cwd=source.parent, env=env)
        (work / "adapter/foodweb.so").unlink()
        (work / "adapter/degree.c").write_text(code_blocks("library.md", "c")[0])
        for line in code_blocks("adapters.md", "sh") + code_blocks("library.md", "sh"):
            self.execute("sh", "-c", line, cwd=work / "adapter", env=env)
        question = self.write("model.json", MODEL), "p", "q"
        self.assertEqual(self.execute(work / "adapter/degree", *question, env=env).stdout, "0.3\n")
        self.assertIn("12 classes", self.execute(work / "reasoner/reasoner", env=env).stdout)
        self.assertIn("{ Alder Birch }", self.execute(work / "graph/graph", env=env).stdout)
        check = [tree / "bin/fbisim-run", "check-adapter", "./foodweb.so", "meadow.web"]
        self.execute(*check, cwd=work / "adapter", env=CLEAN)


@plain_build_only
class CMakePackage(NativeTest):
    def test_a_project_finds_the_libraries_and_the_kit_in_a_moved_tree(self):
        env = CLEAN | {"FBISIM_BUILD": BUILD, "PREFIX": self.folder / "prefix"}
        self.execute(sys.executable, "-m", "tools.install", cwd=ROOT, env=env)
        tree = (self.folder / "prefix").rename(self.folder / "moved tree")
        self.write("degree.c", code_blocks("library.md", "c")[0])
        shutil.copy(ROOT / "examples/adapter/foodweb.c", self.folder)
        project = "cmake_minimum_required(VERSION 3.13)\nproject(host C)\n"
        self.write("CMakeLists.txt", project + code_blocks("library.md", "cmake")[0] + """
            find_package(fbisim REQUIRED)
            add_executable(alone degree.c)
            target_link_libraries(alone fbisim::static)
            add_library(foodweb MODULE foodweb.c)
            set_target_properties(foodweb PROPERTIES PREFIX "")
            target_link_libraries(foodweb fbisim::kit)
        """)
        configure = "cmake", "-GNinja", "-S.", "-Bout", f"-DCMAKE_PREFIX_PATH={tree}"
        self.execute(*configure)
        self.execute("cmake", "--build", "out")
        question = self.write("model.json", MODEL), "p", "q"
        self.assertEqual(self.execute("out/degree", *question, env=CLEAN).stdout, "0.3\n")
        env = CLEAN | {"FBISIM_ADAPTER_PATH": tree / "lib/fbisim"}
        self.assertEqual(self.execute("out/alone", *question, env=env).stdout, "0.3\n")
        self.fbisim("check-adapter", "out/foodweb.so", ROOT / "examples/adapter/meadow.web")

        for version in "1.99", "2.0":
            self.write("CMakeLists.txt", project + f"find_package(fbisim {version} REQUIRED)")
            self.assertIn("version", self.execute(*configure, status=1).stderr)
