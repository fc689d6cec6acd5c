import { expect, test } from 'vitest';
import { normal, randomStream } from '../../../../app/base/random';
import { interactionOf } from '../../../../app/stats/anisotropy/interaction';
import { fitIsotropicModel } from '../../../../app/stats/anisotropy/isotropic-model';
import { windowOf } from '../../../../app/stats/planar/window-of';
import { mean } from '../../../support/anisotropy';

const POINTS = 1500;

function fitted(dimensions, truth, random) {
  const anywhere = () => Array.from({ length: dimensions }, random);
  const centres = Array.from({ length: truth.intensity }, anywhere);
  const places = Array.from({ length: POINTS }, (_, i) =>
    i < truth.share * POINTS
      ? centres[Math.floor(random() * centres.length)].map(
          (at) => (1 + at + truth.spread * normal(random)) % 1,
        )
      : anywhere(),
  );
  const xy = Float64Array.from(places.flatMap(([x, y]) => [x, y]));
  const z = dimensions === 3 ? Float64Array.from(places, (place) => place[2]) : undefined;
  const [min, max] = [0, 1].map((at) => new Array(dimensions).fill(at));
  const pattern: any = {
    points: { kind: 'points', xy, z },
    window: windowOf({ kind: 'box', min, max }),
  };
  return fitIsotropicModel(pattern, interactionOf(pattern));
}

// One pattern's clusters overlap by chance, so the fit is judged by its mean.
test.each([
  { dimensions: 2, intensity: 150, spread: 0.01, share: 1 },
  { dimensions: 2, intensity: 40, spread: 0.01, share: 0.5 },
  { dimensions: 3, intensity: 100, spread: 0.015, share: 1 },
])('the fit recovers the clusters of %o to within a fifth', ({ dimensions, ...truth }) => {
  const models = [0, 1, 2, 3, 4, 5].map((seed) => fitted(dimensions, truth, randomStream(seed)));
  for (const name in truth) {
    const ratio = mean(models.map((model) => model[name])) / truth[name];
    expect(Math.abs(ratio - 1), name).toBeLessThan(0.2);
  }
});
