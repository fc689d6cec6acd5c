import { IN_PLANE, IN_SAMPLES, IN_SPACE } from './in-plane';
import { IN_TIME } from './in-time';
import { ON_STREETS } from './on-streets';

export interface Pattern {
  name: string;
  /** Makes a project from a stream of random numbers. */
  draw: (random: () => number) => any;
}

export interface Row {
  analysis: string;
  /** Tells apart the tests of one analysis. */
  variant?: string;
  /** Beside the recommended ones. */
  parameters?: Record<string, unknown>;
  /** Not what is recommended, so not held to the limit on false alarms. */
  isOption?: boolean;
  /** How often the test was mended after failing here. Each time moves it on to fresh patterns. */
  mends?: number;
  nothing: Pattern;
  planted?: Pattern;
}

type Test = Omit<Row, 'nothing' | 'planted'>;

/** A row for each test on each pair of patterns: one with nothing to find, and one with something. */
const rows = (tests: (string | Test)[], ...pairs: Pattern[][]): Row[] =>
  tests.flatMap((test) =>
    pairs.map(([nothing, planted]) => ({
      ...(typeof test === 'string' ? { analysis: test } : test),
      nothing,
      planted,
    })),
  );

const { kept } = ON_STREETS;
const byType = (analysis) => ({
  analysis,
  variant: '--type',
  parameters: { typeField: 'type', type: 'rare' },
});
/** None of these bears on the p-value. */
const UNRANKED = {
  rankBy: 'observed',
  resamples: 0,
  hotSpots: false,
  contest: false,
  byRoadUser: false,
};
/** An option that is known to reject too often, and is measured to show by how much. */
const unfitted = (analysis, flags, parameters) => ({
  analysis,
  variant: flags,
  parameters,
  isOption: true,
});
const directionless = (patterns) => [
  [patterns.uniform, patterns.stripes],
  [patterns.clusters, patterns.longClusters],
  [patterns.fewClusters, patterns.fewLongClusters],
  [patterns.regular, patterns.stretchedRegular],
];

export const ROWS: Row[] = [
  ...rows(
    [
      'hot-spots',
      'hot-spots-by-period',
      { analysis: 'hot-spots-by-district', parameters: { districts: 'districts' } },
      { analysis: 'priority-streets', parameters: UNRANKED },
    ],
    [kept, ON_STREETS.badStreet],
  ),
  ...rows(
    [{ analysis: 'crash-model', parameters: { simulations: 0 } }],
    [ON_STREETS.even, ON_STREETS.byClass],
  ),
  ...rows(
    [
      'clustering',
      ...['k', 'pcf', 'h', 'g', 'f', 'j', 'quadrats'].map((name) => `network-${name}`),
      ...['network-k-inhom', 'network-pcf-inhom'].map((analysis) => ({ analysis, mends: 1 })),
      'planar-vs-network',
    ],
    [kept, ON_STREETS.someClusters],
  ),
  ...rows(['network-cross-k', 'density'].map(byType), [kept, ON_STREETS.rareClusters]),
  ...rows([byType('directions')], [kept, ON_STREETS.rarePairs]),
  ...rows(
    ['directions', 'directional-k'],
    [kept, ON_STREETS.pairs],
    [ON_STREETS.tightClusters],
    [ON_STREETS.walkingClusters],
    [ON_STREETS.looseClusters, ON_STREETS.longClusters],
    [ON_STREETS.clustersAmongRecords],
  ),
  ...rows(
    ['k', 'pcf', 'h', 'g', 'f', 'quadrats'].map((name) => `planar-${name}`),
    [IN_PLANE.uniform, IN_PLANE.fewClusters],
  ),
  ...rows(
    [
      'planar-fry',
      'planar-spectrum',
      'planar-neighbours',
      { analysis: 'planar-isotropy', variant: '--test guan', parameters: { test: 'guan' } },
    ],
    ...directionless(IN_PLANE),
  ),
  // These two are slow, and are spared the uniform patterns, which are their easiest case.
  ...rows(
    ['planar-wavelets', { analysis: 'planar-isotropy', variant: '--test wong-chiu' }],
    [IN_PLANE.clusters, IN_PLANE.longClusters],
    [IN_PLANE.fewClusters, IN_PLANE.stripes],
    [IN_PLANE.regular, IN_PLANE.stretchedRegular],
  ),
  ...rows(
    ['planar-fry', 'planar-neighbours'].map((analysis) => ({ analysis, variant: '--space' })),
    [IN_SPACE.clusters, IN_SPACE.longClusters],
    [IN_SPACE.regular, IN_SPACE.stretchedRegular],
  ),
  ...rows(['planar-replicates'], [IN_SAMPLES.clusters, IN_SAMPLES.longClusters]),
  ...rows(['space-time-scan'], ...IN_TIME.flareUps),
  ...rows(
    [{ analysis: 'space-time-scan', variant: '--look now', parameters: { look: 'now' } }],
    ...IN_TIME.latestFlareUps,
  ),
  ...rows(['near-repeat'], ...IN_TIME.nearRepeats),
  ...rows(
    [
      unfitted('planar-fry', '--compare-with asymptotic', { compareWith: 'asymptotic' }),
      unfitted('planar-spectrum', '--compare-with shuffles', { compareWith: 'shuffles' }),
      unfitted('planar-isotropy', '--compare-with asymptotic', {
        test: 'guan',
        compareWith: 'asymptotic',
      }),
    ],
    [IN_PLANE.fewClusters, IN_PLANE.fewLongClusters],
  ),
  ...rows(
    [unfitted('directional-k', '--model poisson', { model: 'poisson' })],
    [ON_STREETS.tightClusters, ON_STREETS.pairs],
  ),
];
