/* The fbisim adapter ABI: all that an adapter needs. Valid as C11 and as C++.
 *
 * An adapter is a shared object that turns one kind of model into a fuzzy labelled graph. It
 * exports one symbol, fbisim_adapter_entry, and links to nothing of the host's.
 *
 * Rules that hold throughout:
 * - Every table starts with its version and its size in bytes, and grows only at the end. Check
 *   with FBISIM_HAS before using a member that a later release added.
 * - Text is UTF-8. A name is never longer than FBISIM_MAX_NAME_BYTES and holds no NUL.
 * - Whoever allocates frees. A pointer that is passed in is borrowed for that call only.
 * - An adapter never exits, aborts, prints, changes the locale or keeps mutable global state: the
 *   host may run several of its calls at once, on different threads. */
#ifndef FBISIM_ADAPTER_H
#define FBISIM_ADAPTER_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define FBISIM_ABI_VERSION 1U
#define FBISIM_EXPORT __attribute__((visibility("default")))
#define FBISIM_HAS(type, table, member) \
    ((table)->size >= offsetof(type, member) + sizeof((table)->member))

#define FBISIM_NONE UINT32_MAX /* no such vertex, name or block */
#define FBISIM_MAX_VERTICES 1000000000U
#define FBISIM_MAX_EDGES 2000000000U
#define FBISIM_MAX_NAME_BYTES 1048576U
#define FBISIM_NUMBER_BYTES 32 /* room for any number that fbisim prints, with its NUL */

/* Later releases may add codes: treat any other non-zero value as a failure. */
typedef int32_t fbisim_status;
enum {
    FBISIM_OK = 0,
    FBISIM_BAD_INPUT = 1,    /* a model or a formula is wrong */
    FBISIM_BAD_ARGUMENT = 2, /* a parameter or an option is wrong */
    FBISIM_NOT_FOUND = 3,    /* no such file, adapter or name */
    FBISIM_UNSUPPORTED = 4,  /* well formed, but cannot be done soundly or at all */
    FBISIM_NO_MEMORY = 5,    /* the system or the memory limit refused */
    FBISIM_TOO_LARGE = 6,    /* past a stated limit */
    FBISIM_IO_ERROR = 7,
    FBISIM_CANCELLED = 8,
    FBISIM_BAD_ADAPTER = 9 /* an adapter cannot be loaded, or broke a rule of this header */
};

/* ---- The abstract fuzzy labelled graph ---- */

/* A model has five lists of distinct names, each numbered from 0. The last three name fuzzy sets
 * of vertices. */
enum {
    FBISIM_VERTICES = 0,
    FBISIM_EDGE_LABELS = 1,
    FBISIM_LABELS = 2,      /* vertex labels: vertices that differ in one are told apart */
    FBISIM_ENTRIES = 3,     /* entry points: where comparing and pruning start */
    FBISIM_INDIVIDUALS = 4, /* entry points of one vertex at degree 1, and a second name for it */
    /* While it reads, an adapter may keep names of its own in the lists FBISIM_SCRATCH to
     * FBISIM_SCRATCH + FBISIM_SCRATCH_COUNT - 1. They are no part of the model. */
    FBISIM_SCRATCH = 64,
    FBISIM_SCRATCH_COUNT = 16
};

/* What a bisimulation must respect. A model is always given as written, and these bits say how
 * to look at it. With neither direction set, FBISIM_FORWARD is meant. */
enum {
    FBISIM_FORWARD = 1,    /* outgoing edges count */
    FBISIM_BACKWARD = 2,   /* incoming edges count */
    FBISIM_NOMINALS = 4,   /* each individual is also a crisp vertex label */
    FBISIM_SELF = 8,       /* the degree of a loop is a vertex label, for each edge label */
    FBISIM_UNIVERSAL = 16, /* between two models, every vertex needs a match in the other */
    FBISIM_SWAPPED = 32,   /* FBISIM_LABELS and FBISIM_ENTRIES trade roles */
    /* For reducing only: forward, then backward and swapped, in turn until neither gains. */
    FBISIM_ALTERNATE = 64,
    /* The edges are not a graph to refine but a fuzzy equivalence, to check and take as it is. */
    FBISIM_EQUIVALENCE = 128,
    FBISIM_QUALIFIED_NUMBERS = 256, /* every question counts: k edges need k distinct answers */
    /* The k-th highest degree of a vertex's edges with one label is a vertex label, for every k. */
    FBISIM_UNQUALIFIED_NUMBERS = 512,
    /* With one direction: y simulates x in that one, and x simulates y in the other, where
     * FBISIM_LABELS and FBISIM_ENTRIES trade roles. */
    FBISIM_MIXED = 1024
};

/* An auxiliary vertex stands for a fuzzy set of vertices, such as the target of a transition that
 * leads to several states at once. It has no name, is in no set, and no result lists or counts it.
 * In an edge, auxiliary vertex k has the number FBISIM_AUXILIARY + k.
 * - In a model that has any, every edge has exactly one auxiliary end.
 * - An edge to one has the degree 1, and is never scaled.
 * - The edges from one give its members. Their label is ignored; formulas call it "in".
 * - Two with the same members become one, and one that no edge leads to is dropped.
 * - The way from a vertex through an auxiliary one to the next vertex counts as one step. */
#define FBISIM_AUXILIARY 0x40000000U

/* Degree 0 is no edge, and a repeated edge keeps its highest degree. */
typedef struct fbisim_edge {
    uint32_t source, label, target;
    double degree;
} fbisim_edge;

/* `vertex` belongs to the set numbered `set` in `list` (labels, entries or individuals). */
typedef struct fbisim_member {
    uint32_t list, set, vertex;
    double degree;
} fbisim_member;

/* A graph that stays in its owner's own structures. A host fills one in to hand a model over from
 * memory, and fbisim fills one in to show a model to a host or to an adapter that writes it. */
typedef struct fbisim_graph {
    uint32_t version, size; /* FBISIM_ABI_VERSION, sizeof(fbisim_graph) */
    void *context;          /* the first argument of every function below */
    /* How many names `list` has. Answer 0 for a list that you do not know. */
    uint32_t (*count)(void *context, uint32_t list);
    /* A name, which must last until the next call. It may be printed into `buffer`. NULL, for this
     * function or as its answer, means the number in decimal. */
    const char *(*name)(void *context, uint32_t list, uint32_t number,
                        char buffer[FBISIM_NUMBER_BYTES]);
    /* Each stores the next item and returns 1, or returns 0 at the end. A negative answer fails the
     * call that asked. `*cursor` is 0 at the start of a pass, and otherwise whatever the function
     * left in it. Either may be NULL: no items. */
    int (*next_edge)(void *context, uint64_t *cursor, fbisim_edge *edge);
    int (*next_member)(void *context, uint64_t *cursor, fbisim_member *member);
    /* The value of a property (see set_property), or NULL. The function may be NULL. */
    const char *(*property)(void *context, const char *key);
    uint32_t features; /* ignored where an adapter takes the graph: its options decide */
    /* Since 1.1. As next_edge, for the edges that have an auxiliary end, which next_edge leaves
     * out. A graph of fbisim's has these two members only if it has auxiliary vertices. */
    int (*next_auxiliary_edge)(void *context, uint64_t *cursor, fbisim_edge *edge);
    uint32_t auxiliary_count;
} fbisim_graph;

#define FBISIM_AUXILIARY_COUNT(graph) \
    (FBISIM_HAS(fbisim_graph, graph, auxiliary_count) ? (graph)->auxiliary_count : 0U)

/* ---- What the host offers ---- */

/* One call from the host into an adapter. It ends when the adapter's function returns. */
typedef struct fbisim_call fbisim_call;

typedef struct fbisim_text {
    const char *bytes; /* need not end in NUL */
    size_t length;
} fbisim_text;

enum {
    FBISIM_SUM_REPEATS = 1, /* add the weights of a repeated edge, before scaling */
    FBISIM_SCALE_BY_MAX = 2 /* if a weight is above 1, divide by the largest of all inputs' */
};

/* Call these on the thread that the host called you on. The first failure, yours or the host's,
 * sticks: its message is kept, every later function that returns a status returns that one and
 * does nothing, and the call fails whatever you return. */
typedef struct fbisim_host {
    uint32_t version, size;
    /* An optional table, such as FBISIM_TASKS_EXTENSION, or NULL if this host lacks it. */
    const void *(*extension)(const char *name);

    /* Both put "FILE:LINE: " before the message, or "FILE: " when `line` is 0. `fail` returns the
     * status that stuck. A note tells the user what was skipped or guessed. */
    fbisim_status (*fail)(fbisim_call *call, fbisim_status status, uint64_t line,
                          const char *message);
    void (*note)(fbisim_call *call, uint64_t line, const char *message);
    /* The line that the host's own messages cite from now on, or 0 for none. */
    void (*set_line)(fbisim_call *call, uint64_t line);
    /* The value given for one of your options, "" for a flag, or NULL. `repeat` counts from 0 over
     * the times that it was given. Users expect the last to count, so ask until you get NULL. The
     * host owns the text until the call ends. */
    const char *(*option)(fbisim_call *call, const char *name, uint32_t repeat);

    /* Like realloc and free, but counted against the memory limit. On NULL the call has failed with
     * FBISIM_NO_MEMORY and `block` is still yours. Release every block before the call ends. */
    void *(*resize)(fbisim_call *call, void *block, size_t bytes);
    void (*release)(fbisim_call *call, void *block);

    /* Reads the next bytes of the input. `*got` is less than `capacity` only at its end. */
    fbisim_status (*read)(fbisim_call *call, void *buffer, size_t capacity, size_t *got);
    /* Makes another file the input, for `read` and for messages; NULL goes back to the model's own,
     * where it was left. Take the path from an option, never from a model. */
    fbisim_status (*open)(fbisim_call *call, const char *path);
    /* Appends to the output, in a call that writes. The host buffers. */
    fbisim_status (*write)(fbisim_call *call, const void *bytes, size_t length);

    /* Decimal numbers, whatever the locale. `parse_number` rounds correctly, and returns 0 (without
     * failing the call) unless the whole text is a finite number that a double can tell from 0 or
     * is 0. `print_number` writes the shortest text that reads back exactly and gives its length.
     */
    int (*parse_number)(const char *text, size_t length, double *value);
    size_t (*print_number)(double value, char buffer[FBISIM_NUMBER_BYTES]);

    /* Gives the number of each name in `list`, adding those that are new, in order. On failure the
     * numbers are FBISIM_NONE. Batches of a few hundred are much faster than single names. */
    fbisim_status (*add_names)(fbisim_call *call, uint32_t list, const fbisim_text *names,
                               size_t count, uint32_t *numbers);
    uint32_t (*find_name)(fbisim_call *call, uint32_t list, const char *name, size_t length);
    uint32_t (*count)(fbisim_call *call, uint32_t list);
    /* NULL if there is no such name. The text lasts until the list next changes. */
    const char *(*name)(fbisim_call *call, uint32_t list, uint32_t number,
                        char buffer[FBISIM_NUMBER_BYTES]);
    /* Makes the vertices "0" to count - 1, at no cost, or fails at once if a model of that size
     * cannot fit in memory. There must be no vertex yet, and none can be added later. */
    fbisim_status (*number_vertices)(fbisim_call *call, uint32_t count);
    /* Renames and reorders the vertices, with all that refers to them. `names[v]` is the new name
     * of vertex v, and all must differ. `order[i]` is the vertex that becomes number i. Either may
     * be NULL, for no change. */
    fbisim_status (*rearrange_vertices)(fbisim_call *call, const fbisim_text *names,
                                        const uint32_t *order);

    /* Vertices, labels and sets must exist already, and degrees lie in [0, 1]. */
    fbisim_status (*add_edges)(fbisim_call *call, const fbisim_edge *edges, size_t count);
    fbisim_status (*add_members)(fbisim_call *call, const fbisim_member *members, size_t count);
    /* Before the first edge: lets edges carry weights, which the host turns into degrees. `flags`
     * apply first, then division by `divisor` (1 for none, and with FBISIM_SCALE_BY_MAX), then
     * rounding of every degree in the model to `digits` decimals (0 to 15, or -1 for none). */
    fbisim_status (*set_weights)(fbisim_call *call, uint32_t flags, double divisor, int32_t digits);
    fbisim_status (*set_features)(fbisim_call *call, uint32_t features);
    /* Keeps a copy of a text with the model and its reductions, for your writer or for the user.
     * Keys that the host knows: "format", the name of the format that was read; "write-format",
     * the one to write by default, if that is another; "no-reduction", the message with which
     * reducing is refused; "holds-degrees", set if the file is in a form that your writer writes;
     * "logic", the one that the file declares (godel, lukasiewicz, product, zadeh or classical);
     * "network", set if the model is a social network, where people count a mutual tie as one and
     * look for roles; "divisor", set by the host when it scales.
     * Since 1.2: "had-axioms" is set if the file has axioms that the model lacks, so that reducing
     * warns of it.
     * "words" gives the model words, which start at its entry point "initial". It is
     * "accepted" if they end at its vertex label "final", and "traces" if anywhere. "no-words" and
     * "no-comparison" are messages like "no-reduction". "silent" is an edge label that reads no
     * symbol. "assignments" and "unmarked-words" are reserved. */
    fbisim_status (*set_property)(fbisim_call *call, const char *key, const char *value);
    /* Since 1.1. Adds `count` auxiliary vertices. `*first` is the number that edges use for the
     * first of them, FBISIM_AUXILIARY included, and the others follow it. */
    fbisim_status (*add_auxiliary_vertices)(fbisim_call *call, uint32_t count, uint32_t *first);
} fbisim_host;

/* Host extension: work on several threads, within the number that the user allows. */
#define FBISIM_TASKS_EXTENSION "fbisim.tasks/1"
typedef struct fbisim_tasks {
    uint32_t version, size;
    uint32_t (*thread_count)(fbisim_call *call);
    /* Runs task(context, 0) to task(context, count - 1), starting them in that order, and returns
     * when all have ended. Task 0 runs on your thread and alone may call the host, parse_number and
     * print_number aside. Tasks must not wait for each other: they may all share one thread. */
    void (*run)(fbisim_call *call, uint32_t count, void (*task)(void *context, uint32_t index),
                void *context);
} fbisim_tasks;

/* Host extension, since 1.2: names options as the user gives them, which may be --scale max on a
 * command line and scale="max" in Python. Mark a switch as {--undirected}, an option that takes a
 * value as {--scale=}, and one with its value as {--scale=max}. A value in capitals is a
 * placeholder, unless it stands in single quotes. Without this extension, write flags. */
#define FBISIM_SPELLING_EXTENSION "fbisim.spelling/1"
typedef struct fbisim_spelling {
    uint32_t version, size;
    /* Copies `marked` with its marks spelt, and returns 0 if it was cut to fit `capacity`. Pass
     * only your own text. A format for printf stays one, and a value may be a conversion. */
    int (*spell)(fbisim_call *call, const char *marked, char *buffer, size_t capacity);
} fbisim_spelling;

/* ---- What an adapter offers ---- */

enum {
    FBISIM_FORMAT_READ = 1,
    FBISIM_FORMAT_WRITE = 2,
    FBISIM_FORMAT_NUMBERED = 4 /* writing replaces the vertices' names by their numbers */
};

typedef struct fbisim_format {
    const char *name;
    const char *extensions; /* without dots, parted by spaces: "net paj" */
    const char *help;
    uint32_t flags;
} fbisim_format;

/* The host refuses a value outside the choices, unless one of them is a placeholder in capitals. */
typedef struct fbisim_option {
    const char *name;
    const char *value; /* NULL for a flag, else "FILE" or the like, or choices as "in|out|both" */
    const char *help;
} fbisim_option;

typedef struct fbisim_request {
    uint32_t version, size;
    const char *name;      /* the path, or what stands for it in messages */
    uint32_t index, count; /* which of how many inputs that are read together */
} fbisim_request;

enum {
    FBISIM_MODAL_NOTATION = 0,      /* explanations read "<r>f" */
    FBISIM_DESCRIPTION_NOTATION = 1 /* explanations read "some r f" */
};

/* Members up to and including `read` are required. The rest may be zero, or lie past `size`. */
typedef struct fbisim_adapter_table {
    uint32_t version, size; /* FBISIM_ABI_VERSION, sizeof(fbisim_adapter_table) */
    const char *name;       /* lower-case letters, digits, '-' and '_'; the file is NAME.so */
    const char *summary;    /* one line */
    /* Reads the input and builds the model, which needs at least one vertex. */
    fbisim_status (*read)(const fbisim_host *host, fbisim_call *call,
                          const fbisim_request *request);
    const char *vertex_word, *vertices_word; /* "state", "states" */
    const char *edge_word, *edges_word;      /* "transition", "transitions" */
    const fbisim_format *formats;            /* ends with an item whose name is NULL */
    const fbisim_option *options;            /* likewise; the host refuses any other option */
    /* One of the optional tables below, or NULL for a name that you do not know. */
    const void *(*extension)(const char *name);
    uint32_t notation;
} fbisim_adapter_table;

FBISIM_EXPORT extern const fbisim_adapter_table fbisim_adapter_entry;

/* Adapter extension: lets the user leave the adapter's name out. */
#define FBISIM_PROBE_EXTENSION "fbisim.probe/1"
enum {
    FBISIM_CLAIM_NONE = 0,   /* not a file for this adapter */
    FBISIM_CLAIM_FORMAT = 1, /* in a format that it reads, as other adapters may */
    FBISIM_CLAIM_CERTAIN = 2 /* the file names this adapter */
};
typedef struct fbisim_probe {
    uint32_t version, size;
    /* Reads as little of the input as it must, and builds nothing (scratch lists aside). */
    fbisim_status (*probe)(const fbisim_host *host, fbisim_call *call,
                           const fbisim_request *request, uint32_t *claim);
} fbisim_probe;

/* Adapter extension: takes a model that the host program holds in memory. */
#define FBISIM_MEMORY_EXTENSION "fbisim.memory/1"
typedef struct fbisim_memory {
    uint32_t version, size;
    /* As `read`, but from `graph`. The host has filled in every function that the program left
     * NULL. `name` never answers NULL, and no function gives a negative answer. */
    fbisim_status (*take)(const fbisim_host *host, fbisim_call *call, const fbisim_graph *graph);
} fbisim_memory;

/* Adapter extension: writes a model back. */
#define FBISIM_WRITER_EXTENSION "fbisim.writer/1"
typedef struct fbisim_writer {
    uint32_t version, size;
    /* `format` is the name of one of your formats with FBISIM_FORMAT_WRITE. If it cannot hold this
     * model, fail with FBISIM_UNSUPPORTED before writing a byte. Edges come in the order of source,
     * label and target, and members in that of list, set and vertex, with no repeats or zeros. The
     * cursor of each is its position. Stored names last as long as the call. */
    fbisim_status (*write)(const fbisim_host *host, fbisim_call *call, const fbisim_graph *graph,
                           const char *format);
} fbisim_writer;

/* Since 1.2. What a reasoner's axioms can read of its assertions, which are a model's vertex labels
 * and edges. They can read every vertex label, and the highest degree at which a vertex is the
 * source, or the target, of an edge with each label. That is all that a domain or a range reads. */
typedef struct fbisim_scope {
    uint32_t version, size; /* FBISIM_ABI_VERSION, sizeof(fbisim_scope) */
    /* For each edge label: FBISIM_FORWARD if an axiom can carry a fact from the target of such an
     * edge to its source, as "some r C implies D" does; FBISIM_BACKWARD for the other way; both; or
     * 0 if only domains and ranges read it. NULL means both for all. */
    const uint32_t *directions;
    const uint32_t *pinned; /* the vertices that an axiom names: each stands for itself alone */
    size_t pinned_count;
    /* Non-zero promises that no axiom can force a choice, or make two vertices equal. Otherwise a
     * label that counts does so in both directions, and cycles are broken. */
    uint32_t horn;
} fbisim_scope;

/* Since 1.2. How many classes there are, and how many each cause added to the first, in turn. */
typedef struct fbisim_partings {
    uint32_t version, size; /* the caller sets these two, and `by_each_label` */
    uint32_t classes;
    uint32_t by_labels, by_edge_ends, by_pins, by_edges, by_cycles;
    uint32_t *by_each_label; /* unless NULL, gets the part of `by_labels` of each vertex label */
} fbisim_partings;

/* Since 1.2. Where to find more axioms, and what the result is expected to be. */
typedef struct fbisim_keeping {
    uint32_t version, size;         /* FBISIM_ABI_VERSION, sizeof(fbisim_keeping) */
    const char *const *axiom_files; /* paths that are analysed and not copied */
    size_t axiom_file_count;
    /* The input decides the format. Unless NULL, these make the call fail before it writes a byte,
     * if the first is another format's name, or the second has another format's extension. */
    const char *format, *output_name;
} fbisim_keeping;

/* Since 1.2. What an adapter tells of a knowledge base that it has reduced. */
typedef struct fbisim_findings {
    uint64_t assertions_before, assertions_after;
    char format[32];      /* the name of the one that was written */
    char not_horn[1024];  /* the first axiom that is not Horn, in words; empty if all are */
    char kept_apart[256]; /* what parted most individuals, in words; empty if nothing did */
} fbisim_findings;

/* Since 1.2. Ends the building of the model, and does as fbisim_find_stand_ins in fbisim.h. The
 * model's lists are gone afterwards, so keep the names that you will write. */
typedef fbisim_status fbisim_stand_in_function(fbisim_call *call, const fbisim_scope *scope,
                                               uint32_t *stand_ins, fbisim_partings *partings);

/* Adapter extension, since 1.2: reduces a knowledge base and keeps its axioms. */
#define FBISIM_AXIOMS_EXTENSION "fbisim.axioms/1"
typedef struct fbisim_axioms {
    uint32_t version, size;
    /* Reads the input, builds a model with a vertex for each individual, calls `find` once unless
     * there is none, and writes the smaller knowledge base. `findings` starts as zeros. */
    fbisim_status (*reduce)(const fbisim_host *host, fbisim_call *call,
                            const fbisim_request *request, const fbisim_keeping *keeping,
                            fbisim_stand_in_function *find, fbisim_findings *findings);
} fbisim_axioms;

#ifdef __cplusplus
}
#endif
#endif
