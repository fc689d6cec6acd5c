import { bucketBy } from '../base/buckets';
import type { Field } from '../data/fields';
import { readTraits } from '../network/roads/divided/traits';
import { combine, hasValue, type Matches } from './combine';
import { readDirections } from './directions';
import { keyFinder, keysOf } from './keys';
import type { Plan } from './plan';

/** Every row of the layer takes the file's rows with its key. `fields` are the layer's. */
export function matchByKey([column, field]: [Field, Field], fields: Field[], plan: Plan): Matches {
  const [fileKeys, layerKeys] = [keysOf(column), keysOf(field)];
  const meanings = fileKeys.dictionary.map(keyFinder(layerKeys));
  const misses: Matches['misses'] = new Map();
  const keyOfRow = fileKeys.codes.map((code, row) => {
    const found = meanings[code];
    if (!found) misses.set(row, 'no-key');
    else if (found.length === 0) misses.set(row, 'key-not-found');
    else if (found.length > 1) misses.set(row, 'several-keys');
    else if (!hasValue(plan, row)) misses.set(row, 'no-value');
    return misses.has(row) ? -1 : found[0];
  });
  const keyCount = layerKeys.dictionary.length;
  const { oneWay } = readTraits(fields, layerKeys.codes.length);
  const isOneWay = new Uint8Array(keyCount).fill(1);
  layerKeys.codes.forEach((key, row) => {
    if (key >= 0 && oneWay[row] !== 1) isOneWay[key] = 0;
  });
  const directionOf = readDirections(plan.direction);
  const { start, items } = bucketBy(keyOfRow, keyCount);
  const sites: Matches['sites'] = [];
  const siteOfKey = layerKeys.dictionary.map((_, key) => {
    const rows = items.subarray(start[key], start[key + 1]);
    const entries = Array.from(rows, (row) => ({ row, way: directionOf(row).way }));
    return rows.length > 0 ? sites.push(combine(entries, plan, isOneWay[key] === 1)) - 1 : -1;
  });
  return { sites, misses, siteOf: layerKeys.codes.map((key) => siteOfKey[key] ?? -1) };
}
