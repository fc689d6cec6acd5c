import { maxIndex, range } from 'd3-array';
import { counted, msg, type Notice } from '../../../base/text/text';
import { indicesWhere } from '../../../data/filter';
import { pieceMiddles, pieceRows, type Pieces } from '../../../network/pieces';
import { coordinatesOf, pickPositions } from '../../../network/positions';
import type { Inputs } from '../../../plugin/inputs';
import { warnOfPiles, type PileWarning } from '../../../records/piled-sites';
import { streetNamesOf } from '../../../records/street-names';
import { nounFor, type Subject } from '../../../records/subject';
import type { Smoothing } from '../../../stats/density/smoother';

export interface Peak {
  piece: number;
  density: number;
  street?: string;
  notices: Notice[];
}

type Choices = Smoothing & { nameField?: string; subject?: Subject };

/** In bandwidths: the length of road over which a Gaussian at its peak would hold its whole event. */
const KERNEL_LENGTH = Math.sqrt(2 * Math.PI);

/**
 * Finds where a density is highest. A kernel that follows the streets cannot leave a scrap that is
 * joined to nothing, so there one event would outdo the worst junction: scraps are passed over.
 */
export function peakFinder(
  inputs: Inputs<'network'>,
  choices: Choices,
  pieces: Pieces,
): (density: Float64Array) => Peak {
  const { network } = inputs;
  const { partLength, edgePart } = network;
  const least =
    choices.method === 'convolution'
      ? 0
      : Math.min(KERNEL_LENGTH * choices.bandwidth, partLength[0] / 10);
  const isScrap = (piece: number): boolean => partLength[edgePart[pieces.edge[piece]]] < least;
  const names = streetNamesOf(inputs, choices);
  const rows = pieceRows(network, pieces);
  return (density) => {
    const found = maxIndex(density, (each, piece) => (isScrap(piece) ? 0 : each));
    const piece = density[found] > 0 ? found : maxIndex(density);
    const denser = indicesWhere(pieces.count, (other) => density[other] > density[piece]);
    const scraps = new Set(denser.map((other) => edgePart[pieces.edge[other]])).size;
    return {
      piece,
      density: density[piece],
      street: names?.dictionary[names.codes[rows[piece]]],
      notices: counted('denser-on-scraps', scraps, (count) =>
        msg(
          'The highest density leaves out {count, plural, one {# scrap} other {# scraps}} of street joined to no other, where events have no room to spread.',
          { count },
        ),
      ),
    };
  };
}

/** Set where the events within two bandwidths of one of the peaks rest on a suspect pile. */
export function pilesAtPeaks(
  inputs: Inputs<'network+events'>,
  choices: Choices,
  { pieces, peaks, weights }: { pieces: Pieces; peaks: Peak[]; weights: Float64Array },
): PileWarning | undefined {
  const { network, events } = inputs;
  const xy = coordinatesOf(network, events.positions);
  const places = coordinatesOf(
    network,
    pickPositions(
      pieceMiddles(pieces),
      peaks.map(({ piece }) => piece),
    ),
  );
  const isNear = (points: Float64Array, i: number, peak: number): boolean =>
    Math.hypot(points[2 * i] - places[2 * peak], points[2 * i + 1] - places[2 * peak + 1]) <=
    2 * choices.bandwidth;
  // Many periods peak at one place, which is named once.
  const distinct = range(peaks.length).filter((peak) =>
    range(peak).every((earlier) => !isNear(places, earlier, peak)),
  );
  const sites = distinct.map((peak) => {
    const event = new Int32Array(indicesWhere(weights.length, (i) => isNear(xy, i, peak)));
    const share = new Float64Array(event.length).fill(1);
    return {
      names: [peaks[peak].street ?? msg('The densest place')],
      shares: { event, site: new Int32Array(event.length), share },
    };
  });
  return warnOfPiles(inputs, sites, nounFor(choices), weights);
}
