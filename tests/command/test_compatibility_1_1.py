"""All that was kept of release 1.1 still works."""

from native import SANITIZER, NativeTest
from releases import KeptRelease
from support import BUILD

KIT = [BUILD / "obj" / "kit.a", "-lcjson", "-lexpat", "-lminizip", "-lz"]


class Release11(KeptRelease, NativeTest):
    release, previous = "1.1", "1.0"

    def test_its_host_runs(self):
        self.run_host()

    def test_its_adapter_builds_and_reads(self):
        flags = SANITIZER.get(BUILD.name, ["--coverage"] * (BUILD.name == "coverage"))
        self.execute("cc", "-std=c11", "-shared", "-fPIC", "-o", "choices.so",
                     self.kept / "choices.c", *flags, *KIT)
        question = [self.kept / "sample.choices", "s", "u", "--adapter", "./choices.so"]
        self.assertEqual(self.text("degree", *question, "--depth", "1"), "0.5\n")
