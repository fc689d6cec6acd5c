import { sum } from 'd3-array';
import { msg, quantity, sentences, type Message, type Text } from '../../../base/text/text';
import type { TextField } from '../../../data/fields';
import type { Network } from '../../../network/network';
import {
  classOfPatches,
  findPatches,
  patchLines,
  rankPatches,
  sumByPatch,
} from '../../../network/patches';
import type { Pieces } from '../../../network/pieces';
import { column, textColumn, type Column, type Table } from '../../../plugin/result';
import { pText, type Verdict } from '../../../plugin/verdict';
import type { MapStyle } from '../../../plugin/views';
import type { Noun } from '../../../records/subject';
import type { StreetLabels } from '../../../stats/hot-spots/by-streets';
import { mainStreetColumn } from '../shared/main-street';
import type { EventsOfPeriod } from './periods';
import type { STATUS } from './trends';

export interface PeriodFit extends EventsOfPeriod {
  labels: StreetLabels;
  /** After the test. */
  pieceHot: Uint8Array;
  pValue: number;
}

export type Lengths = Record<keyof typeof STATUS, number>;

export const STATUS_STYLE: MapStyle = {
  kind: 'categories',
  column: 'status',
  tones: ['muted', 1, 'cold', 6, 'hot'],
};

export function statusColumn(values: ArrayLike<number>): Column {
  return {
    ...column('status', 'Hot spot over time', 'none', values),
    categories: ['Never hot', 'Hot at times, no clear change', 'Fading', 'Persistent', 'New'],
  };
}

/** One row for each connected stretch of one status, the most events first. */
export function stretchTable(
  {
    network,
    pieceLength,
    names,
  }: { network: Network; pieceLength: Float64Array; names?: TextField },
  pieces: Pieces,
  status: Uint8Array,
  fits: PeriodFit[],
): Table {
  const pieceEvents = pieces.length.map((_, p) => sum(fits, ({ labels }) => labels.pieceEvents[p]));
  const found = findPatches(network, pieces, status);
  const patches = rankPatches(found, sumByPatch(found, pieceEvents));
  return {
    title: 'Hot spots over time',
    geometry: patchLines(network, pieces, patches),
    columns: [
      ...mainStreetColumn(names, { network, pieces }, patches, pieceEvents),
      statusColumn(classOfPatches(patches, status)),
      column('length', 'Length', 'length', sumByPatch(patches, pieceLength)),
      column('events', 'Events', 'count', sumByPatch(patches, pieceEvents)),
      ...fits.map(({ label, labels }, period) =>
        column(`events${period + 1}`, label, 'count', sumByPatch(patches, labels.pieceEvents)),
      ),
    ],
  };
}

export function periodTable(fits: PeriodFit[]): Table {
  const each = (pick: (fit: PeriodFit) => number): number[] => fits.map(pick);
  const onHot = (values: (labels: StreetLabels) => Float64Array): number[] =>
    each(({ labels, pieceHot }) => sum(values(labels), (own, p) => own * pieceHot[p]));
  return {
    title: 'Periods',
    columns: [
      textColumn(
        'period',
        'Period',
        fits.map(({ label }) => label),
      ),
      column(
        'events',
        'Events',
        'count',
        each(({ events }) => events.length),
      ),
      column(
        'hotEvents',
        'In hot spots',
        'count',
        onHot(({ pieceEvents }) => pieceEvents),
      ),
      column(
        'hotLength',
        'Length of hot spots',
        'length',
        onHot(({ pieces }) => pieces.length),
      ),
      column(
        'pValue',
        'p-value',
        'pValue',
        each(({ pValue }) => pValue),
      ),
    ],
  };
}

export function summarise(
  lengths: Lengths,
  { verdict, pValue }: { verdict: Verdict; pValue: number },
  { periods, period, noun }: { periods: number; period: Message; noun: Noun },
): Text {
  if (verdict === 'chance') {
    return msg(
      'No hot spot was found in any period of {period}: the {events} crowd no more than random ones do ({p}).',
      { period, events: noun.many, p: pText(pValue) },
    );
  }
  const length = (status: keyof Lengths): { length: ReturnType<typeof quantity> } => ({
    length: quantity(lengths[status], 'length'),
  });
  return sentences(
    lengths.persistent > 0
      ? msg(
          'Hot spots of {events} persist on {length} of street through {periods, plural, =2 {both halves} other {all # periods}} of {period}.',
          { events: noun.many, periods, period, ...length('persistent') },
        )
      : msg('No street is a hot spot of {events} in every period of {period}.', {
          events: noun.many,
          period,
        }),
    lengths.new > 0 && msg('New hot spots cover {length}.', length('new')),
    lengths.fading > 0 && msg('Fading ones cover {length}.', length('fading')),
    lengths.new + lengths.fading === 0 && 'None is clearly new or fading.',
    lengths.atTimes > 0 &&
      msg(
        'Streets that are hot at times, with no clear change, cover {length}.',
        length('atTimes'),
      ),
    verdict === 'untested' && 'This is untested, so possibly chance.',
  );
}
