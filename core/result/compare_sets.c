/* Finds each member's best match in the other set: by two sweeps along a tree's order, or class by
 * class in a matrix. */
#include "core/result/compare_sets.h"

#include "core/base/memory.h"
#include "core/base/sort.h"
#include "core/pairs/arithmetic.h"

/* Lowers `worst` to the degree to which `partner` answers `vertex`. Among equally bad vertices the
 * lowest takes the blame. */
static void blame_member(double degree, uint32_t vertex, uint32_t partner,
                         fbisim_comparison *worst) {
    if (degree < worst->degree || (degree < 1 && degree == worst->degree && vertex < worst->vertex))
        *worst = (fbisim_comparison){degree, worst->entry, vertex, partner};
}

/* The members of both sets, in the order of the tree. */
typedef struct lineup {
    size_t count;
    sort_word *positions;
    sort_word *degrees; /* doubles */
    fbisim_match *best;
} lineup;

static fbisim_match member_at(const block_tree *tree, const lineup *members, size_t index) {
    return (fbisim_match){((const double *)members->degrees)[index],
                          tree->ordering.order[members->positions[index]]};
}

/* Z to a vertex further back is the least gap on the way, so one pass carries each set's best offer
 * along. A pass in each direction finds every member's best match. */
static void sweep(const fbisim_partition *partition, lineup *members, bool backward) {
    fbisim_match offers[2] = {{-1, FBISIM_NONE}, {-1, FBISIM_NONE}};
    uint32_t previous = FBISIM_NONE;
    for (size_t step = 0; step < members->count; step++) {
        size_t index = backward ? members->count - 1 - step : step;
        fbisim_match member = member_at(&partition->tree, members, index);
        double gap =
            step ? partition_tree_degree(partition, &partition->tree, previous, member.vertex) : 0;
        for (size_t side = 0; side < 2; side++)
            if (offers[side].degree > gap) offers[side].degree = gap;
        bool own = member.vertex >= partition->view.second_start;
        if (!backward || offers[!own].degree > members->best[index].degree)
            members->best[index] = offers[!own];
        if (member.degree > offers[own].degree) offers[own] = member;
        previous = member.vertex;
    }
}

void compare_in_tree(job *job, const fbisim_partition *partition, const compared_set sets[2],
                     fbisim_comparison *worst) {
    const block_tree *tree = partition_tree(job, partition);
    size_t count = sets[0].count + sets[1].count;
    lineup members = {0};
    members.positions = ALLOCATE(job, count, sort_word);
    members.degrees = ALLOCATE(job, count, sort_word);
    members.best = ALLOCATE(job, count, fbisim_match);
    for (size_t side = 0; tree && members.best && side < 2; side++) {
        for (size_t item = 0; item < sets[side].count; item++) {
            fbisim_match member = set_member(&sets[side], item);
            members.positions[members.count] = tree->positions[member.vertex];
            ((double *)members.degrees)[members.count++] = member.degree;
        }
    }
    sort_keys(members.positions, members.degrees, members.count);
    sweep(partition, &members, false);
    sweep(partition, &members, true);
    for (size_t index = 0; index < members.count; index++) {
        fbisim_match member = member_at(tree, &members, index);
        fbisim_match best = members.best[index];
        blame_member(question_implies(&partition->plan.question, member.degree,
                                      best.degree < 0 ? 0 : best.degree),
                     member.vertex, best.vertex, worst);
    }
    memory_release(members.positions);
    memory_release(members.degrees);
    memory_release(members.best);
}

/* Within a class, the member with the highest degree is both the hardest to answer and the best
 * answer. So only those are tried against each other. The caller releases the result. */
static fbisim_match *strongest_of_classes(job *job, const pair_matrix *matrix,
                                          const compared_set *set, bool columns, size_t *count) {
    uint32_t class_count =
        columns ? pair_matrix_column_count(matrix) : pair_matrix_row_count(matrix);
    uint32_t *places = ALLOCATE(job, class_count, uint32_t); /* in the result, plus one */
    fbisim_match *strongest = ALLOCATE(job, class_count, fbisim_match);
    *count = 0;
    for (size_t index = 0; places && strongest && index < set->count; index++) {
        fbisim_match member = set_member(set, index);
        uint32_t *place = &places[columns ? pair_matrix_column_class(matrix, member.vertex)
                                          : pair_matrix_row_class(matrix, member.vertex)];
        if (*place == 0) *place = (uint32_t)++ * count;
        if (member.degree > strongest[*place - 1].degree) strongest[*place - 1] = member;
    }
    memory_release(places);
    return strongest;
}

/* The best of the `offers` to a member, which is a column if `turned`. Noise breaks no tie. */
static fbisim_match best_offer(const pair_matrix *matrix, const step_rule *rule, uint32_t member,
                               bool turned, const fbisim_match *offers, size_t count) {
    fbisim_match best = {0, count ? offers->vertex : FBISIM_NONE};
    for (const fbisim_match *offer = offers; offer < offers + count; offer++) {
        double alike = turned ? pair_matrix_value(matrix, offer->vertex, member)
                              : pair_matrix_value(matrix, member, offer->vertex);
        double worth = step_times(rule->logic, offer->degree, step_further(rule, alike));
        if (worth <= best.degree) continue;
        if (worth > step_further(rule, step_further(rule, best.degree)))
            best.vertex = offer->vertex;
        best.degree = worth;
    }
    return best;
}

/* Rounds down where rounding up would reach `wanted`, and keeps more decimals where rounding down
 * would miss it. */
static double round_beside(const step_rule *rule, double value, double wanted) {
    int32_t units = decimal_units(value);
    double shown = units / ARITHMETIC_SCALE;
    if (value < 1 && (wanted == 1 || step_further(rule, value) * (1 + 4 * DBL_EPSILON) < wanted))
        return shown < wanted ? shown : (units - 1) / ARITHMETIC_SCALE;
    for (int64_t scale = (int64_t)1e10; shown < wanted && scale <= (int64_t)1e13; scale *= 10)
        shown = round_to_scale(value, (double)scale);
    if (shown >= wanted && (shown < 1 || value == 1)) return shown;
    return value > wanted ? value : wanted;
}

void compare_in_matrix(job *job, const fbisim_partition *partition, const compared_set sets[2],
                       uint8_t answers, double wanted, fbisim_comparison *worst) {
    const pair_matrix *matrix = partition->solution.matrix;
    const question *question = &partition->plan.question;
    const step_rule rule = step_rule_of(question, 1);
    size_t counts[2];
    fbisim_match *members[2];
    for (size_t side = 0; side < 2; side++)
        members[side] = strongest_of_classes(job, matrix, &sets[side], side, &counts[side]);
    for (size_t side = 0; side < 2; side++) {
        if (!(answers & (side ? X_ANSWERS : Y_ANSWERS))) continue;
        for (size_t index = 0; index < counts[side]; index++) {
            fbisim_match member = members[side][index];
            fbisim_match best =
                best_offer(matrix, &rule, member.vertex, side, members[!side], counts[!side]);
            double degree = step_implies(rule.logic, member.degree, best.degree);
            if (question_has(question, FBISIM_CRISP)) degree = degree == 1;
            if (pair_matrix_is_rounded(matrix) || rule.logic != FBISIM_GODEL)
                degree = round_beside(&rule, degree, wanted);
            blame_member(degree, member.vertex, best.vertex, worst);
        }
    }
    memory_release(members[0]);
    memory_release(members[1]);
}
