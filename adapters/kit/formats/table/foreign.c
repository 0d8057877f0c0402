/* A file in another format often has the same number of commas or spaces on each line, and so would
 * be read as a table of nonsense. */
#include "adapters/kit/formats/ba/ba.h"
#include "adapters/kit/formats/fuzzydl/fuzzydl.h"
#include "adapters/kit/formats/table/dialect.h"
#include "adapters/kit/text/number.h"

#define MATRIX_MARKET \
    "a Matrix Market file; take out its first line and its line of sizes, and give --undirected " \
    "if it says \"symmetric\""

/* How the first line starts, in lower case and without its spaces. */
static const struct {
    const char *start, *format;
} signatures[] = {
    {"des(", "an Aldebaran file, which the flts adapter reads"},
    {"*vertices", "a Pajek file, which the social adapter reads"},
    {"*network", "a Pajek file, which the social adapter reads"},
    {"graph[", "a GML file, which the social adapter reads"},
    {"creator\"", "a GML file, which the social adapter reads"},
    {"dln=", "a UCINET DL file, which the social adapter reads"},
    {"<?xml", "XML, of which the social adapter reads GraphML"},
    {"<graphml", "a GraphML file, which the social adapter reads"},
    {"<gexf", "a GEXF file; export it as GraphML or as an edge table"},
    {"<!doctype", "a web page; download the raw file"},
    {"<html", "a web page; download the raw file"},
    {"{\"", "JSON"},
    {"[{", "JSON"},
    {"[[", "JSON"},
    {"%%matrixmarket", MATRIX_MARKET},
    {"%matrixmarket", MATRIX_MARKET},
    {"hoa:v", "a HOA automaton; convert it to the BA format"},
    {"nodedef>", "a GDF file; export it as GraphML or as an edge table"},
    {"versionhttps://git-lfs", "a Git LFS pointer; fetch the file that it stands for"},
};

static bool starts_like(fbisim_text text, const char *start) {
    for (size_t i = 0; *start && i < text.length; i++) {
        if (kit_is_space(text.bytes[i])) continue;
        if (kit_lower(text.bytes[i]) != *start++) return false;
    }
    return *start == '\0';
}

static bool is_dot(fbisim_text line) {
    return (kit_starts_with_word(line, "digraph") || kit_starts_with_word(line, "graph ") ||
            kit_starts_with_word(line, "strict ")) &&
           memchr(line.bytes, '{', line.length);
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

const char *table_foreign_format(fbisim_text head) {
    if (is_trivial_graph(head)) return "a TGF file; export it as GraphML";
    if (is_large_graph_layout(head)) return "an LGL file; export it as GraphML or as NCOL";
    if (kit_ba_sniff(NULL, head) == KIT_SURE) return "a BA file, which the automaton adapter reads";
    if (kit_fuzzydl_sniff(NULL, head) == KIT_SURE)
        return "a fuzzyDL file, which the falc adapter reads";
    fbisim_text line;
    for (fbisim_text rest = head; kit_take_line(&head, &line); rest = head) {
        line = kit_trim(line);
        if (line.length == 0) continue;
        for (size_t i = 0; i < KIT_COUNT(signatures); i++)
            if (starts_like(rest, signatures[i].start)) return signatures[i].format;
        if (is_dot(line)) return "a Graphviz file; export it as GraphML or as an edge table";
        if (!table_is_comment_mark(line.bytes[0])) break;
    }
    return NULL;
}
