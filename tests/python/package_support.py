"""What the tests of the installed package share."""

import json
import subprocess
import sys
import tempfile
import unittest
import warnings
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MODELS = ROOT / "examples" / "models"
PROGRAM = Path(sys.executable).with_name("fbisim-run")


class PackageTest(unittest.TestCase):
    """A warning that a test does not expect fails it."""

    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="fbisim-test-")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.filterwarnings("error", module="test_")

    def command(self, *arguments):
        run = subprocess.run([PROGRAM, *map(str, arguments)], capture_output=True, text=True)
        self.assertIn(run.returncode, (0, 1), run.stderr)
        return run.stdout

    def json(self, *arguments):
        return json.loads(self.command(*arguments, "--format", "json"))

    def python(self, source):
        """Runs a script in a new interpreter, and returns what it prints."""
        run = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True,
                             timeout=120)
        self.assertEqual((run.returncode, run.stderr), (0, ""))
        return run.stdout
