import type { Text } from '../../../base/text/text';
import { column, type Column, type Result } from '../../../plugin/result';
import type { ChartView, HeatMapView } from '../../../plugin/views';
import { frequencyAt, type Periodogram } from '../../../stats/anisotropy/periodogram';
import {
  ringWidthOf,
  rSpectrum,
  SECTOR,
  thetaSpectrum,
  type Ordinate,
  type PolarSpectrum,
} from '../../../stats/anisotropy/polar-spectra';
import { columnsOver } from '../shared/columns';

export function spectrumFigures(
  raw: Periodogram,
  smoothed: Periodogram,
  ordinates: Ordinate[],
): Pick<Result, 'tables' | 'views'> {
  const of = columnsOver(Array.from(raw.power, (_, cell) => frequencyAt(raw, cell)));
  const [r, theta] = [rSpectrum, thetaSpectrum].map((spectrum) =>
    polarColumns(spectrum(raw, ordinates), spectrum(smoothed, ordinates)),
  );
  const ringWidth = ringWidthOf(raw);
  const byRing = columnsOver([...r[0].values]);
  const bySector = columnsOver([...theta[0].values]);
  return {
    tables: {
      periodogram: {
        title: 'Periodogram',
        columns: [
          of('x', 'Frequency eastwards', 'frequency', ([x]) => x),
          of('y', 'Frequency northwards', 'frequency', ([, y]) => y),
          column('raw', 'Power', 'none', raw.power),
          column('smoothed', 'Smoothed power', 'none', smoothed.power),
        ],
      },
      rSpectrum: {
        title: 'R spectrum',
        columns: [
          byRing('cycles', 'Cycles across the study area', 'count', (_, ring) => ring + 1),
          byRing('frequency', 'Frequency', 'frequency', (_, ring) => (ring + 1) * ringWidth),
          ...r,
        ],
      },
      thetaSpectrum: {
        title: 'Θ spectrum',
        columns: [
          bySector('angle', 'Direction of the waves', 'axis', (_, i) => i * SECTOR),
          ...theta,
        ],
      },
    },
    views: [
      heatMap('smoothed', 'Smoothed', smoothed),
      heatMap('raw', 'Raw', raw),
      {
        ...POLAR,
        id: 'theta-spectrum',
        title: 'Θ spectrum',
        caption: 'Power by direction. It peaks across stripes, and along a regular stretch.',
        table: 'thetaSpectrum',
        x: { label: 'Direction of the waves', unit: 'axis', column: 'angle' },
      },
      {
        ...POLAR,
        id: 'r-spectrum',
        title: 'R spectrum',
        caption:
          'Power by frequency. Clusters raise it at low frequencies, and regularity lowers it.',
        table: 'rSpectrum',
        x: { label: 'Frequency', unit: 'frequency', column: 'frequency' },
      },
    ],
  };
}

/** Beside a peak this high, as a city's centre gives, a linear scale would show nothing else. */
const TOWERING = 100;

const POLAR: Pick<ChartView, 'kind' | 'group' | 'y' | 'marks'> = {
  kind: 'chart',
  group: 'Spectra',
  y: { label: 'Power', unit: 'none' },
  marks: [
    { kind: 'band', lower: 'lower', upper: 'upper', label: '95% of random patterns, pointwise' },
    { kind: 'line', y: 'smoothed', tone: 1, dashed: true, label: 'Smoothed' },
    { kind: 'line', y: 'raw', tone: 'observed', label: 'Raw' },
  ],
};

function polarColumns(raw: PolarSpectrum, smoothed: PolarSpectrum): Column[] {
  return [
    column('raw', 'Power', 'none', raw.mean),
    column('smoothed', 'Smoothed power', 'none', smoothed.mean),
    column('lower', 'Lower limit if random', 'none', raw.lower),
    column('upper', 'Upper limit if random', 'none', raw.upper),
    column('ordinates', 'Ordinates', 'count', raw.ordinates),
  ];
}

function heatMap(id: 'raw' | 'smoothed', title: Text, { power }: Periodogram): HeatMapView {
  const scale = power.some((level) => level > TOWERING) && { log: true, min: 1 };
  return {
    kind: 'heat-map',
    id,
    title,
    caption: 'Random events give 1 throughout. A bright line lies across stripes.',
    group: 'Periodogram',
    table: 'periodogram',
    x: { label: 'Frequency eastwards', unit: 'frequency', column: 'x' },
    y: { label: 'Frequency northwards', unit: 'frequency', column: 'y' },
    value: { label: 'Power', unit: 'none', column: id, ...scale },
    equalAxes: true,
  };
}
