/* The dendrogram, coloured by the classes of the cut. */
/* global Axis, byId, counted, element, fill, firstAtLeast, foldTree, holds, joined, rowPlaces,
   shape */
/* exported TreePanel */
'use strict';

const ROW_HEIGHT = 20;
const WHOLE_ROWS = 400;
const FOLDED_ROWS = 80; // also the most degrees whose forks can be told apart
const ROW_NAMES = 30;
const ANCESTORS_SHOWN = 12;

class TreePanel {
  constructor(page) {
    const {partition} = page;
    this.page = page;
    this.views = [{block: partition.block(0, partition.size)}];
    const fits = partition.classCounts[partition.top] <= WHOLE_ROWS && partition.top < FOLDED_ROWS;
    this.room = fits ? WHOLE_ROWS : FOLDED_ROWS;
    this.fold();
    page.on('layout', () => this.draw());
    page.on('cut', () => this.colour());
    page.on('choice', () => this.markChoice());
    page.on('showInTree', () => this.reveal());
    byId('tree-back').onclick = () => this.show(this.views.slice(0, -1));
    byId('tree-whole').onclick = () => this.show(this.views.slice(0, 1));
    byId('tree-rows').onkeydown = event => this.press(event);
  }

  fold() {
    const {partition} = this.page;
    const view = this.views[this.views.length - 1];
    const {rows, forks} = foldTree(partition, view, this.room);
    const attach = ({fork, y}) => fork && Object.assign(fork,
      {top: Math.min(fork.top || y, y), bottom: Math.max(fork.bottom || y, y)});
    rows.forEach((row, index) => attach(Object.assign(row, {y: (index + 0.5) * ROW_HEIGHT})));
    for (const fork of forks.slice().reverse()) {
      attach(Object.assign(fork, {y: (fork.top + fork.bottom) / 2}));
    }
    Object.assign(this, {rows, forks});
    const levels = new Set([...rows, ...forks].map(node => node.block.level)).add(partition.top);
    this.degrees = Array.from(Uint32Array.from(levels).sort(), level => partition.degrees[level]);
    fill(byId('tree-rows'), rows.map(row => this.rowButton(row)));
    rows[0].button.tabIndex = 0;
    byId('tree-back').hidden = this.views.length < 3;
    byId('tree-whole').hidden = this.views.length < 2;
    this.describe();
  }

  describe() {
    const {page, rows} = this;
    const total = list => list.reduce((sum, row) => sum + row.size, 0);
    const folded = rows.filter(row => row.folded);
    const sentences = [this.views.length > 1 ?
      `A part of the tree, with ${page.vertices(total(rows))}.` :
      `Two ${page.verticesWord} are similar to ${page.data.linkage ? 'at least ' : ''}the degree ` +
        'at which their lines part.'];
    if (folded.length) {
      sentences.push(
        `Folded: ${page.vertices(total(folded))} in ${counted(folded.length, 'row', 'rows')}.`,
        ...folded.some(row => !row.rest) ? ['A wedge is one block.'] : [],
        ...folded.some(row => row.rest) ?
          ['A bar is several blocks, which part where it starts or later.'] : [],
        'Choose a label to open it.');
    }
    fill(byId('tree-note'), joined(sentences, ' '));
  }

  rowButton(row) {
    row.button = element('button', {type: 'button', tabIndex: -1});
    row.button.onclick = () =>
      (row.folded ? this.show([...this.views, row]) : this.page.chooseAndShow(row.first));
    this.label(row, -1);
    return row.button;
  }

  /** Names a row's vertices. The `chosen` one comes first, where no ellipsis can hide it. */
  label(row, chosen) {
    const {page} = this;
    const others = rowPlaces(row, ROW_NAMES).map(place => page.partition.order[place])
      .filter(vertex => vertex !== chosen);
    const vertices = chosen < 0 ? others : [chosen, ...others];
    const blocks =
      row.rest && !row.core ? ` in ${counted(row.rest.length, 'block', 'blocks')}` : '';
    const size = row.folded ?
      element('span', {className: 'size'}, `▸ ${page.vertices(row.size)}${blocks}: `) :
      element('span', {className: 'soft'}, row.size > 2 ? `${page.vertices(row.size)}: ` : '');
    fill(row.button, [size, ...joined(vertices.map(vertex => page.nameNode(vertex)), ', '),
      row.size > vertices.length ? ', …' : '']);
    row.button.title = row.button.textContent;
    row.button.classList.toggle('chosen', chosen >= 0);
    row.first = vertices[0];
  }

  /** The rows are one stop for the Tab key, and the arrow keys move among them. */
  press(event) {
    const index = this.rows.findIndex(row => row.button === event.target);
    const step = {
      ArrowUp: -1, ArrowDown: 1, PageUp: -15, PageDown: 15, Home: -Infinity, End: Infinity,
    }[event.key];
    if (event.key === 'Escape' && this.views.length > 1) this.show(this.views.slice(0, -1));
    if (!step) return;
    event.preventDefault();
    this.focus(this.rows[Math.min(Math.max(index + step, 0), this.rows.length - 1)]);
  }

  focus(wanted) {
    for (const row of this.rows) row.button.tabIndex = row === wanted ? 0 : -1;
    wanted.button.focus();
  }

  show(views) {
    this.views = views;
    this.fold();
    this.draw();
    this.focus(this.markChoice() || this.rows[0]);
  }

  /** Marks the row of the chosen vertex, and returns it if this view has one. */
  markChoice() {
    const place = this.page.partition.places[this.page.chosen];
    const found = this.rows.find(row =>
      (row.rest || [row.block]).some(block => holds(block, place)));
    if (this.marked) this.label(this.marked, -1);
    if (found) this.label(found, this.page.chosen);
    this.marked = found;
    if (found) byId('tree').scrollTop = found.y - byId('tree').clientHeight / 2;
    return found;
  }

  /** Goes to the chosen vertex's own row, opening the blocks around it if it has none. */
  reveal() {
    const {partition, chosen} = this.page;
    const row = this.markChoice();
    if (row && !row.folded) {
      this.focus(row);
      return;
    }
    const wanted = partition.places[chosen];
    let block = partition.classOf(wanted, partition.top);
    for (let step = 0; step < ANCESTORS_SHOWN && block.size < partition.size; step++) {
      block = partition.parent(block);
    }
    this.show([...this.views, {block, wanted}]);
  }

  makeAxis() {
    const width = byId('tree-lines').getBoundingClientRect().width;
    return new Axis(this.page, this.degrees, Axis.MARGIN, width - 3);
  }

  draw() {
    const height = this.rows.length * ROW_HEIGHT;
    byId('tree-lines').style.height = `${height}px`;
    const axis = this.axis = this.makeAxis();
    const across = ({block}) => axis.place(this.page.partition.degrees[block.level]);
    const branch = node =>
      `M${node.fork ? across(node.fork) : axis.left - 10} ${node.y}H${across(node)}`;
    for (const fork of this.forks) {
      fork.lines = shape('path',
        {class: 'branch', d: `${branch(fork)}M${across(fork)} ${fork.top}V${fork.bottom}`});
    }
    for (const row of this.rows) {
      const outline = row.rest ? `M${across(row)} ${row.y - 4}H${axis.right}v8H${across(row)}z` :
        `M${across(row)} ${row.y}L${axis.right} ${row.y - 7}v14z`;
      row.lines = shape('g', {}, row.rest ? '' : shape('path', {class: 'branch', d: branch(row)}),
        row.folded ? shape('path', {class: 'fold', d: outline}) : '');
    }
    this.cutLine = shape('line', {class: 'cut', y1: 0, y2: height});
    // Parents are drawn last, so that no child's colour spills onto them.
    const nodes = [...this.forks, ...this.rows].reverse().map(node => node.lines);
    fill(byId('tree-lines'), [axis.grid(0, height), ...nodes, this.cutLine]);
    byId('tree-axis').style.height = `${axis.height + 1}px`;
    fill(byId('tree-axis'), [axis.draw(axis.height, -1)]);
    axis.follow(byId('tree-lines'));
    this.colour();
  }

  colour() {
    const {page, axis} = this;
    if (!axis) return;
    for (const {block, lines} of [...this.forks, ...this.rows]) {
      lines.style.color = block.level < page.level ? 'var(--branch)' :
        page.classColour(page.classAt(block.start));
    }
    // Just before the forks at the cut's own degree, which it leaves whole.
    const degree = page.partition.degrees[page.level];
    const before = axis.degrees[Math.max(firstAtLeast(axis.degrees, degree) - 1, 0)];
    const place = axis.place(degree);
    const x = place - (degree ? Math.min(5, (place - axis.place(before)) / 2) : 5);
    this.cutLine.setAttribute('x1', x);
    this.cutLine.setAttribute('x2', x);
  }
}
