import { turnBetween, wrapAngle } from '../../base/angles';
import { msg, nested, quantity, type Message, type Text } from '../../base/text/text';
import { column, type Table } from '../../plugin/result';
import { circularPeaks } from '../../stats/circular';

export interface PreferredAxis {
  /** 0–180, anticlockwise from east. */
  axis: number;
  /** The ratio at its peak. */
  ratio: number;
}

/** From north, clockwise. */
const COMPASS_AXES: Text[] = [
  'north–south',
  'NNE–SSW',
  'NE–SW',
  'ENE–WSW',
  'east–west',
  'ESE–WNW',
  'SE–NW',
  'SSE–NNW',
];

/**
 * The peaks of a ratio by whole degree, among the angles where it is `beyondChance`, the highest
 * first. Neighbours lie both ways along a street, so peaks within `resolution` degrees of one axis
 * are that axis.
 */
export function preferredAxes(
  ratio: Float64Array,
  beyondChance: (degree: number) => boolean,
  resolution: number,
): PreferredAxis[] {
  const excess = ratio.map((value, degree) => (value > 1 && beyondChance(degree) ? value : NaN));
  const groups: number[][] = [];
  for (const peak of circularPeaks(excess)) {
    const group = groups.find(([first]) => Math.abs(turnBetween(first, peak, 180)) <= resolution);
    if (group) group.push(peak);
    else groups.push([peak]);
  }
  return groups.map(([first, ...others]) => {
    const opposite = others.find((peak) => Math.abs(turnBetween(first, peak)) > 90) ?? first;
    const axis = wrapAngle(first + turnBetween(first, opposite, 180) / 2, 180);
    return { axis, ratio: ratio[first] };
  });
}

/** "north–south (bearing 2°)" for each of the first few. `north` is the plane's. */
export function nameAxes(axes: PreferredAxis[], north: number): Message[] {
  return axes.slice(0, 3).map(({ axis }) =>
    msg('{compass} (bearing {bearing})', {
      compass: nested(COMPASS_AXES[Math.round(wrapAngle(north - axis, 180) / 22.5) % 8]),
      bearing: quantity(axis, 'axis'),
    }),
  );
}

export function preferredTable(axes: PreferredAxis[]): Table {
  return {
    title: 'Preferred directions',
    columns: [
      column(
        'axis',
        'Direction',
        'axis',
        axes.map(({ axis }) => axis),
      ),
      column(
        'relativeRisk',
        'Times as often',
        'none',
        axes.map(({ ratio }) => ratio),
      ),
    ],
  };
}
