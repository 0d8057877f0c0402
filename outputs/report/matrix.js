/* Z as a heat map in tree order. Where there are more vertices than cells, each cell shows one
 * exact pair from the ranges that it stands for, and choosing it zooms in. A zoomed view pans. */
/* global Axis, byId, element, fill, firstAtLeast, grouped, shape */
/* exported MatrixPanel */
'use strict';

const LARGEST_SIDE = 640;
const LARGEST_CELL = 44;
const LEAST_CELL = 1.5;
const LABELLED_CELL = 13;
const LABEL_ROOM = 96;
const ZOOM = 8;
const CLOSEST_CELL = 18;
const LEAST_DRAG = 5;
const SHADES = 256;

/** SHADES colours as [red, green, blue], blended from the style sheet's. */
function heatShades() {
  const stops = getComputedStyle(document.documentElement).getPropertyValue('--heat')
    .match(/\w{6}/g).map(hex => hex.match(/../g).map(pair => parseInt(pair, 16)));
  return Array.from({length: SHADES}, (_, shade) => {
    const position = shade / (SHADES - 1) * (stops.length - 1);
    const low = Math.min(Math.floor(position), stops.length - 2);
    return stops[low].map((part, channel) =>
      Math.round(part + (stops[low + 1][channel] - part) * (position - low)));
  });
}

function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

class MatrixPanel {
  constructor(page) {
    this.page = page;
    this.canvas = byId('matrix');
    this.whole = {top: 0, left: 0, span: page.partition.size};
    this.view = this.whole;
    page.on('layout', () => this.draw());
    page.on('cut', () => this.paint());
    byId('matrix-whole').onclick = () => this.show(this.whole);
    page.on('choice', () => this.markChoice());
    page.on('showInMatrix', () => this.reveal());
    this.canvas.onpointerdown = event => this.grip(event);
    this.canvas.onpointermove = event =>
      (event.buttons && this.gripped ? this.drag(event) : this.pointAtPixel(event));
    this.canvas.onclick = event => {
      if (this.gripped && this.gripped.moved) return;
      this.pointAtPixel(event);
      this.zoom();
    };
    this.canvas.onfocus = () => this.point(this.row, this.column);
    this.canvas.onkeydown = event => this.press(event);
  }

  /** The place that a row or column shows, counted from the view's `first`. */
  placeAt(first, cell) {
    return this.page.relation.standIn(first + Math.floor(cell * this.view.span / this.cells));
  }

  draw() {
    const {page, view: {top, left, span}} = this;
    const width = byId('matrix-frame').clientWidth;
    const room = Math.max(Math.min(width - LABEL_ROOM, LARGEST_SIDE), 1);
    this.closestSpan = clamp(Math.floor(room / CLOSEST_CELL), 1, this.whole.span);
    this.labelled = span * LABELLED_CELL <= room;
    this.side = this.labelled ? span * Math.min(Math.floor(room / span), LARGEST_CELL) :
      clamp(width, LABEL_ROOM, LARGEST_SIDE);
    this.cells = Math.min(span, Math.floor(this.side / LEAST_CELL));
    for (const [id, first] of [['matrix-rows', top], ['matrix-columns', left]]) {
      fill(byId(id), Array.from({length: this.labelled ? span : 0},
        (_, cell) => page.nameNode(page.partition.order[first + cell])));
    }
    Object.assign(this.canvas.style, {width: `${this.side}px`, height: `${this.side}px`});
    this.canvas.width = this.canvas.height = Math.round(this.side * devicePixelRatio);
    const shades = heatShades();
    const legendWidth = byId('matrix-legend').getBoundingClientRect().width;
    const axis = new Axis(page, page.partition.degrees, Axis.MARGIN, legendWidth - 26);
    this.picture = this.shade(axis, shades);
    this.drawLegend(axis, shades);
    this.describe();
    this.paint();
    this.markChoice();
    this.canvas.classList.toggle('pans', this.view !== this.whole);
    this.row = this.column = 0;
    byId('matrix-cursor').hidden = true;
    fill(byId('matrix-pair'), [element('span', {className: 'soft'},
      'Point at a cell, or move with the arrow keys, to see a pair and its degree.')]);
  }

  /** A canvas with a pixel for each cell. */
  shade(axis, shades) {
    const {cells, view: {top, left}, page: {relation}} = this;
    const columns = Array.from({length: cells}, (_, column) => this.placeAt(left, column));
    const image = new ImageData(cells, cells);
    image.data.fill(255);
    for (let row = 0; row < cells; row++) {
      const place = this.placeAt(top, row);
      columns.forEach((other, column) => {
        const shade = Math.round(axis.share(relation.shown(place, other)) * (SHADES - 1));
        image.data.set(shades[shade], 4 * (row * cells + column));
      });
    }
    const picture = element('canvas', {width: cells, height: cells});
    picture.getContext('2d').putImageData(image, 0, 0);
    return picture;
  }

  drawLegend(axis, shades) {
    const width = (axis.right - axis.left) / SHADES;
    byId('matrix-legend').style.height = `${axis.height + 12}px`;
    fill(byId('matrix-legend'), [...shades.map((colour, shade) => shape('rect',
      {x: axis.left + shade * width, width: Math.abs(width) + 1, height: 10,
        fill: `rgb(${colour})`})), axis.draw(10, 1)]);
  }

  describe() {
    const {page, cells, view: {top, left, span}} = this;
    const range = first => `${grouped(first + 1)}–${grouped(first + span)}`;
    const sentences = [this.view === this.whole ? 'In tree order.' :
      `Rows ${range(top)} and columns ${range(left)} in tree order.`];
    if (page.data.oneWay) {
      sentences.push('A cell tells how far its column can do what its row does.');
    } else if (page.data.linkage) {
      sentences.push('These are the exact degrees, which may be above those of the tree.');
    }
    sentences.push('Outlines mark the classes of the cut.');
    if (cells < span) {
      sentences.push('Folded: each row and column shows the first of up to ' +
        `${page.vertices(Math.ceil(span / cells))}.`);
    }
    if (page.relation.sampled) {
      sentences.push('The model is too large for this page to hold the other rows.');
    }
    if (this.view !== this.whole) sentences.push('Drag, or move past an edge, to pan.');
    if (this.zoomable) sentences.push('Click or press Enter to zoom in.');
    byId('matrix-note').textContent = sentences.join(' ');
    byId('matrix-whole').hidden = this.view === this.whole;
  }

  paint() {
    if (!this.picture) return;
    const {canvas, view: {top, left, span}, page: {starts}} = this;
    const context = canvas.getContext('2d');
    const unit = canvas.width / span;
    context.imageSmoothingEnabled = false;
    context.drawImage(this.picture, 0, 0, canvas.width, canvas.height);
    context.strokeStyle = getComputedStyle(canvas).getPropertyValue('--cut');
    context.lineWidth = 1.5 * devicePixelRatio;
    for (let index = firstAtLeast(starts, top + 1) - 1; starts[index] < top + span; index++) {
      const side = (starts[index + 1] - starts[index]) * unit;
      if (side < 5 * devicePixelRatio) continue;
      context.strokeRect((starts[index] - left) * unit, (starts[index] - top) * unit, side, side);
    }
  }

  pointAtPixel({clientX, clientY}) {
    const box = this.canvas.getBoundingClientRect();
    this.point(Math.floor((clientY - box.top) / box.height * this.cells),
      Math.floor((clientX - box.left) / box.width * this.cells));
  }

  point(row, column) {
    const {page, cells} = this;
    this.row = clamp(row, 0, cells - 1);
    this.column = clamp(column, 0, cells - 1);
    const places =
      [this.placeAt(this.view.top, this.row), this.placeAt(this.view.left, this.column)];
    const [one, other] = places.map(place => page.partition.order[place]);
    fill(byId('matrix-pair'), page.pairWords(one, other, page.relation.shown(...places),
      [page.relation.shown(places[1], places[0])], false));
    const pixels = count => `${count * this.side / cells}px`;
    byId('matrix-cursor').hidden = false;
    Object.assign(byId('matrix-cursor').style,
      {top: pixels(this.row), left: pixels(this.column), width: pixels(1), height: pixels(1)});
  }

  press(event) {
    const move = {ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1]};
    const stride = event.shiftKey ? 10 : 1;
    if (event.key in move) {
      const [down, right] = move[event.key];
      this.move(this.row + down * stride, this.column + right * stride);
    } else if (event.key === 'Enter') {
      this.zoom();
    } else if (event.key === 'Escape') {
      this.show(this.whole);
    } else {
      return;
    }
    event.preventDefault();
  }

  get zoomable() {
    return !this.labelled && !this.page.relation.sampled && this.view.span > this.closestSpan;
  }

  /** The view of `span` rows and columns that starts as near as it can to these places. */
  viewFrom(top, left, span) {
    const last = this.whole.span - span;
    return last > 0 ? {top: clamp(top, 0, last), left: clamp(left, 0, last), span} : this.whole;
  }

  /** Shows `span` rows and columns around two places, and points at their pair. */
  centre(row, column, span) {
    this.show(this.viewFrom(row - (span >> 1), column - (span >> 1), span));
    this.point(...[row - this.view.top, column - this.view.left]
      .map(offset => Math.floor(offset * this.cells / this.view.span)));
  }

  zoom() {
    if (!this.zoomable) return;
    this.centre(this.placeAt(this.view.top, this.row), this.placeAt(this.view.left, this.column),
      Math.max(Math.ceil(this.view.span / ZOOM), this.closestSpan));
  }

  /** Points at a cell, and pans to it if it lies past an edge. */
  move(row, column) {
    const {top, left, span} = this.view;
    const beyond = cell => Math.round((cell - clamp(cell, 0, this.cells - 1)) * span / this.cells);
    this.pan(top + beyond(row), left + beyond(column));
    this.point(row, column);
  }

  pan(top, left) {
    const view = this.viewFrom(top, left, this.view.span);
    if (view.top !== this.view.top || view.left !== this.view.left) this.show(view);
  }

  grip({clientX, clientY, pointerId}) {
    this.gripped = this.view === this.whole ? null : {x: clientX, y: clientY, view: this.view};
    if (this.gripped) this.canvas.setPointerCapture(pointerId);
  }

  drag({clientX, clientY}) {
    const {gripped, gripped: {x, y, view}} = this;
    gripped.moved = gripped.moved || Math.hypot(clientX - x, clientY - y) >= LEAST_DRAG;
    const places = pixels => Math.round(pixels * view.span / this.side);
    if (gripped.moved) this.pan(view.top - places(clientY - y), view.left - places(clientX - x));
  }

  /** The places of the chosen vertex's row, and of the column of the second or else its own. */
  chosenPlaces() {
    const {chosen, second, partition: {places}} = this.page;
    return [places[chosen], places[second < 0 ? chosen : second]];
  }

  markChoice() {
    const {view: {top, left, span}, side} = this;
    const [row, column] = this.page.chosen < 0 ? [-1, -1] : this.chosenPlaces();
    for (const [name, offset, start, size] of
      [['row', row - top, 'top', 'height'], ['column', column - left, 'left', 'width']]) {
      const mark = byId(`matrix-${name}-mark`);
      mark.hidden = offset < 0 || offset >= span;
      Object.assign(mark.style, {[start]: `${offset * side / span}px`, [size]: `${side / span}px`});
      [...byId(`matrix-${name}s`).children]
        .forEach((label, index) => label.classList.toggle('chosen', index === offset));
    }
  }

  /** Goes to the chosen vertex's row, near enough to read its name. */
  reveal() {
    const {page} = this;
    const places = this.chosenPlaces();
    const keepsView = this.labelled || page.relation.sampled;
    this.centre(...places, keepsView ? this.view.span : this.closestSpan);
    if (page.relation.sampled) {
      byId('matrix-cursor').hidden = true;
      fill(byId('matrix-pair'), ['The line marks where ', page.nameNode(page.chosen),
        ' lies among the rows that this page holds.']);
    }
    byId('matrix-section').scrollIntoView({block: 'nearest'});
    byId('matrix-row-mark').scrollIntoView({block: 'nearest'});
  }

  show(view) {
    this.view = view;
    this.draw();
    this.canvas.focus({preventScroll: true});
  }
}
