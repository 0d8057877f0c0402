/* Writes an explanation as text that the parser reads back. */
#include "core/explain/printer.h"

#include <stdio.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/formula/spelling.h"

/* Sizes count nodes. A formula up to the first size reads best whole. In a larger one, a part that
 * is used twice gets a name from the second size on, which keeps the text linear in the graph. */
enum { WHOLE_SIZE = 24, NAMED_SIZE = 5 };

/* How tightly a formula binds. It gets brackets where its place asks for more. */
typedef enum binding { BINDS_IMPLIES, BINDS_OR, BINDS_AND, BINDS_PREFIX } binding;

/* What is still to print: `text`, or if that is NULL a node. */
typedef struct piece {
    const char *text;
    uint32_t node;
    binding place;
} piece;

typedef struct printer {
    job *job;
    const formula *formula;
    const neighbourhood *near;
    bool description;
    uint32_t *names; /* for each node: n if it is called fn, else 0 */
    uint32_t name_count;
    piece *pieces;
    size_t piece_count, piece_capacity;
    char *text;
    size_t length, capacity;
} printer;

/* A failure sticks in the job, so that callers need not check each piece. */
static void put_bytes(printer *printer, const char *bytes, size_t count) {
    job *job = printer->job;
    if (count > FORMULA_MAX_BYTES - printer->length) {
        job_record_failure(job, FBISIM_TOO_LARGE,
                           "the explanation would take more than %d MiB, the limit for a formula; "
                           "{--depth=K} gives one for what K steps can tell",
                           FORMULA_MAX_MEBIBYTES);
    } else if (RESERVE(job, printer->text, printer->capacity, printer->length + count + 1)) {
        memcpy(printer->text + printer->length, bytes, count);
        printer->length += count;
        printer->text[printer->length] = '\0';
    }
}

static void put(printer *printer, const char *text) {
    put_bytes(printer, text, strlen(text));
}

static void put_variable(printer *printer, uint32_t node) {
    char name[FBISIM_NUMBER_BYTES];
    put_bytes(printer, name, (size_t)snprintf(name, sizeof name, "f%u", printer->names[node]));
}

static void put_name(printer *printer, const char *name) {
    bool like_variable = printer->name_count > 0 && name[0] == 'f' && spelling_is_digit(name[1]);
    if (spelling_is_bare(name) && !like_variable) {
        put(printer, name);
        return;
    }
    put(printer, "\"");
    while (*name && printer->job->status == FBISIM_OK) {
        char bytes[SPELLING_MAX_BYTES];
        size_t count = spelling_escape(&name, bytes);
        put_bytes(printer, bytes, count);
    }
    put(printer, "\"");
}

/* Whether the bare name would mean a set of the other list, in either model. */
static bool needs_list(const view *view, uint32_t list, const char *name) {
    size_t length = strlen(name);
    for (int i = 0; i < 2 && view->models[i]; i++) {
        const name_list *names = view->models[i]->names;
        bool label = names_find(&names[FBISIM_LABELS], name, length) != FBISIM_NONE;
        bool entry = names_find(&names[FBISIM_ENTRIES], name, length) != FBISIM_NONE;
        if (list == FBISIM_ENTRIES ? label : entry && !label) return true;
    }
    return false;
}

static void put_quantity(printer *printer, uint32_t count) {
    char text[FBISIM_NUMBER_BYTES];
    put_bytes(printer, text, (size_t)snprintf(text, sizeof text, "atleast %u ", count));
}

static void put_label(printer *printer, uint32_t label) {
    if (label == UNIVERSAL_LABEL) {
        put(printer, "*");
        return;
    }
    const view *view = printer->near->view;
    const view_label *meaning = &view->labels[label - 1];
    char buffer[FBISIM_NUMBER_BYTES];
    const char *name = view_label_name(view, label - 1, buffer);
    if (meaning->kind == LABEL_SET && needs_list(view, meaning->list, name)) {
        put(printer, meaning->list == FBISIM_ENTRIES ? "entry:" : "label:");
    }
    bool counts = meaning->kind == LABEL_AT_LEAST || meaning->kind == LABEL_AT_LEAST_INVERSE;
    if (counts) put_quantity(printer, meaning->at_least);
    if (meaning->kind == LABEL_SELF) put(printer, "self ");
    if (meaning->kind == LABEL_NOMINAL) put(printer, "{");
    /* Where only a name can stand, a keyword needs no quotes. This one is in every other step. */
    if (meaning->kind == LABEL_EDGE && strcmp(name, MEMBERSHIP_LABEL) == 0) {
        put(printer, name);
    } else {
        put_name(printer, name);
    }
    if (meaning->kind == LABEL_NOMINAL) put(printer, "}");
    if (meaning->kind == LABEL_INVERSE || meaning->kind == LABEL_AT_LEAST_INVERSE)
        put(printer, "^-");
    if (counts) put(printer, " 1");
}

static void defer(printer *printer, piece piece) {
    if (RESERVE(printer->job, printer->pieces, printer->piece_capacity, printer->piece_count + 1)) {
        printer->pieces[printer->piece_count++] = piece;
    }
}

static void put_modality(printer *printer, const triple *node) {
    bool all = node->head == NODE_ALL;
    bool words = printer->description && node->right != UNIVERSAL_LABEL;
    static const char openers[2][2][6] = {{"<", "["}, {"some ", "all "}};
    static const char closers[2][2][2] = {{">", "]"}, {" ", " "}};
    put(printer, openers[words][all]);
    put_label(printer, node->right);
    put(printer, closers[words][all]);
    defer(printer, (piece){NULL, node->left, BINDS_PREFIX});
}

static void put_count(printer *printer, const triple *node) {
    const triple *quantity = &printer->formula->nodes.items[node->right];
    put_quantity(printer, quantity->right);
    put_label(printer, quantity->left);
    put(printer, " ");
    defer(printer, (piece){NULL, node->left, BINDS_PREFIX});
}

/* The value of a constant, or -1 for any other node. */
static double constant_value(const printer *printer, const triple *node) {
    if (node->head == NODE_RANK) return printer->near->graph.degrees[node->left];
    return node->head == NODE_CONSTANT ? node_constant(node) : -1;
}

static bool is_negation(const printer *printer, const triple *node) {
    return node->head == NODE_IMPLIES &&
           constant_value(printer, &printer->formula->nodes.items[node->right]) == 0;
}

static void put_connective(printer *printer, const triple *node, binding place) {
    static const char signs[][6] = {" -> ", " or ", " and "};
    binding own = node->head == NODE_AND ? BINDS_AND : BINDS_OR;
    if (node->head == NODE_IMPLIES) own = BINDS_IMPLIES;
    if (own < place) {
        put(printer, "(");
        defer(printer, (piece){.text = ")"});
    }
    /* An implication in an implication gets brackets, whichever way they group. */
    binding inner = own == BINDS_IMPLIES ? BINDS_OR : own;
    defer(printer, (piece){NULL, node->right, inner});
    defer(printer, (piece){.text = signs[own]});
    defer(printer, (piece){NULL, node->left, inner});
}

static void put_node(printer *printer, uint32_t number, binding place) {
    const triple *node = &printer->formula->nodes.items[number];
    if (constant_value(printer, node) >= 0) {
        char text[FBISIM_NUMBER_BYTES];
        put_bytes(printer, text, fbisim_print_number(constant_value(printer, node), text));
    } else if (node->head == NODE_SET) {
        put_label(printer, node->left);
    } else if (node_counts(node)) {
        put_count(printer, node);
    } else if (node_is_modality(node)) {
        put_modality(printer, node);
    } else if (node->head == NODE_DELTA || is_negation(printer, node)) {
        put(printer, node->head == NODE_DELTA ? "delta " : "not ");
        defer(printer, (piece){NULL, node->left, BINDS_PREFIX});
    } else {
        put_connective(printer, node, place);
    }
}

/* Spells the node out, even if it has a name. */
static void put_formula(printer *printer, uint32_t number) {
    put_node(printer, number, BINDS_IMPLIES);
    while (printer->piece_count > 0 && printer->job->status == FBISIM_OK) {
        piece piece = printer->pieces[--printer->piece_count];
        if (piece.text) {
            put(printer, piece.text);
        } else if (printer->names[piece.node]) {
            put_variable(printer, piece.node);
        } else {
            put_node(printer, piece.node, piece.place);
        }
    }
}

/* Returns the root's size, or WHOLE_SIZE + 1 if it is larger. With `uses`, gives names on the way.
 */
static uint8_t measure(printer *printer, uint8_t *sizes, const uint32_t *uses) {
    const formula *formula = printer->formula;
    for (uint32_t i = 0; i <= formula->root; i++) {
        const triple *node = &formula->nodes.items[i];
        int size = 1;
        for (uint32_t k = 0; k < node_arity(node); k++)
            size += sizes[node_operand(node, k)];
        if (uses && uses[i] > 1 && size >= NAMED_SIZE) {
            printer->names[i] = ++printer->name_count;
            size = 1;
        }
        sizes[i] = (uint8_t)(size > WHOLE_SIZE ? WHOLE_SIZE + 1 : size);
    }
    return sizes[formula->root];
}

static bool choose_names(printer *printer) {
    size_t count = (size_t)printer->formula->root + 1;
    printer->names = ALLOCATE(printer->job, count, uint32_t);
    uint8_t *sizes = ALLOCATE(printer->job, count, uint8_t);
    uint32_t *uses = formula_uses(printer->job, printer->formula);
    bool done = printer->names && sizes && uses;
    if (done && measure(printer, sizes, NULL) > WHOLE_SIZE) measure(printer, sizes, uses);
    memory_release(sizes);
    memory_release(uses);
    return done;
}

char *formula_print(job *job, const formula *formula, const neighbourhood *near) {
    bool description = near->view->models[0]->origin.notation == FBISIM_DESCRIPTION_NOTATION;
    printer printer = {.job = job, .formula = formula, .near = near, .description = description};
    if (choose_names(&printer)) {
        for (uint32_t i = 0; i < formula->root && job->status == FBISIM_OK; i++) {
            if (!printer.names[i]) continue;
            put(&printer, "let ");
            put_variable(&printer, i);
            put(&printer, " = ");
            put_formula(&printer, i);
            put(&printer, " in ");
        }
        put_formula(&printer, formula->root);
    }
    memory_release(printer.names);
    memory_release(printer.pieces);
    if (job->status == FBISIM_OK) return printer.text;
    memory_release(printer.text);
    return NULL;
}
