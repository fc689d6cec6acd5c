import type { Network, Positions } from '../../../network/network';
import type { Span } from '../../../network/roads/along-routes';
import { byPlace } from '../../../network/roads/by-place';
import { tally } from '../../../network/roads/junction-sites';
import { placeOnRoutes, type RouteLayout } from '../../../network/roads/place-on-routes';
import { defineTask, type Runtime } from '../../../plugin/analysis';
import { chanceSampler } from '../../../records/chance/draw';
import type { Chance } from '../../../records/chance/model';
import { meanCurve, monteCarloP } from '../../../stats/envelope';
import { eventsInCorridors, type Screening } from '../../../stats/screening/corridors';
import { worstWindow } from '../../../stats/screening/stability';
import type { Screen } from '../shared/screen';

/** The ranking beside random patterns. NaN with no simulations. */
export interface AgainstChance {
  /** Of the worst window. */
  pValue: number;
  /** For each corridor that was asked about: its mean count of events. */
  byChance: Float64Array;
}

interface Payload extends Pick<Screening, 'window' | 'tolerance'> {
  chance: Chance;
  layout: RouteLayout;
  weights: Float64Array;
  /** 1 for each event that the corridors' counts take in. Unset, all do. */
  counted?: Float64Array;
  corridors: Span[];
}

export async function testRanking(
  { network, layout, screening: { window, tolerance } }: Screen,
  tested: Pick<Payload, 'chance' | 'weights' | 'counted' | 'corridors'>,
  { repeat, parameters }: Pick<Runtime, 'repeat'> & { parameters: { simulations: number } },
): Promise<AgainstChance> {
  const payload = { ...tested, layout, window, tolerance };
  const patterns = await repeat(rankRandomEvents, payload, {
    count: parameters.simulations,
    stage: 'Simulating random events',
  });
  if (patterns.length === 0)
    return { pValue: NaN, byChance: Float64Array.from(tested.corridors, () => NaN) };
  const { peak } = measure(network, payload, tested.chance.events);
  return {
    // Equal sums of weights must tie, whatever order they were added in.
    pValue: monteCarloP(
      peak * (1 - 1e-9),
      patterns.map((pattern) => pattern.peak),
    ),
    byChance: meanCurve(patterns.map(({ counts }) => counts)),
  };
}

export const rankRandomEvents = defineTask('scatter', (payload: Payload, { network }) => {
  const draw = chanceSampler(network, payload.chance);
  return (random) => measure(network, payload, draw(random));
});

function measure(
  network: Network,
  { layout, weights, counted, corridors, window, tolerance }: Payload,
  positions: Positions,
): { peak: number; counts: Float64Array } {
  const { places, total } = byPlace(network, positions);
  const sizes = total();
  const screening = {
    events: placeOnRoutes(layout, places, sizes),
    crossings: layout.crossings,
    window,
    tolerance,
  };
  return {
    peak: worstWindow(screening, total(weights)),
    counts: tally(
      eventsInCorridors(screening, corridors),
      corridors.length,
      counted ? total(counted) : sizes,
    ),
  };
}
