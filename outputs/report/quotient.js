/* The picture of the cut's classes and the edges between them. */
/* global Links, byId, element, fill, grouped, listTies, placeNodes, shape */
/* exported QuotientPanel */
'use strict';

const MOST_NODES = 150;
const MOST_NAMED_NODES = 60;
const MOST_SPACED_NODES = 30; // with room kept for every name
const MOST_COUNTED_NODES = 20;
const MOST_ARROWS = 500;
const MOST_WORDED_ARROWS = 24;
const CAPTION_LETTERS = 22;
const CAPTION_HEIGHT = 15;
const TIES_IN_SIGHT = 4;
const NARROW = 500;
const NARROW_LETTERS = 14;

function shortened(text, most = CAPTION_LETTERS) {
  const letters = [...text];
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : text;
}

/** The point `distance` from `from` on the way to `to`. */
function towards(from, to, distance) {
  const share = distance / (Math.hypot(to.x - from.x, to.y - from.y) || 1);
  return {x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share};
}

class QuotientPanel {
  constructor(page) {
    this.page = page;
    this.drawing = byId('quotient');
    this.finest = page.partition.cut(page.partition.top);
    this.nodes = [];
    byId('quotient-title').textContent = `Classes and the ${page.edgesWord} between them`;
    page.on('layout', () => this.draw());
    page.on('cut', () => this.draw());
    page.on('choice', () => this.point(this.chosenClass()));
    this.drawing.onpointerleave = () => this.point(this.chosenClass());
    this.drawing.onkeydown = event => this.press(event);
  }

  /** The largest classes, and an arrow for each two of them that edges join. */
  gather() {
    const {page} = this;
    const {starts} = page;
    const nodes = new Map();
    for (const index of page.classesBySize()) {
      if (nodes.size === MOST_NODES) break;
      nodes.set(index, {index, rank: nodes.size, start: starts[index],
        size: starts[index + 1] - starts[index]});
    }
    this.links = new Links(page, this.finest);
    this.nodes = [...nodes.values()];
    this.arrows = this.links.arrows((from, to) => nodes.has(from) && nodes.has(to))
      .map(arrow => Object.assign(arrow, {from: nodes.get(arrow.from), to: nodes.get(arrow.to)}));
    this.pointed = undefined;
  }

  /** Gives each node its size, its words and its place. Returns the height of the picture. */
  place(arrows, width) {
    const {nodes} = this;
    const few = nodes.length <= MOST_SPACED_NODES;
    const height = Math.min(140 + 90 * Math.sqrt(nodes.length), 620, Math.max(1.1 * width, 240));
    const largest = Math.min(Math.sqrt(width * height / nodes.length) / (few ? 5 : 3.5), 24);
    for (const node of nodes) {
      const share = Math.sqrt(node.size / Math.max(nodes[0].size, 4));
      node.radius = Math.max(largest * share, few ? 7 : 4);
      node.words = this.nameOf(node, nodes.length <= MOST_COUNTED_NODES, width < NARROW);
      if (few) node.caption = {width: 2 * this.reach(node.words), height: CAPTION_HEIGHT + 2};
    }
    const side = Math.min(width / 6, 70);
    const [above, below] = [largest + 34, largest + 20];
    placeNodes(nodes, arrows.map(({from, to}) => [from.rank, to.rank]),
      {x: [side, width - side], y: [above, height - below], width});
    const top = Math.min(...nodes.map(node => node.y)) - above;
    for (const node of nodes) node.y -= top;
    return Math.max(...nodes.map(node => node.y)) + below;
  }

  /** Half the width of a caption. */
  reach(words) {
    if (!this.ruler) {
      this.ruler = element('canvas', {}).getContext('2d');
      this.ruler.font = `11px ${getComputedStyle(this.drawing).fontFamily}`;
    }
    return this.ruler.measureText(words).width * 0.55 + 2;
  }

  draw() {
    const {page, drawing} = this;
    const {width} = drawing.getBoundingClientRect();
    if (this.drawn === `${page.level} ${width}`) return;
    this.drawn = `${page.level} ${width}`;
    this.gather();
    const {nodes} = this;
    const arrows = this.arrows.slice(0, MOST_ARROWS);
    const height = this.place(arrows, width);
    drawing.style.height = `${height}px`;
    drawing.style.setProperty('--arrow-opacity', Math.max(1 - arrows.length / 250, 0.35));
    fill(drawing, [...arrows.map(arrow => this.drawArrow(arrow)),
      ...nodes.map(node => this.drawNode(node))]);
    this.addCaptions(arrows, width, height);
    this.describe(arrows.length);
    this.point(this.chosenClass());
  }

  /** One-way arrows bend, so that two opposite ones stay apart. A loop stands above its node. */
  drawArrow(arrow) {
    const {from, to} = arrow;
    const thickness = 1 + 3.5 * (Math.sqrt(arrow.count) - 1) / Math.sqrt(this.arrows[0].count);
    const head = arrow.mutual ? 0 : 5 + thickness;
    const bend = arrow.mutual ? 0 : 0.12;
    const pulls = from === to ?
      [-1, 1].map(way => ({x: from.x + way * (12 + from.radius), y: from.y - from.radius - 28})) :
      [1, 2].map(third => ({x: from.x + (to.x - from.x) * third / 3 + (to.y - from.y) * bend,
        y: from.y + (to.y - from.y) * third / 3 - (to.x - from.x) * bend}));
    const [start, end, tip] = [[from, 0, 0], [to, 1, head], [to, 1, 0]]
      .map(([node, pull, gap]) => towards(node, pulls[pull], node.radius + gap));
    const points = list => list.map(({x, y}) => `${x} ${y}`).join(' ');
    const barbs = [-0.5, 0.5].map(way =>
      ({x: end.x + way * (tip.y - end.y), y: end.y - way * (tip.x - end.x)}));
    const middle = key => (start[key] + 3 * pulls[0][key] + 3 * pulls[1][key] + end[key]) / 8;
    Object.assign(arrow, {x: middle('x'), y: middle('y'), radius: 0});
    arrow.lines = shape('g', {class: arrow.silent ? 'arrow silent' : 'arrow'},
      shape('path', {'d': `M${points([start])}C${points([...pulls, end])}`,
        'stroke-width': thickness}),
      head ? shape('polygon', {points: points([tip, ...barbs])}) : '');
    return arrow.lines;
  }

  drawNode(node) {
    const {page} = this;
    node.disc = shape('circle', {class: 'node', cx: node.x, cy: node.y, r: node.radius});
    node.disc.style.fill = page.classColour(node.index);
    node.disc.onpointerenter = () => this.point(node.index);
    node.disc.onclick = () => this.choose(node.index);
    return node.disc;
  }

  /** All its members if their names are short, and else the first. */
  nameOf({start, size}, counts, narrow) {
    const {page} = this;
    const most = narrow ? NARROW_LETTERS : CAPTION_LETTERS;
    const names = Array.from(page.partition.order.subarray(start, start + Math.min(size, 6)),
      vertex => page.nameText(vertex));
    const all = names.join(', ');
    if (size === names.length && all.length <= most) return all;
    if (size === 1) return shortened(all, most);
    return shortened(names[0], most) +
      (counts && !narrow ? ` and ${grouped(size - 1)} more` : ', …');
  }

  labelsOf({labels}) {
    const names = [...labels].sort();
    return names.slice(0, 3).join(', ') + (names.length > 3 ? ', …' : '');
  }

  /** Names the nodes, largest first, and then the arrows, wherever the words cover nothing. */
  addCaptions(arrows, width, height) {
    const taken = this.nodes.map(({x, y, radius}) =>
      ({left: x - radius, right: x + radius, top: y - radius, bottom: y + radius}));
    const isFree = box => box.left >= 0 && box.right <= width && box.top >= 0 &&
      box.bottom <= height && taken.every(other => box.left >= other.right ||
        box.right <= other.left || box.top >= other.bottom || box.bottom <= other.top);
    const caption = ({x, y, radius}, words, kind) => {
      const [across, down] = [this.reach(words), CAPTION_HEIGHT / 2];
      const box = [...radius ? [] : [[0, 0]], [0, 1], [1, 0], [-1, 0], [0, -1]]
        .map(([right, below]) =>
          [x + right * (radius + across + 1), y + below * (radius + down + 1)])
        .map(([left, top]) =>
          ({left: left - across, right: left + across, top: top - down, bottom: top + down}))
        .find(isFree);
      if (!box) return;
      taken.push(box);
      this.drawing.append(shape('text', {class: kind, x: box.left + across, y: box.bottom - 4},
        words));
    };
    for (const node of this.nodes.slice(0, MOST_NAMED_NODES)) caption(node, node.words, 'caption');
    const several = this.page.data.edgeLabels.length > 1;
    for (const arrow of arrows.length <= MOST_WORDED_ARROWS ? arrows : []) {
      if (arrow.silent) continue;
      caption(arrow, several ? shortened(this.labelsOf(arrow)) : grouped(arrow.count),
        'caption weight');
    }
  }

  describe(arrowsDrawn) {
    const {page, nodes, arrows} = this;
    const sentences = [`A disc is a class, and grows with its number of ${page.verticesWord}.`];
    if (arrows.length) sentences.push(`The more ${page.edgesWord}, the thicker the line.`);
    if (arrows.some(arrow => arrow.silent)) sentences.push('A dashed line has only silent steps.');
    const classes = page.starts.length - 1;
    if (nodes.length < classes) {
      const held = nodes.reduce((sum, node) => sum + node.size, 0);
      sentences.push(`These are the ${nodes.length} largest of ${grouped(classes)} classes, with ` +
        `${page.vertices(held)}. Search for a name to see the ${page.edgesWord} of any other.`);
    }
    if (nodes.some(node => page.colours[node.index] < 0)) {
      sentences.push('Only the largest have a colour.');
    }
    if (arrowsDrawn < arrows.length) {
      sentences.push(`Of ${grouped(arrows.length)} lines, the ${arrowsDrawn} thickest are drawn.`);
    }
    if (!page.data.links) {
      sentences.push(`The ${page.edgesWord} between the classes are too many for this page.`);
    }
    byId('quotient-note').textContent = sentences.join(' ');
  }

  chosenClass() {
    const {page} = this;
    return page.chosen < 0 ? -1 : page.classAt(page.partition.places[page.chosen]);
  }

  /** The answers above the picture change in height, and the picture must not move for that. */
  choose(index) {
    const {page, drawing} = this;
    const {top} = drawing.getBoundingClientRect();
    page.choose(page.partition.order[page.starts[index]]);
    scrollBy(0, drawing.getBoundingClientRect().top - top);
    (byId('ties-list').children[TIES_IN_SIGHT - 1] || byId('ties'))
      .scrollIntoView({block: 'nearest'});
  }

  /** Brings out a class and its arrows, and lists its edges. With -1, it shows all alike. */
  point(index) {
    if (index === this.pointed) return;
    this.pointed = index;
    this.drawing.classList.toggle('pointing', index >= 0);
    for (const node of this.nodes) node.disc.classList.toggle('pointed', node.index === index);
    for (const {lines, from, to} of this.arrows.slice(0, MOST_ARROWS)) {
      lines.classList.toggle('pointed', from.index === index || to.index === index);
    }
    listTies(this.page, this.links, index);
  }

  press(event) {
    const step = {ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1}[event.key];
    if (event.key === 'Enter' && this.pointed >= 0) this.choose(this.pointed);
    if (!step) return;
    event.preventDefault();
    const {nodes} = this;
    const rank = nodes.findIndex(node => node.index === this.pointed);
    this.point(nodes[rank < 0 ? 0 : (rank + step + nodes.length) % nodes.length].index);
  }
}
