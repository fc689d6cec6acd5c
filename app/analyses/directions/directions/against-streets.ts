import { msg, nested, quantity, sentences, type Text } from '../../../base/text/text';
import { countByPart } from '../../../network/positions';
import type { NullModel } from '../../../network/sampling/null-models';
import { column, value, type Result, type Table } from '../../../plugin/result';
import { pText, verdictOf } from '../../../plugin/verdict';
import {
  circularDensity,
  commonBandwidth,
  totalVariation,
  wholeDegrees,
} from '../../../stats/circular';
import { envelope } from '../../../stats/envelope';
import { nameAxes, preferredTable, type PreferredAxis } from '../../shared/preferred-axes';
import { chooseNullModel, NULL_PATTERNS, nullModelValues } from '../shared/null-model';
import { junctionNotices } from '../shared/places';
import { matchedTest, type MatchedTest } from './matched';
import type { DirectionsContext } from './parameters';
import { linkNotices, linkPattern, requireLinks } from './pattern';
import { preferredIn, ratioOf, riskColumns, riskValues, type Risk } from './risk';
import { simulatePattern } from './simulation';
import { eventTables, streetTable } from './tables';
import { streetViews } from './views';

/** The events' directions against the network's fingerprint. */
export async function againstStreets(context: DirectionsContext): Promise<Result> {
  const { inputs, parameters, repeat } = context;
  const { network, events } = inputs;
  const { k, simulations } = parameters;
  const pattern = linkPattern(network, events.positions, { k });
  requireLinks(pattern, k);
  const counts = countByPart(network, pattern.places);
  const model = chooseNullModel(network, counts, parameters);
  const simulated = await repeat(
    simulatePattern,
    { model, counts, k },
    { count: simulations, stage: 'Finding what the streets alone would give' },
  );
  const bandwidth =
    parameters.bandwidth === 'auto'
      ? commonBandwidth([pattern.bins, ...simulated])
      : parameters.bandwidth;
  const { risk, rose } = compare(pattern.bins, simulated, bandwidth);
  const atJunctions = model.kind === 'junctions' ? [] : junctionNotices(network, pattern.places);
  // At a junction's distance lie few other junctions, so the second test would find the blocks.
  const matched =
    model.kind === 'junctions' || atJunctions.length > 0 || simulations === 0
      ? undefined
      : await matchedTest(context, network, pattern, { bandwidth, simulations });
  const verdict = verdictOf(risk.pValue, simulations);
  const axes = verdict === 'significant' ? preferredIn(risk) : [];
  return {
    summary: sentences(
      finding(context, model, risk, axes),
      verdict === 'significant' && caution(model, matched, simulations),
    ),
    values: {
      ...riskValues(risk),
      pValueMatched: value(
        'p-value, allowing for where events lie',
        matched?.pValue ?? NaN,
        'pValue',
      ),
      locations: value('Locations', pattern.places.edge.length, 'count'),
      ...nullModelValues(model),
    },
    tables: {
      rose,
      preferred: preferredTable(axes),
      ...(matched && { matched: matchedTable(matched) }),
      streets: streetTable(network),
      ...eventTables(network, events, [{ pattern, members: events.rows.map((_, i) => i) }]),
    },
    views: streetViews(
      { simulated: simulations > 0, preferred: axes.length > 0 },
      matched !== undefined,
    ),
    notices: [...atJunctions, ...linkNotices([pattern])],
    actions: atJunctions.map(() => ({
      label: 'Compare with random junctions',
      run: {
        analysis: 'directions',
        parameters: { k, simulations, bandwidth: parameters.bandwidth, model: 'junctions' },
      },
    })),
  };
}

function compare(
  bins: Float64Array,
  simulated: Float64Array[],
  bandwidth: number,
): { risk: Risk; rose: Table } {
  const density = circularDensity(bandwidth);
  const observed = density(bins);
  const curves = simulated.map(density);
  // Ranks do not change when every curve is divided by the fingerprint, so this tests the ratio.
  const { expected: fingerprint, lower, upper, pValue } = envelope(observed, curves);
  const spread = curves.reduce((sum, curve) => sum + totalVariation(curve, fingerprint), 0);
  const risk = {
    ratio: ratioOf(observed, fingerprint),
    lower: ratioOf(lower, fingerprint),
    upper: ratioOf(upper, fingerprint),
    pValue,
    bandwidth,
    strength: totalVariation(observed, fingerprint),
    strengthByChance: curves.length > 1 ? spread / curves.length : NaN,
  };
  const columns = [
    column('angle', 'Direction', 'angle', wholeDegrees()),
    column('observed', 'Neighbours per degree', 'share', observed),
    column('network', 'From the streets alone', 'share', fingerprint),
    ...riskColumns(risk),
  ];
  return { risk, rose: { title: 'Directions to neighbours', columns } };
}

function matchedTable({ observed, expected, lower, upper }: MatchedTest): Table {
  return {
    title: 'Directions, allowing for where the events lie',
    columns: [
      column('axis', 'Direction', 'axis', wholeDegrees(180)),
      column('relativeRisk', 'Times as often', 'none', ratioOf(observed, expected)),
      column('lower', 'Lower limit of chance', 'none', ratioOf(lower, expected)),
      column('upper', 'Upper limit of chance', 'none', ratioOf(upper, expected)),
    ],
  };
}

function finding(
  { inputs, parameters }: DirectionsContext,
  model: NullModel,
  { pValue }: Risk,
  axes: PreferredAxis[],
): Text {
  const verdict = verdictOf(pValue, parameters.simulations);
  if (verdict === 'untested') {
    return 'The rose shows in which directions neighbouring events lie. Run at least 19 simulations to tell a preference from the layout of the streets.';
  }
  const values = { others: nested(NULL_PATTERNS[model.kind]), p: pText(pValue) };
  if (verdict === 'chance') {
    return msg(
      'No direction stands out: neighbouring events line up like {others}, as far as the test can tell ({p}).',
      values,
    );
  }
  if (axes.length === 0) {
    return msg(
      'Neighbouring events line up in some directions less often than {others} do ({p}), but no direction stands out as preferred.',
      values,
    );
  }
  return msg(
    'Neighbouring events line up {axes} up to {ratio} times as often as {others} do ({p}).',
    { ...values, axes: nameAxes(axes, inputs.plane.north), ratio: quantity(axes[0].ratio, 'none') },
  );
}

/** What else could have caused a significant result. */
function caution(model: NullModel, matched: MatchedTest | undefined, simulations: number): Text {
  if (!matched) {
    return model.kind === 'junctions'
      ? 'Events that cluster, or keep to one district, can show this without favouring any direction.'
      : 'Many of them lie at junctions, so the shape of the blocks could account for this.';
  }
  const p = pText(matched.pValue);
  return verdictOf(matched.pValue, simulations) === 'significant'
    ? msg(
        'Their directions also differ from chance after allowing for which streets they lie on and how close together ({p}).',
        { p },
      )
    : msg(
        'Which streets they lie on, and how close together, could account for this: allowing for both, no direction stands out ({p}).',
        { p },
      );
}
