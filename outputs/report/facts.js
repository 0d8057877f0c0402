/* The heading with its advice, the labels, and the account of what was read. */
/* global byId, counted, element, fill, grouped, visible */
/* exported showFacts */
'use strict';

const LABELS_LISTED = 200;

function showHeading(page, size) {
  const {data, partition} = page;
  const classes = counted(partition.classCounts[partition.top], 'class', 'classes');
  byId('question').textContent = `Question: ${visible(data.question)}`;
  byId('title').textContent = visible(data.files.map(file => file.split('/').pop()).join(' and '));
  const members = `${page.verticesWord.replace(/^./, letter => letter.toUpperCase())} of one such`;
  byId('lead').textContent = [`${size}, in ${classes} at degree 1.`, `${members} class`,
    data.oneWay ? 'can each do all that the other does.' : 'cannot be told apart by this question.',
    page.graded ? 'A lower cut merges those that are only similar.' : '',
    data.oneWay ? 'A pair may also hold one way only: search for a name to see that.' : '',
    page.graded || !data.oneWay ? visible(data.reading) : ''].join(' ');
  // The advice is words and options by turns.
  byId('advice').hidden = !data.advice.join('');
  fill(byId('advice'), data.advice.map(visible)
    .map((part, index) => (index % 2 ? element('code', {}, part) : part)));
}

/** The labels in the model's order, or if they are many the most used. */
function labelTable(labels, heading, unit) {
  if (!labels.length) return '';
  const listed = labels.length <= LABELS_LISTED ? labels : labels.slice()
    .sort((one, other) => one.ignored - other.ignored || other.uses - one.uses)
    .slice(0, LABELS_LISTED);
  const row = (tag, ...cells) => element('tr', {}, ...cells.map(cell => element(tag, {}, ...cell)));
  const unlisted = labels.length - listed.length;
  return element('table', {}, row('th', [heading], [unit]),
    ...listed.map(({name, uses, ignored, silent}) => row('td',
      [element('span', {className: 'name'}, visible(name)),
        element('span', {className: 'soft'}, ignored ? ' (left out)' : silent ? ' (silent)' : '')],
      [grouped(uses)])),
    unlisted ? row('td', [`and ${grouped(unlisted)} more`], []) : '');
}

function showLabels(page) {
  const {edgeLabels, vertexLabels} = page.data;
  const [only, without] =
    ['only', 'without'].map(name => element('code', {}, page.commands.optionName(name)));
  const choice = ['Choose among the labels with ', only, ' and ', without, '.'];
  fill(byId('labels-note'), edgeLabels.length + vertexLabels.length > 1 ? choice : []);
  fill(byId('labels'), [labelTable(edgeLabels, 'edge label', page.edgesWord),
    labelTable(vertexLabels, 'vertex label', page.verticesWord)]);
}

function showFacts(page) {
  const {data, partition} = page;
  const size =
    `${page.vertices(partition.size)} and ${counted(data.edges, page.edgeWord, page.edgesWord)}`;
  showHeading(page, size);
  showLabels(page);

  const facts = [
    ['File', data.files],
    ['Format', data.format ? [data.format.replace(/^[ct]sv$/, 'table')] : []],
    ['Adapter', data.adapter ? [data.adapter] : []],
    ['Options', [page.commands.options([...data.settings, ...data.asked]) || 'none']],
    ['Size', [size]],
    ['Weights', data.divisor !== 1 ? [`divided by ${data.divisor} to give degrees`] : []],
    ['Notes', data.notes.length ? data.notes : ['none']],
    ['Made by', [`fbisim ${data.version}`]],
  ];
  fill(byId('facts'), facts.filter(([, values]) => values.length).flatMap(([term, values]) =>
    [element('dt', {}, term), ...values.map(value => element('dd', {}, visible(value)))]));
}
