/* Makes signatures and looks them up. A hash only finds candidates, which are compared in full. */
#include "core/silent/signatures.h"

#include "core/base/hash.h"
#include "core/base/memory.h"
#include "core/silent/prefetch.h"

#define INERT_BIT 0x80000000U /* in place of a block, beside a signature's number */

enum { LEAST_SLOTS = 16, SLOT_GROWTH = 2 };

static uint64_t exit_of(uint32_t label, uint32_t block) {
    return (uint64_t)label << 32 | block;
}

static uint32_t sort_exits(sort_word *exits, uint32_t count) {
    sort_keys(exits, NULL, count);
    uint32_t kept = count > 0;
    for (uint32_t index = 1; index < count; index++) {
        exits[kept] = exits[index];
        kept += exits[kept] != exits[kept - 1];
    }
    return kept;
}

static bool has_exit(const sort_word *exits, uint32_t count, uint64_t wanted) {
    while (count > 1) {
        uint32_t half = count / 2;
        exits += exits[half] <= wanted ? half : 0;
        count -= half;
    }
    return count == 1 && *exits == wanted;
}

/* Whether the exits lie within those of a signature, but for the arcs to that signature itself. */
static bool adds_nothing(const solver *solver, const sort_word *exits, uint32_t count,
                         uint32_t number) {
    const signatures *table = solver->signatures;
    const signature *own = &table->list[number];
    for (uint32_t index = 0; index < count; index++)
        if (exits[index] != exit_of(solver->silent, INERT_BIT | number) &&
            !has_exit(table->exits + own->start, own->width, exits[index]))
            return false;
    return true;
}

/* Each round starts with no slots, so that a small one does not pay for a large one before it. */
static bool grow_slots(job *job, signatures *table) {
    size_t count = table->slot_count ? SLOT_GROWTH * table->slot_count : LEAST_SLOTS;
    uint64_t *slots = ALLOCATE(job, count, uint64_t);
    if (!slots) return false;
    for (size_t old = 0; old < table->slot_count; old++) {
        if (!table->slots[old]) continue;
        size_t index = (table->slots[old] >> 32) * count >> 32;
        while (slots[index])
            index = (index + 1) & (count - 1);
        slots[index] = table->slots[old];
    }
    memory_release(table->slots);
    table->slots = slots;
    table->slot_count = count;
    return true;
}

/* The exits at hand stand just after those of the last signature, where they stay if they are new.
 */
static bool is_at_hand(const signatures *table, uint32_t number, uint32_t block, uint32_t width) {
    const signature *own = &table->list[number];
    if (own->block != block || own->width != width) return false;
    uint64_t difference = 0;
    for (uint32_t index = 0; index < width; index++)
        difference |= table->exits[own->start + index] ^ table->exits[table->exit_count + index];
    return difference == 0;
}

/* This and the next two return the signature's number, or FBISIM_NONE on failure. */
static uint32_t add_signature(solver *solver, uint32_t block, uint32_t width) {
    signatures *table = solver->signatures;
    silent_block *own = &solver->blocks[block];
    if (!RESERVE(solver->job, table->list, table->capacity, table->count + 1)) return FBISIM_NONE;
    table->list[table->count] = (signature){block, 0, width, (uint32_t)table->exit_count,
                                            own->marked ? own->other : FBISIM_NONE};
    table->exit_count += width;
    return own->other = (uint32_t)table->count++;
}

static uint32_t look_up_by_hash(solver *solver, uint32_t block, uint32_t width) {
    signatures *table = solver->signatures;
    if (2 * table->hashed_count >= table->slot_count && !grow_slots(solver->job, table))
        return FBISIM_NONE;
    const sort_word *exits = table->exits + table->exit_count;
    uint64_t hash = hash_mix(block ^ table->seed[0], table->seed[1]);
    for (uint32_t index = 0; index < width; index++)
        hash += hash_member(exits[index], table->seed);
    hash = (hash & solver->job->options.tuning.hash_mask) << 32;
    size_t index = (hash >> 32) * table->slot_count >> 32;
    for (; table->slots[index]; index = (index + 1) & (table->slot_count - 1)) {
        uint32_t number = (uint32_t)table->slots[index] - 1;
        if ((table->slots[index] ^ hash) >> 32 == 0 && is_at_hand(table, number, block, width))
            return number;
    }
    table->slots[index] = hash | (table->count + 1);
    table->hashed_count++;
    return add_signature(solver, block, width);
}

/* A block that has few signatures is quicker to search than the table. */
static uint32_t look_up(solver *solver, uint32_t block, uint32_t width) {
    const signatures *table = solver->signatures;
    const silent_block *own = &solver->blocks[block];
    if (own->end - own->start > table->small_block && solver->dirty_count > table->small_block)
        return look_up_by_hash(solver, block, width);
    uint32_t number = own->marked ? own->other : FBISIM_NONE;
    while (number != FBISIM_NONE && !is_at_hand(table, number, block, width))
        number = table->list[number].sibling;
    return number != FBISIM_NONE ? number : add_signature(solver, block, width);
}

static inline sort_word *room_for(solver *solver, size_t count) {
    signatures *table = solver->signatures;
    bool fits = RESERVE(solver->job, table->exits, table->exit_capacity, table->exit_count + count);
    return fits ? table->exits + table->exit_count : NULL;
}

/* What a cluster reaches inertly is signed before it, so a dirty target is within the cluster. Only
 * the latest of the signatures that it reaches can hold the others. */
static bool sign(solver *solver, uint32_t cluster) {
    uint32_t block = solver->block_of[solver->clusters.line[cluster]];
    uint32_t latest = MARK_CLEAN;
    uint32_t count = 0;
    uint32_t size = 0;
    sort_word *exits = NULL;
    EACH_MEMBER(solver, cluster, vertex) {
        exits = room_for(solver, (size_t)count + arc_count_of(solver->graph, vertex) + 1);
        if (!exits) return false;
        size++;
        EACH_LIVE_ARC(solver, vertex, step) {
            uint32_t far = solver->block_of[step->target];
            if (step->label == solver->silent && far == block) {
                uint32_t mark = solver->marks[step->target];
                if (mark == MARK_DIRTY && !solver->divergence) continue;
                if (mark == MARK_DIRTY) far = DIVERGES;
                if (mark >= MARK_SIGNED) far = INERT_BIT | (mark - MARK_SIGNED);
                latest = mark > latest ? mark : latest;
            }
            exits[count++] = exit_of(step->label, far);
        }
    }
    uint32_t number = latest - MARK_SIGNED;
    if (latest < MARK_SIGNED || !adds_nothing(solver, exits, count, number))
        number = look_up(solver, block, sort_exits(exits, count));
    if (number == FBISIM_NONE) return false;
    solver->signatures->list[number].size += size;
    solver->blocks[block].marked += size;
    EACH_MEMBER(solver, cluster, vertex) solver->marks[vertex] = MARK_SIGNED + number;
    return true;
}

bool sign_dirty(solver *solver) {
    signatures *table = solver->signatures;
    table->count = table->exit_count = table->slot_count = table->hashed_count = 0;
    for (uint32_t index = 0; index < solver->dirty_count; index++) {
        prefetch_dirty(solver, index, solver->dirty_count, FETCH_OUTGOING | FETCH_BLOCK);
        if (!sign(solver, solver->dirty[index])) return false;
    }
    return true;
}

bool has_lost_exit(solver *solver, uint32_t cluster) {
    uint32_t block = solver->block_of[solver->clusters.line[cluster]];
    uint32_t count = 0;
    uint64_t work = 0;
    bool is_bottom = true;
    sort_word *exits = NULL;
    solver->signatures->exit_count = 0;
    EACH_MEMBER(solver, cluster, vertex) {
        if (!is_bottom) break;
        exits = room_for(solver, (size_t)count + arc_count_of(solver->graph, vertex) + 1);
        if (!exits) return false;
        work += 1 + arc_count_of(solver->graph, vertex);
        EACH_LIVE_ARC(solver, vertex, step) {
            uint32_t far = solver->block_of[step->target];
            if (step->label != solver->silent || far != block)
                exits[count++] = exit_of(step->label, far);
            else if (solver->clusters.cluster_of[step->target] != cluster)
                is_bottom = false;
            else if (solver->divergence)
                exits[count++] = exit_of(step->label, DIVERGES);
        }
    }
    charge(solver, block, work);
    return is_bottom && sort_exits(exits, count) < solver->blocks[block].width;
}

void signatures_free(signatures *table) {
    memory_release(table->list);
    memory_release(table->exits);
    memory_release(table->slots);
}
