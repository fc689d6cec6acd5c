import type { Formatter } from '../base/text/formatter';
import { msg, type Text } from '../base/text/text';
import {
  applies,
  isRows,
  NO_FIELD,
  type Parameter,
  type ParameterValue,
} from '../plugin/parameters';
import type { Run } from './project';

/** The parameters that bore on a run, in words, for the window and the report. */
export function settingsOf(run: Run, format: Formatter): [label: Text, value: string][] {
  const { parameters: declared } = run.analysis;
  const isStated = (name: string): boolean =>
    run.chosen.includes(name) ||
    (name in run.parameters && !declared[name].unlisted && applies(declared, name, run.parameters));
  return Object.entries(declared)
    .filter(([name]) => isStated(name))
    .map(([name, one]) => [one.label, inWords(one, run.parameters[name], run, format)]);
}

function inWords(parameter: Parameter, value: ParameterValue, run: Run, format: Formatter): string {
  const part = (item: ParameterValue): string => inWords(parameter, item, run, format);
  if (isRows(value))
    return format.text(msg('{count, plural, one {# row} other {# rows}}', { count: value.length }));
  if (typeof value === 'boolean') return format.text(value ? 'Yes' : 'No');
  if (typeof value === 'number')
    return format.quantity(value, ('unit' in parameter && parameter.unit) || 'none');
  if (Array.isArray(value)) return value.map(part).join('; ');
  if (typeof value === 'object') {
    return Object.entries(value)
      .map(([key, item]) => `${key} = ${part(item)}`)
      .join('; ');
  }
  switch (parameter.kind) {
    case 'choice':
    case 'labels':
      return format.text(parameter.options[value] ?? value);
    case 'layer':
      return run.layers.find(({ id }) => id === value)?.name ?? value;
    case 'number':
      return format.text('Automatic');
    default:
      return value === NO_FIELD ? format.text('None') : value;
  }
}
