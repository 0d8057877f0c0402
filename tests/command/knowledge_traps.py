"""Small knowledge bases in which the individuals a and b may, or may not, be merged."""

START = ("@prefix : <http://example.org/#> . @prefix swrl: <http://www.w3.org/2003/11/swrl#> .\n"
         "@prefix owl: <http://www.w3.org/2002/07/owl#> .\n")
RING, PAIRS = ":a :r :b . :b :r :a .", ":a :r :x . :b :r :y . :x a :C . :y a :D ."
VALUES = ":a a :C ; :p 1 . :b a :C ; :p 2 ."
FROM_TWO = "[ owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive 2 ] ) ]"
EITHER = "[ owl:unionOf ( :C :D ) ]"
CHOICE = ":U rdfs:subClassOf [ owl:unionOf ( :V :W ) ] ."


def some(role, filler=":C", word="someValuesFrom"):
    return f"[ owl:onProperty {role} ; owl:{word} {filler} ]"


def graded(triple, degree):
    subject, predicate, target = triple.split()
    return (
        f"{triple} . [] a owl:Axiom ; owl:annotatedSource {subject} ; owl:annotatedProperty "
        f"{predicate} ; owl:annotatedTarget {target} ; :fuzzyLabel '<Degree value=\"{degree}\"/>' ."
    )


# In each of these a reasoner can tell a from b, or merging them changes another answer.
APART = [
    f"{PAIRS} {some(':r')} rdfs:subClassOf :E .",
    f"{PAIRS} {some(':s')} rdfs:subClassOf :E . :r rdfs:subPropertyOf :q ."
    " :s owl:equivalentProperty :q .",
    f"{PAIRS} :C rdfs:subClassOf {some(':s', ':E', 'allValuesFrom')} . :s owl:inverseOf :r .",
    f"{PAIRS} :C rdfs:subClassOf {some(':r', ':E', 'allValuesFrom')} ."
    " :r a owl:SymmetricProperty .",
    f"{PAIRS} :E owl:onProperty :r ; owl:someValuesFrom :C .",
    f"{PAIRS} :y :s :z . :t owl:propertyChainAxiom ( :r :s ) ; rdfs:domain :E .",
    f"{PAIRS} :G owl:complementOf {some(':r')} .",
    f"{PAIRS} [] a owl:Axiom ; owl:annotatedSource {some(':r')} ; owl:annotatedTarget :E ;"
    " owl:annotatedProperty rdfs:subClassOf .",
    f"{PAIRS} [] a swrl:Imp ; swrl:body ( [ swrl:propertyPredicate :r ] ) .",
    f"{PAIRS} :r owl:notYetInvented :E .",
    ":r rdfs:subPropertyOf rdf:type . :a :r :C . :b :r :D .",
    ":r owl:inverseOf rdfs:subClassOf . :a :r :x . :b :r :y .",
    f"{RING} :r a owl:IrreflexiveProperty .",
    f"{RING} {CHOICE} {some(':r')} rdfs:subClassOf :E .",
    f"{RING} :r rdfs:subPropertyOf :s . [] a owl:AllDisjointProperties ; owl:members ( :s :q ) .",
    f"{RING} :r rdfs:subPropertyOf owl:differentFrom .",
    f"{RING} [] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ;"
    " owl:assertionProperty :r ; owl:targetIndividual :a .",
    f"{RING} [] a owl:AllDifferent ; owl:distinctMembers ( :a :z ) .",
    f"{RING} :a owl:sameAs :z . :z a :E .",
    f"{RING} [] a owl:Axiom ; owl:annotatedSource :a ; owl:annotatedProperty rdf:type ;"
    " owl:annotatedTarget :E .",
    f"{RING} :a a :C . :b a :C . :z a :a .",
    f"{RING} :a :note :z . :note a owl:AnnotationProperty ; rdfs:domain :E .",
    f":a a {some(':r')} . :b a {some(':r', ':D')} .",
    f"{VALUES} {some(':p', FROM_TWO)} rdfs:subClassOf :E .",
    f"{VALUES} :C owl:hasKey ( :p ) .",
    f"{VALUES} :p rdfs:range [ a rdfs:Datatype ; owl:oneOf ( 1 ) ] .",
    f"{VALUES} :p rdfs:subPropertyOf :q . :q a owl:FunctionalProperty . :a :q 1 . :b :q 1 .",
    f"{VALUES} :p a owl:FunctionalProperty . :b :p 3 .",
    f"{VALUES} :p a owl:FunctionalProperty . :r a owl:FunctionalProperty . :x :r :a , :b .",
    f"{VALUES} :p a owl:FunctionalProperty . :C rdfs:subClassOf [ owl:oneOf ( :z ) ] .",
    f"{VALUES} :p a owl:FunctionalProperty . :r a owl:InverseFunctionalProperty ."
    f" :C rdfs:subClassOf {some(':r', ':z', 'hasValue')} .",
    ":a :p 1 . :b :p -1 . :p rdfs:range xsd:nonNegativeInteger .",
    ":a :p 'x' . :b :p 'x'@en . :p rdfs:range xsd:string .",
    ":a :p 1.5 . :b :p 1.5e0 . :p rdfs:range xsd:decimal .",
    ":a a :C ; :p 1 . :b a :C ; :p 'one'^^xsd:integer .",
    ":a :p '2023-02-28'^^xsd:date . :b :p '2023-02-30'^^xsd:date . :p rdfs:range xsd:date .",
    ":a a :C ; :p 1 . :b a :C . :p rdfs:subPropertyOf :q . :q rdfs:domain :E .",
    graded(":a :r :x", 0.5) + graded(":b :r :y", 0.6),
    graded(":a rdf:type :C", 0.5) + ":b a :C .",
    graded(":x :r :a", 0.5) + graded(":x :r :b", 0.5) + ":r a owl:FunctionalProperty .",
]
ALIKE = [
    RING,
    PAIRS,
    VALUES,
    f"{RING} {some(':r')} rdfs:subClassOf :E . :r a owl:TransitiveProperty .",
    f"{RING} {CHOICE} :r rdfs:domain :U ; rdfs:subPropertyOf owl:topObjectProperty .",
    f"{PAIRS} {CHOICE} :E rdfs:subClassOf {some(':r')} .",
    f"{PAIRS} :C rdfs:subClassOf {some(':r', ':E', 'allValuesFrom')} .",
    f"{PAIRS} :a rdfs:label 'Ann' ; :note :x . :note a owl:AnnotationProperty .",
    f":a a {some(':r', EITHER)} . :b a {some(':r', EITHER)} .",
    f"{VALUES} :p a owl:FunctionalProperty ; rdfs:range xsd:byte ; rdfs:domain :E .",
    ":a :p '2023-02-28T10:00:00Z'^^xsd:dateTime , true , 1.5 , 2e3 . :b :p 'x'@en ."
    " :p rdfs:range rdfs:Literal .",
    ":x :r :a , :b . :r a owl:FunctionalProperty .",
    graded(":a :r :x", 0.5) + graded(":b :r :y", 0.5) + graded(":b :r :z", 0.25),
]
FUZZY_PAIRS = "(related a x r) (related b y r) (instance x C 0.5) (instance y C 0.6)"
FUZZY_RING = "(related a b r) (related b a r) (implies (some r C) D)"
FEATURE = "(functional f) (range f *integer* 0 9) (instance a (= f 1)) (instance b (= f 2))"
FUZZY_APART = [
    f"{FUZZY_PAIRS} (min-instance? a (some r C))",
    f"{FUZZY_PAIRS} (inverse r s) (implies C (all s D))",
    f"{FUZZY_PAIRS} (implies-role r s 0.5) (define-concept D (w-sum (0.5 (some s C)) (0.5 C)))",
    f"{FUZZY_PAIRS} (define-fuzzy-similarity r) (all-instances? (ua r C))",
    f"{FUZZY_RING} (implies C (and D E))",
    f"{FUZZY_RING} (implies C (some s E))",
    f"{FUZZY_RING} (define-fuzzy-logic zadeh) (implies C (l-and D E))",
    f"{FUZZY_RING} (max-instance? a C)",
    f"{FUZZY_RING} (min-related? a b r)",
    f"{FUZZY_RING} (implies (b-some r a) D)",
    f"{FUZZY_RING} (show-concepts b)",
    "(functional r) (related x a r) (related x b r)",
    "(inverse-functional s) (implies-role r s) (related a x r) (related b x r)",
    "(inverse-functional r) (instance a (b-some r x)) (instance b (b-some r x))",
    "(related x a r) (related x b r) (min-instance? x (sigma-count r C {a b} Many))",
    "(related x a r) (related x b r) (not-yet-invented r)",
    "(related x a r u) (related x b r v)",
    "(instance a C u) (instance b C v)",
    f"{FEATURE} (min-instance? a (>= f 2))",
    f"{FEATURE} (implies (>= g f) C)",
    f"{FEATURE} (defuzzify-mom? C a f)",
    f"{FEATURE} (instance b (= f 3))",
    FEATURE.replace("2", "10"), FEATURE.replace("2", "2.5"),
]
FUZZY_ALIKE = [
    FUZZY_PAIRS, FEATURE, FUZZY_RING,
    f"{FUZZY_RING} (define-fuzzy-logic zadeh) (implies C (and D (some s E)) 0.5) (sat?)",
    "(functional r) (functional s) (related a x r) (related b y r) (related a u s) (related b v s)",
    "(define-truth-constant t 0.5) (instance a (not C) t) (instance b (not  C) 0.50)",
    "(instance a C u) (instance b C u) (constraints (u >= 0.5))",
]
