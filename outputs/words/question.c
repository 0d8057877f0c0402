/* Names the question, for people and for programs. */
#include "outputs/words/question.h"

#include "outputs/text/layout.h"

enum { MOST_LABELS_NAMED = 5 };

const char *const logic_names[LOGIC_COUNT] = {[FBISIM_GODEL] = "godel",
                                              [FBISIM_LUKASIEWICZ] = "lukasiewicz",
                                              [FBISIM_PRODUCT] = "product",
                                              [FBISIM_ZADEH] = "zadeh"};

static const struct {
    uint32_t flag;
    const char *name;
} flag_names[] = {{FBISIM_CRISP, "crisp"},
                  {FBISIM_COUNTING, "counting"},
                  {FBISIM_SIMULATION, "simulation"},
                  {FBISIM_SHARES, "shares"}};

enum { FLAG_COUNT = sizeof flag_names / sizeof *flag_names };

bool is_crisp(const fbisim_question *asked) {
    return (asked->flags & FBISIM_CRISP) || asked->logic == FBISIM_ZADEH;
}

bool keeps_degrees(const fbisim_question *asked) {
    return asked->logic == FBISIM_GODEL && asked->discount == 1 &&
           !(asked->flags & (FBISIM_CRISP | FBISIM_SHARES));
}

fbisim_status ask_question(fbisim_options *options, const fbisim_question *asked,
                           fbisim_error *error) {
    fbisim_options_set_depth(options, asked->depth);
    fbisim_options_set_logic(options, asked->logic);
    fbisim_options_set_discount(options, asked->discount);
    fbisim_options_set_question(options, asked->flags);
    fbisim_status status = FBISIM_OK;
    for (const char *const *label = asked->only; *label && status == FBISIM_OK; label++)
        status = fbisim_options_add_only(options, *label, error);
    for (const char *const *label = asked->without; *label && status == FBISIM_OK; label++)
        status = fbisim_options_add_without(options, *label, error);
    return status;
}

static void name_labels(phrase *words, const char *opening, const char *const *labels) {
    size_t count = 0;
    for (; labels[count]; count++) {
        if (count >= MOST_LABELS_NAMED) continue;
        phrase_add(words, "%s", count == 0 ? opening : labels[count + 1] ? ", " : " and ");
        phrase_add_name(words, labels[count]);
    }
    if (count > MOST_LABELS_NAMED) phrase_add(words, " and %zu more", count - MOST_LABELS_NAMED);
}

/* The adapter's option that asks for a mixed kind of bisimulation, or NULL. */
static const char *mixed_direction(const result *shown) {
    const uint32_t features = shown->graphs[0]->features;
    if (!(features & FBISIM_MIXED)) return NULL;
    return features & FBISIM_BACKWARD ? "backward-forward" : "forward-backward";
}

/* The feature Q means --counting. */
static uint32_t flags_in_force(const result *shown) {
    const bool counts = (shown->graphs[0]->features & FBISIM_QUALIFIED_NUMBERS) != 0;
    return shown->question.flags | (counts ? FBISIM_COUNTING : 0);
}

void name_question(const result *shown, phrase *words) {
    static const char *const logics[LOGIC_COUNT] = {[FBISIM_GODEL] = "Gödel",
                                                    [FBISIM_LUKASIEWICZ] = "Łukasiewicz",
                                                    [FBISIM_PRODUCT] = "product"};
    const fbisim_question *asked = &shown->question;
    if (shown->graphs[0]->features & FBISIM_EQUIVALENCE) {
        phrase_add(words, "a given fuzzy equivalence");
        return;
    }
    phrase_add(words, "%s ", is_crisp(asked) ? "crisp" : logics[asked->logic]);
    if (mixed_direction(shown)) phrase_add(words, "%s ", mixed_direction(shown));
    phrase_add(words, "%s", is_simulation(shown) ? "simulation" : "bisimulation");
    const char *joint = "with";
    if (flags_in_force(shown) & FBISIM_COUNTING) {
        phrase_add(words, " with counting");
        joint = "and";
    }
    if (asked->flags & FBISIM_SHARES) {
        phrase_add(words, " %s shares", joint);
        joint = "and";
    }
    if (asked->discount < 1) {
        char number[FBISIM_NUMBER_BYTES];
        fbisim_print_number(asked->discount, number);
        phrase_add(words, " %s discount %s", joint, number);
    }
    if (asked->depth != FBISIM_NONE) phrase_add(words, ", to depth %u", asked->depth);
    name_labels(words, ", only ", asked->only);
    name_labels(words, ", without ", asked->without);
}

void explain_tree(const result *shown, phrase *words) {
    const char *vertices = shown->adapter->vertices_word;
    if (is_one_way(shown)) {
        phrase_part(words, " ");
        phrase_add(words, "Two %s count as alike as far as each can do what the other does.",
                   vertices);
    }
    if (!is_linkage(shown)) return;
    phrase_part(words, " ");
    phrase_add(words,
               "This is a complete-linkage tree: any two %s in a block are alike to at least its "
               "degree, and may be more alike.",
               vertices);
}

void name_flags(const result *shown, const fbisim_question *asked, const fbisim_question *other,
                phrase *words) {
    const bool keywords = shown->as_keywords;
    const char *gap = keywords ? ", " : " ";
    if (asked->logic != other->logic && asked->logic != FBISIM_GODEL) {
        phrase_part(words, gap);
        phrase_add(words, keywords ? "logic=\"%s\"" : "--logic %s", logic_names[asked->logic]);
    }
    for (size_t i = 0; i < FLAG_COUNT; i++) {
        if (!(asked->flags & ~other->flags & flag_names[i].flag)) continue;
        phrase_part(words, gap);
        phrase_add(words, keywords ? "%s=True" : "--%s", flag_names[i].name);
    }
    if (asked->discount != other->discount && asked->discount < 1) {
        char number[FBISIM_NUMBER_BYTES];
        fbisim_print_number(asked->discount, number);
        phrase_part(words, gap);
        phrase_add(words, keywords ? "discount=%s" : "--discount %s", number);
    }
    if (asked->depth != other->depth && asked->depth != FBISIM_NONE) {
        phrase_part(words, gap);
        phrase_add(words, keywords ? "depth=%u" : "--depth %u", asked->depth);
    }
}

void put_question(const result *shown, output *out) {
    const fbisim_question *asked = &shown->question;
    if (keeps_degrees(asked) && !flags_in_force(shown) && !*asked->only && !*asked->without &&
        !mixed_direction(shown)) {
        return;
    }
    phrase words = {0};
    phrase_add(&words, "Question: ");
    name_question(shown, &words);
    phrase_add(&words, ".");
    put_wrapped(out, words.text, 0, 0);
}

static void put_key(output *out, const char *key, bool *is_first) {
    put_format(out, "%s\"%s\": ", *is_first ? "" : ", ", key);
    *is_first = false;
}

static void put_json_labels(output *out, const char *key, const char *const *labels,
                            bool *is_first) {
    if (!*labels) return;
    put_key(out, key, is_first);
    for (size_t i = 0; labels[i]; i++) {
        put_text(out, i ? ", " : "[");
        put_json_string(out, labels[i]);
    }
    put_char(out, ']');
}

void put_json_opening(const result *shown, output *out) {
    const fbisim_question *asked = &shown->question;
    bool is_first = true;
    put_text(out, "{\"question\": {");
    if (asked->logic != FBISIM_GODEL || shown->names_logic) {
        put_key(out, "logic", &is_first);
        put_json_string(out, logic_names[asked->logic]);
    }
    for (size_t i = 0; i < FLAG_COUNT; i++) {
        if (!(flags_in_force(shown) & flag_names[i].flag)) continue;
        put_key(out, flag_names[i].name, &is_first);
        put_text(out, "true");
    }
    if (asked->discount < 1 || shown->names_discount) {
        put_key(out, "discount", &is_first);
        put_degree(out, asked->discount);
    }
    if (asked->depth != FBISIM_NONE) {
        put_key(out, "depth", &is_first);
        put_count(out, asked->depth);
    }
    if (mixed_direction(shown)) {
        put_key(out, "direction", &is_first);
        put_json_string(out, mixed_direction(shown));
    }
    put_json_labels(out, "only", asked->only, &is_first);
    put_json_labels(out, "without", asked->without, &is_first);
    put_text(out, "}, ");
}

void put_json_tree_opening(const result *shown, output *out) {
    put_json_opening(shown, out);
    put_text(out, is_linkage(shown) ? "\"exact\": false, " : "\"exact\": true, ");
}

void end_tree_header(const result *shown, output *out, char separator) {
    if (is_linkage(shown)) put_format(out, "%ctree", separator);
    put_char(out, '\n');
}

void end_tree_row(const result *shown, output *out, char separator) {
    if (is_linkage(shown)) {
        put_char(out, separator);
        put_text(out, "complete linkage");
    }
    put_char(out, '\n');
}
