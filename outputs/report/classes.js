/* The list of the cut's classes, which grows on request and marks the chosen vertex's. */
/* global byId, counted, element, fill, grouped, joined, takeFocus */
/* exported ClassesPanel */
'use strict';

const FIRST_CLASSES = 50;
const FIRST_MEMBERS = 30;
const MORE_AT_ONCE = 500;

class ClassesPanel {
  constructor(page) {
    this.page = page;
    page.on('cut', () => this.restart());
    page.on('choice', () => this.markChoice());
    byId('classes-more').onclick = () => takeFocus(this.extend(MORE_AT_ONCE));
  }

  restart() {
    const {page} = this;
    const degree = page.partition.degrees[page.level];
    this.unlisted = page.starts.length - 1;
    this.upcoming = page.classesBySize();
    this.listed = new Map();
    this.marked = [];
    const alone = this.unlisted - page.crowds.length;
    fill(byId('classes-note'), [
      page.data.oneWay ? 'Members of a class can do what each other does to degree ' :
        'Members of a class are similar to degree ',
      ...page.degreeNodes(degree), page.level < page.partition.top ? ' or more' : '',
      alone ? `; ${page.vertices(alone)} ${alone === 1 ? 'is' : 'are'} alone.` : '.']);
    fill(byId('cut-command'), page.data.models > 1 ? [] :
      ['For exactly these classes, run:', page.commands.cut(degree)]);
    fill(byId('classes'), []);
    this.extend(FIRST_CLASSES);
  }

  /** Returns the first item added. */
  extend(count) {
    let first;
    for (let added = 0; added < count && this.unlisted; added++, this.unlisted--) {
      const index = this.upcoming.next().value;
      this.listed.set(index, this.entry(index));
      first = first || this.listed.get(index).item;
      byId('classes').append(this.listed.get(index).item);
    }
    byId('classes-more').hidden = !this.unlisted;
    byId('classes-more').textContent =
      `Show more (${counted(this.unlisted, 'class', 'classes')} not listed)`;
    this.markChoice();
    return first;
  }

  /** A class as its `item` of the list, and a function that finds a member's name there. */
  entry(index) {
    const {page} = this;
    const members = page.partition.order.slice(page.starts[index], page.starts[index + 1]).sort();
    const size = element('span', {className: 'count', title: page.vertices(members.length)},
      element('span', {}, grouped(members.length)));
    size.style.color = page.classColour(index);
    const names = element('span', {});
    const more = element('button', {type: 'button', className: 'more'});
    const nodes = new Map();
    const list = vertices => {
      // The search box reaches any name by keyboard, so these are not a thousand Tab stops.
      const added = Array.from(vertices, vertex =>
        Object.assign(page.nameNode(vertex), {onclick: () => page.chooseAndShow(vertex)}));
      names.append(nodes.size ? ', ' : '', ...joined(added, ', '));
      added.forEach((node, at) => nodes.set(vertices[at], node));
      more.hidden = nodes.size === members.length;
      more.textContent = `and ${grouped(members.length - nodes.size)} more`;
      return added[0];
    };
    more.onclick = () =>
      takeFocus(list(members.filter(vertex => !nodes.has(vertex)).subarray(0, MORE_AT_ONCE)));
    list(members.subarray(0, FIRST_MEMBERS));
    return {item: element('li', {}, size, element('span', {}, names, ' ', more)),
      nameOf: vertex => nodes.get(vertex) || list([vertex])};
  }

  /** A class that the list has not come to stands at its top for as long as it is chosen. */
  markChoice() {
    const {page} = this;
    for (const node of this.marked) node.removeAttribute('aria-current');
    if (this.pinned) this.pinned.item.remove();
    if (page.chosen < 0) return;
    const index = page.classAt(page.partition.places[page.chosen]);
    this.pinned = this.listed.has(index) ? null : this.entry(index);
    if (this.pinned) byId('classes').prepend(this.pinned.item);
    const {item, nameOf} = this.pinned || this.listed.get(index);
    this.marked = [item, nameOf(page.chosen)];
    for (const node of this.marked) node.setAttribute('aria-current', 'true');
    const scroller = byId('classes').parentNode;
    const [frame, name] = [scroller, this.marked[1]].map(node => node.getBoundingClientRect());
    if (name.top < frame.top || name.bottom > frame.bottom) {
      scroller.scrollTop += name.top - frame.top - frame.height / 2;
    }
  }
}
