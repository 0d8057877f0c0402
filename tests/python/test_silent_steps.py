"""Silent steps through the package."""

import fbisim
from package_support import MODELS, PackageTest

DATA = {"visible": ["put", "get"]}


class SilentSteps(PackageTest):
    def test_the_protocol_is_a_buffer(self):
        protocol, buffer = (fbisim.read(MODELS / f"{name}.aut") for name in ("protocol", "buffer"))
        self.assertEqual(fbisim.compare(protocol, buffer, **DATA).degree, 1)
        self.assertEqual(fbisim.compare(protocol, buffer, simulation=True, **DATA).degree, 1)
        self.assertEqual(fbisim.compare(protocol, buffer, divergence=True, **DATA).degree, 0)

    def test_one_name_needs_no_list(self):
        model = fbisim.from_edges([("x", "work", "y", 0.6), ("y", "a", "e", 0.9)], adapter="flts")
        result = fbisim.similarity(model, silent="work")
        self.assertEqual(result.degree("x", "y"), 0.6)
        self.assertIsNone(result.explain("x", "y").formula)
