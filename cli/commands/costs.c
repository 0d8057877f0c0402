/* Lays the steps of a matching out in columns. */
#include "cli/commands/costs.h"

#include "outputs/text/layout.h"
#include "outputs/words/degrees.h"

enum { COST, EDGE, FIRST_END, SECOND_END, LIKENESS, COLUMN_COUNT };

typedef struct cost_table {
    const result *shown;
    const uint32_t *ends;
    bool has_degrees, has_labels; /* whether the edges differ in those */
    size_t widths[COLUMN_COUNT];
} cost_table;

static void add_number(phrase *cell, double degree) {
    char text[FBISIM_NUMBER_BYTES];
    print_rounded(degree, 0, 1, text);
    phrase_add(cell, "%s", text);
}

static void add_vertex(const cost_table *table, phrase *cell, uint32_t vertex) {
    char buffer[FBISIM_NUMBER_BYTES];
    phrase_add_name(cell, vertex_name(table->shown, vertex, buffer));
}

static void fill_heading(const cost_table *table, int column, phrase *cell) {
    if (column == FIRST_END || column == SECOND_END) {
        phrase_add(cell, "of ");
        add_vertex(table, cell, table->ends[column - FIRST_END]);
    } else if (column == EDGE) {
        phrase_add_name(cell, table->shown->adapter->edge_word);
    } else {
        phrase_add(cell, "%s", column == COST ? "cost" : "ends alike");
    }
}

static void fill_cell(const cost_table *table, const fbisim_reason_step *step, int column,
                      phrase *cell) {
    const bool is_paired = step->kind == FBISIM_REASON_PAIRED;
    if (column == COST) {
        add_number(cell, step->cost);
    } else if (column == EDGE) {
        if (table->has_labels) phrase_add_name(cell, step->label);
        phrase_part(cell, " ");
        phrase_add(cell, "%s", step->mutual ? "with" : step->backward ? "from" : "to");
    } else if (column == LIKENESS) {
        if (is_paired) add_number(cell, step->likeness);
    } else {
        const bool is_own = step->vertex == table->ends[column - FIRST_END];
        if (!is_own && !is_paired) {
            phrase_add(cell, "-");
            return;
        }
        add_vertex(table, cell, is_own ? step->target : step->answer);
        if (!table->has_degrees) return;
        phrase_add(cell, " (");
        add_number(cell, is_own ? step->degree : step->answer_degree);
        phrase_add(cell, ")");
    }
}

/* With no step it is the heading. With no output it only widens the columns. */
static void put_row(cost_table *table, output *out, const fbisim_reason_step *step) {
    size_t width = 0;
    for (int column = 0; column < COLUMN_COUNT; column++) {
        phrase cell = {0};
        if (step)
            fill_cell(table, step, column, &cell);
        else
            fill_heading(table, column, &cell);
        if (out && cell.length) {
            put_gap(out, width, column ? table->widths[column - 1] : 0);
            put_visible(out, cell.text);
        }
        width = visible_width(cell.text);
        if (width > table->widths[column]) table->widths[column] = width;
    }
    if (out) put_char(out, '\n');
}

static void put_rest(const result *shown, output *out, const fbisim_reason_step *const *steps,
                     uint32_t count) {
    double cost = 0;
    for (uint32_t i = 0; i < count; i++)
        cost += steps[i]->cost;
    phrase words = {0};
    phrase_add(&words, "  ... and ");
    phrase_add_counted(&words, count, "more row, which costs", "more rows, which cost");
    phrase_add(&words, " ");
    add_number(&words, cost);
    put_format(out, "%s\n", words.text);
    put_rest_hint(shown, out);
}

void put_costs(const result *shown, output *out, const uint32_t ends[2],
               const fbisim_explanation *found) {
    const fbisim_reason_step *const *steps = found->steps;
    uint32_t count = found->step_count;
    if (found->degree == 1) put_text(out, "Every label and edge has a full answer.\n");
    const bool is_capped = count > 0 && steps[0]->target == FBISIM_NONE;
    if (is_capped) {
        put_char(out, '\n');
        put_wrapped(out, (*steps++)->text, 0, 0);
        count--;
    }
    if (count == 0) return;
    const fbisim_graph *graph = shown->graphs[0];
    cost_table table = {shown, ends,
                        .has_labels = graph->count(graph->context, FBISIM_EDGE_LABELS) > 1};
    double cost = 0;
    for (uint32_t i = 0; i < count; i++) {
        cost += steps[i]->cost;
        table.has_labels |= strcmp(steps[i]->label, steps[0]->label) != 0;
        table.has_degrees |= steps[i]->degree < 1 || (steps[i]->kind == FBISIM_REASON_PAIRED &&
                                                      steps[i]->answer_degree < 1);
    }
    phrase words = {0};
    phrase_add(&words, "Their %s are paired off like this, at a cost of ",
               shown->adapter->edges_word);
    add_number(&words, is_capped ? cost : 1 - found->degree);
    phrase_add(&words, " in all:");
    put_char(out, '\n');
    put_wrapped(out, words.text, 0, 0);
    put_char(out, '\n');
    const uint32_t rows = shown->whole || count <= MOST_ROWS ? count : MOST_ROWS / 2;
    for (int pass = 0; pass < 2; pass++) {
        put_row(&table, pass ? out : NULL, NULL);
        for (uint32_t i = 0; i < rows; i++)
            put_row(&table, pass ? out : NULL, steps[i]);
    }
    if (rows < count) put_rest(shown, out, steps + rows, count - rows);
}
