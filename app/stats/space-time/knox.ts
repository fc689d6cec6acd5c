import { bisectLeft } from 'd3-array';
import { UserError } from '../../base/errors';
import { TIE, type Network, type Positions } from '../../network/network';
import { PairSearch } from '../../network/search/pairs';

/** The upper ends of the bands, ascending. Before them come “one address” and “the same tick”. */
export interface Bands {
  distances: number[];
  lags: number[];
}

export interface DatedEvents {
  positions: Positions;
  /** Events at one address share a number. */
  address: Int32Array;
  /** Whole units of time, from 0. */
  tick: Int32Array;
  /** For each tick. Shuffles exchange dates within a stratum only. */
  stratumOfTick: Int32Array;
}

/**
 * For each band of distance, the pairs that some shuffle could bring close in time. They come in runs:
 * an event, how many partners it has, and then those.
 */
export type ClosePairs = Int32Array[];

/** A Knox table has a row for each band of distance, and a column for each of time. */
export type KnoxTable = Float64Array[];

const MOST_PAIRS = 50_000_000;

/**
 * `expected` is the mean of each cell over all shuffles, which is Knox's own where there is one
 * stratum. `ifDistinct` is its first row where no two events at one address may share a tick.
 */
export function findClosePairs(
  network: Network,
  events: DatedEvents,
  { distances, lags }: Bands,
): { pairs: ClosePairs; expected: KnoxTable; ifDistinct: Float64Array } {
  const { positions, address, tick, stratumOfTick } = events;
  const { strata, chances } = lagChances(events, lags);
  const stratum = tick.map((own) => stratumOfTick[own]);
  const canMeet = Uint8Array.from(chances, (own) => Number(own !== undefined));
  const limits = distances.map((distance) => distance * (1 + 2 * TIE));
  const bands = [0, ...distances].map(() => ({
    runs: new Runs(),
    byStrata: new Float64Array(chances.length),
  }));
  let total = 0;
  const search = new PairSearch(network, distances[distances.length - 1], { boundary: false });
  search.within(positions, (centre, { count, event, distance }) => {
    for (let i = 0; i < count; i++) {
      const other = event[i];
      const both = stratum[centre] * strata + stratum[other];
      if (other < centre || !canMeet[both]) continue;
      let band = address[other] === address[centre] ? 0 : 1;
      while (band > 0 && band < limits.length && distance[i] > limits[band - 1]) band++;
      bands[band].runs.add(centre, other);
      bands[band].byStrata[both]++;
      total++;
    }
    if (total > MOST_PAIRS) throw tooManyPairs();
  });
  const expectedIn = (band: number, all = chances): Float64Array => {
    const row = new Float64Array(lags.length + 1);
    all.forEach((own, both) =>
      own?.forEach((chance, lag) => (row[lag] += chance * bands[band].byStrata[both])),
    );
    return row;
  };
  const onOtherTicks = chances.map((own) =>
    own?.map((chance, lag) => (lag > 0 && chance > 0 ? chance / (1 - own[0]) : 0)),
  );
  return {
    pairs: bands.map(({ runs }) => runs.finish()),
    expected: bands.map((_, band) => expectedIn(band)),
    ifDistinct: expectedIn(0, onOtherTicks),
  };
}

export function countPairs(pairs: ClosePairs, tick: Int32Array, lags: number[]): KnoxTable {
  const longest = lags[lags.length - 1];
  return pairs.map((runs) => {
    const atLag = new Int32Array(longest + 1);
    for (let at = 0; at < runs.length;) {
      const own = tick[runs[at++]];
      for (const end = at + 1 + runs[at++]; at < end; at++) {
        const ahead = tick[runs[at]] - own;
        // Without its sign, one comparison bounds it on both sides.
        if ((ahead + longest) >>> 0 <= 2 * longest) atLag[Math.abs(ahead)]++;
      }
    }
    const row = new Float64Array(lags.length + 1);
    for (let lag = 0; lag <= longest; lag++) row[bandOfLag(lags, lag)] += atLag[lag];
    return row;
  });
}

/** 1 for each event that follows one of its partners by so many ticks, both ends included. */
export function findFollowers(
  pairs: ClosePairs,
  tick: Int32Array,
  [least, most]: [number, number],
): Uint8Array {
  const follows = new Uint8Array(tick.length);
  for (const runs of pairs) {
    for (let at = 0; at < runs.length;) {
      const event = runs[at++];
      for (const end = at + 1 + runs[at++]; at < end; at++) {
        const ahead = tick[runs[at]] - tick[event];
        if (Math.abs(ahead) >= least && Math.abs(ahead) <= most)
          follows[ahead >= 0 ? runs[at] : event] = 1;
      }
    }
  }
  return follows;
}

function bandOfLag(lags: number[], lag: number): number {
  return lag === 0 ? 0 : 1 + bisectLeft(lags, lag);
}

/** For events of strata a and b, at `a * strata + b`: the chance of each band of time, if any has one. */
function lagChances(
  { tick, stratumOfTick }: DatedEvents,
  lags: number[],
): { strata: number; chances: (Float64Array | undefined)[] } {
  const strata = stratumOfTick.reduce((most, own) => Math.max(most, own + 1), 0);
  const atTick = new Float64Array(stratumOfTick.length);
  const inStratum = new Float64Array(strata);
  for (const own of tick) {
    atTick[own]++;
    inStratum[stratumOfTick[own]]++;
  }
  const chances = new Array<Float64Array | undefined>(strata * strata).fill(undefined);
  const longest = lags[lags.length - 1];
  atTick.forEach((here, own) => {
    const last = Math.min(atTick.length - 1, own + longest);
    for (let other = Math.max(0, own - longest); here > 0 && other <= last; other++) {
      const [a, b] = [stratumOfTick[own], stratumOfTick[other]];
      const ways = here * (atTick[other] - Number(own === other));
      if (ways === 0) continue;
      const row = (chances[a * strata + b] ??= new Float64Array(lags.length + 1));
      row[bandOfLag(lags, Math.abs(other - own))] +=
        ways / (inStratum[a] * (inStratum[b] - Number(a === b)));
    }
  });
  return { strata, chances };
}

function tooManyPairs(): UserError {
  return new UserError(
    'too-many-pairs',
    'The events are too dense to compare so many pairs. Choose shorter distances (--distances), or filter the events.',
  );
}

/** Builds one band of `ClosePairs`. */
class Runs {
  private values = new Int32Array(1024);
  private size = 0;
  /** Where the latest run begins. */
  private head = -1;

  add(event: number, partner: number): void {
    if (this.size + 3 > this.values.length) {
      const grown = new Int32Array(2 * this.values.length);
      grown.set(this.values);
      this.values = grown;
    }
    const { values } = this;
    if (this.head < 0 || values[this.head] !== event) {
      values[(this.head = this.size)] = event;
      this.size += 2;
    }
    values[this.head + 1]++;
    values[this.size++] = partner;
  }

  finish(): Int32Array {
    return this.values.slice(0, this.size);
  }
}
