import { groups } from 'd3-array';
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { CATALOGUE } from '../../app/analyses/catalogue';
import { Formatter } from '../../app/base/text/formatter';
import { flagName, listedParameters, spellValue } from '../../app/plugin/parameters';
import { IDEAS } from '../../app/records/ideas';
import { heededBy } from '../../app/run/heeded';
import { placeholderOf } from '../../main/cli/flags';
import { buildProgram, PARAMETERS_HEADING, RECORDS_HEADING } from '../../main/cli/program';
import { Terminal } from '../../main/cli/terminal';
import { CONTENTS, readContents } from '../../renderer/manual/contents';
import { readPage } from '../../renderer/manual/pages';
import { BUNDLES, ROOT } from '../support/cli';

const format = new Formatter();
const NEEDS = {
  'network+events': 'streets and events',
  network: 'streets',
  events: 'events',
  nothing: 'no data',
};

const table = (headings, rows) =>
  [headings, headings.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');

const PAGES = readContents(
  readPage(CONTENTS, readFileSync(join(ROOT, 'docs', CONTENTS), 'utf8')),
).flatMap(({ entries }) => entries);

/** The options that several analyses declare alike, down to their bounds and defaults. */
const SHARED = groups(
  CATALOGUE.flatMap((analysis) => ownOptions(analysis).map((option) => ({ ...option, analysis }))),
  ({ row }) => row.join(),
)
  .filter(([, uses]) => uses.length > 1)
  .map(([key, uses]) => ({ ...uses[0], key, ids: uses.map(({ analysis }) => analysis.id) }))
  .sort((a, b) => a.flag.localeCompare(b.flag, 'en'));

/** docs/methods/analyses.md, from the analyses' own declarations and the command line's own flags. */
export async function writeReference() {
  const headings = [...new Set(CATALOGUE.map(({ group }) => format.text(group)))];
  return [
    '# Analyses and flags',
    'Written by `npm run docs` from the declarations in the code: change those, not this page.',
    'What several analyses take is stated once, at the end: [shared options](#shared-options), [what the records mean](#what-the-records-mean), and the [common flags](#common-flags) of every run.',
    table(
      ['Analysis', 'Title', 'Needs'],
      CATALOGUE.map(({ id, title, needs }) => [
        `[\`${id}\`](#${id})`,
        format.text(title),
        NEEDS[needs],
      ]),
    ),
    ...headings.flatMap((name) => [
      `## ${name}`,
      ...CATALOGUE.filter(({ group }) => format.text(group) === name).flatMap(describe),
    ]),
    '## Shared options',
    'An analysis takes those that its section names. Where one flag has several rows, each says whose it is.',
    flagTable(SHARED.map(sharedRow)),
    '## What the records mean',
    'Each of these says something of the files, and means the same in every analysis that heeds it. A flag comes first, then the project’s choice, then the guess. An empty field name, as in `--name-field=`, says that there is no such field.',
    ...IDEAS.flatMap(({ title, parameters }) => {
      const flags = flagTable(Object.entries(listedParameters(parameters)).map(flagRow));
      return flags ? [`### ${format.text(title)}`, flags] : [];
    }),
    '## Common flags',
    'Each `--events-…` option for reading a file has a `--network-…` twin.',
    await commonFlags(),
  ].join('\n\n');
}

function describe(analysis) {
  const { id, title, revision, help } = analysis;
  const listed = Object.entries(listedParameters(heededBy(analysis)));
  const heeded = listed
    .filter(([, { ofRecords }]) => ofRecords)
    .map(([name]) => `\`${flagName(name)}\``);
  const isShared = ({ row }) => SHARED.some(({ key }) => key === row.join());
  const options = ownOptions(analysis);
  const shared = options.filter(isShared).map(({ flag }) => `\`${flag}\``);
  const page = PAGES.find(({ analyses }) => analyses.includes(id));
  return [
    `### ${id}`,
    `**${format.text(title)}** (revision ${revision}). ${format.text(help.answers)}`,
    `_Reading it._ ${format.text(help.reading)}`,
    `_Method._ ${format.text(help.method)}${page ? ` See [${page.title}](${posix.relative('methods', page.place.path)}).` : ''}`,
    `_Assumptions._ ${format.text(help.assumptions)}`,
    flagTable(options.filter((option) => !isShared(option)).map(({ row }) => row)),
    shared.length > 0
      ? `Of the [shared options](#shared-options), it takes ${shared.join(', ')}.`
      : '',
    heeded.length > 0
      ? `Of [the records](#what-the-records-mean), it heeds ${heeded.join(', ')}.`
      : '',
    help.references.map((reference) => `- ${reference}`).join('\n'),
  ];
}

/** All but those about the records. */
function ownOptions(analysis) {
  return Object.entries(listedParameters(heededBy(analysis)))
    .filter(([, { ofRecords }]) => !ofRecords)
    .map((entry) => ({ flag: flagName(entry[0]), row: flagRow(entry) }));
}

function sharedRow({ flag, row: [usage, meaning, usual], ids }) {
  const hasNamesake = SHARED.filter((other) => other.flag === flag).length > 1;
  const whose = hasNamesake ? ` In ${ids.map((id) => `\`${id}\``).join(', ')}.` : '';
  return [usage, meaning + whose, usual];
}

function flagRow([name, parameter]) {
  return [
    `\`${flagName(name)} ${placeholderOf(parameter)}\``,
    [format.text(parameter.help), bounds(parameter), labels(parameter)].filter(Boolean).join(' '),
    usualValue(parameter),
  ];
}

function flagTable(rows) {
  return rows.length > 0 ? table(['Flag', 'Meaning', 'Default'], rows) : '';
}

function usualValue(parameter) {
  const { optional, ofRecords, recommended } = parameter;
  const unset = ofRecords
    ? 'guessed, or none'
    : optional
      ? 'optional'
      : 'from the data, or required';
  if (parameter.kind === 'rows')
    return `the project’s, or else ${parameter.examples ? 'examples' : 'none'}`;
  const usual = 'default' in parameter ? `\`${spellValue(parameter.default)}\`` : unset;
  return recommended === undefined ? usual : `${usual}; recommended \`${spellValue(recommended)}\``;
}

function labels({ kind, options }) {
  return kind === 'labels' ? `Labels: ${Object.keys(options).join(', ')}.` : '';
}

function bounds({ min, above, max }) {
  const parts = Object.entries({ 'at least': min, above, 'at most': max }).filter(
    ([, limit]) => limit !== undefined,
  );
  return parts.length > 0 ? `(${parts.map((part) => part.join(' ')).join(', ')})` : '';
}

async function commonFlags() {
  const [{ id }] = CATALOGUE;
  const program = await buildProgram(new Terminal(BUNDLES), [id]);
  const [{ options }] = program.commands.find((command) => command.name() === 'run').commands;
  const common = options.filter(
    ({ long, helpGroupHeading }: any) =>
      ![PARAMETERS_HEADING, RECORDS_HEADING].includes(helpGroupHeading) &&
      !long.startsWith('--network-'),
  );
  return table(
    ['Flag', 'Meaning'],
    common.map(({ flags, description }) => [`\`${flags}\``, description]),
  );
}
