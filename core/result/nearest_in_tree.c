/* Along a tree's order, Z to x only falls with the distance from x. So the nearest lie round x, and
 * those that tie for the last place are two runs, whose lowest numbers a range minimum finds. */
#include <stdlib.h>

#include "core/base/memory.h"
#include "core/result/nearest.h"

/* The vertices of each model in the order of the tree, at the places of that model's numbers. */
struct nearest_index {
    uint32_t *vertices; /* from item 1 on, as a range minimum counts */
    uint32_t *places;   /* for each vertex */
    uint32_t *across;   /* with two models: where each vertex would stand among the other's */
    range_minimum lowest;
};

void nearest_index_free(nearest_index *index) {
    if (!index) return;
    memory_release(index->vertices);
    memory_release(index->places);
    memory_release(index->across);
    range_minimum_free(&index->lowest);
    memory_release(index);
}

static nearest_index *build_index(job *job, const view *view, const block_tree *tree) {
    uint32_t count = view->listed_count;
    nearest_index *index = ALLOCATE(job, 1, nearest_index);
    if (!index) return NULL;
    index->vertices = ALLOCATE(job, (size_t)count + 1, uint32_t);
    index->places = ALLOCATE(job, count, uint32_t);
    if (view->models[1]) index->across = ALLOCATE(job, count, uint32_t);
    uint32_t next[2] = {0, view->second_start};
    for (uint32_t position = 0; job->status == FBISIM_OK && position < count; position++) {
        uint32_t vertex = tree->ordering.order[position];
        bool side = vertex >= view->second_start;
        if (index->across) index->across[vertex] = next[!side];
        index->places[vertex] = next[side];
        index->vertices[++next[side]] = vertex;
    }
    if (job->status == FBISIM_OK &&
        range_minimum_build(job, index->vertices, count + 1, &index->lowest))
        return index;
    nearest_index_free(index);
    return NULL;
}

/* The index belongs to the partition, and so to its account. */
static const nearest_index *find_index(job *job, const fbisim_partition *partition) {
    fbisim_partition *shared = (fbisim_partition *)partition;
    if (shared->nearest) return shared->nearest;
    struct job own;
    job_begin(&own, &partition->options, job->error);
    const block_tree *tree = partition_tree(&own, partition);
    pthread_mutex_lock(&shared->tree_lock);
    if (tree && !shared->nearest) shared->nearest = build_index(&own, &partition->view, tree);
    pthread_mutex_unlock(&shared->tree_lock);
    job->status = job_end(&own);
    return job->status == FBISIM_OK ? shared->nearest : NULL;
}

typedef struct run {
    uint32_t lowest; /* vertex */
    vertex_range places;
} run;

typedef struct search {
    const fbisim_partition *partition;
    const nearest_index *index;
    vertex_range candidates;
    uint32_t x;
    vertex_range block; /* the places with `block_degree` or more, as last found */
    double block_degree;
    run *heap; /* has the lowest vertex at its root */
    size_t heap_count;
} search;

static fbisim_match match_at(const search *work, uint32_t place) {
    if (!is_within(work->candidates, place)) return (fbisim_match){-1, FBISIM_NONE};
    const block_tree *tree = &work->partition->tree;
    uint32_t vertex = work->index->vertices[place + 1];
    uint32_t position = work->index->across ? tree->positions[vertex] : place;
    uint32_t rank = range_minimum_between(&tree->least_gap, tree->positions[work->x], position);
    return (fbisim_match){work->partition->listed.degrees[rank], vertex};
}

static void add_run(search *work, uint32_t start, uint32_t end) {
    if (start == end) return;
    run added = {range_minimum_between(&work->index->lowest, start, end), {start, end}};
    size_t place = work->heap_count++;
    for (; place > 0 && work->heap[(place - 1) / 2].lowest > added.lowest; place = (place - 1) / 2)
        work->heap[place] = work->heap[(place - 1) / 2];
    work->heap[place] = added;
}

static uint32_t take_lowest(search *work) {
    run *heap = work->heap;
    run taken = heap[0];
    run last = heap[--work->heap_count];
    size_t place = 0;
    for (size_t child = 1; child < work->heap_count; place = child, child = 2 * child + 1) {
        child += child + 1 < work->heap_count && heap[child + 1].lowest < heap[child].lowest;
        if (heap[child].lowest > last.lowest) break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    add_run(work, taken.places.start, work->index->places[taken.lowest]);
    add_run(work, work->index->places[taken.lowest] + 1, taken.places.end);
    return taken.lowest;
}

/* How many places in a row have this degree, from `first` on in the direction of `step`. */
static uint32_t run_length(const search *work, uint32_t first, int step, uint32_t most,
                           double degree) {
    uint32_t least = 0;
    while (least < most) {
        uint32_t middle = least + (most - least) / 2;
        if (match_at(work, step > 0 ? first + middle : first - middle).degree == degree)
            least = middle + 1;
        else
            most = middle;
    }
    return least;
}

/* Returns the ties. */
static uint32_t fill_row(search *work, size_t top, fbisim_match *matches) {
    const nearest_index *index = work->index;
    uint32_t start = index->across ? index->across[work->x] : index->places[work->x];
    vertex_range taken = {start, start + !index->across};
    vertex_range better = taken; /* than the last degree */
    size_t count = 0;
    fbisim_match before = match_at(work, taken.start - 1);
    fbisim_match after = match_at(work, taken.end);
    for (size_t item = 0; item < top; item++) {
        matches[item] = before.degree > after.degree ? before : after;
        if (matches[item].degree < matches[count].degree) {
            better = taken;
            count = item;
        }
        if (before.degree > after.degree)
            before = match_at(work, --taken.start - 1);
        else
            after = match_at(work, ++taken.end);
    }
    double degree = matches[count].degree;
    qsort(matches, count, sizeof *matches, best_match_first);
    vertex_range *block = &work->block;
    if (degree != work->block_degree || start <= block->start || start >= block->end) {
        work->block_degree = degree;
        block->start = better.start - run_length(work, better.start - 1, -1,
                                                 better.start - work->candidates.start, degree);
        block->end =
            better.end + run_length(work, better.end, 1, work->candidates.end - better.end, degree);
    }
    work->heap_count = 0;
    add_run(work, block->start, better.start);
    add_run(work, better.end, block->end);
    while (count < top)
        matches[count++] = (fbisim_match){degree, take_lowest(work)};
    return block->end - block->start - (taken.end - taken.start);
}

bool nearest_in_tree(job *job, const fbisim_partition *partition, const nearest_table *table) {
    search work = {partition, find_index(job, partition), table->candidates};
    if (work.index) work.heap = ALLOCATE(job, table->top + 2, run);
    /* A whole table is filled in the tree's order, in which neighbours share their work. */
    uint32_t count = table->rows.end - table->rows.start;
    bool is_whole = table->rows.start == 0 && count == partition->view.second_start;
    for (uint32_t turn = 0;
         work.heap && turn < count && nearest_progress(job, table, turn, table->top); turn++) {
        work.x = is_whole ? work.index->vertices[turn + 1] : table->rows.start + turn;
        uint32_t row = work.x - table->rows.start;
        uint32_t ties = fill_row(&work, table->top, table->matches + row * table->stride);
        if (table->ties) table->ties[row] = ties;
    }
    memory_release(work.heap);
    return job->status == FBISIM_OK;
}
