"""What the report must answer about named vertices, in every browser and at every width."""

import random
import re
from collections import Counter

from selenium.webdriver import ActionChains, Keys

from browser import OVERLAPPING_LABELS
from drawn_models import forest, stairs
from samples import chain, star
from support import PROGRAM

# With no edges, y can do what x does to degree 1 if its label is no lower, and else to its label.
LEVELS = {"kind": "flts", "states": ["none", "low", "twin", "mid", "high"],
          "labels": {"p": {"low": 0.3, "twin": 0.3, "mid": 0.6, "high": 1}}}


def labelled_network(roles, members, ties):
    """Each role is an attribute, and its members are alike at depth 0."""
    names = [f"Ser Actor the {index}th" for index in range(roles * members)]
    chance = random.Random(2)
    pairs = {tuple(chance.sample(names, 2)) for _ in range(ties)}
    return {"kind": "social", "actors": names, "ties": {"knows": sorted(map(list, pairs))},
            "attributes": {f"role{role}": names[role::roles] for role in range(roles)}}


class Answers:
    """To be mixed with a BrowserTest."""

    def listed(self, table):
        rows = self.groups(f"{table} tbody tr", "td")
        return [(name, float(degree)) for name, degree, *_ in rows]

    def rest(self, table):
        return "".join(self.texts(f"{table} tfoot")).removesuffix("List more").strip()

    def run_offered(self, place):
        [command] = self.texts(f"{place} .command code")
        self.assertTrue(command.startswith("fbisim-run "), command)
        command = command.replace("fbisim-run ", '"$0" ', 1)
        return self.execute("bash", "-c", command, PROGRAM).stdout

    def test_a_class_lists_its_ties_to_classes_that_are_not_drawn(self):
        size = 200
        hub = [["v199", "b", f"v{index}"] for index in range(size - 48, size - 1)]
        steps = [[f"v{index}", "a", f"v{index + 1}"] for index in range(size - 1)]
        self.open({"kind": "flts", "transitions": steps + hub})
        self.assertIn("150 largest of 200", self.find("#quotient-note").text)
        self.type("#search", "v199")
        self.assertEqual(self.texts("#ties-title"), ["v199: 48 transitions in all"])
        self.tab_to("#ties-more")
        self.press(Keys.ENTER)
        self.assertTrue(self.has_focus("#ties-list li"))
        self.assertCountEqual(self.texts("#ties-list li"), ["1 transition from v198 (a)"] + [
            f"1 transition to {target} (b)" for _, _, target in hub])

    def test_a_simulation_does_not_call_its_classes_the_whole_answer(self):
        leaves = "".join(f'({index},"a{index}",0)\n' for index in range(1, 12))
        self.open(f"des (0,11,40)\n{leaves}", "--simulation", name="one-way.aut")
        self.assertIn("one way", self.find("#lead").text)
        self.assertNotRegex(self.find("header").text, "whole answer|told apart|not at all")
        self.type("#search", "0")
        self.type("#second", "7")
        self.assertEqual(self.texts("#pair p"),
                         ["7 can do what 0 does to degree 1", "0 can do what 7 does to degree 0"])

    def test_nearest_lists_no_strangers_and_counts_its_equals(self):
        self.open(star(733), name="star.aut")
        self.type("#search", "0")
        self.assertEqual((self.listed("#nearest"), self.rest("#nearest")),
                         ([], "Every other state is at degree 0."))
        self.type("#search", "5")
        self.assertEqual(len(self.listed("#nearest")), 10)
        self.assertEqual(self.rest("#nearest"),
                         "Of the rest, 721 are at degree 1 too and 1 is at degree 0.")
        self.tab_to("#nearest .more")
        self.press(Keys.ENTER)
        self.assertEqual(self.browser.switch_to.active_element.text, "12")
        self.assertIn("621 are at degree 1 too", self.rest("#nearest"))

    def test_the_command_on_offer_gives_the_cut_that_is_shown(self):
        """4/96 is shown as 0.0417, which is above it."""
        rows = "".join(f"a{weight},b{weight},{weight},it's\n" for weight in (4, 7, 50, 96))
        self.open(f"source,target,weight,label\n{rows}a4,b7,9,no\n", "--adapter", "social",
                  "--ties", "out", "--only", "it's", name="my $ties.csv")
        self.type("#typed-degree", "0.0417")
        shown = self.groups("#classes li", ".name")
        self.assertNotEqual(len(self.json("classes", *self.model, "--at", "0.0417")["classes"]),
                            len(shown))
        lines = re.findall(r"^\d+:  (.*)", self.run_offered("#cut-command"), re.MULTILINE)
        self.assertCountEqual([line.split(", ") for line in lines], shown)
        self.click("#cut-command button")
        self.assertEqual([self.browser.execute_script("return String(getSelection())")],
                         self.texts("#cut-command code"))

    def test_a_pair_by_keyboard(self):
        self.open(stairs(["-x 'y'", "esc\x1b", "c", "d"]))
        self.tab_to("#search")
        self.press("-x")
        self.tab_to("#second")
        self.press("esc")
        self.assertEqual(self.texts("#pair p"), [r"Degree 0.25 between -x 'y' and esc\x1b"])
        self.assertIn("degree 0.25", self.run_offered("#pair"))

    def test_a_simulation_answers_both_ways(self):
        self.open(LEVELS, "--simulation")
        self.type("#search", "mid")
        self.type("#second", "low")
        self.assertEqual(self.texts("#pair p"), ["low can do what mid does to degree 0.3",
                                                 "mid can do what low does to degree 1"])
        self.assertEqual(self.listed("#nearest"), [("high", 1), ("low", 0.3), ("twin", 0.3)])
        self.assertEqual(self.rest("#nearest"), "Of the rest, 1 is at degree 0.")
        self.assertEqual(self.listed("#matched"),
                         [("none", 1), ("low", 1), ("twin", 1), ("high", 0.6)])
        self.type("#search", "twin")
        self.assertEqual(self.texts("#pair p"), ["Degree 1 both ways between twin and low"])
        self.assertLessEqual(
            self.browser.execute_script("return document.documentElement.scrollWidth"), self.width)

    def test_one_control_leads_to_a_row_of_the_matrix_which_then_pans(self):
        self.open(stairs([f"v{index}" for index in range(2000)]))
        self.type("#search", "v1234")
        self.assertTrue(self.find("#matrix-row-mark").is_displayed())
        self.type("#second", "v500")
        self.tab_to("#show-in-matrix")
        self.press(Keys.ENTER)
        self.assertEqual(self.texts("#matrix-frame .chosen"), ["v500", "v1234"])
        self.assert_in_sight("#matrix-rows .chosen")
        self.assertEqual(self.pair(), (["v1234", "v500"], 0.2505))
        self.press(*[Keys.DOWN] * 40, *[Keys.LEFT] * 40)
        self.assertEqual(self.pair(), (["v1274", "v460"], 0.2305))
        self.assertEqual(self.texts("#matrix-rows .name")[-1], "v1274")
        self.assertFalse(self.find("#matrix-row-mark").is_displayed())

        cell = self.find("#matrix").size["width"] // len(self.texts("#matrix-rows .name"))
        self.point(0.5, 0.5)
        ActionChains(self.browser, duration=0).click_and_hold().move_by_offset(
            -2 * cell, 3 * cell).release().perform()
        self.assertEqual(self.texts("#matrix-rows .name")[-1], "v1271")
        self.assertEqual(self.texts("#matrix-columns .name")[0], "v462")

    def test_the_classes_and_the_tree_show_the_chosen_name(self):
        self.open(forest(1500, degrees=100))
        self.type("#typed-degree", "1")
        classes = self.json("classes", *self.model)["classes"]
        last_alone = [members for members in classes if len(members) == 1][-1]
        for members in max(classes, key=len), last_alone:
            self.type("#search", members[-1])
            self.assertEqual(self.texts("#classes li[aria-current] .count"), [str(len(members))])
            self.assertEqual(self.texts("#classes .name[aria-current]"), members[-1:])
            self.browser.execute_script(
                "document.querySelector('.scroller').scrollIntoView({block: 'center'})")
            self.assert_in_sight("#classes .name[aria-current]")
            self.click("#show-in-tree")
            self.assertEqual(self.texts("#tree-rows :focus .name")[0], members[-1])
            self.assert_in_sight("#tree-rows .chosen .name")

    def test_each_role_has_a_name_a_colour_and_all_its_ties_in_sight(self):
        model = labelled_network(12, 5, 900)
        self.open(model, "--depth", "0")
        self.assertEqual(len(self.texts("#quotient text:not(.weight)")), 12)
        self.assertEqual(self.browser.execute_script(OVERLAPPING_LABELS), [])
        self.assertEqual(len(set(self.browser.execute_script(
            "return [...document.querySelectorAll('.node')].map(n => getComputedStyle(n).fill)"))),
            12)
        self.click("#quotient .node")
        self.assert_in_sight("#ties-title")
        self.assert_in_sight("#ties-list li")
        self.assert_in_sight("#quotient .pointed.node")
        role = {name: key for key, names in model["attributes"].items() for name in names}
        own = role[self.find("#search").get_property("value")]
        counts = Counter((role[x], role[y]) for x, y in model["ties"]["knows"])
        self.assertCountEqual([int(text.split()[0]) for text in self.texts("#ties-list li")],
                              [count for ends, count in counts.items() if own in ends])

    def test_silent_steps_are_marked_and_asked_again(self):
        """x gets to y's action by a silent step of degree 0.6, and z only steps for ever."""
        model = {"kind": "flts", "states": ["x", "y", "e", "z"], "transitions": [
            ["x", "send(1)", "y", 0.6], ["y", "a", "e", 0.9], ["z", "send(2)", "z"]]}
        for flags, degree in (["--silent", "send"], 1), (["--visible", "a", "--divergence"], 0):
            self.open(model, *flags)
            self.assertIn("branching bisimulation", self.find("#question").text)
            self.assertEqual([row[0] for row in self.groups("#labels tr", "td")[1:]],
                             ["send(1) (silent)", "a", "send(2) (silent)"])
            self.type("#search", "e")
            self.type("#second", "z")
            self.assertEqual(self.texts("#pair p"), [f"Degree {degree} between e and z"])
            self.type("#typed-degree", "1")
            self.type("#search", "x")
            self.type("#second", "y")
            self.assertEqual(self.texts("#pair p"), ["Degree 0.6 between x and y"])
            self.assertIn("degree 0.6", self.run_offered("#pair"))
            self.assertEqual(self.texts("#ties-list li"),
                             ["1 transition to y (silent send(1); strongest 0.6)"])
            self.assertEqual(len(self.texts(".arrow.silent")), 2)

    def test_roles_by_matching_show_exact_degrees(self):
        """At depth 1, x and y share 1.8 of 2.5, and a and y share 1 of 1.8."""
        self.open({"kind": "flts", "transitions": [
            ["x", "r", "a"], ["x", "r", "b"], ["x", "r", "c", 0.5], ["y", "r", "d"],
            ["y", "r", "e", 0.8], ["a", "r", "b"]]}, "--matching", "--depth", "1")
        self.assertIn("complete-linkage", self.find("#lead").text)
        self.type("#search", "y")
        self.type("#second", "x")
        self.assertEqual(self.texts("#pair p"), ["Degree 0.72 between y and x"])
        self.assertEqual(self.listed("#nearest"), [("x", 0.72), ("a", 0.556)])
        self.assertIn("0.72", self.run_offered("#pair"))

    def test_a_bad_degree_is_explained_on_the_page(self):
        self.open(LEVELS)
        self.type("#typed-degree", "1.5")
        self.assertIn("from 0 to 1", self.find("#degree-fault").text)
        self.type("#typed-degree", "1")
        self.assertFalse(self.find("#degree-fault").is_displayed())

    def test_a_search_knows_plain_letters_and_individuals(self):
        self.open({"kind": "falc", "domain": ["Łukasz", "Søren", "Strauß", "v"],
                   "individuals": {"ann": "v"}})
        for typed, name in ("lukasz", "Łukasz"), ("soren", "Søren"), ("strauss", "Strauß"):
            self.type("#search", typed)
            self.assertEqual(self.texts("#nearest caption .name"), [name])
        self.type("#search", "ann")
        self.assertEqual(self.texts("#nearest caption .name"), ["v"])
        self.assertEqual(self.find("#matches").text, "The individual ann is the element v.")

    def test_the_focus_goes_to_what_more_has_listed(self):
        self.open(star(32), name="star.aut")
        self.tab_to("#classes .more")
        self.press(Keys.ENTER)
        self.assertEqual(self.browser.switch_to.active_element.text, "31")
        self.open(chain(51), name="chain.aut")
        self.tab_to("#classes-more")
        self.press(Keys.ENTER)
        self.assertTrue(self.has_focus("#classes li:last-child"))
