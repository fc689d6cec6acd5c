import { sum } from 'd3-array';
import { msg, quantity, type Notice, type Quantity } from '../../../../base/text/text';
import { tally } from '../../../../network/roads/junction-sites';
import { eventsInCorridors } from '../../../../stats/screening/corridors';
import { measureDrift, type Drift } from '../../../../stats/screening/drift';
import type { Trial } from '../contest/trial';
import { takeWorst } from '../ranking';
import type { Forecast, KindForecast } from './forecast';
import { corridorPlaces } from './outlook';
import { estimator } from './uncertainty';

/** The corridors that are followed: those that a planner might list, and no fewer than so many. */
const FOLLOWED = { lengthPercent: 10, harmPercent: 100, least: 30 };

/** Follows the worst corridors of the earlier period into the later one. Every event counts, for precision. */
export function driftIn({ earlier, later, forecast, corridors }: Trial): Drift {
  const { count } = takeWorst(corridors, earlier, FOLLOWED);
  const followed = corridors.slice(0, Math.max(FOLLOWED.least, count));
  const places = corridorPlaces(earlier.screen, forecast, followed);
  const trend = later.weights.length / earlier.weights.length;
  const typical = forecast.kinds.map((kind) => tally(places.shares, places.count, levelled(kind)));
  const came = tally(eventsInCorridors(later.screen.screening, followed), places.count);
  return measureDrift(
    estimator(
      forecast,
      places,
    )(earlier.weights.map(() => 1)).map(({ mean, variance }, i) => ({
      mean: trend * mean,
      variance: trend ** 2 * variance,
      typical: trend * sum(typical, (own) => own[i]),
      came: came[i],
    })),
  );
}

/** Takes the coming years to differ from the records as the later records did from the earlier. */
export function withDrift(forecast: Forecast, drift: Drift | undefined): Forecast {
  if (!drift) return forecast;
  const kinds = forecast.kinds.map((kind) => {
    const typical = levelled(kind);
    const expected = kind.expected.map((own, site) => own - drift.fade * (own - typical[site]));
    return { ...kind, expected };
  });
  return { ...forecast, kinds, drift: drift.variance };
}

export function driftNotice(drift: Drift | undefined): Notice {
  const share = (value: number): Quantity => quantity(Math.round(100 * value) / 100, 'share');
  const message = !drift
    ? 'The records do not show how much places change over the years, so the forecast’s ranges leave that out, and may be too narrow.'
    : drift.fade < 0.005 && drift.variance === 0
      ? 'From the earlier records to the later, the worst corridors changed no more than chance and the general trend explain.'
      : msg(
          'From the earlier records to the later, the worst corridors lost {fade} of their excess over like streets, and their rates moved by about {spread} beyond chance and the general trend. The forecast and its ranges allow for as much again.',
          { fade: share(drift.fade), spread: share(Math.sqrt(drift.variance)) },
        );
  return { code: drift ? 'drift' : 'drift-unknown', message, count: 0 };
}

/** What like sites have, scaled to the same total as what is expected, which a fit does not promise. */
function levelled({ typical, expected }: KindForecast): Float64Array {
  const scale = sum(expected) / sum(typical);
  return typical.map((own) => own * scale);
}
