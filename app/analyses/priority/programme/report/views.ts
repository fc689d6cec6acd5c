import { msg, nested, sentences } from '../../../../base/text/text';
import { tableLength, type Table } from '../../../../plugin/result';
import type { ChartView, Mark, View } from '../../../../plugin/views';
import type { Findings } from '../findings';
import { inMoney } from './money';
import { BASIS_NAMES, otherBasis } from './outcomes';

/** `beneath` names other maps to draw with the programme's, and `spread` shows how it falls across areas. */
export function programmeViews(
  findings: Findings,
  tables: Record<string, Table>,
  { beneath, spread }: { beneath: string[]; spread: View[] },
): View[] {
  const { projects, picks, hasGrave, curve, values } = findings;
  const hasJunctions = tableLength(tables.junctionProjects) > 0;
  const listing = (
    id: string,
    table: string,
    more: Partial<View> & { columns?: string[] } = {},
  ): View => ({ kind: 'table', id, title: tables[table].title, table, ...more }) as View;
  const ofProjects: View[] = [
    {
      kind: 'map',
      id: 'programme',
      title: 'The programme',
      table: 'projects',
      label: 'rank',
      style: { kind: 'categories', column: 'kind', tones: ['observed', 'hot'] },
      over: [...(hasJunctions ? ['junction-projects'] : []), ...beneath],
    },
    listing('projects', 'projects', {
      caption:
        'Projects are listed by benefit over cost. The benefit is today’s value of the harm avoided over the measures’ lives, and each range holds it nine times in ten. Where a corridor passes through a junction, the two share what both would save.',
      columns: [
        'rank',
        'name',
        'measures',
        ...(picks.some(({ isBuilt }) => isBuilt) ? ['picked'] : []),
        'cost',
        'ratio',
        'ratioLower',
        'ratioUpper',
        `${otherBasis(values.basis)}Ratio`,
        'netPresentValue',
        hasGrave ? 'graveAvoided' : 'crashesAvoided',
      ],
    }),
    listing('appraisal', 'appraisal', {
      caption: sentences(
        'The same projects, appraised on what their sites can expect and on their record. Each range holds the truth nine times in ten.',
        'Sites that are chosen for a bad record owe part of it to luck, so the record tends to promise too much.',
      ),
    }),
  ];
  const junctionMap: View = {
    kind: 'map',
    id: 'junction-projects',
    title: 'Projects at junctions',
    table: 'junctionProjects',
    style: { kind: 'single', tone: 'observed' },
  };
  return [
    ...(projects.length > 0 ? ofProjects : []),
    ...(hasJunctions ? [junctionMap] : []),
    ...(curve.length > 1 ? [curveChart(findings)] : []),
    ...spread,
    listing('measures', 'measures'),
    listing('crash-costs', 'crashCosts'),
    ...(projects.length > 0
      ? []
      : [
          listing('sites', 'sites', {
            columns: ['name', 'kind', 'length', 'expected', 'observed'],
          }),
        ]),
  ];
}

function curveChart({ costs, choice, values: { basis, budget } }: Findings): ChartView {
  const other = otherBasis(basis);
  const own: Mark[] =
    budget === choice.budget
      ? [{ kind: 'rule', axis: 'x', at: budget, label: 'Your budget', tone: 'muted' }]
      : [];
  return {
    kind: 'chart',
    id: 'benefit-against-budget',
    title: 'Benefit against budget',
    caption:
      'The best programme is found afresh for each budget. More money is well spent for as long as the benefit climbs more steeply than the cost.',
    table: 'curve',
    x: { column: 'budget', label: inMoney(msg('Budget'), costs), unit: 'none', min: 0 },
    y: { label: inMoney(msg('Benefit'), costs), unit: 'none' },
    marks: [
      {
        kind: 'band',
        lower: 'benefitLower',
        upper: 'benefitUpper',
        label: 'Likely range',
        tone: 'expected',
      },
      { kind: 'line', y: 'benefit', label: nested(BASIS_NAMES[basis]), tone: 'observed' },
      {
        kind: 'line',
        y: `${other}Benefit`,
        label: nested(BASIS_NAMES[other]),
        tone: 'hot',
        dashed: true,
      },
      { kind: 'line', y: 'cost', label: 'Cost', tone: 'muted', dashed: true },
      ...own,
    ],
  };
}
