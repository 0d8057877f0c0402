/* libfbisim: how alike the vertices of fuzzy labelled graphs are. The answer Z is the greatest
 * fuzzy bisimulation under the Gödel semantics, unless the options ask another question. Valid as
 * C11 and as C++.
 *
 * Errors.    A function that returns a status fills in `error` when it fails, unless that is NULL,
 *            and sets any handle it was to make to NULL. Nothing exits, aborts or prints.
 * Ownership. Free each handle with its own function, which accepts NULL, in any order: a handle
 *            keeps alive those it needs. A pointer into a handle lasts as long as the handle.
 * Threads.   There is no global state. Any number of threads may share a handle through const
 *            pointers. Callbacks run on the thread that made the call.
 * Options.   NULL options mean the defaults.
 * Cost.      n counts vertices; m counts edges and the members of vertex labels. */
#ifndef FBISIM_H
#define FBISIM_H

#include "fbisim_adapter.h"

#ifdef __cplusplus
extern "C" {
#endif

#define FBISIM_VERSION "1.2.0"

typedef struct fbisim_error {
    fbisim_status status;
    /* "FILE:LINE: cause" where a file is to blame. It may quote the input, control characters
     * included, so escape it before it reaches a terminal or a page. So may a note. */
    char message[2044];
} fbisim_error;

typedef struct fbisim_options fbisim_options;
typedef struct fbisim_adapter fbisim_adapter;
typedef struct fbisim_model fbisim_model;
typedef struct fbisim_partition fbisim_partition;

/* The version of the library that is running. */
FBISIM_EXPORT const char *fbisim_version(void);
/* As parse_number and print_number in fbisim_host. */
FBISIM_EXPORT int fbisim_parse_number(const char *text, size_t length, double *value);
FBISIM_EXPORT size_t fbisim_print_number(double value, char buffer[FBISIM_NUMBER_BYTES]);

/* ---- Options ---- */

typedef void (*fbisim_note_function)(void *context, const char *message);
/* Called at the start of each phase ("reading", "indexing", "refining", ...) and now and then
 * within it. `done` is in [0, 1], or negative if unknown. Return non-zero to cancel. */
typedef int (*fbisim_progress_function)(void *context, const char *phase, double done);

FBISIM_EXPORT fbisim_status fbisim_options_create(fbisim_options **options, fbisim_error *error);
FBISIM_EXPORT void fbisim_options_free(fbisim_options *options);
/* Look only `depth` steps ahead. FBISIM_NONE, the default, is no bound. */
FBISIM_EXPORT void fbisim_options_set_depth(fbisim_options *options, uint32_t depth);
/* The default is 1, and 0 means one for each processor. Results do not depend on it. */
FBISIM_EXPORT void fbisim_options_set_threads(fbisim_options *options, uint32_t threads);
/* Bounds the memory of all calls and handles made with these options, together. 0, the default,
 * means what the machine or its cgroup allows. */
FBISIM_EXPORT void fbisim_options_set_max_memory(fbisim_options *options, uint64_t bytes);
FBISIM_EXPORT void fbisim_options_on_note(fbisim_options *options, fbisim_note_function function,
                                          void *context);
FBISIM_EXPORT void fbisim_options_on_progress(fbisim_options *options,
                                              fbisim_progress_function function, void *context);
/* Copies an adapter's own option; `value` is NULL for a flag. It is checked when a model is made.
 */
FBISIM_EXPORT fbisim_status fbisim_options_add(fbisim_options *options, const char *name,
                                               const char *value, fbisim_error *error);

/* How messages and notes name an option: as `max-memory`, which is the default; as --max-memory,
 * for a program that has a command line; or as the keyword `max_memory`. */
enum { FBISIM_SPELL_PLAIN = 0, FBISIM_SPELL_FLAGS = 1, FBISIM_SPELL_PYTHON = 2 };
FBISIM_EXPORT void fbisim_options_set_spelling(fbisim_options *options, uint32_t spelling);

/* Since 1.2. Zeroed memory for a host's own arrays, which counts against the limit of the options
 * until fbisim_free is called. Returns NULL, and fills in `error`, if it does not fit. */
FBISIM_EXPORT void *fbisim_allocate(const fbisim_options *options, size_t count, size_t size,
                                    fbisim_error *error);
FBISIM_EXPORT void fbisim_free(void *block);

/* ---- The question ---- */

/* These options, and the depth, say what Z is. They count when Z is computed and not when a model
 * is read, so one model can be asked several questions. That call checks them, and fails with
 * FBISIM_UNSUPPORTED on a combination that has no answer. */

/* Zadeh's logic means FBISIM_CRISP, except to fbisim_evaluate. */
enum { FBISIM_GODEL = 0, FBISIM_LUKASIEWICZ = 1, FBISIM_PRODUCT = 2, FBISIM_ZADEH = 3 };
FBISIM_EXPORT void fbisim_options_set_logic(fbisim_options *options, uint32_t logic);

enum {
    FBISIM_CRISP = 1,      /* degrees must be matched in full, so Z is 0 or 1 */
    FBISIM_COUNTING = 2,   /* k edges need k distinct answers */
    FBISIM_SIMULATION = 4, /* one way only: Z(x, y) is how far y can do what x does */
    FBISIM_SHARES = 8,     /* an edge counts as its share of its vertex's edges with that label */
    FBISIM_MATCHING = 16,  /* since 1.2: edges are paired off one to one, and the average counts */
    FBISIM_DIVERGENCE = 32 /* since 1.2: endless silent steps tell vertices apart */
};
/* Any of those flags. The default is none. */
FBISIM_EXPORT void fbisim_options_set_question(fbisim_options *options, uint32_t flags);
/* A difference one step further away counts `factor` times as much. It lies in (0, 1], and the
 * default is 1. */
FBISIM_EXPORT void fbisim_options_set_discount(fbisim_options *options, double factor);
/* Each copies the name of an edge label or a vertex label. Once any is named as `only`, no other
 * counts. One that is named as `without` never counts. A name that no model has fails the question
 * with FBISIM_NOT_FOUND. */
FBISIM_EXPORT fbisim_status fbisim_options_add_only(fbisim_options *options, const char *label,
                                                    fbisim_error *error);
FBISIM_EXPORT fbisim_status fbisim_options_add_without(fbisim_options *options, const char *label,
                                                       fbisim_error *error);

/* A question as a whole. Later releases may add members at the end. */
typedef struct fbisim_question {
    uint32_t version, size;
    uint32_t logic, flags, depth; /* as they were set; the models' features may add to them */
    uint32_t traits; /* of a partition: FBISIM_SYMMETRIC, FBISIM_HAS_TREE and FBISIM_EXACT_TREE */
    double discount;
    const char *const *only, *const *without; /* each list ends with NULL */
    /* Since 1.2. */
    const char *const *silent, *const *visible;
    uint32_t features; /* of a partition: those with which it saw its models */
} fbisim_question;

/* The rest of this section is since 1.2. It reaches every option of the question by its name, so
 * that a host can offer them all, also those of later releases. */

/* The kinds of value. Later releases may add kinds. */
enum {
    FBISIM_TRAIT_FLAG = 0,
    FBISIM_TRAIT_CHOICE = 1,
    FBISIM_TRAIT_COUNT = 2,  /* a whole number */
    FBISIM_TRAIT_FACTOR = 3, /* a number in (0, 1], or a fraction such as 2/3 */
    FBISIM_TRAIT_LABELS = 4  /* a label, given once for each */
};

/* An option of the question. Later releases may add members at the end, and change the wording. */
typedef struct fbisim_trait {
    const char *name;  /* as a flag, a keyword and a member of JSON's "question" */
    const char *value; /* what stands for its value in `help`, or NULL for a flag */
    const char *help;
    const char *words; /* before its value in a sentence; NULL if it changes the question's name */
    const char *choices;  /* as "godel|product", or NULL */
    const char *fallback; /* the value that means the default, or NULL */
    uint32_t kind;
} fbisim_trait;

/* Counts from 0, and gives NULL past the last. */
FBISIM_EXPORT const fbisim_trait *fbisim_trait_at(uint32_t index);
/* Sets the option `name` from its text, or adds a label to it. `value` is NULL or "" for a flag.
 * fbisim_options_ask(options, "silent", "i", error) is --silent i. */
FBISIM_EXPORT fbisim_status fbisim_options_ask(fbisim_options *options, const char *name,
                                               const char *value, fbisim_error *error);
/* Borrowed until the options next change. */
FBISIM_EXPORT const fbisim_question *fbisim_options_question(const fbisim_options *options);
/* The text that fbisim_options_ask would take for `name`, or NULL at the default. `repeat` counts
 * the labels of a list from 0. The text lasts as long as the question, or else lies in `buffer`. */
FBISIM_EXPORT const char *fbisim_question_value(const fbisim_question *asked, const char *name,
                                                uint32_t repeat, char buffer[FBISIM_NUMBER_BYTES]);

enum { FBISIM_TO_REFINE = 0, FBISIM_TO_EXPLAIN = 1, FBISIM_TO_REDUCE = 2 };
enum { FBISIM_TO_ACCEPT = 3, FBISIM_TO_COMPARE_WORDS = 4, FBISIM_TO_DETERMINIZE = 5 };

/* Whether the options' question is allowed on these models for that use. If not, it fails as the
 * use would. It computes nothing, so the use may still lack a label, memory or time. O(1). */
FBISIM_EXPORT fbisim_status fbisim_check_question(const fbisim_model *first,
                                                  const fbisim_model *second,
                                                  const fbisim_options *options, uint32_t use,
                                                  fbisim_error *error);

/* ---- Adapters ---- */

/* Loads the file `name` if that has a slash. Otherwise looks for NAME.so in the folders of
 * FBISIM_ADAPTER_PATH and then beside the library. An adapter is trusted code. */
FBISIM_EXPORT fbisim_status fbisim_adapter_load(const char *name, fbisim_adapter **adapter,
                                                fbisim_error *error);
FBISIM_EXPORT void fbisim_adapter_free(fbisim_adapter *adapter);
/* The adapter's table at this library's size, with a default for each word and list left out. */
FBISIM_EXPORT const fbisim_adapter_table *fbisim_adapter_describe(const fbisim_adapter *adapter);
FBISIM_EXPORT const char *fbisim_adapter_path(const fbisim_adapter *adapter);
/* Visits each name that fbisim_adapter_load would find, once, in byte order. Loads none. */
FBISIM_EXPORT fbisim_status fbisim_adapter_list(void (*visit)(void *context, const char *name,
                                                              const char *path),
                                                void *context, fbisim_error *error);
/* Tries the adapter against the ABI's rules, on a sample file that it should accept. Reports each
 * rule, with `fault` NULL if it was kept. Broken rules are findings, and no failure of this call.
 */
FBISIM_EXPORT fbisim_status fbisim_adapter_check(const char *name, const char *sample,
                                                 const fbisim_options *options,
                                                 void (*report)(void *context, const char *rule,
                                                                const char *fault),
                                                 void *context, fbisim_error *error);

/* ---- Models ---- */

/* With `bytes` NULL, `name` is a path, or "-" for standard input. Otherwise the input is those
 * bytes, and `name` serves messages and gives the extension. */
typedef struct fbisim_input {
    const char *name;
    const void *bytes;
    size_t length;
} fbisim_input;

/* Reads `count` inputs (1 or 2) into as many models, on one scale of weights. With `adapter` NULL
 * the inputs must tell which one to use. O(size of the input + m log n). */
FBISIM_EXPORT fbisim_status fbisim_model_read(const fbisim_adapter *adapter,
                                              const fbisim_input *inputs, size_t count,
                                              const fbisim_options *options, fbisim_model **models,
                                              fbisim_error *error);
/* Copies a graph from memory, through `adapter` or, if that is NULL, as it is. O(n + m log n). */
FBISIM_EXPORT fbisim_status fbisim_model_from_graph(const fbisim_adapter *adapter,
                                                    const fbisim_graph *graph,
                                                    const fbisim_options *options,
                                                    fbisim_model **model, fbisim_error *error);

/* A graph in plain arrays. Vertices, labels and sets are numbers from 0. */
typedef struct fbisim_arrays {
    uint32_t version, size; /* FBISIM_ABI_VERSION, sizeof(fbisim_arrays) */
    /* For each list from FBISIM_VERTICES to FBISIM_INDIVIDUALS: how many names it has, and those
     * names, or NULL for the numbers in decimal. */
    uint32_t counts[5];
    uint32_t auxiliary_count; /* see FBISIM_AUXILIARY */
    const char *const *names[5];
    size_t edge_count;
    const uint32_t *sources, *targets;
    const uint32_t *labels; /* NULL: all have label 0, which is "edge" if the list is empty */
    const double *degrees;  /* NULL: all are 1 */
    /* The steps from one edge's item to the next in `sources`, `targets` and `labels`; 0 means 1.
     * So they can be columns of one table, or the low halves of 64-bit integers. */
    size_t strides[3];
    size_t member_count;
    const fbisim_member *members;
    uint32_t features; /* as in fbisim_graph */
} fbisim_arrays;

/* As fbisim_model_from_graph, for languages in which a call for each edge is slow. */
FBISIM_EXPORT fbisim_status fbisim_model_from_arrays(const fbisim_adapter *adapter,
                                                     const fbisim_arrays *arrays,
                                                     const fbisim_options *options,
                                                     fbisim_model **model, fbisim_error *error);
FBISIM_EXPORT void fbisim_model_free(fbisim_model *model);
/* The model as written, with its counts, names, edges, sets, properties and features. No function
 * in it is NULL, and its order and cursors are those that fbisim_writer describes. */
FBISIM_EXPORT const fbisim_graph *fbisim_model_graph(const fbisim_model *model);
/* The adapter that made the model, borrowed, or NULL. */
FBISIM_EXPORT const fbisim_adapter *fbisim_model_adapter(const fbisim_model *model);
/* The distinct non-zero edges. */
FBISIM_EXPORT uint64_t fbisim_model_edge_count(const fbisim_model *model);
/* Stores how often each name of `list` is used, in an item for each: the edges with an edge label,
 * or the members of a set. O(m). */
FBISIM_EXPORT fbisim_status fbisim_model_count_uses(const fbisim_model *model, uint32_t list,
                                                    uint64_t *counts, fbisim_error *error);
/* Stores whether each edge label is silent under a partition's question, in an item for each.
 * Since 1.2. */
FBISIM_EXPORT fbisim_status fbisim_model_find_silent(const fbisim_model *model,
                                                     const fbisim_question *asked, uint8_t *silent,
                                                     fbisim_error *error);
/* The number of `name` in `list`, or FBISIM_NONE. Among vertices, the name of an individual finds
 * its vertex. Check for FBISIM_NONE before adding the offset of a second model, or the sum wraps
 * round to a real vertex. Expected O(length of the name). */
FBISIM_EXPORT uint32_t fbisim_model_find(const fbisim_model *model, uint32_t list,
                                         const char *name);
/* Has the model's adapter write it. `sink` returns non-zero if it could not take the bytes. With
 * `format` NULL it writes the format that was read where that can hold the model, and else the
 * adapter's first, with a note. `*used`, unless NULL, is set to the format written. */
FBISIM_EXPORT fbisim_status fbisim_model_write(const fbisim_model *model, const char *format,
                                               int (*sink)(void *context, const void *bytes,
                                                           size_t length),
                                               void *context, const fbisim_options *options,
                                               const fbisim_format **used, fbisim_error *error);

/* Draws the model for Graphviz. `sink` is as for fbisim_model_write. O(n + m log n). */
FBISIM_EXPORT fbisim_status fbisim_model_write_dot(const fbisim_model *model,
                                                   int (*sink)(void *context, const void *bytes,
                                                               size_t length),
                                                   void *context, fbisim_error *error);

/* Since 1.2. The same within the options' memory, and with a caption unless that is NULL. */
FBISIM_EXPORT fbisim_status fbisim_model_draw(const fbisim_model *model, const char *caption,
                                              const fbisim_options *options,
                                              int (*sink)(void *context, const void *bytes,
                                                          size_t length),
                                              void *context, fbisim_error *error);

/* Since 1.2. The format for a model whose user names none, or NULL if it cannot be written. "dot"
 * is for fbisim_model_draw, and any other is the one that fbisim_model_write tries first. */
FBISIM_EXPORT const char *fbisim_model_default_format(const fbisim_model *model);

/* ---- The result ---- */

/* A partition holds Z. For a Gödel or crisp bisimulation, Z is a tree of blocks, and the costs
 * below are for that. For any other question it also holds a matrix over the classes of vertices:
 * a degree then costs O(1), and the nearest vertices O(n log top). Its tree is that of
 * min(Z(x, y), Z(y, x)), and fbisim_partition_question tells whether that tree is exact. */

/* Computes Z on one model (`second` NULL), or on the disjoint union of two with the same features.
 * Labels are matched by name, and the vertices of `second` are numbered after those of `first`.
 * A tree takes O((m + n) log n) time, times the depth if that is bounded, and O(m + n) space. A
 * matrix is quadratic in the classes, and fails at once with FBISIM_NO_MEMORY if it cannot fit. */
FBISIM_EXPORT fbisim_status fbisim_refine(const fbisim_model *first, const fbisim_model *second,
                                          const fbisim_options *options,
                                          fbisim_partition **partition, fbisim_error *error);
/* As fbisim_refine, for a caller that will ask for the degree or the explanation of x and y alone.
 * Where Z is a matrix, it covers only what the two reach within the depth, and every other
 * question fails with FBISIM_UNSUPPORTED. */
FBISIM_EXPORT fbisim_status fbisim_refine_pair(const fbisim_model *first,
                                               const fbisim_model *second, uint32_t x, uint32_t y,
                                               const fbisim_options *options,
                                               fbisim_partition **partition, fbisim_error *error);
/* Likewise, for a caller that will ask only about x, a vertex of the first model: its nearest
 * vertices, and its degree with any other. Under a small depth no matrix is held, so the models can
 * be of any size. Since 1.2. */
FBISIM_EXPORT fbisim_status fbisim_refine_row(const fbisim_model *first, const fbisim_model *second,
                                              uint32_t x, const fbisim_options *options,
                                              fbisim_partition **partition, fbisim_error *error);
FBISIM_EXPORT void fbisim_partition_free(fbisim_partition *partition);

enum {
    FBISIM_SYMMETRIC = 1, /* Z(x, y) is Z(y, x) */
    /* There is a tree, with levels, classes and blocks. A matrix has none if it is for two models
     * or for one pair: it then holds only Z(x, y) for x in the first model and y in the second. */
    FBISIM_HAS_TREE = 2,
    /* The smallest block with x and y has the degree min(Z(x, y), Z(y, x)). Without this the tree
     * is a complete linkage: any two in a block are alike to at least its degree. */
    FBISIM_EXACT_TREE = 4
};

/* What a partition answers. */
FBISIM_EXPORT const fbisim_question *fbisim_partition_question(const fbisim_partition *partition);
/* The first model for `index` 0, and the second or NULL for 1. It is borrowed. */
FBISIM_EXPORT const fbisim_model *fbisim_partition_model(const fbisim_partition *partition,
                                                         uint32_t index);
/* The ordered pairs with Z = 1, each (x, x) included. With two models, those with x in the first
 * and y in the second. */
FBISIM_EXPORT fbisim_status fbisim_partition_count_pairs(const fbisim_partition *partition,
                                                         uint64_t *count, fbisim_error *error);

/* "Z >= degree" has `classes` classes, as has every cut down to just above the previous level. */
typedef struct fbisim_level {
    double degree;
    uint32_t classes;
} fbisim_level;

/* The degrees of the tree's blocks, rising. The last is 1. There are none if there is no tree.
 * O(1). */
FBISIM_EXPORT const fbisim_level *fbisim_partition_levels(const fbisim_partition *partition,
                                                          size_t *count);

/* The level whose number of classes is nearest to `count`, and of two the one with fewer. NULL if
 * there is no tree. O(levels). Since 1.2. */
FBISIM_EXPORT const fbisim_level *fbisim_partition_level_near(const fbisim_partition *partition,
                                                              uint32_t count);

enum { FBISIM_AT_LEAST = 0, FBISIM_ABOVE = 1 };

/* Stores each vertex's class under "Z >= degree" or "Z > degree" (for a degree below 1) in the n
 * items of `classes`. Classes are numbered in the order of their first vertices. O(n). */
FBISIM_EXPORT fbisim_status fbisim_partition_classes(const fbisim_partition *partition,
                                                     double degree, uint32_t cut, uint32_t *classes,
                                                     uint32_t *count, fbisim_error *error);

/* Whichever of the next six functions is called first builds an index, in O(n). */

/* A block holds the vertices order[start] to order[start + size - 1]. It is a leaf exactly when
 * its degree is 1. Otherwise Z is its degree between vertices of different children. */
typedef struct fbisim_block {
    double degree;
    uint32_t parent; /* FBISIM_NONE for the root */
    uint32_t start, size;
} fbisim_block;

/* The tree of blocks in preorder. Siblings, and the members of a leaf, are in the order of their
 * first vertices. The tree can be n deep: do not recurse over it. */
FBISIM_EXPORT fbisim_status fbisim_partition_blocks(const fbisim_partition *partition,
                                                    const fbisim_block **blocks, size_t *count,
                                                    const uint32_t **order, fbisim_error *error);
/* Z(x, y), in O(1). */
FBISIM_EXPORT fbisim_status fbisim_partition_degree(const fbisim_partition *partition, uint32_t x,
                                                    uint32_t y, double *degree,
                                                    fbisim_error *error);

typedef struct fbisim_match {
    double degree;
    uint32_t vertex;
} fbisim_match;

/* The `top` vertices most like x, best first and ties by number: all but x, or with two models
 * those of the other one. `matches` has room for `top`. O(n log top) at worst. */
FBISIM_EXPORT fbisim_status fbisim_partition_nearest(const fbisim_partition *partition, uint32_t x,
                                                     size_t top, fbisim_match *matches,
                                                     size_t *count, fbisim_error *error);
/* The same for `count` vertices of the first model from `start` on, in rows of `top` items, which
 * end in FBISIM_NONE where there are fewer. `ties`, unless NULL, gets for each row how many further
 * vertices have the degree of its last. `options` give the progress function; NULL means none.
 * O(top log top + log n) a row in a tree, and O(n + classes² top) more in a matrix. Since 1.2. */
FBISIM_EXPORT fbisim_status fbisim_partition_nearest_table(
    const fbisim_partition *partition, uint32_t start, uint32_t count, size_t top,
    const fbisim_options *options, fbisim_match *matches, uint32_t *ties, fbisim_error *error);
/* Visits each pair with Z > 0 and Z >= `least`, ordered by x and then y. With two models x is from
 * the first and y from the second. A non-zero answer ends it with FBISIM_CANCELLED. O(n + pairs).
 */
FBISIM_EXPORT fbisim_status fbisim_partition_relation(const fbisim_partition *partition,
                                                      double least,
                                                      int (*visit)(void *context, uint32_t x,
                                                                   uint32_t y, double degree),
                                                      void *context, fbisim_error *error);

/* Stores the rows of Z for `count` vertices from `start` on, one after another. A row has an item
 * for each vertex, or with two models for each vertex of the second. O(1) for each item. */
FBISIM_EXPORT fbisim_status fbisim_partition_matrix(const fbisim_partition *partition,
                                                    uint32_t start, uint32_t count, double *rows,
                                                    fbisim_error *error);
/* Stores the first `capacity` pairs that fbisim_partition_relation would visit, in three arrays.
 * `*count` is the number of all such pairs, so a call with no capacity tells how much is needed. */
FBISIM_EXPORT fbisim_status fbisim_partition_pairs(const fbisim_partition *partition, double least,
                                                   size_t capacity, uint32_t *xs, uint32_t *ys,
                                                   double *degrees, uint64_t *count,
                                                   fbisim_error *error);

typedef struct fbisim_comparison {
    double degree;
    /* What is to blame below degree 1, else NULL and FBISIM_NONE. */
    const char *entry; /* owned by a model; NULL when all vertices were compared */
    uint32_t vertex;   /* its worst-matched vertex, from either model */
    uint32_t partner;  /* the best match for it in the other, or FBISIM_NONE in an empty set */
} fbisim_comparison;

#define FBISIM_ALL_ENTRIES SIZE_MAX

/* How far the partition's two models agree on the `count` entry points named. A count of
 * FBISIM_ALL_ENTRIES takes every one, and 0 (or models that have none) the sets of all vertices.
 * O(s log s) for sets of s vertices in all. */
FBISIM_EXPORT fbisim_status fbisim_partition_compare(const fbisim_partition *partition,
                                                     const char *const *entries, size_t count,
                                                     fbisim_comparison *comparison,
                                                     fbisim_error *error);
/* The same, for a caller that will test whether the degree reaches `wanted`: a degree that is
 * rounded stays on its side of that. The function above does so for 1. Since 1.2. */
FBISIM_EXPORT fbisim_status fbisim_partition_compare_at(const fbisim_partition *partition,
                                                        const char *const *entries, size_t count,
                                                        double wanted,
                                                        fbisim_comparison *comparison,
                                                        fbisim_error *error);

enum {
    FBISIM_BRIEF = 1,    /* text shows only the top of a large tree, as on a terminal */
    FBISIM_KEYWORDS = 2, /* advice names options as Python's keywords, and not as flags */
    FBISIM_COLOUR = 4    /* since 1.2: text has a terminal's colours */
};

/* Writes the tree as fbisim-run does, in the format "text", "json", "csv", "tsv", "html", "svg",
 * "dot", "newick", "linkage" or "braces". `title` heads the HTML report, and may be NULL. `sink` is
 * as for fbisim_model_write. Fails with FBISIM_UNSUPPORTED if there is no tree. */
FBISIM_EXPORT fbisim_status
fbisim_partition_write(const fbisim_partition *partition, const char *format, const char *title,
                       uint32_t flags, int (*sink)(void *context, const void *bytes, size_t length),
                       void *context, fbisim_error *error);

/* Since 1.2. Those formats with their extensions, and then an item whose name is NULL. */
FBISIM_EXPORT const fbisim_format *fbisim_partition_formats(void);

/* How to write a tree. Later releases may add members at the end. */
typedef struct fbisim_writing {
    uint32_t version, size;     /* FBISIM_ABI_VERSION, sizeof(fbisim_writing) */
    const char *format, *title; /* these and the flags are as for fbisim_partition_write */
    uint32_t flags;
    uint32_t width;           /* the columns that text should fit; 0 means 80 */
    const char *const *notes; /* those that the library gave so far, for the report to show */
    size_t note_count;
    /* The options of the question that the user named, such as "logic". JSON's "question" has them
     * even where they are the default. The list ends with NULL, or is NULL. */
    const char *const *named;
} fbisim_writing;

/* Since 1.2. As fbisim_partition_write. Its memory counts against `options`, and the report lists
 * the adapter's options among them. NULL means the limit that the partition was made under. */
FBISIM_EXPORT fbisim_status fbisim_partition_write_with(
    const fbisim_partition *partition, const fbisim_writing *writing, const fbisim_options *options,
    int (*sink)(void *context, const void *bytes, size_t length), void *context,
    fbisim_error *error);

/* Since 1.2. Stores the tree as SciPy's linkage matrix of the distance 1 - Z, in n - 1 rows of four
 * items: two clusters, their distance, and the size of their union. O(n log n). */
FBISIM_EXPORT fbisim_status fbisim_partition_linkage(const fbisim_partition *partition,
                                                     double *rows, fbisim_error *error);

/* ---- Keeping models and results, since 1.2 ---- */

/* These store a model or a partition exactly, as bytes that load on any machine and in every later
 * release. `sink` is as for fbisim_model_write. Loading fails with FBISIM_BAD_INPUT on damaged
 * bytes, and with FBISIM_UNSUPPORTED on those of a later format. It does not check that the degrees
 * are true, so load only what you trust. Loading a model costs as much as reading it from arrays,
 * and the others are linear in the bytes and the models. */

FBISIM_EXPORT fbisim_status fbisim_model_save(
    const fbisim_model *model, int (*sink)(void *context, const void *bytes, size_t length),
    void *context, const fbisim_options *options, fbisim_error *error);
/* With `adapter` NULL, the one that made the model is loaded by its name. */
FBISIM_EXPORT fbisim_status fbisim_model_load(const fbisim_adapter *adapter, const void *bytes,
                                              size_t length, const fbisim_options *options,
                                              fbisim_model **model, fbisim_error *error);
/* Stores Z and its question, but not the models. */
FBISIM_EXPORT fbisim_status fbisim_partition_save(
    const fbisim_partition *partition, int (*sink)(void *context, const void *bytes, size_t length),
    void *context, const fbisim_options *options, fbisim_error *error);
/* Computes nothing again, and ignores the options' question. Fails with FBISIM_BAD_ARGUMENT unless
 * the models equal those that the partition was made from. */
FBISIM_EXPORT fbisim_status fbisim_partition_load(const fbisim_model *first,
                                                  const fbisim_model *second, const void *bytes,
                                                  size_t length, const fbisim_options *options,
                                                  fbisim_partition **partition,
                                                  fbisim_error *error);

/* ---- Putting it to use ---- */

enum { FBISIM_PRUNE = 1 /* keep only what the entry points can tell */ };

/* Merges each class of "Z >= degree". Under the same question the result agrees with `model` to
 * `degree` at least, but with FBISIM_ALTERNATE it keeps only the degrees of words.
 * `map`, unless NULL, gets for each of the n vertices its vertex in the result, or
 * FBISIM_NONE if it was dropped. Costs one refinement, or one a turn with FBISIM_ALTERNATE.
 * FBISIM_UNSUPPORTED means that no quotient keeps the question, or keeps it below degree 1. */
FBISIM_EXPORT fbisim_status fbisim_reduce(const fbisim_model *model, double degree, uint32_t flags,
                                          const fbisim_options *options, fbisim_model **reduced,
                                          uint32_t *map, fbisim_error *error);

/* As fbisim_reduce, from a partition of one model, whose question it takes. It saves the
 * refinement. */
FBISIM_EXPORT fbisim_status fbisim_partition_reduce(const fbisim_partition *partition,
                                                    double degree, uint32_t flags,
                                                    const fbisim_options *options,
                                                    fbisim_model **reduced, uint32_t *map,
                                                    fbisim_error *error);

/* Since 1.2. For a reasoner whose assertions are the vertex labels and edges of `model`. Stores for
 * each of the n vertices the one that stands in for it, which is the first of its class. Replace
 * every vertex by its stand-in, in every assertion, and keep the highest degree of a repeat. Under
 * axioms that read no more than `scope` says, the result is consistent exactly when the model is,
 * and a vertex is in each concept to the same degree as its stand-in. That takes it that two names
 * may mean one thing. The model's features and the options' question have no part in it. With
 * `scope` NULL every edge counts. `partings` may be NULL. O((m + n) log n). */
FBISIM_EXPORT fbisim_status fbisim_find_stand_ins(const fbisim_model *model,
                                                  const fbisim_scope *scope,
                                                  const fbisim_options *options,
                                                  uint32_t *stand_ins, fbisim_partings *partings,
                                                  fbisim_error *error);

/* Since 1.2. What fbisim_reduce_keeping_axioms did. Later releases may add members at the end. */
typedef struct fbisim_kept {
    uint32_t version, size;
    uint32_t individuals_before, individuals_after;
    /* Its vertices are the input's individuals, and the rest of it is the adapter's own business.
     * NULL if there is no individual. */
    const fbisim_model *individuals;
    const uint32_t *stand_ins; /* for each of those vertices */
    const fbisim_findings *findings;
} fbisim_kept;

/* Since 1.2. Reads a knowledge base, and gives `sink` one with the same axioms and only the
 * individuals that stand in, as fbisim_find_stand_ins chooses them. `adapter` is as for
 * fbisim_model_read, `sink` is as for fbisim_model_write, and `keeping` may be NULL. */
FBISIM_EXPORT fbisim_status fbisim_reduce_keeping_axioms(
    const fbisim_adapter *adapter, const fbisim_input *input, const fbisim_keeping *keeping,
    int (*sink)(void *context, const void *bytes, size_t length), void *context,
    const fbisim_options *options, fbisim_kept **kept, fbisim_error *error);
FBISIM_EXPORT void fbisim_kept_free(fbisim_kept *kept);

/* Stores the formula's value at each vertex in the n items of `values`, in the options' logic.
 * `name` stands for the formula in messages, and may be NULL. O(m + n) for each subformula. */
FBISIM_EXPORT fbisim_status fbisim_evaluate(const fbisim_model *model, const char *formula,
                                            const char *name, const fbisim_options *options,
                                            double *values, fbisim_error *error);
/* From such `values`, the value at each set of `list`: the greatest membership ⊗ value over its
 * vertices, in the options' logic. `results` has an item for each set. O(members + sets). */
FBISIM_EXPORT fbisim_status fbisim_evaluate_at_sets(const fbisim_model *model, uint32_t list,
                                                    const double *values,
                                                    const fbisim_options *options, double *results,
                                                    fbisim_error *error);
/* The same in Gödel logic. */
FBISIM_EXPORT fbisim_status fbisim_evaluate_sets(const fbisim_model *model, uint32_t list,
                                                 const double *values, double *results,
                                                 fbisim_error *error);

enum {
    FBISIM_REASON_LABEL = 0,    /* a vertex label, an entry point or an individual */
    FBISIM_REASON_EDGE = 1,     /* an edge that has no good enough answer */
    FBISIM_REASON_COUNT = 2,    /* more edges of one sort than the other vertex has */
    FBISIM_REASON_LOOP = 3,     /* an edge to itself, under the feature Self; or divergence */
    FBISIM_REASON_ANYWHERE = 4, /* a vertex with no good enough match in the other model */
    FBISIM_REASON_PAIRED = 5,   /* since 1.2, under FBISIM_MATCHING: two edges that are paired */
    FBISIM_REASON_UNPAIRED = 6  /* likewise: an edge that is left over */
};

/* One step of a reason: something that `vertex` has, and the best answer of `other`. A vertex is
 * FBISIM_NONE where there is none, or where it is auxiliary. Later releases may add kinds, and
 * members at the end. */
typedef struct fbisim_reason_step {
    const char *text;  /* all of it in words; it may hold control characters from names */
    const char *label; /* the vertex label or the edge label; NULL for FBISIM_REASON_ANYWHERE */
    uint32_t kind;
    uint32_t backward; /* non-zero if the edges lead to the two vertices, and not from them */
    uint32_t vertex, other;
    uint32_t target, answer;      /* the far ends of their edges, which the next step is about */
    uint32_t count, answer_count; /* for FBISIM_REASON_COUNT: how many such edges each has */
    double degree, answer_degree; /* of the label or the edge, at each */
    /* Since 1.2, and 0 unless under FBISIM_MATCHING. There the steps are the vertex label that caps
     * Z, if one does, and then every edge, the costliest first. Their costs add up to 1 - Z. In
     * each edge label they are counted on the side with the greater summed degree. */
    double cost;
    double likeness; /* Z(target, answer) at one depth less, or a label's ratio of degrees */
    uint32_t mutual; /* non-zero if the step stands for the edges of both directions */
} fbisim_reason_step;

/* Why Z(x, y) is what it is. Later releases may add members at the end. */
typedef struct fbisim_explanation {
    uint32_t version, size;
    double degree;                          /* Z(x, y) */
    const fbisim_reason_step *const *steps; /* none at degree 1; few but under matching */
    uint32_t step_count;
    uint32_t complete;      /* 0 if the difference lies further on than the last step */
    const char *formula;    /* NULL at degree 1, and where `no_formula` says why */
    const char *no_formula; /* a sentence, or NULL */
    double values[2];       /* the formula's at x and y; with no formula, both are the degree */
} fbisim_explanation;

/* Gives the reason for Z(x, y) in words and as data, under every question, and a formula that
 * tells x from y where the question has one. Its values are for fbisim_evaluate in the partition's
 * logic. The depth is the partition's. The explanation owns all that it points to. */
FBISIM_EXPORT fbisim_status fbisim_partition_explain(const fbisim_partition *partition, uint32_t x,
                                                     uint32_t y, const fbisim_options *options,
                                                     fbisim_explanation **explanation,
                                                     fbisim_error *error);
FBISIM_EXPORT void fbisim_explanation_free(fbisim_explanation *explanation);

/* Gives that formula and its values alone. For a Gödel bisimulation, its value is Z(x, y) at one of
 * the two and higher at the other. At degree 1 `*formula` is NULL and both values are 1. Where
 * there is no formula below degree 1, this fails with FBISIM_UNSUPPORTED. Free the text with
 * fbisim_formula_free. */
FBISIM_EXPORT fbisim_status fbisim_explain(const fbisim_partition *partition, uint32_t x,
                                           uint32_t y, const fbisim_options *options,
                                           char **formula, double values[2], fbisim_error *error);
FBISIM_EXPORT void fbisim_formula_free(char *formula);

/* ---- Words (since 1.2) ---- */

/* A model has words if its adapter says so: see set_property. A word's degree is the highest ⊗ of
 * an initial degree, the degrees along a path that spells it, and a final degree. A silent label
 * reads no symbol. These functions take the logic, FBISIM_CRISP and silent and visible labels, and
 * refuse the rest of the question. The models' features do not count. */

/* It reads one word at a time, so threads may not share it. */
typedef struct fbisim_acceptor fbisim_acceptor;

/* Takes the options' question for all the words to come. O(n + m log n). */
FBISIM_EXPORT fbisim_status fbisim_acceptor_create(const fbisim_model *model,
                                                   const fbisim_options *options,
                                                   fbisim_acceptor **acceptor, fbisim_error *error);
FBISIM_EXPORT void fbisim_acceptor_free(fbisim_acceptor *acceptor);
/* The degree of the word of `count` symbols. A symbol that the model lacks gives 0, and the first
 * gets a note. A product too small for a double gives the least one above 0. Each symbol costs
 * O(log n) for each transition that it may take, whatever the size of the rest of the model. */
FBISIM_EXPORT fbisim_status fbisim_accept(fbisim_acceptor *acceptor, const char *const *symbols,
                                          size_t count, const fbisim_options *options,
                                          double *degree, fbisim_error *error);

enum { FBISIM_WORDS_INCLUDED = 0, FBISIM_WORDS_EQUAL = 1 };

/* It owns all that it points to. Later releases may add members at the end. */
typedef struct fbisim_word_comparison {
    uint32_t version, size;
    double degree;
    const char *const *word; /* a shortest one with that value; NULL at degree 1 */
    size_t length;
    double values[2]; /* its degree in each model */
    /* If all symbols are "input/output" and the models part at the last: the `length` inputs, and
     * each model's output for the last one, or NULL if it has none. Otherwise all are NULL. */
    const char *const *inputs;
    const char *outputs[2];
} fbisim_word_comparison;

/* The least value of first(w) ⇒ second(w) over all words w of at most the options' depth, and for
 * FBISIM_WORDS_EQUAL that of second(w) ⇒ first(w) too. This can take exponential time, and in
 * product logic without a depth need not end. At its limit of work it fails with FBISIM_TOO_LARGE.
 * That message, like the one of FBISIM_NO_MEMORY, tells what is known so far. */
FBISIM_EXPORT fbisim_status fbisim_compare_words(const fbisim_model *first,
                                                 const fbisim_model *second, uint32_t relation,
                                                 const fbisim_options *options,
                                                 fbisim_word_comparison **comparison,
                                                 fbisim_error *error);
FBISIM_EXPORT void fbisim_word_comparison_free(fbisim_word_comparison *comparison);

/* Makes the automaton with the fewest states that gives each word the same degree and has one
 * initial state, at most one transition for a state and a symbol, and all degrees in its final
 * states. It has no dead state, unless that is its only one. For Gödel logic, and for a model in
 * which every state is final only if that is crisp. It has the limit of fbisim_compare_words. */
FBISIM_EXPORT fbisim_status fbisim_determinize(const fbisim_model *model,
                                               const fbisim_options *options, fbisim_model **result,
                                               fbisim_error *error);

#ifdef __cplusplus
}
#endif
#endif
