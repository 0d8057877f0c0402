/* Finds a vertex by its name, and lists those nearest to it. */
/* global byId, element, fill, grouped, joined, visible */
/* exported SearchPanel */
'use strict';

const NEAREST = 10;
const OTHER_MATCHES = 8;

class SearchPanel {
  constructor(page) {
    this.page = page;
    byId('search-title').textContent = `Find similar ${page.verticesWord}`;
    byId('search').oninput = () => this.search(byId('search').value);
    page.on('choice', () => this.listNearest());
  }

  /** Text as it is compared: as shown, without case or accents. */
  static plain(text) {
    return visible(text).normalize('NFD').replace(/[\u0300-\u036f]/g, '').toLowerCase();
  }

  /** The vertices that match: the very name first, then equal, opening and inner matches. */
  find(query) {
    const {names, aliases} = this.page.data;
    const nameAt = index =>
      (index < names.length ? names[index] : aliases[index - names.length][0]);
    this.keys = this.keys || Array.from({length: names.length + aliases.length},
      (_, index) => SearchPanel.plain(nameAt(index)));
    const wanted = SearchPanel.plain(query.trim());
    const ranks = [[], [], [], []];
    this.keys.forEach((key, index) => {
      const offset = key.indexOf(wanted);
      if (offset < 0) return;
      const rank = nameAt(index) === query ? 0 : 1 + (key !== wanted) + (offset > 0);
      ranks[rank].push(index < names.length ? index : aliases[index - names.length][1]);
    });
    return Array.from(new Set(ranks.flat()));
  }

  search(query) {
    const {page} = this;
    const found = query.trim() ? this.find(query) : [];
    const others = found.slice(1, 1 + OTHER_MATCHES).map(vertex => page.nameButton(vertex));
    const unlisted = found.length - 1 - others.length;
    if (others.length) {
      fill(byId('matches'), ['Other matches: ', ...joined(others, ', '),
        unlisted ? ` and ${grouped(unlisted)} more` : '']);
    } else {
      byId('matches').textContent =
        query.trim() && !found.length ? `No ${page.vertexWord} has that in its name.` : '';
    }
    page.choose(found.length ? found[0] : -1);
  }

  listNearest() {
    const {page} = this;
    const table = byId('nearest');
    const hadFocus = table.contains(document.activeElement);
    table.hidden = page.chosen < 0;
    if (table.hidden) return;
    const reveal = element('button', {type: 'button', onclick: () => page.tell('reveal')},
      'Show in the tree');
    const row = (tag, cells) => element('tr', {}, ...cells.map(cell => element(tag, {}, cell)));
    const matches = page.relation.nearest(page.chosen, NEAREST);
    const nearest = matches ? matches.map(({vertex, degree}) => {
      const text = page.degreeText(degree, ...matches.map(match => match.degree));
      const weight = degree > 0 && degree < 1 ? page.weight(degree) : '';
      return row('td', [page.nameButton(vertex), text, ...page.scaled ? [weight] : []]);
    }) : [row('td', ['This model is too large for that here: use the command nearest.'])];
    const name = element('strong', {}, page.nameNode(page.chosen));
    fill(table, [
      element('caption', {}, page.graded ? reveal : '',
        ...page.data.oneWay ? ['How far each can do what ', name, ' does'] : ['Nearest to ', name]),
      element('thead', {},
        row('th', [page.vertexWord, 'degree', ...page.scaled ? ['weight'] : []])),
      element('tbody', {}, ...nearest)]);
    if (hadFocus) reveal.focus();
    if (document.activeElement !== byId('search')) table.scrollIntoView({block: 'nearest'});
  }
}
