/* Places degrees and ticks on the axis of the SVG dendrogram. */
#include "outputs/report/axis.h"

#include "outputs/report/label.h"
#include "outputs/words/degrees.h"

enum { FEW_DEGREES = 8, ROUND_STEPS = 5, TICK_GAP = 10 };

static void add_degree(axis *along, double degree) {
    uint32_t place = 0;
    while (place < along->count && along->degrees[place] < degree)
        place++;
    if (place < along->count && along->degrees[place] == degree) return;
    memmove(along->degrees + place + 1, along->degrees + place,
            (along->count++ - place) * sizeof degree);
    along->degrees[place] = degree;
}

void choose_axis(const result *shown, const outline *drawn, axis *chosen) {
    *chosen = (axis){.degrees = {0, 1}, .count = 2};
    for (uint32_t i = 0; i < drawn->fork_count; i++)
        add_degree(chosen, shown->blocks[drawn->forks[i].block].degree);
    for (uint32_t i = 0; i < drawn->row_count; i++)
        add_degree(chosen, shown->blocks[drawn->rows[i].block].degree);
    /* They crowd if most neighbours would be less than a quarter as far apart as when even. */
    const uint32_t steps = chosen->count - 1;
    uint32_t close = 0;
    for (uint32_t i = 0; i < steps; i++)
        close += (chosen->degrees[i + 1] - chosen->degrees[i]) * steps < 0.25;
    chosen->even = 2 * close >= steps;
}

double axis_place(const axis *along, double degree) {
    uint32_t rank = 0;
    while (along->degrees[rank] < degree)
        rank++;
    const double share = along->even ? (double)rank / (along->count - 1) : degree;
    return AXIS_LEFT + share * (AXIS_RIGHT - AXIS_LEFT);
}

double axis_height(const result *shown) {
    return (weight_scale(shown) == 1 ? 2 : 3) * LABEL_LINE;
}

static bool ticks_are_at_degrees(const axis *along) {
    return along->even || along->count <= FEW_DEGREES;
}

/* The least of 1, 2 and 5 times a power of ten of which ROUND_STEPS reach the scale. */
static double round_step(double scale) {
    double power = 1;
    while (power * ROUND_STEPS > scale)
        power /= 10;
    while (power * 10 * ROUND_STEPS <= scale)
        power *= 10;
    const double needed = scale / (power * ROUND_STEPS);
    return power * (needed <= 1 ? 1 : needed <= 2 ? 2 : needed <= 5 ? 5 : 10);
}

typedef struct tick {
    double place, reach; /* its numbers extend that far to either side */
    char degree[FBISIM_NUMBER_BYTES], weight[FBISIM_NUMBER_BYTES];
} tick;

static tick make_tick(const result *shown, const axis *along, double degree) {
    tick made = {.place = axis_place(along, degree)};
    double below = 0;
    double above = 1;
    for (uint32_t i = 0; i < along->count && ticks_are_at_degrees(along); i++) {
        if (along->degrees[i] < degree) below = along->degrees[i];
        if (along->degrees[i] > degree && along->degrees[i] < above) above = along->degrees[i];
    }
    print_rounded(degree, below, above, made.degree);
    if (weight_scale(shown) != 1) print_weight(shown, degree, made.weight);
    const double degree_width = text_width(made.degree);
    const double weight_width = text_width(made.weight);
    made.reach = (degree_width > weight_width ? degree_width : weight_width) / 2;
    return made;
}

static void put_tick(const tick *mark, double line, double bottom, output *out) {
    put_format(out, "<path d=\"M%.1f %.1fV%.1f\" stroke=\"#e3e3e3\" stroke-width=\"0.6\"/>",
               mark->place, line, bottom);
    put_format(out, "<path d=\"M%.1f %.1fv-3\" stroke=\"#666\" stroke-width=\"0.7\"/>", mark->place,
               line);
    put_format(out, "<text x=\"%.1f\" y=\"%.1f\">%s</text>", mark->place, line - 6, mark->degree);
    if (*mark->weight) {
        put_format(out, "<text x=\"%.1f\" y=\"%.1f\" fill=\"#666\">%s</text>", mark->place,
                   line - 6 - LABEL_LINE, mark->weight);
    }
    put_char(out, '\n');
}

void put_axis(const result *shown, const axis *along, double bottom, output *out) {
    const double line = axis_height(shown);
    put_format(out, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">degree</text>\n", AXIS_LEFT - 18,
               line - 6);
    const double scale = weight_scale(shown);
    if (scale != 1) {
        put_format(out, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\" fill=\"#666\">weight</text>",
                   AXIS_LEFT - 18, line - 6 - LABEL_LINE);
    }
    put_text(out, "<g text-anchor=\"middle\">\n");
    const bool at_degrees = ticks_are_at_degrees(along);
    const double step = round_step(scale);
    const uint32_t steps = at_degrees ? along->count - 1 : ROUND_STEPS;
    const tick last = make_tick(shown, along, 1);
    double taken = 0;
    for (uint32_t i = 0; i < steps; i++) {
        const double degree = at_degrees ? along->degrees[i] : i * step / scale;
        if (degree >= 1) break;
        const tick mark = make_tick(shown, along, degree);
        const double end = mark.place + mark.reach + TICK_GAP;
        if (mark.place - mark.reach < taken || end > last.place - last.reach) continue;
        put_tick(&mark, line, bottom, out);
        taken = end;
    }
    put_tick(&last, line, bottom, out);
    put_format(out, "</g>\n<path d=\"M%d %.1fH%d\" stroke=\"#666\" stroke-width=\"0.7\"/>\n",
               AXIS_LEFT, line, AXIS_RIGHT);
}
