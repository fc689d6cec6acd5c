import { RADIANS_PER_DEGREE } from '../../base/angles';
import {
  cumulativeTally,
  kernelTally,
  radiiOf,
  type DistanceGrid,
  type Tally,
} from '../distance-grid';
import type { Near } from '../planar/point-search';
import { ballSize, coneShare, type Dimensions, type Vector } from './axes';
import { pairWalk, type Pattern, type Progress } from './pairs';

export interface SecondOrderOptions extends DistanceGrid {
  /** Of the cones, and of the kernel on angles. Degrees. */
  halfAngle: number;
  /** The radius of the cylinders, or half the width of the strips. */
  halfWidth: number;
  /** Half the width of the kernel on distances, and the radius of Guan's kernel. */
  bandwidth: number;
}

/** Along one axis. Under a Poisson process each K is the size of its set, and each pcf is 1. */
export type DirectionalCurves = Record<
  'conicalK' | 'cylindricalK' | 'anisotropicPcf' | 'conicalPcf' | 'cylindricalPcf' | 'guanPcf',
  Float64Array
>;

const QUADRATURE = 4000;

/** Every directional K and pair correlation along each axis, from one walk over the pairs. */
export function secondOrderCurves(
  pattern: Pattern,
  axes: Vector[],
  options: SecondOrderOptions,
  progress?: Progress,
): DirectionalCurves[] {
  const { window } = pattern;
  const tallies = axes.map((axis) => new AxisTally(axis, options));
  const reach = Math.hypot(options.rMax + options.bandwidth, options.halfWidth);
  pairWalk(window, reach)(
    pattern,
    (_, near, weight) => tallies.forEach((tally) => tally.add(near, weight)),
    progress,
  );
  return tallies.map((tally) => tally.curves(window.dimensions));
}

/** The sizes of the double cone and of the cylinder at each distance. */
export function poissonK(
  options: SecondOrderOptions,
  dimensions: Dimensions,
): Pick<DirectionalCurves, 'conicalK' | 'cylindricalK'> {
  const radii = radiiOf(options);
  return {
    conicalK: radii.map((r) => coneShare(options.halfAngle, dimensions) * ballSize(r, dimensions)),
    cylindricalK: radii.map((r) => 2 * r * crossSection(options.halfWidth, dimensions)),
  };
}

class AxisTally {
  private readonly tallies: Record<Exclude<keyof DirectionalCurves, 'guanPcf'>, Tally>;
  private readonly guan: Float64Array;
  /** One pair, as a tally takes it. */
  private readonly distance = new Float64Array(1);
  private readonly weight = new Float64Array(1);

  constructor(
    private readonly axis: Vector,
    private readonly options: SecondOrderOptions,
  ) {
    const smoothed = (): Tally => kernelTally(options, options.bandwidth);
    this.tallies = {
      conicalK: cumulativeTally(options),
      cylindricalK: cumulativeTally(options),
      anisotropicPcf: smoothed(),
      conicalPcf: smoothed(),
      cylindricalPcf: smoothed(),
    };
    this.guan = new Float64Array(options.steps + 1);
  }

  add({ count, dx, dy, dz, distance }: Near, weight: Float64Array): void {
    const { tallies, axis } = this;
    const { halfWidth, bandwidth } = this.options;
    const halfAngle = this.options.halfAngle * RADIANS_PER_DEGREE;
    const cosine = Math.cos(halfAngle);
    for (let i = 0; i < count; i++) {
      const along = Math.abs(dx[i] * axis[0] + dy[i] * axis[1] + dz[i] * axis[2]);
      const acrossSquared = distance[i] * distance[i] - along * along;
      if (along >= cosine * distance[i]) {
        const turn = Math.acos(Math.min(1, along / distance[i])) / halfAngle;
        this.put(tallies.conicalK, distance[i], weight[i]);
        this.put(tallies.conicalPcf, distance[i], weight[i]);
        this.put(tallies.anisotropicPcf, distance[i], weight[i] * (1 - turn * turn));
      }
      if (acrossSquared <= halfWidth * halfWidth) {
        this.put(tallies.cylindricalK, along, weight[i]);
        this.put(tallies.cylindricalPcf, along, weight[i]);
      }
      if (acrossSquared < bandwidth * bandwidth) {
        // The pair stands for two opposite vectors, and a kernel near the origin covers both.
        this.addToGuan(along, acrossSquared, weight[i] / 2);
        this.addToGuan(-along, acrossSquared, weight[i] / 2);
      }
    }
  }

  curves(dimensions: Dimensions): DirectionalCurves {
    const { tallies, options } = this;
    const { halfAngle, halfWidth, bandwidth } = options;
    const shell = smoothedShell(options, dimensions);
    const perShell = (tally: Tally, share: number): Float64Array =>
      tally.take().map((sum, step) => sum / (share * shell[step]));
    const kernelMass = (2 / (dimensions + 2)) * ballSize(bandwidth, dimensions);
    const bothEnds = 2 * crossSection(halfWidth, dimensions);
    return {
      conicalK: tallies.conicalK.take(),
      cylindricalK: tallies.cylindricalK.take(),
      anisotropicPcf: perShell(tallies.anisotropicPcf, taperedShare(halfAngle, dimensions)),
      conicalPcf: perShell(tallies.conicalPcf, coneShare(halfAngle, dimensions)),
      cylindricalPcf: tallies.cylindricalPcf.take().map((sum) => sum / bothEnds),
      guanPcf: this.guan.map((sum) => sum / kernelMass),
    };
  }

  private put(tally: Tally, distance: number, weight: number): void {
    if (distance > tally.reach) return;
    this.distance[0] = distance;
    this.weight[0] = weight;
    tally.add(this.distance, this.weight, 1);
  }

  private addToGuan(along: number, acrossSquared: number, weight: number): void {
    const { rMax, steps, bandwidth } = this.options;
    const step = rMax / steps;
    const chordSquared = bandwidth * bandwidth - acrossSquared;
    const chord = Math.sqrt(chordSquared);
    const last = Math.min(steps, Math.floor((along + chord) / step));
    for (let k = Math.max(0, Math.ceil((along - chord) / step)); k <= last; k++) {
      this.guan[k] += (weight * (chordSquared - (k * step - along) ** 2)) / (bandwidth * bandwidth);
    }
  }
}

function crossSection(halfWidth: number, dimensions: Dimensions): number {
  return dimensions === 2 ? 2 * halfWidth : Math.PI * halfWidth ** 2;
}

/** The circumference or surface at each distance, smoothed as the pairs are, so right even at 0. */
function smoothedShell(options: SecondOrderOptions, dimensions: Dimensions): Float64Array {
  const tally = kernelTally(options, options.bandwidth);
  const step = tally.reach / QUADRATURE;
  const middles = new Float64Array(QUADRATURE).map((_, i) => (i + 0.5) * step);
  const sizes = middles.map(
    (r) => ballSize(r + step / 2, dimensions) - ballSize(r - step / 2, dimensions),
  );
  tally.add(middles, sizes, QUADRATURE);
  return tally.take();
}

/** As `coneShare`, with each direction weighted by 1 − (its angle from the axis / halfAngle)². */
function taperedShare(halfAngle: number, dimensions: Dimensions): number {
  if (dimensions === 2) return (2 / 3) * coneShare(halfAngle, 2);
  const h = halfAngle * RADIANS_PER_DEGREE;
  return 1 - (2 * (h * Math.sin(h) + Math.cos(h) - 1)) / (h * h);
}
