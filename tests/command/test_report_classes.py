"""The report's picture of the classes, and what it shows of questions whose answer is no tree."""

import re
import shutil
import sys
from collections import Counter

from selenium.webdriver import Keys

from browser import OVERLAPPING_LABELS, BrowserTest
from drawn_models import forest
from samples import chain, random_model, star
from support import BUILD, ROOT, plain_build_only

# Ann and Bo each guide two people; the friendship is mutual.
FIRM = {"kind": "social", "ties": {
    "guides": [["Ann", "c"], ["Ann", "d"], ["Bo", "e"], ["Bo", "f"]],
    "likes": [["Ann", "Bo"], ["Bo", "Ann"]]}}


class Classes(BrowserTest):
    def details(self):
        """What the picture says of each class, largest first."""
        said = []
        for _ in self.texts("#quotient .node"):
            self.find("#quotient").send_keys(Keys.RIGHT)
            said.append(self.texts("#ties-title strong")[0] + ": " +
                        "; ".join(self.texts("#ties-list li")))
        return said

    def test_a_crisp_model_gets_the_picture_and_no_tree(self):
        self.open(FIRM)
        for hidden in "#tree", "#cut", "#steps", "#matrix":
            self.assertFalse(self.find(hidden).is_displayed(), hidden)
        self.assertEqual(self.details(), [
            "c, d, e, f: 4 ties from Ann, Bo (guides)",
            "Ann, Bo: 4 ties to c, d, e, f (guides); 1 tie inside (likes)"])
        self.assertEqual(self.groups("#labels tr", "td")[1:], [["guides", "4"], ["likes", "1"]])
        self.open(FIRM, "--without", "likes")
        self.assertEqual(self.details()[1], "Ann, Bo: 4 ties to c, d, e, f (guides)")
        self.assertIn("likes (left out)", self.find("#labels").text)

    def test_the_picture_follows_the_cut(self):
        model = forest(18)
        self.open(model)
        for degree in 0.1, 0.5, 1:
            classes = self.json("classes", *self.model, "--at", degree)["classes"]
            class_of = {name: members[0] for members in classes for name in members}
            pairs = Counter((class_of[x], class_of[y]) for x, _, y, _ in model["transitions"])
            self.type("#typed-degree", str(degree))
            self.assertEqual(len(self.texts("#quotient .node")), len(classes))
            self.assertEqual(len(self.texts("#quotient .arrow")), len(pairs))
            counts = re.findall(r"(\d+) transitions? (?:to|inside)", " ".join(self.details()))
            self.assertLessEqual(Counter(map(int, counts)), Counter(pairs.values()))
            self.assertEqual(self.browser.execute_script(OVERLAPPING_LABELS), [])

    def test_a_transition_to_a_fuzzy_set_leads_to_each_member(self):
        self.open({"kind": "nfts", "states": ["s", "t", "u"],
                   "transitions": [["s", "a", {"t": 0.5, "u": 0.8}], ["s", "a", {"u": 0.6}]]})
        self.assertEqual(self.details()[1], "s: 3 transitions to t, u (strongest 0.8)")

    def test_a_large_picture_says_what_it_leaves_out(self):
        self.open(chain(200), name="chain.aut")
        self.assertIn("the 150 largest of 200 classes", self.find("#quotient-note").text)
        self.assertEqual(self.texts("#advice code"), ["--discount 0.5"])
        self.open(chain(200_002), name="chain.aut")
        self.assertIn("too many for this page", self.find("#quotient-note").text)

    def test_the_search_box_is_on_the_first_screen(self):
        for model, name in (forest(300), "model.json"), (star(20), "star.aut"):
            for width in 1280, 340:
                self.open(model, name=name, width=width)
                self.assertLess(self.find("#search").location["y"], 700)

    def test_degrees_are_rounded_and_can_be_typed_as_shown(self):
        rows = "".join(f"a{weight},b{weight},{weight}\n" for weight in [4, *range(15, 97, 9)])
        self.open("source,target,weight\n" + rows, "--adapter", "social", name="ties.csv")
        for typed in "0.0417", "4/96":
            self.find("#cut").send_keys(Keys.END)
            self.type("#typed-degree", typed)
            self.assertIn("degree 0.0417 (weight 4)", self.find("#classes-note").text)
        self.assertEqual(self.texts("#steps text.weight"),
                         ["weight", "0", "20", "40", "60", "80", "96"])

    @plain_build_only
    def test_pictures_from_python_speak_python(self):
        package = shutil.copytree(ROOT / "python/fbisim", self.folder / "fbisim")
        (package / "native").symlink_to(BUILD)
        self.write("chain.aut", chain(20))
        ask = "import fbisim; result = fbisim.similarity(fbisim.read('chain.aut'), only=['a']); "
        self.execute(sys.executable, "-c", ask + "result.write('a.html'); result.write('a.svg')")
        picture = (self.folder / "a.svg").read_text()
        self.assertIn("discount=0.5", picture)
        self.assertNotIn("--", picture)
        self.visit(self.folder / "a.html", self.width)
        self.type("#search", "3")
        self.type("#second", "4")
        self.assertIn("discount=0.5", self.find("#advice").text)
        self.assertIn('only="a"', self.find("#facts").text)
        self.assertNotRegex(self.find("body").text, "--|fbisim-run")
        cut, why = self.texts("#cut-command code") + self.texts("#pair code")
        answers = self.execute(sys.executable, "-c", f"{ask}print(len({cut}), {why}.degree)")
        self.assertEqual(answers.stdout, "20 0.0\n")


class Matrices(BrowserTest):
    def assert_shows_z(self, cells):
        for across, down in cells:
            self.point(across, down)
            names, _ = self.pair()
            if "--simulation" in self.model:
                names.reverse()
            exact = self.find("#matrix-pair .degree").get_attribute("title")
            self.assertEqual(float(exact), float(self.text("degree", *self.model, *names)))

    def assert_lists_nearest(self, name):
        self.type("#search", name)
        expected = [row for row in self.json("nearest", *self.model, name)["nearest"] if row[1]]
        rows = self.groups("#nearest tbody tr", "td")
        self.assertEqual([row[0] for row in rows], [other for other, _ in expected])
        for row, (_, degree) in zip(rows, expected):
            self.assertAlmostEqual(float(row[1]), degree, delta=degree / 200)

    def test_the_heat_map_and_the_search_show_z_itself(self):
        for flags, words in (["--simulation"], "one way"), (["--logic", "product"], "at least"):
            self.open(forest(24), *flags)
            self.assertIn(words, self.find("#lead").text)
            self.assert_shows_z([(0.02, 0.3), (0.3, 0.02), (0.9, 0.1), (0.1, 0.9), (0.15, 0.1)])
            for name in "s0", "s5", "s23":
                self.assert_lists_nearest(name)

    def test_a_large_matrix_is_folded_and_stays_exact(self):
        self.open(random_model(1, 1200), "--logic", "lukasiewicz", "--discount", "0.5")
        self.assertIn("Łukasiewicz bisimulation with discount 0.5", self.find("#question").text)
        self.assertIn("Folded", self.find("#matrix-note").text)
        self.assert_shows_z([(0.31, 0.77), (0.5, 0.52)])
        self.assert_lists_nearest("s700")

    def open_too_large(self, *flags):
        """Z is the ratio of two labels. Fifteen more states, and a twin, are at 0.5 apart."""
        ratios = {f"v{index}": (index + 1000) / 3001 for index in range(1900)}
        group = [f"g{index}" for index in range(15)]
        labels = {name: dict.fromkeys([*group, "twin"], 0.5) | {name: 1} for name in group}
        labels["g14"]["twin"] = 1
        self.open({"kind": "flts", "states": [*ratios, *group, "twin"],
                   "labels": labels | {"p": ratios}}, "--logic", "product", *flags)
        self.assertIn("too large", self.find("#matrix-note").text)
        self.assertLess((self.folder / "report.html").stat().st_size, 4_000_000)

    def test_a_matrix_too_large_for_the_page_gives_exact_degrees_or_none(self):
        self.open_too_large()
        self.assert_shows_z([(0.31, 0.77)])
        self.assert_lists_nearest("v700")
        self.assertIn("1,889 are lower and 16 are at degree 0", self.find("#nearest tfoot").text)
        self.type("#second", "v701")
        self.assertEqual(self.texts("#pair p"), ["Degree 0.999412 between v700 and v701"])
        self.type("#second", "v1000")
        self.assertEqual(self.texts("#pair p"), [])
        self.assertRegex(self.texts("#pair code")[0], "^fbisim-run degree .* v700 v1000 --logic")
        self.type("#search", "g3")
        self.assertEqual(self.find("#nearest tfoot").text,
                         "Of the rest, 5 are at degree 0.5 too and 1,900 are at degree 0.")

    def test_and_so_it_does_both_ways(self):
        self.open_too_large("--simulation")
        self.assert_lists_nearest("v700")
        self.assertIn("1,189 are at degree 1 too, 700 are lower", self.find("#nearest tfoot").text)
        self.assertEqual(self.texts("#matched .name")[1:], [f"v{index}" for index in range(10)])
        self.assertIn("690 are at degree 1 too, 1,199 are lower", self.find("#matched tfoot").text)
