"""Installs the Python package into scratch environments, and runs tests/python in one."""

import re
import shutil
import sys
import tarfile

import openpyxl
from support import BUILD, MODELS, ROOT, CommandTest, plain_build_only

PIP = ["-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-index", "--no-cache-dir"]
# Python itself needs expat and zlib.
SYSTEM_LIBRARIES = ["libcjson.so.1", "libminizip.so.1", "libserd-0.so.0"]


@plain_build_only
class Package(CommandTest):
    def environment(self, *flags):
        self.execute(sys.executable, "-m", "venv", *flags, "environment")
        return self.folder / "environment" / "bin" / "python"

    def unpack_source_archive(self):
        build = f"from tools import wheel; print(wheel.build_sdist({str(self.folder)!r}))"
        name = self.execute(sys.executable, "-c", build, cwd=ROOT).stdout.strip()
        with tarfile.open(self.folder / name) as archive:
            archive.extractall(self.folder)
        return self.folder / name.removesuffix(".tar.gz")

    def test_the_installed_package_passes_its_tests(self):
        python = self.environment("--system-site-packages")
        self.execute(python, *PIP, "install", *OFFLINE, ROOT)
        run = self.execute(python, "-m", "unittest", "discover", "-s", ROOT / "tests" / "python")
        self.assertGreater(int(re.search(r"Ran (\d+) tests", run.stderr)[1]), 20)

    def test_a_wheel_from_the_source_archive_stands_alone(self):
        python, source = self.environment(), self.unpack_source_archive()
        self.execute(python, *PIP, "wheel", *OFFLINE, source, timeout=900)
        shutil.rmtree(source)
        self.execute(python, *PIP, "install", *OFFLINE, *self.folder.glob("fbisim-*.whl"))
        use = "import fbisim as f; print(f.degree(f.from_edges([(1, 2, .5), (3, 4, 1)]), 1, 3))"
        self.assertEqual(self.execute(python, "-c", use).stdout, "0.5\n")
        model = MODELS / "social.json"
        self.assertEqual(self.execute(python.with_name("fbisim-run"), model).stdout,
                         self.text(model))
        self.assertTrue(list(self.folder.glob("environment/lib/*/site-packages/fbisim/py.typed")))
        self.check_the_carried_libraries(python)

    def check_the_carried_libraries(self, python):
        """Empty files that are found first put the system's libraries out of reach."""
        (self.folder / "broken").mkdir()
        for name in SYSTEM_LIBRARIES:
            (self.folder / "broken" / name).touch()
        broken = {"LD_LIBRARY_PATH": self.folder / "broken"}
        self.execute(BUILD / "bin" / "fbisim-run", MODELS / "social.json", env=broken, status=2)
        workbook = openpyxl.Workbook()
        for row in ["source", "target"], ["a", "b"]:
            workbook.active.append(row)
        workbook.save(self.folder / "ties.xlsx")
        for model in MODELS / "social.json", MODELS / "cafes.ttl", self.folder / "ties.xlsx":
            use = ("import fbisim, sys; model = fbisim.read(sys.argv[1], sys.argv[2]);"
                   "print(model.write(format='json'), open('/proc/self/maps').read())")
            adapter = "falc" if model.suffix == ".ttl" else "social"
            mapped = self.execute(python, "-c", use, model, adapter, env=broken).stdout
            self.assertIn("/carried/fbiexpat.so", mapped)
            self.execute(python.with_name("fbisim-run"), model, "--adapter", adapter, env=broken)
        site = next(self.folder.glob("environment/lib/*/site-packages"))
        licences = [path.read_text() for path in site.glob("fbisim-*/licenses/*/copyright")]
        self.assertEqual(len(licences), len(list(site.glob("fbisim/native/lib/carried/*"))))
        for author in "Dave Gamble", "Clark Cooper", "Vollant", "Robillard", "Mark Adler":
            self.assertIn(author, "".join(licences))

    def test_a_missing_compiler_is_named(self):
        build = "from tools import wheel; wheel.build_wheel('.')"
        run = self.execute(sys.executable, "-c", build, cwd=self.unpack_source_archive(),
                           env={"PATH": self.folder}, status=1)
        self.assertRegex(run.stderr, r"Missing: gcc(?s:.*)apt-get install .*gcc")
