/* Z between two places, and a vertex's best matches. They come from the tree where Z is the tree,
 * and otherwise from `data.relation`. Classes here are those at degree 1, in tree order.
 *
 * `rows` has a row of Z for each class, in which -k repeats the degree before it k times. Unless Z
 * is one-way, a row ends at the diagonal.
 *
 * If that is too much for a page, the rows are those of the places in `sample`. Each class then has
 * one of the `shortlists` for its row, and if Z is one-way a second run of them is for the columns.
 * A shortlist is [alike, tied, class, degree, class, degree, ...], best first. `alike` counts the
 * vertices above 0 that it leaves out, and `tied` those of them that are at its last degree. A very
 * large model has no shortlists. */
/* global firstAtLeast */
/* exported Relation */
'use strict';

/** A row as the degree of each run, and the last column of each. */
function runsOf(row) {
  const [degrees, lasts] = [[], []];
  let column = -1;
  for (const item of row) {
    if (item >= 0) degrees.push(item);
    column += item < 0 ? -item : 1;
    lasts[degrees.length - 1] = column;
  }
  return {degrees, lasts: Uint32Array.from(lasts)};
}

class Relation {
  constructor(partition, {relation, oneWay}) {
    Object.assign(this, {partition, oneWay, sampled: Boolean(relation && relation.sample)});
    if (!relation) return;
    this.starts = partition.cut(partition.top);
    this.bounds = this.sampled ? [...relation.sample, partition.size] : this.starts;
    this.rows = relation.rows.map(runsOf);
    this.shortlists = relation.shortlists;
  }

  rowOf(place) {
    return firstAtLeast(this.bounds, place + 1) - 1;
  }

  classOf(place) {
    return firstAtLeast(this.starts, place + 1) - 1;
  }

  /** The place whose degrees the matrix shows for this one. */
  standIn(place) {
    return this.sampled ? this.bounds[this.rowOf(place)] : place;
  }

  cell(row, column) {
    if (column > row && !this.oneWay) return this.cell(column, row);
    const {degrees, lasts} = this.rows[row];
    return degrees[firstAtLeast(lasts, column)];
  }

  /** Z between the stand-ins of two places. */
  shown(one, other) {
    return this.rows ? this.cell(this.rowOf(one), this.rowOf(other)) :
      this.partition.degrees[this.partition.level(one, other)];
  }

  /** A class's shortlist, with a map from each class in it to its degree. */
  shortlist(index, backward) {
    const offset = backward && this.oneWay ? this.starts.length - 1 : 0;
    const [alike, tied, ...items] = this.shortlists[offset + index];
    const degrees = new Map([[index, 1]]);
    for (let at = 0; at < items.length; at += 2) degrees.set(items[at], items[at + 1]);
    return {alike, tied, degrees, last: items[items.length - 1]};
  }

  /** Z between two places, or undefined if the page does not hold it. */
  degree(one, other) {
    if (this.standIn(one) === one && this.standIn(other) === other) return this.shown(one, other);
    const [row, column] = [this.classOf(one), this.classOf(other)];
    if (row === column) return 1;
    if (!this.shortlists) return undefined;
    for (const [list, wanted] of [[this.shortlist(row, false), column],
      [this.shortlist(column, true), row]]) {
      if (list.degrees.has(wanted) || !list.alike) return list.degrees.get(wanted) || 0;
    }
    return undefined;
  }

  /** For each place, Z from `place` to it, or if `backward` from it. What is not held is 0. */
  line(place, backward) {
    const {partition, starts} = this;
    const line = new Float64Array(partition.size);
    if (!this.rows) {
      for (const step of [-1, 1]) {
        let level = partition.top;
        for (let other = place + step; other >= 0 && other < line.length; other += step) {
          level = Math.min(level, partition.gaps[step < 0 ? other + 1 : other]);
          line[other] = partition.degrees[level];
        }
      }
      return line;
    }
    const own = this.classOf(place);
    const listed = this.sampled && this.shortlist(own, backward).degrees;
    for (let other = 0; other + 1 < starts.length; other++) {
      const degree = listed ? listed.get(other) || 0 :
        this.cell(...backward ? [other, own] : [own, other]);
      line.fill(degree, starts[other], starts[other + 1]);
    }
    return line;
  }

  /**
   * The `count` best `matches` of a vertex above degree 0, with ties by number. Of the rest, `tied`
   * are at the last one's degree, `lower` are below it, and `unlike` are at 0. `more` tells whether
   * a higher count would list more. Returns null if the page does not hold the matches.
   */
  nearest(vertex, count, backward) {
    if (this.sampled && !this.shortlists) return null;
    const {places, size} = this.partition;
    const line = this.line(places[vertex], backward);
    const matches = [];
    let alike = 0;
    for (let other = 0; other < size; other++) {
      const degree = other === vertex ? 0 : line[places[other]];
      if (!degree) continue;
      alike++;
      let rank = matches.length;
      while (rank > 0 && degree > matches[rank - 1].degree) rank--;
      if (rank < count) matches.splice(rank, 0, {vertex: other, degree});
      if (matches.length > count) matches.pop();
    }
    const last = matches.length ? matches[matches.length - 1].degree : Infinity;
    line[places[vertex]] = 0;
    const left = this.sampled ? this.shortlist(this.classOf(places[vertex]), backward) : {alike: 0};
    const tied = line.reduce((sum, degree) => sum + (degree >= last), 0) - matches.length +
      (left.last === last ? left.tied : 0);
    return {matches, tied, lower: alike + left.alike - matches.length - tied,
      unlike: size - 1 - alike - left.alike, more: alike > matches.length};
  }
}
