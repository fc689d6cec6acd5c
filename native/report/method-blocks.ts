import type { Formatter } from '../../app/base/text/formatter';
import { msg, nested, type Text } from '../../app/base/text/text';
import type { Look } from '../../app/figures/symbology';
import type { Parameter, ParameterValue } from '../../app/plugin/parameters';
import type { Run } from '../../app/project/project';
import type { Block, Fact } from './report';

/** All that it takes to judge a run and to repeat it. A method is set out once, however often it ran. */
export function methodBlocks(run: Run, name: string, earlier: Run[], { format }: Look): Block[] {
  const { id, revision, help } = run.analysis;
  const told = earlier.some(({ analysis }) => analysis.id === id && analysis.revision === revision);
  // A seed is to be typed in again, so it has no separators.
  const facts: Fact[] = [...parameterFacts(run, format), [format.text('Seed'), String(run.seed)]];
  const time = format.date(Date.parse(run.finishedAt), true);
  const record = msg('Analysis “{id}”, revision {revision, number}, run on {time} UTC.', {
    id,
    revision,
    time,
  });
  const account: Text[] = told
    ? ['The method is set out above.']
    : [help.method, msg('Assumptions: {text}', { text: nested(help.assumptions) })];
  return [
    { kind: 'section', text: name },
    ...account.map((text): Block => ({ kind: 'paragraph', text: format.text(text) })),
    { kind: 'facts', facts },
    ...[format.text(record), ...(told ? [] : help.references)].map((text): Block => ({
      kind: 'note',
      text,
    })),
  ];
}

/** Those that applied to the run. */
function parameterFacts(run: Run, format: Formatter): Fact[] {
  const { analysis, parameters } = run;
  const applies = ({ when = {} }: Parameter): boolean =>
    Object.entries(when).every(([other, values]) =>
      values === true ? other in parameters : values.some((value) => value === parameters[other]),
    );
  return Object.entries(analysis.parameters)
    .filter(
      ([name, parameter]) =>
        name in parameters && (applies(parameter) || run.chosen.includes(name)),
    )
    .map(([name, parameter]) => [
      format.text(parameter.label),
      spell(parameter, parameters[name], run, format),
    ]);
}

function spell(parameter: Parameter, value: ParameterValue, run: Run, format: Formatter): string {
  const unit = ('unit' in parameter && parameter.unit) || 'none';
  if (typeof value === 'number') return format.quantity(value, unit);
  if (typeof value === 'boolean') return format.text(value ? 'Yes' : 'No');
  if (Array.isArray(value))
    return value
      .map((item) => (typeof item === 'number' ? format.quantity(item, unit) : item))
      .join('; ');
  if (typeof value === 'object') {
    return Object.entries(value)
      .map(([name, weight]) => `${name} = ${format.number(weight)}`)
      .join('; ');
  }
  if (parameter.kind === 'choice') return format.text(parameter.options[value] ?? value);
  if (parameter.kind === 'layer') return run.layers.find(({ id }) => id === value)?.name ?? value;
  return parameter.kind === 'number' ? format.text('Automatic') : value;
}
