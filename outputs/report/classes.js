/* The list of the cut's classes, which grows on request. */
/* global byId, counted, element, fill, grouped, joined */
/* exported ClassesPanel */
'use strict';

const FIRST_CLASSES = 50;
const FIRST_MEMBERS = 30;
const MORE_AT_ONCE = 500;

class ClassesPanel {
  constructor(page) {
    this.page = page;
    page.on('cut', () => this.restart());
    byId('classes-more').onclick = () => this.extend(MORE_AT_ONCE);
  }

  restart() {
    const {page} = this;
    this.unlisted = page.starts.length - 1;
    this.upcoming = page.classesBySize();
    const alone = this.unlisted - page.crowds.length;
    fill(byId('classes-note'), [
      'Members of a class are similar to degree ',
      ...page.degreeNodes(page.partition.degrees[page.level]),
      page.level < page.partition.top ? ' or more.' : '.',
      alone ? ` ${page.vertices(alone)} ${alone === 1 ? 'is' : 'are'} alone.` : '']);
    fill(byId('classes'), []);
    this.extend(FIRST_CLASSES);
  }

  extend(count) {
    for (let added = 0; added < count && this.unlisted; added++, this.unlisted--) {
      byId('classes').append(this.item(this.upcoming.next().value));
    }
    byId('classes-more').hidden = !this.unlisted;
    byId('classes-more').textContent =
      `Show more (${counted(this.unlisted, 'class', 'classes')} not listed)`;
  }

  item(index) {
    const {page} = this;
    const members = page.partition.order.slice(page.starts[index], page.starts[index + 1]).sort();
    const size = element('span', {className: 'count', title: page.vertices(members.length)},
      element('span', {}, grouped(members.length)));
    size.style.color = page.classColour(index);
    const names = element('span', {});
    const more = element('button', {type: 'button', className: 'more'});
    let listed = 0;
    const list = count => {
      // The search box reaches any name by keyboard, so these are not a thousand Tab stops.
      const added = Array.from(members.subarray(listed, listed + count),
        vertex => Object.assign(page.nameNode(vertex), {onclick: () => page.choose(vertex)}));
      names.append(listed ? ', ' : '', ...joined(added, ', '));
      listed += added.length;
      more.hidden = listed === members.length;
      more.textContent = `and ${grouped(members.length - listed)} more`;
    };
    more.onclick = () => list(MORE_AT_ONCE);
    list(FIRST_MEMBERS);
    return element('li', {}, size, element('span', {}, names, ' ', more));
  }
}
