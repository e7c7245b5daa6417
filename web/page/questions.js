// Two questions that lead to a system, as the tables of docs/routes.md do.

/** How it was measured; then when or in what, and the system. @type {[string, [string, string][]][]} */
const QUESTIONS = [
  [N_('By GPS or GNSS'), [
    [N_('In SAD69'), 'sad69'],
    [N_('In SIRGAS2000'), 'sirgas2000'],
    [N_('In WGS 84, from 1994'), 'wgs84'],
    [N_('In WGS 84, from 1987 to 1993'), 'wgs84-transit'],
    [N_('In SIRGAS 1995'), 'sirgas1995'],
    [N_('IBGE-PPP, in IGS08 or IGb08'), 'itrf2008'],
    [N_('IBGE-PPP, in IGS14 or IGb14'), 'itrf2014'],
    [N_('IBGE-PPP, in IGS20 or IGb20'), 'itrf2020']]],
  [N_('By survey or map, from marks of the triangulation'), [
    [N_('SAD69, before the 1996 adjustment'), 'sad69-classic'],
    [N_('SAD69, 1996 adjustment'), 'sad69-96'],
    [N_('Córrego Alegre, 1970 and 1972 adjustments'), 'corrego-7072'],
    [N_('Córrego Alegre, 1961 adjustment'), 'corrego-61'],
    [N_("Córrego Alegre, outside IBGE's grids"), 'corrego'],
    [N_('PSAD56 (La Canoa)'), 'psad56'],
    [N_("The Distrito Federal's SICAD (Astro Chuá)"), 'chua'],
    [N_("Petrobras's wells and surveys (Aratu)"), 'aratu']]],
  [N_('By Doppler satellite, with precise ephemerides'), [
    [N_('October 1971 to June 1977'), 'nwl9d'],
    [N_('June 1977 to 1986'), 'nswc9z2']]],
  [N_('By Doppler satellite, with broadcast ephemerides'), [
    [N_('From December 1975, even if labelled WGS 72'), 'nwl10d'],
    [N_('June 1968 to December 1975'), 'none']]],
];

function fillQuestions() {
  const how = element('#how', HTMLSelectElement), when = element('#when', HTMLSelectElement);
  offer(how, [['', say('choose')], ...QUESTIONS.map(([words], i) => [String(i), translate(words)])]);
  const answers = how.value ? QUESTIONS[Number(how.value)][1] : [];
  offer(when, [['', say('choose')], ...answers.map(([words, name]) => [name, translate(words)])]);
  when.disabled = !how.value;
}

function followAnswers() {
  fillQuestions();
  const name = element('#when', HTMLSelectElement).value;
  list('from').value = name === 'none' ? '' : name;
  describeSource();
  if (name === 'none') part('about').textContent = say('noParameters');
}
