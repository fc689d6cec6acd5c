import {
  msg,
  quantity,
  sentences,
  type Message,
  type Quantity,
  type Text,
} from '../../../base/text/text';
import { pText, verdictOf } from '../../../plugin/verdict';
import type { Noun } from '../../../records/subject';
import type { Envelope } from '../../../stats/envelope';
import type { SummaryFunction } from './functions';

/** A curve of the data beside its envelope. */
export interface Judged extends Envelope {
  kind: SummaryFunction;
  r: Float64Array;
  observed: Float64Array;
  /** Set where only clustering was tested for, so that the band's other side says nothing. */
  oneSided?: boolean;
}

/** The sentences for one kind of question. `where` is a phrase such as “between 40 m and 600 m”. */
export interface Wording {
  more(where: Message, p: Message): Text;
  less(where: Message, p: Message): Text;
  chance(where: Message, p: Message): Text;
  /** How strong it is, where the curve counts neighbours. */
  ratio?(within: Quantity, times: number): Text;
}

export const CLUSTERING: Wording = {
  more: (where, p) => msg('Events cluster more than chance allows {where}, {p}.', { where, p }),
  less: (where, p) =>
    msg('Events are more evenly spaced than chance allows {where}, {p}.', { where, p }),
  chance: (where, p) =>
    msg('No clear sign of clustering {where}: chance could give this pattern, {p}.', { where, p }),
  ratio: (within, times) =>
    msg('Within {within}, an event has about {times, number} times the expected neighbours.', {
      within,
      times,
    }),
};

/** The planner's question, with what the events were compared with in the verdict itself. */
export function comparedWith(others: Message, { many: events, Many: Events }: Noun): Wording {
  return {
    more: (where, p) =>
      msg('{Events} cluster {where}: they lie closer together than {others} ({p}).', {
        Events,
        where,
        others,
        p,
      }),
    less: (where, p) =>
      msg('{Events} are more evenly spaced {where} than {others} ({p}).', {
        Events,
        where,
        others,
        p,
      }),
    chance: (where, p) =>
      msg(
        'No clustering was found {where}: the {events} are not clearly closer together than {others} ({p}).',
        { events, where, others, p },
      ),
    ratio: (within, times) =>
      msg(
        'Within {within}, each has about {times, number} times as many others as chance would give it.',
        { within, times },
      ),
  };
}

/** The verdict of one test, in words. Of several curves, the first to leave its band speaks. */
export function findings(curves: Judged[], simulations: number, wording = CLUSTERING): Text {
  const [{ pValue, r }] = curves;
  const verdict = verdictOf(pValue, simulations);
  if (verdict === 'untested') {
    return simulations >= 19
      ? 'No test was possible, because the curve is undefined at every distance. Try a shorter distance.'
      : 'This describes the data and tests nothing. A verdict needs at least 19 simulations.';
  }
  const p = pText(pValue);
  const wholeRange = upTo(r[r.length - 1]);
  if (verdict === 'chance') return wording.chance(wholeRange, p);

  const curve = curves.find((candidate) => sidesOf(candidate).some(Boolean));
  if (!curve) {
    return msg('The pattern differs from chance {where}, {p}, but no one distance stands out.', {
      where: wholeRange,
      p,
    });
  }
  const sides = sidesOf(curve);
  const side = mainSide(curve, sides);
  const example = examplePoint(curve, sides, side);
  const contrary = [curve, ...curves].find((one) => sidesOf(one).includes(-side));
  return sentences(
    (side > 0 ? wording.more : wording.less)(whereIs(curve.r, sides, side), p),
    example > 0 &&
      curve.kind.countsNeighbours &&
      wording.ratio?.(
        quantity(curve.r[example], 'length'),
        Number((curve.observed[example] / curve.expected[example]).toPrecision(2)),
      ),
    contrary && theOtherWay(whereIs(contrary.r, sidesOf(contrary), -side), -side),
  );
}

function theOtherWay(where: Message, side: number): Text {
  return side > 0
    ? msg('They also look closer together than chance would put them {where}.', { where })
    : msg('They also look further apart than chance would put them {where}.', { where });
}

/** At each distance: 1 outside the band towards clustering, −1 on its other side, else 0. */
export function sidesOf({ kind, observed, lower, upper, oneSided }: Judged): Int8Array {
  return Int8Array.from(observed, (value, k) => {
    const rounding = 1e-12 * Math.abs(value);
    const side = Number(value > upper[k] + rounding) - Number(value < lower[k] - rounding);
    return Math.max(oneSided ? 0 : -1, side * kind.clustering);
  });
}

/**
 * The side on which the curve strays furthest, in widths of the band. Not the longer departure: a
 * narrow peak of close pairs takes pairs away from every other distance.
 */
function mainSide({ observed, expected, lower, upper }: Judged, sides: Int8Array): number {
  let furthest = { side: 0, widths: -1 };
  sides.forEach((side, k) => {
    const gap = Math.abs(observed[k] - expected[k]);
    const widths = gap / (upper[k] - lower[k] || gap || 1);
    if (side !== 0 && widths > furthest.widths) furthest = { side, widths };
  });
  return furthest.side;
}

/** The middle of the departure, not its peak, which would flatter it; −1 if no ratio is fair. */
function examplePoint(curve: Judged, sides: Int8Array, side: number): number {
  // Where simulations often have no pair at all, the ratio is mostly noise.
  const points = [...sides.keys()].filter((k) => sides[k] === side && curve.lower[k] > 0);
  const middle = points[points.length >> 1];
  return side * (curve.observed[middle] / curve.expected[middle] - 1) >= 0.05 ? middle : -1;
}

function whereIs(r: Float64Array, sides: Int8Array, side: number): Message {
  const [first, last] = [sides.indexOf(side), sides.lastIndexOf(side)];
  const [from, to] = [quantity(r[first], 'length'), quantity(r[last], 'length')];
  if (last === 0) return msg('at shared locations');
  if (first === last) return msg('at about {to}', { to });
  if (sides.subarray(first, last).some((here) => here !== side)) {
    return first === 0
      ? msg('at some distances up to {to}', { to })
      : msg('at some distances between {from} and {to}', { from, to });
  }
  return first === 0 ? upTo(r[last]) : msg('between {from} and {to}', { from, to });
}

function upTo(distance: number): Message {
  return msg('at distances up to {to}', { to: quantity(distance, 'length') });
}
