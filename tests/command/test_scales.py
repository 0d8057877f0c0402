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

    def test_no_note_for_one_scale_or_for_two_that_were_asked_for(self):
        for case in (5, 2), (0.5, 1), (5, 1, "--scale", "5"), (5, 1, "--scale=5", "--scale=2"):
            self.assertNotIn("different scales", self.compare(*case).stderr)
