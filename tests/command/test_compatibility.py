"""All that was kept of release 1.0 still works."""

from native import NativeTest
from releases import KeptRelease


class Release10(KeptRelease, NativeTest):
    release = "1.0"

    def test_its_host_runs_with_its_adapter(self):
        self.run_host(self.build_arrows(), self.kept / "sample.arrows")
