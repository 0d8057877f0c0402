/* Finds what the names in a formula stand for. */
#include "core/formula/atoms.h"

#include <string.h>

enum { MAX_NOTES = 20 };

static uint32_t find(const atom_reader *reader, uint32_t list, fbisim_text name) {
    return names_find(&reader->model->names[list], name.bytes, name.length);
}

static const char *hint(const atom_reader *reader, uint32_t list, fbisim_text name) {
    if (list == FBISIM_LABELS && find(reader, FBISIM_INDIVIDUALS, name) != FBISIM_NONE) {
        return "; for the individual, put its name in { }";
    }
    if (list == FBISIM_LABELS && find(reader, FBISIM_EDGE_LABELS, name) != FBISIM_NONE) {
        return "; for the edge label, put it in < > before a formula";
    }
    if (list == FBISIM_LABELS && name.length >= 2 && memcmp(name.bytes, "Δ", 2) == 0) {
        return "; for the operator, put a space and a formula after Δ";
    }
    return "";
}

/* The number of the name in `list`, or FBISIM_NONE and a note, once for each name. */
static uint32_t find_or_note(atom_reader *reader, uint32_t list, const token *name) {
    static const char words[LIST_COUNT][12] = {"", "edge label", "label", "entry point",
                                               "individual"};
    job *job = reader->lexer.job;
    uint32_t number = find(reader, list, name->name);
    if (number != FBISIM_NONE || reader->note_count > MAX_NOTES) return number;
    /* Long names are told apart by what a note shows of them. */
    fbisim_text shown = {name->name.bytes, (size_t)lexer_shown(name->name)};
    uint32_t noted = reader->missing[list].count;
    if (!names_add(job, &reader->missing[list], &shown, 1, &number) || number < noted) {
        return FBISIM_NONE;
    }
    text_place place = lexer_place(&reader->lexer, name->start);
    if (reader->note_count++ == MAX_NOTES) {
        job_note(job, "%s:%u:%u: the model lacks more names from here on; they count as 0 too",
                 reader->lexer.name, place.line, place.column);
    } else {
        job_note(job, "%s:%u:%u: the model has no %s '%.*s', so it counts as 0%s",
                 reader->lexer.name, place.line, place.column, words[list], (int)shown.length,
                 shown.bytes, hint(reader, list, name->name));
    }
    return FBISIM_NONE;
}

/* Where only a name can stand, a keyword or a number is one too. */
static bool read_name(atom_reader *reader, const char *wanted, token *name) {
    *name = reader->lexer.token;
    if (name->kind != TOKEN_WORD && name->kind != TOKEN_QUOTED) {
        return lexer_expected(&reader->lexer, wanted);
    }
    return lexer_next(&reader->lexer);
}

bool atoms_read_sign(atom_reader *reader, char sign, const char *wanted) {
    lexer *lexer = &reader->lexer;
    return token_is(&lexer->token, sign) ? lexer_next(lexer) : lexer_expected(lexer, wanted);
}

static bool read_edge_label(atom_reader *reader, uint32_t *label, bool *inverse) {
    token name;
    if (!read_name(reader, "an edge label", &name)) return false;
    *label = find_or_note(reader, FBISIM_EDGE_LABELS, &name);
    *inverse = reader->lexer.token.kind == TOKEN_INVERSE;
    return !*inverse || lexer_next(&reader->lexer);
}

bool atoms_read_role(atom_reader *reader, bool all, node_kind *kind, uint32_t *label) {
    if (token_is(&reader->lexer.token, '*')) {
        *kind = all ? NODE_EVERYWHERE : NODE_SOMEWHERE;
        *label = FBISIM_NONE;
        return lexer_next(&reader->lexer);
    }
    bool inverse = false;
    if (!read_edge_label(reader, label, &inverse)) return false;
    *kind = all ? NODE_ALL : NODE_SOME;
    if (inverse) *kind = all ? NODE_ALL_INVERSE : NODE_SOME_INVERSE;
    return true;
}

bool atoms_read_quantity(atom_reader *reader, node_kind *kind, uint32_t *quantity) {
    lexer *lexer = &reader->lexer;
    fbisim_text digits = lexer->token.name;
    uint64_t count = 0;
    for (size_t i = 0; i < digits.length && count <= UINT32_MAX; i++) {
        char digit = digits.bytes[i];
        count = spelling_is_digit(digit) ? (10 * count) + (uint64_t)(digit - '0') : UINT64_MAX;
    }
    if (count == 0 || count > UINT32_MAX) {
        return lexer_expected(lexer, "a whole number from 1 to 4294967295 after 'atleast'");
    }
    uint32_t label = 0;
    if (!lexer_next(lexer) || !atoms_read_role(reader, false, kind, &label)) return false;
    if (*kind == NODE_SOMEWHERE) {
        *kind = NODE_AT_LEAST_ANYWHERE;
    } else {
        *kind = *kind == NODE_SOME ? NODE_AT_LEAST : NODE_AT_LEAST_INVERSE;
    }
    *quantity = formula_node(lexer->job, reader->formula, NODE_QUANTITY, label, (uint32_t)count);
    return *quantity != FBISIM_NONE;
}

uint32_t atoms_constant(atom_reader *reader, double value) {
    return formula_constant(reader->lexer.job, reader->formula, value);
}

static uint32_t named_node(atom_reader *reader, node_kind kind, uint32_t number, uint32_t list) {
    if (number == FBISIM_NONE) return atoms_constant(reader, 0);
    return formula_node(reader->lexer.job, reader->formula, kind, number, list);
}

static uint32_t set_node(atom_reader *reader, uint32_t list, const token *name) {
    return named_node(reader, NODE_SET, find_or_note(reader, list, name), list);
}

static uint32_t read_constant(atom_reader *reader) {
    lexer *lexer = &reader->lexer;
    double value = 0;
    if (!fbisim_parse_number(lexer->token.name.bytes, lexer->token.name.length, &value) ||
        value > 1) {
        lexer_expected(lexer, "a constant in [0, 1] (quote a label that starts with a digit)");
        return FBISIM_NONE;
    }
    return lexer_next(lexer) ? atoms_constant(reader, value) : FBISIM_NONE;
}

static uint32_t read_nominal(atom_reader *reader) {
    token name;
    bool read = lexer_next(&reader->lexer) && read_name(reader, "an individual", &name) &&
                atoms_read_sign(reader, '}', "'}'");
    return read ? set_node(reader, FBISIM_INDIVIDUALS, &name) : FBISIM_NONE;
}

/* A loop is its own inverse. */
static uint32_t read_self(atom_reader *reader) {
    uint32_t label = 0;
    bool inverse = false;
    bool read = lexer_next(&reader->lexer) && read_edge_label(reader, &label, &inverse);
    return read ? named_node(reader, NODE_SELF, label, FBISIM_EDGE_LABELS) : FBISIM_NONE;
}

static uint32_t read_set(atom_reader *reader) {
    token name;
    if (!read_name(reader, "a formula", &name)) return FBISIM_NONE;
    bool entry = token_is_word(&name, "entry");
    if ((entry || token_is_word(&name, "label")) && token_is(&reader->lexer.token, ':')) {
        if (!lexer_next(&reader->lexer) || !read_name(reader, "a name", &name)) return FBISIM_NONE;
    } else {
        entry = find(reader, FBISIM_LABELS, name.name) == FBISIM_NONE &&
                find(reader, FBISIM_ENTRIES, name.name) != FBISIM_NONE;
    }
    return set_node(reader, entry ? FBISIM_ENTRIES : FBISIM_LABELS, &name);
}

uint32_t atoms_read(atom_reader *reader) {
    const token *token = &reader->lexer.token;
    if (token_is(token, '{')) return read_nominal(reader);
    if (token->keyword == KEYWORD_SELF) return read_self(reader);
    if (token->keyword != NO_KEYWORD) {
        lexer_expected(&reader->lexer, "a formula (quote a label that is also a keyword)");
        return FBISIM_NONE;
    }
    if (token->kind == TOKEN_WORD && spelling_starts_number(token->name.bytes)) {
        return read_constant(reader);
    }
    return read_set(reader);
}

void atoms_free(atom_reader *reader) {
    lexer_free(&reader->lexer);
    for (uint32_t list = 0; list < LIST_COUNT; list++)
        names_free(&reader->missing[list]);
}
