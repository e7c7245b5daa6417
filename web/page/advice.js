// A message of the core, with a button in the place of each option that it names.

/** A control and its new value. With no value, the user has to choose one. @typedef {{name: string, value?: string}} Change */

const QUOTED = /(?<=[ (])'.*?'(?=[ ,.]|$)/;
const OPTIONS = /--[a-z-]+(?: [^ ;]*[^ ;,.])?(?: --[a-z-]+(?: [^ ;]*[^ ;,.])?)*/;
const FORM = /\bsad69\/\/?\w*|(?<= )\/utm\d+[ns]/;
const SECOND_NETWORK = /(--(?:to-)?datum) [\w-]+ o[ru](?= \w+-\d)/;
const PIECES = new RegExp(`(${QUOTED.source}|${OPTIONS.source}|${FORM.source}|\`sgb list\`)`);

/** The settings that a button has changed. They were for that table alone. @type {Set<string>} */
const advised = new Set();

/** @param {string} name @param {string} value */
function optionOf(name, value) {
  return [...list(name).options].find(option => option.value === value);
}

/** What an option asks for, if `word` is its value. @param {string} name @param {string} word @returns {Change[]} */
function changesByValue(name, word) {
  const [system, form] = word.split(/(?=\/)/);
  if (ENDS.includes(name) && system && optionOf(name, system)) {
    const hasForm = form || (name === 'to' && list('output-format').value === 'anp');
    return [{name, value: system}, ...hasForm ? [{name: `${name}-form`, value: form || ''}] : []];
  }
  if (name === 'datum' && word && optionOf('from', word) && word !== list('from').value) return [{name: 'from', value: word}];
  if (name === 'to-datum' && word) return [{name: 'to', value: word}];
  if (SWITCHES.includes(name)) return /^[A-Z]+$/.test(word) || word === list('from').value ? [{name, value: 'on'}] : [];
  const isValue = LISTS.includes(name) ? word && optionOf(name, word) : name in TEXTS && /\d|=/.test(word);
  return isValue ? [{name, value: word}] : [];
}

/** @param {Change} change */
function labelOf({name, value}) {
  /** @type {Record<string, string>} */
  const titles = {from: 'fromSystem', to: 'toSystem', 'from-form': 'anyZone'};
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

/** The word after the last option may be the sentence going on. @param {string} piece */
function fromOptions(piece) {
  let rest = '';
  const changes = piece.slice(2).split(' --').flatMap(option => {
    const [name, word = ''] = option.split(' ');
    const found = changesByValue(name, word);
    rest = found.length || !word ? '' : ` ${word}`;
    return found.length ? found : [{name, value: SWITCHES.includes(name) ? 'on' : undefined}];
  });
  return changes.every(({name}) => control(name)) ? [buttonFor(changes), rest] : [piece];
}

/** sad69/utm23s is an example, so its zone is for the user to choose. @param {string} piece */
function fromForm(piece) {
  const value = piece.replace(/^sad69\/*/, '/').replace(/^\/$/, '');
  const isExample = piece.startsWith('sad69') && /\d/.test(value);
  return buttonFor([{name: 'from-form', value: isExample || !optionOf('from-form', value) ? undefined : value}]);
}

/** @param {string} text @param {string} className */
function message(text, className) {
  const sentence = text.replace(/^\w/, letter => letter.toUpperCase()).replace(SECOND_NETWORK, '$& $1');
  return make('p', {className}, ...sentence.split(PIECES).flatMap((piece, i) => {
    if (i % 2 === 0 || piece.startsWith("'")) return [piece];
    if (piece.startsWith('`')) return [say('systems')];
    return piece.startsWith('--') ? fromOptions(piece) : [fromForm(piece)];
  }));
}
