/* Reads an automaton from a .ba file. */
#include "formats/ba/ba.h"
#include "formats/base/sink.h"

typedef enum line_kind { NOTHING, STATE, TRANSITION, UNBALANCED, MALFORMED } line_kind;

typedef struct ba_line {
    line_kind kind;
    fbisim_text symbol, source, target; /* a state is in `source` */
} ba_line;

/* RABIT's comments start with %. A # may also be a symbol. */
static bool is_comment(fbisim_text line) {
    if (line.bytes[0] != '#') return line.bytes[0] == '%';
    fbisim_text rest = kit_trim((fbisim_text){line.bytes + 1, line.length - 1});
    return rest.length == 0 || rest.bytes[0] != ',';
}

/* Commas and arrows inside brackets belong to a name. Round and curly ones count if `all`. */
static inline ba_line split_line(fbisim_text line, bool all) {
    const char *end = line.bytes + line.length;
    const char *comma = NULL;
    const char *arrow = NULL;
    size_t depth = 0;
    for (const char *at = line.bytes; at < end; at++) {
        if (*at == '[' || (all && (*at == '(' || *at == '{'))) {
            depth++;
        } else if (*at == ']' || (all && (*at == ')' || *at == '}'))) {
            if (depth-- == 0) return (ba_line){.kind = UNBALANCED};
        } else if (depth == 0 && *at == ',') {
            if (comma) return (ba_line){.kind = MALFORMED};
            comma = at;
        } else if (depth == 0 && *at == '-' && at + 1 < end && at[1] == '>') {
            if (!comma || arrow) return (ba_line){.kind = MALFORMED};
            arrow = at;
        }
    }
    if (depth) return (ba_line){.kind = UNBALANCED};
    if (!comma) return (ba_line){.kind = STATE, .source = line};
    if (!arrow) return (ba_line){.kind = MALFORMED};
    ba_line parts = {TRANSITION, kit_trim(kit_span(line.bytes, comma)),
                     kit_trim(kit_span(comma + 1, arrow)), kit_trim(kit_span(arrow + 2, end))};
    if (!parts.symbol.length || !parts.source.length || !parts.target.length)
        parts.kind = MALFORMED;
    return parts;
}

/* A name may have a lone "(" or "{", so these are brackets only where nothing else explains the
 * line, as in a,{p,q}->{q}. */
static ba_line parse_line(fbisim_text line) {
    line = kit_trim(line);
    if (line.length == 0 || is_comment(line)) return (ba_line){.kind = NOTHING};
    ba_line parts = split_line(line, false);
    if (parts.kind != MALFORMED) return parts;
    ba_line again = split_line(line, true);
    return again.kind == UNBALANCED ? parts : again;
}

bool kit_ba_is_name(fbisim_text name) {
    return name.length > 0 && !kit_starts_with_word(name, KIT_BYTE_ORDER_MARK) &&
           kit_trim(name).length == name.length && !is_comment(name) &&
           split_line(name, false).kind == STATE && !memchr(name.bytes, '\n', name.length) &&
           !memchr(name.bytes, '\r', name.length);
}

/* A name in a table or in JSON may hold an arrow too. */
static bool is_tabular(fbisim_text line) {
    size_t depth = 0;
    for (size_t i = 0; i < line.length; i++) {
        depth += line.bytes[i] == '[';
        depth -= line.bytes[i] == ']';
        if (depth == 0 && strchr("\t;\"", line.bytes[i])) return true;
    }
    return false;
}

kit_likeness kit_ba_sniff(kit_context *kit, fbisim_text head) {
    (void)kit;
    for (fbisim_text line; kit_take_line(&head, &line);) {
        line = kit_trim(line);
        line_kind kind = parse_line(line).kind;
        if (kit_is(line, KIT_BA_MARK) || (kind == TRANSITION && !is_tabular(line))) return KIT_SURE;
        if (kind > TRANSITION) break;
    }
    return KIT_UNLIKE;
}

typedef struct listed_state {
    uint32_t state;
    uint64_t line;
} listed_state;

typedef struct ba_reader {
    kit_context *kit;
    uint32_t initial, final; /* the numbers of the two sets */
    bool has_transition, noted_comment;
    KIT_ARRAY(listed_state) listed; /* since the start, or since the first transition */
} ba_reader;

static bool add_to(const ba_reader *reader, uint32_t list, uint32_t state, uint64_t line) {
    uint32_t set = list == FBISIM_ENTRIES ? reader->initial : reader->final;
    return kit_add_numbered_member(reader->kit, (fbisim_member){list, set, state, 1}, line);
}

static bool add_listed(const ba_reader *reader, uint32_t list, size_t from, size_t to) {
    for (size_t i = from; i < to; i++)
        if (!add_to(reader, list, reader->listed.items[i].state, reader->listed.items[i].line))
            return false;
    return true;
}

static bool read_transition(ba_reader *reader, const ba_line *parts, uint64_t line) {
    kit_context *kit = reader->kit;
    if (!reader->has_transition) {
        if (reader->listed.count > 1)
            kit_guess(kit, reader->listed.items[1].line,
                      "the %zu states before the first transition were all read as initial; "
                      "FORKLIFT takes only the first as initial, and the others as final",
                      reader->listed.count);
        if (reader->listed.count == 0)
            add_to(reader, FBISIM_ENTRIES, kit_name(kit, FBISIM_VERTICES, parts->source, line),
                   line);
        if (!kit_ok(kit) || !add_listed(reader, FBISIM_ENTRIES, 0, reader->listed.count))
            return false;
        reader->listed.count = 0;
        reader->has_transition = true;
    }
    return kit_add_edge(kit, parts->source, parts->symbol, parts->target, 1, false, line);
}

/* A symbol may start with a comment mark, and its transitions must not go unnoticed. */
static bool pass_comment(ba_reader *reader, fbisim_text text, uint64_t line) {
    if (text.length < 2 || kit_is_space(text.bytes[1]) || reader->noted_comment ||
        split_line(text, false).kind != TRANSITION)
        return true;
    kit_guess(reader->kit, line,
              "skipped a comment with the shape of a transition, and any others");
    reader->noted_comment = true;
    return true;
}

static bool read_line(ba_reader *reader, fbisim_text text, uint64_t line) {
    kit_context *kit = reader->kit;
    ba_line parts = parse_line(text);
    if (parts.kind == NOTHING) return pass_comment(reader, kit_trim(text), line);
    if (parts.kind == TRANSITION) return read_transition(reader, &parts, line);
    if (parts.kind != STATE)
        return kit_fail(kit, line, "\"%s\" %s", kit_show(kit_trim(text)).text,
                        parts.kind == UNBALANCED
                            ? "has a bracket without its partner"
                            : "is neither a state nor a transition such as a,[0]->[1]");
    listed_state listed = {kit_name(kit, FBISIM_VERTICES, parts.source, line), line};
    return kit_ok(kit) && KIT_PUSH(kit, &reader->listed, listed);
}

static bool add_final_states(const ba_reader *reader) {
    kit_context *kit = reader->kit;
    size_t count = reader->listed.count;
    /* With no transition to part them, RABIT and FORKLIFT take the first state for the initial. */
    size_t first = !reader->has_transition && count > 0;
    if (!add_listed(reader, FBISIM_ENTRIES, 0, first)) return false;
    if (first < count) return add_listed(reader, FBISIM_LABELS, first, count);
    uint32_t states = kit_count(kit, FBISIM_VERTICES);
    if (states) kit_note(kit, 0, "no final state is listed, so every state is final");
    for (uint32_t state = 0; state < states; state++)
        if (!add_to(reader, FBISIM_LABELS, state, 0)) return false;
    return kit_ok(kit);
}

bool kit_ba_read(kit_context *kit, kit_text *text) {
    ba_reader reader = {.kit = kit};
    reader.initial = kit_name(kit, FBISIM_ENTRIES, kit_string(kit->domain->entry), 0);
    reader.final = kit_name(kit, FBISIM_LABELS, kit_string(kit->domain->label), 0);
    for (fbisim_text line; kit_ok(kit) && kit_text_line(text, &line);)
        read_line(&reader, line, text->line);
    if (kit_ok(kit)) add_final_states(&reader);
    kit_release(kit, reader.listed.items);
    return kit_ok(kit);
}
