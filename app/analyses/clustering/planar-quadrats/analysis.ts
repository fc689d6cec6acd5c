import { indicesWhere } from '../../../data/filter';
import { defineAnalysis, defineTask } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import type { Parameter } from '../../../plugin/parameters';
import { column } from '../../../plugin/result';
import { scatterLike, type PlanarPattern } from '../../../stats/planar/pattern';
import {
  areasInGrid,
  cellPolygons,
  countInGrid,
  type QuadratGrid,
} from '../../../stats/planar/quadrats';
import { sideLengths } from '../../../stats/planar/window';
import { windowOf } from '../../../stats/planar/window-of';
import {
  withWindow,
  chooseWindow,
  defaultWindow,
  WINDOW_PARAMETERS,
} from '../../shared/planar-window';
import { DIGGLE, YING } from '../../shared/references';
import { withCaveats } from '../shared/caveats';
import { merge } from '../shared/parameters';
import { PLANAR_ASSUMPTIONS, PLANAR_FUNCTION, planarSetting } from '../shared/planar-function';
import { defaultQuadrats, pearson, QUADRAT_READING, quadratResult } from '../shared/quadrat-test';
import { SIMULATIONS_STAGE } from '../shared/slices';

interface Payload extends PlanarPattern {
  grid: QuadratGrid;
  expected: Float64Array;
}

const simulation = defineTask('counts', (payload: Payload) => {
  const window = windowOf(payload.shape);
  return (random) =>
    pearson(countInGrid(payload.grid, scatterLike(payload, window, random)), payload.expected);
});

const columns = {
  kind: 'number',
  label: 'Columns',
  help: 'How many quadrats there are from west to east.',
  integer: true,
  min: 1,
  max: 200,
} as const satisfies Parameter;

export const planarQuadrats = defineAnalysis({
  ...PLANAR_FUNCTION,
  id: 'planar-quadrats',
  revision: 1,
  title: 'Counts in a grid of quadrats',
  help: {
    answers: 'Do equal areas get about equal numbers of events, and where do they not?',
    reading: QUADRAT_READING,
    method:
      'A grid of equal rectangles (quadrats) is laid over the study area. Each expects events in proportion to its area inside the boundary. Pearson’s χ² of the counts is compared with that of simulations, and with the χ² distribution.',
    assumptions: PLANAR_ASSUMPTIONS,
    references: [YING, DIGGLE],
  },
  parameters: {
    columns,
    rows: { ...columns, label: 'Rows', help: 'How many quadrats there are from south to north.' },
    simulations,
    ...WINDOW_PARAMETERS,
    merge,
  },
  tasks: [simulation],

  defaults(inputs, given) {
    const { window, kept } = chooseWindow(inputs, inputs.events.points, given);
    const [width, height] = sideLengths(window.bounds);
    const wanted = defaultQuadrats(kept.length);
    const across = Math.max(1, Math.min(wanted, Math.round(Math.sqrt((wanted * width) / height))));
    const rows = Math.floor(wanted / across);
    return { columns: across, rows, window: defaultWindow(inputs, given) };
  },

  async run({ inputs, parameters, repeat }) {
    const rerun = { analysis: 'planar-quadrats', parameters };
    const { pattern, caveats } = planarSetting(inputs, parameters, rerun);
    const { window, points, shape, anchors, kept } = pattern;
    const grid = { bounds: window.bounds, columns: parameters.columns, rows: parameters.rows };
    // Less than this is rounding, in a cell that only touches the window.
    const areas = areasInGrid(grid, shape).map((area) => (area > 1e-10 * window.size ? area : 0));
    const expected = areas.map((area) => (kept.length * area) / window.size);
    const observed = countInGrid(grid, points);
    const cells = indicesWhere(areas.length, (cell) => areas[cell] + observed[cell] > 0);
    const inWindow = (values: Float64Array): Float64Array =>
      Float64Array.from(cells, (cell) => values[cell]);
    const options = { count: parameters.simulations, stage: SIMULATIONS_STAGE };
    const result = quadratResult({
      observed: inWindow(observed),
      expected: inWindow(expected),
      simulated: await repeat(simulation, { points, shape, anchors, grid, expected }, options),
      size: column('area', 'Area', 'area', inWindow(areas)),
      geometry: cellPolygons(grid, cells),
    });
    return withWindow(withCaveats(result, caveats), window);
  },
});
