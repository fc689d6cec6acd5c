import { CATALOGUE } from '../../app/analyses/catalogue';
import { Formatter } from '../../app/base/text/formatter';
import { flagName, listedParameters, spellValue } from '../../app/plugin/parameters';
import { IDEAS } from '../../app/records/ideas';
import { heededBy } from '../../app/run/heeded';
import { placeholderOf } from '../../main/cli/flags';
import { buildProgram, PARAMETERS_HEADING, RECORDS_HEADING } from '../../main/cli/program';
import { Terminal } from '../../main/cli/terminal';
import { BUNDLES } from '../support/cli';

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

/** docs/methods/analyses.md, from the analyses' own declarations and the command line's own flags. */
export async function writeReference() {
  const groups = [...new Set(CATALOGUE.map(({ group }) => format.text(group)))];
  return [
    '# Analyses and flags',
    'Written by `npm run docs` from the declarations in the code: change those, not this page.',
    table(
      ['Analysis', 'Title', 'Needs'],
      CATALOGUE.map(({ id, title, needs }) => [
        `[\`${id}\`](#${id})`,
        format.text(title),
        NEEDS[needs],
      ]),
    ),
    ...groups.flatMap((name) => [
      `## ${name}`,
      ...CATALOGUE.filter(({ group }) => format.text(group) === name).flatMap(describe),
    ]),
    '## What the records mean',
    'Each of these says something of the files, and means the same in every analysis that heeds it. A flag comes first, then the project’s choice, then the guess. An empty field name, as in `--name-field=`, says that there is no such field.',
    ...IDEAS.flatMap(({ title, parameters }) => {
      const flags = flagTable(Object.entries(listedParameters(parameters)));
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
  return [
    `### ${id}`,
    `**${format.text(title)}** (revision ${revision}). ${format.text(help.answers)}`,
    `_Reading it._ ${format.text(help.reading)}`,
    `_Method._ ${format.text(help.method)}`,
    `_Assumptions._ ${format.text(help.assumptions)}`,
    flagTable(listed.filter(([, { ofRecords }]) => !ofRecords)),
    heeded.length > 0
      ? `Of [the records](#what-the-records-mean), it heeds ${heeded.join(', ')}.`
      : '',
    help.references.map((reference) => `- ${reference}`).join('\n'),
  ];
}

function flagTable(parameters) {
  const rows = parameters.map(([name, parameter]) => [
    `\`${flagName(name)} ${placeholderOf(parameter)}\``,
    [format.text(parameter.help), bounds(parameter), labels(parameter)].filter(Boolean).join(' '),
    usualValue(parameter),
  ]);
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
