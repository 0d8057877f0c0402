/* An axis of degrees, either to scale or with the degrees that occur spaced evenly. */
/* global firstAtLeast, rounded, shape */
/* exported Axis */
'use strict';

const DIGIT_WIDTH = 7;
const TICK_GAP = 12;
const TICK_LINE = 13;
const FEW_DEGREES = 8;
const ROUND_STEPS = 5;

class Axis {
  /** `degrees` rise and end with 1. The axis runs from the pixel `left` to `right`. */
  constructor(page, degrees, left, right, even = page.even) {
    Object.assign(this, {page, left, right, even});
    this.degrees = degrees[0] === 0 ? degrees : [0].concat(degrees);
    this.height = (page.scaled ? 2 : 1) * TICK_LINE + 6;
  }

  /** Whether, to scale, most neighbours are less than a quarter as far apart as when even. */
  get crowded() {
    const steps = this.degrees.length - 1;
    const close = this.degrees.filter((degree, rank) =>
      rank > 0 && (degree - this.degrees[rank - 1]) * steps < 0.25);
    return 2 * close.length >= steps;
  }

  /** How far along a degree lies, from 0 to 1. */
  share(degree) {
    if (!this.even || degree === 0) return degree;
    const rank = firstAtLeast(this.degrees, degree);
    const [below, above] = [this.degrees[rank - 1], this.degrees[rank]];
    return (rank - (above - degree) / (above - below)) / (this.degrees.length - 1);
  }

  place(degree) {
    return this.left + this.share(degree) * (this.right - this.left);
  }

  degreeAt(pixel) {
    const share = Math.min(Math.max((pixel - this.left) / (this.right - this.left), 0), 1);
    return this.even ? this.degrees[Math.ceil(share * (this.degrees.length - 1))] : share;
  }

  tick(degree, exact) {
    const rank = firstAtLeast(this.degrees, degree);
    const neighbours = exact ? [this.degrees[rank - 1], this.degrees[rank + 1]] : [];
    const texts = [rounded(degree, ...neighbours)];
    const digits = Math.max(texts[0].replace(/^[0.]+|\.|e.*/g, '').length, 3);
    const weight = degree * this.page.data.scale;
    if (this.page.scaled && weight >= 1e6) {
      texts.push(Number(weight.toPrecision(digits)).toExponential());
    } else if (this.page.scaled) {
      texts.push(this.page.weight(degree, Math.max(digits, 6)));
    }
    const reach = Math.max(...texts.map(text => text.length)) * DIGIT_WIDTH / 2;
    return {place: this.place(degree), texts, reach};
  }

  /** The degrees of round weights, or round degrees where there are no weights. The last is 1. */
  roundDegrees() {
    const {scale} = this.page.data;
    const power = 10 ** Math.floor(Math.log10(scale / ROUND_STEPS));
    const step = [1, 2, 5, 10].map(factor => factor * power)
      .find(size => ROUND_STEPS * size >= scale * (1 - 1e-9));
    return [...Array.from({length: ROUND_STEPS}, (_, index) => index * step / scale)
      .filter(degree => degree < 1), 1];
  }

  /** As many ticks as fit without touching. */
  ticks() {
    const exact = this.even || this.degrees.length <= FEW_DEGREES;
    const candidates = exact ? this.degrees : this.roundDegrees();
    const stride = Math.ceil(candidates.length / 200);
    const last = this.tick(1, exact);
    const ticks = [];
    let taken = -Infinity;
    for (let index = 0; index < candidates.length - 1; index += stride) {
      const tick = this.tick(candidates[index], exact);
      const end = tick.place + tick.reach + TICK_GAP;
      if (tick.place - tick.reach < taken || end > last.place - last.reach) continue;
      ticks.push(tick);
      taken = end;
    }
    return [...ticks, last];
  }

  /** The line at height `y`, with its numbers below it (`side` 1) or above (-1). */
  draw(y, side) {
    const text = (x, row, anchor, words) => shape('text', {
      x, 'y': y + side * (row + 1) * TICK_LINE + (side > 0 ? 3 : 7),
      'text-anchor': anchor, 'class': row ? 'weight' : '',
    }, words);
    const ticks = this.ticks();
    const marks = ticks.map(tick => `M${tick.place} ${y}v${3 * side}`).join('');
    const titles = this.page.scaled ? ['degree', 'weight'] : ['degree'];
    return shape('g', {},
      shape('path', {class: 'frame', d: `M${this.left} ${y}H${this.right}${marks}`}),
      ...titles.map((title, row) => text(this.left - 11, row, 'end', title)),
      ...ticks.flatMap(tick =>
        tick.texts.map((words, row) => text(tick.place, row, 'middle', words))));
  }

  grid(top, bottom) {
    const lines = this.ticks().map(tick => `M${tick.place} ${top}V${bottom}`);
    return shape('path', {class: 'grid', d: lines.join('')});
  }

  /** Lets a click or a drag on `drawing` move the cut. */
  follow(drawing) {
    const move = event => this.page.setLevel(firstAtLeast(this.page.partition.degrees,
      this.degreeAt(event.clientX - drawing.getBoundingClientRect().left)));
    drawing.onclick = move;
    drawing.onpointermove = event => {
      if (event.buttons === 1 && event.pointerType === 'mouse') move(event);
    };
  }
}

/** Room on the left for the titles. */
Axis.MARGIN = 52;
