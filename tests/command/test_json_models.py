"""The JSON models: what they mean, what is refused, and that the schemas say the same."""

import itertools
import json
import re

import jsonschema
from support import MODELS, ROOT, CommandTest

KINDS = ("automaton", "flts", "kripke", "falc", "social", "nfts")
# No two vertices of one of these are bisimilar, so `reduce` gives it back as it is.
WRITTEN = {
    "automaton": {
        "states": ["b", "a"],
        "alphabet": ["x"],
        "initial": ["a"],
        "final": {"b": 0.8},
        "transitions": [["a", "x", "b", 0.6]],
    },
    "flts": {
        "states": ["b", "a"],
        "actions": ["go"],
        "initial": ["a"],
        "labels": {"p": {"b": 0.5}, "q": [], "r": ["a"]},
        "transitions": [["a", "go", "b"]],
    },
    "kripke": {
        "worlds": ["b", "a"],
        "actual": {"a": 0.5},
        "valuation": {"p": ["b"]},
        "relations": {"alice": [["a", "b", 0.6]], "bob": [], "cho": [["b", "a"], ["a", "a"]]},
    },
    "falc": {
        "domain": ["b", "a"],
        "individuals": {"ann": "a", "b": "b"},
        "concepts": {"Tall": {"b": 0.5}},
        "roles": {"knows": [["a", "b", 0.9999999999999999]]},
    },
    "social": {
        "actors": ["b", "a"],
        "directed": True,
        "attributes": {"senior": {"b": 0.5}},
        "ties": {"trusts": [["a", "b", 0.6]]},
    },
    "nfts": {
        "states": ["b", "a"],
        "actions": ["go"],
        "initial": ["a"],
        "labels": {"p": {"b": 0.5}},
        "transitions": [["a", "go", {"b": 0.6, "a": 1}], ["a", "go", {}]],
    },
}
MATRICES = {
    "states": ["b", "a"],
    "initial": [0, 1],
    "final": [0.8, 0],
    "transitions": {"x": [[0, 0], [0.6, 0]]},
}


def validator(kind):
    schema = json.loads((ROOT / "schemas" / "models" / f"{kind}.schema.json").read_text())
    jsonschema.Draft202012Validator.check_schema(schema)
    return jsonschema.Draft202012Validator(schema)


def mutations(value, depth=0):
    """`value`, with one part replaced. Within a member, the first item stands for them all."""
    tried = 1 if depth == 1 else None
    yield from (None, True, 1, 0.5, 1.5, -0.5, "a", "a\0", [], {}, ["a", "a"], {"a": 1})
    if isinstance(value, list):
        yield value + value[-1:]
        yield value[:-1]
        for index, item in enumerate(value[:tried]):
            for new in mutations(item, depth + 1):
                yield [new if place == index else kept for place, kept in enumerate(value)]
    if isinstance(value, dict):
        yield value | {"extra": "a"}
        for name, item in list(value.items())[:tried]:
            yield {other: kept for other, kept in value.items() if other != name}
            yield from (value | {name: new} for new in mutations(item, depth + 1))


class ModelTest(CommandTest):
    def reread(self, kind, content):
        model = self.json("reduce", "--adapter", kind, self.write("m.json", content))
        self.assertEqual(model.pop("kind"), kind)
        return model


class MeaningTest(ModelTest):
    def test_members_come_in_any_order(self):
        for kind, model in [*WRITTEN.items(), ("automaton", MATRICES)]:
            # Every order of every two members, ahead of the rest.
            for first in itertools.permutations(model, 2):
                shuffled = {name: model[name] for name in first} | model
                self.assertEqual(self.reread(kind, shuffled), WRITTEN[kind])

    def test_every_spelling_of_an_edge(self):
        edges = [
            [1, "x", 2],
            {"to": "2", "degree": 0.5, "label": 7, "from": 1},
            [2, 3],
            [3, "x", 1, 0],
        ]
        found = self.reread("flts", {"transitions": edges})["transitions"]
        self.assertEqual(found, [["1", "x", "2"], ["1", "7", "2", 0.5], ["2", "edge", "3"]])
        found = self.reread(
            "kripke", {"relations": [[1, 2, 0.5], {"from": 2, "to": 3, "label": "r"}]}
        )
        self.assertEqual(found["relations"], {"edge": [["1", "2", 0.5]], "r": [["2", "3"]]})

    def test_numbers_are_names_unless_transitions_are_matrices(self):
        listed = self.reread("automaton", {"final": [1, 0], "transitions": [[0, "x", 1]]})
        self.assertEqual(listed["final"], ["1", "0"])
        vector = self.reread("automaton", {"final": [1, 0], "transitions": {"x": [[0, 1], [0, 0]]}})
        self.assertEqual((vector["states"], vector["final"]), (["0", "1"], ["0"]))

    def test_matrices_follow_the_list_when_a_state_is_named_before_it(self):
        model = {"initial": "a"} | {name: MATRICES[name] for name in MATRICES if name != "initial"}
        self.assertEqual(self.reread("automaton", model), WRITTEN["automaton"])

    def test_every_spelling_of_a_number(self):
        for number in ("0.25", "25e-2", "25E-2", "0.025E+1", "0.025e1"):
            text = '{"transitions": [["a", "x", "b", ' + number + "]]}"
            self.assertEqual(self.reread("flts", text)["transitions"], [["a", "x", "b", 0.25]])

    def test_the_first_and_last_surrogate_pairs(self):
        names = ["\U00010000", "\U0010ffff"]
        self.assertEqual(self.reread("flts", json.dumps({"transitions": [names]}))["states"], names)

    def test_long_integers_stay_apart(self):
        ids = [1234567890123456789, 1234567890123456790]
        for edge in (ids, dict(zip(("from", "to"), ids))):
            self.assertEqual(
                self.reread("flts", {"transitions": [edge]})["states"], list(map(str, ids))
            )

    def test_any_name_survives_any_spelling(self):
        names = ['a"b', "\\", "/", "\n\t\x1b\x7f\x9b", "Zoë😀", "", " ", "x" * 40000, "é" * 40000]
        model = {"states": names, "transitions": [[a, a, b] for a, b in zip(names, names[1:])]}
        for text in (json.dumps(model), json.dumps(model, ensure_ascii=False, indent="\t")):
            found = self.reread("flts", text)
            self.assertEqual({name: found[name] for name in model}, model)
        self.assertNotRegex(self.text("reduce", "--adapter", "flts", "m.json"), "[\x1b\x7f\x9b]")

    def test_tokens_may_straddle_a_refill(self):
        edges = [[f"é{i}\\", i % 7, f"é{i + 1}\\", (i + 1) / 30001] for i in range(30000)]
        expected = [[a, str(label), b, degree] for a, label, b, degree in edges]
        self.assertEqual(self.reread("flts", {"transitions": edges})["transitions"], expected)

    def test_an_object_of_many_members(self):
        members = ", ".join(f'"v{i}": 0.5' for i in range(200000))
        path = self.write("m.json", '{"kind": "automaton", "final": {' + members + "}}")
        self.assertEqual(self.json("summary", path)["vertices"], 200000)

    def test_the_file_tells_the_adapter(self):
        for kind, model in WRITTEN.items():
            # Without a kind, the members of nfts mean flts.
            for told in [model | {"kind": kind}] + [model] * (kind != "nfts"):
                self.assertEqual(self.json("reduce", self.write("m", told))["kind"], kind)
        late = {"transitions": [[i, "x", i + 1] for i in range(20000)], "kind": "automaton"}
        self.assertEqual(self.json("reduce", "-", input=json.dumps(late))["kind"], "automaton")
        self.assertIn("--adapter", self.error(self.write("m.json", {"states": ["a"]})))


class RefusalTest(ModelTest):
    def refuse(self, kind, cases):
        for content, message in cases.items():
            with self.subTest(content[:80]):
                self.assertIn(message, self.error("--adapter", kind, self.write("m.json", content)))

    def test_syntax(self):
        self.refuse(
            "flts",
            {
                '{"states": ["a"]}\n{}': ":2: expected the end of the file",
                '{"states": ["a",\n]}': ":1: JSON allows no comma before ']'",
                '{"states": ["a"\n"b"]}': ":2: expected ',' or ']'",
                '{\n"states": [\n"a"': ":3: the file ends inside the array that starts on line 2",
                '{"states": ["a\n"]}': ":1: a string is not closed",
                "{'states': ['a']}": "double quotes",
                '{// why\n"states": ["a"]}': "no comments",
                '{"states" ["a"]}': "expected ':'",
                '{"states": ["a\\u0000b"]}': "the NUL character",
                '{"states": ["a\\u00zz"]}': "no escape",
                '{"states": ["C:\\data"]}': "no escape",
                '{"states": ["\\ud83d"]}': "surrogate",
                '{"states": [007]}': "007 is not JSON",
                '{"transitions": [[1, 2, 3, 1.]]}': "1. is not JSON",
                '{"transitions": [[1, 2, 3, NaN]]}': "NaN is not a finite number",
                '{"transitions": [[1, 2, 3, 1e-999]]}': "1e-999 is not a finite number",
                '{"states": ' + "[" * 1000000: "nested deeper than the limit of 128",
                "[]": "a model must be an object, not an array",
            },
        )

    def test_members(self):
        self.refuse(
            "flts",
            {
                '{"states": ["a"],\n"transtions": []}': 'did you mean "transitions"?',
                '{"States": ["a"]}': 'did you mean "states"?',
                '{\n"worlds": ["a"]}': ':2: a model of kind flts has no member "worlds"; its',
                '{"worlds": ["a"],\n"kind": "kripke"}': 'is "kripke", but the adapter is flts',
                '{"transitions": [{"from": 1, "to": 2, "degre": 1}]}': 'did you mean "degree"?',
                '{"transitions": [{"from": 1}]}': 'lacks the member "to"',
                '{"states": [],\n"st\\u0061tes": []}': ':2: the member "states" is given twice',
                '{"initial": {"a": 1, "b": 1, "a": 0.5}}': '"a" is given twice',
                '{"labels": {"p": {"p": 1}, "p": []}}': '"p" is given twice',
                '{"transitions": [{"from": 1, "to": 2, "to": 3}]}': '"to" is given twice',
                '{"transitions": [["a", "b", 0.5]]}': "lacks its label",
                '{"labels": {"p": {\n"a": 2}}}': ':2: the degree 2 in "p" is not between 0 and 1',
                "{}": "the model has no states",
            },
        )

    def test_a_wrong_kind_without_an_adapter(self):
        path = self.write("m.json", {"kind": "Automata", "states": ["a"]})
        self.assertIn('did you mean "automaton"?', self.error(path))
        message = self.error("compare", MODELS / "flts.json", MODELS / "kripke.json")
        self.assertIn("two models must be of one kind", message)

    def test_names_outside_a_list(self):
        edges = '"transitions": [["a", "x", "a"],\n["a", "y", "b"],\n["b", "y", "a"]]'
        self.refuse(
            "flts",
            {
                '{"states": ["a"], ' + edges + "}": ':2: the state "b" is not in "states"',
                "{" + edges + ', "states": ["a"]}': ':2: the state "b" is not in "states"',
                '{"actions": ["x"], ' + edges + "}": ':2: the label "y" is not in "actions"',
                "{" + edges + ', "actions": ["x"]}': ':2: the label "y" is not in "actions"',
                '{"states": ["a"],\n"initial": {"b": 0}}': ':2: the state "b" is not in "states"',
                '{"states": [1,\n"1"]}': ':2: "1" is listed twice',
            },
        )
        self.refuse(
            "falc",
            {
                '{"individuals": {\n"a": "u"}, "domain": ["a", "u"]}': ':2: the individual "a"',
            },
        )

    def test_matrices(self):
        self.refuse(
            "automaton",
            {
                '{"transitions": {"x": [[0, 1],\n[0]]}}': ":2: this row has 1 number, not 2",
                '{"transitions": {"x": [[0, 1]]}}': "this matrix has 1 row, not 2",
                '{"transitions": {"x": [[1]]}, "states": ["a", "b"]}': '1, but "states" lists 2',
                '{"transitions": {"x": [[1]]}, "final": [1, 0]}': "has 2 numbers, but needs 1",
                '{"transitions": {"x": [[1]]}, "states": [5]}': "holds strings",
                '{"transitions": {"x": [[1]]}, "final": "q"}': '"q" is not in "states"',
                '{"transitions": {"x": [[0, 1],\n[85, 0]]}}': ":2: the weight 85",
                '{"final": [0.5], "transitions": []}': "a vector only where",
            },
        )


class SchemaTest(ModelTest):
    def test_examples_and_their_reductions_validate(self):
        examples = [path.read_text() for path in MODELS.glob("*.json")]
        examples += re.findall("```json\n(.*?)```", (ROOT / "docs" / "models.md").read_text(), re.S)
        models = [json.loads(text) for text in examples]
        self.assertEqual({model["kind"] for model in models}, set(KINDS))
        for model in models:
            validator(model["kind"]).validate(model)
            validator(model["kind"]).validate(self.json("reduce", self.write("m.json", model)))

    def test_schemas_and_readers_refuse_the_same(self):
        beyond_a_schema = re.compile("is not in|be square|but needs|matrices are|of another")
        edge = {"from": "a", "to": "b", "degree": 0.5}
        for kind, model in [
            *WRITTEN.items(),
            ("automaton", MATRICES),
            ("flts", {"kind": "flts", "$schema": "", "transitions": [edge | {"label": "x"}]}),
            ("kripke", {"description": "", "relations": {"r": [edge]}}),
            ("kripke", {"relations": {"r": [edge | {"label": "r"}]}}),
            ("social", {"ties": [edge | {"label": "x"}, ["a", "b"]]}),
            ("falc", {"concepts": {"C": ["a"]}}),
        ]:
            schema = validator(kind)
            for mutant in [model, *mutations(model)]:
                run = self.fbisim(
                    "summary", "--adapter", kind, self.write("m.json", mutant), status=None
                )
                if not beyond_a_schema.search(run.stderr):
                    expected = 0 if schema.is_valid(mutant) else 2
                    self.assertEqual(run.returncode, expected, f"{mutant}\n{run.stderr}")
