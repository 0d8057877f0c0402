/* Starts the panels, and ties the controls to them. */
/* global ClassesPanel, MatrixPanel, Page, SearchPanel, StepsPanel, TreePanel, byId, counted,
   element, fill, firstAtLeast, showFacts */
'use strict';

/** The slider steps through the degrees that occur, since the classes change nowhere else. */
function connectControls(page) {
  const {partition} = page;
  const slider = byId('cut');
  const typed = byId('typed-degree');
  slider.max = partition.top;
  slider.oninput = () => page.setLevel(Number(slider.value));
  typed.oninput = () => {
    const degree = Number(typed.value.replace(',', '.'));
    const valid = degree >= 0 && degree <= 1;
    typed.setAttribute('aria-invalid', !valid);
    typed.title = valid ? '' : 'A degree is a number from 0 to 1';
    if (valid && typed.value.trim()) page.setLevel(firstAtLeast(partition.degrees, degree));
  };
  page.on('cut', () => {
    const degree = partition.degrees[page.level];
    const classes = counted(partition.classCounts[page.level], 'class', 'classes');
    const weight = page.scaled ? ` at weight ${page.weight(degree)}` : '';
    slider.value = page.level;
    slider.setAttribute('aria-valuetext', `degree ${degree}: ${classes}${weight}`);
    fill(byId('cut-summary'), [classes, element('span', {className: 'weight'}, weight)]);
    if (document.activeElement === typed) return;
    typed.value = degree;
    typed.removeAttribute('aria-invalid');
  });
  byId('even').onchange = () => {
    page.even = byId('even').checked;
    page.tell('layout');
  };
}

/** A first cut with neither one class nor all of them: about the square root of their number. */
function openingLevel({classCounts, top}) {
  return firstAtLeast(classCounts.subarray(0, top + 1), Math.sqrt(classCounts[top]));
}

function start() {
  const page = new Page(JSON.parse(byId('data').textContent));
  showFacts(page);
  connectControls(page);
  const tree = new TreePanel(page);
  for (const Panel of [StepsPanel, ClassesPanel, MatrixPanel, SearchPanel]) new Panel(page);
  page.even = byId('even').checked = tree.makeAxis().crowded;
  page.setLevel(openingLevel(page.partition));
  page.tell('layout');

  let width = innerWidth;
  addEventListener('resize', () => {
    if (innerWidth !== width) page.tell('layout');
    width = innerWidth;
  });
  matchMedia('screen and (prefers-color-scheme: dark)').onchange = () => page.tell('layout');
}

start();
