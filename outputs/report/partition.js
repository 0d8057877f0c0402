/* The fuzzy partition, and the questions that the page asks of it. Nothing here draws.
 *
 * A vertex is its number in the input, and a place is its position in tree order. A level is an
 * index into `degrees`, the rising values of Z. `gaps[place]` is the level at which that place
 * and the one before it part, so Z between two places is the least gap between them. */
/* exported Partition, firstAtLeast */
'use strict';

/** The index of the first of the rising `values` that is `wanted` or more, or else the last. */
function firstAtLeast(values, wanted) {
  let low = 0;
  for (let high = values.length - 1; low < high;) {
    const middle = (low + high) >>> 1;
    if (values[middle] < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

class Partition {
  constructor({order, gaps, degrees}) {
    this.size = order.length;
    this.degrees = degrees;
    this.top = degrees.length - 1;
    this.order = Uint32Array.from(order);
    this.places = new Uint32Array(this.size);
    this.order.forEach((vertex, place) => { this.places[vertex] = place; });

    // A segment tree of minima, whose upper half is the gaps themselves.
    this.minima = new Uint32Array(2 * this.size);
    this.minima.set(gaps, this.size);
    for (let node = this.size - 1; node > 0; node--) {
      this.minima[node] = Math.min(this.minima[2 * node], this.minima[2 * node + 1]);
    }
    this.gaps = this.minima.subarray(this.size);

    this.classCounts = new Uint32Array(degrees.length + 1);
    this.classCounts[0] = 1;
    for (let place = 1; place < this.size; place++) this.classCounts[gaps[place] + 1]++;
    for (let level = 0; level < this.top; level++) {
      this.classCounts[level + 1] += this.classCounts[level];
    }
  }

  /** The level of Z between two places, in O(log n). */
  level(one, other) {
    let least = this.top;
    let low = Math.min(one, other) + 1 + this.size;
    for (let high = Math.max(one, other) + 1 + this.size; low < high; low >>= 1, high >>= 1) {
      if (low & 1) least = Math.min(least, this.minima[low++]);
      if (high & 1) least = Math.min(least, this.minima[--high]);
    }
    return least;
  }

  /** The block of the places from `start` up to `end`. */
  block(start, end) {
    return {start, end, size: end - start, level: this.level(start, end - 1)};
  }

  /** The first place after `start`, and before `end`, that parts from it below `level`. */
  endOfRun(start, end, level) {
    if (start + 1 === end || this.gaps[start + 1] < level) return start + 1;
    let low = start + 2;
    for (let high = end; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.level(start, middle) < level) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** The blocks into which a block parts, in tree order. A class has none. */
  children(block) {
    const children = [];
    for (let start = block.start; block.level < this.top && start < block.end;) {
      const end = this.endOfRun(start, block.end, block.level + 1);
      children.push(this.block(start, end));
      start = end;
    }
    return children;
  }

  /** The class of a place under "Z >= degrees[level]". */
  classOf(place, level) {
    let start = 0;
    for (let high = place; start < high;) {
      const middle = (start + high) >>> 1;
      if (this.level(middle, place) < level) start = middle + 1;
      else high = middle;
    }
    return this.block(start, this.endOfRun(place, this.size, level));
  }

  /** The smallest block around `block`, which must not be the root. */
  parent({start, end}) {
    return this.classOf(start, Math.max(this.gaps[start], end < this.size ? this.gaps[end] : 0));
  }

  /** The smallest block around `place`, at `deepest` or above, with `size` vertices or more. */
  enclosing(place, size, deepest) {
    let level = 0;
    for (let high = deepest; level < high;) {
      const middle = (level + high + 1) >>> 1;
      if (this.classOf(place, middle).size < size) high = middle - 1;
      else level = middle;
    }
    return this.classOf(place, level);
  }

  /** The classes of a cut: class i holds the places from starts[i] up to starts[i + 1]. */
  cut(level) {
    const starts = new Uint32Array(this.classCounts[level] + 1);
    let count = 1;
    for (let place = 1; place < this.size; place++) {
      if (this.gaps[place] < level) starts[count++] = place;
    }
    starts[count] = this.size;
    return starts;
  }
}
