/* Starts the panels, and ties the controls to them. */
/* global AnswersPanel, ClassesPanel, MatrixPanel, Page, QuotientPanel, SearchPanel, StepsPanel,
   TreePanel, byId, counted, element, fill, firstAtLeast, showFacts */
'use strict';

/** The level that a typed degree asks for. A rounded degree stands for the exact one. */
function levelFor(page, degree) {
  const {degrees} = page.partition;
  const level = firstAtLeast(degrees, degree);
  return level > 0 && Number(page.degreeText(degrees[level - 1])) === degree &&
    degrees[level] !== degree ? level - 1 : level;
}

/** The slider steps through the degrees that occur, since the classes change nowhere else. */
function connectControls(page) {
  const {partition} = page;
  const slider = byId('cut');
  const typed = byId('typed-degree');
  const showValidity = valid => {
    typed.setAttribute('aria-invalid', !valid);
    byId('degree-fault').textContent =
      valid ? '' : 'A degree is a number from 0 to 1, such as 0.5 or 4/96.';
  };
  slider.max = partition.top;
  slider.oninput = () => page.setLevel(Number(slider.value));
  typed.oninput = () => {
    const [above, below = 1, ...rest] = typed.value.replace(/,/g, '.').split('/').map(Number);
    const degree = above / below;
    const valid = !rest.length && degree >= 0 && degree <= 1;
    showValidity(valid);
    if (valid && typed.value.trim()) page.setLevel(levelFor(page, degree));
  };
  page.on('cut', () => {
    const degree = partition.degrees[page.level];
    const text = page.degreeText(degree);
    const classes = counted(partition.classCounts[page.level], 'class', 'classes');
    const weight = page.scaled ? ` at weight ${page.weight(degree)}` : '';
    slider.value = page.level;
    slider.setAttribute('aria-valuetext', `degree ${text}: ${classes}${weight}`);
    fill(byId('cut-summary'), [classes, element('span', {className: 'weight'}, weight)]);
    if (document.activeElement === typed) return;
    typed.value = text;
    showValidity(true);
  });
  byId('even').onchange = () => {
    page.even = byId('even').checked;
    page.tell('layout');
  };
}

/** A first cut with neither one class nor all of them: about the square root of their number. */
function openingLevel({classCounts, top}) {
  const level = firstAtLeast(classCounts.subarray(0, top + 1), Math.sqrt(classCounts[top]));
  const lowerIsNearer = level > 1 && classCounts[level - 1] * classCounts[level] > classCounts[top];
  return lowerIsNearer ? level - 1 : level;
}

/** With only the degrees 0 and 1 there is one cut, and the tree is a comb that tells nothing. */
function showClassesAlone(page) {
  for (const id of ['controls', 'tree-section', 'steps-section']) byId(id).hidden = true;
  document.body.classList.add('classes-alone');
  byId('tree-section').before(byId('quotient-section'));
  byId('matrix-section').hidden = !page.data.relation;
  for (const Panel of [ClassesPanel, QuotientPanel]) new Panel(page);
  if (page.data.relation) new MatrixPanel(page);
  page.setLevel(page.partition.top);
}

function showEverything(page) {
  const tree = new TreePanel(page);
  for (const Panel of [StepsPanel, ClassesPanel, QuotientPanel, MatrixPanel]) new Panel(page);
  page.even = byId('even').checked = tree.makeAxis().crowded;
  page.setLevel(openingLevel(page.partition));
}

function start() {
  const page = new Page(JSON.parse(byId('data').textContent));
  showFacts(page);
  connectControls(page);
  (page.graded ? showEverything : showClassesAlone)(page);
  for (const Panel of [SearchPanel, AnswersPanel]) new Panel(page);
  page.tell('layout');

  let width = innerWidth;
  addEventListener('resize', () => {
    if (innerWidth !== width) page.tell('layout');
    width = innerWidth;
  });
  matchMedia('screen and (prefers-color-scheme: dark)').onchange = () => page.tell('layout');
}

start();
