"""The command on a system that fails it, by way of faults.c."""

import itertools
import json
import stat

from samples import SMALL, chain
from support import ROOT, CommandTest, plain_build_only


@plain_build_only
class Faults(CommandTest):
    def setUp(self):
        super().setUp()
        self.write("small.json", SMALL)
        self.shim = self.folder / "faults.so"
        self.execute("cc", "-shared", "-fPIC", "-o", self.shim, ROOT / "tests/command/faults.c")

    def test_any_failed_allocation_gives_an_error_or_the_right_answer(self):
        self.write("chain.aut", chain(45))
        self.write("formula.txt", "<a>missing")
        for line in ("chain.aut", "chain.aut --format linkage", "classes chain.aut",
                     "summary chain.aut", "chain.aut --format html", "chain.aut --all",
                     "nearest chain.aut 3", "eval chain.aut @formula.txt",
                     "reduce chain.aut --format dot --map /dev/null"):
            call = [*line.split(), "--adapter", "flts"]
            expected = self.text(*call)
            for number in itertools.count(1):
                result = self.fbisim(*call, status=None,
                                     env={"LD_PRELOAD": self.shim, "FAIL_ALLOCATION": number})
                self.assertIn((result.returncode, result.stdout), [(0, expected), (2, "")],
                              f"{line}, allocation {number}: {result.stderr}")
                self.assertTrue(result.returncode == 0 or result.stderr)
                if "no fault" in result.stderr:
                    break
            self.assertGreater(number, 10)

    def test_a_file_system_without_nameless_files(self):
        env = {"LD_PRELOAD": self.shim, "PLAIN_FILE_SYSTEM": 1}
        out = self.write("out.json", "old")
        out.chmod(0o640)
        self.error("reduce", "small.json", "-o", out, "--map", "/dev/full", env=env)
        self.assertEqual(out.read_text(), "old")
        self.fbisim("reduce", "small.json", "-o", out, "--map", "map.json", env=env, umask=0o022)
        self.assertEqual(out.read_text(), self.text("reduce", "small.json"))
        self.assertEqual(json.loads((self.folder / "map.json").read_text())["map"]["spare"], "idle")
        modes = {path.name: stat.S_IMODE(path.stat().st_mode) for path in self.folder.iterdir()}
        self.assertEqual(set(modes), {"small.json", "faults.so", "out.json", "map.json"})
        self.assertEqual((modes["out.json"], modes["map.json"]), (0o640, 0o644))
