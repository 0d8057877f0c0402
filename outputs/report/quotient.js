/* The picture of the cut's classes and the edges between them.
 *
 * `data.links` has five numbers for each label and pair of classes at degree 1: the source, the
 * target, the label, the number of edges and their highest degree. It is null if they are too many.
 */
/* global byId, counted, element, fill, firstAtLeast, grouped, joined, placeNodes, shape, visible */
/* exported QuotientPanel */
'use strict';

const MOST_NODES = 150;
const MOST_NAMED_NODES = 60;
const MOST_COUNTED_NODES = 20;
const MOST_ARROWS = 500;
const MOST_WORDED_ARROWS = 24;
const ARROWS_DESCRIBED = 6;
const CAPTION_LETTERS = 22;
const CAPTION_HEIGHT = 15;

function shortened(text) {
  const letters = [...text];
  return letters.length > CAPTION_LETTERS ?
    `${letters.slice(0, CAPTION_LETTERS - 1).join('')}…` : text;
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
    page.on('choice', () => this.point(this.chosenNode()));
    this.drawing.onpointerleave = () => this.point(this.chosenNode());
    this.drawing.onkeydown = event => this.press(event);
  }

  /** The largest classes, and an arrow for each two of them that edges join. */
  gather() {
    const {page, finest} = this;
    const {starts, data: {links, edgeLabels}} = page;
    const nodes = new Map();
    for (const index of page.classesBySize()) {
      if (nodes.size === MOST_NODES) break;
      nodes.set(index, {index, rank: nodes.size, start: starts[index], arrows: [],
        size: starts[index + 1] - starts[index]});
    }
    const nodeOf = leaf => nodes.get(firstAtLeast(starts, finest[leaf] + 1) - 1);
    const arrows = new Map();
    for (let at = 0; links && at < links.length; at += 5) {
      const [label, count, degree] = [edgeLabels[links[at + 2]], links[at + 3], links[at + 4]];
      let [from, to] = [nodeOf(links[at]), nodeOf(links[at + 1])];
      if (!from || !to) continue;
      if (label.mutual && from.rank > to.rank) [from, to] = [to, from];
      const key = 2 * (from.rank * MOST_NODES + to.rank) + label.mutual;
      if (!arrows.has(key)) {
        arrows.set(key, {key, from, to, mutual: label.mutual, count: 0, degree, labels: new Set()});
      }
      const arrow = arrows.get(key);
      arrow.count += count;
      arrow.degree = Math.max(arrow.degree, degree);
      arrow.labels.add(label.name);
    }
    this.nodes = [...nodes.values()];
    this.arrows = [...arrows.values()]
      .sort((one, other) => other.count - one.count || one.key - other.key);
    for (const arrow of this.arrows) {
      for (const end of new Set([arrow.from, arrow.to])) end.arrows.push(arrow);
    }
  }

  draw() {
    const {page, drawing} = this;
    const {width} = drawing.getBoundingClientRect();
    if (this.drawn === `${page.level} ${width}`) return;
    this.drawn = `${page.level} ${width}`;
    this.gather();
    const {nodes} = this;
    const arrows = this.arrows.slice(0, MOST_ARROWS);
    const height = Math.min(140 + 90 * Math.sqrt(nodes.length), 620);
    const largest = Math.min(Math.sqrt(width * height / nodes.length) / 3.5, 24);
    for (const node of nodes) {
      node.radius = Math.max(largest * Math.sqrt(node.size / Math.max(nodes[0].size, 4)), 4);
    }
    const side = Math.min(width / 6, 70);
    placeNodes(nodes, arrows.map(({from, to}) => [from.rank, to.rank]),
      {x: [side, width - side], y: [largest + 34, height - largest - 20]});
    drawing.style.height = `${height}px`;
    drawing.style.setProperty('--arrow-opacity', Math.max(1 - arrows.length / 250, 0.35));
    fill(drawing, [...arrows.map(arrow => this.drawArrow(arrow)),
      ...nodes.map(node => this.drawNode(node))]);
    this.addCaptions(arrows, width, height);
    this.describe(arrows.length);
    this.point(this.chosenNode());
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
    arrow.lines = shape('g', {class: 'arrow'},
      shape('path', {'d': `M${points([start])}C${points([...pulls, end])}`,
        'stroke-width': thickness}),
      head ? shape('polygon', {points: points([tip, ...barbs])}) : '');
    return arrow.lines;
  }

  drawNode(node) {
    const {page} = this;
    node.disc = shape('circle', {class: 'node', cx: node.x, cy: node.y, r: node.radius});
    node.disc.style.fill = page.classColour(node.index);
    node.disc.onpointerenter = () => this.point(node);
    node.disc.onclick = () => page.choose(page.partition.order[node.start]);
    return node.disc;
  }

  /** All its members if their names are short, and else the first. */
  nameOf({start, size}, counts = true) {
    const {page} = this;
    const names = Array.from(page.partition.order.subarray(start, start + Math.min(size, 6)),
      vertex => page.nameText(vertex));
    const all = names.join(', ');
    if (size === names.length && all.length <= CAPTION_LETTERS) return all;
    if (size === 1) return shortened(all);
    return shortened(names[0]) + (counts ? ` and ${grouped(size - 1)} more` : ', …');
  }

  labelsOf({labels}) {
    const names = [...labels].sort().map(visible);
    return names.slice(0, 3).join(', ') + (names.length > 3 ? ', …' : '');
  }

  /** Names the nodes, largest first, and then the arrows, wherever the words cover nothing. */
  addCaptions(arrows, width, height) {
    const ruler = element('canvas', {}).getContext('2d');
    ruler.font = `11px ${getComputedStyle(this.drawing).fontFamily}`;
    const taken = this.nodes.map(({x, y, radius}) =>
      ({left: x - radius, right: x + radius, top: y - radius, bottom: y + radius}));
    const isFree = box => box.left >= 0 && box.right <= width && box.top >= 0 &&
      box.bottom <= height && taken.every(other => box.left >= other.right ||
        box.right <= other.left || box.top >= other.bottom || box.bottom <= other.top);
    const caption = ({x, y, radius}, words, kind) => {
      const [across, down] = [ruler.measureText(words).width * 0.55 + 2, CAPTION_HEIGHT / 2];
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
    for (const node of this.nodes.slice(0, MOST_NAMED_NODES)) {
      caption(node, this.nameOf(node, this.nodes.length <= MOST_COUNTED_NODES), 'caption');
    }
    const several = this.page.data.edgeLabels.length > 1;
    for (const arrow of arrows.length <= MOST_WORDED_ARROWS ? arrows : []) {
      caption(arrow, several ? shortened(this.labelsOf(arrow)) : grouped(arrow.count),
        'caption weight');
    }
  }

  describe(arrowsDrawn) {
    const {page, nodes, arrows} = this;
    const sentences = [`A disc is a class, and grows with its number of ${page.verticesWord}.`];
    if (arrows.length) sentences.push(`The more ${page.edgesWord}, the thicker the line.`);
    const classes = page.starts.length - 1;
    if (nodes.length < classes) {
      const held = nodes.reduce((sum, node) => sum + node.size, 0);
      sentences.push(`These are the ${nodes.length} largest of ${grouped(classes)} classes, with ` +
        `${page.vertices(held)}.`);
    }
    if (arrowsDrawn < arrows.length) {
      sentences.push(`Of ${grouped(arrows.length)} lines, the ${arrowsDrawn} thickest are drawn.`);
    }
    if (!page.data.links) {
      sentences.push(`The ${page.edgesWord} between the classes are too many for this page.`);
    }
    byId('quotient-note').textContent = sentences.join(' ');
  }

  chosenNode() {
    const place = this.page.partition.places[this.page.chosen];
    return this.nodes.find(({start, size}) => start <= place && place < start + size);
  }

  arrowWords(arrow, node) {
    const {page} = this;
    const other = arrow.from === node ? arrow.to : arrow.from;
    const way = arrow.mutual ? 'with' : arrow.from === node ? 'to' : 'from';
    const details = [...page.data.edgeLabels.length > 1 ? [this.labelsOf(arrow)] : [],
      ...arrow.degree < 1 ? [`strongest ${page.edgeStrength(arrow.degree)}`] : []];
    return `${counted(arrow.count, page.edgeWord, page.edgesWord)} ` +
      (other === node ? 'inside' : `${way} ${this.nameOf(other)}`) +
      (details.length ? ` (${details.join('; ')})` : '');
  }

  /** Brings out a node and its arrows, and describes them. Without a node, it shows all alike. */
  point(node) {
    this.pointed = node;
    this.drawing.classList.toggle('pointing', Boolean(node));
    for (const each of this.nodes) each.disc.classList.toggle('pointed', each === node);
    for (const {lines, from, to} of this.arrows.slice(0, MOST_ARROWS)) {
      lines.classList.toggle('pointed', from === node || to === node);
    }
    if (!node) {
      fill(byId('quotient-detail'), [element('span', {className: 'soft'},
        `Point at a class, or use the arrow keys, to see its ${this.page.edgesWord}.`)]);
      return;
    }
    const words = node.arrows.slice(0, ARROWS_DESCRIBED).map(arrow =>
      element('span', {className: 'link'}, this.arrowWords(arrow, node)));
    fill(byId('quotient-detail'), [
      element('strong', {}, this.nameOf(node)),
      words.length ? ': ' : '', ...joined(words, '; '),
      node.arrows.length > words.length ? '; …' : '']);
  }

  press(event) {
    const step = {ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1}[event.key];
    if (event.key === 'Enter' && this.pointed) this.pointed.disc.onclick();
    if (!step) return;
    event.preventDefault();
    const {nodes, pointed} = this;
    this.point(nodes[pointed ? (pointed.rank + step + nodes.length) % nodes.length : 0]);
  }
}
