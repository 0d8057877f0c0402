/* What the panels share: the data, the reader's choices, and ways to put words on the page. Text
 * only ever enters the page as text nodes, so no name can become markup. */
/* global Commands, Partition, Relation, firstAtLeast */
/* exported Page, byId, element, shape, fill, grouped, counted, visible, joined, rounded,
   takeFocus */
'use strict';

const CLASS_COLOURS = 16; // in the style sheet
const LONGEST_NAME = 300;
// Controls, line separators, and the marks that change the direction of text.
const UNSAFE = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu;

function byId(id) {
  return document.getElementById(id);
}

/** Replaces a node's children by nodes and strings, of which there may be very many. */
function fill(node, children) {
  node.textContent = '';
  for (const child of children) node.append(child);
  return node;
}

function element(tag, properties, ...children) {
  return fill(Object.assign(document.createElement(tag), properties), children);
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS(byId('steps').namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  return fill(node, children);
}

/** For when the button that had the focus is gone. */
function takeFocus(node) {
  node.tabIndex = -1;
  node.focus();
}

function joined(items, separator) {
  return items.flatMap((item, index) => (index ? [separator, item] : [item]));
}

function grouped(count) {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

function counted(count, one, many) {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** Three digits, or as many as tell `degree` from its neighbours. A short degree stays exact. */
function rounded(degree, ...neighbours) {
  const round = (value, digits) => Number(value.toPrecision(digits));
  const others = neighbours.filter(other => other !== undefined && other !== degree);
  for (let digits = 3; String(degree).length > 6 && digits <= 15; digits++) {
    const near = round(degree, digits);
    if (others.every(other => round(other, digits) !== near)) return String(near);
  }
  return String(degree);
}

/** Spells unsafe characters as the command does on a terminal. */
function visible(text) {
  return text.replace(UNSAFE, character => {
    const code = character.charCodeAt(0);
    const [letter, digits] = code < 0x80 ? ['x', 2] : ['u', 4];
    return {'\t': '\\t', '\n': '\\n', '\r': '\\r'}[character] ||
      `\\${letter}${code.toString(16).padStart(digits, '0')}`;
  });
}

class Page {
  constructor(data) {
    this.data = data;
    this.partition = new Partition(data);
    this.relation = new Relation(this.partition, data);
    this.commands = new Commands(data);
    [this.vertexWord, this.verticesWord, this.edgeWord, this.edgesWord] = data.words.map(visible);
    // Whether the degrees of Z stand for weights of the file.
    this.scaled = data.scale !== 1;
    this.graded = this.partition.degrees.some(degree => degree > 0 && degree < 1);
    this.even = false;
    // The vertex that the reader named, and the one to compare it with.
    this.chosen = this.second = -1;
    this.listeners = {cut: [], choice: [], showInTree: [], showInMatrix: [], layout: []};
  }

  on(event, listener) {
    this.listeners[event].push(listener);
  }

  tell(event) {
    for (const listener of this.listeners[event]) listener();
  }

  /** Moves the cut. `crowds` lists its classes of two or more, largest first. */
  setLevel(level) {
    if (level === this.level) return;
    this.level = level;
    const starts = this.starts = this.partition.cut(level);
    const size = index => starts[index + 1] - starts[index];
    this.crowds = [];
    for (let index = 0; index + 1 < starts.length; index++) {
      if (size(index) > 1) this.crowds.push(index);
    }
    this.crowds.sort((one, other) => size(other) - size(one) || one - other);
    this.colours = new Int8Array(starts.length).fill(-1);
    // No colour serves twice. Those who are alone get one only if there are enough for all.
    const coloured = starts.length - 1 <= CLASS_COLOURS ? [...this.classesBySize()] :
      this.crowds.slice(0, CLASS_COLOURS);
    coloured.forEach((index, rank) => { this.colours[index] = rank; });
    this.tell('cut');
  }

  /** The cut's classes of two or more, largest first, and then those of one. */
  * classesBySize() {
    const {crowds, starts} = this;
    yield* crowds;
    for (let index = 0; index + 1 < starts.length; index++) {
      if (starts[index + 1] - starts[index] === 1) yield index;
    }
  }

  choose(vertex) {
    this.chosen = vertex;
    this.tell('choice');
  }

  /** For a choice that is made away from the answers. */
  chooseAndShow(vertex) {
    this.choose(vertex);
    byId('nearest').scrollIntoView({block: 'nearest'});
  }

  chooseSecond(vertex) {
    this.second = vertex;
    this.tell('choice');
  }

  /** The number of a place's class in the cut. */
  classAt(place) {
    return firstAtLeast(this.starts, place + 1) - 1;
  }

  classColour(index) {
    return this.colours[index] < 0 ? 'var(--uncoloured)' : `var(--class-${this.colours[index]})`;
  }

  vertices(count) {
    return counted(count, this.vertexWord, this.verticesWord);
  }

  /** The weight in the file that became `degree`, without the noise of dividing and multiplying. */
  weight(degree, digits = 15) {
    return String(Number((degree * this.data.divisor).toPrecision(digits)));
  }

  /** A degree of Z, rounded so that it stays apart from the tree's and from `others`. */
  degreeText(degree, ...others) {
    const {degrees} = this.partition;
    const level = firstAtLeast(degrees, degree);
    const around = degrees[level] === degree ? [degrees[level - 1], degrees[level + 1]] : [1];
    return rounded(degree, ...around, ...others);
  }

  /** The same, with its weight beside it if it has one. */
  degreeNodes(degree, ...others) {
    const weight = element('span', {className: 'weight'}, ` (weight ${this.weight(degree)})`);
    const text = this.degreeText(degree, ...others);
    return [element('span', {className: 'degree', title: degree}, text),
      this.scaled && degree > 0 && degree < 1 ? weight : ''];
  }

  /** Z(one, other) in words, rounded apart from `others`. `mutual` says that it holds both ways. */
  pairWords(one, other, degree, others, mutual) {
    const bold = (...nodes) => element('strong', {}, ...nodes);
    const [first, second] = [one, other].map(vertex => bold(this.nameNode(vertex)));
    const value = this.degreeNodes(degree, ...others);
    if (this.data.oneWay && !mutual) {
      return [second, ' can do what ', first, ' does to ', bold('degree ', ...value)];
    }
    return [bold('Degree ', ...value), this.data.oneWay ? ' both ways' : '', ' between ', first,
      ' and ', second];
  }

  /** An edge's degree as the file has it. */
  edgeStrength(degree) {
    return this.data.divisor === 1 ? rounded(degree, 1) : this.weight(degree);
  }

  /** A vertex's name, quoted if it could be misread in a list. */
  nameText(vertex) {
    const name = this.data.names[vertex];
    const half = LONGEST_NAME / 2;
    const text = visible(name.length > LONGEST_NAME ?
      `${name.slice(0, half)}…${name.slice(-half)}` : name);
    return /^$|^ |,| $/.test(text) ? `"${text}"` : text;
  }

  nameNode(vertex) {
    return element('span', {className: 'name'}, this.nameText(vertex));
  }

  /** A name that chooses its vertex. */
  nameButton(vertex, onclick = () => this.choose(vertex)) {
    return element('button', {className: 'name', type: 'button', onclick}, this.nameText(vertex));
  }
}
