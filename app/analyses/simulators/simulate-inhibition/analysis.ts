import { sequentialInhibition } from '../../../network/sampling/inhibition';
import { PositionSampler } from '../../../network/sampling/sampling';
import { typicalSpacing } from '../../../network/sampling/spacing';
import { defineAnalysis } from '../../../plugin/analysis';
import { count } from '../../shared/simulator-parameters';
import { newEvents } from '../new-layers';

export const simulateInhibition = defineAnalysis({
  id: 'simulate-inhibition',
  revision: 1,
  title: 'Evenly spread events (sequential inhibition)',
  group: 'Simulate',
  help: {
    answers: 'What would events look like if they kept their distance from each other?',
    reading: 'No two events of the new layer are nearer by street than the least distance.',
    method:
      'Events arrive one at a time at uniformly random places, and stay unless an earlier one is too near. After 5,000 refusals in a row the streets count as full.',
    assumptions:
      'Random arrivals fill the streets less tightly than careful packing would: a long road holds about three events for every four least distances.',
    references: [],
  },
  needs: 'network',
  parameters: {
    count,
    distance: {
      kind: 'number',
      label: 'Least distance apart',
      help: 'Measured by street.',
      unit: 'length',
      above: 0,
    },
  },
  defaults: ({ network }, { count = 1 }) => ({ distance: typicalSpacing(network, count) }),
  run({ inputs: { network }, parameters, random }) {
    const events = sequentialInhibition(network, new PositionSampler(network), parameters, random);
    return newEvents('Evenly spread events', network, events);
  },
});
