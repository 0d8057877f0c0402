/* Reads Turtle and N-Triples through serd. */
#include "formats/rdf/syntaxes.h"
#include "formats/rdf/turtle_source.h"

#include <serd-0/serd/serd.h>
#include <stdio.h>

/* A new reader, and its block for the tokens of ordinary statements. */
enum { SERD_START_BYTES = 128 << 10 };

typedef struct turtle_reader {
    rdf_graph *graph;
    turtle_source source;
    const char *syntax; /* its name, for messages */
    rdf_prefixes prefixes;
    kit_bytes base, subject, predicate, object;
} turtle_reader;

static fbisim_text node_text(const SerdNode *node) {
    return (fbisim_text){(const char *)node->buf, node->n_bytes};
}

static fbisim_text without_mark(fbisim_text name) {
    bool is_marked =
        name.length > 0 && name.bytes[0] == TURTLE_LABEL_MARK && turtle_has_marked_prefix(name);
    return (fbisim_text){name.bytes + is_marked, name.length - is_marked};
}

static fbisim_text make_term(turtle_reader *reader, const SerdNode *node, kit_bytes *term) {
    kit_context *kit = reader->graph->kit;
    fbisim_text text = node_text(node);
    if (node->type == SERD_CURIE) {
        /* serd lets a bare word pass as a subject. */
        if (!memchr(text.bytes, ':', text.length))
            kit_fail(kit, reader->source.line, "\"%s\" is neither an IRI nor a prefixed name",
                     kit_show(text).text);
        rdf_expand(kit, &reader->prefixes, without_mark(text), term, reader->source.line);
    } else if (node->type == SERD_BLANK) {
        term->count = 0;
        kit_append(kit, term, kit_string(*text.bytes == TURTLE_LABEL_MARK ? "_:" : RDF_UNLABELLED));
        kit_append(kit, term, (fbisim_text){text.bytes + 1, text.length - 1});
    } else {
        rdf_resolve(kit, kit_bytes_text(&reader->base), text, term);
    }
    return kit_bytes_text(term);
}

static fbisim_text language_mark(turtle_reader *reader, const SerdNode *language) {
    reader->object.count = 0;
    if (language && kit_append(reader->graph->kit, &reader->object, KIT_TEXT("@")))
        kit_append(reader->graph->kit, &reader->object, node_text(language));
    return kit_bytes_text(&reader->object);
}

/* Ends each callback. */
static SerdStatus outcome(turtle_reader *reader) {
    reader->source.run_bytes = 0;
    reader->source.run_line = reader->source.line;
    return kit_ok(reader->graph->kit) ? SERD_SUCCESS : SERD_ERR_UNKNOWN;
}

static SerdStatus on_base(void *context, const SerdNode *iri) {
    turtle_reader *reader = context;
    fbisim_text base = make_term(reader, iri, &reader->object);
    reader->base.count = 0;
    if (rdf_check_namespace(reader->graph->kit, base, reader->source.line))
        kit_append(reader->graph->kit, &reader->base, base);
    return outcome(reader);
}

static SerdStatus on_prefix(void *context, const SerdNode *name, const SerdNode *iri) {
    turtle_reader *reader = context;
    reader->subject.count = 0;
    kit_append(reader->graph->kit, &reader->subject, node_text(name));
    if (!kit_append(reader->graph->kit, &reader->subject, KIT_TEXT(":"))) return outcome(reader);
    fbisim_text prefix = without_mark(kit_bytes_text(&reader->subject));
    rdf_set_prefix(reader->graph->kit, &reader->prefixes,
                   (fbisim_text){prefix.bytes, prefix.length - 1},
                   make_term(reader, iri, &reader->object), reader->source.line);
    return outcome(reader);
}

static SerdStatus on_triple(void *context, SerdStatementFlags flags, const SerdNode *graph,
                            const SerdNode *subject, const SerdNode *predicate,
                            const SerdNode *object, const SerdNode *datatype,
                            const SerdNode *language) {
    turtle_reader *reader = context;
    (void)flags, (void)graph;
    if (!kit_ok(reader->graph->kit)) return SERD_ERR_UNKNOWN;
    fbisim_text from = make_term(reader, subject, &reader->subject);
    fbisim_text by = make_term(reader, predicate, &reader->predicate);
    if (object->type == SERD_LITERAL)
        rdf_add_value(reader->graph, from, by, node_text(object),
                      datatype ? make_term(reader, datatype, &reader->object)
                               : language_mark(reader, language),
                      reader->source.line);
    else
        rdf_add_triple(reader->graph, from, by, make_term(reader, object, &reader->object),
                       reader->source.line);
    return outcome(reader);
}

/* Quotes what is left of the line, since serd's messages do not show the place. */
static bool refuse(turtle_reader *reader, const char *cause) {
    kit_text *text = reader->source.text;
    fbisim_text rest = kit_text_peek(text, sizeof(kit_shown));
    fbisim_text line = KIT_TEXT("");
    if (rest.length == 0 && reader->source.run_bytes > 0 && !reader->source.after_dot)
        return kit_fail(text->kit, reader->source.line,
                        "bad %s: the file ends within a statement; it is cut short, or lacks a "
                        "closing quote, bracket or full stop",
                        reader->syntax);
    if (!reader->source.after_line_end) kit_take_line(&rest, &line);
    line = kit_trim(line);
    return kit_fail(text->kit, reader->source.line, "bad %s: %s%s%s%s", reader->syntax, cause,
                    line.length ? ", before \"" : "", kit_show(line).text, line.length ? "\"" : "");
}

/* Without this serd would print. It reads on after some errors, but then gets no more bytes. */
static SerdStatus on_error(void *context, const SerdError *error) {
    char cause[160];
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral" /* each format is a literal in serd */
    /* NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): serd has started it */
    (void)vsnprintf(cause, sizeof cause, error->fmt, *error->args);
#pragma GCC diagnostic pop
    cause[kit_trim(kit_string(cause)).length] = '\0';
    /* serd quotes single bytes, which may be half a character or a line end. */
    for (char *at = cause; *at; at++)
        if (*at < ' ' || *at > '~') *at = kit_is_space(*at) ? ' ' : '?';
    refuse(context, strcmp(cause, "bad verb") == 0 ? "expected a predicate" : cause);
    return SERD_SUCCESS;
}

static int has_failed(void *context) {
    const turtle_source *source = context;
    return !kit_ok(source->text->kit);
}

bool rdf_parse_turtle(rdf_graph *graph, kit_text *text, bool only_triples) {
    kit_context *kit = graph->kit;
    turtle_reader reader = {.graph = graph,
                            .source = {.text = text, .line = 1},
                            .syntax = only_triples || kit_has_extension(kit, "nt") ? "N-Triples"
                                                                                   : "Turtle"};
    if (!turtle_check_memory(kit, SERD_START_BYTES)) return false;
    SerdReader *serd = serd_reader_new(only_triples ? SERD_NTRIPLES : SERD_TURTLE, &reader, NULL,
                                       on_base, on_prefix, on_triple, NULL);
    serd_reader_set_strict(serd, true);
    serd_reader_set_error_sink(serd, on_error, &reader);
    rdf_set_usual_prefixes(kit, &reader.prefixes);
    while (rdf_read_plain_lines(graph, text, &reader.source.line) && text->next < text->end) {
        turtle_source_resume(&reader.source);
        SerdStatus status =
            serd_reader_read_source(serd, turtle_source_read, has_failed, &reader.source, NULL, 1);
        if (status > SERD_FAILURE) refuse(&reader, "expected a subject, a predicate and an object");
    }
    serd_reader_free(serd);
    rdf_prefixes_free(kit, &reader.prefixes);
    kit_release(kit, reader.base.items);
    kit_release(kit, reader.subject.items);
    kit_release(kit, reader.predicate.items);
    kit_release(kit, reader.object.items);
    return kit_ok(kit);
}
