import type { Random } from '../../../base/random';
import { counted, msg, type Text } from '../../../base/text/text';
import type { Runtime } from '../../../plugin/analysis';
import type { Result, Table } from '../../../plugin/result';
import type { ChartView, Mark } from '../../../plugin/views';
import { unitVector, type PrincipalAxis, type Vector } from '../../../stats/anisotropy/axes';
import { radiusAlong } from '../../../stats/anisotropy/ellipsoid';
import type { FryEllipses } from '../../../stats/anisotropy/fry-ellipses';
import { neighboursOf } from '../../../stats/anisotropy/neighbours';
import { pairWalk, type Pattern } from '../../../stats/anisotropy/pairs';
import { columnsOver } from '../shared/columns';
import { stageOf } from '../shared/setting';

/** A plane through the origin: the coordinates that it shows, and the one that it hides. */
interface Section {
  id: string;
  title: Text;
  shown: [number, number];
  hidden: number;
}

const PLAN: Section = { id: 'fry', title: 'All pairs', shown: [0, 1], hidden: 2 };
const SECTIONS: Section[] = [
  { ...PLAN, title: 'From above' },
  { id: 'fry-south', title: 'From the south', shown: [0, 2], hidden: 1 },
  { id: 'fry-east', title: 'From the east', shown: [1, 2], hidden: 0 },
];
const COORDINATES: Text[] = ['East', 'North', 'Up'];

/** The plot reaches this many times as far as the outermost contour. */
const ZOOM = 1.6;
const MOST_DRAWN = 4000;
/** In space, a section shows the pairs within this share of the reach on either side of it. */
const SLAB = 0.15;
const BREAK: Vector = [NaN, NaN, NaN];

/** The Fry plot with its ellipses, or three sections of it in space, and the neighbours' vectors. */
export function fryFigures(
  runtime: Runtime,
  pattern: Pattern,
  { ellipses, mean }: FryEllipses,
  longest: number,
  regular: boolean,
): Pick<Result, 'tables' | 'views' | 'notices'> {
  const reach = Math.min(longest, ZOOM * Math.max(...ellipses.map(({ axes }) => axes[0].size)));
  const inSpace = pattern.window.dimensions === 3;
  const sections = inSpace ? SECTIONS : [PLAN];
  const samples = samplePairs(runtime, pattern, sections, reach);
  const steps = new Sample(runtime.random);
  for (const vector of neighboursOf(pattern).vectors) steps.offer(...vector);
  const tables: Record<string, Table> = {};
  const { vector } = mean[regular ? 0 : mean.length - 1];
  const views = sections.map((section, i) => {
    const name = section.id.replace(/-(.)/, (_, letter: string) => letter.toUpperCase());
    const outline = (axes: PrincipalAxis[]): Vector[] => [...outlineOf(axes, section), BREAK];
    const mirrored = samples[i].vectors.flatMap((pair) => [pair, scaled(pair, -1)]);
    const add = (suffix: string, title: Text, vectors: Vector[]): string => {
      tables[name + suffix] = vectorTable(title, vectors, section);
      return name + suffix;
    };
    const line = (suffix: string, label: Text, vectors: Vector[]): Mark & { kind: 'line' } => {
      return { kind: 'line', y: 'y', label, table: add(suffix, label, vectors) };
    };
    const contours = ellipses.flatMap(({ axes }) => outline(axes));
    const axis = [scaled(vector, -reach), scaled(vector, reach)];
    return {
      ...scatter(section, add('', 'Steps between events', mirrored)),
      caption: inSpace
        ? 'Each dot is the step from one event to another, in a thin slice through the middle.'
        : 'Each dot is the step from one event to another. The contours enclose as many dots in every direction.',
      marks: [
        { kind: 'points', y: 'y', tone: 'muted', label: 'Pairs' },
        { ...line('Contours', 'Contours', contours), tone: 1 },
        { ...line('Mean', 'Mean ellipse', outline(mean)), tone: 'observed' },
        { ...line('Direction', 'Estimated direction', axis), tone: 'hot', dashed: true },
      ],
    } satisfies ChartView;
  });
  tables.neighbours = vectorTable('Steps to the nearest neighbour', steps.vectors, PLAN);
  const neighbours: ChartView = {
    ...scatter({ ...PLAN, id: 'neighbours', title: 'Nearest neighbours' }, 'neighbours'),
    caption: 'Each dot is the step from an event to its nearest neighbour, seen from above.',
    marks: [{ kind: 'points', y: 'y' }],
  };
  const hidden = [...samples, steps].reduce((sum, s) => sum + s.offered - s.vectors.length, 0);
  const notices = counted('fry-thinned', hidden, (count) =>
    msg(
      'Each plot is thinned to {most, number} pairs drawn at random, which hides {count, number} in all. The ellipses and the test use every pair.',
      { most: MOST_DRAWN, count },
    ),
  );
  return { tables, views: [...views, neighbours], notices };
}

/** An even sample of vectors whose number is not known beforehand. */
class Sample {
  readonly vectors: Vector[] = [];
  offered = 0;

  constructor(private readonly random: Random) {}

  offer(x: number, y: number, z: number): void {
    const index = this.offered++;
    const slot = index < MOST_DRAWN ? index : Math.floor(this.random() * this.offered);
    if (slot < MOST_DRAWN) this.vectors[slot] = [x, y, z];
  }
}

function samplePairs(
  runtime: Runtime,
  pattern: Pattern,
  sections: Section[],
  reach: number,
): Sample[] {
  const samples = sections.map(() => new Sample(runtime.random));
  pairWalk(pattern.window, reach)(
    pattern,
    (_, { count, dx, dy, dz }) => {
      sections.forEach(({ hidden }, s) => {
        const depth = [dx, dy, dz][hidden];
        for (let i = 0; i < count; i++) {
          if (Math.abs(depth[i]) <= SLAB * reach) samples[s].offer(dx[i], dy[i], dz[i]);
        }
      });
    },
    stageOf(runtime, 'Drawing the pairs'),
  );
  return samples;
}

function outlineOf(axes: PrincipalAxis[], { shown }: Section): Vector[] {
  return Array.from({ length: 121 }, (_, i) => {
    const unit: Vector = [0, 0, 0];
    [unit[shown[0]], unit[shown[1]]] = unitVector(3 * i);
    return scaled(unit, radiusAlong(axes, unit));
  });
}

function scaled([x, y, z]: Vector, factor: number): Vector {
  return [factor * x, factor * y, factor * z];
}

function vectorTable(title: Text, vectors: Vector[], { shown }: Section): Table {
  const of = columnsOver(vectors);
  const columns = shown.map((axis, i) => of('xy'[i], COORDINATES[axis], 'length', (v) => v[axis]));
  return { title, columns };
}

function scatter({ id, title, shown }: Section, table: string): Omit<ChartView, 'marks'> {
  return {
    kind: 'chart',
    id,
    title,
    table,
    group: 'Fry plot',
    x: { label: COORDINATES[shown[0]], unit: 'length', column: 'x' },
    y: { label: COORDINATES[shown[1]], unit: 'length' },
    equalAxes: true,
  };
}
