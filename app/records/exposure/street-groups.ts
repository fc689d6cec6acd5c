import { mean, rollup } from 'd3-array';
import type { RateDesign } from '../../stats/class-rates';
import type { Exposure } from './exposure';

/** Stretches of street, each with its row in the layer and its share of a divided road. */
export interface Exposed {
  row: Int32Array;
  length: Float64Array;
  roadShare?: Float64Array;
}

/** Fewer uncounted streets than this may be one bad street, which a rate of its own would hide. */
const FEWEST_UNCOUNTED = 20;
const FITTED_POWER = { least: 0, most: 2 };

/** Sorts stretches into groups that share a rate. The first measure is traffic. */
export function groupStreets(
  { row, length, roadShare }: Exposed,
  { classes, traffic }: Exposure,
): { groupOf: Int32Array; design: RateDesign } {
  const classOf = (r: number): number => (classes?.codes[r] ?? -1) + 1;
  const logOf = (r: number): number => (traffic ? Math.log(traffic.values[r]) : 0);
  const usual = rollup(
    new Set(row),
    (rows) => {
      const uncounted = rows.filter((r) => Number.isNaN(logOf(r))).length;
      const apart = uncounted >= Math.min(FEWEST_UNCOUNTED, rows.length / 4);
      return { log: mean(rows, logOf) ?? 0, apart };
    },
    classOf,
  );
  const known = new Map<string, number>();
  const [kind, lengths, logTraffic, logShare]: number[][] = [[], [], [], []];
  const groupFor = (r: number, share: number): number => {
    const key = `${classOf(r)} ${logOf(r)} ${share}`;
    const group = known.get(key);
    if (group !== undefined) return group;
    const { log = 0, apart = false } = usual.get(classOf(r)) ?? {};
    const uncounted = Number.isNaN(logOf(r));
    kind.push(2 * classOf(r) + Number(uncounted && apart));
    logTraffic.push(uncounted ? 0 : logOf(r) - log);
    logShare.push(Math.log(share));
    known.set(key, lengths.length);
    return lengths.push(0) - 1;
  };
  let group = -1;
  const groupOf = row.map((r, s) => {
    if (r !== row[s - 1] || roadShare?.[s] !== roadShare?.[s - 1])
      group = groupFor(r, roadShare?.[s] ?? 1);
    lengths[group] += length[s];
    return group;
  });
  const power = traffic?.power ?? 0;
  return {
    groupOf,
    design: {
      classOf: Int32Array.from(kind),
      length: Float64Array.from(lengths),
      measures: [
        {
          log: Float64Array.from(logTraffic),
          ...(power === 'auto' ? FITTED_POWER : { least: power, most: power }),
        },
        // A divided road counts once, unless the events show that it carries up to a road's on each line.
        { log: Float64Array.from(logShare), least: 0, most: 1 },
      ],
    },
  };
}
