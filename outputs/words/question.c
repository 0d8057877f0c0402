/* Names the question, for people and for programs. */
#include "outputs/words/question.h"

#include "outputs/text/layout.h"

#include <string.h>

enum { MOST_LABELS_NAMED = 5 };

#define EACH_TRAIT(trait) for (uint32_t index_ = 0; ((trait) = fbisim_trait_at(index_)); index_++)

bool is_crisp(const fbisim_question *asked) {
    return (asked->flags & FBISIM_CRISP) || asked->logic == FBISIM_ZADEH;
}

bool keeps_degrees(const fbisim_question *asked) {
    return asked->logic == FBISIM_GODEL && asked->discount == 1 &&
           !(asked->flags & (FBISIM_CRISP | FBISIM_SHARES | FBISIM_MATCHING));
}

fbisim_status ask_question(fbisim_options *options, const fbisim_question *asked,
                           fbisim_error *error) {
    fbisim_status status = FBISIM_OK;
    const fbisim_trait *trait = NULL;
    char buffer[FBISIM_NUMBER_BYTES];
    EACH_TRAIT(trait) {
        for (uint32_t repeat = 0; status == FBISIM_OK; repeat++) {
            const char *value = fbisim_question_value(asked, trait->name, repeat, buffer);
            if (!value) break;
            status = fbisim_options_ask(options, trait->name, value, error);
        }
    }
    return status;
}

static uint32_t count_values(const fbisim_question *asked, const fbisim_trait *trait) {
    char buffer[FBISIM_NUMBER_BYTES];
    uint32_t count = 0;
    while (fbisim_question_value(asked, trait->name, count, buffer))
        count++;
    return count;
}

static void name_values(const fbisim_question *asked, const fbisim_trait *trait, phrase *words) {
    char buffer[FBISIM_NUMBER_BYTES];
    const uint32_t count = trait->value ? count_values(asked, trait) : 0;
    for (uint32_t i = 0; i < count && i < MOST_LABELS_NAMED; i++) {
        phrase_add(words, "%s", i == 0 ? " " : i + 1 < count ? ", " : " and ");
        phrase_add_name(words, fbisim_question_value(asked, trait->name, i, buffer));
    }
    if (count > MOST_LABELS_NAMED) phrase_add(words, " and %u more", count - MOST_LABELS_NAMED);
}

/* The value of the adapter's option --direction, or NULL if that is forward. */
static const char *direction(const result *shown) {
    const uint32_t features = shown->words ? 0 : shown->graphs[0]->features;
    if (features & FBISIM_ALTERNATE) return "alternate";
    if (features & FBISIM_MIXED)
        return features & FBISIM_BACKWARD ? "backward-forward" : "forward-backward";
    return features & FBISIM_SWAPPED ? "backward" : NULL;
}

/* The feature Q means --counting. */
static fbisim_question question_in_force(const result *shown) {
    fbisim_question asked = shown->question;
    if (shown->graphs[0]->features & FBISIM_QUALIFIED_NUMBERS) asked.flags |= FBISIM_COUNTING;
    return asked;
}

/* It shows the traits that have no words of their own. */
static void name_kind(const result *shown, phrase *words) {
    static const char *const logics[] = {[FBISIM_GODEL] = "Gödel",
                                         [FBISIM_LUKASIEWICZ] = "Łukasiewicz",
                                         [FBISIM_PRODUCT] = "product"};
    const fbisim_question *asked = &shown->question;
    if (shown->words) {
        phrase_add(words, "%s of words in %s logic%s",
                   *shown->words == 'e' ? "equality" : "inclusion",
                   logics[asked->logic == FBISIM_ZADEH ? FBISIM_GODEL : asked->logic],
                   is_crisp(asked) ? ", crisp" : "");
        return;
    }
    const bool matches = (asked->flags & FBISIM_MATCHING) != 0;
    if (!matches) phrase_add(words, "%s ", is_crisp(asked) ? "crisp" : logics[asked->logic]);
    if (direction(shown)) phrase_add(words, "%s ", direction(shown));
    if (*asked->silent || *asked->visible)
        phrase_add(words, "%s ", is_simulation(shown) ? "weak" : "branching");
    phrase_add(words, "%s",
               matches                ? "similarity by matching"
               : is_simulation(shown) ? "simulation"
                                      : "bisimulation");
}

void name_question(const result *shown, phrase *words) {
    if (shown->graphs[0]->features & FBISIM_EQUIVALENCE) {
        phrase_add(words, "a given fuzzy equivalence");
        return;
    }
    name_kind(shown, words);
    const fbisim_question asked = question_in_force(shown);
    const fbisim_trait *trait = NULL;
    const char *joint = " with";
    /* First "with shares and discount 0.5", and then the clauses: ", to depth 2, only a and b". */
    for (int clauses = 0; clauses < 2; clauses++) {
        EACH_TRAIT(trait) {
            const bool is_clause =
                trait->kind == FBISIM_TRAIT_COUNT || trait->kind == FBISIM_TRAIT_LABELS;
            if (is_clause != clauses || !trait->words || !count_values(&asked, trait)) continue;
            phrase_add(words, "%s %s", is_clause ? "," : joint, trait->words);
            name_values(&asked, trait, words);
            joint = " and";
        }
    }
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

void name_for_shell(const char *word, phrase *words) {
    static const char plain[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-+.,/";
    const char *quote = !*word || word[strspn(word, plain)] ? "'" : "";
    phrase_add(words, "%s", quote);
    for (; *word; word++)
        phrase_add(words, *word == '\'' ? "%c\\''" : "%c", *word);
    phrase_add(words, "%s", quote);
}

static void name_for_python(const char *text, phrase *words) {
    phrase_add(words, "\"");
    for (; *text; text++)
        phrase_add(words, *text == '"' || *text == '\\' ? "\\%c" : "%c", *text);
    phrase_add(words, "\"");
}

void name_option(const result *shown, const char *name, const char *value, phrase *words) {
    phrase_part(words, shown->as_keywords ? ", " : " ");
    if (shown->as_keywords) {
        for (; *name; name++)
            phrase_add(words, "%c", *name == '-' ? '_' : *name);
        phrase_add(words, value ? "=" : "=True");
        if (value) name_for_python(value, words);
        return;
    }
    phrase_add(words, "--%s%s", name, !value ? "" : *value == '-' ? "=" : " ");
    if (value) name_for_shell(value, words);
}

static bool is_number(const fbisim_trait *trait) {
    return trait->kind == FBISIM_TRAIT_COUNT || trait->kind == FBISIM_TRAIT_FACTOR;
}

static bool has_same_values(const fbisim_question *asked, const fbisim_question *other,
                            const fbisim_trait *trait) {
    char buffers[2][FBISIM_NUMBER_BYTES];
    for (uint32_t repeat = 0;; repeat++) {
        const char *own = fbisim_question_value(asked, trait->name, repeat, buffers[0]);
        const char *others = fbisim_question_value(other, trait->name, repeat, buffers[1]);
        if (!own || !others || strcmp(own, others) != 0) return !own && !others;
    }
}

/* Python takes several labels as one list, where a shell repeats the flag. */
static void name_keyword(const fbisim_question *asked, const fbisim_trait *trait, phrase *words) {
    char buffer[FBISIM_NUMBER_BYTES];
    const uint32_t count = count_values(asked, trait);
    phrase_part(words, ", ");
    phrase_add(words, "%s=%s", trait->name, count > 1 ? "[" : "");
    for (uint32_t i = 0; i < count; i++) {
        const char *value = fbisim_question_value(asked, trait->name, i, buffer);
        if (i > 0) phrase_add(words, ", ");
        if (!trait->value || is_number(trait)) {
            phrase_add(words, "%s", trait->value ? value : "True");
        } else {
            name_for_python(value, words);
        }
    }
    if (count > 1) phrase_add(words, "]");
}

void name_flags(const result *shown, const fbisim_question *asked, const fbisim_question *other,
                phrase *words) {
    const fbisim_trait *trait = NULL;
    char buffer[FBISIM_NUMBER_BYTES];
    EACH_TRAIT(trait) {
        const uint32_t count = count_values(asked, trait);
        if (!count || has_same_values(asked, other, trait)) continue;
        if (shown->as_keywords) name_keyword(asked, trait, words);
        for (uint32_t i = 0; i < count && !shown->as_keywords; i++) {
            const char *value = fbisim_question_value(asked, trait->name, i, buffer);
            name_option(shown, trait->name, trait->value ? value : NULL, words);
        }
    }
}

void put_question(const result *shown, output *out) {
    fbisim_question asked = question_in_force(shown);
    asked.depth = FBISIM_NONE;
    phrase flags = {0};
    name_flags(shown, &asked, fbisim_options_question(NULL), &flags);
    if (!flags.length && !direction(shown)) return;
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

static bool was_named(const result *shown, const fbisim_trait *trait) {
    for (size_t i = 0; i < shown->named_trait_count; i++) {
        if (strcmp(shown->named_traits[i].name, trait->name) == 0) return true;
    }
    return false;
}

static void put_json_value(output *out, const fbisim_trait *trait, const char *value) {
    if (!trait->value || is_number(trait)) {
        put_text(out, trait->value ? value : "true");
    } else {
        put_json_string(out, value);
    }
}

void put_json_opening(const result *shown, output *out) {
    const fbisim_question asked = question_in_force(shown);
    const fbisim_trait *trait = NULL;
    char buffer[FBISIM_NUMBER_BYTES];
    bool is_first = true;
    put_text(out, "{\"question\": {");
    EACH_TRAIT(trait) {
        const uint32_t count = count_values(&asked, trait);
        if (!count && !(trait->fallback && was_named(shown, trait))) continue;
        put_key(out, trait->name, &is_first);
        if (!count) put_json_value(out, trait, trait->fallback);
        if (trait->kind == FBISIM_TRAIT_LABELS) put_char(out, '[');
        for (uint32_t i = 0; i < count; i++) {
            if (i > 0) put_text(out, ", ");
            put_json_value(out, trait, fbisim_question_value(&asked, trait->name, i, buffer));
        }
        if (trait->kind == FBISIM_TRAIT_LABELS) put_char(out, ']');
    }
    if (shown->words) {
        put_key(out, "words", &is_first);
        put_json_string(out, shown->words);
    }
    if (direction(shown)) {
        put_key(out, "direction", &is_first);
        put_json_string(out, direction(shown));
    }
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
