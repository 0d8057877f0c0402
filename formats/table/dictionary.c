/* The attributes that NetworkX's write_edgelist puts after an edge, as Python prints them. */
#include "formats/table/layout.h"

/* The next `stop` that is outside strings and brackets, or `end`. */
static const char *find_outside(const char *at, const char *end, char stop) {
    size_t depth = 0;
    char quote = 0;
    for (; at < end; at++) {
        if (quote && *at == '\\' && at + 1 < end)
            at++;
        else if (quote ? *at == quote : *at == '\'' || *at == '"')
            quote = (char)(quote ? 0 : *at);
        else if (!quote && *at == stop && depth == 0)
            break;
        else if (!quote && strchr("([{", *at))
            depth++;
        else if (!quote && strchr(")]}", *at) && depth > 0)
            depth--;
    }
    return at;
}

/* Takes off a string's quotes, or the "np.float64(...)" around a number. */
static fbisim_text unwrap(fbisim_text text) {
    text = kit_trim(text);
    if (text.length < 2) return text;
    const char *last = text.bytes + text.length - 1;
    const char *open = memchr(text.bytes, '(', text.length);
    if (open && *last == ')' && kit_starts_with_word(text, "np.")) return kit_span(open + 1, last);
    if ((*last == '\'' || *last == '"') && text.bytes[0] == *last)
        return kit_span(text.bytes + 1, last);
    return text;
}

bool table_read_dictionary(kit_context *kit, fbisim_text cell, uint64_t line, fbisim_text *degree,
                           fbisim_text *label, fbisim_text *unused) {
    if (cell.length < 2 || cell.bytes[0] != '{' || cell.bytes[cell.length - 1] != '}')
        return kit_fail(kit, line,
                        "expected attributes such as {'weight': 0.5}, as in the rows above");
    const char *end = cell.bytes + cell.length - 1;
    struct {
        fbisim_text key;
        unsigned rank;
    } taken[2] = {{{0}, 0}, {{0}, 0}};
    for (const char *at = cell.bytes + 1; at < end;) {
        const char *stop = find_outside(at, end, ',');
        const char *colon = find_outside(at, stop, ':');
        if (colon == stop)
            return kit_fail(kit, line, "the attribute \"%s\" has no value",
                            kit_show(kit_span(at, stop)).text);
        fbisim_text key = unwrap(kit_span(at, colon));
        table_word word = table_word_of(key);
        bool is_degree = word.role == TABLE_DEGREE;
        if ((is_degree || word.role == TABLE_LABEL) &&
            (!taken[is_degree].key.length || word.rank < taken[is_degree].rank)) {
            *(is_degree ? degree : label) = unwrap(kit_span(colon + 1, stop));
            fbisim_text displaced = taken[is_degree].key;
            taken[is_degree].key = key;
            taken[is_degree].rank = word.rank;
            key = displaced;
        }
        if (!unused->length) *unused = key;
        at = stop + 1;
    }
    return true;
}
