/* Z between two places, and a vertex's best matches. They come from the tree where Z is the tree,
 * and otherwise from `data.relation`.
 *
 * That has a square of `values`, with a row for each of the rising `places`. Those are the first
 * places of the classes, or if it is `sampled` just some places. `matches` has for each class the
 * best matches of its first vertex, as [vertex, degree], unless there are too many to list. */
/* global firstAtLeast */
/* exported Relation */
'use strict';

class Relation {
  constructor(partition, stored) {
    Object.assign(this, {partition, stored, sampled: Boolean(stored && stored.sampled)});
    if (!stored) return;
    this.bounds = [...stored.places, partition.size];
    this.classStarts = partition.cut(partition.top);
  }

  rowOf(place) {
    return firstAtLeast(this.bounds, place + 1) - 1;
  }

  /** The place whose degrees are given for this one. */
  standIn(place) {
    return this.sampled ? this.bounds[this.rowOf(place)] : place;
  }

  /** Z between the stand-ins of two places. */
  degree(one, other) {
    const {partition, stored} = this;
    if (!stored) return partition.degrees[partition.level(one, other)];
    return stored.values[this.rowOf(one) * stored.places.length + this.rowOf(other)];
  }

  /** The `count` best matches of a vertex as {vertex, degree}, or null if they were left out. */
  nearest(vertex, count) {
    const {partition, stored} = this;
    if (!stored) {
      return partition.nearest(vertex, count)
        .map(match => ({vertex: match.vertex, degree: partition.degrees[match.level]}));
    }
    if (!stored.matches) return null;
    const index = firstAtLeast(this.classStarts, partition.places[vertex] + 1) - 1;
    return [[partition.order[this.classStarts[index]], 1], ...stored.matches[index]]
      .map(([other, degree]) => ({vertex: other, degree}))
      .filter(match => match.vertex !== vertex)
      .sort((one, other) => other.degree - one.degree || one.vertex - other.vertex)
      .slice(0, count);
  }
}
