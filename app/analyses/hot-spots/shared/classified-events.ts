import { sum } from 'd3-array';
import { counted, msg, quantity, type Notice } from '../../../base/text/text';
import type { Stacks } from '../../../network/stacks';
import { column, type Column } from '../../../plugin/result';
import type { Verdict } from '../../../plugin/verdict';
import type { MapView } from '../../../plugin/views';

/** Both methods find something in random events, so their labels stand only if the test allows. */
export function afterTest(labels: Float64Array, verdict: Verdict): Float64Array {
  return verdict === 'chance' ? labels.map((label) => (Number.isNaN(label) ? NaN : 0)) : labels;
}

export function hotSpotColumn(hotSpot: Float64Array, tested: boolean): Column {
  return {
    ...column('hotSpot', 'Hot spot', 'none', hotSpot),
    categories: ['Elsewhere', tested ? 'In a hot spot' : 'In a crowded place (untested)'],
  };
}

export function probabilityColumn(probability: Float64Array): Column {
  return column('probability', 'Chance of the high rate', 'share', probability);
}

export const EVENTS_MAP: MapView = {
  kind: 'map',
  id: 'events',
  title: 'Events in hot spots',
  table: 'events',
  style: {
    kind: 'categories',
    column: 'hotSpot',
    tones: ['cold', 'hot'],
    missing: 'Not classified',
  },
};

/** Stacks this common can make a test significant on their own. */
const MANY_REPEATS = 0.02;

export function stackNotices(
  { size, stackOf, repeats }: Stacks,
  treated: { recording?: string } & (
    { method: 'streets' } | { method: 'neighbours'; stackRadius: number }
  ),
): Notice[] {
  const stacked = sum(size, (events) => (events > 1 ? events : 0));
  const treatment = counted('stacks-spread', stacked, () =>
    treated.method === 'streets'
      ? msg(
          'In drawing the hot spots, events at one location weigh less than they would apart: 10 count as about 3. Counts and rates include every event.',
        )
      : msg(
          'A location that several events share is treated as known only to within {radius} along the streets.',
          { radius: quantity(treated.stackRadius, 'length') },
        ),
  );
  if (treated.recording && treated.recording !== 'exact') return treatment;
  const caution = counted('stacks-affect-test', repeats, (count) =>
    msg(
      '{count, plural, one {# event repeats} other {# events repeat}} the location of another, as random events almost never do. If events were recorded at the nearest junction or address, that alone can make the test significant.',
      { count },
    ),
  );
  const warning = repeats > MANY_REPEATS * stackOf.length;
  return [...treatment, ...caution.map((notice) => ({ ...notice, warning }))];
}

export function untestedNotices(verdict: Verdict): Notice[] {
  if (verdict !== 'untested') return [];
  const message =
    'The labels are untested, and random events would get some too. A test needs at least 19 simulations.';
  return [{ code: 'untested', message, count: 0, warning: true }];
}

export function countMissing(values: Float64Array): number {
  return sum(values, (value) => Number(Number.isNaN(value)));
}

export function unclassifiedNotices({ hotSpot }: { hotSpot: Float64Array }, k: number): Notice[] {
  return counted('events-unclassified', countMissing(hotSpot), (count) =>
    msg(
      '{count, plural, one {# event is} other {# events are}} not classified, having fewer than {k, number} others in the same connected part of the network.',
      { count, k },
    ),
  );
}
