/* The number of classes by degree, as a step plot with a marker at the cut. */
/* global Axis, byId, counted, fill, grouped, shape */
/* exported StepsPanel */
'use strict';

class StepsPanel {
  constructor(page) {
    this.page = page;
    page.on('layout', () => this.draw());
    page.on('cut', () => this.moveMarker());
  }

  /** Round counts from 0, at most five steps apart, of which the last is `most` or more. */
  static countTicks(most) {
    const power = 10 ** Math.max(Math.floor(Math.log10(most / 5)), 0);
    const step = [1, 2, 5, 10].map(factor => factor * power).find(size => 5 * size >= most);
    return Array.from({length: Math.ceil(most / step) + 1}, (_, index) => index * step);
  }

  draw() {
    const {partition} = this.page;
    const drawing = byId('steps');
    const {width, height} = drawing.getBoundingClientRect();
    const most = partition.classCounts[partition.top];
    const ticks = StepsPanel.countTicks(most);
    const ceiling = ticks[ticks.length - 1];
    const left = Math.max(Axis.MARGIN, 10 + 7 * grouped(ceiling).length);
    // Always to scale: against evenly spaced degrees, most models would give a straight line.
    const axis = this.axis = new Axis(this.page, partition.degrees, left, width - 26, false);
    const bottom = height - axis.height - 2;
    this.heightOf = count => bottom - (bottom - 14) * count / ceiling;

    // Of the steps within one pixel only the last is drawn.
    let path = '';
    let drawnTo = -Infinity;
    partition.degrees.forEach((degree, level) => {
      const x = axis.place(degree);
      if (x - drawnTo < 1 && level < partition.top) return;
      path += `V${this.heightOf(partition.classCounts[level])}H${x}`;
      drawnTo = x;
    });
    this.cutLine = shape('line', {class: 'cut', y1: 8, y2: bottom});
    this.marker = shape('circle', {class: 'marker', r: 5});
    fill(drawing, [
      shape('path', {class: 'area', d: `M${left} ${bottom}${path}V${bottom}z`}),
      ...ticks.slice(1).flatMap(count => [
        shape('path', {class: 'grid', d: `M${left} ${this.heightOf(count)}H${axis.right}`}),
        shape('text', {'x': left - 7, 'y': this.heightOf(count) + 4, 'text-anchor': 'end'},
          grouped(count))]),
      shape('path', {class: 'curve', d: `M${left} ${this.heightOf(1)}${path}`}),
      axis.draw(bottom, 1), this.cutLine, this.marker]);
    drawing.setAttribute('aria-label',
      `A step plot from 1 class at degree 0 to ${counted(most, 'class', 'classes')} at degree 1`);
    axis.follow(drawing);
    this.moveMarker();
  }

  moveMarker() {
    const {partition, level} = this.page;
    if (!this.axis) return;
    const x = this.axis.place(partition.degrees[level]);
    this.cutLine.setAttribute('x1', x);
    this.cutLine.setAttribute('x2', x);
    this.marker.setAttribute('cx', x);
    this.marker.setAttribute('cy', this.heightOf(partition.classCounts[level]));
  }
}
