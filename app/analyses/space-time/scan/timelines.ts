import { range } from 'd3-array';
import { msg } from '../../../base/text/text';
import type { Name } from '../../../network/roads/place-names';
import { column, type Table } from '../../../plugin/result';
import type { ChartView } from '../../../plugin/views';
import { durationPhrase } from '../../../records/timeline-ticks';
import type { Scanned } from './find';

const MOST_BARS = 60;
/** The strongest few get a chart, and then any that are still going on. */
const CHARTS = { strongest: 5, most: 11 };

/** The events through time in each flare-up's place, and in the town. `inPlace` lists its incidents. */
export function timelines(
  { incidents, flareUps, timeStep }: Scanned,
  names: Name[],
  inPlace: number[][],
): { table: Table; views: ChartView[] } {
  const { ticks, tick, noun } = incidents;
  const width = timeStep * Math.ceil(ticks.count / timeStep / MOST_BARS);
  const bars = Math.ceil(ticks.count / width);
  // Counted back from the latest record, as the steps are.
  const short = bars * width - ticks.count;
  const barOf = (own: number): number => Math.floor((own + short) / width);
  const tally = (some: number[]): Float64Array => {
    const counts = new Float64Array(bars);
    for (const incident of some) counts[barOf(tick[incident])]++;
    return counts;
  };
  const town = tally(range(tick.length));
  const edges = range(bars + 1).map((bar) => ticks.startOf(Math.max(0, bar * width - short)));
  const unit = ticks.areDates ? 'date' : 'none';
  const placeColumns = flareUps.flatMap(({ first, last }, index) => {
    const [counts, rank] = [tally(inPlace[index]), index + 1];
    const expected = town.map((count) => (count * inPlace[index].length) / tick.length);
    const holdsIt = (bar: number): boolean => bar >= barOf(first) && bar <= barOf(last);
    const [other, during] = [false, true].map((wanted) =>
      counts.map((count, bar) => (holdsIt(bar) === wanted ? count : 0)),
    );
    return [
      column(`other${rank}`, msg('Place {rank, number}, at other times', { rank }), 'count', other),
      column(
        `during${rank}`,
        msg('Place {rank, number}, around its flare-up', { rank }),
        'count',
        during,
      ),
      column(
        `expected${rank}`,
        msg('Expected at place {rank, number}', { rank }),
        'none',
        expected,
      ),
    ];
  });
  const inWeeks = ticks.unit === 'day' && width % 7 === 0;
  const chart: Omit<ChartView, 'id' | 'title' | 'marks'> = {
    kind: 'chart',
    table: 'timeline',
    group: 'Timelines',
    x: { label: 'When', unit, column: 'from' },
    y: {
      label: msg('{events} in {duration}', {
        events: noun.Many,
        duration: inWeeks ? durationPhrase('week', width / 7) : durationPhrase(ticks.unit, width),
      }),
      unit: 'count',
    },
  };
  const charted = range(flareUps.length).filter(
    (index) => index < CHARTS.strongest || flareUps[index].ongoing,
  );
  const places = charted.slice(0, CHARTS.most).map((index): ChartView => {
    const [rank, name] = [index + 1, names[index]];
    return {
      ...chart,
      id: `timeline-${rank}`,
      title: msg('{rank, number}. {name}', { rank, name }),
      marks: [
        { kind: 'bars', y: `other${rank}`, xEnd: 'to', tone: 'muted', label: 'At other times' },
        { kind: 'bars', y: `during${rank}`, xEnd: 'to', tone: 'hot', label: 'Around the flare-up' },
        { kind: 'line', x: 'middle', y: `expected${rank}`, label: 'Had it followed the town' },
      ],
    };
  });
  const whole: ChartView = {
    ...chart,
    id: 'timeline-town',
    title: 'The whole town',
    marks: [{ kind: 'bars', y: 'town', xEnd: 'to' }],
  };
  return {
    table: {
      title: 'Timelines',
      columns: [
        column('from', 'From', unit, edges.slice(0, -1)),
        column('to', 'Until', unit, edges.slice(1)),
        column(
          'middle',
          'Middle',
          unit,
          range(bars).map((bar) => (edges[bar] + edges[bar + 1]) / 2),
        ),
        column('town', 'The whole town', 'count', town),
        ...placeColumns,
      ],
    },
    views: places.toSpliced(1, 0, whole),
  };
}
