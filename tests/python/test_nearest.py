"""The nearest vertices as a list and as a table, and classes by their count and as an array."""

import pickle

import fbisim
import numpy
from package_support import PackageTest

# Two senders are alike to the lower of their degrees, and none is like the end.
DEGREES = {"a": 0.9, "b": 0.8, "c": 0.5, "d": 0.5, "e": 0.5, "f": 0.2}


def fan():
    return fbisim.from_edges([(name, "end", degree) for name, degree in DEGREES.items()])


class Nearest(PackageTest):
    def test_a_list_tells_its_ties(self):
        found = fbisim.similarity(fan()).nearest("a", 2)
        self.assertEqual((found, found.ties), ([("b", 0.8), ("c", 0.5)], 2))
        self.assertEqual(pickle.loads(pickle.dumps(found)).ties, 2)

    def test_one_row_needs_no_matrix(self):
        model = fbisim.from_edges([(n, -1, n / 4000) for n in range(1, 4001)])
        question = {"logic": "product", "depth": 1, "max_memory": 8 << 20}
        self.assertRaises(MemoryError, fbisim.similarity, model, **question)
        self.assertEqual(fbisim.nearest(model, 4000, 2, **question),
                         [(3999, 0.99975), (3998, 0.9995)])
        self.assertEqual(fbisim.nearest(fan(), "f", 1, other=fan(), simulation=True).ties, 5)

    def test_the_table_has_the_list_of_each_vertex(self):
        for other, question, top in (None, {}, 2), (fan(), {"logic": "product"}, 3), (None, {}, 99):
            result = fbisim.similarity(fan(), other, **question)
            expected = [(x, y, degree, rank, result.nearest(x, top).ties) for x in fan().vertices
                        for rank, (y, degree) in enumerate(result.nearest(x, top), 1)]
            table = result.nearest_table(top)
            self.assertEqual(list(table.columns), ["x", "y", "degree", "rank", "ties"])
            self.assertEqual(list(table.itertuples(index=False, name=None)), expected)
        self.assertEqual(len(result.nearest_table(0)), 0)

    def test_classes_come_by_count_and_as_numbers(self):
        result = fbisim.similarity(fan())
        self.assertEqual(result.classes(count=3), [["a", "b", "c", "d", "e"], ["end"], ["f"]])
        self.assertEqual(result.classes(count=99), result.classes())
        numbers = result.class_numbers(count=3)
        self.assertEqual((numbers.tolist(), numbers.dtype), ([0, 1, 0, 0, 0, 0, 2], numpy.int64))
        self.assertEqual(result.class_numbers(above=0).tolist(), [0, 1, 0, 0, 0, 0, 0])
        for cut in {"count": 0}, {"count": 2, "at": 0.5}, {"count": 2, "above": 0}:
            self.assertRaises(fbisim.ArgumentError, result.class_numbers, **cut)
