import { bisectLeft, least, range } from 'd3-array';
import type { Message } from '../../../../base/text/text';
import type { Timeline } from '../../../../records/timeline';
import { CALENDARS, overlap } from '../../../../records/timeline-spans';
import { periodInWords } from '../../../../records/timeline-words';
import { forecastCorridors, type ScoredCorridor } from '../forecast/corridors';
import { makeForecast, type Forecast, type Ground } from '../forecast/forecast';
import { studyOfSome, type Study } from '../study';

/** The records in two periods, and a forecast that has seen only the first. */
export interface Trial {
  earlier: Study;
  later: Study;
  periods: Record<'earlier' | 'later', Message>;
  forecast: Forecast;
  /** By what that forecast expects. */
  corridors: ScoredCorridor[];
}

/** Each period needs so many events, and so many of them with a weight. */
const FEWEST = { events: 50, weighed: 15 };
/** The earlier period's share of the events. Of two splits as even, the one with more to rank on wins. */
const EARLIER = { least: 0.3, best: 0.52, most: 0.75 };

/** Unset where the dates allow none. Events with no date are in neither period. */
export function holdTrial(
  groundFor: (earlier: Study) => Ground,
  study: Study,
  timeline?: Timeline,
): Trial | undefined {
  const split = timeline && splitOf(timeline);
  if (!timeline || split === undefined) return undefined;
  const { times, spans, start, end } = timeline;
  const earlier = studyOfSome(study, (event) => times[event] < split);
  const later = studyOfSome(study, (event) => times[event] >= split);
  if (![earlier, later].every(isEnough)) return undefined;
  const forecast = makeForecast(groundFor(earlier), earlier);
  return {
    earlier,
    later,
    periods: {
      earlier: periodInWords(timeline, overlap(spans, [{ start, end: split }])),
      later: periodInWords(timeline, overlap(spans, [{ start: split, end }])),
    },
    forecast,
    corridors: forecastCorridors(earlier.screen, forecast, earlier.weights, 'expected'),
  };
}

/** A new year if one falls near the middle, since seasons differ; otherwise a new month. */
function splitOf({ times, scale }: Timeline): number | undefined {
  const sorted = times.filter(Number.isFinite).sort();
  const shareBefore = (time: number): number => bisectLeft(sorted, time) / sorted.length;
  const middles = range(EARLIER.least, 1, 0.01).map(
    (share) => sorted[Math.floor(share * sorted.length)],
  );
  for (const grain of [0, 1]) {
    const splits = middles
      .map((time) => (scale === 'numbers' ? time : CALENDARS[scale].bounds(time, 0)[grain]))
      .filter((time) => shareBefore(time) >= EARLIER.least && shareBefore(time) <= EARLIER.most);
    if (splits.length > 0)
      return least(splits, (time) => Math.abs(shareBefore(time) - EARLIER.best));
  }
  return undefined;
}

function isEnough({ weights }: Study): boolean {
  return weights.length >= FEWEST.events && weights.filter((w) => w > 0).length >= FEWEST.weighed;
}
