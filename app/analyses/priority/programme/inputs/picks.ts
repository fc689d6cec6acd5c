import { msg, type Text } from '../../../../base/text/text';
import type { Parameter } from '../../../../plugin/parameters';
import { rowError, rowOf, type Row } from '../../../../plugin/rows';
import { costAt, placeAt, placeByRank, type Places } from '../places';
import type { Measure } from './measures';

const NUMBER = '-?\\d+(?:\\.\\d+)?';
const BY_RANK = '(junction|corridor)-(\\d+)';
const BY_POSITION = `@\\s*(junction|corridor)\\s+(${NUMBER})\\s+(${NUMBER})`;

export const picks = {
  kind: 'rows',
  label: 'Your own picks',
  help: 'Measures that you want at a site, or rule out there. A site with a pick gets just what you picked, and that is paid for first.',
  columns: {
    site: {
      kind: 'text',
      label: 'Site',
      help: 'Once the programme has run, type part of a name and choose among its sites. A rank such as junction-3 or corridor-1 also serves, but means another place when the ranking changes.',
      form: {
        pattern: `${BY_RANK}|[^]*${BY_POSITION}`,
        expected: 'a site as the result lists it, or a rank such as junction-3 or corridor-1',
      },
      wide: true,
      offers: { table: 'sites', column: 'site' },
    },
    measure: {
      kind: 'text',
      label: 'Measure',
      help: 'The name of one of the measures.',
      offers: { parameter: 'measures', column: 'name' },
    },
    decision: {
      kind: 'choice',
      label: 'Decision',
      help: 'Rule out a measure where it is already built, or would not suit.',
      options: { build: 'Build it', never: 'Rule it out' },
      optional: true,
    },
    cost: {
      kind: 'number',
      label: 'Cost here',
      help: 'Your estimate of the whole cost at this site, in place of the measure’s usual one.',
      above: 0,
      max: 1e15,
      optional: true,
    },
  },
  default: [],
} as const satisfies Parameter;

export interface SitePick {
  place: number;
  measure: Measure;
  isBuilt: boolean;
  cost: number;
}

export function readPicks(rows: Row[], measures: Measure[], places: Places): SitePick[] {
  const seen = new Set<string>();
  return rows.map((row, index) => {
    const fault = (problem: Text): Error => rowError(rowOf(picks.label)(index), problem);
    const [site, name] = [String(row.site), String(row.measure)];
    const measure = measures.find(
      (one) => String(one.row.name).toLowerCase() === name.toLowerCase(),
    );
    if (!measure) throw fault(msg('there is no measure called “{name}”.', { name }));
    const place = placeNamed(site, measure, places);
    if (place === undefined) {
      throw fault(
        msg(
          measure.applies === 'junction'
            ? '“{name}” is built at junctions, and “{site}” is no junction of the streets in use.'
            : '“{name}” is built along corridors, and “{site}” is no corridor of the streets in use.',
          { name: measure.name, site },
        ),
      );
    }
    const key = `${place} ${measure.index}`;
    if (seen.has(key)) throw fault('an earlier row has the same measure at the same site.');
    seen.add(key);
    const cost = Number(row.cost ?? costAt(places, place, measure));
    return { place, measure, isBuilt: row.decision !== 'never', cost };
  });
}

function placeNamed(site: string, { applies }: Measure, places: Places): number | undefined {
  const [, kind = '', ...numbers] =
    new RegExp(`^${BY_RANK}$`, 'i').exec(site) ??
    new RegExp(`${BY_POSITION}$`, 'i').exec(site) ??
    [];
  if (kind.toLowerCase() !== applies) return undefined;
  const [first, second] = numbers.map(Number);
  return numbers.length === 1
    ? placeByRank(places, applies, first)
    : placeAt(places, applies, [first, second]);
}
