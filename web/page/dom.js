// Finding and making elements. Text only ever enters the page as text.

/**
 * @template {Element} T
 * @param {string} selector @param {new () => T} type
 */
function element(selector, type) {
  const found = document.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`no element ${selector}`);
  return found;
}

/** @param {string} id */
function part(id) {
  return element(`#${id}`, HTMLElement);
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag @param {Partial<HTMLElementTagNameMap[K]>} properties @param {(Node | string)[]} children
 */
function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** Keeps what was chosen. @param {HTMLSelectElement} select @param {string[][]} choices values and labels */
function offer(select, choices) {
  const chosen = select.value;
  select.replaceChildren(...choices.map(([value, label]) => new Option(label, value, false, value === chosen)));
}
