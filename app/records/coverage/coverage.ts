import { Memo } from '../../base/memo';
import { msg, quantity, sentences, type Notice, type Text } from '../../base/text/text';
import type { Positions } from '../../network/network';
import type { Inputs } from '../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../plugin/parameters';
import { defineIdea } from '../idea';
import { metreOf, roadsOf, type ROAD_PARAMETERS } from '../roads';
import { findTerritory, type Territory } from './territory';

export const COVERAGE_PARAMETERS = {
  coverage: {
    kind: 'choice',
    label: 'The records cover',
    help: 'Streets that reach beyond the records look safe, and make everything else look like a hot spot.',
    options: { recorded: 'The territory in which there are events', all: 'All the streets' },
    default: 'all',
    recommended: 'recorded',
    ofRecords: true,
  },
} as const satisfies Parameters;

type Values = Partial<ValuesOf<typeof COVERAGE_PARAMETERS>>;
type OnStreets = Inputs<'network+events'>;

export const COVERAGE = defineIdea({
  title: 'Which streets they cover',
  needs: 'network+events',
  parameters: COVERAGE_PARAMETERS,
  describe: (inputs, values) =>
    coverageNotices(inputs, values).at(0)?.message ??
    'The records reach across the streets: no large territory is without events.',
});

/** Unset where all the streets count. */
export function territoryOf(inputs: OnStreets, { coverage }: Values): Territory | undefined {
  return coverage === 'recorded' ? foundIn(inputs) : undefined;
}

/** The share of the streets' length that counts. */
export function coveredShare(inputs: OnStreets, values: Values): number {
  const territory = territoryOf(inputs, values);
  return territory?.lacksLargeAreas ? territory.share : 1;
}

/** The length of the roads that count, a divided one once. */
export function coveredLength(
  inputs: OnStreets,
  values: Values & Partial<ValuesOf<typeof ROAD_PARAMETERS>>,
): number {
  return roadsOf(inputs, values).length * coveredShare(inputs, values);
}

export function coverageNotices(inputs: OnStreets, { coverage }: Values): Notice[] {
  const territory = foundIn(inputs);
  if (!territory) return [];
  if (!territory.lacksLargeAreas) {
    const message: Text =
      'The records reach across the streets, but thin out at the edges. Random events keep within the outermost real ones.';
    return coverage === 'recorded' ? [{ code: 'fringe-without-events', message, count: 0 }] : [];
  }
  const { length, edgeCount } = inputs.network;
  const empty = 1 - territory.share;
  const treatment: Text =
    coverage === 'recorded'
      ? 'They are left out of the comparison with chance, and of shares of the length.'
      : 'If the records do not cover them, the rest will stand out for that alone. Leave them out (--coverage recorded).';
  const message = sentences(
    msg('{share} of the streets ({length}) lie in large areas where nothing is recorded.', {
      share: quantity(Number(empty.toPrecision(2)), 'share'),
      length: quantity(Number((empty * length).toPrecision(2)), 'length'),
    }),
    treatment,
  );
  return [
    {
      code: 'streets-without-events',
      message,
      count: Math.round(empty * edgeCount),
      warning: true,
    },
  ];
}

const found = new Memo<Positions, Territory | undefined>();

function foundIn(inputs: OnStreets): Territory | undefined {
  const {
    network,
    events: { positions },
  } = inputs;
  return found.get(positions, [], () => findTerritory(network, positions, metreOf(inputs)));
}
