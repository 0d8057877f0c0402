/* The heading, and the account of what was read. */
/* global byId, counted, element, fill, visible */
/* exported showFacts */
'use strict';

function showFacts(page) {
  const {data, partition} = page;
  const [, , edgeWord, edgesWord] = data.words.map(visible);
  const size = `${page.vertices(partition.size)} and ${counted(data.edges, edgeWord, edgesWord)}`;
  const classes = counted(partition.classCounts[partition.top], 'class', 'classes');
  const reach = 'depth' in data ? `, looking ${counted(data.depth, 'step', 'steps')} ahead` : '';
  byId('title').textContent = visible(data.files.map(file => file.split('/').pop()).join(' and '));
  byId('lead').textContent = `${size}, in ${classes} at degree 1${reach}. ` +
    `${page.verticesWord.replace(/^./, letter => letter.toUpperCase())} of one such class ` +
    'cannot be told apart. A lower cut merges those that are only similar.';

  const options = data.settings.map(([name, value]) =>
    (value === null ? `--${name}` : `--${name} ${value}`));
  const facts = [
    ['File', data.files],
    ['Format', data.format ? [data.format.replace(/^[ct]sv$/, 'table')] : []],
    ['Adapter', [data.adapter]],
    ['Options', [options.join(' ') || 'none']],
    ['Size', [size]],
    ['Weights', page.scaled ? [`divided by ${data.divisor} to give degrees`] : []],
    ['Notes', data.notes.length ? data.notes : ['none']],
    ['Method', [`the greatest fuzzy bisimulation under the Gödel semantics${reach}`]],
    ['Made by', [`fbisim ${data.version}`]],
  ];
  fill(byId('facts'), facts.filter(([, values]) => values.length).flatMap(([term, values]) =>
    [element('dt', {}, term), ...values.map(value => element('dd', {}, visible(value)))]));
}
