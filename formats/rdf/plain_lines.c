/* The fast way through N-Triples. It takes only lines that need no decoding and are surely right,
 * and so has no errors of its own, but for naming N-Quads: every other line is left to serd.
 *
 * Each function takes a place in the window and gives the place after what it read, or NULL. The
 * NUL after the window stops them all, and its padding lets them load a whole block. */
#include "formats/rdf/syntaxes.h"

typedef unsigned char block __attribute__((vector_size(16)));

/* The first byte that no IRI holds as it is: a space, a control character or one of <>"\^`{|}.
 */
static inline const char *end_of_iri(const char *at) {
    for (;; at += sizeof(block)) {
        block bytes;
        uint64_t halves[2];
        memcpy(&bytes, at, sizeof bytes);
        block stops = (block)((bytes <= ' ') | (bytes == '"') | ((bytes | 2) == '>') |
                              ((bytes | 2) == '^') | (bytes == '`') | ((block)(bytes - '{') < 3));
        memcpy(halves, &stops, sizeof halves);
        if (!(halves[0] | halves[1])) continue;
        uint64_t half = halves[0] ? halves[0] : halves[1];
        int bits = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_ctzll(half)
                                                             : __builtin_clzll(half);
        return at + (halves[0] ? 0 : sizeof half) + bits / 8;
    }
}

static inline const char *after_blanks(const char *at) {
    while (*at == ' ' || *at == '\t')
        at++;
    return at;
}

static inline const char *take_iri(const char *at, fbisim_text *iri) {
    if (*at != '<') return NULL;
    const char *end = end_of_iri(at + 1);
    *iri = kit_span(at + 1, end);
    if (*end != '>' || !(rdf_starts_with(*iri, KIT_TEXT("http:")) || rdf_scheme_length(*iri) > 0))
        return NULL;
    return after_blanks(end + 1);
}

static const char *after_word(const char *at) {
    while (rdf_is_letter(*at) || kit_is_digit(*at) || *at == '_')
        at++;
    return at;
}

static inline const char *take_node(const char *at, fbisim_text *term) {
    if (at[0] != '_' || at[1] != ':') return take_iri(at, term);
    const char *end = after_word(at + 2);
    *term = kit_span(at, end);
    return term->length > 2 && (*end == ' ' || *end == '\t') ? after_blanks(end) : NULL;
}

static const char *take_literal(const char *at, fbisim_text *text, fbisim_text *datatype) {
    const char *end = at + 1 + strcspn(at + 1, "\"\\\n");
    *text = kit_span(at + 1, end);
    if (*end++ != '"') return NULL;
    if (end[0] == '^' && end[1] == '^') return take_iri(end + 2, datatype);
    const char *language = end;
    for (char joint = '@'; *end == joint && rdf_is_letter(end[1]); joint = '-')
        for (end++; rdf_is_letter(*end);)
            end++;
    *datatype = kit_span(language, end);
    return after_blanks(end);
}

/* False, too, if the line is not plain. */
static inline bool read_line(rdf_graph *graph, kit_text *text, uint64_t line) {
    fbisim_text subject;
    fbisim_text predicate;
    fbisim_text object;
    fbisim_text datatype = KIT_TEXT("");
    const char *at = take_node(text->next, &subject);
    if (at) at = take_iri(at, &predicate);
    if (!at) return false;
    bool is_literal = *at == '"';
    at = is_literal ? take_literal(at, &object, &datatype) : take_node(at, &object);
    if (!at || *at != '.') return false;
    at = after_blanks(at + 1);
    if (*at != '\n') return false;
    text->next += at + 1 - text->next;
    return is_literal ? rdf_add_value(graph, subject, predicate, object, datatype, line)
                      : rdf_add_triple(graph, subject, predicate, object, line);
}

static bool is_quad(const char *at) {
    fbisim_text term;
    at = take_node(at, &term);
    if (at) at = take_iri(at, &term);
    if (at && *at == '"') {
        for (at++; *at && *at != '"' && *at != '\n'; at++)
            at += at[0] == '\\' && at[1];
        const char *end = at + strcspn(at, " \t\n,;");
        at = *at == '"' && at[1] != '"' && end[-1] != '^' && end[-1] != '.' ? after_blanks(end)
                                                                            : NULL;
    } else if (at) {
        at = take_node(at, &term);
    }
    if (at) at = take_node(at, &term);
    return at && *at == '.';
}

bool rdf_read_plain_lines(rdf_graph *graph, kit_text *text, uint64_t *line) {
    enum { USUAL_LINE_BYTES = 4096 };
    do {
        while (read_line(graph, text, *line))
            ++*line;
        /* The window may end within a plain line. */
    } while (text->end - text->next < USUAL_LINE_BYTES &&
             !memchr(text->next, '\n', (size_t)(text->end - text->next)) && kit_text_more(text));
    if (!is_quad(text->next)) return kit_ok(graph->kit);
    return kit_fail(graph->kit, *line,
                    "a fourth term names a graph in N-Quads, which is not read; save one graph as "
                    "N-Triples or Turtle");
}
