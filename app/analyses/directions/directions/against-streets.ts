import type { ParameterValues } from '../../../plugin/parameters';
import { column, value, type Action, type Result, type Table } from '../../../plugin/result';
import {
  circularDensity,
  commonBandwidth,
  totalVariation,
  wholeDegrees,
} from '../../../stats/circular';
import { envelope } from '../../../stats/envelope';
import { preferredTable } from '../../shared/preferred-axes';
import { chooseNullModel, nullModelValues } from '../shared/null-model';
import { matchedTest, type MatchedTest } from './matched';
import type { DirectionsContext } from './parameters';
import { linkNotices, linkPattern, requireLinks } from './pattern';
import { ratioOf, riskColumns, riskValues, type Risk } from './risk';
import { simulatePattern } from './simulation';
import { eventTables, streetTable } from './tables';
import { judge } from './verdict';
import { streetViews } from './views';

/** The events' directions against the network's fingerprint. */
export async function againstStreets(context: DirectionsContext): Promise<Result> {
  const { inputs, parameters, repeat } = context;
  const { network, events } = inputs;
  const { k, simulations } = parameters;
  const comparison = chooseNullModel(inputs, parameters);
  const { chance } = comparison;
  const pattern = linkPattern(network, comparison.isEven ? events.positions : chance.events, { k });
  requireLinks(pattern, k);
  const bandwidthFor = (others: Float64Array[]): number =>
    parameters.bandwidth === 'auto'
      ? commonBandwidth([pattern.bins, ...others])
      : parameters.bandwidth;
  if (simulations > 0)
    context.preview(observedAlone(compare(pattern.bins, [], bandwidthFor([])).rose));
  const simulated = await repeat(
    simulatePattern,
    { chance, k },
    { count: simulations, stage: 'Finding what the streets alone would give' },
  );
  const bandwidth = bandwidthFor(simulated);
  const { risk, rose } = compare(pattern.bins, simulated, bandwidth);
  const ignored = comparison.notices.some(({ code }) => code === 'events-at-junctions');
  // Where that habit is ignored, the second test would only find the shape of the blocks.
  const matched =
    ignored || simulations === 0
      ? undefined
      : await matchedTest(context, network, pattern, { chance, bandwidth, simulations });
  const { pValue, axes, summary, overruled } = judge(context, comparison, risk, matched);
  return {
    summary,
    values: {
      ...riskValues({ ...risk, pValue }),
      pValueStreets: value('p-value, against random events alone', risk.pValue, 'pValue'),
      pValueMatched: value(
        'p-value, allowing for where events lie',
        matched?.pValue ?? NaN,
        'pValue',
      ),
      locations: value('Locations', pattern.places.edge.length, 'count'),
      ...nullModelValues(chance),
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
      matched && (overruled ? 'first' : 'last'),
    ),
    notices: [...comparison.notices, ...linkNotices([pattern])],
    actions: ignored ? [allowForRecording(parameters)] : [],
  };
}

function observedAlone(rose: Table): Result {
  const views = streetViews({ simulated: false, preferred: false }).flatMap((view) =>
    view.kind === 'rose' && view.table === 'rose' ? [{ ...view, selects: undefined }] : [],
  );
  return {
    summary: 'These are the directions in the data. The comparison with chance follows.',
    values: {},
    tables: { rose },
    views,
    notices: [],
  };
}

function allowForRecording(given: object): Action {
  const parameters = { ...(given as ParameterValues), recording: 'auto' };
  return {
    label: 'Allow for how locations were recorded',
    run: { analysis: 'directions', parameters },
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
