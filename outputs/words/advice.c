/* Recognises the trivial answers, and chooses a better question that suits the model's size. */
#include "outputs/words/advice.h"

#include "outputs/model/profiles.h"
#include "outputs/words/degrees.h"
#include "outputs/words/question.h"

enum {
    FEWEST_FOR_ONE_CLASS = 3, /* vertices; in a smaller model no answer is a surprise */
    FEWEST_FOR_ZEROS = 10,    /* likewise */
    MANY_RELATIONS = 4,
    /* Above this many vertices and edges, looking at each one's own edges would add noticeably to
     * the run, and the advice for the usual case is given unchecked. */
    LARGEST_PROFILED = 500000,
    MOST_VERTICES_FOR_ROLES = 5000, /* their matrices take 400 MB */
    LONGEST_LABEL_BYTES = 200
};

/* Edges squared, times the edges of a vertex. That much matching takes some tens of seconds. */
#define MOST_WORK_FOR_ROLES 2e10

typedef struct adviser {
    const result *shown;
    const fbisim_adapter_table *adapter;
    uint32_t relations, labels; /* the edge labels and vertex labels that are used and count */
    phrase *words;
    bool lacks_memory;
} adviser;

static uint32_t labels_in_play(const label_tally *tally) {
    uint32_t count = 0;
    for (uint32_t label = 0; label < tally->count; label++)
        count += tally->uses[label] > 0 && !tally->ignored[label];
    return count;
}

static uint32_t profiles(adviser *guide, profile_detail detail, uint32_t if_too_large) {
    const result *shown = guide->shown;
    uint32_t count = if_too_large;
    if (shown->vertex_count + shown->edge_count <= LARGEST_PROFILED)
        guide->lacks_memory |= !count_profiles(shown->graphs[0], &shown->counted, detail, &count);
    return count;
}

static bool is_allowed(adviser *guide, const fbisim_question *asked) {
    fbisim_options *options = NULL;
    fbisim_error error;
    fbisim_status status = fbisim_options_create(&options, &error);
    if (status == FBISIM_OK) status = ask_question(options, asked, &error);
    if (status == FBISIM_OK)
        status =
            fbisim_check_question(guide->shown->models[0], NULL, options, FBISIM_TO_REFINE, &error);
    fbisim_options_free(options);
    guide->lacks_memory |= status == FBISIM_NO_MEMORY;
    if (status == FBISIM_NO_MEMORY && guide->shown->memory.error)
        *guide->shown->memory.error = error;
    return status == FBISIM_OK;
}

/* "OPENING FLAGS in place of FLAGS CLOSING", if the library takes that question. `only` is a label
 * to keep alone, or NULL. */
static bool suggest(adviser *guide, const char *opening, fbisim_question better, const char *only,
                    const char *closing) {
    const fbisim_question *asked = &guide->shown->question;
    phrase added = {0};
    phrase dropped = {0};
    const bool keywords = guide->shown->as_keywords;
    if (only && strlen(only) > LONGEST_LABEL_BYTES) only = "LABEL";
    if (only) name_option(guide->shown, "only", only, &added);
    name_flags(guide->shown, &better, asked, &added);
    name_flags(guide->shown, asked, &better, &dropped);
    if (only && *asked->only)
        phrase_add(&dropped, "%syour %s", dropped.length ? " and " : "",
                   keywords ? "only" : "--only");
    if (!added.length || !is_allowed(guide, &better)) return false;
    phrase_add(guide->words, " %s %s%s%s%s", opening, added.text,
               dropped.length ? " in place of " : "", dropped.text, closing);
    return true;
}

static fbisim_question discounted(fbisim_question asked) {
    if (asked.logic == FBISIM_ZADEH) asked.logic = FBISIM_GODEL;
    if (asked.discount == 1) asked.discount = 0.5;
    asked.flags &= ~(uint32_t)FBISIM_CRISP;
    return asked;
}

static bool roles_are_affordable(const result *shown) {
    const double edges = (double)shown->edge_count;
    return shown->vertex_count <= MOST_VERTICES_FOR_ROLES &&
           edges * edges * edges <= MOST_WORK_FOR_ROLES * (double)shown->vertex_count;
}

/* The recipe for graded roles, with the labels that were chosen. */
static fbisim_question for_roles(const result *shown) {
    fbisim_question better = shown->question;
    better.logic = FBISIM_GODEL;
    better.flags = FBISIM_MATCHING;
    better.discount = 0.8;
    better.depth = roles_are_affordable(shown) ? 3 : 2;
    return better;
}

/* A network that is too large for all pairs still has each vertex's row. */
static bool suggest_roles(adviser *guide) {
    const result *shown = guide->shown;
    return is_network(shown->models[0]) &&
           suggest(guide,
                   roles_are_affordable(shown)
                       ? "For graded roles, try"
                       : "To find who has a role like one actor's, ask for its nearest with",
                   for_roles(shown), NULL, ".");
}

/* For an answer that overlooks how many edges a vertex has. */
static void suggest_numbers(adviser *guide, bool has_weights) {
    const result *shown = guide->shown;
    const bool has_roles = profiles(guide, PROFILE_NUMBERS, 2) > 1 && suggest_roles(guide);
    /* Counting tells any two weights apart, and so leaves few actors of such a network together. */
    if (has_roles && has_weights && roles_are_affordable(shown)) return;
    fbisim_question counting = shown->question;
    counting.flags = (counting.flags & ~(uint32_t)FBISIM_SIMULATION) | FBISIM_COUNTING;
    if (counting.logic != FBISIM_ZADEH) counting.logic = FBISIM_GODEL;
    suggest(guide, has_roles ? "For exact roles, try" : "To make the numbers count, try", counting,
            NULL, ".");
}

static void advise_on_one_class(adviser *guide) {
    const fbisim_question *asked = &guide->shown->question;
    const char *edges = guide->adapter->edges_word;
    phrase_add(guide->words, "All the %s are in one class", guide->adapter->vertices_word);
    if (!guide->relations) {
        phrase_add(guide->words, ": their labels do not differ, and no %s count.", edges);
    } else if (asked->depth == 0) {
        phrase_add(guide->words, ", because at depth 0 only labels count. Try a greater depth.");
    } else if (*asked->silent || *asked->visible) {
        phrase_add(guide->words, ": the %s that are not silent do not tell them apart.", edges);
    } else if ((asked->flags & FBISIM_MATCHING) || profiles(guide, PROFILE_DEGREES, 2) == 1) {
        phrase_add(guide->words,
                   ", because each has the same number of %s, of the same kinds. Only labels or "
                   "attributes could tell them apart.",
                   edges);
    } else {
        phrase_add(guide->words,
                   ", because this question asks only whether each %s has a match, and not how "
                   "many %s there are.",
                   guide->adapter->edge_word, edges);
        suggest_numbers(guide, false);
    }
}

/* Each neighbour returns the tie, so its own heaviest tie is no lighter, and the heaviest ties of
 * two vertices answer each other as far as the lighter of the two goes. */
static bool sees_only_heaviest_ties(const adviser *guide) {
    const result *shown = guide->shown;
    const fbisim_question *asked = &shown->question;
    uint32_t relation = 0;
    most_used_labels(&shown->counted.edge_labels, &relation, 1);
    return guide->relations == 1 && !guide->labels && shown->counted.mutual[relation] &&
           asked->logic == FBISIM_GODEL && !(asked->flags & ~(uint32_t)FBISIM_SIMULATION) &&
           !(shown->graphs[0]->features & ~(uint32_t)(FBISIM_FORWARD | FBISIM_BACKWARD));
}

static void advise_on_heaviest_ties(adviser *guide) {
    phrase_add(guide->words,
               "This answer compares nothing but each %s's heaviest tie, because all ties are "
               "mutual and of one kind, and no attribute counts. How many ties there are, and to "
               "whom, plays no part.",
               guide->adapter->vertex_word);
    if (profiles(guide, PROFILE_DEGREES, FBISIM_NONE) >
        guide->shown->levels[guide->shown->level_count - 1].classes)
        suggest_numbers(guide, true);
}

static const char *most_used_label(const adviser *guide, char buffer[FBISIM_NUMBER_BYTES]) {
    const census *counted = &guide->shown->counted;
    const label_tally *tally = guide->relations ? &counted->edge_labels : &counted->vertex_labels;
    const fbisim_graph *graph = guide->shown->graphs[0];
    uint32_t label = 0;
    most_used_labels(tally, &label, 1);
    return graph->name(graph->context, tally->list, label, buffer);
}

/* A discount leaves at 0 only the vertices that differ in their own labels or in those of their
 * edges. Where most do, it takes fewer labels to bring them together. */
static void advise_on_zeros(adviser *guide) {
    const result *shown = guide->shown;
    const fbisim_question *asked = &shown->question;
    const profile_detail detail = asked->flags & FBISIM_COUNTING ? PROFILE_NUMBERS : PROFILE_LABELS;
    const bool differ_at_once = !guide->relations || asked->discount < 1 || asked->depth == 0 ||
                                profiles(guide, detail, 1) > shown->vertex_count / 2;
    char buffer[FBISIM_NUMBER_BYTES];
    if (differ_at_once) {
        phrase_add(
            guide->words,
            ", because they differ at once, in their own labels or in the %s of %s that they have.",
            detail == PROFILE_NUMBERS ? "numbers" : "kinds", guide->adapter->edges_word);
    } else {
        phrase_add(guide->words, ", because one difference, however distant, parts two %s.",
                   guide->adapter->vertices_word);
        if (!suggest(guide, "Try", discounted(*asked), NULL,
                     ", under which a difference counts half as much for each step away.")) {
            fbisim_question shallow = *asked;
            shallow.depth = asked->depth > 2 ? 2 : 1;
            suggest(guide, "Try", shallow, NULL, ", which looks less far ahead.");
        }
        suggest_roles(guide);
    }
    if (guide->relations + guide->labels < (differ_at_once ? 2 : MANY_RELATIONS)) return;
    /* One label alone would drop the silent steps, or be one. */
    if (*asked->silent || *asked->visible) return;
    const char *label = most_used_label(guide, buffer);
    const char *opening = "To look at one label alone, try";
    const char *closing = shown->as_keywords ? ". Any label of the model may take its place."
                                             : ". Any label that summary lists may take its place.";
    const fbisim_question better = is_network(shown->models[0]) && roles_are_affordable(shown)
                                       ? for_roles(shown)
                                       : discounted(*asked);
    if (!guide->relations || !suggest(guide, opening, better, label, closing))
        suggest(guide, opening, *asked, label, closing);
}

/* The root of the tree has a child for each class of "Z > its degree". If those are many, the tree
 * is flat. A root above 0 may come of graded labels, and then no other question is any better. */
static void advise_if_flat(adviser *guide) {
    const result *shown = guide->shown;
    const bool is_zero = shown->levels[0].degree == 0;
    if (shown->vertex_count < FEWEST_FOR_ZEROS ||
        (!is_zero && (guide->labels || shown->question.discount < 1))) {
        return;
    }
    const uint64_t apart = shown->levels[1].classes;
    if (2 * apart > shown->vertex_count) {
        char degree[DEGREE_TEXT_BYTES];
        print_level(shown, 0, degree);
        const bool all = apart == shown->vertex_count;
        phrase_add(guide->words, "%s %s are at degree %s from %s", all ? "All the" : "Most",
                   guide->adapter->vertices_word, degree,
                   all ? "each other" : "nearly all the others");
        if (is_one_way(shown)) phrase_add(guide->words, ", one way at least");
        advise_on_zeros(guide);
    } else if (is_zero && shown->level_count == 2 && apart >= FEWEST_FOR_ZEROS &&
               !is_crisp(&shown->question) && shown->question.discount == 1) {
        if (is_one_way(shown)) {
            phrase_add(guide->words,
                       "Between classes, the lesser of the two ways is always at degree 0. One %s "
                       "may still be able to do all that another does, which the classes do not "
                       "show.",
                       guide->adapter->vertex_word);
        } else {
            phrase_add(guide->words,
                       "The only degrees are 0 and 1, so the classes are the whole answer: two %s "
                       "are either alike in full or not at all.",
                       guide->adapter->vertices_word);
        }
        if (guide->relations && profiles(guide, PROFILE_LABELS, 1) < apart)
            suggest(guide, "To grade the differences by how many steps away they are, try",
                    discounted(shown->question), NULL, ".");
    }
}

bool advise(const result *shown, phrase *advice) {
    if (shown->model_count > 1 || !shown->level_count ||
        shown->vertex_count < FEWEST_FOR_ONE_CLASS ||
        (shown->graphs[0]->features & FBISIM_EQUIVALENCE)) {
        return true;
    }
    adviser guide = {.shown = shown,
                     .adapter = shown->adapter,
                     .relations = labels_in_play(&shown->counted.edge_labels),
                     .labels = labels_in_play(&shown->counted.vertex_labels),
                     .words = advice};
    if (shown->level_count == 1) {
        advise_on_one_class(&guide);
    } else if (sees_only_heaviest_ties(&guide)) {
        advise_on_heaviest_ties(&guide);
    } else {
        advise_if_flat(&guide);
    }
    return !guide.lacks_memory;
}
