// The page's own words. Their Portuguese is in po/pt_BR.po, which the core holds.

/** @type {Record<string, {tag: string, decimalMark: string, other: string}>} */
const LANGUAGES = {pt: {tag: 'pt-BR', decimalMark: ',', other: 'en'}, en: {tag: 'en', decimalMark: '.', other: 'pt'}};
let language = 'pt';

/** From each English text of the page to the same in its language. @type {Map<string, string>} */
const translations = new Map();

/** Marks a text for the catalogue, and for the core to translate. @param {string} english */
function N_(english) {
  translations.set(english, english);
  return english;
}

/** @type {Record<string, string>} */
const WORDS = {
  title: N_("Convert coordinates between Brazil's datums"),
  lead: N_("By IBGE's parameters and grids. It all runs on this computer, and nothing is sent."),
  otherLanguage: N_('Português'), // each language offers the other
  data: N_('1. Coordinates'),
  paste: N_('Type a point, or paste cells from a spreadsheet with their header'),
  file: N_('Or choose or drop a text file, and any .GSB grids'),
  source: N_('2. Source'),
  target: N_('3. Target'),
  fromSystem: N_('Source system'),
  toSystem: N_('Target system'),
  fromForm: N_("The source's coordinates and zone"),
  toForm: N_("The target's coordinates and zone"),
  choose: N_('Choose…'),
  byRow: N_("Each row's own, by its datum or EPSG column"),
  classical: N_('classical network, by its grid'),
  degrees: N_('Latitude and longitude'),
  zone: N_('UTM zone $1 (meridian $2° W)'),
  south: N_('south'),
  north: N_('north'),
  zoneByRow: N_("UTM, in each row's own zone"),
  anyZone: N_('UTM and a zone'),
  xyz: N_('Geocentric X, Y and Z'),
  unsure: N_('I do not know the system'),
  how: N_('How was it measured?'),
  when: N_('When, or in what?'),
  noParameters: N_('That frame (APL-4.5) has no published parameters, and cannot be converted.'),
  more: N_('More settings'),
  inUse: N_('Settings in use; click one to undo it:'),
  convert: N_('Convert'),
  waiting: N_('The result appears here.'),
  copy: N_('Copy'),
  copied: N_('Copied.'),
  notCopied: N_('The browser refused to copy: save the file.'),
  save: N_('Save'),
  saveRejects: N_('Save the rejected lines'),
  output: N_('Result'),
  outputStart: N_('The start of the result; the buttons take all of it'),
  rows: N_('First rows'),
  beforeZones: N_('after, in degrees'),
  line: N_('line'),
  before: N_('before'),
  after: N_('after'),
  shiftHeading: N_('shift (m)'),
  where: N_('Where the points lie'),
  shift: N_('The coordinates move by $1 m.'),
  range: N_('$1 to $2'),
  checkMap: N_('If the points are not where they should be, check the zone and the signs. Refused ones are red.'),
  sampled: N_('The map and those figures are of a sample.'),
  route: N_('Reading, route and sources'),
  noData: N_('Type or paste the coordinates, or choose a file.'),
  noSystem: N_('Choose the source system. '),
  workbook: N_('This page opens no workbook. Open it, copy the cells with their header, and paste them here.'),
  tooLarge: N_('The file is over the limit of $1 MB: split it, or use the sgb command.'),
  oneFile: N_('Choose one file of coordinates at a time.'),
  otherGrid: N_("Only IBGE's grids serve, under these names: $1."),
  crashed: N_('The conversion stopped, perhaps for lack of memory: $1'),
  loadedFile: N_('File: $1.'),
  loadedGrids: N_('Grids: $1.'),
  grids: N_('Choose the grid'),
  resultName: N_('coordinates'),
  rejectsName: N_('rejects'),
  credits: N_("MIT licence. The parameters are IBGE's, the IERS's and EPSG's; the outline is Natural Earth's."),
  gridCredit: N_('The ProGriD grids are © IBGE, under CC BY-SA 4.0 (creativecommons.org/licenses/by-sa/4.0), here as NTv2.'),

  // The settings go by the names of the command's options, and their values as option=value.
  automatic: N_('automatic'),
  'output-format': N_('Format of the result'),
  'output-format=same': N_('The same as the input'),
  'output-format=csv': N_('Clean CSV (commas and decimal points)'),
  'output-format=excel': N_('CSV for Excel in Portuguese'),
  'output-format=anp': N_("The regulators' form (ANP)"),
  delimiter: N_('Columns are separated by'),
  'delimiter=comma': N_('commas'),
  'delimiter=semicolon': N_('semicolons'),
  'delimiter=tab': N_('tabs'),
  'delimiter=bar': N_('bars'),
  'delimiter=space': N_('spaces'),
  decimal: N_('Decimal mark'),
  'decimal=point': N_('point'),
  'decimal=comma': N_('comma'),
  angles: N_('Angles with no symbols'),
  'angles=degrees': N_('decimal degrees'),
  'angles=ddmmss': N_('DDMMSS'),
  'angles=dd.mmss': N_('DD.MMSS'),
  hemisphere: N_('Angles with no sign'),
  'hemisphere=sw': N_('south and west'),
  'hemisphere=nw': N_('north and west'),
  columns: N_('Columns of the coordinates'),
  via: N_('Another transformation'),
  epoch: N_('Epoch of the input'),
  'to-epoch': N_('Epoch of the result'),
  'swap-axes': N_('Swap the two axes'),
  'no-height': N_('Leave the height alone'),
  ellipsoidal: N_('The height is ellipsoidal'),
  datum: N_('Ignore the datum that the table states'),
  'allow-outside': N_('Accept points outside the area of use'),
  rejects: N_('Set bad lines aside and go on'),
  'all-copies': N_('Convert the other copies of the point too'),
  dms: N_('Write degrees, minutes and seconds'),
  'decimal-degrees': N_('Write decimal degrees'),
  'keep-original': N_('Keep the original coordinates beside'),
  sigma: N_('Add standard deviations'),
};

/** @param {string} english as N_ marked it */
function translate(english) {
  return translations.get(english) || english;
}

/** @param {string} key @param {(string | number)[]} values for $1 and $2 */
function say(key, ...values) {
  return translate(WORDS[key]).replace(/\$(\d)/g, (_, place) => String(values[place - 1]));
}

/** @param {number} value @param {number} decimals */
function sayNumber(value, decimals) {
  return Number.isFinite(value) ? value.toFixed(decimals).replace('.', LANGUAGES[language].decimalMark) : '–';
}
