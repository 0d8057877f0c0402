/* Turns a formula of @NFA-bits into its truth table. ! binds tightest, and then &. */
#include "formats/mata/reader.h"

static bool open_formula(mata_reader *reader, uint32_t formula) {
    kit_context *kit = reader->kit;
    char buffer[FBISIM_NUMBER_BYTES];
    const char *text = kit->host->name(kit->call, FORMULA_TEXTS, formula, buffer);
    reader->line = reader->formulas.items[formula].line;
    reader->joined.count = 0;
    kit_append(kit, &reader->joined, kit_string(text ? text : ""));
    kit_append(kit, &reader->joined, KIT_TEXT(" "));
    reader->next = reader->joined.items;
    return kit_ok(kit);
}

static bool is_variable(token one) {
    return !is_operator(one) && !is_constant(one, "\\true") && !is_constant(one, "\\false");
}

/* Where the variable is, or belongs. */
static uint32_t place_of(const formula_table *table, fbisim_text name) {
    uint32_t place = 0;
    for (; place < table->variable_count; place++) {
        const size_t length = strlen(table->variables[place]);
        if (length > name.length ||
            (length == name.length && memcmp(table->variables[place], name.bytes, length) >= 0))
            break;
    }
    return place;
}

static bool add_variable(mata_reader *reader, token one, formula_table *table) {
    kit_context *kit = reader->kit;
    const uint32_t place = place_of(table, one.text);
    if (place < table->variable_count && kit_is(one.text, table->variables[place])) return true;
    if (one.quoted || one.text.length > MOST_VARIABLE_BYTES || one.text.bytes[0] == '\\')
        return kit_fail(kit, reader->line,
                        "\"%s\" cannot be a variable, whose name has at most %d bytes, no quotes "
                        "and no backslash in front",
                        kit_show(one.text).text, MOST_VARIABLE_BYTES);
    if (kit_find(kit, FBISIM_VERTICES, one.text) != FBISIM_NONE)
        return kit_fail_as(kit, FBISIM_UNSUPPORTED, reader->line,
                           "\"%s\" is a state, and a formula may only have variables",
                           kit_show(one.text).text);
    if (table->variable_count == MOST_VARIABLES)
        return kit_fail_as(kit, FBISIM_TOO_LARGE, reader->line,
                           "\"%s\" is one variable too many: formulas of @NFA-bits are expanded "
                           "over at most %d",
                           kit_show(one.text).text, MOST_VARIABLES);
    memmove(table->variables + place + 1, table->variables + place,
            (table->variable_count++ - place) * sizeof *table->variables);
    memcpy(table->variables[place], one.text.bytes, one.text.length);
    table->variables[place][one.text.length] = '\0';
    table->width = table->variable_count > 6 ? (size_t)1 << (table->variable_count - 6) : 1;
    return true;
}

bool mata_add_variables(mata_reader *reader, uint32_t formula, formula_table *table) {
    if (!open_formula(reader, formula)) return false;
    for (token one = NO_TOKEN; mata_next_token(reader, &one);)
        if (is_variable(one)) add_variable(reader, one, table);
    return kit_ok(reader->kit);
}

static bool push_operand(mata_reader *reader, token one, formula_table *table) {
    static const uint64_t patterns[] = {0xAAAAAAAAAAAAAAAAU, 0xCCCCCCCCCCCCCCCCU,
                                        0xF0F0F0F0F0F0F0F0U, 0xFF00FF00FF00FF00U,
                                        0xFFFF0000FFFF0000U, 0xFFFFFFFF00000000U};
    if (!KIT_RESERVE(reader->kit, &table->values, table->values.count + table->width)) return false;
    uint64_t *value = table->values.items + table->values.count;
    table->values.count += table->width;
    if (!is_variable(one)) {
        memset(value, is_constant(one, "\\true") ? 0xFF : 0, table->width * sizeof *value);
        return true;
    }
    const uint32_t place = place_of(table, one.text);
    for (size_t i = 0; i < table->width; i++)
        value[i] = place < 6 ? patterns[place] : -(uint64_t)(i >> (place - 6) & 1);
    return true;
}

/* Applies the waiting operators for as long as they are among `these`. */
static void apply(formula_table *table, const char *these) {
    while (table->operators.count > 0 &&
           strchr(these, table->operators.items[table->operators.count - 1])) {
        const char sign = table->operators.items[--table->operators.count];
        const uint64_t *right = table->values.items + table->values.count - table->width;
        if (sign != '!') table->values.count -= table->width;
        uint64_t *left = table->values.items + table->values.count - table->width;
        for (size_t i = 0; i < table->width; i++)
            left[i] = sign == '!'   ? ~right[i]
                      : sign == '&' ? left[i] & right[i]
                                    : left[i] | right[i];
    }
}

/* Returns false if the token cannot stand here. */
static bool take(mata_reader *reader, token one, bool *wants_operand, formula_table *table) {
    if (!is_operator(one)) {
        const bool fits = *wants_operand;
        *wants_operand = false;
        return fits && push_operand(reader, one, table);
    }
    const char sign = one.text.bytes[0];
    if (*wants_operand != (sign == '!' || sign == '(')) return false;
    if (!*wants_operand) apply(table, sign == '&' ? "!&" : "!&|");
    if (sign == ')') return table->operators.count-- > 0;
    *wants_operand = true;
    return KIT_PUSH(reader->kit, &table->operators, sign);
}

bool mata_evaluate(mata_reader *reader, uint32_t formula, formula_table *table) {
    table->values.count = table->operators.count = 0;
    bool wants_operand = true;
    bool fits = open_formula(reader, formula);
    for (token one = NO_TOKEN; fits && mata_next_token(reader, &one);)
        fits = take(reader, one, &wants_operand, table);
    if (fits && !wants_operand) apply(table, "!&|");
    if (!fits || wants_operand || table->operators.count > 0)
        return kit_fail(reader->kit, reader->line,
                        "\"%s\" is no formula such as a1 & !(a2 | a3), between two states",
                        kit_show(kit_trim(kit_bytes_text(&reader->joined))).text);
    if (table->variable_count < 6)
        table->values.items[0] &= (UINT64_C(1) << (1U << table->variable_count)) - 1;
    return true;
}
