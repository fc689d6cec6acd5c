import { normal, randomStream } from '../../app/base/random';
import { column, textColumn } from '../../app/plugin/result';

const steps = (count, step = 1, first = 0) =>
  Array.from({ length: count }, (_, i) => first + i * step);
const tableOf = (title, ...columns) => ({ title, columns });
const band = {
  kind: 'band',
  lower: 'lower',
  upper: 'upper',
  outside: 'observed',
  label: '95% band',
};
const observed = { kind: 'line', y: 'observed', label: 'Observed' };

/** A made-up result with one figure of every kind. */
export function gallery(): any {
  const random = randomStream(1);
  const r = steps(101, 10);
  const angle = steps(72, 5);
  const wave = (a) => Math.cos((2 * (a - 60) * Math.PI) / 180);
  const pairs = steps(30_000)
    .map(() => [40 * normal(random), 40 * normal(random)])
    .filter(([x, y]) => Math.hypot((x + y) / 2, x - y) > 22 && Math.hypot(x, y) < 80);
  const around = steps(61, Math.PI / 30);
  const cells = steps(41 * 41).map((i) => [(i % 41) - 20, Math.floor(i / 41) - 20]);
  const sweep = steps(36 * 12).map((i) => [5 * (i % 36), 10 * 1.3 ** Math.floor(i / 36)]);
  const streets = [
    'Boulevard René-Lévesque from Rue Guy to Rue Peel',
    'Rue Sherbrooke',
    '<b>Rue & “Cie”</b>',
    'Avenue du Parc',
    '=Rue Ontario',
  ];
  const before = [41, 33, 25, 18, 9];
  const after = [22, 35, 14, 17, 12];
  const tables = {
    curve: tableOf(
      'Curve',
      column('r', 'Distance', 'length', r),
      column(
        'observed',
        'K',
        'length',
        r.map((x) => (x === 500 ? NaN : x + 170 * Math.sin(x / 130))),
      ),
      column('expected', 'Expected', 'length', r),
      column(
        'lower',
        'Lower',
        'length',
        r.map((x) => x - 3 * Math.sqrt(x)),
      ),
      column(
        'upper',
        'Upper',
        'length',
        r.map((x) => x + 3 * Math.sqrt(x)),
      ),
    ),
    rose: tableOf(
      'Rose',
      column('angle', 'Direction', 'angle', angle),
      column(
        'observed',
        'Relative risk',
        'none',
        angle.map((a) => 1 + 0.5 * wave(a)),
      ),
      column(
        'lower',
        'Lower',
        'none',
        angle.map(() => 0.7),
      ),
      column(
        'upper',
        'Upper',
        'none',
        angle.map(() => 1.3),
      ),
    ),
    sectors: tableOf(
      'Sectors',
      column('from', 'From', 'axis', steps(18, 10)),
      column('to', 'To', 'axis', steps(18, 10, 10)),
      column(
        'share',
        'Share',
        'share',
        steps(18, 10, 5).map((a) => (1.2 + wave(a)) / 21.6),
      ),
    ),
    events: tableOf(
      'Events',
      column('angle', 'Direction', 'angle', [0, 60, 88, 90, 95, 180, 240, NaN]),
      column('size', 'Size', 'length', [10, 15, 20, 40, 100, 640, 2560, NaN]),
    ),
    bins: tableOf(
      'Histogram',
      column(
        'from',
        'From',
        'length',
        steps(8).map((i) => 10 * 2 ** i),
      ),
      column(
        'to',
        'To',
        'length',
        steps(8).map((i) => 20 * 2 ** i),
      ),
      column('count', 'Events', 'count', [3, 40, 220, 900, 400, 610, 80, 0]),
    ),
    fry: tableOf(
      'Pairs',
      column(
        'x',
        'East',
        'length',
        pairs.map(([x]) => x),
      ),
      column(
        'y',
        'North',
        'length',
        pairs.map(([, y]) => y),
      ),
    ),
    ellipse: tableOf(
      'Ellipse',
      column(
        'x',
        'East',
        'length',
        around.map((t) => 22 * Math.cos(t) + 11 * Math.sin(t)),
      ),
      column(
        'y',
        'North',
        'length',
        around.map((t) => 22 * Math.cos(t) - 11 * Math.sin(t)),
      ),
    ),
    cells: tableOf(
      'Cells',
      column(
        'x',
        'East',
        'frequency',
        cells.map(([x]) => x / 1000),
      ),
      column(
        'y',
        'North',
        'frequency',
        cells.map(([, y]) => y / 1000),
      ),
      column(
        'power',
        'Power',
        'none',
        cells.map(([x, y]) =>
          x || y ? 1 + random() + 9 * Math.exp(-((x - 9) ** 2 + (y - 6) ** 2) / 9) : NaN,
        ),
      ),
    ),
    sweep: tableOf(
      'Sweep',
      column(
        'angle',
        'Direction',
        'axis',
        sweep.map(([a]) => a),
      ),
      column(
        'scale',
        'Scale',
        'length',
        sweep.map(([, s]) => s),
      ),
      column(
        'energy',
        'Energy',
        'none',
        sweep.map(([a, s]) => 1 + wave(a) * Math.exp(-(Math.log(s / 50) ** 2))),
      ),
    ),
    streets: tableOf(
      'Streets',
      textColumn('name', 'Street', streets),
      column('before', 'Before', 'count', before),
      column('after', 'After', 'count', after),
      column(
        'ratio',
        'Ratio',
        'none',
        after.map((n, i) => n / before[i]),
      ),
      column(
        'lower',
        'Lower',
        'none',
        after.map((n, i) => (0.55 * n) / before[i]),
      ),
      column(
        'upper',
        'Upper',
        'none',
        after.map((n, i) => (1.8 * n) / before[i]),
      ),
    ),
    years: tableOf(
      'Years',
      textColumn('year', 'Year', ['2019', '2020', '2021', '2022', '2023']),
      column('count', 'Events', 'count', [1400, 900, 1100, 1250, 1320]),
    ),
  };
  const axis = (label, unit, column?, more = {}) => ({ label, unit, column, ...more });
  const view = (kind, id, table, more) => ({
    kind,
    id,
    table,
    title: id,
    caption: 'How to read it.',
    ...more,
  });
  const street = axis('Street', 'none', 'name');
  const views = [
    view('chart', 'envelope', 'curve', {
      x: axis('Distance', 'length', 'r'),
      y: axis('K', 'length'),
      baseline: 'expected',
      marks: [band, { kind: 'line', y: 'expected', dashed: true, label: 'Expected' }, observed],
    }),
    view('rose', 'rose', 'rose', {
      angle: 'angle',
      radius: axis('Relative risk', 'none'),
      selects: [{ table: 'events', column: 'angle' }],
      marks: [band, { kind: 'rule', axis: 'y', at: 1, label: 'No preference' }, observed],
    }),
    view('rose', 'sectors', 'sectors', {
      angle: 'from',
      radius: axis('Share of length', 'share'),
      selects: [{ table: 'events', column: 'angle' }],
      marks: [{ kind: 'bars', y: 'share', xEnd: 'to' }],
    }),
    view('chart', 'histogram', 'bins', {
      x: axis('Size', 'length', 'from', { log: true }),
      y: axis('Events', 'count'),
      selects: [{ table: 'events', column: 'size' }],
      marks: [
        { kind: 'bars', y: 'count', xEnd: 'to' },
        { kind: 'rule', axis: 'x', at: 250, label: 'Threshold', tone: 'hot' },
      ],
    }),
    view('chart', 'fry', 'fry', {
      x: axis('East', 'length', 'x'),
      y: axis('North', 'length'),
      equalAxes: true,
      marks: [
        { kind: 'points', y: 'y', label: 'Pairs' },
        { kind: 'line', table: 'ellipse', y: 'y', tone: 'hot', label: 'Fitted ellipse' },
      ],
    }),
    view('heat-map', 'spectrum', 'cells', {
      x: axis('East', 'frequency', 'x'),
      y: axis('North', 'frequency', 'y'),
      value: axis('Power', 'none', 'power'),
      equalAxes: true,
    }),
    view('heat-map', 'wavelet', 'sweep', {
      x: axis('Direction', 'axis', 'angle'),
      y: axis('Scale', 'length', 'scale', { log: true }),
      value: axis('Energy', 'none', 'energy'),
      centre: 1,
    }),
    view('chart', 'periods', 'streets', {
      x: street,
      y: axis('Events', 'count'),
      selects: [{ table: 'streets', column: 'name' }],
      marks: [
        { kind: 'bars', y: 'before', label: 'Before', tone: 'muted' },
        { kind: 'bars', y: 'after', label: 'After' },
      ],
    }),
    view('chart', 'intervals', 'streets', {
      x: street,
      y: axis('After over before', 'none', undefined, { log: true }),
      marks: [
        { kind: 'points', y: 'ratio', lower: 'lower', upper: 'upper' },
        { kind: 'rule', axis: 'y', at: 1, label: 'No change' },
      ],
    }),
    view('chart', 'years', 'years', {
      x: axis('Year', 'none', 'year'),
      y: axis('Events', 'count'),
      marks: [{ kind: 'bars', y: 'count' }],
    }),
  ];
  return { summary: 'Figures of every kind.', values: {}, tables, views, notices: [] };
}
