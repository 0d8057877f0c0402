/* Pulls and pushes whole rows of bits, for answers that are crisp. */
#include <string.h>

#include "core/pairs/solver.h"

/* Finding the arcs into one column costs as much as testing this many arcs in turn. */
enum { FOLLOW_COST = 8 };

/* Goes on through the columns' arcs from `*next` to `end`. Adds to `sources` the source of each arc
 * whose target's bit in `row` is `wanted`. */
static void scan_arcs(const label_index *all, uint32_t *next, uint32_t end, const uint64_t *row,
                      bool wanted, uint64_t *sources) {
    const arc_ends *arc = all->ends + *next;
    for (; !all->sources_rise && arc < all->ends + end; arc++)
        sources[arc->source / WORD_BITS] |= (bit_at(row, arc->target) ^ !wanted)
                                            << (arc->source % WORD_BITS);
    /* With rising sources, each of those stores would wait for the one before it. */
    uint32_t word = 0;
    uint64_t found = 0;
    for (; arc < all->ends + end; arc++) {
        if (arc->source / WORD_BITS != word) {
            sources[word] |= found;
            word = arc->source / WORD_BITS;
            found = 0;
        }
        found |= (bit_at(row, arc->target) ^ !wanted) << (arc->source % WORD_BITS);
    }
    sources[word] |= found;
    *next = end;
}

/* Where the label's arcs with a degree below this one, or else equal to it, start. */
static uint32_t arcs_below(const label_index *all, uint32_t label, double degree, bool or_equal) {
    uint32_t start = all->first[label];
    for (uint32_t end = all->first[label + 1]; start < end;) {
        uint32_t middle = start + (end - start) / 2;
        if (or_equal ? all->degrees[middle] > degree : all->degrees[middle] >= degree)
            start = middle + 1;
        else
            end = middle;
    }
    return start;
}

/* Adds to `sources` the columns with such an arc into the row, of this degree or a higher one. */
static void follow_columns(const solver *solver, const uint64_t *row, const arc_link *like,
                           uint64_t *sources) {
    for (uint32_t word = 0; word < solver->target.words; word++) {
        for (uint64_t rest = row[word]; rest; rest &= rest - 1) {
            link_range into = links_of(&solver->incoming[COLUMNS],
                                       word * WORD_BITS + (uint32_t)__builtin_ctzll(rest));
            for (const arc_link *link = links_from_label(into, like->label);
                 link < into.end && link->label == like->label && link->degree >= like->degree;
                 link++)
                sources[link->vertex / WORD_BITS] |= bit_of(link->vertex);
        }
    }
}

/* Keeps in the row only the columns whose bits in `columns` are `kept`. */
static void restrict_row(solver *solver, uint32_t row, const uint64_t *columns, bool kept) {
    size_t words = solver->target.words;
    uint64_t *own = bit_row(&solver->target, row);
    uint64_t *fallen = solver->bit_rows + words;
    uint64_t any = 0;
    for (size_t word = 0; word < words; word++) {
        any |= fallen[word] = own[word] & (columns[word] ^ -(uint64_t)kept);
        own[word] ^= fallen[word];
    }
    if (any) note_fallen(solver, row, 0, words, fallen);
}

static uint64_t *cleared(const solver *solver, uint64_t *row) {
    return memset(row, 0, solver->target.words * sizeof *row);
}

/* The bits in the row, or `most` if it has more. */
static uint32_t count_up_to(const solver *solver, const uint64_t *row, uint32_t most) {
    uint32_t count = 0;
    for (size_t word = 0; word < solver->target.words && count < most; word++)
        if (row[word]) count += (uint32_t)__builtin_popcountll(row[word]);
    return count < most ? count : most;
}

/* The arcs into the row come by falling degree, so the columns that can answer them only grow. */
static void push_label(solver *solver, const uint64_t *row, link_range links) {
    const label_index *all = &solver->column_arcs;
    uint32_t label = links.start->label;
    uint32_t next = all->first[label];
    uint32_t arcs = all->first[label + 1] - next;
    uint32_t most = arcs / (FOLLOW_COST + arcs / solver->counts[COLUMNS]);
    uint32_t count = count_up_to(solver, row, most);
    uint64_t *able = cleared(solver, solver->bit_rows);
    double answered = 2;
    for (const arc_link *link = links.start; link < links.end; link++) {
        if (!is_writable(solver, link->vertex)) continue;
        if (link->degree < answered && count < most) {
            follow_columns(solver, row, link, able);
            most -= count;
        } else if (link->degree < answered) {
            scan_arcs(all, &next, arcs_below(all, label, link->degree, false), row, true, able);
        }
        answered = link->degree;
        restrict_row(solver, link->vertex, able, true);
    }
}

/* Asks the row to answer each column's arcs with the labels from `label` up to `end`. Those come by
 * falling degree, so the columns that the row's own arcs can match only grow. */
static void pull_row(solver *solver, uint32_t row, uint32_t label, uint32_t end) {
    const label_index *all = &solver->column_arcs;
    uint64_t *failed = cleared(solver, solver->bit_rows);
    uint64_t *matched = cleared(solver, solver->bit_rows + solver->target.words);
    link_range rest = links_of(&solver->outgoing[ROWS], row);
    for (; label < end; label++) {
        if (!(solver->answers[label] & X_ANSWERS)) continue;
        link_range own = links_take(&rest, label);
        uint32_t next = all->first[label];
        for (const arc_link *link = own.start; link < own.end; link++) {
            scan_arcs(all, &next, arcs_below(all, label, link->degree, true), matched, false,
                      failed);
            const uint64_t *successor = bit_row(&solver->source, link->vertex);
            if (label >= solver->step_label_count) matched[0] = 1;
            for (size_t word = 0; label < solver->step_label_count && word < solver->target.words;
                 word++)
                matched[word] |= successor[word];
        }
        scan_arcs(all, &next, all->first[label + 1], matched, false, failed);
        if (own.start < own.end) cleared(solver, matched);
    }
    restrict_row(solver, row, failed, false);
}

void step_bits(solver *solver, const wave *rows) {
    for (const uint32_t *row = rows->rows; row < rows->rows + rows->count; row++) {
        solver->work += row_work(solver, &solver->incoming[ROWS], *row) / WORD_BITS;
        if (take_stale(solver, *row)) pull_row(solver, *row, 0, solver->step_label_count);
        if (!needs_whole_push(solver, *row)) continue;
        take_whole_row(solver, *row);
        for (link_range rest = links_of(&solver->incoming[ROWS], *row); rest.start < rest.end;) {
            link_range links = links_take(&rest, rest.start->label);
            if (solver->answers[links.start->label] & Y_ANSWERS)
                push_label(solver, bit_row(&solver->source, *row), links);
        }
    }
}

void start_bits(solver *solver, const wave *rows) {
    static const uint64_t first_column = 1;
    const label_index *all = &solver->column_arcs;
    size_t words = solver->target.words;
    for (const uint32_t *row = rows->rows; row < rows->rows + rows->count; row++) {
        uint64_t *own = memset(bit_row(&solver->target, *row), 0xFF, words * sizeof *own);
        own[words - 1] >>= words * WORD_BITS - solver->counts[COLUMNS];
        solver->work += solver->counts[COLUMNS];
        if (solver->step_label_count == solver->label_count) continue;
        pull_row(solver, *row, solver->step_label_count, solver->label_count);
        link_range links = links_of(&solver->outgoing[ROWS], *row);
        for (const arc_link *link = links_from_label(links, solver->step_label_count);
             link < links.end; link++) {
            if (!(solver->answers[link->label] & Y_ANSWERS)) continue;
            uint32_t next = all->first[link->label];
            uint64_t *able = cleared(solver, solver->bit_rows);
            scan_arcs(all, &next, arcs_below(all, link->label, link->degree, false), &first_column,
                      true, able);
            restrict_row(solver, *row, able, true);
        }
    }
}
