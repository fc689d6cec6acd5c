import { UserError } from '../../../base/errors';
import { shuffle } from '../../../base/random';
import { counted, msg, quantity, type Message, type Text } from '../../../base/text/text';
import type { Positions } from '../../../network/network';
import { pickPositions } from '../../../network/positions';
import { defineTask } from '../../../plugin/analysis';
import { column, value, type Result, type Table } from '../../../plugin/result';
import { pText, verdictOf, type Verdict } from '../../../plugin/verdict';
import { splitByType, type EventGroup } from '../../../records/types';
import {
  circularDensity,
  commonBandwidth,
  totalOf,
  totalVariation,
  wholeDegrees,
} from '../../../stats/circular';
import { envelope } from '../../../stats/envelope';
import { nameAxes, preferredTable, type PreferredAxis } from '../../shared/preferred-axes';
import type { DirectionsContext } from './parameters';
import { linkNotices, linkPattern } from './pattern';
import { preferredIn, ratioOf, riskColumns, riskValues, type Risk } from './risk';
import { eventTables, streetTable } from './tables';
import { typeViews } from './views';

/** The directions among events of one type against those among another. */
export async function betweenTypes(context: DirectionsContext): Promise<Result> {
  const { inputs, parameters, repeat } = context;
  const { network, events } = inputs;
  const { k, simulations } = parameters;
  const { groups, notices } = splitByType(events, parameters, { code: 'events-of-other-types' });
  const types = groups.map((type) => {
    const pattern = linkPattern(network, pickPositions(events.positions, type.members), { k });
    if (pattern.links.from.length === 0) throw tooFewOfType(type.name, k);
    return { ...type, pattern };
  });
  const [first, second] = types;
  const pooled = pickPositions(events.positions, [...first.members, ...second.members]);
  const shuffled = await repeat(
    shuffleTypes,
    { pooled, firstCount: first.members.length, k },
    { count: simulations, stage: 'Shuffling the types' },
  );
  // A shuffle that leaves a type without neighbours could not have been the data.
  const usable = shuffled.filter((pair) => pair.every((bins) => totalOf(bins) > 0));
  const pairs = [types.map(({ pattern }) => pattern.bins), ...usable];

  const bandwidth =
    parameters.bandwidth === 'auto' ? commonBandwidth(pairs.flat()) : parameters.bandwidth;
  const { risk, rose } = compare(pairs, bandwidth, types);
  const verdict = verdictOf(risk.pValue, usable.length);
  const axes = verdict === 'significant' ? preferredIn(risk) : [];
  return {
    summary: finding(verdict, types, risk, { axes, north: inputs.plane.north }),
    values: {
      ...riskValues(risk),
      locations: value('Locations of the type', first.pattern.places.edge.length, 'count'),
      locationsAgainst: value(
        'Locations compared with',
        second.pattern.places.edge.length,
        'count',
      ),
    },
    tables: {
      rose,
      preferred: preferredTable(axes),
      streets: streetTable(network),
      ...eventTables(network, events, types),
    },
    views: typeViews(first.name, second.name, {
      simulated: usable.length > 0,
      preferred: axes.length > 0,
    }),
    notices: [
      ...notices,
      ...counted('shuffles-without-neighbours', simulations - usable.length, (count) =>
        msg(
          '{count, plural, one {# shuffle gave a type no neighbours and was} other {# shuffles gave a type no neighbours and were}} left out.',
          { count },
        ),
      ),
      ...linkNotices(types.map(({ pattern }) => pattern)),
    ],
  };
}

/** Shuffles the events, not the places: each type is then merged and linked as the data were. */
export const shuffleTypes = defineTask(
  'shuffle-types',
  ({ pooled, firstCount, k }: { pooled: Positions; firstCount: number; k: number }, { network }) =>
    (random) => {
      const order = shuffle(
        pooled.edge.map((_, event) => event),
        random,
      );
      return [order.subarray(0, firstCount), order.subarray(firstCount)].map(
        (members) => linkPattern(network, pickPositions(pooled, members), { k }).bins,
      );
    },
);

/** `pairs` holds the binned angles of both types: the data's first, then each shuffle's. */
function compare(
  pairs: Float64Array[][],
  bandwidth: number,
  [first, second]: EventGroup[],
): { risk: Risk; rose: Table } {
  const density = circularDensity(bandwidth);
  const densities = pairs.map((pair) => pair.map(density));
  // a / (a + b) ranks as a / b does, and stays finite where b vanishes.
  const [observed, ...shuffled] = densities.map(([a, b]) => a.map((v, i) => v / (v + b[i]) || 0));
  const { expected, lower, upper, pValue } = envelope(observed, shuffled);
  const [a, b] = densities[0];
  const ratio = ratioOf(a, b);
  const asRatio = (shares: Float64Array): Float64Array =>
    shares.map((share, i) => (share < 1 && !Number.isNaN(ratio[i]) ? share / (1 - share) : NaN));
  const [strength, ...byChance] = densities.map(([one, other]) => totalVariation(one, other));
  const risk = {
    ratio: asRatio(observed),
    lower: asRatio(lower),
    upper: asRatio(upper),
    pValue,
    bandwidth,
    strength,
    strengthByChance: byChance.reduce((sum, each) => sum + each, 0) / byChance.length,
  };
  const columns = [
    column('angle', 'Direction', 'angle', wholeDegrees()),
    column('observed', msg('Neighbours per degree, {name}', { name: first.name }), 'share', a),
    column('against', msg('Neighbours per degree, {name}', { name: second.name }), 'share', b),
    ...riskColumns(risk),
    column('expected', 'With the types shuffled', 'none', asRatio(expected)),
  ];
  return { risk, rose: { title: 'Directions to neighbours', columns } };
}

function finding(
  verdict: Verdict,
  [first, second]: EventGroup[],
  { pValue }: Risk,
  { axes, north }: { axes: PreferredAxis[]; north: number },
): Text {
  const values = { first: first.name, second: second.name, p: pText(pValue) };
  if (verdict === 'untested') {
    return msg(
      'The rose compares the directions of {first} with those of {second}. Run at least 19 simulations to tell a difference from chance.',
      { first: first.name, second: second.name },
    );
  }
  if (verdict === 'chance') {
    return msg(
      'No direction stands out: {first} line up like {second}, as far as the test can tell ({p}).',
      values,
    );
  }
  if (axes.length === 0) {
    return msg(
      'Neighbouring {first} line up differently from {second} ({p}), but no direction stands out as preferred.',
      values,
    );
  }
  return msg(
    'Neighbouring {first} line up {axes} up to {ratio} times as often as {second} do ({p}). Types that favour different districts, or cluster differently, can differ in this way too.',
    { ...values, axes: nameAxes(axes, north), ratio: quantity(axes[0].ratio, 'none') },
  );
}

function tooFewOfType(name: Message, k: number): UserError {
  return new UserError(
    'too-few-places',
    msg(
      'Each type needs at least {needed, number} different locations joined by streets, and {name} have fewer. Choose commoner types, or a nearer neighbour (--k).',
      { needed: k + 1, name },
    ),
  );
}
