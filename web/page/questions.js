// Two questions that lead to a system, as the tables of docs/routes.md do.

/** How it was measured; then when or in what, and the system. @type {[Words, [Words, string][]][]} */
const QUESTIONS = [
  [['Por GPS ou GNSS', 'By GPS or GNSS'], [
    [['Em SAD69', 'In SAD69'], 'sad69'],
    [['Em SIRGAS2000', 'In SIRGAS2000'], 'sirgas2000'],
    [['Em WGS 84, desde 1994', 'In WGS 84, from 1994'], 'wgs84'],
    [['Em WGS 84, de 1987 a 1993', 'In WGS 84, from 1987 to 1993'], 'wgs84-transit'],
    [['Em SIRGAS 1995', 'In SIRGAS 1995'], 'sirgas1995'],
    [['IBGE-PPP, em IGS08 ou IGb08', 'IBGE-PPP, in IGS08 or IGb08'], 'itrf2008'],
    [['IBGE-PPP, em IGS14 ou IGb14', 'IBGE-PPP, in IGS14 or IGb14'], 'itrf2014'],
    [['IBGE-PPP, em IGS20 ou IGb20', 'IBGE-PPP, in IGS20 or IGb20'], 'itrf2020']]],
  [['Por topografia ou carta, a partir de marcos da triangulação', 'By survey or map, from marks of the triangulation'], [
    [['SAD69, antes do ajustamento de 1996', 'SAD69, before the 1996 adjustment'], 'sad69-classic'],
    [['SAD69, ajustamento de 1996', 'SAD69, 1996 adjustment'], 'sad69-96'],
    [['Córrego Alegre, ajustamentos de 1970 e 1972', 'Córrego Alegre, 1970 and 1972 adjustments'], 'corrego-7072'],
    [['Córrego Alegre, ajustamento de 1961', 'Córrego Alegre, 1961 adjustment'], 'corrego-61'],
    [['Córrego Alegre, fora das grades do IBGE', "Córrego Alegre, outside IBGE's grids"], 'corrego'],
    [['PSAD56 (La Canoa)', 'PSAD56 (La Canoa)'], 'psad56'],
    [['SICAD do Distrito Federal (Astro Chuá)', "The Distrito Federal's SICAD (Astro Chuá)"], 'chua'],
    [['Poços e levantamentos da Petrobras (Aratu)', "Petrobras's wells and surveys (Aratu)"], 'aratu']]],
  [['Por satélite Doppler, com efemérides precisas', 'By Doppler satellite, with precise ephemerides'], [
    [['De outubro de 1971 a junho de 1977', 'October 1971 to June 1977'], 'nwl9d'],
    [['De junho de 1977 a 1986', 'June 1977 to 1986'], 'nswc9z2']]],
  [['Por satélite Doppler, com efemérides operacionais', 'By Doppler satellite, with broadcast ephemerides'], [
    [['Desde dezembro de 1975, mesmo se rotulado WGS 72', 'From December 1975, even if labelled WGS 72'], 'nwl10d'],
    [['De junho de 1968 a dezembro de 1975', 'June 1968 to December 1975'], 'none']]],
];

function fillQuestions() {
  const how = element('#how', HTMLSelectElement), when = element('#when', HTMLSelectElement);
  offer(how, [['', say('choose')], ...QUESTIONS.map(([words], i) => [String(i), pick(words)])]);
  const answers = how.value ? QUESTIONS[Number(how.value)][1] : [];
  offer(when, [['', say('choose')], ...answers.map(([words, name]) => [name, pick(words)])]);
  when.disabled = !how.value;
}

function followAnswers() {
  fillQuestions();
  const name = element('#when', HTMLSelectElement).value;
  list('from').value = name === 'none' ? '' : name;
  describeSource();
  if (name === 'none') part('about').textContent = say('noParameters');
}
