/* What the parts of the reader of .mata files share. */
#ifndef FORMATS_MATA_READER_H
#define FORMATS_MATA_READER_H

#include "formats/base/sink.h"
#include "formats/mata/mata.h"

/* Scratch lists. */
enum { SILENT_SYMBOLS = KIT_SCRATCH, FORMULA_TEXTS };

enum { MOST_VARIABLES = 16, MOST_VARIABLE_BYTES = 64 };

typedef struct token {
    fbisim_text text;
    bool quoted;
} token;

#define NO_TOKEN ((token){KIT_TEXT(""), false})

/* The states that "%Initial" or "%Final" lists, on any number of lines. */
typedef struct state_set {
    uint32_t list, number;
    bool has_members;
    bool complement; /* it has every state but those in `excluded` */
} state_set;

/* A formula's symbols are not known until the last variable is, so its transitions wait. */
typedef struct held_transition {
    uint32_t ends[2];
    uint32_t earlier; /* the one before it with the same formula, or FBISIM_NONE */
} held_transition;

typedef struct held_formula {
    uint64_t line;
    uint32_t last, uses; /* of its transitions */
    bool is_silent;      /* %Epsilon has it */
} held_formula;

typedef struct mata_reader {
    kit_context *kit;
    kit_text *text;
    uint64_t line;
    kit_bytes joined; /* the line with those that continue it; tokens are unescaped in place */
    char *next;
    state_set initial, final;
    KIT_ARRAY(uint32_t) excluded;
    kit_bytes silent; /* the symbol that stands for all those of %Epsilon */
    bool noted_key, has_silent, has_transition, has_bits;
    KIT_ARRAY(held_transition) held;
    KIT_ARRAY(held_formula) formulas; /* as in FORMULA_TEXTS */
    size_t numbered_ends;             /* of the held transitions */
    bool is_holding;
} mata_reader;

static inline bool is_operator_character(char c) {
    return c == '&' || c == '|' || c == '!' || c == '(' || c == ')';
}

static inline bool is_operator(token one) {
    return !one.quoted && is_operator_character(one.text.bytes[0]);
}

static inline bool is_bare(token one, const char *word) {
    return !one.quoted && kit_is(one.text, word);
}

/* Older files leave out the backslash. */
static inline bool is_constant(token one, const char *word) {
    return is_bare(one, word) || is_bare(one, word + 1);
}

/* A backslash at the end of a line joins the next one to it. The line ends in a space. */
bool mata_next_line(mata_reader *reader);
/* False at the end of the line, at a comment, and on failure. */
bool mata_next_token(mata_reader *reader, token *taken);

/* Under @NFA-bits, the first two take the rest of the line. */
bool mata_hold_transition(mata_reader *reader, token source);
bool mata_hold_silent_formula(mata_reader *reader);
/* Comes before anything else names a state. */
bool mata_pause_transitions(mata_reader *reader);
bool mata_expand_transitions(mata_reader *reader);

/* A truth table has a bit for each assignment, in which bit i is the value of variable i. */
typedef struct formula_table {
    uint32_t variable_count;
    char variables[MOST_VARIABLES][MOST_VARIABLE_BYTES + 1]; /* shortest first, then by bytes */
    size_t width;                                            /* of a truth table, in words */
    KIT_ARRAY(uint64_t) values;                              /* a stack of truth tables */
    KIT_ARRAY(char) operators;
} formula_table;

/* Both take the formula of this number in FORMULA_TEXTS, and replace the reader's line by it. */
bool mata_add_variables(mata_reader *reader, uint32_t formula, formula_table *table);
/* Leaves its truth table at the start of `values`. */
bool mata_evaluate(mata_reader *reader, uint32_t formula, formula_table *table);

#endif
