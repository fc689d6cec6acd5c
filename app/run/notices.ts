import { Formatter } from '../base/text/formatter';
import type { Notice } from '../base/text/text';
import type { Layer } from '../data/layer';
import type { Parameter, Parameters, ParameterValues } from '../plugin/parameters';
import type { Source } from './prepare';

/** Gravest first: what puts events in the wrong place, then what can overturn an answer alone. */
const GRAVEST = [
  'datum-in-doubt',
  'not-degrees',
  'degrees-without-system',
  'datum-chosen',
  'coordinates-impossible',
  'coordinates-unreadable',
  'events-too-far',
  'events-pile-on-edge',
  'streets-without-events',
  'site-rests-on-one-point',
  'rows-share-an-id',
  'planar-on-streets',
  'untested',
];

/** The importers' warnings about a date column, which their messages quote. */
const OF_HOURS = ['times-missing', 'times-not-read'];
const OF_DATES = ['date-order-unclear', 'dates-unreadable', 'dates-without-day', ...OF_HOURS];
/** The same, about a column of any kind. */
const OF_COLUMNS = [
  ...OF_DATES,
  'decimal-mark-unclear',
  'fields-of-mixed-type',
  'join-rows-ambiguous',
  'join-rows-unmatched',
];
/** About all of a layer's attributes, and none of its shapes. */
const OF_ATTRIBUTES = ['attributes-missing', 'encoding-mismatch'];

const english = new Formatter();

export function canOverturn({ code }: Notice): boolean {
  return GRAVEST.includes(code);
}

/** Warnings before notes, and the graver first. Otherwise the order stays. */
export function gravestFirst(notices: Notice[]): Notice[] {
  const rank = ({ code, warning }: Notice): number => {
    if (!warning) return GRAVEST.length + 2;
    if (OF_COLUMNS.includes(code)) return GRAVEST.length + 1;
    return GRAVEST.includes(code) ? GRAVEST.indexOf(code) : GRAVEST.length;
  };
  return notices.toSorted((a, b) => rank(a) - rank(b));
}

/** The inputs' notices, in which a warning about attributes that the run never read is a note. */
export function asTheyBear(
  notices: Notice[],
  source: Source,
  declared: Parameters,
  values: ParameterValues,
): Notice[] {
  return notices.map((notice) => {
    const layer = source.layers.find((candidate) => candidate.source.notices.includes(notice));
    if (!notice.warning || !layer) return notice;
    return bears(notice, layer, source, declared, values) ? notice : { ...notice, warning: false };
  });
}

function bears(
  { code, message }: Notice,
  layer: Layer,
  { scope }: Source,
  declared: Parameters,
  values: ParameterValues,
): boolean {
  const sought = Object.entries(declared).filter(
    (entry): entry is [string, Parameter & { kind: 'field' }] => {
      const [, parameter] = entry;
      if (parameter.kind !== 'field') return false;
      const { of } = parameter;
      return layer.id === (typeof of === 'string' ? scope[of] : values[of.layer]);
    },
  );
  // The records' timeline counts days, so only a filter or some other parameter can read the hour.
  const ofHours = OF_HOURS.includes(code);
  const read = [
    ...sought.map(([name, { ofRecords }]) => !(ofHours && ofRecords) && values[name]),
    ...layer.filter.map((one) => 'field' in one && (!ofHours || one.kind === 'hours') && one.field),
    layer.id === scope.streets && scope.repair.levelField,
  ].filter((name) => typeof name === 'string');
  if (OF_ATTRIBUTES.includes(code)) return sought.length + read.length > 0;
  if (!OF_COLUMNS.includes(code)) return true;
  const words = english.text(message);
  if (read.some((name) => words.includes(`“${name}”`))) return true;
  // A column that stayed text may be why the run found no dates.
  const lacksDates = sought.some(([name, { types }]) => types?.[0] === 'date' && !(name in values));
  return OF_DATES.includes(code) && lacksDates;
}
