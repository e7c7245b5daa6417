// Taking the input, and tying the page together.

const LIMIT_MB = 200;
const GRID_LIMIT_MB = 64;
const text = element('#text', HTMLTextAreaElement);

/** It takes the place of the typed text. @type {File | undefined} */
let chosenFile;
let running = new AbortController();

/** A result never outlives the settings and the input that made it. */
function forget() {
  running.abort();
  running = new AbortController();
  clearResult();
  part('loaded').textContent = [chosenFile ? say('loadedFile', chosenFile.name) : '',
    grids.size ? say('loadedGrids', [...grids.keys()].join(', ')) : ''].join(' ');
}

function goToResult() {
  part('result').focus({preventScroll: true});
  const {top} = part('result').getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) part('result').scrollIntoView();
}

/** @param {Piece[]} pieces */
function refuse(...pieces) {
  showVerdict(pieces, 'refusal');
  goToResult();
}

async function convert() {
  forget();
  const {signal} = running, input = chosenFile || new Blob([text.value]);
  const progress = element('#progress', HTMLProgressElement);
  if (!chosenFile && !text.value.trim()) return refuse(say('noData'));
  if (input.size > LIMIT_MB * 1e6) return refuse(say('tooLarge', LIMIT_MB));
  if (!list('from').value) return refuse(say('noSystem'), {arguments: ['--from'], kind: 'option'});
  progress.hidden = false;
  progress.value = 0;
  try {
    showRun(await run(['transform', ...commandWords()], input, signal, share => { progress.value = share; }));
    goToResult();
  } catch (failure) {
    refuse(say('crashed', String(failure)));
  }
}

function dropTable() {
  chosenFile = undefined;
  advised.forEach(undo);
}

/** Returns why not, if it cannot be taken. @param {File} file */
async function takeFile(file) {
  const names = listed('grid').flat(), [, grid] = file.name.toUpperCase().match(/^(.*?)(?: ?\(\d+\))?\.GSB$/) || [];
  if (grid !== undefined && !names.includes(grid)) return say('otherGrid', names.map(name => `${name}.GSB`).join(', '));
  const limit = grid ? GRID_LIMIT_MB : LIMIT_MB;
  if (!grid) dropTable();
  if (!grid) text.value = '';
  if (file.size > limit * 1e6) return say('tooLarge', limit);
  if (/\.(xls[xmb]?|f?ods)$/i.test(file.name)) return say('workbook');
  if (grid) grids.set(grid, await file.arrayBuffer());
  else chosenFile = file;
  return '';
}

/** @param {File[]} files */
async function takeFiles(files) {
  const tables = files.filter(file => !/\.gsb$/i.test(file.name));
  const problems = tables.length > 1 ? [say('oneFile')] : await Promise.all(files.map(takeFile));
  forget();
  const problem = problems.find(Boolean);
  if (problem) refuse(problem);
  else if (!tables.length && (chosenFile || text.value) && list('from').value) await convert();
}

async function fetchTranslations() {
  const english = [...translations.keys()];
  const translated = textOf((await run(['words', ...english], new Blob())).output).split('\0');
  english.forEach((text, i) => translations.set(text, translated[i]));
}

async function speak() {
  const [{output}] = await Promise.all([run(['list'], new Blob()), fetchTranslations()]);
  const rows = linesOf(output).map(line => line.split('\t'));
  listed = kind => rows.filter(([first]) => first === kind).map(row => row.slice(1));
  document.documentElement.lang = LANGUAGES[language].tag;
  document.title = say('title');
  for (const node of document.querySelectorAll('[data-say]')) node.textContent = say(node.getAttribute('data-say') || '');
  part('language').lang = LANGUAGES[LANGUAGES[language].other].tag;
  part('version').textContent = listed('version')[0][0];
  fillSettings();
  fillQuestions();
  describeSource();
  forget();
}

async function changeLanguage() {
  const hadResult = part('waiting').hidden;
  language = LANGUAGES[language].other;
  await speak();
  if (hadResult) await convert();
}

/** @param {Event} event */
function followInput({target}) {
  if (target === text) dropTable();
  if (target instanceof HTMLInputElement) settleRivals(target.name);
  if (target === part('how') || target === part('when')) followAnswers();
  else describeSource();
  forget();
}

/** @param {string} suffix @param {boolean} keepsDialect */
function fileName(suffix, keepsDialect) {
  const [, stem, extension] = (chosenFile ? chosenFile.name : `${say('resultName')}.txt`).match(/^(.*?)(\.[^.]*)?$/) || [];
  return `${stem}-${suffix}${keepsDialect ? extension || '.txt' : '.csv'}`;
}

async function start() {
  const form = element('form', HTMLFormElement), picker = field('grids');
  addSettings();
  form.oninput = followInput;
  form.onsubmit = event => {
    event.preventDefault();
    convert();
  };
  picker.onchange = () => {
    takeFiles([...picker.files || []]);
    picker.value = '';
  };
  document.ondragover = event => event.preventDefault();
  document.ondrop = event => {
    if (!event.dataTransfer || !event.dataTransfer.files.length) return;
    event.preventDefault();
    takeFiles([...event.dataTransfer.files]);
  };
  part('language').onclick = changeLanguage;
  part('copy').onclick = copyResult;
  part('save').onclick = () => shown && save(shown.run.output, fileName(list('to').value, list('output-format').value === 'same'));
  part('save-rejects').onclick = () => shown && save(shown.run.rejects, `${say('rejectsName')}.csv`);
  for (const [name, packed] of Object.entries(BUILT_IN.grids)) grids.set(name, await unpack(packed));
  part('grid-credit').hidden = !grids.size;
  await speak();
}

start().catch(failure => {
  document.body.prepend(make('p', {className: 'refusal'}, `Este navegador é antigo demais. This browser is too old. (${failure})`));
});
