"""The cut with about so many classes, and the nearest vertices with their ties."""

import csv
import io

from test_commands import AnswerTest

# Two senders are alike to the lower of their degrees, and none is like the end.
DEGREES = {"a": 0.9, "b": 0.8, "c": 0.5, "d": 0.5, "e": 0.5, "f": 0.2}
FAN = {"kind": "flts", "states": [*DEGREES, "end"],
       "transitions": [[name, "go", "end", degree] for name, degree in DEGREES.items()]}


class Fan(AnswerTest):
    def setUp(self):
        super().setUp()
        self.write("fan.json", FAN)

    def test_a_count_takes_the_nearest_cut(self):
        for count, degree, found in (1, 0, 1), (2, 0.2, 2), (4, 0.8, 4), (5, 1, 5), (99, 1, 5):
            result = self.answer("classes", "fan.json", "--count", count)
            self.assertEqual((result["degree"], len(result["classes"])), (degree, found))
            self.assertEqual(result["classes"],
                             self.json("classes", "fan.json", "--at", degree)["classes"])
        self.assertIn("in 3 classes of Z >= 0.5", self.text("classes", "fan.json", "--count", 3))
        self.assertEqual(self.text("classes", "fan.json", "--count", 2, "--format", "csv").split(),
                         ["vertex,class", *(f"{name},0" for name in DEGREES), "end,1"])

    def test_a_count_that_no_cut_has_is_noted(self):
        self.assertEqual(self.fbisim("classes", "fan.json", "--count", 3).stderr, "")
        self.assertIn("the finest has 5", self.fbisim("classes", "fan.json", "--count", 9).stderr)
        for count, found in (3, 1), (4, 5):
            run = self.fbisim("classes", "fan.json", "--crisp", "--count", count)
            self.assertIn(f"no cut has {count} classes; the nearest have 1 and 5", run.stderr)
            self.assertIn(f"in {found} class", run.stdout)

    def test_a_count_is_one_way_to_cut(self):
        for flags in ["--at", 1], ["--above", 0]:
            self.assertIn("together", self.error("classes", "fan.json", "--count", 2, *flags))
        self.assertIn("1 or more", self.error("classes", "fan.json", "--count", 0))

    def test_the_ties_for_the_last_place_are_counted(self):
        call = "nearest", "fan.json", "a", "--top", 2
        self.assertEqual(self.without_question(*call),
                         {"nearest": [["b", 0.8], ["c", 0.5]], "ties": 2})
        self.assertTrue(self.text(*call).endswith("0.5  c\n0.5  ... and 2 more\n"))
        self.assertIn("2 more have the degree", self.fbisim(*call, "--format", "csv").stderr)
        self.assertEqual(self.answer("nearest", "fan.json", "a", "--top", 4)["ties"], 0)

    def test_each_vertex_gets_the_list_that_it_gets_alone(self):
        for files in ["fan.json"], ["fan.json", "fan.json"]:
            for flags in "", "--simulation", "--logic product --discount 0.8 --depth 2":
                call = "nearest", *files, "--top", 2, *flags.split()
                each = self.answer(*call, "--each")["each"]
                self.assertEqual(each, [{"vertex": name, **self.without_question(*call, name)}
                                        for name in FAN["states"]])
                rows = csv.DictReader(io.StringIO(self.text(*call, "--each", "--format", "tsv")),
                                      delimiter="\t")
                self.assertEqual(
                    [(row["source"], row["target"], float(row["degree"]), int(row["rank"]),
                      int(row["ties"])) for row in rows],
                    [(own["vertex"], name, degree, rank, own["ties"])
                     for own in each for rank, (name, degree) in enumerate(own["nearest"], 1)])

    def test_the_text_has_a_line_for_each(self):
        lines = self.text("nearest", "--each", "fan.json", "--top", 3).splitlines()
        self.assertIn("a    0.8: b; 0.5: c, d and 1 more", lines)
        self.assertIn("end  0: all", lines)
        self.write("long.json", {"kind": "flts",
                                 "transitions": [[n, "a", n + 1] for n in range(49)]})
        self.assertIn("... and 10 more rows", self.text("nearest", "--each", "long.json"))
        self.assertIn("\n49  0: all", self.text("nearest", "--each", "long.json", "--all"))
        self.write("one.json", {"kind": "flts", "states": ["s"]})
        self.assertIn("s  no other", self.text("nearest", "--each", "one.json"))
        self.assertIn("too many", self.error("nearest", "--each", "fan.json", "fan.json", "a"))
