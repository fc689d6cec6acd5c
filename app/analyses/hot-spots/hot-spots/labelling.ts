import type { Network } from '../../../network/network';
import type { Pieces } from '../../../network/pieces';
import { defineTask, type Context } from '../../../plugin/analysis';
import {
  labelByNeighbours,
  type NeighbourLabels,
  type NeighbourOptions,
  type RankFit,
} from '../../../stats/hot-spots/by-neighbours';
import {
  countOnPieces,
  labelByStreets,
  piecesFor,
  type StreetLabels,
} from '../../../stats/hot-spots/by-streets';
import { HiddenRates } from '../../../stats/hot-spots/hidden-rates';
import type { Pattern } from '../../../stats/hot-spots/pattern';
import {
  averageRates,
  SHAPES,
  smoothWithShape,
  type SmoothedRates,
} from '../../../stats/hot-spots/smoothed-rates';
import { fitsAt } from '../shared/mixture-figures';

type Options = NeighbourOptions & { histograms?: number[] };

/** Plain data. */
export interface Labelling {
  neighbours: NeighbourLabels;
  /** Those that `histograms` asks for. */
  several: RankFit[];
  streets?: StreetLabels;
}

export function labelEvents(
  pattern: Pattern,
  options: Options,
  progress?: (fraction: number) => void,
): Labelling {
  const fits = labelByNeighbours(pattern, options, progress);
  const { fitAt, ...neighbours } = fits;
  return { neighbours, several: fitsAt(fits, options.histograms) };
}

/** The streets' labels, and the neighbour method's two levels for comparison. The workers share both. */
export async function labelBothWays(
  pattern: Pattern,
  options: Options,
  { inputs, repeat, progress }: Context<'network+events', unknown>,
): Promise<Labelling> {
  const { network, ...events } = pattern;
  const pieces = piecesFor(network, events.positions.edge.length);
  const stage = 'Labelling the streets';
  const [byNeighbours, ...shapes] = (await repeat(
    labelInParts,
    { ...(network !== inputs.network && { network }), events, pieces, options },
    { count: 1 + SHAPES.length, stage },
  )) as [Labelling, ...SmoothedRates[]];
  const streets = labelByStreets(
    pattern,
    { levels: options.levels, pieces, smoothed: shapes.reduce(averageRates) },
    (done) => progress(done, stage),
  );
  return { ...byNeighbours, streets };
}

interface Payload {
  /** Unset where it is the run's own, which the workers already hold. */
  network?: Network;
  events: Omit<Pattern, 'network'>;
  pieces: Pieces;
  options: Options;
}

/** The first part is the neighbour method, and each of the others one shape of smoothing. */
export const labelInParts = defineTask('label', (payload: Payload, shared) => {
  const { network = shared.network, events, pieces, options } = payload;
  const pattern = { ...events, network };
  return (_, part): Labelling | SmoothedRates => {
    if (part === 0) return labelEvents(pattern, { ...options, levels: 2 });
    const counts = { count: countOnPieces(pattern, pieces).count, exposure: pieces.length };
    return smoothWithShape(new HiddenRates(network, pieces), counts, SHAPES[part - 1]);
  };
});
