/* The two boxes that find a vertex by its name. */
/* global byId, fill, grouped, joined, visible */
/* exported SearchPanel */
'use strict';

const OTHER_MATCHES = 8;
// The letters that Unicode does not take apart into a plain letter and a mark.
const PLAIN_LETTERS = {
  ł: 'l', ø: 'o', đ: 'd', ð: 'd', ħ: 'h', ı: 'i', ŧ: 't', ß: 'ss', æ: 'ae', œ: 'oe',
  þ: 'th', ς: 'σ',
};
const ODD_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');

/** Text as it is compared: as shown, without case or accents. */
function plain(text) {
  return visible(text).normalize('NFKD').toLowerCase().replace(/[\u0300-\u036f]/g, '')
    .replace(ODD_LETTER, letter => PLAIN_LETTERS[letter]);
}

class SearchPanel {
  constructor(page) {
    this.page = page;
    byId('search-title').textContent = `Find similar ${page.verticesWord}`;
    this.connect('search', 'matches', 'chosen', vertex => page.choose(vertex));
    this.connect('second', 'second-matches', 'second', vertex => page.chooseSecond(vertex));
    page.on('choice', () => { byId('second-label').hidden = page.chosen < 0 && page.second < 0; });
  }

  /** Ties a box, and the note under it, to the page's member `role`. */
  connect(boxId, noteId, role, choose) {
    const {page} = this;
    const [box, note] = [byId(boxId), byId(noteId)];
    let meant = -1;
    const take = (found, match) => {
      meant = match ? match.vertex : -1;
      fill(note, match || !box.value.trim() ? this.describe(found, match, other => {
        take(found, other);
        box.focus();
      }) : [`No ${page.vertexWord} has that in its name.`]);
      choose(meant);
    };
    box.oninput = () => {
      const found = box.value.trim() ? this.find(box.value) : [];
      take(found, found[0]);
    };
    page.on('choice', () => {
      if (page[role] === meant) return;
      meant = page[role];
      box.value = meant < 0 ? '' : visible(page.data.names[meant]);
      fill(note, []);
    });
  }

  /**
   * The vertices that match: the very name first, then equal, opening and inner matches. One that
   * is found by the name of an individual has that as its `alias`.
   */
  find(query) {
    const {names, aliases} = this.page.data;
    const nameAt = index =>
      (index < names.length ? names[index] : aliases[index - names.length][0]);
    this.keys = this.keys || Array.from({length: names.length + aliases.length},
      (_, index) => plain(nameAt(index)));
    const wanted = plain(query.trim());
    const ranks = [[], [], [], []];
    this.keys.forEach((key, index) => {
      const offset = key.indexOf(wanted);
      if (offset < 0) return;
      ranks[nameAt(index) === query ? 0 : 1 + (key !== wanted) + (offset > 0)].push(index);
    });
    const found = new Map();
    for (const index of ranks.flat()) {
      const [alias, vertex] = index < names.length ? [null, index] : aliases[index - names.length];
      if (!found.has(vertex)) found.set(vertex, {vertex, alias});
    }
    return [...found.values()];
  }

  describe(found, match, take) {
    const {page} = this;
    if (!match) return [];
    const others = found.slice(0, 1 + OTHER_MATCHES).filter(other => other !== match).map(other => {
      const button = page.nameButton(other.vertex, () => take(other));
      if (other.alias !== null) button.prepend(`${visible(other.alias)} = `);
      return button;
    });
    const unlisted = found.length - 1 - others.length;
    return [
      ...match.alias === null ? [] : [`The individual ${visible(match.alias)} is the ` +
        `${page.vertexWord} `, page.nameNode(match.vertex), '. '],
      ...others.length ? ['Other matches: ', ...joined(others, ', ')] : [],
      unlisted ? ` and ${grouped(unlisted)} more` : ''];
  }
}
