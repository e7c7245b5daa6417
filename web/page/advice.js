// A message of the core, with a button in the place of each of its remedies.

/** A control and its new value. With no value, the user has to choose one. @typedef {{name: string, value?: string}} Change */

/** The settings that a button has changed. They were for that table alone. @type {Set<string>} */
const advised = new Set();

/** @param {string} name @param {string} value */
function optionOf(name, value) {
  return [...list(name).options].find(option => option.value === value);
}

/** Of --from or --to. A system or zone that the page does not list is for the user to choose.
 * @param {string} end @param {string} value @returns {Change[]} */
function changesOfEnd(end, value) {
  const [system, form = ''] = value.replace(/\/geo$/, '').split(/(?=\/)/);
  const keepsSystem = system === list(end).value || !optionOf(end, system);
  const ofSystem = keepsSystem ? [] : [{name: end, value: system}];
  if (form === list(`${end}-form`).value) return keepsSystem ? [{name: end}] : ofSystem;
  return [...ofSystem, {name: `${end}-form`, value: optionOf(`${end}-form`, form) ? form : undefined}];
}

/** What one option asks for. @param {string} name @param {string} value @param {Control['kind']} kind @returns {Change[]} */
function changesOfOption(name, value, kind) {
  const isAnotherSystem = optionOf('from', value) && value !== list('from').value;
  if (name === 'to-datum') return [{name: 'to', value: optionOf('to', value) ? value : undefined}];
  if (kind === 'option') return [{name}];
  if (ENDS.includes(name)) return changesOfEnd(name, value);
  if (name === 'datum' && isAnotherSystem) return [{name: 'from', value}];
  if (SWITCHES.includes(name)) return [{name, value: 'on'}];
  const isUsable = LISTS.includes(name) ? optionOf(name, value) : kind === 'remedy';
  return [{name, value: isUsable ? value : undefined}];
}

/** @param {Control} remedy */
function changesOf({arguments: words, kind}) {
  /** @param {string | undefined} word */
  const isAnOption = word => word === undefined || word.startsWith('--');
  return words.flatMap((word, i) =>
    isAnOption(word) ? changesOfOption(word.slice(2), isAnOption(words[i + 1]) ? '' : words[i + 1], kind) : []);
}

/** @param {Change} change */
function labelOf({name, value}) {
  /** @type {Record<string, string>} */
  const titles = {from: 'fromSystem', to: 'toSystem', 'from-form': 'anyZone', 'to-form': 'anyZone'};
  if (value === undefined) return `${say(titles[name] || name)}…`;
  if (SWITCHES.includes(name)) return say(name);
  const option = name in TEXTS ? undefined : optionOf(name, value);
  return name in WORDS ? `${say(name)}: ${option ? option.text : value}` : option ? option.text : value;
}

/** @param {Change[]} changes */
function apply(changes) {
  for (const {name, value} of changes) {
    const target = control(name);
    if (!target) continue;
    if (value === undefined) {
      if (target.closest('#more')) element('#more', HTMLDetailsElement).open = true;
      target.focus();
      if (name === 'grids') target.click();
      return;
    }
    if (target.closest('#more')) advised.add(name);
    if (SWITCHES.includes(name)) field(name).checked = true;
    else target.value = value;
    target.dispatchEvent(new Event('input', {bubbles: true}));
  }
  element('form', HTMLFormElement).requestSubmit();
}

/** @param {Change[]} changes */
function buttonFor(changes) {
  return make('button', {type: 'button', onclick: () => apply(changes)}, changes.map(labelOf).join('; '));
}

/** @param {string} name */
function undo(name) {
  if (SWITCHES.includes(name)) field(name).checked = false;
  else (name in TEXTS ? field(name) : list(name)).value = '';
  advised.delete(name);
}

/** A line with a button to undo each setting that is on, or nothing. */
function settingsInUse() {
  const buttons = [...SWITCHES, ...LISTS, ...Object.keys(TEXTS)].flatMap(name => {
    const value = SWITCHES.includes(name) ? field(name).checked && 'on' : (name in TEXTS ? field(name) : list(name)).value;
    const onclick = () => {
      undo(name);
      element('form', HTMLFormElement).requestSubmit();
    };
    return value ? [' ', make('button', {type: 'button', onclick}, `${labelOf({name, value})} ✕`)] : [];
  });
  return buttons.length ? [make('p', {className: 'warning'}, say('inUse'), ...buttons)] : [];
}

/** A remedy that needs a setting which only the command has stays as text. @param {Control} remedy */
function buttonOrText(remedy) {
  const changes = changesOf(remedy);
  return changes.length && changes.every(({name}) => control(name)) ? buttonFor(changes) : remedy.arguments.join(' ');
}

/** @param {Piece[]} pieces @param {string} className */
function paragraph(pieces, className) {
  const [first, ...rest] = pieces.filter(Boolean).map(piece => typeof piece === 'string' ? piece : buttonOrText(piece));
  return make('p', {className}, typeof first === 'string' ? first.replace(/^\p{Ll}/u, letter => letter.toUpperCase()) : first, ...rest);
}
