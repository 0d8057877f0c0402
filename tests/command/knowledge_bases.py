"""Random knowledge bases in which much can be merged, and their text in two syntaxes.

A statement is a tuple that starts with its element's name in OWL/XML. A to E are classes; r, s, u
and t are roles, of which only t is ever transitive; p and q are data properties; and a name that
starts with i is an individual. A number is a literal.
"""

import itertools
import random

SPACE = "http://example.org/base#"
INTEGER = "http://www.w3.org/2001/XMLSchema#integer"
CLASSES, SIMPLE_ROLES, DATA = "ABCDE", "rsu", "pq"
ROLES = SIMPLE_ROLES + "t"


class Drawing:
    """With `horn`, only constructs that force no choice are drawn."""

    def __init__(self, seed, horn):
        self.chance, self.horn = random.Random(seed), horn
        self.pick = self.chance.choice
        self.individuals = []

    def role(self, names=ROLES):
        name = self.pick(names)
        return ("ObjectInverseOf", name) if self.chance.random() < 0.25 else name

    def concept(self, side, depth=1):
        if depth < 0 or self.chance.random() < 0.35:
            return self.pick(CLASSES)
        inner = lambda: self.concept(side, depth - 1)  # noqa: E731
        some = lambda: ("ObjectSomeValuesFrom", self.role(), inner())  # noqa: E731
        every = lambda: ("ObjectAllValuesFrom", self.role(), inner())  # noqa: E731
        union = lambda: ("ObjectUnionOf", inner(), inner())  # noqa: E731
        makers = 3 * [some, lambda: ("ObjectIntersectionOf", inner(), inner())]
        makers += 5 * [some] + [union] if side == "left" else 6 * [every]
        makers += [lambda: ("ObjectHasValue", self.role(), self.pick(self.individuals)),
                   lambda: ("DataHasValue", self.pick(DATA), self.chance.randrange(2))]
        if not self.horn:
            count = self.pick(["ObjectMinCardinality", "ObjectMaxCardinality"])
            makers += 5 * [union] + 2 * [every, lambda: ("ObjectComplementOf", inner())]
            makers += [lambda: ("ObjectHasSelf", self.role(SIMPLE_ROLES)),
                       lambda: (count, self.pick((1, 2)), self.role(SIMPLE_ROLES), inner()),
                       lambda: ("ObjectOneOf", *self.chance.sample(self.individuals, 2))]
        return self.pick(makers)()

    def axiom(self):
        simple, other = self.chance.sample(SIMPLE_ROLES, 2)
        makers = 14 * [lambda: ("SubClassOf", self.concept("left"), self.concept("right"))]
        makers += 2 * [
            lambda: ("ObjectPropertyDomain", self.role(), self.concept("right", 0)),
            lambda: ("ObjectPropertyRange", self.role(), self.concept("right", 0)),
            lambda: ("SubObjectPropertyOf", self.role(simple), self.pick(other + "t"))]
        makers += [
            lambda: ("InverseObjectProperties", simple, other),
            lambda: ("SymmetricObjectProperty", self.pick(ROLES)),
            lambda: ("TransitiveObjectProperty", "t"),
            lambda: ("SubObjectPropertyOf", ("ObjectPropertyChain", self.role(simple), other), "t"),
            lambda: ("DisjointClasses", *self.chance.sample(CLASSES, 2)),
            lambda: ("DataPropertyDomain", self.pick(DATA), self.pick(CLASSES)),
            lambda: ("FunctionalDataProperty", self.pick(DATA)),
            lambda: ("SubDataPropertyOf", "p", "q"),
            lambda: (self.pick(["SameIndividual", "DifferentIndividuals"]),
                     *self.chance.sample(self.individuals, 2)),
            lambda: ("NegativeObjectPropertyAssertion", simple,
                     *self.chance.sample(self.individuals, 2))]
        if not self.horn:
            kinds = ["Functional", "Functional", "InverseFunctional", "Irreflexive", "Asymmetric"]
            makers += 4 * [lambda: (self.pick(kinds) + "ObjectProperty", simple)]
            makers += 3 * [lambda: ("EquivalentClasses", self.pick(CLASSES), self.concept("left"))]
            makers += [lambda: ("DisjointObjectProperties", simple, other),
                       lambda: ("HasKey", self.pick(CLASSES), self.pick(simple + DATA))]
        return self.pick(makers)()

    def assertions(self):
        """Copies of a small pattern, whose edges are dealt among the copies in several ways."""
        sorts = [[f"i{sort}_{copy}" for copy in range(self.pick((1, 2, 2, 3, 4)))]
                 for sort in range(self.chance.randint(2, 4))]
        self.individuals = sum(sorts, [])
        facts = [("Declaration", name) for name in self.individuals]
        for sort in sorts:
            for _ in range(self.pick((0, 1, 1, 2))):
                concept = self.concept("right", self.pick((-1, -1, -1, 0)))
                facts += [("ClassAssertion", concept, name) for name in sort]
            if self.chance.random() < 0.4:
                data = self.pick(DATA)
                facts += [("DataPropertyAssertion", data, name, self.chance.randrange(2))
                          for name in sort]
        for _ in range(self.chance.randint(1, 5)):
            role, sources, targets = self.pick(ROLES), self.pick(sorts), self.pick(sorts)
            targets = self.chance.sample(targets, len(targets))
            pairs = zip(itertools.cycle(sources), itertools.cycle(targets))
            count = self.pick((max, max, max, min))(len(sources), len(targets))
            facts += [("ObjectPropertyAssertion", role, *next(pairs)) for _ in range(count)]
        return facts


def random_base(seed, horn):
    drawing = Drawing(seed, horn)
    facts = drawing.assertions()
    axioms = [drawing.axiom() for _ in range(drawing.chance.randint(1, 6))]
    return [("Declaration", name) for name in CLASSES + ROLES + DATA] + axioms + facts


def kind_of(name):
    if name[0] == "i":
        return "NamedIndividual"
    return "Class" if name[0].isupper() else "DataProperty" if name in DATA else "ObjectProperty"


def as_owlxml(base):
    def spell(part):
        if isinstance(part, int):
            return f'<Literal datatypeIRI="{INTEGER}">{part}</Literal>'
        if isinstance(part, str):
            return f'<{kind_of(part)} IRI="{SPACE}{part}"/>'
        name, *operands = part
        count = f' cardinality="{operands.pop(0)}"' if name.endswith("Cardinality") else ""
        return f"<{name}{count}>{''.join(map(spell, operands))}</{name}>"

    return ('<?xml version="1.0"?>\n<Ontology xmlns="http://www.w3.org/2002/07/owl#" '
            f'ontologyIRI="{SPACE[:-1]}">\n' + "\n".join(map(spell, base)) + "\n</Ontology>\n")


RESTRICTION = "[ a owl:Restriction ; owl:onProperty {0} ; owl:%s ]"
COUNTING = ('[ a owl:Restriction ; owl:onProperty {1} ; owl:onClass {2} ; '
            'owl:%sQualifiedCardinality "{0}"^^xsd:nonNegativeInteger ]')
TURTLE = {
    "ObjectInverseOf": "[ owl:inverseOf {0} ]",
    "ObjectPropertyChain": "( {0} {1} )",
    "ObjectIntersectionOf": "[ a owl:Class ; owl:intersectionOf ( {0} {1} ) ]",
    "ObjectUnionOf": "[ a owl:Class ; owl:unionOf ( {0} {1} ) ]",
    "ObjectOneOf": "[ a owl:Class ; owl:oneOf ( {0} {1} ) ]",
    "ObjectComplementOf": "[ a owl:Class ; owl:complementOf {0} ]",
    "ObjectSomeValuesFrom": RESTRICTION % "someValuesFrom {1}",
    "ObjectAllValuesFrom": RESTRICTION % "allValuesFrom {1}",
    "ObjectHasValue": RESTRICTION % "hasValue {1}",
    "DataHasValue": RESTRICTION % "hasValue {1}",
    "ObjectHasSelf": RESTRICTION % "hasSelf true",
    "ObjectMinCardinality": COUNTING % "min",
    "ObjectMaxCardinality": COUNTING % "max",
    "SubClassOf": "{0} rdfs:subClassOf {1}",
    "EquivalentClasses": "{0} owl:equivalentClass {1}",
    "DisjointClasses": "{0} owl:disjointWith {1}",
    "ObjectPropertyDomain": "{0} rdfs:domain {1}",
    "DataPropertyDomain": "{0} rdfs:domain {1}",
    "ObjectPropertyRange": "{0} rdfs:range {1}",
    "SubObjectPropertyOf": "{0} rdfs:subPropertyOf {1}",
    "SubDataPropertyOf": "{0} rdfs:subPropertyOf {1}",
    "InverseObjectProperties": "{0} owl:inverseOf {1}",
    "DisjointObjectProperties": "{0} owl:propertyDisjointWith {1}",
    "HasKey": "{0} owl:hasKey ( {1} )",
    "SameIndividual": "{0} owl:sameAs {1}",
    "DifferentIndividuals": "{0} owl:differentFrom {1}",
    "NegativeObjectPropertyAssertion": "[] a owl:NegativePropertyAssertion ; owl:assertionProperty "
                                       "{0} ; owl:sourceIndividual {1} ; owl:targetIndividual {2}",
    "ClassAssertion": "{1} a {0}",
    "ObjectPropertyAssertion": "{1} {0} {2}",
    "DataPropertyAssertion": "{1} {0} {2}",
}


def as_turtle(base):
    def spell(part):
        if not isinstance(part, tuple):
            return f":{part}" if isinstance(part, str) else str(part)
        name, *operands = part
        texts = list(map(spell, operands))
        if name == "Declaration":
            return f"{texts[0]} a owl:{kind_of(operands[0]).replace('Data', 'Datatype')}"
        if name == "SubObjectPropertyOf" and operands[0][0] == "ObjectPropertyChain":
            return f"{texts[1]} owl:propertyChainAxiom {texts[0]}"
        if name not in TURTLE:
            return f"{texts[0]} a owl:{name.replace('Object', '').replace('Data', '')}"
        return TURTLE[name].format(*texts)

    return (f"@prefix : <{SPACE}> .\n@prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
            "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n"
            "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
            f"<{SPACE[:-1]}> a owl:Ontology .\n" + "".join(f"{spell(each)} .\n" for each in base))
