"""Knowledge bases that keep their axioms, from files and from facts in memory."""

import io
import json
import pickle

import fbisim
from package_support import ROOT, PackageTest

CLUB = ROOT / "tests" / "fixtures" / "keep_axioms"
START = "@prefix : <http://example.org/#> .\n"


class KeepingAxioms(PackageTest):
    def test_it_gives_what_the_command_does(self):
        for name in "club.ttl", "club.owx":
            kept = fbisim.reduce(CLUB / name, keep_axioms=True)
            path = self.folder / "map.json"
            self.assertEqual(kept.text,
                             self.command("reduce", "--keep-axioms", CLUB / name, "--map", path))
            self.assertEqual(kept.map, json.loads(path.read_text())["map"])
            self.assertEqual(pickle.loads(pickle.dumps(kept)), kept)
        self.assertEqual((kept.format, kept.individuals, kept.assertions, kept.horn),
                         ("owlxml", (4, 3), (8, 5), True))

    def test_it_reads_other_axioms_and_writes_to_a_path(self):
        facts = START + ":a :r :b . :b :r :a ."
        (self.folder / "more.ttl").write_text(START + ":r a owl:IrreflexiveProperty .")
        self.assertEqual(fbisim.reduce(io.StringIO(facts), keep_axioms=True).map["b"], "a")
        kept = fbisim.reduce(io.StringIO(facts), keep_axioms=True, axioms=self.folder / "more.ttl",
                             to=self.folder / "small.ttl")
        self.assertEqual((kept.map["b"], kept.text, kept.horn), ("b", None, False))
        self.assertIn("more.ttl:2 has an irreflexive role", kept.not_horn)
        self.assertIn(":b :r :a .", (self.folder / "small.ttl").read_text())

    def test_mistakes_are_named(self):
        model = fbisim.from_edges([(1, 2)])
        for call, kind, words in (
            (lambda: fbisim.reduce(model, keep_axioms=True), fbisim.ArgumentError, "no axioms"),
            (lambda: fbisim.reduce(CLUB / "club.ttl", 0.5, keep_axioms=True), ValueError, "no at"),
            (lambda: fbisim.reduce(CLUB / "club.ttl", keep_axioms=True, to=self.folder / "a.owx"),
             fbisim.UnsupportedError, "only as turtle"),
            (lambda: fbisim.reduce("none.ttl", keep_axioms=True), FileNotFoundError, "none.ttl"),
            (lambda: fbisim.stand_ins(model, roles=["r"]), fbisim.NotFoundError, "'r'"),
            (lambda: fbisim.stand_ins(model, roles={"edge": "up"}), ValueError, "'up'"),
        ):
            with self.subTest(words), self.assertRaisesRegex(kind, words):
                call()
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_stand_ins_follow_the_roles_and_pins(self):
        ring = fbisim.from_edges([(1, 2), (2, 1)])
        self.assertEqual(fbisim.stand_ins(ring), {1: 1, 2: 2})
        self.assertEqual(fbisim.stand_ins(ring, roles=[]), {1: 1, 2: 1})
        self.assertEqual(fbisim.stand_ins(ring, horn=True), {1: 1, 2: 1})
        star = fbisim.from_edges([("a", "x"), ("b", "y")])
        for way, stand_in in ("forward", "b"), ("backward", "a"):
            found = fbisim.stand_ins(star, roles={"edge": way}, pinned=["y"], horn=True)
            self.assertEqual((found["b"], found["y"]), (stand_in, "y"))
