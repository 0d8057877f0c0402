/* Writes the matrix over the classes. If that is too large for a page, it writes a sample of it
 * and each class's best matches. */
#include "outputs/report/relation.h"

#include "outputs/trees/tree.h"
#include "outputs/words/question.h"

enum {
    MOST_BYTES_OF_Z = 12000000,
    MOST_PAIRS = 2000000000, /* of classes, that are looked at */
    SAMPLED_PLACES = 426,    /* as many as the page's heat map has cells */
    SHORTLISTED = 10         /* classes, which hold at least as many vertices as the page lists */
};

/* The other classes above degree 0 that match one best, with ties by their first vertices. */
struct shortlist {
    double degrees[SHORTLISTED];
    uint32_t classes[SHORTLISTED];
    uint32_t count;
    /* The vertices of the classes that are left out: above 0, and of those at the last degree. */
    uint32_t alike, tied;
};

/* Asking a matrix for a degree allocates nothing, and so cannot fail. */
static double degree_of(const result *shown, uint32_t x, uint32_t y) {
    double degree = 0;
    (void)fbisim_partition_degree(shown->partition, x, y, &degree, NULL);
    return degree;
}

static void put_repeats(output *out, uint32_t repeats) {
    if (!repeats) return;
    put_text(out, ",-");
    put_count(out, repeats);
}

/* A symmetric row ends at the diagonal. */
static void put_rows(const result *shown, const uint32_t *vertices, uint32_t count, output *out) {
    put_text(out, "\"rows\":[");
    for (uint32_t row = 0; row < count && !out->failure; row++) {
        put_text(out, row ? ",\n[" : "[");
        const uint32_t end = is_one_way(shown) ? count : row + 1;
        double last = -1;
        uint32_t repeats = 0;
        for (uint32_t column = 0; column < end; column++) {
            const double degree = degree_of(shown, vertices[row], vertices[column]);
            if (degree == last) {
                repeats++;
                continue;
            }
            put_repeats(out, repeats);
            if (column) put_char(out, ',');
            put_degree(out, degree);
            last = degree;
            repeats = 0;
        }
        put_repeats(out, repeats);
        put_char(out, ']');
    }
    put_char(out, ']');
}

static int weigh(void *context, const void *bytes, size_t length) {
    (void)bytes;
    size_t *total = context;
    *total += length;
    return *total > MOST_BYTES_OF_Z;
}

static uint32_t class_size(const relation_plan *plan, uint32_t index) {
    return plan->starts[index + 1] - plan->starts[index];
}

static void offer(const relation_plan *plan, shortlist *best, uint32_t other, double degree) {
    uint32_t rank = best->count;
    while (rank && (degree > best->degrees[rank - 1] ||
                    (degree == best->degrees[rank - 1] &&
                     plan->firsts[other] < plan->firsts[best->classes[rank - 1]])))
        rank--;
    const bool is_full = best->count == SHORTLISTED;
    const double last = best->degrees[SHORTLISTED - 1];
    const uint32_t dropped = rank < SHORTLISTED ? best->classes[SHORTLISTED - 1] : other;
    const double dropped_degree = rank < SHORTLISTED ? last : degree;
    if (!is_full) best->count++;
    for (uint32_t place = best->count - 1; place > rank; place--) {
        best->degrees[place] = best->degrees[place - 1];
        best->classes[place] = best->classes[place - 1];
    }
    if (rank < SHORTLISTED) {
        best->degrees[rank] = degree;
        best->classes[rank] = other;
    }
    if (!is_full) return;
    best->alike += class_size(plan, dropped);
    if (best->degrees[SHORTLISTED - 1] > last) best->tied = 0;
    if (best->degrees[SHORTLISTED - 1] == dropped_degree) best->tied += class_size(plan, dropped);
}

static size_t shortlist_count(const result *shown, const relation_plan *plan) {
    return (size_t)plan->class_count * (is_one_way(shown) ? 2 : 1);
}

static bool make_shortlists(const result *shown, relation_plan *plan) {
    const uint32_t count = plan->class_count;
    plan->shortlists = allocate(shown->memory, shortlist_count(shown, plan), sizeof(shortlist));
    if (!plan->shortlists) return false;
    shortlist *of_columns = plan->shortlists + (is_one_way(shown) ? count : 0);
    for (uint32_t row = 0; row < count; row++) {
        for (uint32_t column = 0; column < (is_one_way(shown) ? count : row); column++) {
            const double degree = degree_of(shown, plan->firsts[row], plan->firsts[column]);
            if (degree == 0 || row == column) continue;
            offer(plan, &plan->shortlists[row], column, degree);
            offer(plan, &of_columns[column], row, degree);
        }
    }
    return true;
}

bool plan_relation(const result *shown, relation_plan *plan) {
    if (!is_one_way(shown) && !is_linkage(shown)) return true;
    const size_t count = shown->levels[shown->level_count - 1].classes;
    plan->starts = allocate(shown->memory, 2 * count + 1, sizeof *plan->starts);
    if (!plan->starts) return false;
    plan->firsts = plan->starts + count + 1;
    for (size_t i = 0; i < shown->block_count; i++) {
        if (!is_leaf(&shown->blocks[i])) continue;
        plan->firsts[plan->class_count] = shown->order[shown->blocks[i].start];
        plan->starts[plan->class_count++] = shown->blocks[i].start;
    }
    plan->starts[count] = shown->vertex_count;
    if ((uint64_t)count * count > MOST_PAIRS) return true;
    output *trial = allocate(shown->memory, 1, sizeof *trial);
    if (!trial) return false;
    size_t bytes = 0;
    output_start(trial, weigh, &bytes);
    put_rows(shown, plan->firsts, plan->class_count, trial);
    plan->is_whole = flush_output(trial);
    fbisim_free(trial);
    return plan->is_whole || make_shortlists(shown, plan);
}

void relation_plan_free(relation_plan *plan) {
    fbisim_free(plan->starts);
    fbisim_free(plan->shortlists);
}

static void put_sample(const result *shown, output *out) {
    uint32_t vertices[SAMPLED_PLACES];
    put_text(out, "\"sample\":[");
    for (uint32_t i = 0; i < SAMPLED_PLACES; i++) {
        const uint32_t place = (uint32_t)((uint64_t)i * shown->vertex_count / SAMPLED_PLACES);
        put_format(out, "%s%u", i ? "," : "", place);
        vertices[i] = shown->order[place];
    }
    put_text(out, "],\n");
    put_rows(shown, vertices, SAMPLED_PLACES, out);
}

static void put_shortlists(const result *shown, const relation_plan *plan, output *out) {
    put_text(out, ",\n\"shortlists\":[");
    for (size_t i = 0; i < shortlist_count(shown, plan) && !out->failure; i++) {
        const shortlist *best = &plan->shortlists[i];
        put_format(out, "%s[%u,%u", i ? ",\n" : "", best->alike, best->tied);
        for (uint32_t rank = 0; rank < best->count; rank++) {
            put_format(out, ",%u,", best->classes[rank]);
            put_degree(out, best->degrees[rank]);
        }
        put_char(out, ']');
    }
    put_char(out, ']');
}

void put_relation(const result *shown, const relation_plan *plan, output *out) {
    if (!plan->class_count) return;
    put_text(out, ",\n\"relation\":{");
    if (plan->is_whole) {
        put_rows(shown, plan->firsts, plan->class_count, out);
    } else {
        put_sample(shown, out);
    }
    if (plan->shortlists) put_shortlists(shown, plan, out);
    put_char(out, '}');
}
