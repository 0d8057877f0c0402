"""Drives the HTML report in Chromium, and compares what it shows with what the command says."""

import random

from selenium.webdriver import Keys
from selenium.webdriver.common.by import By

from browser import OVERLAPPING_LABELS, BrowserTest
from drawn_models import HOSTILE_NAMES, SHOWN_NAMES, WEIGHTED_TABLE, forest, stairs

# Gives the first member of each class that some chain of folded rows leads to, and each view whose
# rows do not add up to its block.
OPEN_EVERYTHING = """
  const data = JSON.parse(byId('data').textContent);
  const partition = new Partition(data);
  const [reached, faults] = [[], []];
  const views = [{block: partition.block(0, partition.size), size: partition.size}];
  for (const view of views) {
    const rows = foldTree(partition, view, 12).rows
      .filter(row => !view.core || row.rest || !holds(view.core, row.block.start) ||
        row.size > view.core.size);
    if (rows.reduce((sum, row) => sum + row.size, 0) !== view.size) faults.push(view.block);
    for (const row of rows) {
      if (row.folded && views.length < 10000) views.push(row);
      else reached.push(data.names[data.order[row.block.start]]);
    }
  }
  return [reached, faults];"""


class ReportTest(BrowserTest):
    def test_the_slider_lists_the_classes_of_every_degree(self):
        self.open(forest(48))
        degrees = sorted({block["degree"] for block in self.json(*self.model)["blocks"]})
        self.assertGreater(len(degrees), 5)
        self.find("#cut").send_keys(Keys.HOME)
        markers = []
        for degree in degrees:
            classes = self.json("classes", *self.model, "--at", degree)["classes"]
            self.assertEqual(float(self.find("#typed-degree").get_property("value")), degree)
            self.assertRegex(self.find("#cut-summary").text, f"^{len(classes)} class")
            for button in self.browser.find_elements(By.CSS_SELECTOR, ".more:not([hidden])"):
                button.click()
            self.assertCountEqual(self.groups("#classes li", ".name"), classes)
            markers.append(float(self.find("#steps .marker").get_attribute("cx")))
            self.find("#cut").send_keys(Keys.RIGHT)
        self.assertEqual(markers, sorted(set(markers)))
        self.assertCountEqual(self.groups("#tree-rows button", ".name"), classes)

        self.type("#typed-degree", "0.45")
        self.assertCountEqual(self.groups("#classes li", ".name"),
                              self.json("classes", *self.model, "--at", 0.45)["classes"])

    def test_a_search_shows_the_nearest(self):
        self.open(forest(48))
        for name in ("s0", "s4", "s19"):
            self.type("#search", name.upper())
            rows = [[other, float(degree)]
                    for other, degree in self.groups("#nearest tbody tr", "td")]
            self.assertEqual(rows, [match for match in self.json("nearest", *self.model, name)
                                    ["nearest"] if match[1] > 0])
            self.assertIn(name, self.texts("#tree-rows .chosen .name"))
        self.type("#search", "nobody")
        self.assertEqual(self.find("#matches").text, "No state has that in its name.")
        self.assertFalse(self.find("#nearest").is_displayed())

    def test_pointing_gives_a_pair_and_its_degree(self):
        self.open(forest(24))
        relation = {(x, y): z for x, y, z in self.json("relation", *self.model)["pairs"]}
        order = [name for block in self.json(*self.model)["blocks"]
                 for name in block.get("members", [])]
        self.assertEqual(self.texts("#matrix-rows .name"), order)
        seen = set()
        for row, column in [(row, row + 1) for row in range(0, 23, 2)] + [(23, 0), (3, 20)]:
            self.point((column + 0.5) / 24, (row + 0.5) / 24)
            names = [order[row], order[column]]
            self.assertEqual(self.pair(), (names, relation.get(tuple(names), 0)))
            seen.add(self.pair()[1])
        self.assertGreater(len(seen), 2)
        self.find("#matrix").send_keys(Keys.DOWN, Keys.LEFT)
        self.assertEqual(self.pair()[0], [order[4], order[19]])

    def test_it_says_what_was_read_and_gives_the_weights(self):
        self.open(WEIGHTED_TABLE, "--adapter", "social", "--ties", "out", name="ties.csv")
        facts = self.find("#facts").text
        for expected in ("ties.csv", "--ties out", "6 actors and 3 ties", "divided by 12"):
            self.assertIn(expected, facts)
        note = self.fbisim("summary", *self.model).stderr.strip()
        self.assertIn(note[-30:], facts)
        self.type("#search", "ann")
        self.assertEqual(self.groups("#nearest tbody tr", "td")[0], ["cy", "0.25", "3"])
        self.type("#typed-degree", "0.5")
        self.assertEqual(self.find("#cut-summary").text, "3 classes at weight 6")

    def test_hostile_names_stay_text(self):
        self.open(stairs(HOSTILE_NAMES), name="<b>&.json")
        self.assertTrue(self.browser.title.endswith("<b>&.json: fuzzy partition"))
        for place in ("#tree-rows", "#classes", "#matrix-rows"):
            self.assertCountEqual(self.texts(f"{place} .name"), SHOWN_NAMES)
        self.assertEqual(self.texts("img, b"), [])
        self.assertEqual(len(self.texts("script")), 2)
        self.type("#search", "</script")
        self.assertEqual(self.texts("#nearest caption .name"), HOSTILE_NAMES[:1])

    def test_the_page_forbids_itself_the_network(self):
        self.open(stairs(["alone"]))
        self.assertIn("in 1 class", self.find("#lead").text)
        policy = self.find("meta[http-equiv=Content-Security-Policy]").get_attribute("content")
        self.assertIn("default-src 'none'", policy)

    def test_a_deep_tree_is_folded_and_any_vertex_can_be_reached(self):
        size = 100_000
        model = stairs([f"v{index}" for index in range(size)])
        random.Random(1).shuffle(model["transitions"])
        self.open(model)
        self.assertRegex(self.find("#tree-note").text, r"Folded: 99,9\d\d states")
        self.assertIn("Folded", self.find("#matrix-note").text)
        self.assertLess(len(self.texts("body *:not(script)")), 10_000)
        self.find("#cut").send_keys(Keys.END, Keys.LEFT)
        self.assertEqual(self.find("#cut-summary").text, "99,999 classes")

        # The last bar holds the first vertices to part, and two steps reach their own rows.
        for _ in range(2):
            self.find("#tree-rows button").send_keys(Keys.END, Keys.ENTER)
        self.assertIn(["v0"], self.groups("#tree-rows button", ".name"))
        self.find("#tree-whole").click()
        self.type("#search", "v77777")
        self.find("#show-in-tree").click()
        self.assertEqual(self.browser.switch_to.active_element.text, "v77777")

        self.point(0.7, 0.2)
        for _ in range(5):
            names, degree = self.pair()
            self.assertEqual(degree, (min(int(name[1:]) for name in names) + 1) / size)
            self.find("#matrix").send_keys(Keys.ENTER)
        self.assertNotIn("Folded", self.find("#matrix-note").text)
        self.assertEqual(self.browser.execute_script(OVERLAPPING_LABELS), [])

    def test_a_wide_tree_keeps_every_vertex_in_some_row(self):
        names = [f"w{i}" for i in range(450)]
        self.open({"kind": "flts", "states": names, "labels": {
            f"p{name}": dict.fromkeys(names, 0.5) | {name: 1} for name in names}})
        reached = []
        for _ in range(5):
            reached += self.texts("#tree-rows button:not(:last-child) .name")
            self.find("#tree-rows button").send_keys(Keys.END, Keys.ENTER)
        self.assertEqual(reached + self.texts("#tree-rows .name"), names)

    def test_opening_folded_rows_reaches_every_class_once(self):
        self.open(forest(1500, degrees=1000))
        reached, faults = self.browser.execute_script(OPEN_EVERYTHING)
        self.assertEqual(faults, [])
        self.assertCountEqual(reached, [members[0] for members
                                        in self.json("classes", *self.model)["classes"]])

    def test_it_fits_a_narrow_screen_in_light_and_dark(self):
        self.open(stairs([f"{'a long name ' * 9}{index}" for index in range(12)]), width=340)
        backgrounds = set()
        for scheme in ("dark", "light"):
            self.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {
                "features": [{"name": "prefers-color-scheme", "value": scheme}]})
            backgrounds.add(self.find("body").value_of_css_property("background-color"))
            self.assertLessEqual(
                self.browser.execute_script("return document.documentElement.scrollWidth"), 340)
            self.assertEqual(self.browser.execute_script(OVERLAPPING_LABELS), [])
        self.assertEqual(len(backgrounds), 2)

    def test_long_numbers_stay_inside_a_narrow_screen(self):
        table = "source,target,weight\na,b,123456789\nc,d,123456788.9999\ne,f,9876543210\n"
        self.open(table, "--adapter", "social", name="ties.csv", width=340)
        self.type("#search", "a")
        self.assertEqual(self.groups("#nearest tbody tr", "td")[1][2], "123456788.9999")
        self.assertLessEqual(
            self.browser.execute_script("return document.documentElement.scrollWidth"), 340)
        self.assertEqual(self.browser.execute_script(OVERLAPPING_LABELS), [])

    def test_the_labels_of_the_svg_fit_and_do_not_overlap(self):
        model = forest(900)
        model["states"] += ["W" * 200, "m" * 30, "長い名前" * 20, *HOSTILE_NAMES]
        model["labels"] = {"p": model["states"][900:903], "q": HOSTILE_NAMES}
        self.open(model, output="tree.svg")
        self.assertGreater(len(self.texts("text")), 60)
        self.assertEqual(self.browser.execute_script(OVERLAPPING_LABELS), [])
