"""Reads an ontology by the manual's rules, with rdflib and ElementTree, as a JSON model."""

import collections
import re
from urllib.parse import urljoin
from xml.etree import ElementTree

from rdflib import OWL, RDF, RDFS, XSD, BNode, Graph, Literal, URIRef

BUILT_IN = (*(str(space) for space in (RDF, RDFS, OWL, XSD)), "http://www.w3.org/2003/11/swrl#")
OF_INDIVIDUALS = (OWL.NamedIndividual, OWL.Thing, OWL.Nothing, RDFS.Resource)
BETWEEN_SCHEMA = (RDFS.subClassOf, RDFS.subPropertyOf, RDFS.domain, RDFS.range, OWL.inverseOf,
                  OWL.equivalentClass, OWL.equivalentProperty, OWL.disjointWith)
OF_SCHEMA = (RDF.first, RDF.rest, RDF.subject, OWL.annotatedSource, OWL.onProperty, OWL.imports)
INFINITE = float("inf")


def is_built_in(term):
    return str(term).startswith(BUILT_IN)


def local_name(term):
    return re.split("[#/]" if re.search("[#/]", term) else ":", term)[-1]


def short_names(terms):
    uses = collections.Counter(local_name(term) for term in terms if isinstance(term, URIRef))
    return {term: f"_:{term}" if isinstance(term, BNode)
            else local_name(term) if local_name(term) and uses[local_name(term)] == 1 else str(term)
            for term in terms}


def owl_xml_graph(root):
    """The triples for the assertions and fuzzy datatypes of an OWL/XML document."""
    graph = Graph()
    base = root.get("{http://www.w3.org/XML/1998/namespace}base", root.get("ontologyIRI", ""))
    prefixes = {each.get("name"): each.get("IRI") for each in root.findall("{*}Prefix")}

    def term(node):
        kind = node.tag.split("}")[-1]
        short = node.text if kind == "AbbreviatedIRI" else node.get("abbreviatedIRI")
        iri = node.text if kind == "IRI" else node.get("IRI")
        if short:
            prefix, _, local = short.rpartition(":")
            return URIRef(prefixes[prefix] + local)
        if iri is not None:
            return URIRef(base.rstrip("#") + iri if iri[:1] == "#" else urljoin(base, iri))
        return Literal(node.text or "") if kind == "Literal" else BNode(node.get("nodeID"))

    for statement in root:
        kind = statement.tag.split("}")[-1]
        parts = [part for part in statement if not part.tag.endswith("}Annotation")]
        terms = [term(part) for part in parts]
        triple = None
        if kind == "Declaration":
            graph.add((terms[0], RDF.type, URIRef(str(OWL) + parts[0].tag.split("}")[-1])))
        elif kind == "ClassAssertion":
            triple = (terms[1], RDF.type, terms[0])
            graph.add((terms[1], RDF.type, OWL.NamedIndividual))
        elif kind in ("ObjectPropertyAssertion", "DataPropertyAssertion"):
            triple = (terms[1], terms[0], terms[2])
        elif kind == "AnnotationAssertion" and isinstance(terms[2], Literal):
            triple = (terms[1], terms[0], terms[2])
        elif kind == "DatatypeDefinition":
            triple = (terms[0], OWL.equivalentClass, terms[1])
        elif kind == "SameIndividual":
            graph += [(terms[0], OWL.sameAs, other) for other in terms[1:]]
        for annotation in statement.findall("{*}Annotation") if triple else ():
            axiom = BNode()
            graph += [(axiom, OWL.annotatedSource, triple[0]),
                      (axiom, OWL.annotatedProperty, triple[1]),
                      (axiom, OWL.annotatedTarget, triple[2]),
                      (axiom, term(annotation[-2]), term(annotation[-1]))]
        graph += [triple] if triple else []
    for restriction in root.findall(".//{*}DataSomeValuesFrom"):
        node = BNode()
        graph += [(node, OWL.onProperty, term(restriction[0])),
                  (node, OWL.someValuesFrom, term(restriction[1]))]
    return graph


def read_graph(path, syntax):
    if syntax == "owlxml":
        return owl_xml_graph(ElementTree.parse(path).getroot())
    return Graph().parse(str(path), format=syntax)


def membership(shape, value):
    a, b, c, d = (float(shape.get(point, 0)) for point in "abcd")
    a, b, c, d = {"crisp": (a, a, b, b), "triangular": (a, b, b, c), "trapezoidal": (a, b, c, d),
                  "leftshoulder": (-INFINITE, -INFINITE, a, b),
                  "rightshoulder": (a, b, INFINITE, INFINITE)}[shape.get("type")]
    if b <= value <= c:
        return 1
    if not a < value < d:
        return 0
    return (value - a) / (b - a) if value < b else (d - value) / (d - c)


def read_labels(graph):
    """The degrees of triples, and the definitions of datatypes."""
    degrees, shapes = collections.defaultdict(float), {}
    for node, predicate, text in graph:
        if local_name(predicate) != "fuzzyLabel" or not re.search("<(Degree|Datatype)", text):
            continue
        label = ElementTree.fromstring(text.strip())[0]
        triple = tuple(graph.value(node, part) for part in
                       (OWL.annotatedSource, OWL.annotatedProperty, OWL.annotatedTarget))
        if label.tag == "Degree":
            degrees[triple] = max(degrees[triple], float(label.get("value")))
        elif label.get("type") not in ("linear", "modified"):
            shapes[triple[0] or node] = label
    return degrees, shapes


def find_schema(graph):
    schema = set(graph.predicates())
    for subject, predicate, target in graph:
        schema.update(term for term in (subject, target) if is_built_in(term))
        if predicate == RDF.type:
            schema.add(subject if is_built_in(target) and target not in OF_INDIVIDUALS else target)
        schema.update((subject, target) if predicate in BETWEEN_SCHEMA
                      else (subject,) if predicate in OF_SCHEMA else ())
    return schema - set(graph.subjects(RDF.type, OWL.NamedIndividual))


def falc_model(graph):
    schema = find_schema(graph)
    degrees, shapes = read_labels(graph)
    declared_roles = set(graph.subjects(RDF.type, OWL.ObjectProperty))
    annotations = set(graph.subjects(RDF.type, OWL.AnnotationProperty)) - declared_roles
    typed = [(one, kind) for one, kind in graph.subject_objects(RDF.type) if one not in schema]
    links = [(one, role, other) for one, role, other in graph
             if not isinstance(other, Literal) and not {one, other} & schema]
    edges = [edge for edge in links if not is_built_in(edge[1]) and edge[1] not in annotations]
    elements = {one for one, _ in typed} | {end for edge in edges for end in edge[::2]}
    same = collections.defaultdict(set, {one: {one} for one in elements})
    for one, role, other in links:
        if role == OWL.sameAs:
            joined = same[one] | same[other] | {one, other}
            same.update(dict.fromkeys(joined, joined))
    names = short_names([one for one in same if same[one] & elements])
    vertex = {one: f"element {names[min(same[one])]}" for one in names}
    classes = short_names({kind for kind in (*graph.objects(None, RDF.type),
                                             *graph.subjects(RDF.type, OWL.Class))
                           if isinstance(kind, URIRef) and not is_built_in(kind)})
    roles = short_names(declared_roles | {edge[1] for edge in edges})
    facts = [(classes[kind], one, degrees.get((one, RDF.type, kind), 1))
             for one, kind in typed if kind in classes]
    for node, datatype in graph.subject_objects(OWL.someValuesFrom):
        feature = graph.value(node, OWL.onProperty)
        facts += [(f"{local_name(feature)}.{local_name(datatype)}", one,
                   membership(shapes[datatype], float(value)))
                  for one, value in graph.subject_objects(feature)
                  if datatype in shapes and one in vertex]
    model = {"kind": "falc", "domain": sorted(set(vertex.values())), "concepts": {}, "roles": {},
             "individuals": {names[one]: vertex[one] for one in names if isinstance(one, URIRef)}}
    for concept, one, degree in sorted(facts, key=lambda fact: fact[2]):
        model["concepts"].setdefault(concept, {})[vertex[one]] = degree
    for edge in edges:
        model["roles"].setdefault(roles[edge[1]], []).append(
            [vertex[edge[0]], vertex[edge[2]], degrees.get(edge, 1)])
    return model
