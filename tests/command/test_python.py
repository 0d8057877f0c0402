"""Installs the Python package into scratch environments, and runs tests/python in one."""

import re
import shutil
import sys
import tarfile

from support import MODELS, ROOT, CommandTest, plain_build_only

PIP = ["-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-index", "--no-cache-dir"]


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

    def test_a_missing_compiler_is_named(self):
        build = "from tools import wheel; wheel.build_wheel('.')"
        run = self.execute(sys.executable, "-c", build, cwd=self.unpack_source_archive(),
                           env={"PATH": self.folder}, status=1)
        self.assertRegex(run.stderr, r"Missing: gcc(?s:.*)apt-get install .*gcc")
