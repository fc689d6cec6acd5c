import { UserError } from '../../../base/errors';
import {
  counted,
  msg,
  nested,
  quantity,
  sentences,
  type Notice,
  type Text,
} from '../../../base/text/text';
import type { Positions } from '../../../network/network';
import { piecesOf, pieceStretches } from '../../../network/pieces';
import { distinctPlaces } from '../../../network/stacks';
import { defineAnalysis } from '../../../plugin/analysis';
import { value, type Result } from '../../../plugin/result';
import { pText, verdictOf } from '../../../plugin/verdict';
import { scatterChance } from '../../../records/chance/model';
import { scottBandwidth } from '../../../stats/density/bandwidth';
import { Convolution } from '../../../stats/density/convolution';
import { nameAxes } from '../../shared/preferred-axes';
import { ANG, MORADI } from '../../shared/references';
import { chooseNullModel, nullModelValues } from '../shared/null-model';
import { mergeNotices } from '../shared/places';
import { compareRanges, type Comparison } from './compare';
import { limitsOf, observedK, orientations, simulateOrientations, type Design } from './curves';
import { kTable, rangeTables, rangeViews } from './figures';
import {
  clusterSentence,
  clusterValues,
  showsCoverage,
  withFittedClusters,
} from './fitted-clusters';
import { parameters, type DirectionalKContext } from './parameters';
import { defaultLimits, rangeName, rangesOf } from './ranges';

type WordedDesign = Design & { others: Text; notices: Notice[] };

/** Intervals of distance in the table of K. */
const STEPS = 20;
const MOST_PIECES = 500_000;

const LOPSIDED: Notice = {
  code: 'published-weights',
  message:
    'The published weights grow anticlockwise from east, so these roses are lopsided for any pattern. Read each against its dashed curve, not against a circle.',
  count: 0,
};

export const directionalKFunction = defineAnalysis({
  id: 'directional-k',
  revision: 3,
  title: 'Directions by distance (directional K)',
  group: 'Directions on the network',
  keywords: 'rose diagram, Monte Carlo envelope',
  help: {
    answers:
      'Do pairs of events line up along some directions more than the streets explain, and over which distances?',
    reading:
      'Each rose is one range of distance. It shows the share of pairs that lie in each direction, beside the share that the streets alone would give. Where the curve leaves the band, the difference is more than chance, counting all the roses together.',
    method:
      'K(r, φ) counts pairs up to r apart by street whose straight line lies at an angle of up to φ, with the geometric correction of Ang et al. The published weights also multiply a pair by the share of the places at its distance that lie at angles up to φ. At a full turn either is corrected K. O is its increase over a range of distance, scaled to end at 1, and O* is the increase of O over a sector. The inhomogeneous version divides each pair by the intensities at its ends, estimated by convolution with the event itself left out. The network’s own curves are averages over simulations, and the test is one global envelope over all ranges and angles. Where K shows clusters, the simulations have Matérn clusters too, of a size and radius fitted to it.',
    assumptions:
      'The answer depends on the ranges chosen. The pairs in a cluster share a few streets, so against any model but the fitted one, clusters that favour no direction often leave the band. The fitted clusters have one radius, whatever the number of scales in the data.',
    references: [MORADI, ANG],
  },
  needs: 'network+events',
  parameters,
  tasks: [simulateOrientations],
  defaults: ({ network, events }, { ranges, rMin = 0 }) => ({
    ranges: ranges ?? defaultLimits(network, events.stacks.size.length, rMin),
  }),
  run,
});

async function run(context: DirectionalKContext): Promise<Result> {
  const { inputs, parameters, repeat, progress } = context;
  const { network, events } = inputs;
  const { others, notices, ...design } = fittedDesignOf(context);
  const { ranges, places, chance, clusters, bandwidth } = design;
  const limits = limitsOf(ranges);
  const reach = Math.max(...limits);
  const grid = Array.from({ length: STEPS + 1 }, (_, step) => reach * (step / STEPS));
  const radii = [...new Set([...grid, ...limits])].sort((a, b) => a - b);
  progress(0, 'Measuring pairs');
  const k = observedK(network, design, radii);
  const data = orientations(k, radii, ranges);
  if (data.every((cumulative) => Number.isNaN(cumulative[360]))) throw noPairs(limits);
  const isFitted = parameters.model === 'fitted';
  const simulated = await repeat(simulateOrientations, design, {
    count: parameters.simulations,
    stage: 'Finding what the streets alone would give',
  });
  const comparison = compareRanges(ranges, data, simulated, parameters.halfWidth);
  return {
    summary: sentences(
      summarise(comparison, others, inputs.plane.north, isFitted),
      clusters && clusterSentence(clusters),
    ),
    values: {
      pValue: value('p-value', comparison.pValue, 'pValue'),
      locations: value('Locations', places.edge.length, 'count'),
      ...(bandwidth && { bandwidth: value('Width of the trend’s smoothing', bandwidth, 'length') }),
      ...nullModelValues(chance),
      ...(clusters && clusterValues(clusters)),
    },
    tables: {
      ...rangeTables(comparison.roses),
      k: kTable(
        grid,
        grid.map((r) => k[radii.indexOf(r)]),
      ),
    },
    views: rangeViews(comparison.roses, comparison.simulations > 0),
    notices: [
      ...notices,
      ...(design.weights === 'published' ? [LOPSIDED] : []),
      ...mergeNotices(events.rows.length - places.edge.length, places.edge.length),
      ...emptyRangeNotices(comparison, parameters.simulations),
    ],
  };
}

function fittedDesignOf(context: DirectionalKContext): WordedDesign {
  const { inputs, parameters, random, progress } = context;
  if (parameters.model !== 'fitted' || parameters.simulations === 0) return designOf(context);
  progress(0, 'Finding the scale of the pattern');
  const design = withFittedClusters(inputs.network, designOf(context), random);
  if (!design.clusters || parameters.coverage === 'all' || showsCoverage(design)) return design;
  const everywhere = designOf({ ...context, parameters: { ...parameters, coverage: 'all' } });
  return withFittedClusters(inputs.network, everywhere, random);
}

function designOf({ inputs, parameters }: DirectionalKContext): WordedDesign {
  const { network } = inputs;
  const { inhomogeneous, bandwidth, weights } = parameters;
  const model = parameters.model === 'fitted' ? 'poisson' : parameters.model;
  const given = inhomogeneous
    ? ({ ...parameters, model: 'poisson', exposure: undefined, classField: undefined } as const)
    : { ...parameters, model };
  const { chance, others, notices, isEven } = chooseNullModel(inputs, given);
  const places = distinctPlaces(network, chance.events);
  const design = { places, ranges: rangesOf(parameters), weights, chance, others, notices };
  if (!inhomogeneous) return design;
  // The density is worked out on pieces of street no longer than the bandwidth.
  const least = network.length / MOST_PIECES;
  if (bandwidth !== 'auto' && bandwidth < least) {
    throw new UserError(
      'bad-parameter',
      msg('On these streets the size of the districts (--bandwidth) must be at least {least}.', {
        least: quantity(least, 'length'),
      }),
    );
  }
  const width = bandwidth === 'auto' ? Math.max(least, scottBandwidth(network, places)) : bandwidth;
  const kernel = new Convolution(network, width);
  const density = kernel.onPieces(places);
  const trend = (at: Positions): Float64Array =>
    Float64Array.from(piecesOf(kernel.pieces, at), (piece) => density[piece]);
  return {
    ...design,
    chance: isEven
      ? scatterChance(network, places, pieceStretches(kernel.pieces, density))
      : chooseNullModel(inputs, given, trend).chance,
    others: 'random events with the same busy and quiet districts',
    bandwidth: width,
  };
}

function summarise(
  { roses, pValue, simulations }: Comparison,
  others: Text,
  north: number,
  isFitted: boolean,
): Text {
  const verdict = verdictOf(pValue, simulations);
  if (verdict === 'untested') {
    return 'The roses show in which directions pairs of events lie. It takes at least 19 simulations, with pairs in every range, to tell a preference from the layout of the streets.';
  }
  const values = { others: nested(others), p: pText(pValue) };
  if (verdict === 'chance') {
    return msg(
      'No direction stands out at these distances: pairs of events line up like {others}, as far as the test can tell ({p}).',
      values,
    );
  }
  const found = roses
    .filter(({ axes }) => axes.length > 0)
    .map((rose) =>
      msg('{axis} at {range}', { axis: nameAxes(rose.axes, north)[0], range: rangeName(rose) }),
    );
  return sentences(
    found.length > 0
      ? msg('Pairs of events line up more often than {others} do ({p}). They run {found}.', {
          ...values,
          found,
        })
      : msg(
          'Pairs of events line up in some directions less often than {others} do ({p}), but no direction stands out as preferred.',
          values,
        ),
    !isFitted && 'Clusters can have this effect without favouring any direction.',
  );
}

function emptyRangeNotices({ roses, simulations }: Comparison, asked: number): Notice[] {
  const empty = roses.filter(({ hasPairs }) => !hasPairs);
  return [
    ...counted('empty-ranges', empty.length, () =>
      msg('No two events lie {ranges} apart, so there is no rose for that.', {
        ranges: empty.map(rangeName),
      }),
    ),
    ...counted('simulations-without-pairs', asked - simulations, (count) =>
      msg(
        '{count, plural, one {# simulation had no pair in one of the ranges and was} other {# simulations had no pair in one of the ranges and were}} left out. Wider ranges avoid that.',
        { count },
      ),
    ),
  ];
}

function noPairs(limits: number[]): UserError {
  return new UserError(
    'no-pairs',
    msg(
      'No two different locations lie between {from} and {to} apart by street. Try longer distances (--ranges).',
      { from: quantity(limits[0], 'length'), to: quantity(Math.max(...limits), 'length') },
    ),
  );
}
