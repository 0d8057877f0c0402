/* An operator-precedence parser. What is still open waits on a stack of its own, so nesting costs
 * memory and no C stack. */
#include "core/formula/parser.h"

#include "core/base/memory.h"
#include "core/formula/atoms.h"

/* From the loosest binding to the tightest. The first two close only at their own token. */
typedef enum pending_kind {
    PENDING_BRACKET,
    PENDING_DEFINITION, /* between "let name =" and "in" */
    PENDING_SCOPE,      /* after "in" */
    PENDING_IFF,
    PENDING_IMPLIES,
    PENDING_OR,
    PENDING_AND,
    PENDING_TIMES,
    PENDING_PREFIX
} pending_kind;

typedef struct pending {
    uint8_t kind, node_kind;
    uint32_t subject; /* the left operand, the node's `right` for a prefix, or the variable */
    uint32_t detail;  /* where a bracket or a definition starts, or what a scope hides */
} pending;

typedef struct parser {
    atom_reader reader;
    job *job;
    pending *stack;
    size_t depth, stack_capacity;
    name_list variables;
    uint32_t *bindings; /* for each variable: its node, or FBISIM_NONE outside its scope */
    size_t binding_capacity;
    uint32_t operand; /* the formula just read */
} parser;

static bool push(parser *parser, pending_kind kind, node_kind node, uint32_t subject,
                 uint32_t detail) {
    if (!RESERVE(parser->job, parser->stack, parser->stack_capacity, parser->depth + 1)) {
        return false;
    }
    parser->stack[parser->depth++] = (pending){(uint8_t)kind, (uint8_t)node, subject, detail};
    return true;
}

static bool top_is(const parser *parser, pending_kind kind) {
    return parser->depth > 0 && parser->stack[parser->depth - 1].kind == kind;
}

/* Applies to the operand all that binds at least as tightly as `loosest`. */
static bool close_down_to(parser *parser, pending_kind loosest) {
    while (parser->depth > 0 && parser->stack[parser->depth - 1].kind >= loosest) {
        pending top = parser->stack[--parser->depth];
        if (top.kind == PENDING_SCOPE) {
            parser->bindings[top.subject] = top.detail;
            continue;
        }
        bool prefix = top.kind == PENDING_PREFIX;
        parser->operand = formula_node(
            parser->job, parser->reader.formula, (node_kind)top.node_kind,
            prefix ? parser->operand : top.subject, prefix ? top.subject : parser->operand);
    }
    return parser->job->status == FBISIM_OK;
}

/* `closer` ends the role, or is NUL after "some" and "all". */
static bool open_modality(parser *parser, bool all, char closer) {
    atom_reader *reader = &parser->reader;
    node_kind kind = NODE_SOME;
    uint32_t label = 0;
    return lexer_next(&reader->lexer) && atoms_read_role(reader, all, &kind, &label) &&
           (!closer || atoms_read_sign(reader, closer, all ? "']'" : "'>'")) &&
           push(parser, PENDING_PREFIX, kind, label, 0);
}

static bool starts_formula(const token *token) {
    if (token->kind == TOKEN_WORD) {
        return token->keyword != KEYWORD_AND && token->keyword != KEYWORD_OR &&
               token->keyword != KEYWORD_IN;
    }
    return token->kind == TOKEN_QUOTED || token_is(token, '(') || token_is(token, '<') ||
           token_is(token, '[') || token_is(token, '{');
}

static bool is_number(const token *token) {
    return token->kind == TOKEN_WORD && spelling_starts_number(token->name.bytes);
}

/* "delta" and "atleast" are not reserved. Each is an operator only where the next token could not
 * follow a name. If the token is `word` and the next one passes `test`, this moves on to that. */
static bool take_operator(lexer *lexer, const char *word, bool (*test)(const token *)) {
    if (!token_is_word(&lexer->token, word)) return false;
    token name = lexer->token;
    if (lexer_next(lexer) && test(&lexer->token)) return true;
    lexer->token = name;
    return false;
}

static bool open_count(parser *parser) {
    node_kind kind = NODE_AT_LEAST;
    uint32_t quantity = 0;
    return atoms_read_quantity(&parser->reader, &kind, &quantity) &&
           push(parser, PENDING_PREFIX, kind, quantity, 0);
}

static bool open_definition(parser *parser) {
    lexer *lexer = &parser->reader.lexer;
    const token *token = &lexer->token;
    uint32_t start = token->start;
    if (!lexer_next(lexer)) return false;
    if (token->kind != TOKEN_WORD || token->keyword != NO_KEYWORD ||
        spelling_starts_number(token->name.bytes) || token->name.length > FBISIM_MAX_NAME_BYTES) {
        return lexer_expected(lexer, "a name to define, without quotes");
    }
    uint32_t known = parser->variables.count;
    uint32_t variable = 0;
    if (!RESERVE(parser->job, parser->bindings, parser->binding_capacity, (size_t)known + 1) ||
        !names_add(parser->job, &parser->variables, &token->name, 1, &variable)) {
        return false;
    }
    if (variable == known) parser->bindings[variable] = FBISIM_NONE;
    return lexer_next(lexer) && atoms_read_sign(&parser->reader, '=', "'='") &&
           push(parser, PENDING_DEFINITION, NODE_CONSTANT, variable, start);
}

/* Only a bare name can be a variable, so quotes always reach the model's label. */
static bool read_atom(parser *parser) {
    lexer *lexer = &parser->reader.lexer;
    fbisim_text name = lexer->token.name;
    uint32_t variable = lexer->token.kind == TOKEN_WORD && parser->bindings
                            ? names_find(&parser->variables, name.bytes, name.length)
                            : FBISIM_NONE;
    if (variable != FBISIM_NONE && parser->bindings[variable] != FBISIM_NONE) {
        parser->operand = parser->bindings[variable];
        return lexer_next(lexer);
    }
    parser->operand = atoms_read(&parser->reader);
    return parser->operand != FBISIM_NONE;
}

/* Reads prefixes up to an atom, and that. */
static bool read_operand(parser *parser) {
    lexer *lexer = &parser->reader.lexer;
    const token *token = &lexer->token;
    for (bool opened = true; opened;) {
        if (token_is(token, '(')) {
            opened =
                push(parser, PENDING_BRACKET, NODE_CONSTANT, 0, token->start) && lexer_next(lexer);
        } else if (token->keyword == KEYWORD_NOT) {
            uint32_t zero = atoms_constant(&parser->reader, 0);
            opened = push(parser, PENDING_PREFIX, NODE_IMPLIES, zero, 0) && lexer_next(lexer);
        } else if (token_is(token, '<')) {
            opened = open_modality(parser, false, '>');
        } else if (token_is(token, '[')) {
            opened = open_modality(parser, true, ']');
        } else if (token->keyword == KEYWORD_SOME || token->keyword == KEYWORD_ALL) {
            opened = open_modality(parser, token->keyword == KEYWORD_ALL, '\0');
        } else if (token->keyword == KEYWORD_LET) {
            opened = open_definition(parser);
        } else if (take_operator(lexer, "delta", starts_formula) ||
                   take_operator(lexer, "Δ", starts_formula)) {
            opened = push(parser, PENDING_PREFIX, NODE_DELTA, 0, 0);
        } else if (take_operator(lexer, "atleast", is_number)) {
            opened = open_count(parser);
        } else {
            return read_atom(parser);
        }
    }
    return false;
}

static bool refuse_unclosed(const parser *parser) {
    return lexer_fail(&parser->reader.lexer, parser->stack[parser->depth - 1].detail,
                      top_is(parser, PENDING_BRACKET) ? "this '(' is never closed"
                                                      : "this 'let' has no 'in'");
}

/* Closes all down to the nearest bracket or definition, which must be of this kind. */
static bool close_group(parser *parser, pending_kind kind, const char *if_none) {
    const lexer *lexer = &parser->reader.lexer;
    if (!close_down_to(parser, PENDING_SCOPE)) return false;
    if (parser->depth == 0) return lexer_fail(lexer, lexer->token.start, if_none);
    return top_is(parser, kind) || refuse_unclosed(parser);
}

static bool open_scope(parser *parser) {
    if (!close_group(parser, PENDING_DEFINITION, "this 'in' has no 'let'")) return false;
    pending *top = &parser->stack[parser->depth - 1];
    top->kind = PENDING_SCOPE;
    top->detail = parser->bindings[top->subject];
    parser->bindings[top->subject] = parser->operand;
    return true;
}

/* `tighter` is the loosest kind that is applied first: `kind` itself groups to the left. */
static bool open_binary(parser *parser, pending_kind kind, pending_kind tighter, node_kind node) {
    const lexer *lexer = &parser->reader.lexer;
    if (!close_down_to(parser, tighter)) return false;
    if (kind == PENDING_IFF && top_is(parser, PENDING_IFF)) {
        return lexer_fail(lexer, lexer->token.start,
                          "'<->' is not associative; add brackets to say which comes first");
    }
    return push(parser, kind, node, parser->operand, 0);
}

static bool read_connective(parser *parser) {
    const token *token = &parser->reader.lexer.token;
    if (token->keyword == KEYWORD_IN) return open_scope(parser);
    if (token->keyword == KEYWORD_AND) {
        return open_binary(parser, PENDING_AND, PENDING_AND, NODE_AND);
    }
    if (token_is(token, '&')) return open_binary(parser, PENDING_TIMES, PENDING_TIMES, NODE_TIMES);
    if (token->keyword == KEYWORD_OR) return open_binary(parser, PENDING_OR, PENDING_OR, NODE_OR);
    if (token->kind == TOKEN_IMPLIES) {
        return open_binary(parser, PENDING_IMPLIES, PENDING_OR, NODE_IMPLIES);
    }
    if (token->kind == TOKEN_IFF) {
        return open_binary(parser, PENDING_IFF, PENDING_IMPLIES, NODE_IFF);
    }
    return lexer_expected(&parser->reader.lexer,
                          "'and', 'or', '&', '->', '<->' or the formula's end");
}

static bool read_formula(parser *parser) {
    lexer *lexer = &parser->reader.lexer;
    while (read_operand(parser)) {
        while (token_is(&lexer->token, ')')) {
            if (!close_group(parser, PENDING_BRACKET, "this ')' has no '('")) return false;
            parser->depth--;
            if (!lexer_next(lexer)) return false;
        }
        if (lexer->token.kind == TOKEN_END) {
            return close_down_to(parser, PENDING_SCOPE) &&
                   (parser->depth == 0 || refuse_unclosed(parser));
        }
        if (!read_connective(parser) || !lexer_next(lexer)) return false;
    }
    return false;
}

bool formula_parse(job *job, const fbisim_model *model, const char *text, const char *name,
                   formula *result) {
    parser parser = {.reader = {.model = model, .formula = result}, .job = job};
    bool done = lexer_begin(&parser.reader.lexer, job, text, name) && read_formula(&parser);
    result->root = parser.operand;
    atoms_free(&parser.reader);
    names_free(&parser.variables);
    memory_release(parser.stack);
    memory_release(parser.bindings);
    return done;
}
