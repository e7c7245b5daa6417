// The page's own words, in Portuguese and in English. Those of the core are in the .po files.

/** @typedef {[string, string]} Words */

/** @type {'pt' | 'en'} */
let language = 'pt';

/** @type {Record<string, Words>} */
const WORDS = {
  title: ['Converter coordenadas dos datums do Brasil', "Convert coordinates between Brazil's datums"],
  lead: ['Pelos parâmetros e grades do IBGE. Tudo roda neste computador: nada é enviado.',
    "By IBGE's parameters and grids. It all runs on this computer, and nothing is sent."],
  otherLanguage: ['English', 'Português'],
  data: ['1. Coordenadas', '1. Coordinates'],
  paste: ['Digite um ponto ou cole células da planilha, com o cabeçalho',
    'Type a point, or paste cells from a spreadsheet with their header'],
  file: ['Ou escolha ou arraste um arquivo de texto, e as grades .GSB se precisar',
    'Or choose or drop a text file, and any .GSB grids'],
  source: ['2. Origem', '2. Source'],
  target: ['3. Destino', '3. Target'],
  fromSystem: ['Sistema de origem', 'Source system'],
  toSystem: ['Sistema de destino', 'Target system'],
  fromForm: ['Tipo de coordenada e fuso da origem', "The source's coordinates and zone"],
  toForm: ['Tipo de coordenada e fuso do destino', "The target's coordinates and zone"],
  choose: ['Escolha…', 'Choose…'],
  byRow: ['O de cada linha, pela coluna datum ou EPSG', "Each row's own, by its datum or EPSG column"],
  classical: ['rede clássica, pela grade', 'classical network, by its grid'],
  degrees: ['Latitude e longitude', 'Latitude and longitude'],
  zone: ['UTM, fuso $1 (MC $2° W)', 'UTM zone $1 (meridian $2° W)'],
  south: ['sul', 'south'],
  north: ['norte', 'north'],
  zoneByRow: ['UTM, no fuso de cada linha', "UTM, in each row's own zone"],
  anyZone: ['UTM e o fuso', 'UTM and a zone'],
  xyz: ['X, Y e Z geocêntricas', 'Geocentric X, Y and Z'],
  unsure: ['Não sei qual é o sistema', 'I do not know the system'],
  how: ['Como foi medido?', 'How was it measured?'],
  when: ['Quando, ou em quê?', 'When, or in what?'],
  noParameters: ['Esse referencial (APL-4.5) não tem parâmetros publicados, e não pode ser convertido.',
    'That frame (APL-4.5) has no published parameters, and cannot be converted.'],
  more: ['Mais ajustes', 'More settings'],
  inUse: ['Ajustes em uso; clique para desfazer:', 'Settings in use; click one to undo it:'],
  convert: ['Converter', 'Convert'],
  waiting: ['O resultado aparece aqui.', 'The result appears here.'],
  copy: ['Copiar', 'Copy'],
  copied: ['Copiado.', 'Copied.'],
  notCopied: ['O navegador não deixou copiar: salve o arquivo.', 'The browser refused to copy: save the file.'],
  save: ['Salvar', 'Save'],
  saveRejects: ['Salvar as linhas rejeitadas', 'Save the rejected lines'],
  output: ['Resultado', 'Result'],
  outputStart: ['Começo do resultado; os botões levam tudo', 'The start of the result; the buttons take all of it'],
  rows: ['Primeiras linhas', 'First rows'],
  beforeZones: ['depois, em graus', 'after, in degrees'],
  rowHeadings: ['linha|antes|depois|deslocamento (m)', 'line|before|after|shift (m)'],
  where: ['Onde ficam os pontos', 'Where the points lie'],
  shift: ['As coordenadas mudam $1 m.', 'The coordinates move by $1 m.'],
  range: ['de $1 a $2', '$1 to $2'],
  checkMap: ['Se os pontos não estão onde deviam, confira o fuso e os sinais. Os recusados ficam em vermelho.',
    'If the points are not where they should be, check the zone and the signs. Refused ones are red.'],
  sampled: ['O mapa e esses valores são de uma amostra.', 'The map and those figures are of a sample.'],
  route: ['Leitura, rota e fontes', 'Reading, route and sources'],
  systems: ['a lista de sistemas', 'the list of systems'],
  noData: ['Digite ou cole as coordenadas, ou escolha um arquivo.', 'Type or paste the coordinates, or choose a file.'],
  noSystem: ['Falta escolher o --from.', 'Choose the --from.'],
  workbook: ['Esta página não abre planilhas. Abra a planilha, copie as células com o cabeçalho e cole aqui.',
    'This page opens no workbook. Open it, copy the cells with their header, and paste them here.'],
  tooLarge: ['O arquivo passa do limite de $1 MB: divida-o, ou use o comando sgb.',
    'The file is over the limit of $1 MB: split it, or use the sgb command.'],
  oneFile: ['Escolha um arquivo de coordenadas por vez.', 'Choose one file of coordinates at a time.'],
  otherGrid: ['Só servem as grades do IBGE, com estes nomes: $1.', "Only IBGE's grids serve, under these names: $1."],
  crashed: ['A conversão parou, talvez por falta de memória: $1', 'The conversion stopped, perhaps for lack of memory: $1'],
  loadedFile: ['Arquivo: $1.', 'File: $1.'],
  loadedGrids: ['Grades: $1.', 'Grids: $1.'],
  grids: ['Escolher a grade', 'Choose the grid'],
  resultName: ['coordenadas', 'coordinates'],
  rejectsName: ['rejeitadas', 'rejects'],
  credits: ['Licença MIT. Os parâmetros são do IBGE, do IERS e do EPSG; o contorno é do Natural Earth.',
    "MIT licence. The parameters are IBGE's, the IERS's and EPSG's; the outline is Natural Earth's."],
  gridCredit: ['As grades do ProGriD são © IBGE, sob a licença CC BY-SA 4.0 (creativecommons.org/licenses/by-sa/4.0), aqui no formato NTv2.',
    'The ProGriD grids are © IBGE, under CC BY-SA 4.0 (creativecommons.org/licenses/by-sa/4.0), here as NTv2.'],
  errorMark: ['erro: ', 'error: '],
  warningMarks: ['aviso: |rejeitada: |nota: pelo nome', 'warning: |rejected: |note: by its name'],

  // The settings go by the names of the command's options, and their values as option=value.
  automatic: ['automático', 'automatic'],
  'output-format': ['Formato do resultado', 'Format of the result'],
  'output-format=same': ['O mesmo da entrada', 'The same as the input'],
  'output-format=csv': ['CSV limpo (vírgula e ponto decimal)', 'Clean CSV (commas and decimal points)'],
  'output-format=excel': ['CSV para o Excel em português', 'CSV for Excel in Portuguese'],
  'output-format=anp': ['Padrão da ANP', "The regulators' form (ANP)"],
  delimiter: ['Separador de colunas', 'Columns are separated by'],
  'delimiter=comma': ['vírgula', 'commas'],
  'delimiter=semicolon': ['ponto e vírgula', 'semicolons'],
  'delimiter=tab': ['tabulação', 'tabs'],
  'delimiter=bar': ['barra vertical', 'bars'],
  'delimiter=space': ['espaço', 'spaces'],
  decimal: ['Separador decimal', 'Decimal mark'],
  'decimal=point': ['ponto', 'point'],
  'decimal=comma': ['vírgula', 'comma'],
  angles: ['Ângulos sem símbolos', 'Angles with no symbols'],
  'angles=degrees': ['graus decimais', 'decimal degrees'],
  'angles=ddmmss': ['GGMMSS', 'DDMMSS'],
  'angles=dd.mmss': ['GG,MMSS', 'DD.MMSS'],
  hemisphere: ['Ângulos sem sinal', 'Angles with no sign'],
  'hemisphere=sw': ['sul e oeste', 'south and west'],
  'hemisphere=nw': ['norte e oeste', 'north and west'],
  columns: ['Colunas das coordenadas', 'Columns of the coordinates'],
  via: ['Outra transformação', 'Another transformation'],
  epoch: ['Época da entrada', 'Epoch of the input'],
  'to-epoch': ['Época do resultado', 'Epoch of the result'],
  'swap-axes': ['Trocar os dois eixos', 'Swap the two axes'],
  'no-height': ['Não alterar a altitude', 'Leave the height alone'],
  ellipsoidal: ['A altitude é elipsoidal', 'The height is ellipsoidal'],
  datum: ['Ignorar o datum que a tabela informa', 'Ignore the datum that the table states'],
  'allow-outside': ['Aceitar pontos fora da área de uso', 'Accept points outside the area of use'],
  rejects: ['Separar as linhas com erro e seguir', 'Set bad lines aside and go on'],
  'all-copies': ['Converter também as outras cópias do ponto', 'Convert the other copies of the point too'],
  dms: ['Escrever graus, minutos e segundos', 'Write degrees, minutes and seconds'],
  'decimal-degrees': ['Escrever graus decimais', 'Write decimal degrees'],
  'keep-original': ['Manter as coordenadas originais ao lado', 'Keep the original coordinates beside'],
  sigma: ['Acrescentar os desvios-padrão', 'Add standard deviations'],
};

/** @param {Words} words */
function pick(words) {
  return words[language === 'pt' ? 0 : 1];
}

/** @param {string} key @param {(string | number)[]} values for $1 and $2 */
function say(key, ...values) {
  return pick(WORDS[key]).replace(/\$(\d)/g, (_, place) => String(values[place - 1]));
}

/** @param {number} value @param {number} decimals */
function sayNumber(value, decimals) {
  return Number.isFinite(value) ? value.toFixed(decimals).replace('.', pick([',', '.'])) : '–';
}
