import { anisotropyAnalyses, planarSimulators } from '../../app/analyses/anisotropy/list';
import { turnBetween } from '../../app/base/angles';
import { projectOf, run } from './projects';

export const analysis = (id) =>
  [...anisotropyAnalyses, ...planarSimulators].find((candidate) => candidate.id === id);

/** Runs `planar-NAME`. */
export const planar = (name, project, parameters = {}, seed = 1) =>
  run(analysis(`planar-${name}`), project, parameters, seed);

const PAPER_WINDOW = { size: 2, x: -1, y: -1 };

/** A project with no coordinate system that holds a pattern of `simulate-NAME`, on [−1, 1]². */
export async function simulated(name, parameters = {}, seed = 1) {
  const blank = projectOf({ unit: 'units' });
  const simulator = analysis(`simulate-${name}`);
  const { result } = await run(simulator, blank, { ...PAPER_WINDOW, ...parameters }, seed);
  const [{ geometry, fields }] = result.layers;
  return projectOf({ events: geometry, eventFields: fields, unit: 'units' });
}

/** The two examples of Rajala et al. (2018): the simulator, and the direction to be found. */
export const EXAMPLES = {
  regular: { simulator: 'strauss', direction: 150 },
  stripes: { simulator: 'stripes', direction: 126 },
};

export const pointsOf = (project) => project.layers.at(-1).geometry;

/** The same points turned anticlockwise, window and all, then scaled and moved. */
export function turned(project, degrees, scale = 1, shift = 0) {
  const { xy } = pointsOf(project);
  const [cos, sin] = [Math.cos, Math.sin].map((f) => f((degrees * Math.PI) / 180));
  const events = xy.map(
    (v, i) => shift + scale * (cos * v + sin * (i % 2 ? xy[i - 1] : -xy[i + 1])),
  );
  return projectOf({ events, unit: 'units' });
}

/** Degrees between two axes. */
export const errorOf = (found, truth) => Math.abs(turnBetween(found, truth, 180));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
