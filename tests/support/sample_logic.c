/* Makes random formulas, and evaluates them on a sample by their definition. */
#include "tests/support/sample_logic.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/suite.h"

/* NOLINTBEGIN(misc-no-recursion): these formulas are shallow, and plain is what is wanted here */

enum { VARIABLE_ROOM = 512 };

#define NOISE 1e-13

typedef struct writer {
    random_source *random;
    const sample_domain *domain;
    char *text;
    uint32_t variable_count;
    bool full;
} writer;

#define WRITE(writer, ...) sample_append((writer)->text, SAMPLE_FORMULA_BYTES, __VA_ARGS__)

static void write_atom(writer *writer) {
    uint32_t logic = writer->domain->logic;
    uint32_t name = random_below(writer->random, SAMPLE_NAMES);
    uint32_t choice = random_below(writer->random, 8);
    if (choice == 0 && (logic & FBISIM_NOMINALS)) {
        WRITE(writer, name ? "{bob}" : "{ann}");
    } else if (choice == 1 && (logic & FBISIM_SELF)) {
        WRITE(writer, "self %c", "rs"[name]);
    } else if (choice == 2 && writer->variable_count > 0) {
        WRITE(writer, "f%u", random_below(writer->random, writer->variable_count));
    } else if (choice < 5) {
        WRITE(writer, "%g", random_below(writer->random, 11) / 10.0);
    } else if (writer->domain->kind == AUTOMATON) {
        WRITE(writer, logic & FBISIM_SWAPPED ? "initial" : "final");
    } else {
        WRITE(writer, "%c", "pq"[name]);
    }
}

static void write_modality(writer *writer) {
    static const char *const forms[][2] = {{"<", ">"}, {"[", "]"}, {"some ", " "}, {"all ", " "}};
    uint32_t logic = writer->domain->logic;
    const char *const *form = forms[random_below(writer->random, COUNT_OF(forms))];
    bool inverse = !(logic & FBISIM_FORWARD) ||
                   ((logic & FBISIM_BACKWARD) && random_chance(writer->random, 0.5));
    if ((logic & FBISIM_QUALIFIED_NUMBERS) && random_chance(writer->random, 0.4)) {
        WRITE(writer, "atleast %u r%s ", 1 + random_below(writer->random, 3), inverse ? "^-" : "");
    } else if ((logic & FBISIM_UNIVERSAL) && random_chance(writer->random, 0.3)) {
        WRITE(writer, "%s*%s", form[0], form[1]);
    } else {
        WRITE(writer, "%s%c%s%s", form[0], "rrs"[random_below(writer->random, 3)],
              inverse ? "^-" : "", form[1]);
    }
}

/* A variable has no modality, so that using it adds no depth. */
static void write_formula(writer *writer, uint32_t size, uint32_t depth) {
    static const char *const connectives[] = {"and", "or", "->", "<->"};
    uint32_t choice = random_below(writer->random, 12);
    if (size == 0) {
        write_atom(writer);
    } else if (choice < 5 && depth > 0) {
        write_modality(writer);
        write_formula(writer, size - 1, depth - 1);
    } else if (choice == 5) {
        WRITE(writer, writer->full && random_chance(writer->random, 0.4) ? "delta " : "not ");
        write_formula(writer, size - 1, depth);
    } else if (choice == 6) {
        WRITE(writer, "(let f%u = ", writer->variable_count);
        write_formula(writer, size / 2, 0);
        WRITE(writer, " in ");
        writer->variable_count++;
        write_formula(writer, size - 1, depth);
        writer->variable_count--;
        WRITE(writer, ")");
    } else {
        /* Two connectives side by side try the precedence. The second is never "<->". */
        WRITE(writer, "(");
        write_formula(writer, size / 2, depth);
        for (uint32_t i = 0; i <= choice % 2; i++) {
            bool strong = writer->full && random_chance(writer->random, 0.3);
            WRITE(writer, " %s ", strong ? "&" : connectives[random_below(writer->random, 4 - i)]);
            write_formula(writer, size / 2, depth);
        }
        WRITE(writer, ")");
    }
}

void sample_formula(random_source *random, const sample_domain *domain, uint32_t depth,
                    char text[SAMPLE_FORMULA_BYTES]) {
    writer writer = {random, domain, text, 0};
    text[0] = '\0';
    write_formula(&writer, 1 + random_below(random, 7), depth);
}

void sample_full_formula(random_source *random, const sample_domain *domain, uint32_t depth,
                         char text[SAMPLE_FORMULA_BYTES]) {
    text[0] = '\0';
    write_formula(&(writer){random, domain, text, 0, true}, 1 + random_below(random, 7), depth);
}

typedef struct reader {
    const sample *sample;
    uint32_t logic;
    const char *next;
    sample_values variables[VARIABLE_ROOM];
} reader;

static bool accept(reader *reader, const char *word) {
    reader->next += strspn(reader->next, " ");
    if (strncmp(reader->next, word, strlen(word)) != 0) return false;
    reader->next += strlen(word);
    return true;
}

static void expect(const reader *reader, bool condition) {
    if (condition) return;
    printf("\ncannot evaluate at: %s\n", reader->next);
    fail_test("a formula of the domain's logic", __FILE__, __LINE__);
}

static uint32_t read_choice(reader *reader, const char *first, const char *second) {
    if (accept(reader, first)) return 0;
    expect(reader, accept(reader, second));
    return 1;
}

static sample_values *read_variable(reader *reader) {
    char *end = NULL;
    unsigned long number = strtoul(reader->next, &end, 10);
    expect(reader, end != reader->next && number < VARIABLE_ROOM);
    reader->next = end;
    return &reader->variables[number];
}

double sample_times(uint32_t logic, double one, double other) {
    if (logic == FBISIM_LUKASIEWICZ) return sample_max(0, one + other - 1);
    return logic == FBISIM_PRODUCT ? one * other : sample_min(one, other);
}

double sample_implies(uint32_t logic, double premise, double conclusion) {
    if (logic == FBISIM_ZADEH) return sample_max(1 - premise, conclusion);
    if (premise <= conclusion) return 1;
    if (logic == FBISIM_LUKASIEWICZ) return 1 - premise + conclusion;
    return logic == FBISIM_PRODUCT ? conclusion / premise : conclusion;
}

static sample_values read_level(reader *reader, size_t level);
static sample_values read_prefixed(reader *reader);

static sample_values read_atom(reader *reader) {
    const sample *sample = reader->sample;
    uint32_t logic = sample->domain->logic;
    sample_values result = {0};
    if (accept(reader, "{")) {
        expect(reader, logic & FBISIM_NOMINALS);
        result.at[sample->individuals[read_choice(reader, "ann}", "bob}")]] = 1;
    } else if (accept(reader, "self ")) {
        expect(reader, logic & FBISIM_SELF);
        const sample_matrix *role = &sample->roles[read_choice(reader, "r", "s")];
        for (uint32_t x = 0; x < sample->size; x++)
            result.at[x] = role->at[x][x];
    } else if (accept(reader, "initial")) {
        expect(reader, logic & FBISIM_SWAPPED);
        memcpy(result.at, sample->entry, sizeof result.at);
    } else if (accept(reader, "final") || accept(reader, "p")) {
        expect(reader, !(logic & FBISIM_SWAPPED));
        memcpy(result.at, sample->labels[0], sizeof result.at);
    } else if (accept(reader, "q")) {
        memcpy(result.at, sample->labels[1], sizeof result.at);
    } else if (accept(reader, "f")) {
        result = *read_variable(reader);
    } else {
        char *end = NULL;
        double constant = strtod(reader->next, &end);
        expect(reader, end != reader->next);
        reader->next = end;
        for (uint32_t x = 0; x < sample->size; x++)
            result.at[x] = constant;
    }
    return result;
}

static sample_values read_modality(reader *reader, bool all, const char *closer) {
    const sample *sample = reader->sample;
    const sample_matrix *role =
        accept(reader, "*") ? NULL : &sample->roles[read_choice(reader, "r", "s")];
    bool inverse = accept(reader, "^-");
    uint32_t needed = inverse ? FBISIM_BACKWARD : FBISIM_FORWARD;
    expect(reader, sample->domain->logic & (role ? needed : FBISIM_UNIVERSAL));
    expect(reader, accept(reader, closer));
    sample_values operand = read_prefixed(reader);
    sample_values result = {.depth = operand.depth + 1};
    for (uint32_t x = 0; x < sample->size; x++) {
        result.at[x] = all;
        for (uint32_t y = 0; y < sample->size; y++) {
            double edge = role ? role->at[inverse ? y : x][inverse ? x : y] : 1;
            result.at[x] =
                all ? sample_min(result.at[x], sample_implies(reader->logic, edge, operand.at[y]))
                    : sample_max(result.at[x], sample_times(reader->logic, edge, operand.at[y]));
        }
    }
    return result;
}

/* The greatest value that `count` successors reach. */
static sample_values read_count(reader *reader) {
    const sample *sample = reader->sample;
    char *end = NULL;
    unsigned long count = strtoul(reader->next, &end, 10);
    reader->next = end;
    const sample_matrix *role = &sample->roles[read_choice(reader, "r", "s")];
    bool inverse = accept(reader, "^-");
    expect(reader, sample->domain->logic & (FBISIM_QUALIFIED_NUMBERS | FBISIM_UNQUALIFIED_NUMBERS));
    expect(reader, sample->domain->logic & (inverse ? FBISIM_BACKWARD : FBISIM_FORWARD));
    sample_values operand = read_prefixed(reader);
    /* Under the feature N, a count is a vertex label and no step. */
    sample_values result = {.depth = operand.depth +
                                     !(sample->domain->logic & FBISIM_UNQUALIFIED_NUMBERS)};
    for (uint32_t x = 0; x < sample->size; x++) {
        double values[SAMPLE_ROOM];
        for (uint32_t y = 0; y < sample->size; y++)
            values[y] = sample_min(role->at[inverse ? y : x][inverse ? x : y], operand.at[y]);
        for (uint32_t y = 0; y < sample->size; y++) {
            unsigned long reaching = 0;
            for (uint32_t z = 0; z < sample->size; z++)
                reaching += values[z] >= values[y];
            if (reaching >= count) result.at[x] = sample_max(result.at[x], values[y]);
        }
    }
    return result;
}

static sample_values read_prefixed(reader *reader) {
    if (accept(reader, "atleast ")) return read_count(reader);
    if (accept(reader, "<")) return read_modality(reader, false, ">");
    if (accept(reader, "[")) return read_modality(reader, true, "]");
    if (accept(reader, "some ")) return read_modality(reader, false, "");
    if (accept(reader, "all ")) return read_modality(reader, true, "");
    sample_values result;
    if (accept(reader, "not ")) {
        result = read_prefixed(reader);
        for (uint32_t x = 0; x < SAMPLE_ROOM; x++)
            result.at[x] = sample_implies(reader->logic, result.at[x], 0);
    } else if (accept(reader, "delta ")) {
        result = read_prefixed(reader);
        for (uint32_t x = 0; x < SAMPLE_ROOM; x++)
            result.at[x] = result.at[x] > 1 - NOISE;
    } else if (accept(reader, "(")) {
        result = read_level(reader, 0);
        expect(reader, accept(reader, ")"));
    } else if (accept(reader, "let f")) {
        sample_values *variable = read_variable(reader);
        expect(reader, accept(reader, "="));
        *variable = read_level(reader, 0);
        expect(reader, accept(reader, "in "));
        result = read_level(reader, 0);
    } else {
        result = read_atom(reader);
    }
    return result;
}

enum { IFF, IMPLIES, OR, AND, TIMES, LEVEL_COUNT };

static double connect(uint32_t logic, size_t level, double one, double other) {
    if (level == TIMES) return sample_times(logic, one, other);
    if (level >= OR) return level == OR ? sample_max(one, other) : sample_min(one, other);
    double forth = sample_implies(logic, one, other);
    return level == IMPLIES ? forth : sample_min(forth, sample_implies(logic, other, one));
}

/* Grouping to the right is wanted for "->", and makes no difference to the rest. */
static sample_values read_level(reader *reader, size_t level) {
    static const char *const signs[LEVEL_COUNT] = {"<->", "->", "or ", "and ", "&"};
    if (level == LEVEL_COUNT) return read_prefixed(reader);
    sample_values left = read_level(reader, level + 1);
    if (!accept(reader, signs[level])) return left;
    sample_values right = read_level(reader, level);
    for (uint32_t x = 0; x < SAMPLE_ROOM; x++)
        left.at[x] = connect(reader->logic, level, left.at[x], right.at[x]);
    if (right.depth > left.depth) left.depth = right.depth;
    return left;
}

/* NOLINTEND(misc-no-recursion) */

sample_values sample_evaluate_in(const sample *sample, uint32_t logic, const char *text) {
    reader reader = {.sample = sample, .logic = logic, .next = text};
    sample_values result = read_level(&reader, 0);
    expect(&reader, *reader.next == '\0');
    return result;
}
