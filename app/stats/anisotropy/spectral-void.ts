import { RADIANS_PER_DEGREE, wrapAngle } from '../../base/angles';
import { dot } from './axes';
import type { Interaction } from './interaction';
import { frequencyAt, type Periodogram } from './periodogram';
import type { Ordinate } from './polar-spectra';

/** The voids that are tried: their stretch, and their radius over that of the strongest repulsion. */
const STRETCHES = [1.1, 1.3, 1.55, 1.85];
const RADII = [0.85, 1, 1.15, 1.35];
/** The test, which is repeated for every shuffle, tries only these. */
const TESTED = { directions: 18, stretch: 1.5, radius: 1.1 };
/** Degrees between the directions of the first pass. */
const COARSE = 6;
/** Entries of the table to a radian. Beyond its end the disc's transform is all but 0. */
const [PER_RADIAN, ENTRIES] = [40, 2000];
/** A deeper void would trust the lowest frequencies, to which a window drawn from the points adds. */
const DEEPEST = 0.65;

/** Whittle's log likelihood of one void, as a function of the power by ordinate. */
type Likelihood = (power: Float64Array) => number;

/**
 * The spectrum of a regular pattern, as that of an elliptical void around each point: 1 − depth ×
 * the transform of the ellipse. It uses the ripples that the Θ spectrum averages away.
 */
export class SpectralVoid {
  private readonly radius: number;
  private readonly spectrum: Float64Array;
  private readonly logs: Float64Array;
  /** x, y for each ordinate. */
  private readonly frequencies: Float64Array;
  private readonly tested: Likelihood[];

  constructor(
    grid: Periodogram,
    ordinates: Ordinate[],
    { strongest, radii, k }: Interaction,
    intensity: number,
  ) {
    const missing = intensity * (Math.PI * strongest ** 2 - k[radii.indexOf(strongest)]);
    const depth = Math.max(0.05, Math.min(DEEPEST, missing));
    this.radius = strongest;
    this.spectrum = new Float64Array(ENTRIES).map(
      (_, i) => 1 - depth * discTransform(i / PER_RADIAN),
    );
    this.logs = this.spectrum.map(Math.log);
    this.frequencies = Float64Array.from(
      ordinates.flatMap(({ cell }) => frequencyAt(grid, cell).slice(0, 2)),
    );
    this.tested = Array.from({ length: TESTED.directions }, (_, i) =>
      this.likelihood((180 * i) / TESTED.directions, TESTED.stretch, TESTED.radius),
    );
  }

  /** The likeliest direction of the stretch, to the degree. */
  direction(power: Float64Array): number {
    const likeliest = (directions: number[]): number => {
      const scores = directions.map((direction) =>
        Math.max(
          ...STRETCHES.flatMap((s) => RADII.map((r) => this.likelihood(direction, s, r)(power))),
        ),
      );
      return directions[scores.indexOf(Math.max(...scores))];
    };
    const rough = likeliest(Array.from({ length: 180 / COARSE }, (_, i) => i * COARSE));
    const nearby = Array.from({ length: 2 * COARSE - 1 }, (_, i) => rough + i + 1 - COARSE);
    return wrapAngle(likeliest(nearby), 180);
  }

  /** How much likelier the best direction is than the average one. */
  evidence(power: Float64Array): number {
    const scores = this.tested.map((likelihood) => likelihood(power));
    return Math.max(...scores) - scores.reduce((a, b) => a + b) / scores.length;
  }

  /** How far a slight stretch moves the log of the spectrum at a frequency: the best weight for it. */
  sensitivity(frequency: number): number {
    return this.logs[this.entryAt(1.25 * frequency)] - this.logs[this.entryAt(frequency / 1.25)];
  }

  private likelihood(direction: number, stretch: number, radius: number): Likelihood {
    const { frequencies } = this;
    const cosine = radius * Math.cos(direction * RADIANS_PER_DEGREE);
    const sine = radius * Math.sin(direction * RADIANS_PER_DEGREE);
    const inverses = new Float64Array(frequencies.length / 2);
    let logSum = 0;
    for (let i = 0; i < inverses.length; i++) {
      const along = (frequencies[2 * i] * cosine + frequencies[2 * i + 1] * sine) * stretch;
      const across = (frequencies[2 * i + 1] * cosine - frequencies[2 * i] * sine) / stretch;
      const entry = this.entryAt(Math.sqrt(along * along + across * across));
      inverses[i] = 1 / this.spectrum[entry];
      logSum += this.logs[entry];
    }
    return (power) => -logSum - dot(inverses, power);
  }

  private entryAt(frequency: number): number {
    return Math.min(ENTRIES - 1, Math.round(2 * Math.PI * this.radius * frequency * PER_RADIAN));
  }
}

/** 2 J₁(u)/u: the mean of cos(ux) over the unit disc, by Gauss–Chebyshev quadrature. */
function discTransform(u: number): number {
  const NODES = 40;
  let sum = 0;
  for (let node = 1; node < NODES; node++) {
    const angle = (Math.PI * node) / NODES;
    sum += Math.sin(angle) ** 2 * Math.cos(u * Math.cos(angle));
  }
  return (2 * sum) / NODES;
}
