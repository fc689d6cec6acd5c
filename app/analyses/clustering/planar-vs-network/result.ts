import { msg, quantity, sentences, type Text } from '../../../base/text/text';
import { column, value, type Result } from '../../../plugin/result';
import { pText } from '../../../plugin/verdict';
import { radiiOf, type DistanceGrid } from '../../../stats/distance-grid';
import { envelope, meanCurve, SIGNIFICANCE } from '../../../stats/envelope';
import {
  curveChart,
  curveTable,
  reliableTheory,
  SIMULATING,
  type Curves,
} from '../shared/curve-result';
import { findings, type Judged, type Wording } from '../shared/findings';
import { FUNCTIONS, PLANAR_K, type SummaryFunction } from '../shared/functions';

type Side = Omit<Curves, 'kind'>;

const SIDE_BY_SIDE: Text = 'Network and plane';
const NETWORK: SummaryFunction = { ...FUNCTIONS.K, title: 'Along the streets (network K)' };
const PLANE: SummaryFunction = { ...PLANAR_K, title: 'In straight lines (planar K)' };

const ALONG_THE_STREETS: Wording = {
  more: (where, p) =>
    msg('Along the streets, events cluster more than chance allows {where}, {p}.', { where, p }),
  less: (where, p) =>
    msg('Along the streets, events are more evenly spaced than chance allows {where}, {p}.', {
      where,
      p,
    }),
  chance: (where, p) =>
    msg('Along the streets there is no clear sign of clustering {where}, {p}.', { where, p }),
};

/** `streetCurves` are the planar K of patterns that are random on the streets; unset in a preview. */
export function comparisonResult(
  grid: DistanceGrid,
  networkSide: Side,
  planarSide: Side,
  streetCurves?: Float64Array[],
): Result {
  const judge = (kind: SummaryFunction, { observed, simulated = [], theory }: Side): Judged => ({
    kind,
    r: radiiOf(grid),
    observed,
    ...envelope(observed, simulated, { expected: reliableTheory(theory, simulated) }),
  });
  const [network, plane] = [judge(NETWORK, networkSide), judge(PLANE, planarSide)];
  const tables = { network: curveTable(network), planar: curveTable(plane) };
  const views = [curveChart('network', network), curveChart('planar', plane)].map((chart) => ({
    ...chart,
    group: SIDE_BY_SIDE,
  }));
  if (!streetCurves) return { summary: SIMULATING, values: {}, tables, views, notices: [] };

  const label: Text = 'Random events on the streets';
  tables.planar.columns.push(column('streets', label, 'area', meanCurve(streetCurves)));
  views[1].marks.push({ kind: 'line', y: 'streets', tone: 'hot', dashed: true, label });
  const { simulated = [] } = planarSide;
  const alarms = streetCurves.filter((curve) => envelope(curve, simulated).pValue <= SIGNIFICANCE);
  const falseAlarms = alarms.length / streetCurves.length;
  return {
    summary: sentences(
      findings([network], simulated.length, ALONG_THE_STREETS),
      plane.pValue <= SIGNIFICANCE
        ? msg('The planar test finds a departure from chance, {p}.', { p: pText(plane.pValue) })
        : msg('The planar test finds no departure from chance, {p}.', { p: pText(plane.pValue) }),
      msg(
        'It raises a false alarm for {share} of patterns that are purely random on these streets, where a sound test would for 5%.',
        { share: quantity(Math.round(100 * falseAlarms) / 100, 'share') },
      ),
    ),
    values: {
      pValue: value('p-value along the streets', network.pValue, 'pValue'),
      pValuePlanar: value('p-value in the plane', plane.pValue, 'pValue'),
      falseAlarms: value('False alarms of the planar test', falseAlarms, 'share'),
    },
    tables,
    views,
    notices: [],
  };
}
