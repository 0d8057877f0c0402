"""Aldebaran files, read and written."""

import gzip

from support import CommandTest


class AutTest(CommandTest):
    def transitions(self, content):
        return self.json("reduce", self.write("m.aut", content))["transitions"]

    def test_labels_as_the_tools_write_them(self):
        for written, label in {
            '"a"': "a",
            "i": "i",
            "tau": "tau",
            '"r1(in(d1, d2))"': "r1(in(d1, d2))",
            "send(1,2)": "send(1,2)",
            "G !TRUE": "G !TRUE",
            '"PUT !"x", 1"': 'PUT !"x", 1',
            '" padded "': " padded ",
            '""': "",
            "7": "7",
            "é": "é",
        }.items():
            for line in (f"(0,{written},1)", f" ( 0 ,\t{written} , 1 , 1.0 ) "):
                with self.subTest(line):
                    found = self.transitions(f"\ndes (0,1,2)      \n{line}\n\n")
                    self.assertEqual(found, [["0", label, "1"]])

    def test_the_fourth_field_is_the_degree(self):
        found = self.transitions(
            'des (0,4,2)\n(0,a,1,.8)\n(0,"b",1, 25e-2)\n(0,c,1,0.0)\n(0,d,1,1)'
        )
        self.assertEqual(found, [["0", "a", "1", 0.8], ["0", "b", "1", 0.25], ["0", "d", "1"]])

    def test_content_tells_the_format_and_the_adapter(self):
        packed = gzip.compress(b'des (0,1,3)\r\n(0,"a",1)\r\n')
        for source in (self.write("model.json", packed), "-"):
            self.assertEqual(
                self.json("classes", source, input=packed)["classes"], [["0"], ["1", "2"]]
            )

    def test_refusals(self):
        short = "the header declares 2 transitions, but the file ends after 1"
        for content, message in {
            "des (0,2,2)\n(0,a,1)\n": f":2: {short}",
            'des (0,2,2)\n(0,a,1)\n(1,"b': f":3: {short}",
            "des (0,1,2)\n(0,a,1)\n(1,a,1)\n": "declares 1 transition, but the file has 2",
            "des (0,1,2)\n(0,a,2)\n": ":2: there is no state 2",
            "des (0,1,2)\n(4294967296,a,1)\n": ":2: there is no state 4294967296",
            "des (2,0,2)\n": ":1: there is no state 2",
            "des (0,0,0)\n": ":1: the header declares no states",
            "des (0,1,2)\n(-1,a,1)\n": ":2: a state must be a whole number",
            "des (0,1,2)\n(0,,1)\n": ":2: expected (from",
            'des (0,1,2)\n(0,"a,1)\n': ":2: expected (from",
            'des (0,1,2)\n(0,"a" b,1)\n': ":2: expected (from",
            "des (0,1,2)\n(0,a,1) x\n": ":2: expected (from",
            "des (0,1,2)\n(0,a,1,nan)\n": ":2: the degree must be a finite number",
            "des (0,1,2)\n(0,a,1,0,5)\n": ":2: the degree must be a finite number",
            "des (0,1,2)\n(0,a,1,85)\n": ":2: the weight 85 is above 1",
            "des (0,1)\n": ":1: expected des (initial, transitions, states)",
            'des (0,1,3)\n(0,"a",1 1/2 2)\n': "mCRL2's probabilistic form",
            "des (0 1/3 1,0,3)\n": "mCRL2's probabilistic form",
            "des (0,1,4000000000)\n": ":1: 4000000000 states are past the limit",
            "des (0,4000000000,1)\n": ":1: 4000000000 transitions are past the limit",
            " \n": "the file is empty",
        }.items():
            with self.subTest(content):
                self.assertIn(
                    message, self.error("--adapter", "flts", self.write("m.aut", content))
                )

    def test_labels_that_differ_in_the_order_of_a_multi_action(self):
        def saved(name, *labels):
            lines = "".join(f'(0,"{label}",1)\n' for label in labels)
            return self.write(name, f"des (0,{len(labels)},2)\n{lines}")

        for labels, noted in {
            ("a|b(1, 2)|c", "x", "c|a|b(1, 2)"): True,
            ("b|a", "a|b|b", "a|a|b"): False,
            ("f(a|b)", "f(b|a)", "a||b", "b||a"): False,
        }.items():
            run = self.fbisim("summary", saved("m.aut", *labels))
            self.assertEqual("one multi-action" in run.stderr, noted, labels)
        ordered, other = saved("1.aut", "a|b"), saved("2.aut", "b|a")
        self.assertIn('multi-action "b|a"', self.fbisim("compare", ordered, other, status=1).stderr)
        self.assertEqual(self.fbisim("compare", ordered, ordered).stderr, "")

    def test_writing_says_when_cadp_would_want_another_initial_state(self):
        for initial in 0, 1:
            path = self.write("m.aut", f"des ({initial},1,2)\n(0,a,1)\n")
            self.assertEqual("CADP" in self.fbisim("reduce", path).stderr, initial == 1)

    def test_another_adapter_names_the_right_one(self):
        path = self.write("m.aut", "des (0,1,2)\n(0,a,1)\n")
        self.assertIn("--adapter flts", self.error("--adapter", "social", path))

    def test_bcg_is_refused_with_what_to_do(self):
        self.assertIn(
            "bcg_io", self.error("--adapter", "flts", self.write("m.bcg", b"\1\0\0\0\0\7"))
        )

    def test_writing_numbers_the_classes_and_omits_degree_one(self):
        path = self.write("m.aut", "des (3,3,4)\n(3,a,0)\n(3,a,1,0.5)\n(2,b,3,0.25)\n")
        self.assertEqual(
            self.text("reduce", path), 'des (2, 2, 3)\n(1, "b", 2, 0.25)\n(2, "a", 0)\n'
        )

    def test_writing_refuses_what_it_cannot_hold(self):
        model = {"kind": "flts", "initial": "s", "transitions": [["s", "a", "t"]]}
        for change, cause in (
            ({"labels": {"p": "s"}}, '"p"'),
            ({"initial": {"s": 0.5}}, "initial degree"),
            ({"initial": ["s", "t"]}, "several initial states"),
            ({"initial": []}, "empty entry point"),
            ({"transitions": [["s", "a\nb", "t"]]}, "line break"),
        ):
            path = self.write("m.json", model | change)
            self.assertIn(cause, self.error("reduce", path, "--format", "aut"))

    def test_writing_says_when_it_makes_up_an_initial_state(self):
        path = self.write("m.json", {"kind": "flts", "transitions": [["s", "a", "t"]]})
        self.assertIn("no initial state", self.fbisim("reduce", path, "--format", "aut").stderr)
