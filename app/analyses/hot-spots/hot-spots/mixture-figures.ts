import gammaCdf from '@stdlib/stats-base-dists-gamma-cdf';
import { extent, range } from 'd3-array';
import { msg, quantity } from '../../../base/text/text';
import { column, type Table } from '../../../plugin/result';
import type { ChartView, Mark } from '../../../plugin/views';
import { known, type NeighbourLabels } from '../../../stats/hot-spots/by-neighbours';
import { levelledAt } from '../../../stats/hot-spots/levelling-off';
import { levelTone } from './levels';

/** The two charts that show how the mixture was fitted, with their tables. */
export function mixtureFigures(labels: NeighbourLabels): {
  tables: Record<string, Table>;
  views: ChartView[];
} {
  return {
    tables: { entropy: entropyTable(labels), histogram: histogramTable(labels) },
    views: [histogramChart(labels), entropyChart(labels)],
  };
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
    title: 'How many neighbours to look at',
    caption:
      'Entropy is the doubt left in the labels. The automatic k is where more neighbours stop reducing it.',
    table: 'entropy',
    x: { column: 'k', label: 'Neighbour, k', unit: 'count' },
    y: { label: 'Entropy', unit: 'bits' },
    marks: [
      { kind: 'points', y: 'entropy', label: 'Entropy', tone: 'observed' },
      { kind: 'line', y: 'fitted', label: 'Fitted break', tone: 'expected', dashed: true },
      { kind: 'rule', axis: 'x', at: k, label: msg('k = {k, number}', { k }), tone: 'hot' },
    ],
  };
}

/** Bins widen by a constant factor, because a city's volumes span several powers of ten. */
function histogramTable({ spreadVolume, mixture }: NeighbourLabels): Table {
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
          msg('Expected at {rate}', { rate: quantity(mixture.rates[component], 'perLength') }),
          'none',
          counts,
        ),
      ),
    ],
  };
}

function histogramChart({ k, mixture: { rates } }: NeighbourLabels): ChartView {
  return {
    kind: 'chart',
    id: 'volumes',
    title: 'Crowded and scattered events',
    caption:
      'Events on the left have their neighbours within a short length of street. The curves are the rates that fit best.',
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
      ...rates.map((rate, component): Mark => ({
        kind: 'line',
        y: componentId(component, rates.length),
        label: msg('Rate of {rate}', { rate: quantity(rate, 'perLength') }),
        tone: levelTone(rates.length - 1 - component, rates.length),
      })),
    ],
    selects: [{ table: 'events', column: 'spreadVolume' }],
  };
}

function componentId(component: number, count: number): string {
  if (component === 0) return 'feature';
  return component === count - 1 ? 'clutter' : `level${count - 1 - component}`;
}
