/* Holds triples, and numbers their terms in batches, which is much faster than one by one. */
#include "formats/rdf/graph.h"

#include "formats/base/number.h"
#include "formats/base/sink.h"
#include "formats/rdf/literal.h"

#include <math.h>

enum { BATCH_TERMS = 512, BATCH_BYTES = 32 << 10, CACHE_BITS = 7, CACHED_BYTES = 116 };

typedef struct known_predicate {
    uint32_t term;
    uint32_t length; /* one more than the text's, so that 0 is an empty slot */
    bool keeps_text;
    char text[CACHED_BYTES];
} known_predicate;

/* The triples from `first_triple` on, and the values from `first_value` on, hold places in `terms`
 * as their subjects and objects. */
struct rdf_batch {
    size_t first_triple, first_value;
    size_t count, bytes_used;
    uint32_t last_subject; /* a place in `terms`, if there are any */
    uint64_t line;
    fbisim_text terms[BATCH_TERMS];
    uint32_t numbers[BATCH_TERMS];
    char bytes[BATCH_BYTES];
    known_predicate predicates[1 << CACHE_BITS];
};

bool rdf_graph_open(rdf_graph *graph) {
    graph->batch = kit_allocate(graph->kit, 1, sizeof *graph->batch);
    return graph->batch && kit_append(graph->kit, &graph->texts, (fbisim_text){"", 1});
}

void rdf_graph_close(rdf_graph *graph) {
    kit_release(graph->kit, graph->triples.items);
    kit_release(graph->kit, graph->values.items);
    kit_release(graph->kit, graph->texts.items);
    kit_release(graph->kit, graph->batch);
    kit_release(graph->kit, graph->lines.items);
    kit_release(graph->kit, graph->spare[0].items);
    kit_release(graph->kit, graph->spare[1].items);
}

bool rdf_flush(rdf_graph *graph) {
    rdf_batch *batch = graph->batch;
    size_t count = batch->count;
    batch->count = batch->bytes_used = 0;
    if (!kit_names(graph->kit, RDF_TERMS, batch->terms, count, batch->numbers, batch->line))
        return false;
    for (; batch->first_triple < graph->triples.count; batch->first_triple++) {
        rdf_triple *triple = &graph->triples.items[batch->first_triple];
        triple->subject = batch->numbers[triple->subject];
        triple->object = batch->numbers[triple->object];
    }
    for (; batch->first_value < graph->values.count; batch->first_value++) {
        rdf_value *value = &graph->values.items[batch->first_value];
        value->subject = batch->numbers[value->subject];
    }
    return true;
}

static bool refuse_long_term(const rdf_graph *graph, uint64_t line) {
    return kit_fail_as(graph->kit, FBISIM_TOO_LARGE, line,
                       "a subject or predicate is longer than the limit of %d KiB",
                       RDF_MAX_SUBJECT_BYTES >> 10);
}

static inline bool make_room(rdf_graph *graph, size_t subject_bytes, size_t object_bytes,
                             uint64_t line) {
    rdf_batch *batch = graph->batch;
    size_t bytes = subject_bytes + object_bytes;
    if (subject_bytes > RDF_MAX_SUBJECT_BYTES) return refuse_long_term(graph, line);
    bool fits = batch->count + 2 <= BATCH_TERMS && batch->bytes_used + bytes <= BATCH_BYTES;
    if (!fits && !rdf_flush(graph)) return false;
    batch->line = line;
    return kit_ok(graph->kit);
}

/* A term too long to copy is borrowed. Then `bytes_used` passes the end, and the caller flushes. */
static inline uint32_t wait_for_term(rdf_batch *batch, fbisim_text term) {
    if (batch->bytes_used + term.length <= BATCH_BYTES)
        term.bytes = memcpy(batch->bytes + batch->bytes_used, term.bytes, term.length);
    batch->bytes_used += term.length;
    batch->terms[batch->count] = term;
    return (uint32_t)batch->count++;
}

/* Files mostly give all the triples of one subject together. */
static inline uint32_t wait_for_subject(rdf_batch *batch, fbisim_text subject) {
    if (batch->count == 0 || !kit_same(batch->terms[batch->last_subject], subject))
        batch->last_subject = wait_for_term(batch, subject);
    return batch->last_subject;
}

/* A file has few predicates, which differ at their ends. */
static inline const known_predicate *find_predicate(rdf_graph *graph, fbisim_text iri,
                                                    uint64_t line) {
    uint64_t tail = 0;
    if (iri.length >= sizeof tail) memcpy(&tail, iri.bytes + iri.length - sizeof tail, sizeof tail);
    uint64_t hash = (tail ^ tail >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    known_predicate *known = &graph->batch->predicates[hash >> (64 - CACHE_BITS)];
    if (known->length == iri.length + 1 && memcmp(known->text, iri.bytes, iri.length) == 0)
        return known;
    if (iri.length > RDF_MAX_SUBJECT_BYTES) refuse_long_term(graph, line);
    known->term = kit_find(graph->kit, RDF_TERMS, iri);
    /* The terms that wait came earlier, and so must get the lower numbers. */
    if (known->term == FBISIM_NONE && rdf_flush(graph))
        known->term = kit_name(graph->kit, RDF_TERMS, iri, line);
    known->keeps_text = graph->keeps_text && graph->keeps_text(graph->kit, iri);
    known->length = iri.length <= CACHED_BYTES ? (uint32_t)iri.length + 1 : 0;
    if (known->length > 0) memcpy(known->text, iri.bytes, iri.length);
    return known;
}

/* A blank node belongs to its file. No label in a file holds a control character. */
static fbisim_text in_own_file(rdf_graph *graph, fbisim_text term, kit_bytes *spare) {
    char digits[FBISIM_NUMBER_BYTES + 1] = "\x02";
    if (!rdf_starts_with(term, KIT_TEXT("_:"))) return term;
    spare->count = 0;
    kit_print_unsigned(graph->file, digits + 1);
    kit_append(graph->kit, spare, term);
    kit_append(graph->kit, spare, kit_string(digits));
    return kit_bytes_text(spare);
}

bool rdf_add_triple(rdf_graph *graph, fbisim_text subject, fbisim_text predicate,
                    fbisim_text object, uint64_t line) {
    rdf_batch *batch = graph->batch;
    rdf_triple triple = {.predicate = find_predicate(graph, predicate, line)->term};
    if (graph->file > 0) {
        subject = in_own_file(graph, subject, &graph->spare[0]);
        object = in_own_file(graph, object, &graph->spare[1]);
    }
    if (!make_room(graph, subject.length, object.length, line) ||
        (graph->keeps_literals && !KIT_PUSH(graph->kit, &graph->lines, (uint32_t)line)))
        return false;
    triple.subject = wait_for_subject(batch, subject);
    triple.object = wait_for_term(batch, object);
    return KIT_PUSH(graph->kit, &graph->triples, triple) &&
           (batch->bytes_used <= BATCH_BYTES || rdf_flush(graph));
}

/* One spelling for each typed number and truth value, so that 2.50 and 2.5 are one value. */
static fbisim_text canonical_text(const kit_context *kit, fbisim_text text, fbisim_text datatype,
                                  double number, char buffer[FBISIM_NUMBER_BYTES]) {
    static const double exact_below = 1e15; /* longer integers would lose digits */
    if (isnan(number) || !rdf_starts_with(datatype, KIT_TEXT(XSD_SPACE))) return text;
    fbisim_text type = rdf_local_name(datatype);
    if (kit_is(type, "boolean")) return kit_string(number == 0 ? "false" : "true");
    bool numeric = kit_is_one_of(type, "decimal double float integer int long short byte "
                                       "nonNegativeInteger positiveInteger nonPositiveInteger "
                                       "negativeInteger unsignedLong unsignedInt unsignedShort "
                                       "unsignedByte");
    if (!numeric || number >= exact_below || number <= -exact_below) return text;
    return (fbisim_text){buffer, kit->host->print_number(number, buffer)};
}

bool rdf_add_value(rdf_graph *graph, fbisim_text subject, fbisim_text predicate, fbisim_text text,
                   fbisim_text datatype, uint64_t line) {
    kit_context *kit = graph->kit;
    if (graph->keeps_literals)
        return rdf_make_literal(kit, text, datatype, &graph->spare[1], line) &&
               rdf_add_triple(graph, subject, predicate, kit_bytes_text(&graph->spare[1]), line);
    const known_predicate *known = find_predicate(graph, predicate, line);
    rdf_value value = {.predicate = known->term, .line = line};
    text = kit_trim(text);
    if (!kit_number(kit, text, &value.number)) value.number = (double)NAN;
    if (known->keeps_text) {
        char buffer[FBISIM_NUMBER_BYTES];
        if (memchr(text.bytes, '\0', text.length))
            return kit_fail(kit, line, "a value that counts cannot hold the character NUL");
        value.text = graph->texts.count;
        kit_append(kit, &graph->texts, canonical_text(kit, text, datatype, value.number, buffer));
        kit_append(kit, &graph->texts, (fbisim_text){"", 1});
    }
    if (!make_room(graph, subject.length, 0, line)) return false;
    value.subject = wait_for_subject(graph->batch, subject);
    return KIT_PUSH(kit, &graph->values, value) &&
           (graph->batch->bytes_used <= BATCH_BYTES || rdf_flush(graph));
}

bool rdf_unlabelled_node(rdf_graph *graph, kit_bytes *term) {
    char digits[FBISIM_NUMBER_BYTES];
    size_t length = kit_print_unsigned(++graph->unlabelled_count, digits);
    term->count = 0;
    return kit_append(graph->kit, term, KIT_TEXT(RDF_UNLABELLED)) &&
           kit_append(graph->kit, term, (fbisim_text){digits, length});
}

bool rdf_labelled_node(rdf_graph *graph, fbisim_text label, kit_bytes *term) {
    term->count = 0;
    return kit_append(graph->kit, term, KIT_TEXT("_:")) && kit_append(graph->kit, term, label);
}

fbisim_text rdf_term(const rdf_graph *graph, uint32_t term) {
    char unused[FBISIM_NUMBER_BYTES]; /* only vertices can be named by their numbers */
    const char *text = graph->kit->host->name(graph->kit->call, RDF_TERMS, term, unused);
    return kit_string(text ? text : "");
}
