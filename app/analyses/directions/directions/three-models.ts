import { extent, max, range } from 'd3-array';
import type { Text } from '../../../base/text/text';
import { column, value, type Result } from '../../../plugin/result';
import type { RoseView } from '../../../plugin/views';
import { scatterChance } from '../../../records/chance/model';
import { circularDensity, wholeDegrees } from '../../../stats/circular';
import { meanCurve } from '../../../stats/envelope';
import { chooseNullModel } from '../shared/null-model';
import type { DirectionsContext } from './parameters';
import { linkPattern } from './pattern';
import { ratioOf } from './risk';
import { simulatePattern } from './simulation';

const MODELS: { model: 'poisson' | 'matern' | 'inhibition'; label: Text }[] = [
  { model: 'poisson', label: 'Against random events' },
  { model: 'matern', label: 'Against random clusters' },
  { model: 'inhibition', label: 'Against evenly spread events' },
];

const ROSE: RoseView = {
  kind: 'rose',
  id: 'three-models',
  title: 'The events against each model of chance',
  group: 'Three models',
  caption:
    'Where the curves coincide, the kind of pattern compared with makes no difference. All three use every street alike, and take locations as exact. No band is drawn, so this is no test.',
  table: 'models',
  angle: 'angle',
  radius: { label: 'Times as often', unit: 'none' },
  marks: [
    { kind: 'rule', axis: 'y', at: 1, label: 'No difference', tone: 'expected' },
    ...MODELS.map(({ model, label }, tone) => ({
      kind: 'line' as const,
      y: model,
      label,
      tone,
      dashed: tone > 0,
    })),
  ],
};

/** Adds Figure 2 of Moradi et al.: the relative risk against each of their models, with one bandwidth. */
export async function withThreeModels(result: Result, context: DirectionsContext): Promise<Result> {
  const { inputs, parameters, repeat } = context;
  const { k, simulations: count } = parameters;
  const density = circularDensity(result.values.bandwidth.value);
  const { network, events } = inputs;
  const { bins, places } = linkPattern(network, events.positions, { k });
  const observed = density(bins);
  const ratios: Float64Array[] = [];
  for (const { model, label: stage } of MODELS) {
    const { interaction } = chooseNullModel(inputs, { ...parameters, model }).chance;
    const chance = { ...scatterChance(network, places), interaction };
    const simulated = await repeat(simulatePattern, { chance, k }, { count, stage });
    ratios.push(ratioOf(observed, meanCurve(simulated.map(density))));
  }
  const gaps = range(360).map((degree) => {
    const [least = NaN, most = NaN] = extent(ratios, (ratio) => ratio[degree]);
    return most - least;
  });
  const columns = [
    column('angle', 'Direction', 'angle', wholeDegrees()),
    ...MODELS.map(({ model, label }, i) => column(model, label, 'none', ratios[i])),
  ];
  const after = result.views.findLastIndex(({ kind }) => kind === 'rose') + 1;
  return {
    ...result,
    values: {
      ...result.values,
      modelGap: value('Widest gap between the three models’ ratios', max(gaps) ?? NaN),
    },
    tables: { ...result.tables, models: { title: ROSE.title, columns } },
    views: result.views.toSpliced(after, 0, ROSE),
  };
}
