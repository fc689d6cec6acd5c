import gammaCdf from '@stdlib/stats-base-dists-gamma-cdf';
import { extent, range } from 'd3-array';
import { UserError } from '../../../base/errors';
import { msg, type Text } from '../../../base/text/text';
import { column, numbersOf, type Column, type Table } from '../../../plugin/result';
import type { ChartView, Mark } from '../../../plugin/views';
import {
  known,
  type NeighbourFits,
  type NeighbourLabels,
  type RankFit,
} from '../../../stats/hot-spots/by-neighbours';
import { levelledAt } from '../../../stats/hot-spots/levelling-off';
import { levelTone } from './levels';

const ENTROPY: Text = 'Entropy curve';

interface Options {
  /** Further fits to give a histogram for. */
  several: RankFit[];
  /** Set where another method made the map, which the titles must then say. */
  aside?: boolean;
}

/** The charts that show how k was chosen and the mixture fitted, with their tables. */
export function mixtureFigures(
  labels: NeighbourLabels,
  { several, aside = false }: Options,
): { tables: Record<string, Table>; views: ChartView[] } {
  const tables = several.map((fit) => [`histogram${fit.k}`, histogramTable(fit)] as const);
  const [min, max] = extent(tables.flatMap(([, table]) => visibleRange(table)));
  const sideBySide = several.map((fit): ChartView => {
    const { x, y, marks } = histogramChart(fit);
    const { k } = fit;
    return {
      kind: 'chart',
      id: `volumes-${k}`,
      title: msg('k = {k, number}', { k }),
      group: 'Volumes for several k',
      table: `histogram${k}`,
      x: { ...x, min, max },
      y,
      marks,
    };
  });
  const [entropy, volumes] = [entropyChart(labels), histogramChart(labels)];
  const histogram = histogramTable(labels);
  [volumes.x.min] = visibleRange(histogram);
  if (aside) {
    entropy.title = 'Entropy of the nearest-neighbour method, which did not make this map';
    volumes.title = 'Volumes of the nearest-neighbour method, which did not make this map';
  }
  return {
    tables: {
      entropy: entropyTable(labels),
      histogram,
      ...Object.fromEntries(tables),
    },
    views: [entropy, volumes, ...sideBySide],
  };
}

/** Of the table `events`, whose rows the histogram selects. */
export function volumeColumns({ volume, spreadVolume }: NeighbourLabels): Column[] {
  return [
    column('volume', 'Street within the k-th neighbour', 'length', volume),
    column('spreadVolume', 'Volume with stacks spread out', 'length', spreadVolume),
  ];
}

export function fitsAt({ fitAt, entropy }: NeighbourFits, ranks: number[] = []): RankFit[] {
  if (ranks.some((k) => k > entropy.length)) {
    throw new UserError(
      'bad-parameter',
      msg(
        'Histograms (--histograms) can be given for k up to {most, number}. That is the largest k to try (--k-max), or half the events if that is less.',
        { most: entropy.length },
      ),
    );
  }
  return [...new Set(ranks)].sort((a, b) => a - b).map(fitAt);
}

/** A few events a hair apart would stretch the axis over bars too low to see. The table has them all. */
function visibleRange(histogram: Table): [min: number, max: number] {
  const [from, to, events] = ['from', 'to', 'events'].map((id) => numbersOf(histogram, id));
  const least = Math.max(...events) / 300;
  return [from[events.findIndex((count) => count >= least)], to[to.length - 1]];
}

function entropyTable({ entropy, levelling }: NeighbourLabels): Table {
  const ranks = range(1, entropy.length + 1);
  const fitted = ranks.map((k) => levelledAt(levelling, k));
  return {
    title: 'Entropy by neighbour',
    columns: [
      column('k', 'Neighbour, k', 'count', ranks),
      column('entropy', 'Entropy', 'bits', entropy),
      column('fitted', 'Fitted break', 'bits', fitted),
    ],
  };
}

function entropyChart({ k }: NeighbourLabels): ChartView {
  return {
    kind: 'chart',
    id: 'entropy',
    title: 'Entropy: how many neighbours to look at',
    group: ENTROPY,
    caption:
      'Entropy is the doubt about which events are crowded and which scattered. The automatic k is where the dashed line levels off.',
    table: 'entropy',
    x: { column: 'k', label: 'Neighbour, k', unit: 'count' },
    y: { label: 'Entropy', unit: 'bits', min: 0 },
    marks: [
      { kind: 'points', y: 'entropy', label: 'Entropy', tone: 'observed' },
      { kind: 'line', y: 'fitted', label: 'Fitted break', tone: 'expected', dashed: true },
      { kind: 'rule', axis: 'x', at: k, label: msg('k = {k, number}', { k }), tone: 'hot' },
    ],
  };
}

/** Bins widen by a constant factor, because a city's volumes span several powers of ten. */
function histogramTable({ spreadVolume, mixture }: RankFit): Table {
  const volumes = known(spreadVolume);
  const [least = 1, most = 1] = extent(volumes);
  const count = Math.max(8, Math.min(48, Math.round(1.5 * Math.sqrt(volumes.length))));
  const low = least / 1.05;
  const width = Math.log((1.05 * most) / low) / count;
  const at = (bin: number): number => low * Math.exp(bin * width);
  const events = new Float64Array(count);
  for (const volume of volumes) events[Math.floor(Math.log(volume / low) / width)]++;
  const byBin = (pick: (bin: number) => number): number[] => range(count).map(pick);
  const expected = mixture.rates.map((rate, component) => {
    const below = (bin: number): number => gammaCdf(at(bin), mixture.shape, rate);
    return byBin(
      (bin) => volumes.length * mixture.shares[component] * (below(bin + 1) - below(bin)),
    );
  });
  const [from, middle, to] = [0, 0.5, 1].map((shift) => byBin((bin) => at(bin + shift)));
  return {
    title: 'Volumes',
    columns: [
      column('from', 'From', 'length', from),
      column('to', 'To', 'length', to),
      column('middle', 'Middle', 'length', middle),
      column('events', 'Events', 'count', events),
      ...expected.map((counts, component) =>
        column(
          componentId(component, expected.length),
          componentName(component, expected.length),
          'none',
          counts,
        ),
      ),
    ],
  };
}

function histogramChart({ k, mixture: { rates } }: RankFit): ChartView {
  return {
    kind: 'chart',
    id: 'volumes',
    title: 'Crowded and scattered events',
    group: ENTROPY,
    caption:
      'Events on the left have their neighbours within a short length of street. The curves are the groups that fit best.',
    table: 'histogram',
    x: {
      column: 'middle',
      label: msg(
        'Length of street that holds {k, plural, one {# neighbour} other {# neighbours}}',
        {
          k,
        },
      ),
      unit: 'length',
      log: true,
    },
    y: { label: 'Events', unit: 'count', min: 0 },
    marks: [
      { kind: 'bars', x: 'from', xEnd: 'to', y: 'events', label: 'Events', tone: 'muted' },
      ...rates.map((_, component): Mark => ({
        kind: 'line',
        y: componentId(component, rates.length),
        label: componentName(component, rates.length),
        tone: levelTone(rates.length - 1 - component, rates.length),
      })),
    ],
    selects: [{ table: 'events', column: 'spreadVolume' }],
  };
}

/** Its fitted parameter is no measured rate, and beside one it would be taken for one. */
function componentName(component: number, count: number): Text {
  if (count > 2) return msg('Level {level, number}', { level: count - 1 - component });
  return component === 0 ? 'Crowded' : 'Scattered';
}

function componentId(component: number, count: number): string {
  if (component === 0) return 'feature';
  return component === count - 1 ? 'clutter' : `level${count - 1 - component}`;
}
