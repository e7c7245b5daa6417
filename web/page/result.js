// Showing a run: its verdict, output, first rows, map and route.

const SHOWN_LETTERS = 8000;
/** West, south, east and north. */
const AROUND_BRAZIL = [-76, -35, -32, 7];

/** The result that the buttons take. @type {{run: Run, encoding: string} | undefined} */
let shown;

function clearResult() {
  shown = undefined;
  for (const id of ['verdict', 'warnings', 'copied']) part(id).replaceChildren();
  for (const id of ['done', 'preview', 'route', 'progress']) part(id).hidden = true;
  part('waiting').hidden = false;
}

/** @param {Piece[]} pieces @param {string} className */
function showVerdict(pieces, className) {
  part('waiting').hidden = part('progress').hidden = true;
  part('verdict').replaceChildren(paragraph(pieces, className));
}

/** @param {Run} run @param {string} kind */
function previewOf(run, kind) {
  return run.preview.filter(([first]) => first === kind).map(fields => fields.slice(1).map(Number));
}

/** @param {number[]} point @param {string} end */
function pointCell(point, end) {
  const inDegrees = !list(`${end}-form`).value || (end === 'to' && list('to-form').value === '/utm');
  const shownAxes = point.filter((value, axis) => axis < 2 || Number.isFinite(value));
  return make('td', {}, shownAxes.map((value, axis) => sayNumber(value, inDegrees && axis < 2 ? 8 : 3)).join('  '));
}

/** @param {Run} run */
function showRows(run) {
  const headings = ['line', 'before', list('to-form').value === '/utm' ? 'beforeZones' : 'after', 'shiftHeading'];
  part('rows').replaceChildren(
    make('tr', {}, ...headings.map(name => make('th', {scope: 'col'}, say(name)))),
    ...previewOf(run, 'row').map(([line, shift, ...xyz]) => make('tr', {}, make('td', {}, String(line)),
      pointCell(xyz.slice(0, 3), 'from'), pointCell(xyz.slice(3), 'to'), make('td', {}, sayNumber(shift, 2)))));
}

/** The map grows to hold every point. @param {number[][]} points latitude, longitude and shift */
function showMap(points) {
  const margin = 3;
  let [west, south, east, north] = AROUND_BRAZIL;
  const dots = ['', ''];
  for (const [lat, lon, shift] of points.filter(([lat]) => Number.isFinite(lat))) {
    [west, east] = [Math.min(west, lon - margin), Math.max(east, lon + margin)];
    [south, north] = [Math.min(south, lat - margin), Math.max(north, lat + margin)];
    dots[Number.isFinite(shift) ? 0 : 1] += `M${lon} ${-lat}h0`;
  }
  const map = element('#map', SVGSVGElement);
  map.setAttribute('viewBox', `${west} ${-north} ${east - west} ${north - south}`);
  element('#points', SVGGElement).replaceChildren(...dots.map(steps => {
    const path = document.createElementNS(map.namespaceURI, 'path');
    path.setAttribute('d', steps);
    return path;
  }));
}

/** @param {Run} run */
function showPreview(run) {
  const points = previewOf(run, 'point');
  const shifts = points.map(point => point[2]).filter(Number.isFinite);
  const [least, most] = [Math.min(...shifts), Math.max(...shifts)].map(value => sayNumber(value, 2));
  part('preview').hidden = !points.length;
  part('shift').textContent = [shifts.length ? say('shift', least === most ? least : say('range', least, most)) : '',
    previewOf(run, 'sampled').length ? say('sampled') : '', say('checkMap')].join(' ');
  showRows(run);
  showMap(points);
}

/** A rejected line and a note on a column matter as much as a warning. @param {Message} message */
function needsAttention({severity, code, hasPlace}) {
  return severity === 'warning' || (hasPlace && code !== 'table-layout');
}

/** The verdict is the error, or else the final count. @param {Run} run */
function showMessages({messages, status}) {
  const error = messages.find(({severity}) => severity === 'error');
  const verdict = error || messages[messages.length - 1];
  const rest = messages.filter(message => message !== verdict);
  const warnings = rest.filter(needsAttention), notes = rest.filter(message => !needsAttention(message));
  /** @param {Message[]} some @param {string} className */
  const paragraphs = (some, className) => some.map(({label, pieces}) => paragraph([label, ...pieces], className));
  const whenDone = status === 0 ? 'success' : 'warning';
  showVerdict(verdict.pieces, error ? 'refusal' : whenDone);
  part('warnings').replaceChildren(...settingsInUse(), ...paragraphs(warnings, 'warning'));
  part('notes').replaceChildren(...paragraphs(notes, ''));
  part('route').hidden = !notes.length;
}

/** @param {Run} run */
function showRun(run) {
  const own = run.preview.find(([kind]) => kind === 'encoding');
  const encoding = own && list('output-format').value === 'same' ? own[1] : 'utf-8';
  const start = textOf(run.output, encoding, SHOWN_LETTERS);
  showMessages(run);
  showPreview(run);
  if (run.messages.some(({severity}) => severity === 'error')) return;
  const isWhole = start.length <= SHOWN_LETTERS;
  shown = {run, encoding};
  part('output-label').textContent = say(isWhole ? 'output' : 'outputStart');
  element('#output', HTMLTextAreaElement).value = isWhole ? start : start.slice(0, start.lastIndexOf('\n', SHOWN_LETTERS));
  part('save-rejects').hidden = run.status === 0;
  part('done').hidden = false;
}

async function copyResult() {
  if (!shown) return;
  const text = textOf(shown.run.output, shown.encoding);
  part('copied').textContent = await navigator.clipboard.writeText(text).then(() => say('copied'), () => say('notCopied'));
}

/** @param {Chunks} file @param {string} download its name */
function save(file, download) {
  const href = URL.createObjectURL(new Blob(file, {type: 'application/octet-stream'})), longEnough = 60000;
  make('a', {href, download}).click();
  setTimeout(() => URL.revokeObjectURL(href), longEnough);
}
