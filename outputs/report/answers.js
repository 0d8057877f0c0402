/* What the page answers about the named vertices: the degree of the pair, and who is nearest. */
/* global byId, element, fill, grouped */
/* exported AnswersPanel */
'use strict';

const NEAREST = 10;
const MORE_NEAREST = 100;

class AnswersPanel {
  constructor(page) {
    this.page = page;
    page.on('choice', () => this.answer());
    byId('show-in-tree').onclick = () => page.tell('showInTree');
    byId('show-in-matrix').onclick = () => page.tell('showInMatrix');
    byId('show-in-tree').hidden = byId('tree-section').hidden;
    byId('show-in-matrix').hidden = byId('matrix-section').hidden;
  }

  answer() {
    const {page} = this;
    const focused = [byId('nearest'), byId('matched')]
      .find(table => table.contains(document.activeElement));
    byId('answers').hidden = page.chosen < 0;
    byId('matched').hidden = !page.data.oneWay;
    if (page.chosen < 0) return;
    fill(byId('pair'), page.second < 0 ? [] : this.pairNodes());
    this.list(byId('nearest'), NEAREST, false);
    if (page.data.oneWay) this.list(byId('matched'), NEAREST, true);
    if (focused) focused.focus();
  }

  pairNodes() {
    const {page} = this;
    const {chosen, second, partition, relation, commands} = page;
    const places = [chosen, second].map(vertex => partition.places[vertex]);
    const ways = [[chosen, second, relation.degree(places[0], places[1])],
      [second, chosen, relation.degree(places[1], places[0])]];
    const [there, back] = ways.map(way => way[2]);
    const same = !page.data.oneWay || (there === back && there !== undefined);
    const lines = ways.slice(0, same ? 1 : 2).map(([one, other, degree]) => {
      if (degree !== undefined) {
        return element('p', {}, ...page.pairWords(one, other, degree, [there, back], same));
      }
      return element('div', {className: 'note'}, 'The model is too large for this page to hold ' +
        'the degree from ', page.nameNode(one), ' to ', page.nameNode(other), '. For it, run:',
      commands.about('degree', one, other));
    });
    const worst = ways.filter(way => way[2] < 1).sort((one, other) => one[2] - other[2])[0];
    // A name alone does not tell which of two models its vertex is from.
    if (!worst || page.data.models > 1) return lines;
    return [...lines, element('div', {className: 'note'}, 'To see why, run:',
      commands.about('explain', worst[0], worst[1]))];
  }

  caption(backward) {
    const {page} = this;
    const name = element('strong', {}, page.nameNode(page.chosen));
    if (!page.data.oneWay) return ['Nearest to ', name];
    return backward ? ['How far ', name, ' can do what each does'] :
      ['How far each can do what ', name, ' does'];
  }

  /** Accounts for every vertex that the list leaves out. */
  rest({matches, tied, lower, unlike}, lastDegree) {
    const {page} = this;
    const are = count => `${grouped(count)} ${count === 1 ? 'is' : 'are'}`;
    if (!matches.length) {
      return unlike ? `Every other ${page.vertexWord} is at degree 0.` :
        `There is no other ${page.vertexWord}.`;
    }
    const parts = [[tied, `at degree ${lastDegree} too`], [lower, 'lower'], [unlike, 'at degree 0']]
      .filter(([count]) => count).map(([count, where]) => `${are(count)} ${where}`);
    const last = parts.pop();
    return last ? `Of the rest, ${parts.join(', ')}${parts.length ? ' and ' : ''}${last}.` : '';
  }

  list(table, count, backward) {
    const {page} = this;
    const columns = [page.vertexWord, 'degree', ...page.scaled ? ['weight'] : []];
    const row = (tag, cells) => element('tr', {}, ...cells.map(cell => element(tag, {}, cell)));
    const foot = (...nodes) => element('tfoot', {},
      element('tr', {}, element('td', {colSpan: columns.length, className: 'soft'}, ...nodes)));
    const caption = element('caption', {}, ...this.caption(backward));
    const found = page.relation.nearest(page.chosen, count, backward);
    if (!found) {
      fill(table, [caption, foot('The model is too large for this page to hold that.',
        backward ? '' : page.commands.about('nearest', page.chosen))]);
      return;
    }
    const degrees = [...new Set(found.matches.map(match => match.degree))];
    const texts = new Map(degrees.map((degree, rank) =>
      [degree, page.degreeText(degree, degrees[rank - 1], degrees[rank + 1])]));
    const rows = found.matches.map(({vertex, degree}) => row('td', [page.nameButton(vertex),
      texts.get(degree), ...page.scaled ? [degree < 1 ? page.weight(degree) : ''] : []]));
    const more = element('button', {type: 'button', className: 'more'}, 'List more');
    more.onclick = () => {
      this.list(table, count + MORE_NEAREST, backward);
      table.tBodies[0].rows[count].querySelector('button').focus();
    };
    const rest = this.rest(found, texts.get(degrees[degrees.length - 1]));
    fill(table, [caption, rows.length ? element('thead', {}, row('th', columns)) : '',
      element('tbody', {}, ...rows), rest ? foot(rest, ' ', found.more ? more : '') : '']);
  }
}
