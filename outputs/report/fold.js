/* Chooses the part of the tree that there is room to draw: the largest blocks first.
 *
 * A fork is a block drawn with its parts. A row is a line with names at its end: a class, a folded
 * block, or a bar. A bar's `rest` lists what of its fork got no row. That is either some children,
 * or a run: the small blocks that leave the fork on the way down to its `core`. Where weights are
 * real numbers a block tends to lose its vertices one by one, and without runs the first few to
 * leave would take every row. */
/* exported foldTree, rowPlaces, holds */
'use strict';

function holds(block, place) {
  return block.start <= place && place < block.end;
}

/** The first places of a row, at most `count`. */
function rowPlaces(row, count) {
  const places = [];
  const blocks = row.rest ? row.rest.slice(-count).reverse() : [row.block];
  for (const {start, end} of blocks) {
    for (let place = start; place < end && places.length < count; place++) places.push(place);
  }
  return places;
}

/** One attempt at folding a view, with runs of at most `quota` vertices. */
class Folding {
  constructor(partition, view, quota) {
    Object.assign(this, {partition, quota, core: view.core});
    // The way to this place is opened before all else.
    this.wanted = view.core ? view.core.start : view.wanted;
    this.forks = [];
    this.rows = [{block: view.block, fork: null}];
    if (view.rest && !view.core) this.open(this.rows[0], view.rest.slice());
  }

  weight(block) {
    return holds(block, this.wanted) ? this.partition.size + 1 : block.size;
  }

  /** The weight of the block that one more row would open or bring out. */
  urgency({block, rest, core}) {
    if (rest) return core ? 0 : this.weight(rest[rest.length - 1]);
    const outside = this.core && block.start === this.core.start && block.end === this.core.end;
    return outside || block.level === this.partition.top ? 0 : this.weight(block);
  }

  /** Makes the row's block a fork, and the row its bar, with the heaviest of `rest` last. */
  open(row, rest) {
    this.forks.push({block: row.block, fork: row.fork});
    row.fork = this.forks[this.forks.length - 1];
    row.rest = rest.sort((one, other) =>
      this.weight(one) - this.weight(other) || other.start - one.start);
  }

  /** Where a run from `block` would end, if that is further down than a child. */
  coreOf(block) {
    const {partition} = this;
    const half = block.size >> 1;
    const core = this.core && holds(block, this.wanted) ?
      partition.enclosing(this.wanted, block.size - this.quota, this.core.level) :
      partition.enclosing(block.start + half, Math.max(block.size - this.quota, half + 1),
        partition.top);
    return core.size < block.size && partition.parent(core).size < block.size ? core : null;
  }

  unfold(row) {
    const {block} = row;
    row.core = row.rest ? null : this.coreOf(block);
    if (row.core) {
      this.open(row, [[block.start, row.core.start], [row.core.end, block.end]]
        .map(([start, end]) => ({start, end, size: end - start})));
    } else if (!row.rest) {
      this.open(row, this.partition.children(block));
    }
    this.rows.push({block: row.core || row.rest.pop(), fork: row.fork});
    if (row.rest.length === 1) Object.assign(row, {block: row.rest[0], rest: null});
  }

  fill(room) {
    while (this.rows.length < room) {
      const row = this.rows.reduce((best, next) =>
        (this.urgency(next) > this.urgency(best) ? next : best));
      if (!this.urgency(row)) break;
      this.unfold(row);
    }
    return this;
  }
}

/**
 * Unfolds a view into at most `room` rows, from top to bottom, and the forks above them, parents
 * first. A view is a folded row, or {block}, or {block, wanted} with a place that must get a row.
 */
function foldTree(partition, view, room) {
  const ample = room / 2;
  let folding = new Folding(partition, view, 0).fill(room);
  const mayRun = folding.rows.length === room && !('wanted' in view);
  for (let quota = Math.ceil((view.size || view.block.size) / ample); mayRun && quota > 1;
    quota = Math.floor(quota * 2 / 3)) {
    const coarser = new Folding(partition, view, quota).fill(room);
    if (coarser.rows.length < ample) continue;
    folding = coarser;
    break;
  }

  const {rows, forks} = folding;
  for (const row of rows) {
    row.size = (row.rest || [row.block]).reduce((sum, block) => sum + block.size, 0);
    row.folded = row.block.level < partition.top;
  }
  // A bar comes after its siblings. Of two that end together, the inner one comes first.
  const place = ({block, rest}) => (rest ? block.end - 0.5 : block.start);
  rows.sort((one, other) => place(one) - place(other) || other.block.level - one.block.level);
  return {rows, forks};
}
