/* The edges between the classes of a cut, and the list of those of one class.
 *
 * `data.links` has five numbers for each label and pair of classes at degree 1: the source, the
 * target, the label, the number of edges and their highest degree. It is null if they are too many.
 */
/* global byId, counted, element, fill, grouped, joined, takeFocus, visible */
/* exported Links, listTies */
'use strict';

const FIRST_TIES = 12;
const MORE_TIES = 500;
const MEMBERS_NAMED = 4;

class Links {
  constructor(page, finest) {
    this.page = page;
    this.classOfLeaf = finest.subarray(0, -1).map(start => page.classAt(start));
  }

  /** One arrow for each two classes that `wanted` takes and that edges join, thickest first. */
  arrows(wanted) {
    const {starts, data: {links, edgeLabels}} = this.page;
    const arrows = new Map();
    for (let at = 0; links && at < links.length; at += 5) {
      let [from, to] = [this.classOfLeaf[links[at]], this.classOfLeaf[links[at + 1]]];
      if (!wanted(from, to)) continue;
      const [label, count, degree] = [edgeLabels[links[at + 2]], links[at + 3], links[at + 4]];
      if (label.mutual && from > to) [from, to] = [to, from];
      const key = 2 * (from * starts.length + to) + label.mutual;
      if (!arrows.has(key)) {
        arrows.set(key,
          {key, from, to, mutual: label.mutual, silent: true, count: 0, degree, labels: new Set()});
      }
      const arrow = arrows.get(key);
      arrow.count += count;
      arrow.degree = Math.max(arrow.degree, degree);
      arrow.labels.add((label.silent ? 'silent ' : '') + visible(label.name));
      arrow.silent = arrow.silent && label.silent;
    }
    return [...arrows.values()]
      .sort((one, other) => other.count - one.count || one.key - other.key);
  }
}

/** A class by its colour and its first members. */
function classWords(page, index) {
  const [start, end] = [page.starts[index], page.starts[index + 1]];
  const named = end - start > MEMBERS_NAMED ? 1 : end - start;
  const swatch = element('span', {className: 'swatch'});
  swatch.style.background = page.classColour(index);
  return [swatch, ...joined(Array.from(page.partition.order.subarray(start, start + named),
    vertex => page.nameNode(vertex)), ', '),
  end - start > named ? ` and ${grouped(end - start - named)} more` : ''];
}

function tieItem(page, arrow, index) {
  const other = arrow.from === index ? arrow.to : arrow.from;
  const way = arrow.mutual ? 'with' : arrow.from === index ? 'to' : 'from';
  const details = [...page.data.edgeLabels.length > 1 ? [[...arrow.labels].sort().join(', ')] : [],
    ...arrow.degree < 1 || page.data.divisor !== 1 ?
      [`strongest ${page.edgeStrength(arrow.degree)}`] : []];
  return element('li', {}, `${counted(arrow.count, page.edgeWord, page.edgesWord)} `,
    ...other === index ? ['inside'] : [`${way} `, ...classWords(page, other)],
    ...details.length ?
      [' ', element('span', {className: 'soft'}, `(${details.join('; ')})`)] : []);
}

/** Lists every edge of a class, whether or not the picture has its other end. */
function listTies(page, links, index) {
  const [heading, list, more] = ['ties-title', 'ties-list', 'ties-more'].map(byId);
  const arrows = index < 0 ? [] : links.arrows((from, to) => from === index || to === index);
  const total = some => counted(some.reduce((sum, arrow) => sum + arrow.count, 0),
    page.edgeWord, page.edgesWord);
  fill(heading, index < 0 ? [element('span', {className: 'soft'},
    `Choose a class, or use the arrow keys, to see its ${page.edgesWord}.`)] :
    [element('strong', {}, ...classWords(page, index)),
      page.data.links ? `: ${total(arrows)} in all` : `: this page has no ${page.edgesWord}`]);
  fill(list, []);
  const extend = count => {
    const added = arrows.slice(list.children.length, list.children.length + count)
      .map(arrow => tieItem(page, arrow, index));
    list.append(...added);
    more.hidden = list.children.length === arrows.length;
    more.textContent = `List the other ${total(arrows.slice(list.children.length))}`;
    return added[0];
  };
  more.onclick = () => takeFocus(extend(MORE_TIES));
  extend(arrows.length <= 2 * FIRST_TIES ? arrows.length : FIRST_TIES);
}
