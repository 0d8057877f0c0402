/* Parses the header and the transition lines of an Aldebaran file. */
#include "formats/aut/lines.h"

#include "formats/aut/aut.h"
#include "formats/base/number.h"
#include "formats/base/sink.h"

#include <inttypes.h>

typedef struct fields {
    fbisim_text source, label, target;
    fbisim_text degree; /* NULL bytes if there is none */
} fields;

static fbisim_text after(fbisim_text text, size_t length) {
    return (fbisim_text){text.bytes + length, text.length - length};
}

kit_likeness kit_aut_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    head = kit_trim(head);
    if (!kit_starts_with_word(head, "des")) return KIT_UNLIKE;
    head = kit_trim(after(head, 3));
    if (!kit_starts_with_word(head, "(")) return KIT_UNLIKE;
    head = kit_trim(after(head, 1));
    return head.length > 0 && kit_is_digit(head.bytes[0]) ? KIT_SURE : KIT_UNLIKE;
}

static bool strip_parentheses(fbisim_text *text) {
    if (text->length < 2 || text->bytes[0] != '(' || text->bytes[text->length - 1] != ')')
        return false;
    *text = (fbisim_text){text->bytes + 1, text->length - 2};
    return true;
}

/* Moves what stands before `comma` to `field`, and leaves in `rest` what follows it. */
static bool cut_at(fbisim_text *rest, const char *comma, fbisim_text *field) {
    if (!comma) return false;
    *field = kit_trim(kit_span(rest->bytes, comma));
    *rest = kit_trim(kit_span(comma + 1, rest->bytes + rest->length));
    return true;
}

static bool cut_field(fbisim_text *rest, fbisim_text *field) {
    return cut_at(rest, memchr(rest->bytes, ',', rest->length), field);
}

/* A bare label may hold commas within parentheses, as in send(1,2). */
static const char *comma_after_bare(fbisim_text text) {
    size_t depth = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (text.bytes[i] == ',' && depth == 0) return text.bytes + i;
        depth += text.bytes[i] == '(';
        depth -= text.bytes[i] == ')' && depth > 0;
    }
    return NULL;
}

/* The format has no escapes, so a quoted label runs to the last quote of its line. */
static bool cut_label(fbisim_text *rest, fbisim_text *label) {
    if (!kit_starts_with_word(*rest, "\""))
        return cut_at(rest, comma_after_bare(*rest), label) && label->length > 0;
    const char *quote = memrchr(rest->bytes, '"', rest->length);
    fbisim_text between;
    if (quote == rest->bytes) return false;
    *label = kit_span(rest->bytes + 1, quote);
    *rest = kit_span(quote + 1, rest->bytes + rest->length);
    return cut_field(rest, &between) && between.length == 0;
}

static bool split_transition(fbisim_text text, fields *parts) {
    *parts = (fields){0};
    if (!strip_parentheses(&text) || !cut_field(&text, &parts->source) ||
        !cut_label(&text, &parts->label))
        return false;
    if (cut_field(&text, &parts->target))
        parts->degree = text;
    else
        parts->target = text;
    return true;
}

bool kit_aut_is_whole(fbisim_text text) {
    fields parts;
    return split_transition(text, &parts);
}

static bool read_unsigned(kit_context *kit, fbisim_text text, const char *what, uint64_t line,
                          uint64_t *value) {
    if (kit_unsigned(text, value)) return true;
    if (memchr(text.bytes, '/', text.length) && memchr(text.bytes, ' ', text.length))
        return kit_fail_as(kit, FBISIM_UNSUPPORTED, line,
                           "\"%s\" is a distribution over states: mCRL2's probabilistic form is "
                           "not read, since probabilities add up and degrees do not",
                           kit_show(text).text);
    return kit_fail(kit, line, "%s must be a whole number, not \"%s\"", what, kit_show(text).text);
}

static bool check_state(kit_context *kit, const kit_aut_header *header, fbisim_text text,
                        uint64_t state, uint64_t line) {
    if (state < header->states) return true;
    return kit_fail(
        kit, line, "there is no state %s: the header declares %" PRIu64 " state%s, numbered from 0",
        kit_show(text).text, header->states, kit_plural(header->states));
}

bool kit_aut_read_header(kit_context *kit, fbisim_text text, uint64_t line,
                         kit_aut_header *header) {
    fbisim_text rest = kit_starts_with_word(text, "des") ? kit_trim(after(text, 3)) : KIT_TEXT("");
    fbisim_text initial;
    fbisim_text transitions;
    header->line = line;
    if (!strip_parentheses(&rest) || !cut_field(&rest, &initial) || !cut_field(&rest, &transitions))
        return kit_fail(kit, line, "expected des (initial, transitions, states), but found: %s",
                        kit_show(text).text);
    if (!read_unsigned(kit, initial, "the initial state", line, &header->initial) ||
        !read_unsigned(kit, transitions, "the count of transitions", line, &header->transitions) ||
        !read_unsigned(kit, rest, "the count of states", line, &header->states))
        return false;
    if (header->transitions > FBISIM_MAX_EDGES)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, line, "%s transitions are past the limit of %u",
                           kit_show(transitions).text, FBISIM_MAX_EDGES);
    if (header->states == 0) return kit_fail(kit, line, "the header declares no states");
    return kit_number_vertices(kit, header->states, line) &&
           check_state(kit, header, initial, header->initial, line);
}

static bool read_state(kit_context *kit, const kit_aut_header *header, fbisim_text text,
                       uint64_t line, uint32_t *state) {
    uint64_t value = 0;
    if (!read_unsigned(kit, text, "a state", line, &value) ||
        !check_state(kit, header, text, value, line))
        return false;
    *state = (uint32_t)value;
    return true;
}

bool kit_aut_read_transition(kit_context *kit, const kit_aut_header *header, fbisim_text text,
                             uint64_t line) {
    fields parts;
    fbisim_edge edge = {.degree = 1};
    if (!split_transition(text, &parts))
        return kit_fail(kit, line,
                        "expected (from, \"label\", to) or (from, \"label\", to, degree), "
                        "but found: %s",
                        kit_show(text).text);
    if (!read_state(kit, header, parts.source, line, &edge.source) ||
        !read_state(kit, header, parts.target, line, &edge.target))
        return false;
    if (parts.degree.bytes && !kit_number(kit, parts.degree, &edge.degree))
        return kit_fail(kit, line, "the degree must be a finite number, such as 0.5, not \"%s\"",
                        kit_show(parts.degree).text);
    edge.label = kit_name(kit, FBISIM_EDGE_LABELS, parts.label, line);
    return kit_add_numbered_edge(kit, edge, false, line);
}
