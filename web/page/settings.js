// The form, and the options of `sgb transform` that it stands for.

const SWITCHES = ['swap-axes', 'no-height', 'ellipsoidal', 'datum', 'allow-outside', 'rejects', 'all-copies',
  'dms', 'decimal-degrees', 'keep-original', 'sigma'];
const LISTS = ['delimiter', 'decimal', 'angles', 'hemisphere', 'via'];
/** With an example of each. @type {Record<string, string>} */
const TEXTS = {columns: 'lat=2,lon=3,h=4', epoch: '31/07/2015', 'to-epoch': '2000.4'};
const ENDS = ['from', 'to'];
const RIVALS = [['no-height', 'ellipsoidal'], ['dms', 'decimal-degrees']];

/** What the core lists, by the first field of each line. @type {(kind: string) => string[][]} */
let listed = () => [];

/** @param {string} name */
function control(name) {
  const found = document.querySelector(`[name="${name}"]`);
  return found instanceof HTMLInputElement || found instanceof HTMLSelectElement ? found : undefined;
}

/** @param {string} name */
function list(name) {
  return element(`select[name="${name}"]`, HTMLSelectElement);
}

/** @param {string} name */
function field(name) {
  return element(`input[name="${name}"]`, HTMLInputElement);
}

function addSettings() {
  /** @param {string} name */
  const title = name => {
    const span = make('span', {});
    span.dataset.say = name;
    return span;
  };
  part('more').append(
    ...SWITCHES.map(name => make('label', {className: 'switch'}, make('input', {name, type: 'checkbox'}), title(name))),
    ...LISTS.map(name => make('label', {}, title(name), make('select', {name}))),
    ...Object.entries(TEXTS).map(([name, placeholder]) => make('label', {}, title(name), make('input', {name, placeholder}))));
}

function formChoices() {
  const [first, last] = listed('zones')[0].map(Number);
  const choices = [['', say('degrees')]];
  for (const side of ['south', 'north']) {
    for (let zone = first; zone <= last; zone++) {
      choices.push([`/utm${zone}${side[0]}`, say('zone', `${zone} ${say(side)}`, 183 - 6 * zone)]);
    }
  }
  return [...choices, ['/utm', say('zoneByRow')], ['/xyz', say('xyz')]];
}

/** In the page's language. What was chosen stays. */
function fillSettings() {
  const systems = listed('system').map(([name, title, , period, base]) =>
    [name, base ? `${base}, ${say('classical')} (${period})` : title])
    .map(([name, label]) => [name, label.replace('Corrego', 'Córrego')]);
  const isFirst = !list('to').value;
  offer(list('from'), [['', say('choose')], ['by-row', say('byRow')], ...systems]);
  offer(list('to'), systems);
  if (isFirst) list('to').value = 'sirgas2000';
  for (const end of ENDS) offer(list(`${end}-form`), formChoices());
  for (const name of [...LISTS, 'output-format']) {
    const values = Object.keys(WORDS).filter(key => key.startsWith(`${name}=`)).map(key => [key.split('=')[1], say(key)]);
    const others = name === 'via' ? listed('via').map(([id, source]) => [id, `${id}: ${source}`]) : values;
    offer(list(name), name === 'output-format' ? values : [['', say('automatic')], ...others]);
  }
}

function describeSource() {
  const row = listed('system').find(([name]) => name === list('from').value);
  part('about').textContent = row ? `${row[1]}: ${row[2]}; ${row[3]}.` : '';
}

/** Turning one of two rivals on turns the other off. @param {string} name */
function settleRivals(name) {
  for (const other of RIVALS.find(pair => pair.includes(name)) || []) {
    if (other !== name && field(name).checked) field(other).checked = false;
  }
}

function commandWords() {
  const words = ENDS.map(end => `--${end}=${list(end).value}${list(`${end}-form`).value}`);
  /** @type {Record<string, string>} */
  const values = {datum: `=${list('from').value}`, rejects: `=${say('rejectsName')}.csv`};
  for (const name of SWITCHES) if (field(name).checked) words.push(`--${name}${values[name] || ''}`);
  for (const name of [...LISTS, 'output-format']) if (list(name).value) words.push(`--${name}=${list(name).value}`);
  for (const name in TEXTS) if (field(name).value.trim()) words.push(`--${name}=${field(name).value.trim()}`);
  return words;
}
