import { maxIndex } from 'd3-array';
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

/** Set where the events within two bandwidths of the peak rest on a suspect pile. */
export function pileAtPeak(
  inputs: Inputs<'network+events'>,
  choices: Choices,
  { pieces, peak, weights }: { pieces: Pieces; peak: Peak; weights: Float64Array },
): PileWarning | undefined {
  const { network, events } = inputs;
  const [x, y] = coordinatesOf(network, pickPositions(pieceMiddles(pieces), [peak.piece]));
  const xy = coordinatesOf(network, events.positions);
  const near = indicesWhere(
    weights.length,
    (i) => Math.hypot(xy[2 * i] - x, xy[2 * i + 1] - y) <= 2 * choices.bandwidth,
  );
  const shares = {
    event: new Int32Array(near),
    site: new Int32Array(near.length),
    share: new Float64Array(near.length).fill(1),
  };
  const names = [peak.street ?? msg('The densest place')];
  return warnOfPiles(inputs, [{ names, shares }], nounFor(choices), weights);
}
