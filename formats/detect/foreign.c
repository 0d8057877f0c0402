/* Recognises formats by a file's name and by its first lines. */
#include "formats/detect/foreign.h"

#include "formats/ba/ba.h"
#include "formats/base/number.h"
#include "formats/dot/dot.h"
#include "formats/fuzzydl/fuzzydl.h"
#include "formats/table/dialect.h"

/* Enough for the final states of most OpenFst files, which may come last. */
enum { SAMPLED_BYTES = 512 << 10 };

/* clang-format off */
typedef enum kind {
    ALDEBARAN, BA, MATA, DOT, FUZZYDL, OWL, TURTLE, GRAPHML, GML, PAJEK, UCINET, GEXF, MATRIX_MARKET,
    TIMBUK, OPENFST, PRISM, JFLAP, FSM, HOA, GDF, TGF, LGL, XML, WEB_PAGE, JSON, JSON_LD,
    LFS_POINTER, UNDIRECTED_DOT, OBO, QUADS, OWL_FUNCTIONAL, NO_KIND
} kind;
/* clang-format on */

#define AS_TRANSITIONS "write its transitions as a table with the header source,label,target"

static const kit_foreign kinds[NO_KIND] = {
    [ALDEBARAN] = {"an Aldebaran file", "aut", "flts", NULL},
    [BA] = {"a BA automaton", "ba", "automaton", NULL},
    [MATA] = {"a mata automaton", "mata", "automaton", NULL},
    [DOT] = {"a Graphviz DOT file", "dot gv", "automaton or flts", NULL},
    [FUZZYDL] = {"a fuzzyDL knowledge base", "fdl", "falc", NULL},
    [OWL] = {"an OWL or RDF file", "owl rdf owx", "falc", NULL},
    [TURTLE] = {"RDF in Turtle or N-Triples", "ttl nt", "falc", NULL},
    [GRAPHML] = {"a GraphML network file", "graphml", "social", NULL},
    [GML] = {"a GML network file", "gml", "social", NULL},
    [PAJEK] = {"a Pajek network file", "net paj", "social", NULL},
    [UCINET] = {"a UCINET DL network file", "dl", "social", NULL},
    [GEXF] = {"a GEXF network file", "gexf", "social", NULL},
    [MATRIX_MARKET] = {"a Matrix Market file", "mtx", "social", NULL},
    [TIMBUK] = {"a Timbuk automaton", "tmb timbuk", NULL, "convert it to the BA or mata format"},
    [OPENFST] =
        {"an automaton in OpenFst's text format", "fst att", NULL,
         "write its arcs as a table with the header source,target,label, and give its final states "
         "to {--vertices=}; a cost is no degree, so convert it or leave it out"},
    [PRISM] = {"a PRISM transition file (.tra)", "tra", NULL,
               "probabilities add up, and the degrees of a fuzzy model do not"},
    [JFLAP] = {"a JFLAP file", "jff", NULL, AS_TRANSITIONS},
    [FSM] = {"a state machine in an FSM format (.fsm)", "fsm", NULL,
             "convert it to Aldebaran (.aut), as mCRL2's ltsconvert does"},
    [HOA] = {"a HOA automaton", NULL, NULL, "convert it to the BA format"},
    [GDF] = {"a GDF file", NULL, NULL, "export it as GraphML or as an edge table"},
    [TGF] = {"a TGF file", NULL, NULL, "export it as GraphML"},
    [LGL] = {"an LGL file", NULL, NULL, "export it as GraphML or as NCOL"},
    [XML] = {"XML of an unknown kind", NULL, NULL,
             "the social adapter reads GraphML and GEXF, and the falc adapter OWL"},
    [WEB_PAGE] = {"a web page", NULL, NULL, "download the raw file"},
    [JSON] = {"JSON", NULL, NULL, NULL},
    [JSON_LD] = {"JSON-LD", "jsonld", NULL, "save it as Turtle"},
    [LFS_POINTER] = {"a Git LFS pointer", NULL, NULL, "fetch the file that it stands for"},
    [UNDIRECTED_DOT] = {"an undirected Graphviz graph", NULL, NULL,
                        "export it as GraphML or GML, for the social adapter"},
    [OBO] = {"an ontology in OBO format", "obo", NULL, "save it as RDF/XML, OWL/XML or Turtle"},
    [QUADS] = {"RDF in N-Quads", "nq", NULL,
               "save one graph, or their union, as N-Triples or Turtle"},
    [OWL_FUNCTIONAL] = {"OWL's functional syntax", "ofn", NULL,
                        "save it as RDF/XML, OWL/XML or Turtle"},
};

typedef struct signature {
    const char *text;
    kind kind;
} signature;

/* How the first line starts, in lower case and without its spaces. */
static const signature starts[] = {
    {"des(", ALDEBARAN},
    {"*vertices", PAJEK},
    {"*network", PAJEK},
    {"graph[", GML},
    {"creator\"", GML},
    {"dln=", UCINET},
    {"<?xml", XML},
    {"<!--", XML},
    {"<graphml", XML},
    {"<gexf", XML},
    {"<rdf:rdf", XML},
    {"<ontologyxml", XML},
    {"<structure><", XML},
    {"<!doctypehtml", WEB_PAGE},
    {"<!doctype", XML},
    {"<html", WEB_PAGE},
    {"{\"", JSON},
    {"[{\"@", JSON_LD},
    {"[{", JSON},
    {"[[", JSON},
    {"%%matrixmarket", MATRIX_MARKET},
    {"%matrixmarket", MATRIX_MARKET},
    {"hoa:v", HOA},
    {"nodedef>", GDF},
    {"versionhttps://git-lfs", LFS_POINTER},
    {"format-version:", OBO},
    {"[term]id:", OBO},
    {"[typedef]id:", OBO},
    {"@nfa-", MATA},
    {"@dfa-", MATA},
    {"@afa-", MATA},
    {"@nft-", MATA},
};

static const signature xml_roots[] = {
    {"<graphml", GRAPHML}, {"<gexf", GEXF},        {":RDF", OWL},       {"<RDF", OWL},
    {"<Ontology", OWL},    {"<structure>", JFLAP}, {"<html", WEB_PAGE},
};

static bool contains(fbisim_text text, const char *part) {
    return memmem(text.bytes, text.length, part, strlen(part)) != NULL;
}

static bool starts_like(fbisim_text text, const char *start) {
    for (size_t i = 0; *start && i < text.length; i++) {
        if (kit_is_space(text.bytes[i])) continue;
        if (kit_lower(text.bytes[i]) != *start++) return false;
    }
    return *start == '\0';
}

/* Vertices numbered from 1, a lone #, and then edges between them. */
static bool is_trivial_graph(fbisim_text head) {
    fbisim_text line;
    uint64_t count = 0;
    uint64_t number = 0;
    while (kit_take_line(&head, &line) && !kit_is(kit_trim(line), "#"))
        if (!kit_unsigned(table_take_word(&line), &number) || number != ++count) return false;
    return kit_take_line(&head, &line) && kit_unsigned(table_take_word(&line), &number) &&
           number > 0 && number <= count;
}

/* "# a" above the neighbours of a, each with its weight. It differs from a table with comments in
 * that a neighbour turns up as a heading further down. */
static bool is_large_graph_layout(fbisim_text head) {
    enum { SAMPLED_LINES = 200 };
    fbisim_text neighbours[SAMPLED_LINES];
    size_t count = 0;
    fbisim_text line;
    for (size_t lines = 0; lines < SAMPLED_LINES && kit_take_line(&head, &line); lines++) {
        fbisim_text first = table_take_word(&line);
        fbisim_text second = table_take_word(&line);
        if (second.length == 0 || table_take_word(&line).length) return false;
        if (!kit_is(first, "#")) {
            if (lines == 0 || !kit_is_digit(second.bytes[0])) return false;
            neighbours[count++] = first;
            continue;
        }
        for (size_t i = 0; i < count; i++)
            if (kit_same(neighbours[i], second)) return true;
    }
    return false;
}

static bool is_turtle(fbisim_text line) {
    fbisim_text rest = line;
    return kit_is_one_of(table_take_word(&rest), "@prefix @base prefix base") &&
           contains(rest, "<") && contains(rest, ">");
}

static bool is_functional(fbisim_text line) {
    return (starts_like(line, "prefix(") && contains(line, "<")) || kit_is(line, "Ontology(") ||
           starts_like(line, "ontology(<") || kit_starts_with_word(line, "declaration(");
}

static bool is_triple(fbisim_text line) {
    return (line.bytes[0] == '<' || kit_starts_with_word(line, "_:")) &&
           (contains(line, " <") || contains(line, "\t<")) && line.bytes[line.length - 1] == '.';
}

/* Only the last of four terms can follow a literal, which may have spaces in it. */
static bool is_quad(fbisim_text line) {
    const char *quote = memrchr(line.bytes, '"', line.length);
    size_t terms = 0;
    fbisim_text rest = kit_span(quote ? quote : line.bytes, line.bytes + line.length - 1);
    for (fbisim_text word = table_take_word(&rest); word.length; word = table_take_word(&rest)) {
        if (strchr(".,;", word.bytes[word.length - 1]) || kit_starts_with_word(word, "<<"))
            return false;
        terms += word.bytes[0] == '<' || word.bytes[0] == '_';
    }
    return terms == (quote ? 1 : 4);
}

/* The words of a line, of which the first `whole` are whole numbers. */
typedef struct numbered_line {
    size_t words, whole;
    uint64_t numbers[3];
    bool third_is_word;
} numbered_line;

static bool take_numbered_line(fbisim_text *rest, numbered_line *seen) {
    fbisim_text line = {0};
    while (kit_trim(line).length == 0)
        if (!kit_take_line(rest, &line)) return false;
    *seen = (numbered_line){0};
    for (fbisim_text word = table_take_word(&line); word.length; word = table_take_word(&line)) {
        if (seen->whole == seen->words && seen->whole < KIT_COUNT(seen->numbers))
            seen->whole += kit_unsigned(word, &seen->numbers[seen->whole]);
        if (++seen->words == 3)
            seen->third_is_word = !kit_is_digit(word.bytes[0]) && !strchr(".-+", word.bytes[0]);
    }
    return true;
}

/* A line that counts the states first and the transitions last, above wider lines whose sources
 * rise from 0. */
static bool is_prism(fbisim_text head, bool whole) {
    numbered_line counts;
    numbered_line line;
    if (!take_numbered_line(&head, &counts) || counts.words < 2 || counts.whole != counts.words)
        return false;
    uint64_t transitions = 0;
    for (uint64_t source = 0; take_numbered_line(&head, &line); source = line.numbers[0])
        if (line.words <= counts.words || line.whole < counts.words || line.numbers[0] < source ||
            line.numbers[0] >= counts.numbers[0] || (transitions++ == 0 && line.numbers[0] > 0))
            return false;
    return !whole || (transitions > 0 && transitions == counts.numbers[counts.words - 1]);
}

/* Arcs "0 1 in [out] [weight]", the first of them on the first line, and final states "1 [weight]".
 */
static bool is_openfst(fbisim_text head) {
    numbered_line line;
    size_t arcs = 0;
    bool has_final = false;
    while (take_numbered_line(&head, &line)) {
        bool is_arc = line.words > 2;
        if (line.whole < (is_arc ? 2U : 1U) || line.words > 5 || (!is_arc && arcs == 0))
            return false;
        /* Three numbers are more likely a weighted edge, unless a lone state follows. */
        arcs += is_arc && (line.words > 3 || line.third_is_word || line.whole == 3);
        has_final |= line.words == 1 || (line.words == 2 && line.whole == 1);
    }
    return has_final;
}

/* mCRL2 parts the parameters, the states and the transitions by two lines of dashes. */
static bool is_fsm(fbisim_text head) {
    fbisim_text line;
    for (size_t rules = 0; rules < 2; rules += kit_is(kit_trim(line), "---"))
        if (!kit_take_line(&head, &line)) return false;
    numbered_line transition;
    return take_numbered_line(&head, &transition) && transition.whole == 2 &&
           transition.third_is_word;
}

static kind by_start(fbisim_text text) {
    kind found = NO_KIND;
    for (size_t i = 0; i < KIT_COUNT(starts) && found == NO_KIND; i++)
        if (starts_like(text, starts[i].text)) found = starts[i].kind;
    for (size_t i = 0; i < KIT_COUNT(xml_roots) && found == XML; i++)
        if (contains(text, xml_roots[i].text)) found = xml_roots[i].kind;
    return found;
}

static kind by_first_line(kit_context *kit, fbisim_text head, bool whole) {
    fbisim_text line;
    for (fbisim_text rest = head; kit_take_line(&head, &line); rest = head) {
        line = kit_trim(line);
        if (line.length == 0) continue;
        kind found = by_start(rest);
        if (found != NO_KIND) return found;
        if (table_is_comment_mark(line.bytes[0]) || kit_starts_with_word(line, "//")) continue;
        /* N-Triples without literals are a sound table, once its columns are given. */
        if (is_functional(line)) return OWL_FUNCTIONAL;
        if (is_turtle(line)) return TURTLE;
        if (is_triple(line) && !kit_model_option(kit, "columns"))
            return is_quad(line) ? QUADS : TURTLE;
        if (kit_starts_with_word(line, "ops") && contains(rest, "\nAutomaton")) return TIMBUK;
        return is_prism(rest, whole) ? PRISM : NO_KIND;
    }
    return NO_KIND;
}

static kind by_content(kit_context *kit, fbisim_text sample, bool whole) {
    fbisim_text head = {sample.bytes,
                        sample.length < KIT_HEAD_BYTES ? sample.length : KIT_HEAD_BYTES};
    const char *last = memrchr(sample.bytes, '\n', sample.length);
    if (!whole && last) sample = kit_span(sample.bytes, last);
    if (kit_dot_sniff(kit, head) == KIT_SURE)
        return kit_dot_is_undirected(kit, head) ? UNDIRECTED_DOT : DOT;
    if (is_trivial_graph(head)) return TGF;
    if (is_large_graph_layout(head)) return LGL;
    kind found = by_first_line(kit, sample, whole);
    if (found != NO_KIND && found != JSON) return found;
    if (kit_ba_sniff(kit, head) == KIT_SURE) return BA;
    if (kit_fuzzydl_sniff(kit, head) == KIT_SURE) return FUZZYDL;
    if (is_fsm(sample)) return FSM;
    return is_openfst(sample) ? OPENFST : found;
}

const kit_foreign *kit_foreign_by_content(kit_context *kit, kit_text *text) {
    fbisim_text sample = kit_text_peek(text, SAMPLED_BYTES);
    kind found = kit_ok(kit) ? by_content(kit, sample, sample.length < SAMPLED_BYTES) : NO_KIND;
    return found == NO_KIND ? NULL : &kinds[found];
}

const kit_foreign *kit_foreign_by_name(const kit_context *kit) {
    for (size_t i = 0; i < KIT_COUNT(kinds); i++)
        if (kit_has_extension(kit, kinds[i].extensions)) return &kinds[i];
    return NULL;
}
