/* The transitions of @NFA-bits. Each becomes one for every assignment that satisfies its formula,
 * with a symbol such as "a1&!a2". */
#include "formats/mata/reader.h"

static bool take_numbers(void *context, const uint32_t *numbers, const uint64_t *lines,
                         size_t count) {
    mata_reader *reader = context;
    (void)lines;
    for (size_t i = 0; i < count; i++, reader->numbered_ends++)
        reader->held.items[reader->numbered_ends / 2].ends[reader->numbered_ends % 2] = numbers[i];
    return true;
}

bool mata_pause_transitions(mata_reader *reader) {
    if (!reader->is_holding) return kit_ok(reader->kit);
    kit_flush(reader->kit);
    kit_watch_vertices(reader->kit, NULL, NULL);
    reader->is_holding = false;
    return kit_ok(reader->kit);
}

static held_formula *hold_formula(mata_reader *reader, fbisim_text text) {
    const uint32_t number = kit_name(reader->kit, FORMULA_TEXTS, kit_trim(text), reader->line);
    if (number == reader->formulas.count)
        KIT_PUSH(reader->kit, &reader->formulas, (held_formula){reader->line, FBISIM_NONE});
    return kit_ok(reader->kit) ? &reader->formulas.items[number] : NULL;
}

bool mata_hold_silent_formula(mata_reader *reader) {
    held_formula *formula = hold_formula(reader, kit_string(reader->next));
    if (formula) formula->is_silent = true;
    return formula;
}

/* Takes the line's last token, and returns where it starts. Most lines need no look at the rest. */
static const char *take_target(mata_reader *reader, token *target) {
    char *const start = reader->next;
    char *at = reader->joined.items + reader->joined.count;
    if (!memchr(start, '"', (size_t)(at - start)) && !memchr(start, '#', (size_t)(at - start))) {
        while (at > start && kit_is_space(at[-1]))
            at--;
        while (at > start && !kit_is_space(at[-1]) && !is_operator_character(at[-1]))
            at--;
        reader->next = at;
    }
    const char *found = NULL;
    for (const char *before = reader->next; mata_next_token(reader, target); before = reader->next)
        found = before;
    return found;
}

bool mata_hold_transition(mata_reader *reader, token source) {
    kit_context *kit = reader->kit;
    const char *start = reader->next;
    token target = NO_TOKEN;
    const char *end = take_target(reader, &target);
    fbisim_text text = kit_trim(kit_span(start, end ? end : start));
    /* mata also takes "q0 a1 & q1". */
    text.length -= text.length > 0 && text.bytes[text.length - 1] == '&';
    if (is_operator(source) || is_operator(target) || text.length == 0)
        return kit_fail(kit, reader->line, "expected a transition such as q0 (a1 & !a2) q1");
    if (reader->held.count == FBISIM_MAX_EDGES)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, reader->line, "more than %u transitions",
                           FBISIM_MAX_EDGES);
    held_formula *formula = hold_formula(reader, text);
    if (!formula || !KIT_PUSH(kit, &reader->held, (held_transition){.earlier = formula->last}))
        return false;
    formula->last = (uint32_t)reader->held.count - 1;
    formula->uses++;
    if (!reader->is_holding && kit_flush(kit)) kit_watch_vertices(kit, take_numbers, reader);
    reader->is_holding = true;
    return kit_add_vertex(kit, source.text, reader->line) &&
           kit_add_vertex(kit, target.text, reader->line);
}

typedef struct expansion {
    formula_table table;
    uint64_t *silent;  /* a truth table */
    uint32_t *labels;  /* for each assignment: its edge label + 1, or 0 */
    uint32_t *symbols; /* of one formula */
    uint32_t silent_label;
    kit_bytes name;
} expansion;

static uint32_t label_of(mata_reader *reader, expansion *work, uint32_t assignment) {
    kit_context *kit = reader->kit;
    if (work->labels[assignment]) return work->labels[assignment] - 1;
    work->name.count = 0;
    for (uint32_t i = 0; i < work->table.variable_count; i++) {
        if (i > 0) kit_append(kit, &work->name, KIT_TEXT("&"));
        if (!(assignment >> i & 1)) kit_append(kit, &work->name, KIT_TEXT("!"));
        kit_append(kit, &work->name, kit_string(work->table.variables[i]));
    }
    if (work->name.count == 0) kit_append(kit, &work->name, KIT_TEXT("true"));
    const uint32_t label =
        kit_name(kit, FBISIM_EDGE_LABELS, kit_bytes_text(&work->name), reader->line);
    work->labels[assignment] = label + 1;
    return label;
}

/* Finds what is silent, and refuses too many transitions before it makes any. */
static bool survey(mata_reader *reader, expansion *work) {
    uint64_t total = 0;
    for (uint32_t number = 0; number < reader->formulas.count; number++) {
        const held_formula *formula = &reader->formulas.items[number];
        if (!mata_evaluate(reader, number, &work->table)) return false;
        for (size_t i = 0; i < work->table.width; i++) {
            const uint64_t bits = work->table.values.items[i];
            total += (uint64_t)__builtin_popcountll(bits) * formula->uses;
            work->silent[i] |= formula->is_silent ? bits : 0;
        }
        if (total > FBISIM_MAX_EDGES)
            return kit_fail_as(reader->kit, FBISIM_TOO_LARGE, reader->line,
                               "the formulas expand to more than %u transitions", FBISIM_MAX_EDGES);
    }
    return true;
}

/* All silent assignments become the first. */
static bool set_properties(mata_reader *reader, expansion *work) {
    kit_context *kit = reader->kit;
    for (size_t i = 0; i < work->table.width && work->silent_label == FBISIM_NONE; i++) {
        if (!work->silent[i]) continue;
        work->silent_label =
            label_of(reader, work, (uint32_t)(64 * i) + (uint32_t)__builtin_ctzll(work->silent[i]));
        if (!kit_ok(kit)) return false;
        kit_check(kit, kit->host->set_property(kit->call, MATA_SILENT_KEY, work->name.items));
    }
    work->name.count = 0;
    kit_append(kit, &work->name, KIT_TEXT(""));
    for (uint32_t i = 0; i < work->table.variable_count; i++) {
        kit_append(kit, &work->name, kit_string(work->table.variables[i]));
        kit_append(kit, &work->name, KIT_TEXT(" "));
    }
    return kit_ok(kit) &&
           kit_check(kit, kit->host->set_property(kit->call, MATA_VARIABLES_KEY, work->name.items));
}

static bool expand(mata_reader *reader, expansion *work, uint32_t number) {
    kit_context *kit = reader->kit;
    if (!mata_evaluate(reader, number, &work->table)) return false;
    uint32_t count = 0;
    bool is_silent = false;
    for (uint32_t i = 0; i < work->table.width; i++) {
        const uint64_t value = work->table.values.items[i];
        is_silent |= (value & work->silent[i]) != 0;
        for (uint64_t bits = value & ~work->silent[i]; bits; bits &= bits - 1)
            work->symbols[count++] =
                label_of(reader, work, 64 * i + (uint32_t)__builtin_ctzll(bits));
    }
    if (is_silent) work->symbols[count++] = work->silent_label;
    for (uint32_t at = reader->formulas.items[number].last; at != FBISIM_NONE && kit_ok(kit);) {
        const held_transition held = reader->held.items[at];
        for (uint32_t i = 0; i < count; i++)
            kit_add_numbered_edge(kit,
                                  (fbisim_edge){held.ends[0], work->symbols[i], held.ends[1], 1},
                                  false, reader->line);
        at = held.earlier;
    }
    return kit_ok(kit);
}

bool mata_expand_transitions(mata_reader *reader) {
    kit_context *kit = reader->kit;
    expansion work = {.table.width = 1, .silent_label = FBISIM_NONE};
    for (uint32_t number = 0; number < reader->formulas.count && kit_ok(kit); number++)
        mata_add_variables(reader, number, &work.table);
    work.silent = kit_allocate(kit, work.table.width, sizeof *work.silent);
    work.labels = kit_allocate(kit, 64 * work.table.width, sizeof *work.labels);
    work.symbols = kit_allocate(kit, 64 * work.table.width, sizeof *work.symbols);
    bool going = work.silent && work.labels && work.symbols && survey(reader, &work) &&
                 set_properties(reader, &work);
    for (uint32_t number = 0; going && number < reader->formulas.count; number++)
        going = reader->formulas.items[number].uses == 0 || expand(reader, &work, number);
    void *blocks[] = {work.silent,
                      work.labels,
                      work.symbols,
                      work.name.items,
                      work.table.values.items,
                      work.table.operators.items};
    for (size_t i = 0; i < KIT_COUNT(blocks); i++)
        kit_release(kit, blocks[i]);
    return going;
}
