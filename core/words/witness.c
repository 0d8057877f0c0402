/* Spells out the word that parts two models, and what each makes of it. */
#include "core/words/witness.h"

#include <string.h>

#include "core/words/reader.h"

static const char *symbol_name(const automata *both, uint32_t symbol) {
    return names_get(&both->symbols, symbol, NULL);
}

static bool has_mealy_symbols(const automata *both) {
    for (uint32_t symbol = 0; symbol < both->symbols.count; symbol++)
        if (!strchr(symbol_name(both, symbol), '/')) return false;
    return true;
}

/* What stands before the first slash or after it, without the spaces around the slash. */
static fbisim_text half_of(const char *name, bool output) {
    const char *slash = strchr(name, '/');
    const char *start = output ? slash + 1 + strspn(slash + 1, " ") : name;
    const char *end = output ? start + strlen(start) : slash;
    while (!output && end > start && end[-1] == ' ')
        end--;
    return (fbisim_text){start, (size_t)(end - start)};
}

/* A symbol with the same input that the reader could take next, or FBISIM_NONE. */
static uint32_t find_rival(const automata *both, const word_reader *reader, uint32_t symbol) {
    const nfa *whole = &both->whole;
    const fbisim_text input = half_of(symbol_name(both, symbol), false);
    for (const reached *own = reader->current; own < reader->current + reader->count; own++) {
        for (uint32_t i = whole->first[own->state]; i < whole->first[own->state + 1]; i++) {
            const uint32_t label = whole->arcs[i].label;
            if (label == whole->silent) break;
            const fbisim_text other = half_of(symbol_name(both, label), false);
            if (other.length == input.length && memcmp(other.bytes, input.bytes, input.length) == 0)
                return label;
        }
    }
    return FBISIM_NONE;
}

typedef struct findings {
    double values[2];
    uint32_t last[2]; /* for Mealy machines: each one's symbol for the last input */
    bool has_outputs, has_noted;
} findings;

static bool read_word(job *job, const automata *both, cost_scale *scale, word found, uint32_t side,
                      findings *result) {
    word_reader reader;
    bool going = word_reader_begin(job, both, side, scale, &reader);
    for (uint32_t i = 0; going && i < found.length; i++) {
        const bool is_last = result->has_outputs && i + 1 == found.length;
        if (is_last) result->has_outputs = reader.count > 0;
        if (is_last) result->last[side] = find_rival(both, &reader, found.symbols[i]);
        going = word_reader_take(job, &reader, found.symbols[i]);
        if (is_last && reader.count > 0) result->last[side] = found.symbols[i];
    }
    if (going) result->values[side] = word_reader_degree(job, &reader, &result->has_noted);
    word_reader_free(&reader);
    return going;
}

static bool outputs_differ(const automata *both, const uint32_t last[2]) {
    if (last[0] == FBISIM_NONE || last[1] == FBISIM_NONE) return last[0] != last[1];
    return strcmp(half_of(symbol_name(both, last[0]), true).bytes,
                  half_of(symbol_name(both, last[1]), true).bytes) != 0;
}

static const char *keep_text(char **end, fbisim_text text) {
    const char *start = *end;
    *end = (char *)mempcpy(*end, text.bytes, text.length) + 1;
    return start;
}

/* Each symbol's text is kept once, however long the word. */
static fbisim_word_comparison *spell_out(job *job, const automata *both, word found,
                                         const findings *read) {
    const uint32_t symbol_count = both->symbols.count;
    const size_t text_bytes = symbol_count ? 4 * both->symbols.starts[symbol_count] : 0;
    const size_t list_bytes = 2 * ((size_t)found.length + 1) * sizeof(char *);
    uint32_t *places = ALLOCATE(job, symbol_count, uint32_t); /* of its first use, plus 1 */
    fbisim_word_comparison *made =
        places ? memory_allocate(job, 1, sizeof *made + list_bytes + text_bytes) : NULL;
    if (made) {
        const char **names = (const char **)(made + 1);
        const char **inputs = names + found.length + 1;
        char *end = (char *)names + list_bytes;
        for (uint32_t i = 0; i < found.length; i++) {
            const char *name = symbol_name(both, found.symbols[i]);
            const uint32_t place = places[found.symbols[i]];
            if (!place) places[found.symbols[i]] = i + 1;
            names[i] =
                place ? names[place - 1] : keep_text(&end, (fbisim_text){name, strlen(name)});
            if (read->has_outputs)
                inputs[i] = place ? inputs[place - 1] : keep_text(&end, half_of(name, false));
        }
        *made = (fbisim_word_comparison){.word = names,
                                         .length = found.length,
                                         .values = {read->values[0], read->values[1]},
                                         .inputs = read->has_outputs ? inputs : NULL};
        for (size_t side = 0; read->has_outputs && side < 2; side++)
            if (read->last[side] != FBISIM_NONE)
                made->outputs[side] =
                    keep_text(&end, half_of(symbol_name(both, read->last[side]), true));
    }
    memory_release(places);
    return made;
}

fbisim_word_comparison *publish_witness(job *job, const automata *both, cost_scale *scale,
                                        double degree, word found) {
    findings read = {.has_outputs = found.length > 0 && has_mealy_symbols(both)};
    fbisim_word_comparison *made = NULL;
    if (!found.symbols) {
        made = ALLOCATE(job, 1, fbisim_word_comparison);
    } else if (read_word(job, both, scale, found, 0, &read) &&
               read_word(job, both, scale, found, 1, &read)) {
        read.has_outputs = read.has_outputs && outputs_differ(both, read.last);
        made = spell_out(job, both, found, &read);
    }
    if (!made) return NULL;
    made->version = FBISIM_ABI_VERSION;
    made->size = sizeof *made;
    made->degree = degree;
    return made;
}
