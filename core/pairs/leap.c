/* Skips the millions of small steps of an iteration that crawls, by guessing and proving.
 *
 * Take a matrix that is known to lie above Z, and lower some of its pairs to a guess. If iterating
 * from there makes every guessed pair fall further, the guess lies above Z too. For suppose not,
 * and take the guessed pair at which Z exceeds the guess by the most, say by s. The guess raised by
 * s lies above Z. Raising the input of a step by s raises its result by at most s, and no step
 * takes anything below Z. So that pair cannot have fallen. Under the product logic, read "by the
 * factor s".
 *
 * Guesses start far down and come nearer by halves, so each falling pair ends near where it stops.
 */
#include <string.h>

#include "core/base/memory.h"
#include "core/pairs/solver.h"

enum { TRIES_A_SCALE = 4, PRODUCT_POWERS = 5 };
/* The fall is steady once no more than one in so many of the pairs that fall are new to it. */
enum { STEADY_SHARE = 32 };

/* Its matrices have only the rows of the stage. */
typedef struct leaper {
    solver *solver;
    uint32_t sweeps; /* for which the pairs are watched at a time */
    double floor;
    size_t words; /* in all of those rows together */
    double *values;
    cells proven;        /* the last matrix that is known to lie above Z */
    cells falling;       /* the pairs that were still falling in it */
    cells guessed;       /* those of them that this try lowers */
    uint64_t *fresh;     /* the pairs that fell while they were last watched */
    double factor, drop; /* a guess is the proven value times the one, less the other */
} leaper;

/* Sweeps for a while, and leaves in `fresh` what fell, unless the stage has settled by then. */
static void watch(leaper *work) {
    solver *solver = work->solver;
    memset(work->fresh, 0, work->words * sizeof *work->fresh);
    bool going = sweep_stage(solver, work->sweeps, 0);
    const uint64_t *pending = bit_row(&solver->pending.pairs, solver->stage.start);
    for (size_t word = 0; word < work->words; word++)
        work->fresh[word] = going ? work->fresh[word] | pending[word] : 0;
}

/* The product's floor is applied only here, since a fall to 0 that is due to it proves nothing. */
static void keep_as_proven(leaper *work) {
    for (size_t index = 0; index < work->words * WORD_BITS; index++)
        work->proven.values[index] = work->values[index] =
            work->values[index] < work->floor ? 0 : work->values[index];
    memcpy(work->falling.bits, work->fresh, work->words * sizeof *work->fresh);
}

/* Watches for longer and longer, until the same pairs fall each time. A fall that travels along a
 * long cycle reaches each pair only now and then, and a guess must take in the whole cycle. Returns
 * the least by which a pair then fell, under the product logic as a share, or 1 if none did. */
static double find_steady_fall(leaper *work) {
    for (watch(work);; work->sweeps += work->sweeps / 2) {
        keep_as_proven(work);
        watch(work);
        uint64_t count = 0;
        uint64_t newcomers = 0;
        double least = 1;
        for (size_t word = 0; word < work->words; word++) {
            for (uint64_t rest = work->fresh[word]; rest; rest &= rest - 1) {
                size_t index = word * WORD_BITS + (size_t)__builtin_ctzll(rest);
                double fall = work->proven.values[index] - work->values[index];
                if (fall > 0 && work->solver->rule.logic == FBISIM_PRODUCT)
                    fall /= work->proven.values[index];
                if (fall > 0 && fall < least) least = fall;
                newcomers += !(work->falling.bits[word] & rest & -rest);
                count++;
            }
        }
        if (newcomers * STEADY_SHARE <= count) return least;
    }
}

static double guess_at(const leaper *work, size_t word, uint64_t rest, size_t *index) {
    *index = word * WORD_BITS + (size_t)__builtin_ctzll(rest);
    return work->proven.values[*index] * work->factor - work->drop;
}

static void note_falling(const leaper *work) {
    vertex_range rows = work->solver->stage;
    for (uint32_t row = rows.start; row < rows.end; row++)
        note_fallen(work->solver, row, 0, work->falling.words,
                    bit_row(&work->falling, row - rows.start));
}

/* Lowers the guessed pairs, but for those that this would leave no room to fall. Returns whether
 * any is left. */
static bool make_guess(leaper *work) {
    solver *solver = work->solver;
    bool any = false;
    for (size_t word = 0, index = 0; word < work->words; word++) {
        for (uint64_t rest = work->guessed.bits[word]; rest; rest &= rest - 1) {
            double guess = guess_at(work, word, rest, &index);
            if (guess > solver->rule.noise)
                work->values[index] = guess;
            else
                work->guessed.bits[word] ^= rest & -rest;
        }
        any |= work->guessed.bits[word] != 0;
    }
    note_falling(work);
    return any;
}

static bool guess_is_proven(const leaper *work) {
    for (size_t word = 0, index = 0; word < work->words; word++) {
        for (uint64_t rest = work->guessed.bits[word]; rest; rest &= rest - 1) {
            double guess = guess_at(work, word, rest, &index);
            if (work->values[index] >= guess) return false;
        }
    }
    return true;
}

/* After a failure only the pairs that kept falling are tried again. One that fell just once at
 * first would fail as soon as the pairs that it depends on are left out. */
static bool try_scale(leaper *work) {
    memcpy(work->guessed.bits, work->falling.bits, work->words * sizeof *work->fresh);
    for (uint32_t tries = 0; tries < TRIES_A_SCALE && make_guess(work); tries++) {
        watch(work);
        watch(work);
        work->solver->work += work->words * WORD_BITS;
        if (guess_is_proven(work)) return true;
        memcpy(work->values, work->proven.values, work->words * WORD_BITS * sizeof *work->values);
        for (size_t word = 0; word < work->words; word++)
            work->guessed.bits[word] &= work->fresh[word];
        note_falling(work);
    }
    return false;
}

/* Łukasiewicz drops by 1/2, 1/4 and so on. The product first divides by 2^32, 2^16, ... 2^2, and
 * then takes off those shares. Returns the drop or the share. */
static double set_scale(leaper *work, uint32_t scale) {
    bool product = work->solver->rule.logic == FBISIM_PRODUCT;
    if (product && scale < PRODUCT_POWERS) {
        work->factor = 1 / (double)(1ULL << (32 >> scale));
        return 1 - work->factor;
    }
    double part = 1 / (double)(2ULL << (product ? scale - PRODUCT_POWERS : scale));
    work->factor = product ? 1 - part : 1;
    work->drop = product ? 0 : part;
    return part;
}

bool leap(solver *solver) {
    job *job = solver->job;
    uint32_t rows = solver->stage.end - solver->stage.start;
    size_t words = solver->target.words;
    leaper work = {solver, 4, solver->rule.floor, rows * words,
                   value_row(&solver->target, solver->stage.start)};
    /* Without room for a second matrix, plain sweeps may still get there. */
    if (has_room(job, work.words * (WORD_BITS + 3) * sizeof(uint64_t), NULL) &&
        cells_allocate(job, rows, words, false, &work.proven) &&
        cells_allocate(job, rows, words, true, &work.falling) &&
        cells_allocate(job, rows, words, true, &work.guessed) &&
        cells_allocate(job, rows, words, true, &solver->history)) {
        work.fresh = solver->history.bits;
        double least_fall = find_steady_fall(&work);
        keep_as_proven(&work);
        solver->rule.floor = 0;
        for (uint32_t scale = 0; set_scale(&work, scale) > least_fall && job->status == FBISIM_OK;
             scale++) {
            /* Only the first guess of the product logic may be far from enough. */
            for (bool again = true; again; keep_as_proven(&work)) {
                bool proven = try_scale(&work);
                if (!proven) watch(&work);
                again = proven && scale == 0 && solver->rule.logic == FBISIM_PRODUCT;
            }
        }
        solver->rule.floor = work.floor;
        wake_rows(solver, solver->stage);
    }
    cells_free(&work.proven);
    cells_free(&work.falling);
    cells_free(&work.guessed);
    cells_free(&solver->history);
    return job->status == FBISIM_OK;
}
