/* Reads an automaton from a .mata file. */
#include "formats/mata/reader.h"

kit_likeness kit_mata_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    for (fbisim_text line; kit_take_line(&head, &line);) {
        line = kit_trim(line);
        if (line.length == 0 || line.bytes[0] == '#') continue;
        bool section = line.length > 4 && line.bytes[4] == '-' &&
                       kit_is_one_of((fbisim_text){line.bytes, 4}, "@NFA @DFA @AFA @NFT");
        return section ? KIT_SURE : KIT_UNLIKE;
    }
    return KIT_UNLIKE;
}

static bool read_section(mata_reader *reader) {
    token kind = NO_TOKEN;
    while (mata_next_line(reader) && !mata_next_token(reader, &kind)) {
    }
    reader->has_bits = kit_is_one_of(kind.text, "@NFA-bits @DFA-bits");
    if (reader->has_bits || kit_is_one_of(kind.text, "@NFA-explicit @DFA-explicit")) return true;
    if (!kit_starts_with_word(kind.text, "@"))
        return kit_fail(reader->kit, reader->line,
                        "expected @NFA-explicit or @NFA-bits, not \"%s\"",
                        kit_show(kind.text).text);
    return kit_fail_as(reader->kit, FBISIM_UNSUPPORTED, reader->line,
                       "mata's %s automata are not read, only @NFA-explicit and @NFA-bits",
                       kit_show(kind.text).text);
}

static bool refuse_formula(const mata_reader *reader) {
    return kit_fail_as(reader->kit, FBISIM_UNSUPPORTED, reader->line,
                       "this formula is not read; list the states, or for %%Final exclude them as "
                       "in !q0 & !q1");
}

/* Takes "q0 q1", with | or & between them or not, as mata does. For the final states it takes
 * "!q0 & !q1" and "\true" as well. */
static bool read_state_set(mata_reader *reader, state_set *set) {
    kit_context *kit = reader->kit;
    bool negated = false;
    bool has_and = false;
    bool has_or = false;
    for (token one = NO_TOKEN; mata_next_token(reader, &one);) {
        if (negated && is_operator(one)) return refuse_formula(reader);
        if (is_operator(one)) {
            negated = is_bare(one, "!");
            has_and |= is_bare(one, "&");
            has_or |= is_bare(one, "|");
        } else if (is_constant(one, "\\true") || is_constant(one, "\\false")) {
            if (negated || has_and || has_or) return refuse_formula(reader);
            set->complement |= is_constant(one, "\\true");
            set->has_members |= is_constant(one, "\\false");
        } else if (negated) {
            set->complement = true;
            negated = false;
            uint32_t state = kit_name(kit, FBISIM_VERTICES, one.text, reader->line);
            KIT_PUSH(kit, &reader->excluded, state);
        } else {
            set->has_members = true;
            kit_add_member(kit, set->list, set->number, one.text, 1, reader->line);
        }
    }
    bool plain = !set->complement || (set == &reader->final && !set->has_members && !has_or);
    return plain && !negated ? kit_ok(kit) : refuse_formula(reader);
}

/* All silent symbols become the first. */
static bool read_silent_symbols(mata_reader *reader) {
    kit_context *kit = reader->kit;
    for (token one = NO_TOKEN; mata_next_token(reader, &one);) {
        if (is_bare(one, "!") || is_bare(one, "&") || is_constant(one, "\\true"))
            return kit_fail_as(kit, FBISIM_UNSUPPORTED, reader->line,
                               "this formula is not read; list the symbols of %%Epsilon");
        if (is_operator(one) || is_constant(one, "\\false") ||
            kit_find(kit, SILENT_SYMBOLS, one.text) != FBISIM_NONE)
            continue;
        if (reader->has_silent && reader->has_transition &&
            kit_find(kit, FBISIM_EDGE_LABELS, one.text) != FBISIM_NONE)
            return kit_fail_as(kit, FBISIM_UNSUPPORTED, reader->line,
                               "\"%s\" was used above; name several silent symbols before the "
                               "transitions",
                               kit_show(one.text).text);
        kit_name(kit, SILENT_SYMBOLS, one.text, reader->line);
        if (reader->has_silent) continue;
        reader->has_silent = kit_append(kit, &reader->silent, one.text) &&
                             kit_check(kit, kit->host->set_property(kit->call, MATA_SILENT_KEY,
                                                                    reader->silent.items));
    }
    return kit_ok(kit);
}

static bool read_key(mata_reader *reader, fbisim_text key) {
    kit_context *kit = reader->kit;
    bool states = kit_is_word(key, "%States-enum");
    if (kit_is_word(key, "%Initial")) return read_state_set(reader, &reader->initial);
    if (kit_is_word(key, "%Final")) return read_state_set(reader, &reader->final);
    if (kit_is_word(key, "%Epsilon"))
        return reader->has_bits ? mata_hold_silent_formula(reader) : read_silent_symbols(reader);
    if (kit_is_word(key, "%Alias") || kit_starts_with_word(key, "%Initial") ||
        kit_starts_with_word(key, "%Final") || kit_starts_with_word(key, "%Epsilon"))
        return kit_fail_as(kit, FBISIM_UNSUPPORTED, reader->line,
                           "%s is not read, and the automaton would be another without it",
                           kit_show(key).text);
    if (states || (kit_is_word(key, "%Alphabet-enum") && !reader->has_bits)) {
        for (token one = NO_TOKEN; mata_next_token(reader, &one);)
            kit_name(kit, states ? FBISIM_VERTICES : FBISIM_EDGE_LABELS, one.text, reader->line);
    } else if (!kit_starts_with_word(key, "%Alphabet") && !kit_starts_with_word(key, "%States") &&
               !reader->noted_key) {
        kit_note(kit, reader->line, "%s was not used, nor is any other unknown key",
                 kit_show(key).text);
        reader->noted_key = true;
    }
    return kit_ok(kit);
}

/* mata also takes "q0 a & q1", the form that its formulas have. */
static bool read_transition(mata_reader *reader, token source) {
    token symbol = NO_TOKEN;
    token target = NO_TOKEN;
    token extra = NO_TOKEN;
    if (is_operator(source) || !mata_next_token(reader, &symbol) ||
        !mata_next_token(reader, &target) ||
        (is_bare(target, "&") && !mata_next_token(reader, &target)) || is_operator(target) ||
        mata_next_token(reader, &extra))
        return kit_fail(reader->kit, reader->line,
                        "expected a transition such as q0 a q1; quote a name that has a space, a "
                        "# or one of " KIT_MATA_OPERATORS);
    if (reader->has_silent && kit_find(reader->kit, SILENT_SYMBOLS, symbol.text) != FBISIM_NONE)
        symbol.text = kit_bytes_text(&reader->silent);
    reader->has_transition = true;
    return kit_add_edge(reader->kit, source.text, symbol.text, target.text, 1, false, reader->line);
}

static bool read_line(mata_reader *reader) {
    token first = NO_TOKEN;
    if (!mata_next_token(reader, &first)) return kit_ok(reader->kit);
    if (!first.quoted && first.text.bytes[0] == '%')
        return mata_pause_transitions(reader) && read_key(reader, first.text);
    if (first.quoted || first.text.bytes[0] != '@')
        return reader->has_bits ? mata_hold_transition(reader, first)
                                : read_transition(reader, first);
    /* Some programs write this key with the mark of a section. */
    if (kit_is(first.text, "@Alphabet-auto")) return true;
    return kit_fail_as(reader->kit, FBISIM_UNSUPPORTED, reader->line,
                       "a second automaton starts here; give each a file of its own");
}

static void add_other_final_states(const mata_reader *reader) {
    kit_context *kit = reader->kit;
    uint32_t count = kit_count(kit, FBISIM_VERTICES);
    bool *excluded = kit_allocate(kit, count, sizeof *excluded);
    if (!excluded) return;
    for (size_t i = 0; i < reader->excluded.count; i++)
        excluded[reader->excluded.items[i]] = true;
    fbisim_member member = {FBISIM_LABELS, reader->final.number, 0, 1};
    for (; member.vertex < count && kit_ok(kit); member.vertex++)
        if (!excluded[member.vertex]) kit_add_numbered_member(kit, member, 0);
    kit_release(kit, excluded);
}

bool kit_mata_read(kit_context *kit, kit_text *text) {
    mata_reader reader = {
        .kit = kit, .text = text, .initial.list = FBISIM_ENTRIES, .final.list = FBISIM_LABELS};
    reader.initial.number = kit_name(kit, FBISIM_ENTRIES, kit_string(kit->domain->entry), 0);
    reader.final.number = kit_name(kit, FBISIM_LABELS, kit_string(kit->domain->label), 0);
    if (read_section(&reader))
        while (mata_next_line(&reader) && read_line(&reader)) {
        }
    if (mata_pause_transitions(&reader) && reader.has_bits) mata_expand_transitions(&reader);
    if (kit_ok(kit) && reader.final.complement) add_other_final_states(&reader);
    kit_release(kit, reader.joined.items);
    kit_release(kit, reader.excluded.items);
    kit_release(kit, reader.silent.items);
    kit_release(kit, reader.held.items);
    kit_release(kit, reader.formulas.items);
    return kit_ok(kit);
}
