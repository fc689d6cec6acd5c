import { CATALOGUE } from '../../app/analyses/catalogue';
import { Formatter } from '../../app/base/text/formatter';
import { flagName, spellValue } from '../../app/plugin/parameters';
import { placeholderOf } from '../../main/cli/flags';
import { buildProgram } from '../../main/cli/program';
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

/** docs/analyses.md, from the analyses' own declarations and the command line's own flags. */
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
    '## Common flags',
    'Each `--events-…` option for reading a file has a `--network-…` twin.',
    await commonFlags(),
  ].join('\n\n');
}

function describe({ id, title, revision, help, parameters }) {
  const rows = Object.entries<any>(parameters).map(([name, parameter]) => [
    `\`${flagName(name)} ${placeholderOf(parameter)}\``,
    [format.text(parameter.help), bounds(parameter)].join(' '),
    'default' in parameter
      ? `\`${spellValue(parameter.default)}\``
      : parameter.optional
        ? 'optional'
        : 'from the data, or required',
  ]);
  return [
    `### ${id}`,
    `**${format.text(title)}** (revision ${revision}). ${format.text(help.answers)}`,
    `_Reading it._ ${format.text(help.reading)}`,
    `_Method._ ${format.text(help.method)}`,
    `_Assumptions._ ${format.text(help.assumptions)}`,
    rows.length > 0 ? table(['Flag', 'Meaning', 'Default'], rows) : '',
    help.references.map((reference) => `- ${reference}`).join('\n'),
  ];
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
      helpGroupHeading !== 'Parameters:' && !long.startsWith('--network-'),
  );
  return table(
    ['Flag', 'Meaning'],
    common.map(({ flags, description }) => [`\`${flags}\``, description]),
  );
}
