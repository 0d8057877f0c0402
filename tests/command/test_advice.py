"""A trivial answer is called so, and the advice that comes with it works when followed."""

import random
import re
import shlex

from samples import SMALL, chain, stairs
from support import CommandTest

ROLES = "--matching --discount 0.8 --depth 3"
TRY = re.compile(r"[Tt]ry (--.*?)(?: in place of (.*?))?(?:[.,](?: |$))")


def network(ties):
    """`ties` gives each relation its ties, which are all made mutual."""
    return {"kind": "social", "ties": {
        name: rows + [[y, x, *rest] for x, y, *rest in rows] for name, rows in ties.items()}}


def tree(size, weigh=lambda child: 1):
    draw = random.Random(1)
    return [[f"v{draw.randrange(child)}", f"v{child}", weigh(child)] for child in range(1, size)]


class Advice(CommandTest):
    def advice(self, *arguments):
        paragraph = " ".join(self.text("summary", *arguments).split("\n\n")[-1].split())
        return paragraph if re.match("All|Most|This|The only|Between", paragraph) else ""

    def follow(self, path, *flags):
        """Asserts that each suggestion gives a telling answer, and returns the flags suggested."""
        before = self.json("summary", path, *flags)["levels"]
        suggestions = TRY.findall(self.advice(path, *flags))
        for added, dropped in suggestions:
            kept = " ".join(flags).replace(dropped, "").split() if dropped else flags
            after = self.json("summary", path, *kept, *shlex.split(added))["levels"]
            self.assertGreater(len(after), len(before) if len(before) < 3 else 1, added)
        return [added for added, _ in suggestions]

    def test_one_class(self):
        path = self.write("net.json", network({"knows": tree(30)}))
        self.assertIn("one class", self.advice(path))
        for flags in [], ["--discount", "0.3"], ["--depth", "3"], ["--crisp"], ["--simulation"]:
            with self.subTest(flags=flags):
                self.assertEqual(len(self.follow(path, *flags)), 2)
        self.assertEqual(self.follow(path), [ROLES, "--counting"])
        self.assertIn("depth 0", self.advice(path, "--depth", "0"))

    def test_every_text_and_picture_gives_it(self):
        path = self.write("net.json", network({"knows": tree(30)}))
        for call in ([], ["classes"], ["nearest", path, "v1"], ["--format", "svg"],
                     ["--format", "html"]):
            self.assertIn(ROLES, self.text(*call, *[path] * (path not in call)), call)

    def test_a_large_network_is_not_sent_to_a_matrix(self):
        path = self.write("net.json", network({"knows": tree(6000)}))
        self.assertEqual(self.follow(path), ["--counting"])
        flags = re.search(r"its nearest with (.*?)\. ", self.advice(path))[1].split()
        self.assertIn("--matching", flags)
        self.assertTrue(self.json("nearest", path, "v1", *flags, "--max-memory", "32M"))

    def test_nothing_is_suggested_where_nothing_helps(self):
        ring = [[f"v{i}", f"v{(i + 1) % 12}"] for i in range(12)]
        for model, reason in ((network({"knows": ring}), "same number of ties"),
                              ({"kind": "flts", "states": list("abc")}, "no transitions")):
            advice = self.advice(self.write("model.json", model))
            self.assertIn(reason, advice)
            self.assertNotIn("--", advice)

    def test_heaviest_ties(self):
        ties = tree(30, lambda child: (child % 7 + 1) / 10)
        path = self.write("net.json", network({"knows": ties}))
        self.assertIn("heaviest tie", self.advice(path))
        self.assertEqual(self.follow(path), [ROLES])
        heaviest = {}
        for x, y, weight in ties:
            for end in x, y:
                heaviest[end] = max(heaviest.get(end, 0), weight)
        for flags in [], ["--discount", "0.5"], ["--depth", "1"]:
            self.assertIn("heaviest tie", self.advice(path, *flags))
            for x, y, degree in self.json("relation", path, *flags)["pairs"]:
                self.assertEqual(degree, 1 if heaviest[x] == heaviest[y]
                                 else min(heaviest[x], heaviest[y]))
        two = self.write("two.json", network({"knows": ties, "likes": ties[:9]}))
        self.assertNotIn("heaviest", self.advice(two))
        self.assertIn("heaviest", self.advice(two, "--without", "likes"))
        for flags in ["--counting"], ["--shares"], ["--crisp"], ["--logic", "product"]:
            self.assertNotIn("heaviest", self.advice(path, *flags))

    def test_distant_differences(self):
        path = self.write("chain.aut", chain(20))
        self.assertIn("however distant", self.advice(path))
        for flags in [], ["--crisp"], ["--logic", "zadeh"], ["--depth", "19"], ["--counting"]:
            self.assertEqual(self.follow(path, *flags), ["--discount 0.5"], flags)

    def test_one_way_questions_claim_nothing_of_the_other_way(self):
        path = self.write("chain.aut", chain(20))
        self.assertIn("from each other, one way at least", self.advice(path, "--simulation"))
        steps = [[f"{copy}{i}", "a", f"{copy}{i + 1}"] for copy in "xyz" for i in range(12)]
        path = self.write("chains.json", {"kind": "flts", "transitions": steps})
        self.assertIn("the classes are the whole answer", self.advice(path))
        self.assertIn("which the classes do not show", self.advice(path, "--simulation"))

    def test_a_flat_tree_above_zero(self):
        loops = [[f"s{i}", "a", f"s{i}", 0.25] for i in range(20)]
        steps = [[f"s{i}", "a", f"s{i + 1}"] for i in range(19)]
        path = self.write("flat.json", {"kind": "flts", "transitions": loops + steps})
        self.assertIn("at degree 0.25 from each other", self.advice(path))
        self.assertEqual(self.follow(path), ["--discount 0.5"])

    def test_a_question_that_would_be_refused_is_not_suggested(self):
        steps = [[f"s{i}", "a", {f"s{i + 1}": 1}] for i in range(20)]
        advice = self.advice(self.write("sets.json", {"kind": "nfts", "transitions": steps}))
        self.assertEqual(TRY.findall(advice), [("--depth 2", "")])

    def test_many_relations(self):
        draw = random.Random(2)
        ties = {f"it's {i}": [[f"v{draw.randrange(16)}", f"v{draw.randrange(16)}"]
                              for _ in range(12 + 20 * (i == 3))] for i in range(8)}
        path = self.write("net.json", {"kind": "social", "ties": ties})
        self.assertEqual(self.follow(path), [f"--only 'it'\\''s 3' {ROLES}"])
        self.assertIn(f"--only 'it'\\''s 3' {ROLES}", self.text(path), "it is on one line")

    def test_a_telling_answer_gets_none(self):
        self.assertEqual(self.advice(self.write("small.json", SMALL)), "")
        self.assertEqual(self.advice(self.write("stairs.aut", stairs(50))), "")
        self.assertEqual(self.advice(self.write("chain.aut", chain(9))), "")
