/* Finds each member's best match in the other set: by two sweeps along a tree's order, or class by
 * class in a matrix. */
#include "core/result/compare_sets.h"

#include "core/base/memory.h"
#include "core/base/sort.h"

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
    for (size_t index = 0; index < members.count; index++)
        blame_member(&partition->plan.question, member_at(tree, &members, index),
                     members.best[index], worst);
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

void compare_in_matrix(job *job, const fbisim_partition *partition, const compared_set sets[2],
                       uint8_t answers, fbisim_comparison *worst) {
    const pair_matrix *matrix = partition->solution.matrix;
    const question *question = &partition->plan.question;
    size_t counts[2];
    fbisim_match *members[2];
    for (size_t side = 0; side < 2; side++)
        members[side] = strongest_of_classes(job, matrix, &sets[side], side, &counts[side]);
    for (size_t side = 0; side < 2; side++) {
        if (!(answers & (side ? X_ANSWERS : Y_ANSWERS))) continue;
        for (size_t index = 0; index < counts[side]; index++) {
            fbisim_match member = members[side][index];
            fbisim_match best = {-1, FBISIM_NONE};
            for (size_t other = 0; other < counts[!side]; other++) {
                fbisim_match offer = members[!side][other];
                double alike = side ? pair_matrix_degree(matrix, offer.vertex, member.vertex)
                                    : pair_matrix_degree(matrix, member.vertex, offer.vertex);
                offer.degree = logic_times(question->logic, offer.degree, alike);
                if (offer.degree > best.degree) best = offer;
            }
            blame_member(question, member, best, worst);
        }
    }
    memory_release(members[0]);
    memory_release(members[1]);
}
