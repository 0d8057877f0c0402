/* Follows Turtle's tokens just far enough to know its brackets, labels and ends of statements. */
#include "formats/rdf/turtle_source.h"

#include "formats/rdf/syntaxes.h"

enum { FIRST_CHECKED_RUN = 16 << 10 };

bool turtle_check_memory(kit_context *kit, size_t bytes) {
    void *block = kit->host->resize(kit->call, NULL, bytes);
    kit_release(kit, block);
    return block || kit_fail_as(kit, FBISIM_NO_MEMORY, 0, "out of memory");
}

void turtle_source_resume(turtle_source *source) {
    *source = (turtle_source){.text = source->text, .line = source->line, .run_line = source->line};
}

/* Whether the byte can start a label. If not, serd must see that the label is missing. */
static bool starts_label(char c) {
    return rdf_is_letter(c) || kit_is_digit(c) || c == '_' || (unsigned char)c >= 0x80;
}

static bool two_more_follow(turtle_source *source, char quote) {
    fbisim_text ahead = kit_text_peek(source->text, 2);
    return ahead.length == 2 && ahead.bytes[0] == quote && ahead.bytes[1] == quote;
}

static bool follows(turtle_source *source, char c) {
    fbisim_text ahead = kit_text_peek(source->text, 1);
    return ahead.length > 0 && ahead.bytes[0] == c;
}

static void refuse_star(const turtle_source *source) {
    kit_fail(source->text->kit, source->line,
             "a triple in << >> or with an annotation is RDF-star, which is not read; repeat "
             "it as an rdf:Statement, from which {--weight=PROPERTY} can take a degree");
}

bool turtle_has_marked_prefix(fbisim_text text) {
    size_t length = 0;
    while (length < text.length && text.bytes[length] == TURTLE_LABEL_MARK)
        length++;
    fbisim_text rest = {text.bytes + length, text.length - length};
    if (!rdf_starts_with(rest, KIT_TEXT("true")) && !rdf_starts_with(rest, KIT_TEXT("false")))
        return false;
    while (length < text.length && (starts_label(text.bytes[length]) || text.bytes[length] == '-' ||
                                    text.bytes[length] == '.'))
        length++;
    return length < text.length && text.bytes[length] == ':' && text.bytes[length - 1] != '.';
}

static void follow_string(turtle_source *source, char c) {
    if (c == '\\') source->verbatim = 1;
    if (c != source->quote || (source->long_string && !two_more_follow(source, c))) return;
    source->verbatim = source->long_string ? 2 : 0;
    source->place = TURTLE_BETWEEN;
}

static turtle_place place_after_word_byte(turtle_place place, char c) {
    if (place == TURTLE_IN_NAME) return place;
    if (place == TURTLE_AFTER_UNDERSCORE) return c == ':' ? TURTLE_BEFORE_LABEL : TURTLE_IN_NAME;
    if (c == '_') return TURTLE_AFTER_UNDERSCORE;
    if (c == '.') return TURTLE_BETWEEN;
    if (c == '@' || c == '+' || c == '-' || kit_is_digit(c)) return TURTLE_IN_NUMBER;
    return place == TURTLE_IN_NUMBER && c != ':' ? place : TURTLE_IN_NAME;
}

static void follow_token(turtle_source *source, char c) {
    turtle_place before = source->place;
    source->place = TURTLE_BETWEEN;
    if (kit_is_space(c)) return;
    if (c != '#') source->after_dot = c == '.';
    switch (c) {
    case '#':
        source->place = TURTLE_IN_COMMENT;
        break;
    case '<':
        source->place = TURTLE_IN_IRI;
        if (follows(source, '<')) refuse_star(source);
        break;
    case '"':
    case '\'':
        source->place = TURTLE_IN_STRING;
        source->quote = c;
        source->long_string = two_more_follow(source, c);
        source->verbatim = source->long_string ? 2 : 0;
        break;
    case '[':
    case '(':
        if (++source->depth > RDF_MAX_TURTLE_DEPTH)
            kit_fail_as(source->text->kit, FBISIM_TOO_LARGE, source->line,
                        "brackets are nested more than %d deep, which is the limit",
                        RDF_MAX_TURTLE_DEPTH);
        break;
    case ']':
    case ')':
        source->depth -= source->depth > 0;
        break;
    case '{':
        if (follows(source, '|')) refuse_star(source);
        kit_fail(source->text->kit, source->line,
                 "a graph in braces is TriG or Notation3, which is not read; save it as Turtle");
        break;
    case ',':
    case ';':
    case '^':
        break;
    default:
        source->verbatim = c == '\\';
        source->place = place_after_word_byte(before, c);
    }
}

static void follow(turtle_source *source, char c) {
    if (source->verbatim > 0)
        source->verbatim--;
    else if (source->place == TURTLE_IN_STRING)
        follow_string(source, c);
    else if (source->place != TURTLE_IN_IRI && source->place != TURTLE_IN_COMMENT)
        follow_token(source, c);
    else if (c == (source->place == TURTLE_IN_IRI ? '>' : '\n'))
        source->place = TURTLE_BETWEEN;
}

/* serd holds a token in a block that grows by half. Until the run has doubled again, the old block
 * and the new one together take at most five times what the run is now. */
static bool check_run(const turtle_source *source) {
    kit_context *kit = source->text->kit;
    if (source->run_bytes >= KIT_MAX_LINE_BYTES)
        return kit_refuse_long_run(kit, source->run_line, "text with no triple");
    return turtle_check_memory(kit, 5 * source->run_bytes);
}

size_t turtle_source_read(void *byte, size_t size, size_t count, void *context) {
    turtle_source *source = context;
    kit_text *text = source->text;
    (void)size, (void)count;
    if (source->paused || !kit_ok(text->kit) || (text->next == text->end && !kit_text_more(text)))
        return 0;
    char c = *text->next;
    if (source->after_line_end) {
        source->line++;
        source->after_line_end = false;
        source->paused = source->after_dot && source->depth == 0 &&
                         source->place == TURTLE_BETWEEN && (c == '<' || c == '_');
        if (source->paused) return 0;
    }
    if (source->place == TURTLE_BEFORE_LABEL) {
        source->place = TURTLE_IN_NAME;
        *(char *)byte = TURTLE_LABEL_MARK;
        return starts_label(c) || kit_fail(text->kit, source->line, "a label must follow \"_:\"");
    }
    if (source->place == TURTLE_BETWEEN && !source->verbatim &&
        (c == 't' || c == 'f' || c == TURTLE_LABEL_MARK) &&
        turtle_has_marked_prefix(kit_text_peek(text, RDF_MAX_NAMESPACE_BYTES))) {
        source->place = TURTLE_IN_NAME;
        *(char *)byte = TURTLE_LABEL_MARK;
        return 1;
    }
    text->next++;
    source->after_line_end = c == '\n';
    follow(source, c);
    *(char *)byte = c;
    size_t run = ++source->run_bytes;
    if (run >= FIRST_CHECKED_RUN && (run & (run - 1)) == 0) check_run(source);
    return kit_ok(text->kit);
}
