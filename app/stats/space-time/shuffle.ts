import { bucketBy } from '../../base/buckets';
import type { Random } from '../../base/random';

/** Deals `values` out again among the items of each stratum. Every call returns the same array. */
export function shuffler(values: Int32Array, stratum: Int32Array): (random: Random) => Int32Array {
  const strata = stratum.reduce((most, own) => Math.max(most, own + 1), 0);
  const { start, items } = bucketBy(stratum, strata);
  const dealt = new Int32Array(values.length);
  return (random) => {
    for (let own = 0; own < strata; own++) {
      const first = start[own];
      // Fisher and Yates's shuffle from the inside out, so no deal depends on the one before.
      for (let slot = first; slot < start[own + 1]; slot++) {
        const other = items[first + Math.floor(random() * (slot - first + 1))];
        dealt[items[slot]] = dealt[other];
        dealt[other] = values[items[slot]];
      }
    }
    return dealt;
  };
}
