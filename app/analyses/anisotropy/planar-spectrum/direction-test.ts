import type { Runtime } from '../../../plugin/analysis';
import type { Interaction } from '../../../stats/anisotropy/interaction';
import { countOf, type Pattern } from '../../../stats/anisotropy/pairs';
import { periodogram, type Periodogram } from '../../../stats/anisotropy/periodogram';
import { ordinatesOf, ScaledTheta, shuffleRings } from '../../../stats/anisotropy/polar-spectra';
import { SpectralVoid } from '../../../stats/anisotropy/spectral-void';
import { maximumTest } from '../../../stats/maximum-test';
import type { Windowed } from '../../shared/planar-window';
import type { TestReport } from '../shared/findings';
import { modelTask, simulateFitted } from '../shared/fitted-model';

interface Options {
  cycles: number;
  interaction: Interaction;
}

/** One periodogram's power by ordinate, and what can be read from that or from a shuffle of it. */
interface Reading {
  power: Float64Array;
  direction(): number;
  statistics(power: Float64Array): number[];
}

export const simulateSpectrum = modelTask('spectrum-peaks', (options: Options) => {
  let read: ReturnType<typeof readerLike> | undefined;
  return (pattern) => {
    const raw = periodogram(pattern, options.cycles);
    read ??= readerLike(raw, pattern, options);
    const { power, statistics } = read(raw);
    return statistics(power);
  };
});

/** The direction of the stripes or the stretch in the periodogram `raw`, and its test. */
export async function testDirection(
  runtime: Runtime,
  setting: Windowed,
  raw: Periodogram,
  given: Options & { compareWith: 'fitted' | 'shuffles'; simulations: number },
): Promise<{ direction: number; test: TestReport }> {
  const { cycles, interaction, simulations } = given;
  const options = { cycles, interaction };
  const { power, direction, statistics } = readerLike(raw, setting, options)(raw);
  const pValueAmong = (others: number[][]): number =>
    Math.min(...maximumTest(statistics(power), others));
  if (given.compareWith === 'fitted') {
    const data = { setting, interaction, options, simulations };
    const { model, simulated } = await simulateFitted(runtime, simulateSpectrum, data);
    return { direction: direction(), test: { pValue: pValueAmong(simulated), simulations, model } };
  }
  const ordinates = ordinatesOf(raw, cycles);
  const shuffled = Array.from({ length: simulations }, (_, done) => {
    runtime.progress(done / simulations, 'Shuffling the spectrum');
    return statistics(shuffleRings(power, ordinates, runtime.random));
  });
  const test = { pValue: pValueAmong(shuffled), simulations, missesSize: true };
  return { direction: direction(), test };
}

/** Reads the periodograms of patterns with this one's frequencies, window and number of points. */
function readerLike(
  grid: Periodogram,
  pattern: Pattern,
  { cycles, interaction }: Options,
): (raw: Periodogram) => Reading {
  const ordinates = ordinatesOf(grid, cycles);
  const hollow = interaction.regular
    ? new SpectralVoid(grid, ordinates, interaction, countOf(pattern) / pattern.window.size)
    : undefined;
  return (raw) => {
    const theta = new ScaledTheta(raw, ordinates, hollow?.sensitivity.bind(hollow));
    const power = Float64Array.from(ordinates, ({ cell }) => raw.power[cell]);
    return {
      power,
      direction: () => (hollow ? hollow.direction(power) : theta.stripeDirection(power)),
      statistics: (any) => [...theta.peaks(any), ...(hollow ? [hollow.evidence(any)] : [])],
    };
  };
}
