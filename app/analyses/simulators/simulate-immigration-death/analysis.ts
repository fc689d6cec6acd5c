import { UserError } from '../../../base/errors';
import { immigrationDeath } from '../../../network/sampling/immigration-death';
import { typicalSpacing } from '../../../network/sampling/spacing';
import { defineAnalysis } from '../../../plugin/analysis';
import { MORADI } from '../../shared/references';
import { count, direction, tolerance } from '../../shared/simulator-parameters';
import { newEvents } from '../new-layers';

export const simulateImmigrationDeath = defineAnalysis({
  id: 'simulate-immigration-death',
  revision: 1,
  title: 'Events that line up (immigration–death)',
  group: 'Simulate',
  help: {
    answers: 'What would events look like if neighbours had to line up in one direction?',
    reading:
      'Events of the new layer that are in range of each other lie along the chosen direction, even if no street does.',
    method:
      'Events arrive at uniformly random places, and each dies at a steady rate. For every event in range that lies off the chosen direction, an arrival’s chance of staying is multiplied by the acceptance. With a number of events, arrivals are turned away while the pattern is that large, and the run goes on, for up to as long again, until it is.',
    assumptions:
      'Events out of range have no effect. With an acceptance of 1 this is a Poisson process, whose average size is one over the death rate.',
    references: [MORADI],
  },
  needs: 'network',
  parameters: {
    count: {
      kind: 'number',
      label: count.label,
      help: 'How many events to place. Left empty: as many as settle.',
      integer: true,
      min: 1,
      max: 100_000,
      optional: true,
    },
    direction: { ...direction, default: 60 },
    tolerance: { ...tolerance, default: 18 },
    rMax: {
      kind: 'number',
      label: 'Range',
      help: 'Events nearer than this by street must line up.',
      unit: 'length',
      above: 0,
    },
    rMin: {
      kind: 'number',
      label: 'Start of the range',
      help: 'Events nearer than this need not line up.',
      unit: 'length',
      min: 0,
      default: 0,
      advanced: true,
    },
    acceptance: {
      kind: 'number',
      label: 'Acceptance',
      help: 'The chance of staying beside an event that is out of line. At 1 there is no preference.',
      min: 0,
      max: 1,
      default: 0,
      advanced: true,
    },
    deathRate: {
      kind: 'number',
      label: 'Death rate',
      help: 'Each event lasts for about one over this many arrivals.',
      min: 0,
      max: 1,
      advanced: true,
    },
    arrivals: {
      kind: 'number',
      label: 'Arrivals',
      help: 'How long the process runs.',
      integer: true,
      min: 1,
      max: 5_000_000,
      advanced: true,
    },
  },
  defaults: ({ network }, { count = 200 }) => ({
    rMax: typicalSpacing(network, count),
    deathRate: Number((0.02 / count).toPrecision(2)),
    arrivals: Math.min(250 * count, 5_000_000),
  }),
  run({ inputs: { network }, parameters, random, progress }) {
    const { direction: axis, tolerance, rMin, rMax } = parameters;
    if (rMin >= rMax) {
      throw new UserError(
        'bad-parameter',
        'The range must start (--r-min) before it ends (--r-max).',
      );
    }
    const model = { ...parameters, cone: { axis, tolerance } };
    const events = immigrationDeath(network, model, random, (done) =>
      progress(done, 'Placing events'),
    );
    return newEvents('Events that line up', network, events);
  },
});
