/* The one value that says what is asked of a model. core/question/ has the table of its traits. */
#ifndef FBISIM_CORE_BASE_QUESTION_H
#define FBISIM_CORE_BASE_QUESTION_H

#include <stdbool.h>

#include "fbisim.h"

/* Options and partitions own their lists of labels, and every other copy borrows them. Where no
 * host sees the question, an empty list may be NULL. */
typedef fbisim_question question;

/* In the `traits` of a planned question: what it must know of its models, besides their features.
 */
enum { QUESTION_TWO_MODELS = 1 << 16, QUESTION_AUXILIARY = 1 << 17 };

/* Ways past the splitter loop on large graphs. None changes a result that it is sound for. */
enum {
    SHORTCUT_COPIES = 1, /* first merge the vertices that are exact copies */
    SHORTCUT_ROUNDS = 2  /* find the classes of "Z > 0" by signatures */
};

extern const char *const no_labels[1];

static inline bool question_has(const question *question, uint32_t flag) {
    return question->flags & flag;
}

static inline bool names_labels(const char *const *list) {
    return list && *list;
}

static inline bool question_chooses_labels(const question *question) {
    return names_labels(question->only) || names_labels(question->without);
}

static inline bool question_has_silent_steps(const question *question) {
    return names_labels(question->silent) || names_labels(question->visible);
}

#endif
