import { UserError } from '../../../base/errors';
import { msg } from '../../../base/text/text';
import { MaternClusters, MOST_TRIES } from '../../../network/sampling/matern';
import { PositionSampler } from '../../../network/sampling/sampling';
import { typicalSpacing } from '../../../network/sampling/spacing';
import { defineAnalysis } from '../../../plugin/analysis';
import { MORADI } from '../../shared/references';
import { count, direction, tolerance } from '../../shared/simulator-parameters';
import { newEvents } from '../new-layers';

export const simulateMatern = defineAnalysis({
  id: 'simulate-matern',
  revision: 1,
  title: 'Clusters (Matérn)',
  group: 'Simulate',
  help: {
    answers: 'What would clusters look like on these streets, with or without a direction?',
    reading: 'The field “cluster” of the new layer says which cluster each event belongs to.',
    method:
      'Centres are placed uniformly and are not events themselves. Events fall uniformly within the radius of a centre, measured by street. With a direction, only those that lie along it as seen from their centre are kept.',
    assumptions: 'A centre with no street in the chosen direction gets no events.',
    references: [MORADI],
  },
  needs: 'network',
  parameters: {
    count,
    clusters: { ...count, label: 'Clusters', help: 'How many centres to place.', default: 20 },
    radius: {
      kind: 'number',
      label: 'Radius',
      help: 'How far a cluster reaches by street.',
      unit: 'length',
      above: 0,
    },
    direction: { ...direction, optional: true },
    tolerance: { ...tolerance, default: 10, when: { direction: true } },
    offspring: {
      kind: 'number',
      label: 'Tries for each cluster',
      help: 'Replaces the number of events: each centre tries this many, and the layer holds those that are kept.',
      integer: true,
      min: 1,
      optional: true,
      advanced: true,
    },
  },
  defaults: ({ network }, { clusters = 1 }) => ({ radius: typicalSpacing(network, clusters) }),
  run({ inputs: { network }, parameters, random }) {
    const { clusters, radius, direction: axis, offspring } = parameters;
    if (clusters * (offspring ?? 0) > MOST_TRIES) {
      throw new UserError(
        'bad-parameter',
        msg('Clusters times tries (--offspring) must not exceed {most, number}.', {
          most: MOST_TRIES,
        }),
      );
    }
    const cone = axis === undefined ? undefined : { axis, tolerance: parameters.tolerance };
    const process = new MaternClusters(network, radius, cone);
    const parents = new PositionSampler(network).anywhere(clusters, random);
    const born = offspring
      ? process.offspring(parents, new Int32Array(clusters).fill(offspring), random)
      : process.exactly(parents, parameters.count, random);
    const values = Float64Array.from(born.parent, (parent) => parent + 1);
    return newEvents(cone ? 'Directional clusters' : 'Clusters', network, born, [
      { type: 'number', name: 'cluster', values },
    ]);
  },
});
