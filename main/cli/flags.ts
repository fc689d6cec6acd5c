import { InvalidArgumentError, Option, type Command } from 'commander';
import { IMPORT_OPTIONS } from '../../app/api/import';
import { JOIN_READING_OPTIONS } from '../../app/api/join';
import { Formatter } from '../../app/base/text/formatter';
import { JOIN_OPTIONS } from '../../app/joins/options';
import type { Needs } from '../../app/plugin/inputs';
import {
  flagName,
  spellingsOf,
  spellValue,
  type Parameter,
  type Parameters,
  type ParameterValue,
} from '../../app/plugin/parameters';

const english = new Formatter();

export const INPUT_FLAGS = { network: 'streets', events: 'events' } as const;
export type InputFlag = keyof typeof INPUT_FLAGS;

/** Parsed options, by commander's camel-case names. */
export type Flags = Record<string, unknown>;

/** How a parameter's value is written on the command line. */
export function placeholderOf(parameter: Parameter): string {
  switch (parameter.kind) {
    case 'number':
      return parameter.auto ? '<number|auto>' : '<number>';
    case 'choice':
      return `<${Object.keys(parameter.options).join('|')}>`;
    case 'flag':
      return '[true|false]';
    default:
      return {
        numbers: '<a,b,…>',
        categories: '<a,b,…>',
        weights: '<a=1,b=2,…>',
        labels: '<a=label,b=label,…>',
        text: '<text>',
        field: '<field>',
        layer: '<file>',
        rows: '<file>',
      }[parameter.kind];
  }
}

export function addParameterFlags(command: Command, declared: Parameters, prefix = ''): void {
  for (const [name, parameter] of Object.entries(declared)) {
    for (const spelling of spellingsOf(name, parameter)) {
      const flag = `${flagName(prefix + spelling)} ${placeholderOf(parameter)}`;
      const hidden = spelling !== name || !!parameter.unlisted;
      command.addOption(new Option(flag, helpOf(parameter)).hideHelp(hidden));
    }
  }
}

function helpOf(parameter: Parameter): string {
  const { default: usual, recommended } = parameter as Partial<
    Record<'default' | 'recommended', ParameterValue>
  >;
  const values = Object.entries({ default: usual, recommended }).flatMap(([kind, value]) =>
    value === undefined || parameter.kind === 'rows' ? [] : `${kind}: ${spellValue(value)}`,
  );
  return [
    english.text(parameter.help),
    ...(parameter.kind === 'labels'
      ? [`Labels: ${Object.keys(parameter.options).join(', ')}.`]
      : []),
    ...(parameter.kind === 'rows'
      ? [`Columns: ${Object.keys(parameter.columns).join(', ')}.`]
      : []),
    ...(values.length > 0 ? [`(${values.join('; ')})`] : []),
  ].join(' ');
}

/** The values that were given for `addParameterFlags`, under today's names and still unchecked. */
export function givenParameters(flags: Flags, declared: Parameters, prefix = ''): Flags {
  const entries = Object.entries(declared).map(([name, parameter]) => [
    name,
    spellingsOf(name, parameter)
      .map((spelling) => flags[keyOf(prefix + spelling)])
      .find((value) => value !== undefined),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The flags that are Kerbline's own, and no parameter's. */
export function commonFlags(flags: Flags, declared: Parameters): Flags {
  const taken = Object.entries(declared).flatMap(([name, one]) =>
    spellingsOf(name, one).map(keyOf),
  );
  return Object.fromEntries(Object.entries(flags).filter(([key]) => !taken.includes(key)));
}

function keyOf(name: string): string {
  return new Option(flagName(name)).attributeName();
}

export function addInputFlags(command: Command, input: InputFlag): void {
  command.optionsGroup(`Reading the ${INPUT_FLAGS[input]}:`);
  command.option(`--${input} <file>`, 'Give it again to append another file.', collect);
  addParameterFlags(command, IMPORT_OPTIONS, `${input}-`);
  command.option(
    `--${input}-filter <json>`,
    'Conditions that rows must meet: see docs/guide/command-line.md.',
  );
}

export function addJoinFlags(command: Command): void {
  command
    .optionsGroup('Joining a file:')
    .option(
      '--join <file>',
      'A table, points or lines, whose columns a layer gains: see docs/methods/joins.md. Give it again to append another file.',
      collect,
    )
    .option(
      '--join-to <layer>',
      'Which layer: network, events, a file, or the id of a project’s layer. (default: network)',
    );
  addParameterFlags(command, { ...JOIN_OPTIONS, ...JOIN_READING_OPTIONS }, 'join-');
}

export function addScopeFlags(command: Command, needs: Needs): void {
  if (needs.includes('network')) addInputFlags(command, 'network');
  if (needs.includes('events')) addInputFlags(command, 'events');
  if (needs !== 'nothing') addJoinFlags(command);
  command
    .optionsGroup('Choosing the data:')
    .option(
      '--project <file>',
      'Read layers from a project; other flags may then name its layers by id.',
    )
    .option('--ignore-record-choices', 'With --project: set aside its choices about the records.')
    .option('--area <file>', 'Confine streets and events to these polygons.')
    .option('--area-rows <a,b,…>', 'Only these polygons, counted from 1.');
  if (!needs.includes('events')) {
    command.option('--events <file>', 'Events, only for the map and the saved project.', collect);
  }
  if (!needs.includes('network')) {
    // Planar analyses need no streets, but a table of bare coordinates may take its system from them.
    command.option(
      '--network <file>',
      'Streets, for their coordinate system and for the map.',
      collect,
    );
    return;
  }
  command
    .option(
      '--snap-within <metres>',
      'Leave out events farther than this from a street. (default: 100)',
      distance,
    )
    .option(
      '--close-gaps <metres>',
      'Extend dead ends that stop this near another street.',
      distance,
    )
    .option('--join-crossings [true|false]', 'Make a junction wherever streets cross.', truth)
    .option(
      '--level-field <field>',
      'Streets that differ in this field are never joined where they cross.',
    )
    .option(
      '--largest-part [true|false]',
      'Keep only the longest connected part of the network.',
      truth,
    );
}

export function addOutputFlags(command: Command): void {
  command
    .optionsGroup('Output:')
    .option('--json', 'Print the result as JSON, at full precision.')
    .option('--out <folder>', 'Write figures, layers and tables there.')
    .option('--save <project>', 'Save the layers and results as a project.')
    .option('--report <file>', 'Write a report, as .pdf, .docx or .html.')
    .option('--workers <n>', 'How many processes compute. (default: one per core)', whole(1, 64));
  addReadingFlags(command);
}

export function addReadingFlags(command: Command): void {
  command
    .addOption(
      new Option('--language <code>', 'Of sentences, figures and reports.')
        .choices(['en', 'es'])
        .default('en'),
    )
    .addOption(
      new Option('--units <system>', 'Of sentences, figures and reports.')
        .choices(['metric', 'imperial'])
        .default('metric'),
    );
}

export function whole(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export function collect(path: string, paths: string[] = []): string[] {
  return [...paths, path];
}

function distance(text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text)) && Number(text) >= 0) return Number(text);
  throw new InvalidArgumentError('It must be a number of at least 0.');
}

function truth(text: string): boolean {
  if (text === 'true' || text === 'false') return text === 'true';
  throw new InvalidArgumentError('It must be true or false.');
}
