"""The note for two files that are read together and end up on different scales."""

from support import CommandTest


class Scales(CommandTest):
    def compare(self, first, second, *options):
        files = [self.write(f"{i}.csv", f"source,target,weight\na,b,{weight}\n")
                 for i, weight in enumerate([first, second])]
        return self.fbisim("compare", "--adapter", "social", *files, *options, status=None)

    def test_the_note_names_the_option_that_mends_it(self):
        for weights in (5, 1), (1, 5):
            result = self.compare(*weights)
            self.assertEqual(result.returncode, 0)
            self.assertRegex(result.stderr, "different scales.*--scale 5 puts both on one scale")
            self.assertIn("degree 0.2", self.compare(*weights, "--scale", "5").stdout)

    def test_no_note_for_a_file_against_its_own_reduction(self):
        for weights in (5, 2), (5, 5):
            self.write("in.csv", "source,target,weight\na,b,{}\nb,c,{}\n".format(*weights))
            for name in "out.json", "out.csv", "out.tsv", "out.graphml", "out.net":
                self.fbisim("reduce", "--adapter", "social", "in.csv", "-o", name)
                for files in ("in.csv", name), (name, "in.csv"):
                    result = self.fbisim("compare", "--adapter", "social", *files)
                    self.assertNotIn("different scales", result.stderr, files)

    def test_a_model_with_degrees_of_its_own_is_no_reduction(self):
        self.write("in.csv", "source,target,weight\na,b,5\nb,c,2\n")
        self.write("other.json", {"kind": "social", "ties": [["a", "b"], ["b", "c", 0.3]]})
        result = self.fbisim("compare", "--adapter", "social", "in.csv", "other.json", status=None)
        self.assertIn("different scales", result.stderr)

    def test_no_note_for_one_scale_or_for_two_that_were_asked_for(self):
        for case in (5, 2), (0.5, 1), (5, 1, "--scale", "5"), (5, 1, "--scale=5", "--scale=2"):
            self.assertNotIn("different scales", self.compare(*case).stderr)
