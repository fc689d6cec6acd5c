import { RADIANS_PER_DEGREE } from '../../base/angles';
import { axesOfPattern, dot, OrientationTensor, type PrincipalAxis, type Vector } from './axes';
import type { Interaction } from './interaction';
import { frequencyAt, type Periodogram } from './periodogram';
import { ringWidthOf, rSpectrum, type Ordinate } from './polar-spectra';

/** Degrees to either side of an axis. */
const CONE = 12;

/** What the Θ spectrum is in the plane: the mean power in a cone about each axis. NaN in an empty one. */
export function coneSpectrum(grid: Periodogram, ordinates: Ordinate[], axes: Vector[]): number[] {
  const waves = ordinates.map(({ cell }) => frequencyAt(grid, cell));
  const least = waves.map((wave) => Math.cos(CONE * RADIANS_PER_DEGREE) * Math.hypot(...wave));
  return axes.map((axis) => {
    let [sum, count] = [0, 0];
    waves.forEach((wave, i) => {
      if (Math.abs(dot(wave, axis)) < least[i]) return;
      sum += grid.power[ordinates[i].cell];
      count++;
    });
    return sum / count;
  });
}

/**
 * A pattern's own axes in space, the longest first. Power gathers across lines and layers, and along
 * a regular stretch: it is least where close pairs are most. Each ordinate is scaled by the mean of
 * its shell, and each shell weighted by what it can tell of direction.
 */
export function spectralAxes(
  grid: Periodogram,
  ordinates: Ordinate[],
  { regular, strongest }: Interaction,
): PrincipalAxis[] {
  const { mean } = rSpectrum(grid, ordinates);
  const weights = mean.map((level, shell) =>
    regular
      ? voidSensitivity(2 * Math.PI * strongest * (shell + 0.5) * ringWidthOf(grid))
      : Math.max(0.01, 1 - 1 / level) ** 2,
  );
  const tensor = new OrientationTensor(3);
  for (const { cell, ring } of ordinates)
    tensor.add(...frequencyAt(grid, cell), weights[ring] * (1 - grid.power[cell] / mean[ring]));
  return axesOfPattern(tensor.axes(), regular);
}

/** How a slight stretch moves the transform of a ball: the spherical Bessel function j₂. */
function voidSensitivity(phase: number): number {
  return ((3 / phase ** 2 - 1) * Math.sin(phase) - (3 / phase) * Math.cos(phase)) / phase;
}
