import { sum } from 'd3-array';
import { UserError } from '../../../base/errors';
import { poisson, type Random } from '../../../base/random';
import { msg } from '../../../base/text/text';
import { chosenRows } from '../../../data/chosen-rows';
import { asCategories, fieldNamed, type TextField } from '../../../data/fields';
import { emptyPositions } from '../../../network/positions';
import { ratedStretches, segmentRates } from '../../../network/sampling/exposure';
import { PositionSampler, type Stretches } from '../../../network/sampling/sampling';
import { defineAnalysis } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import { value } from '../../../plugin/result';
import { MOST_EVENTS } from '../../shared/simulator-parameters';
import { newEvents } from '../new-layers';
import { randomDistrict } from './district';

const rate = { kind: 'number', unit: 'perKm', min: 0 } as const;

export const simulateFeatureClutter = defineAnalysis({
  id: 'simulate-feature-clutter',
  revision: 1,
  title: 'A hot spot among random events (feature and clutter)',
  group: 'Simulate',
  help: {
    answers: 'Would a hot spot of a given strength on these streets be found?',
    reading:
      'The field “origin” of the new layer says whether each event is part of the feature or of the clutter, so that a search for hot spots can be scored.',
    method:
      'Two Poisson processes are laid over each other: clutter on every street, and the feature on the chosen streets alone. With no streets chosen, the feature takes the tenth of the network that is nearest to a random place.',
    assumptions: 'The chosen streets get clutter too, so their rate is the sum of the two.',
    references: [],
  },
  needs: 'network',
  parameters: {
    field: {
      kind: 'field',
      of: 'streets',
      label: 'Choose streets by',
      help: 'A field such as the street’s name. Left empty: a random district.',
      optional: true,
    },
    streets: {
      kind: 'categories',
      field: 'field',
      label: 'Streets',
      help: 'The streets that get the feature.',
      optional: true,
      when: { field: true },
    },
    clutterRate: { ...rate, label: 'Clutter rate', help: 'Events for a length of any street.' },
    featureRate: { ...rate, label: 'Feature rate', help: 'Further events on the chosen streets.' },
  },
  defaults({ network }, given) {
    const clutterRate = given.clutterRate || Number((300_000 / network.length).toPrecision(2));
    return { clutterRate, featureRate: Number((5 * clutterRate).toPrecision(3)) };
  },
  run({ inputs, parameters, random }) {
    const { network } = inputs;
    const chosen = featureStreets(inputs, parameters, random);
    const featureLength = sum(Array.from(chosen.weight));
    const means = [parameters.clutterRate * network.length, parameters.featureRate * featureLength];
    if (sum(means) / 1000 > MOST_EVENTS) {
      throw new UserError(
        'bad-parameter',
        msg('These rates would give over {most, number} events. Lower them.', {
          most: MOST_EVENTS,
        }),
      );
    }
    const [clutter, feature] = [
      new PositionSampler(network),
      new PositionSampler(network, chosen),
    ].map((sampler, i) => sampler.anywhere(poisson(random, means[i] / 1000), random));
    const clutterCount = clutter.edge.length;
    const all = emptyPositions(clutterCount + feature.edge.length);
    for (const array of ['edge', 'offset'] as const) {
      all[array].set(clutter[array]);
      all[array].set(feature[array], clutterCount);
    }
    const origin: TextField = {
      type: 'text',
      name: 'origin',
      codes: new Int32Array(all.edge.length).fill(1, clutterCount),
      dictionary: ['clutter', 'feature'],
    };
    const result = newEvents('Feature and clutter', network, all, [origin]);
    const values = {
      ...result.values,
      featureEvents: value('Events of the feature', feature.edge.length, 'count'),
      featureLength: value('Length of the chosen streets', featureLength, 'length'),
    };
    return { ...result, values };
  },
});

/** Weighted by length. */
function featureStreets(
  { network, streets: { layer, lines, keep } }: Inputs<'network'>,
  { field, streets }: { field?: string; streets?: string[] },
  random: Random,
): Stretches {
  if (field === undefined && streets === undefined) return randomDistrict(network, 0.1, random);
  if (field === undefined || streets === undefined) {
    throw new UserError(
      'missing-parameter',
      'To choose streets, give both a field (--field) and some of its values (--streets).',
    );
  }
  const isChosen = chosenRows(asCategories(fieldNamed(layer, field)), streets);
  const rates = Float64Array.from(keep, (_, row) => Number(isChosen(row)));
  const chosen = ratedStretches(network, segmentRates(network, lines, rates));
  if (chosen.edge.length > 0) return chosen;
  throw new UserError(
    'no-streets-chosen',
    'None of the chosen streets is in use. Check the filter on the streets and the chosen area.',
  );
}
