"""Reading Matrix Market."""

import io

import numpy
import scipy.io
import scipy.sparse

from network_support import NetworkTest, mutual
from support import FIXTURES

REAL = "%%MatrixMarket matrix coordinate real general\n"


class MatrixMarketTest(NetworkTest):
    extension = "mtx"

    def test_every_layout_that_scipy_writes(self):
        general = numpy.random.default_rng(1).integers(0, 5, (6, 6)) / 8
        for symmetry, matrix in {
            "general": general,
            "symmetric": general + general.T,
            "skew-symmetric": general - general.T,
        }.items():
            cells = {(str(i + 1), str(j + 1)): w for (i, j), w in numpy.ndenumerate(matrix)}
            for layout in numpy.array, scipy.sparse.coo_matrix:
                saved = io.BytesIO()
                scipy.io.mmwrite(saved, layout(matrix), symmetry=symmetry)
                model = self.read(saved.getvalue(), "--negative", "split")
                self.assertEqual(model.edges, {at: w for at, w in cells.items() if w > 0})
                negative = {at: -w for at, w in cells.items() if w < 0}
                self.assertEqual(model.relations.get("edge_negative", {}), negative)

    def test_a_pattern_with_an_isolated_vertex(self):
        model = self.read("%MatrixMarket matrix coordinate pattern symmetric\n%\n\n 3 3 1\n2\t1\n")
        self.assertEqual((model.actors, model.edges), (["1", "2", "3"], mutual(("1", "2", 1))))

    def test_weights_can_be_left_out(self):
        content = (FIXTURES / "matrix_market/office.mtx").read_bytes()
        edges = self.read(content, "--weight", "none").edges
        self.assertEqual(edges, mutual(("1", "2", 1), ("2", "3", 1), ("3", "3", 1)))

    def test_a_rectangle_is_a_two_mode_network(self):
        content = (FIXTURES / "matrix_market/two-mode.mtx").read_bytes()
        model = self.read(content, "--attribute", "mode")
        self.assertEqual(model.edges, {("1", "3"): 0.25, ("2", "4"): 0.5, ("1", "5"): 1})
        self.assertEqual(list(model.labels["mode=2"]), ["3", "4", "5"])

    def test_errors(self):
        self.refuses_each(
            ("2 2 1\n1 2 1\n", 1, "expected a banner"),
            (REAL.replace("real", "complex"), 1, '"complex" is not read'),
            (REAL.replace("matrix ", "vector "), 1, '"vector" is not read'),
            (REAL, 1, "before its line of sizes"),
            (REAL + "2 2\n", 2, "rows, columns and entries"),
            (REAL.replace("general", "symmetric") + "2 3 0\n", 2, "must be square"),
            (REAL + "2 2 2\n1 2 1\n", 3, "ends after 1 of its 2 entries"),
            (REAL + "2 2 1\n1 2 1\n2 1 1\n", 4, "one more"),
            (REAL + "2 2 1\n0 1 1\n", 3, 'from 1 to 2, not "0"'),
            (REAL + "2 2 1\n1 2\n", 3, "a row, a column and a number"),
            (REAL + "2 2 1\n1 2 0,5\n", 3, '"0,5" is not a finite number'),
            (REAL.replace("real", "pattern") + "2 2 1\n1 2 5\n", 3, "the banner says pattern"),
            (REAL.replace("coordinate", "array") + "2 2\n1 2\n", 3, "one number"),
            (REAL + "4000000000 4000000000 0\n", 2, "the limit is"),
            (REAL + "2 2 99999999999\n", 2, "past the limit"),
        )
        self.refuses(REAL + "900000000 900000000 0\n", 2, "memory", "--max-memory", "1G")
