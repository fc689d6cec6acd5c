import { UserError } from '../../../base/errors';
import { counted, msg, nested, type Notice, type Text } from '../../../base/text/text';
import { asCategories, fieldNamed, type Field } from '../../../data/fields';
import { pickPoints } from '../../../data/geometry';
import type { Inputs } from '../../../plugin/inputs';
import type { Pattern } from '../../../stats/anisotropy/pairs';
import { settingOf, type SettingValues } from '../shared/setting';

export interface Replicate {
  name: string;
  pattern: Pattern;
}

/** With fewer, no swapping of axes in the plane could give a p-value of 5%. */
const FEWEST_REPLICATES = 5;
const FEWEST_EVENTS = 20;

export function guessGroupField(fields: Field[]): string | undefined {
  return fields.find(({ name }) => /^(replicate|sample|group|pattern|year)/i.test(name))?.name;
}

/** One pattern for each value of the field. A window that is taken from the events is each one's own. */
export function splitReplicates(
  inputs: Inputs<'events'>,
  values: SettingValues & { groupField: string },
): { replicates: Replicate[]; notices: Notice[] } {
  const { layer, rows, points } = inputs.events;
  const { codes, dictionary } = asCategories(fieldNamed(layer, values.groupField));
  const members = dictionary.map((): number[] => []);
  rows.forEach((row, event) => members[codes[row]]?.push(event));
  const groups = dictionary
    .map((name, code) => ({ name, events: members[code] }))
    .filter(({ events }) => events.length >= FEWEST_EVENTS);
  if (groups.length < FEWEST_REPLICATES) {
    throw new UserError(
      'too-few-replicates',
      msg(
        'This needs at least {fewest, number} samples of {events, number} events or more, and “{field}” gives {count, number}. Choose another field (--group-field).',
        {
          fewest: FEWEST_REPLICATES,
          events: FEWEST_EVENTS,
          field: values.groupField,
          count: groups.length,
        },
      ),
    );
  }
  const replicates = groups.map(({ name, events }) => {
    try {
      return {
        name,
        pattern: settingOf(inputs, values, FEWEST_EVENTS, pickPoints(points, events)),
      };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const text = msg('Sample “{name}”: {fault}', { name, fault: nested(error.text) });
      throw new UserError(error.code, text);
    }
  });
  const grouped = groups.reduce((sum, { events }) => sum + events.length, 0);
  const overAll = (code: string, message: (count: number) => Text): Notice[] => {
    const own = replicates.flatMap(({ pattern }) => pattern.notices);
    const total = own.reduce((sum, notice) => sum + (notice.code === code ? notice.count : 0), 0);
    return counted(code, total, message);
  };
  const notices = [
    ...counted('events-without-replicate', rows.length - grouped, (count) =>
      msg(
        '{count, plural, one {# event belongs} other {# events belong}} to no sample, or to one of fewer than {fewest, number} events, and cannot be used.',
        { count, fewest: FEWEST_EVENTS },
      ),
    ),
    ...overAll('events-merged', (count) =>
      msg(
        '{count, plural, one {# event that repeats a location in its sample was} other {# events that repeat a location in their sample were}} merged.',
        { count },
      ),
    ),
    ...overAll('events-outside-window', (count) =>
      msg(
        '{count, plural, one {# event lies outside the study area and is} other {# events lie outside the study area and are}} left out.',
        { count },
      ),
    ),
  ];
  return { replicates, notices };
}
