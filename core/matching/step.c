/* Works out each pair of classes by the definition. A value depends only on the layer before, so
 * it is the same whichever thread takes it. */
#include "core/matching/step.h"

#include "core/base/memory.h"
#include "core/base/parallel.h"
#include "core/matching/transport.h"

enum { TILE_CELLS = 512, MIRROR_BAND = 32, PAIR_WORK = 8, LINE_VALUES = 8, MOST_FETCHED = 128 };

typedef struct tile_work {
    const step *step;
    transport transports[MAX_THREADS];
    double falls[MAX_THREADS];
    _Atomic uint64_t next_cell;
    atomic_bool stopped;
} tile_work;

/* A place in a profile. */
typedef struct cursor {
    const bundle_run *run, *end;
    const bundle *bundles;
} cursor;

static cursor cursor_at(const profiles *all, const profile *own) {
    return (cursor){all->runs + own->first_run, all->runs + own[1].first_run,
                    all->bundles + own->first_bundle};
}

static uint32_t label_at(const cursor *at) {
    return at->run < at->end ? at->run->label : FBISIM_NONE;
}

/* Makes one side of the problem from the cursor's run, as far as `wanted` edges can use it. Returns
 * the sum of all its degrees. Where it takes the whole run, that sum has the same rounding as the
 * matching, so that equal runs match in full. */
static inline int64_t load_run(const step *step, transport *problem, uint32_t side, cursor *at,
                               uint32_t wanted, double scale) {
    const uint32_t *places = step->before->places.place_of[side];
    const double *degrees = step->graph->degrees;
    size_t stride = layer_stride(step->before, side);
    const bundle_run *run = at->run++;
    terminal *terminals = problem->sides[side];
    int64_t sum = 0;
    uint32_t count = 0;
    uint32_t edges = 0;
    for (; count < run->bundle_count && at->bundles[count].outranked_by < wanted; count++) {
        bundle own = at->bundles[count];
        int64_t units = transport_units(degrees[own.rank], scale);
        terminals[count].units = (double)units;
        terminals[count].offset = (places[own.target_class] - 1) * stride;
        terminals[count].spare = own.count;
        sum += units * own.count;
        edges += own.count;
    }
    problem->bundle_counts[side] = count;
    problem->edge_counts[side] = edges;
    at->bundles += run->bundle_count;
    return count == run->bundle_count ? sum : transport_units(run->sum, scale);
}

/* The least ratio of the two degrees in a vertex label. The cursors are past the edges. */
static double label_bound(const double *degrees, cursor one, cursor other) {
    if (one.end - one.run != other.end - other.run) return 0;
    double bound = 1;
    for (; one.run < one.end; one.run++, other.run++) {
        if (one.run->label != other.run->label) return 0;
        double own = degrees[one.bundles++->rank];
        double answer = degrees[other.bundles++->rank];
        double ratio = own < answer ? own / answer : answer / own;
        bound = ratio < bound ? ratio : bound;
    }
    return bound;
}

static cursor vertex_labels_of(const step *step, const profile *own) {
    cursor labels = cursor_at(step->profiles, own);
    const bundle_run *first = labels.run;
    labels.run = labels.end;
    labels.bundles = step->profiles->bundles + own[1].first_bundle;
    for (; labels.run > first && labels.run[-1].label >= step->graph->step_label_count;
         labels.run--)
        labels.bundles--;
    return labels;
}

static double pair_degree(const step *step, transport *problem, const profile *row,
                          const profile *column) {
    if (row == column) return 1;
    double bound = label_bound(step->graph->degrees, vertex_labels_of(step, row),
                               vertex_labels_of(step, column));
    if (bound == 0 || !problem->likeness || (!row->edge_count && !column->edge_count)) return bound;
    double scale = transport_scale(row->total + column->total);
    cursor at[2] = {cursor_at(step->profiles, row), cursor_at(step->profiles, column)};
    int64_t matched = 0;
    int64_t whole = 0;
    for (;;) {
        uint32_t labels[2] = {label_at(&at[ROWS]), label_at(&at[COLUMNS])};
        uint32_t label = labels[ROWS] < labels[COLUMNS] ? labels[ROWS] : labels[COLUMNS];
        if (label >= step->graph->step_label_count) break;
        uint32_t edges[2] = {labels[ROWS] == label ? at[ROWS].run->edge_count : 0,
                             labels[COLUMNS] == label ? at[COLUMNS].run->edge_count : 0};
        int64_t greater = 0;
        for (uint32_t side = ROWS; side <= COLUMNS; side++) {
            if (labels[side] != label) continue;
            int64_t sum = load_run(step, problem, side, &at[side], edges[!side], scale);
            greater = sum > greater ? sum : greater;
        }
        whole += greater * step->label_weights[label];
        if (labels[ROWS] == labels[COLUMNS])
            matched += transport_solve(problem) * step->label_weights[label];
    }
    double degree = (double)matched / (double)whole;
    return degree < bound ? degree : bound;
}

/* Where few rows meet very many columns, a column's targets lie all over the layer before.
 * Unless this is inlined, gcc finds that it has no effect and drops the call. */
__attribute__((always_inline)) static inline void fetch_ahead(const step *step, uint32_t side,
                                                              uint32_t place) {
    const layer *before = step->before;
    size_t stride = layer_stride(before, side);
    if (!before->values || stride == 1 || stride > MOST_FETCHED ||
        place >= step->after->counts[side])
        return;
    const profile *own = &step->profiles->items[step->after->class_at[side][place]];
    const bundle *end = vertex_labels_of(step, own).bundles;
    for (const bundle *at = step->profiles->bundles + own->first_bundle; at < end; at++) {
        const double *values =
            before->values + (before->places.place_of[side][at->target_class] - 1) * stride;
        for (size_t index = 0; index < stride; index += LINE_VALUES)
            __builtin_prefetch(values + index);
        __builtin_prefetch(values + stride - 1);
    }
}

/* Of a square, only the half above the diagonal. Its rows then have the fewer edges, so the rows
 * that they lead to stay in the cache. Returns the greatest fall. */
static double fill_cells(const step *step, transport *problem, uint64_t start, uint64_t end) {
    const layer *after = step->after;
    const profile *items = step->profiles->items;
    uint32_t outer = layer_outer_side(after);
    uint32_t width = after->counts[!outer];
    uint32_t places[2];
    places[outer] = (uint32_t)(start / width);
    places[!outer] = (uint32_t)(start % width);
    double fall = 0;
    for (uint64_t cell = start; cell < end; cell++) {
        if (!after->square || places[ROWS] <= places[COLUMNS]) {
            double old = step->repeats ? step->before->values[cell] : 1;
            double degree = 0;
            if (old > 0)
                degree = pair_degree(step, problem, &items[after->class_at[ROWS][places[ROWS]]],
                                     &items[after->class_at[COLUMNS][places[COLUMNS]]]);
            after->values[cell] = degree;
            fall = old - degree > fall ? old - degree : fall;
        }
        if (++places[!outer] < width) continue;
        places[!outer] = 0;
        fetch_ahead(step, outer, ++places[outer] + 1);
    }
    return fall;
}

static void fill_tiles(void *context, uint32_t member) {
    tile_work *all = context;
    const step *step = all->step;
    transport problem = all->transports[member];
    uint64_t cells = (uint64_t)step->after->counts[ROWS] * step->after->counts[COLUMNS];
    for (uint64_t start; (start = atomic_fetch_add(&all->next_cell, TILE_CELLS)) < cells;) {
        uint64_t end = start + TILE_CELLS < cells ? start + TILE_CELLS : cells;
        problem.watch.done = step->done + step->share * (double)start / (double)cells;
        double fall = fill_cells(step, &problem, start, end);
        if (fall > all->falls[member]) all->falls[member] = fall;
        if (!watch_work(&problem.watch, (end - start) * PAIR_WORK)) break;
    }
}

static void mirror_band(void *context, uint32_t band) {
    const layer *square = context;
    size_t count = square->counts[ROWS];
    size_t start = (size_t)band * MIRROR_BAND;
    size_t end = start + MIRROR_BAND < count ? start + MIRROR_BAND : count;
    for (size_t column = 0; column < end; column++)
        for (size_t row = start > column ? start : column + 1; row < end; row++)
            square->values[row * count + column] = square->values[column * count + row];
}

double step_work(const step *step) {
    double bundles[2] = {0, 0};
    for (uint32_t side = ROWS; side <= COLUMNS; side++) {
        for (uint32_t place = 0; place < step->after->counts[side]; place++) {
            const profile *own = &step->profiles->items[step->after->class_at[side][place]];
            bundles[side] += own[1].first_bundle - own->first_bundle + 2;
        }
    }
    return bundles[ROWS] * bundles[COLUMNS];
}

bool step_take(job *job, const step *step, double *fall) {
    const tuning *tuning = &job->options.tuning;
    uint32_t threads = step_work(step) < tuning->large_size ? 1 : job->options.threads;
    tile_work all;
    all.step = step;
    atomic_init(&all.next_cell, 0);
    atomic_init(&all.stopped, false);
    for (uint32_t member = 0; member < threads; member++) {
        transport *own = &all.transports[member];
        transport_allocate(job, step->profiles->longest_run, own);
        own->likeness = step->before->values;
        own->discount = step->discount;
        /* Task 0 runs on the job's own thread. */
        own->watch = (watch){member == 0 ? job : NULL, &all.stopped,
                             .interval = (uint64_t)tuning->progress_interval * PAIR_WORK};
        all.falls[member] = 0;
    }
    if (job->status == FBISIM_OK) parallel_run(job, threads, threads, fill_tiles, &all);
    *fall = 0;
    for (uint32_t member = 0; member < threads; member++) {
        if (all.falls[member] > *fall) *fall = all.falls[member];
        transport_free(&all.transports[member]);
    }
    if (job->status == FBISIM_OK && step->after->square)
        parallel_run(job, threads, (step->after->counts[ROWS] + MIRROR_BAND - 1) / MIRROR_BAND,
                     mirror_band, (void *)step->after);
    return job_progress(job, step->done + step->share);
}
