/* Copies the statements of fuzzyDL as templates, reads its assertions, and writes what is left. */
#include "formats/fuzzydl/keep/keep.h"

#include "formats/base/number.h"
#include "formats/base/sink.h"
#include "formats/fuzzydl/keep/keeper.h"

/* Appends the tokens from `start` up to `end` as they were written, but for a mark in the place of
 * those at `subject` and `object`. No statement has an individual at 0. */
static void append_tokens(fuzzydl_keeper *keeper, size_t start, size_t end, size_t subject,
                          size_t object) {
    kit_context *kit = keeper->kit;
    for (size_t i = start; i < end; i++) {
        uint8_t spelling = keeper->statement.spellings.items[i];
        bool is_marked = i > 0 && (i == subject || i == object);
        fbisim_text quote = kit_string((spelling & FUZZYDL_QUOTED) && !is_marked ? "\"" : "");
        if ((spelling & FUZZYDL_SPACED) && i > start) kit_append(kit, &keeper->text, KIT_TEXT(" "));
        kit_append(kit, &keeper->text, quote);
        kit_append(kit, &keeper->text,
                   !is_marked ? fuzzydl_word(keeper, i)
                              : kit_string(i == subject ? TEMPLATE_SUBJECT : TEMPLATE_OBJECT));
        kit_append(kit, &keeper->text, quote);
    }
}

static void add_statement(fuzzydl_keeper *keeper, knowledge_kind kind, rdf_triple terms,
                          double degree, size_t subject, size_t object) {
    keeper->text.count = 0;
    kit_append(keeper->kit, &keeper->text, KIT_TEXT("("));
    append_tokens(keeper, 0, keeper->statement.shape.count, subject, object);
    if (kit_append(keeper->kit, &keeper->text, KIT_TEXT(")\n")))
        templates_add(&keeper->templates, keeper->base, kit_bytes_text(&keeper->text), kind, terms,
                      degree);
}

/* With a variable for its degree, an edge may be bounded from above too, so its role counts. */
static void read_related(fuzzydl_keeper *keeper) {
    double degree = 1;
    if (!fuzzydl_has_shape(&keeper->statement, 0, "wwww") ||
        kit_number(keeper->kit, fuzzydl_word(keeper, 3), &degree)) {
        kit_fail(keeper->kit, keeper->statement.line,
                 "expected (related INDIVIDUAL INDIVIDUAL ROLE), and perhaps a degree");
        return;
    }
    rdf_triple edge = {.subject = fuzzydl_term(keeper, 1)};
    edge.object = fuzzydl_term(keeper, 2);
    edge.predicate = fuzzydl_term(keeper, 3);
    if (!fuzzydl_read_degree(keeper, 4, &degree)) {
        axiom_has_property(keeper->base, PART_TESTED, ON_RIGHT, edge.predicate, false);
        degree = 0; /* which pins both ends */
    }
    add_statement(keeper, KNOWLEDGE_EDGE, edge, degree, 1, 2);
}

/* The tokens are: instance INDIVIDUAL ( = FEATURE NUMBER ), and perhaps a number as the degree. */
static bool read_value(fuzzydl_keeper *keeper, rdf_triple fact) {
    enum { OPERATOR = 3, FEATURE, NUMBER, DEGREE = 7 };
    double value = 0;
    double degree = 1;
    if (!fuzzydl_has_shape(&keeper->statement, 2, "(www)") ||
        !kit_is(fuzzydl_word(keeper, OPERATOR), "=") ||
        !kit_number(keeper->kit, fuzzydl_word(keeper, NUMBER), &value) ||
        !fuzzydl_read_degree(keeper, DEGREE, &degree))
        return false;
    char digits[FBISIM_NUMBER_BYTES];
    size_t length = keeper->kit->host->print_number(value, digits);
    fact.predicate = fuzzydl_term(keeper, FEATURE);
    fact.object = knowledge_term_of(keeper->base, (fbisim_text){digits, length});
    knowledge_mark(keeper->base, fact.predicate,
                   KNOWN_DATA | KNOWN_FEW_TARGETS | KNOWN_PRESENCE_READ);
    add_statement(keeper, KNOWLEDGE_VALUE, fact, degree, 1, 0);
    return true;
}

/* A concept is known by its text, and by that of its degree too if that has variables. */
static void read_instance(fuzzydl_keeper *keeper) {
    size_t count = keeper->statement.shape.count;
    double degree = 1;
    if (!fuzzydl_is_word(keeper, 1) || count < 3 ||
        kit_number(keeper->kit, fuzzydl_word(keeper, 2), &degree)) {
        kit_fail(keeper->kit, keeper->statement.line,
                 "expected (instance INDIVIDUAL CONCEPT), and perhaps a degree");
        return;
    }
    rdf_triple fact = {.subject = fuzzydl_term(keeper, 1)};
    keeper->base->place.topic = fact.subject;
    if (read_value(keeper, fact)) return;
    size_t end = fuzzydl_read_concept(keeper, 2, ON_RIGHT);
    if (!fuzzydl_read_degree(keeper, end, &degree)) end = count;
    keeper->text.count = 0;
    append_tokens(keeper, 2, end, 0, 0);
    fact.object = knowledge_term_of(keeper->base, kit_bytes_text(&keeper->text));
    bool says_nothing = end == 3 && kit_is_word(fuzzydl_word(keeper, 2), "*top*");
    add_statement(keeper, says_nothing ? KNOWLEDGE_DECLARATION : KNOWLEDGE_MEMBERSHIP, fact, degree,
                  1, 0);
}

static void read_statement(fuzzydl_keeper *keeper) {
    const fuzzydl_statement *statement = &keeper->statement;
    axiom_begin(keeper->base, statement->line);
    if (!fuzzydl_is_word(keeper, 0)) {
        kit_fail(keeper->kit, statement->line, "a statement starts with a word, such as instance");
    } else if (strpbrk(kit_bytes_text(&statement->bytes).bytes, TEMPLATE_SUBJECT TEMPLATE_OBJECT)) {
        kit_fail(keeper->kit, statement->line,
                 "a word of this statement holds a control character");
    } else if (kit_is_word(fuzzydl_word(keeper, 0), "instance")) {
        read_instance(keeper);
    } else if (kit_is_word(fuzzydl_word(keeper, 0), "related")) {
        read_related(keeper);
    } else {
        size_t asked = fuzzydl_read_axiom(keeper);
        rdf_triple terms = {.subject = asked ? fuzzydl_term(keeper, asked) : 0};
        add_statement(keeper, asked ? KNOWLEDGE_QUERY : KNOWLEDGE_AXIOM, terms, 1, asked, 0);
    }
}

static bool read_file(void *reader, knowledge_base *base, kit_text *text) {
    fuzzydl_keeper *keeper = reader;
    keeper->base = base;
    keeper->kit = keeper->statement.kit = base->kit;
    keeper->statement.rest.length = 0;
    base->has_unique_names = true;
    knowledge_term_of(base, KIT_TEXT("\n")); /* term 0, which no word can be */
    while (kit_ok(base->kit) && fuzzydl_next_statement(&keeper->statement, text))
        read_statement(keeper);
    base->has_strong_logic = keeper->declares_strong_logic || !keeper->declares_weak_logic;
    return kit_ok(base->kit);
}

static bool name_individuals(knowledge_base *base) {
    for (uint32_t term = 0; term < base->terms.count && kit_ok(base->kit); term++)
        if (knowledge_has(base, term, KNOWN_INDIVIDUAL))
            kit_add_vertex(base->kit, knowledge_text(base, term), 0);
    return kit_flush(base->kit);
}

/* The range is a type and two bounds, each on a line. */
static bool is_harmless(kit_context *kit, fbisim_text value, const fbisim_text *range) {
    fbisim_text rest = range ? *range : KIT_TEXT("");
    fbisim_text type;
    fbisim_text bound;
    double number = 0;
    double least = 0;
    double most = 0;
    if (!kit_take_line(&rest, &type) || !kit_take_line(&rest, &bound) ||
        !kit_number(kit, bound, &least) || !kit_take_line(&rest, &bound) ||
        !kit_number(kit, bound, &most) || !kit_number(kit, value, &number))
        return false;
    return number >= least && number <= most &&
           (kit_is_word(type, "*real*") || strspn(value.bytes, "-0123456789") == value.length);
}

static fbisim_text whole_name(fbisim_text term) {
    return term;
}

static void put_name(void *context, kit_output *output, fbisim_text name) {
    (void)context;
    const char *quote =
        !*name.bytes || *name.bytes == '#' || strpbrk(name.bytes, " \t(),%") ? "\"" : "";
    kit_put(output, quote);
    kit_put_text(output, name);
    kit_put(output, quote);
}

static const char *written_as(const char *format) {
    return format;
}

static void write_result(void *reader, kit_output *output) {
    fuzzydl_keeper *keeper = reader;
    if (keeper->listing_line)
        kit_note(keeper->kit, keeper->listing_line,
                 "a query such as all-instances? now lists only the individuals that stand in; "
                 "{--map=FILE} tells for whom");
    knowledge_put_promise(output, "% ");
    templates_write(&keeper->templates, keeper->base, output, put_name, NULL);
}

static void release(void *reader, kit_context *kit) {
    fuzzydl_keeper *keeper = reader;
    keeper->statement.kit = kit;
    fuzzydl_statement_free(&keeper->statement);
    templates_free(kit, &keeper->templates);
    kit_release(kit, keeper->open.items);
    kit_release(kit, keeper->text.items);
}

const knowledge_syntax fuzzydl_keeping_axioms = {
    .language = {name_individuals, is_harmless, whole_name},
    .formats = "fuzzydl",
    .written_as = written_as,
    .reader_bytes = sizeof(fuzzydl_keeper),
    .read = read_file,
    .write = write_result,
    .release = release,
};
