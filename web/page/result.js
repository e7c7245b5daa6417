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

/** @param {string} text @param {string} className */
function showVerdict(text, className) {
  part('waiting').hidden = part('progress').hidden = true;
  part('verdict').replaceChildren(message(text, className));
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
  const headings = say('rowHeadings').split('|');
  if (list('to-form').value === '/utm') headings[2] = say('beforeZones');
  part('rows').replaceChildren(
    make('tr', {}, ...headings.map(name => make('th', {scope: 'col'}, name))),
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

/** @param {Run} run */
function showRun(run) {
  const own = run.preview.find(([kind]) => kind === 'encoding');
  const encoding = own && list('output-format').value === 'same' ? own[1] : 'utf-8';
  const start = textOf(run.output, encoding, SHOWN_LETTERS);
  const error = run.notes.find(line => line.startsWith(say('errorMark')));
  const verdict = error || run.notes[run.notes.length - 1];
  /** @param {string} line */
  const isWarning = line => say('warningMarks').split('|').some(mark => line.startsWith(mark));
  const others = run.notes.filter(line => line !== verdict && !isWarning(line));
  showVerdict(error ? error.slice(say('errorMark').length) : verdict, error ? 'refusal' : run.status ? 'warning' : 'success');
  part('warnings').replaceChildren(...settingsInUse(), ...run.notes.filter(isWarning).map(line => message(line, 'warning')));
  part('notes').replaceChildren(...others.map(line => message(line, '')));
  part('route').hidden = !others.length;
  showPreview(run);
  if (error) return;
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

/** @param {Pieces} file @param {string} download its name */
function save(file, download) {
  const href = URL.createObjectURL(new Blob(file, {type: 'application/octet-stream'})), longEnough = 60000;
  make('a', {href, download}).click();
  setTimeout(() => URL.revokeObjectURL(href), longEnough);
}
