import { msg, type Text } from '../../../base/text/text';
import type { Runtime } from '../../../plugin/analysis';
import type { Result } from '../../../plugin/result';
import type { DistanceGrid } from '../../../stats/distance-grid';
import { withCaveats, type Caveats } from './caveats';
import { checkRank, curveResult, type Curves } from './curve-result';
import type { Wording } from './findings';
import { withOneDistance } from './one-distance';
import type { CurveValues } from './parameters';
import { SIMULATIONS_STAGE } from './slices';

/** Some curves, taken in the same way of the data and of random patterns. */
export interface Trial {
  observe(): Promise<Float64Array[]>;
  /** For each simulation, its curves. */
  simulate(count: number): Promise<Float64Array[][]>;
}

/**
 * Where one simulation takes minutes, its progress would tell the time left only after those
 * minutes. So the stage itself names an estimate, from how long the data took.
 */
export function pacedTrial(
  observe: Trial['observe'],
  simulate: (options: { count: number; stage: Text }) => Promise<Float64Array[][]>,
): Trial {
  let seconds = 0;
  return {
    async observe() {
      const began = Date.now();
      const curves = await observe();
      seconds = (Date.now() - began) / 1000;
      return curves;
    },
    simulate: (count) => simulate({ count, stage: simulationsStage(seconds, count) }),
  };
}

export function simulationsStage(secondsEach: number, count: number): Text {
  if (secondsEach < 5) return SIMULATIONS_STAGE;
  const minutes = Math.ceil((secondsEach * count) / 60);
  return minutes < 120
    ? msg(
        'Simulating random patterns: up to about {minutes, plural, one {# minute} other {# minutes}}. A shorter distance is quicker',
        { minutes },
      )
    : msg(
        'Simulating random patterns: up to about {hours, number} hours. A shorter distance is quicker',
        { hours: Math.round(minutes / 60) },
      );
}

/** A curve's own options; its distances come from the parameters. */
export type Ungridded<Curve> = Curve extends unknown ? Omit<Curve, keyof DistanceGrid> : never;

/** What `testCurve` measures: the whole curve, and a short one that ends at any chosen distance. */
export function curvesOf<Curve extends DistanceGrid>(
  curve: Curve,
  { testAt }: CurveValues,
): Curve[] {
  return testAt === undefined ? [curve] : [curve, { ...curve, rMax: testAt, steps: 1 }];
}

interface Reading extends Pick<Curves, 'kind' | 'theory'> {
  caveats: Caveats;
  wording?: Wording;
}

/** Shows the data's curve as soon as it is known, then sets it against the simulations. */
export async function testCurve(
  context: Runtime & { parameters: CurveValues },
  trial: Trial,
  { kind, theory, caveats, wording }: Reading,
): Promise<Result> {
  const { parameters } = context;
  checkRank(parameters);
  const [observed, short] = await trial.observe();
  const report = (simulations?: Float64Array[][]): Result => {
    const simulated = simulations?.map(([curve]) => curve);
    const whole = curveResult({ kind, observed, simulated, theory }, parameters, wording);
    const { testAt: distance } = parameters;
    if (distance === undefined || !simulations) return withCaveats(whole, caveats);
    const ends = simulations.map(([, curve]) => curve[1]);
    const there = { kind, wording, distance, observed: short[1], simulated: ends };
    return withCaveats(withOneDistance(whole, there), caveats);
  };
  if (parameters.simulations > 0) context.preview(report());
  return report(await trial.simulate(parameters.simulations));
}
