import type { Text } from '../../../base/text/text';
import type { Slice } from '../../../network/search/pairs';
import type { AnyTask, Runtime, Task } from '../../../plugin/analysis';

export const SIMULATIONS_STAGE: Text = 'Simulating random patterns';
const DATA_STAGE: Text = 'Measuring the data, before any simulation';

const CENTRES_PER_SLICE = 20;
const MOST_SLICES = 200;
/** With fewer centres, readying the other workers would take longer than the work. */
const SHARE_FROM = 2000;

type Shared = Parameters<AnyTask['prepare']>[1];

const NO_NETWORK: Shared = {
  get network(): never {
    throw new Error('The task was given no network.');
  },
};

export type SliceCurves<Pattern> = (pattern: Pattern, slice?: Slice) => Float64Array[];

/**
 * Adds up the data's curves a slice of its centres at a time, so that a long range shows progress
 * from the start. The slices depend on the data alone, and so does the rounding of their sum.
 */
export async function inSlices<Payload>(
  runtime: Runtime,
  task: Task<Payload & { slices: number }, Float64Array[]>,
  given: Payload,
  { centres, shared = NO_NETWORK }: { centres: number; shared?: Shared },
): Promise<Float64Array[]> {
  const slices = Math.min(MOST_SLICES, Math.ceil(centres / CENTRES_PER_SLICE));
  const payload = { ...given, slices };
  let parts: Float64Array[][];
  if (centres >= SHARE_FROM) {
    parts = await runtime.repeat(task, payload, { count: slices, stage: DATA_STAGE });
  } else {
    const measure = task.prepare(payload, shared);
    parts = Array.from({ length: slices }, (_, index) => {
      runtime.progress(index / slices, DATA_STAGE);
      return measure(runtime.random, index);
    });
  }
  return parts[0].map((curve, c) =>
    curve.map((_, k) => parts.reduce((sum, part) => sum + part[c][k], 0)),
  );
}

/**
 * Slices follow the map, and a town centre takes far longer than the fields around it. Taking them
 * in a scattered order lets the first few foretell the time of all. The prime exceeds any count.
 */
export function scatteredSlice(turn: number, count: number): Slice {
  return { index: (turn * 7919) % count, count };
}
