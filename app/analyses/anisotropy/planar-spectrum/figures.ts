import { cross, range } from 'd3-array';
import type { Text } from '../../../base/text/text';
import { column, type Column, type Result, type Table } from '../../../plugin/result';
import type { ChartView, HeatMapView } from '../../../plugin/views';
import { unitVector } from '../../../stats/anisotropy/axes';
import { frequencyAt, type Periodogram } from '../../../stats/anisotropy/periodogram';
import {
  ringWidthOf,
  rSpectrum,
  SECTOR,
  thetaSpectrum,
  type Ordinate,
  type PolarSpectrum,
} from '../../../stats/anisotropy/polar-spectra';
import { coneSpectrum } from '../../../stats/anisotropy/spherical-spectra';
import { columnsOver } from '../shared/columns';

type Figures = Pick<Result, 'tables' | 'views'>;

const WAVES = {
  x: 'Frequency eastwards',
  y: 'Frequency northwards',
  z: 'Frequency upwards',
} as const satisfies Record<string, Text>;

export function spectrumFigures(
  raw: Periodogram,
  smoothed: Periodogram,
  ordinates: Ordinate[],
): Figures {
  const r = polarColumns(rSpectrum(raw, ordinates), rSpectrum(smoothed, ordinates));
  const byRing = columnsOver([...r[0].values]);
  const { tables, views } = (raw.reachZ > 0 ? inSpace : inPlane)(raw, smoothed, ordinates);
  return {
    tables: {
      periodogram: cellTable(raw, smoothed, [...raw.power.keys()]),
      rSpectrum: {
        title: 'R spectrum',
        columns: [
          byRing('cycles', 'Cycles across the study area', 'count', (_, ring) => ring + 1),
          byRing('frequency', 'Frequency', 'frequency', (_, ring) => (ring + 1) * ringWidthOf(raw)),
          ...r,
        ],
      },
      ...tables,
    },
    views: [
      ...views,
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

function inPlane(raw: Periodogram, smoothed: Periodogram, ordinates: Ordinate[]): Figures {
  const theta = polarColumns(thetaSpectrum(raw, ordinates), thetaSpectrum(smoothed, ordinates));
  const bySector = columnsOver([...theta[0].values]);
  const angle = bySector('angle', 'Direction of the waves', 'axis', (_, i) => i * SECTOR);
  return {
    tables: { thetaSpectrum: { title: 'Θ spectrum', columns: [angle, ...theta] } },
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
    ],
  };
}

const SLICES: { id: string; title: Text; across: 'x' | 'y'; up: 'y' | 'z'; without: number }[] = [
  { id: 'level', title: 'Level slice', across: 'x', up: 'y', without: 2 },
  { id: 'east', title: 'Upright slice, west to east', across: 'x', up: 'z', without: 1 },
  { id: 'north', title: 'Upright slice, south to north', across: 'y', up: 'z', without: 0 },
];

/** Three slices through the origin, and the power by direction, which also shows what they miss. */
function inSpace(raw: Periodogram, smoothed: Periodogram, ordinates: Ordinate[]): Figures {
  const sliceTables = SLICES.map(({ id, without }) => {
    const cells = [...raw.power.keys()].filter((cell) => frequencyAt(raw, cell)[without] === 0);
    return [`${id}Slice`, cellTable(raw, smoothed, cells)] as const;
  });
  const slices = SLICES.map(
    ({ id, title, across, up }) =>
      ({
        ...heatMap('smoothed', title, smoothed),
        id: `${id}-slice`,
        caption:
          'Smoothed. Random events give 1 throughout. Power gathers at right angles to lines and layers.',
        table: `${id}Slice`,
        x: { label: WAVES[across], unit: 'frequency', column: across },
        y: { label: WAVES[up], unit: 'frequency', column: up },
      }) satisfies HeatMapView,
  );
  const angles = cross(range(0, 360, SECTOR), range(SECTOR / 2, 90, SECTOR));
  const axes = angles.map(([direction, elevation]) => unitVector(direction, elevation));
  const of = columnsOver(angles);
  const columns = [
    of('angle', 'Direction of the waves', 'angle', ([direction]) => direction),
    of('elevation', 'Elevation', 'degrees', ([, elevation]) => elevation),
    column('raw', 'Power', 'none', coneSpectrum(raw, ordinates, axes)),
  ];
  const cones: HeatMapView = {
    kind: 'heat-map',
    id: 'cone-spectrum',
    title: 'Power by direction',
    group: POLAR.group,
    caption: 'Layers give one bright spot, at right angles to them. Lines give a bright arch.',
    table: 'coneSpectrum',
    x: { label: 'Direction of the waves', unit: 'angle', column: 'angle' },
    y: { label: 'Elevation', unit: 'degrees', column: 'elevation' },
    value: { label: 'Power', unit: 'none', column: 'raw' },
  };
  return {
    tables: { ...Object.fromEntries(sliceTables), coneSpectrum: { title: cones.title, columns } },
    views: [...slices, cones],
  };
}

function cellTable(raw: Periodogram, smoothed: Periodogram, cells: number[]): Table {
  const [of, ofWave] = [
    columnsOver(cells),
    columnsOver(cells.map((cell) => frequencyAt(raw, cell))),
  ];
  const axes = Object.entries(WAVES).slice(0, raw.reachZ > 0 ? 3 : 2);
  return {
    title: 'Periodogram',
    columns: [
      ...axes.map(([id, label], axis) => ofWave(id, label, 'frequency', (wave) => wave[axis])),
      of('raw', 'Power', 'none', (cell) => raw.power[cell]),
      of('smoothed', 'Smoothed power', 'none', (cell) => smoothed.power[cell]),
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
    x: { label: WAVES.x, unit: 'frequency', column: 'x' },
    y: { label: WAVES.y, unit: 'frequency', column: 'y' },
    value: { label: 'Power', unit: 'none', column: id, ...scale },
    equalAxes: true,
  };
}
