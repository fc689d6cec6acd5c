import { extent, sum } from 'd3-array';
import { shuffle } from '../../../base/random';
import { msg, quantity, sentences, type Quantity, type Text } from '../../../base/text/text';
import type { Network, Positions } from '../../../network/network';
import { pieceMiddles } from '../../../network/pieces';
import { coordinatesOf, pickPositions } from '../../../network/positions';
import { defineTask, type Context } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { column, value, type Column, type Result } from '../../../plugin/result';
import { pText, verdictOf } from '../../../plugin/verdict';
import { nounFor } from '../../../records/subject';
import { comparesTypes, splitByType, TYPE_PARAMETERS } from '../../../records/types';
import { GaussianGrid } from '../../../stats/density/gaussian-grid';
import {
  longestPiece,
  prepareSmoother,
  type Smoother,
  type Smoothing,
} from '../../../stats/density/smoother';
import { densityOfType, unevenness, type TypedEvents } from '../../../stats/density/type-mixing';
import { monteCarloP } from '../../../stats/envelope';

export const riskParameters = {
  ...TYPE_PARAMETERS,
  type: { ...TYPE_PARAMETERS.type, label: 'Relative risk of type', advanced: true },
  against: { ...TYPE_PARAMETERS.against, advanced: true },
  simulations: {
    ...simulations,
    help: 'How many times the types are shuffled, where two are compared.',
    advanced: true,
  },
} as const satisfies Parameters;

type Values = ValuesOf<typeof riskParameters>;

/** With fewer events than this under the kernel, a ratio is noise. */
const LEAST_NEARBY = 5;

/** One type's density over another's, each scaled to a total of one. Undefined if none is asked for. */
export async function relativeRisk(
  { inputs, parameters, repeat }: Context<'network+events', Values & Smoothing>,
  smoother: Smoother,
  weights: Float64Array,
): Promise<({ columns: Column[] } & Omit<Result, 'tables'>) | undefined> {
  if (!comparesTypes(parameters)) return undefined;
  const split = splitByType(inputs.events, parameters, { code: 'events-not-compared', weights });
  const [{ name: type, members: ofType }, { members: others }] = split.groups;
  const members = [...ofType, ...others];
  const typed: TypedEvents = {
    positions: pickPositions(inputs.events.positions, members),
    weights: Float64Array.from(members, (i) => weights[i]),
    isType: new Uint8Array(members.length).fill(1, 0, ofType.length),
  };
  const own = densityOfType(smoother, typed);
  const other = densityOfType(smoother, { ...typed, isType: typed.isType.map((is) => 1 - is) });
  const overall = sum(typed.weights.subarray(0, ofType.length)) / sum(typed.weights);
  const nearby = eventsNearby(inputs.network, typed.positions, smoother, parameters.bandwidth);
  const share = own.map((each, p) => (nearby[p] >= LEAST_NEARBY ? each / (each + other[p]) : NaN));
  const risk = share.map((part) =>
    part < 1 ? part / (1 - part) / (overall / (1 - overall)) : NaN,
  );

  const { method, bandwidth, adaptive, correction } = parameters;
  const payload = {
    typed,
    smoothing: { method, bandwidth, adaptive, correction, pieceLength: longestPiece(bandwidth) },
  };
  const shuffled = await repeat(shuffleTypes, payload, {
    count: parameters.simulations,
    stage: 'Shuffling the types',
  });
  const pValue =
    shuffled.length > 0
      ? monteCarloP(mixingOf(inputs.network, payload)(typed.isType), shuffled)
      : NaN;
  const facts = { events: nounFor(parameters).many, type, overall: quantity(overall, 'share') };
  return {
    summary: sentences(
      typed.weights.every((weight) => weight === 1)
        ? msg('Of the {events} compared, {overall} are {type}.', facts)
        : msg('Of the weight of the {events} compared, {overall} lies in {type}.', facts),
      localShares(share, pValue, shuffled.length),
    ),
    values: {
      typeShare: value('Share of the type', overall, 'share'),
      pValue: value('p-value of even mixing', pValue, 'pValue'),
    },
    columns: [
      column('typeShare', msg('Share of {type}', { type }), 'share', share),
      column('relativeRisk', 'Relative risk', 'none', risk),
    ],
    views: [
      {
        kind: 'map',
        id: 'relative-risk',
        title: msg('Where the share of {type} is high and low', { type }),
        caption:
          'Colours part at the share over the whole network, where the relative risk is 1. Streets with too few events nearby have no value.',
        table: 'pieces',
        style: { kind: 'quantity', column: 'typeShare', centre: overall },
      },
    ],
    notices: split.notices,
  };
}

interface Mixing {
  typed: TypedEvents;
  smoothing: Smoothing;
}

export const shuffleTypes = defineTask('shuffle-types', (mixing: Mixing, { network }) => {
  const measure = mixingOf(network, mixing);
  return (random): number => measure(shuffle(mixing.typed.isType.slice(), random));
});

/** The data and the shuffles are measured alike, on coarser pieces than the map's. */
function mixingOf(network: Network, { typed, smoothing }: Mixing): (isType: Uint8Array) => number {
  const smoother = prepareSmoother(network, typed.positions, smoothing);
  const both = smoother.onPieces(typed.positions, typed.weights);
  return (isType) => unevenness(smoother, densityOfType(smoother, { ...typed, isType }), both);
}

function localShares(share: Float64Array, pValue: number, shuffles: number): Text {
  const [least, most] = extent(share);
  if (least === undefined)
    return 'Nowhere are there enough events to give a local share; try a larger bandwidth.';
  const percent = (part: number): Quantity => quantity(Math.round(100 * part) / 100, 'share');
  const facts = { least: percent(least), most: percent(most), p: pText(pValue) };
  return {
    significant: msg(
      'That share varies from place to place more than chance allows, from {least} to {most} ({p}).',
      facts,
    ),
    chance: msg(
      'The map shows local shares from {least} to {most}, but chance alone gives as much variation ({p}).',
      facts,
    ),
    untested: msg(
      'Local shares run from {least} to {most}; this is not tested against chance.',
      facts,
    ),
  }[verdictOf(pValue, shuffles)];
}

/** For each piece, the events around it, each counted by the kernel's height there over its peak. */
function eventsNearby(
  network: Network,
  events: Positions,
  { pieces }: Smoother,
  bandwidth: number,
): Float64Array {
  const xy = coordinatesOf(network, events);
  const grid = new GaussianGrid(bandwidth, [xy[0], xy[1]]);
  grid.spread(xy, new Float64Array(xy.length / 2).fill(1 / grid.own(xy[0], xy[1])));
  return grid.gather(coordinatesOf(network, pieceMiddles(pieces)));
}
