import { randomStream } from '../../app/base/random';
import { pieceMiddles, type Pieces } from '../../app/network/pieces';
import { PositionSampler } from '../../app/network/sampling/sampling';
import { inR, R_PATTERN } from './measure';
import { baselineCase, gridPaths, networkOf } from './projects';

/** R code for each of our estimates at the places `Q`, which join the pattern with no weight. */
export const R_DENSITIES = {
  mass: 'quick(diggle = TRUE)',
  uniform: 'quick(diggle = FALSE)',
  heat: 'density.lpp(X, sigma, dx = input$step, fun = TRUE)(Q)',
  equalSplit: `{
    Z <- attr(densityEqualSplit(X, sigma, continuous = FALSE, verbose = FALSE, dimyx = 512), "df")
    along <- function(s, t) with(Z[Z$mapXY == s, ], approx(tp, values, t, rule = 2, ties = mean)$y)
    mapply(along, coords(Q)$seg, coords(Q)$tp)
  }`,
};

/** Some of those estimates at the middle of each piece. `pixels` and `step` set spatstat's own grids. */
export function densitiesInR(network, events, pieces: Pieces, { bandwidth, pixels, step, only }) {
  const middles = pieceMiddles(pieces);
  const { seg, tp } = baselineCase(network, middles);
  const calls = only.map((name) => `${name} = as.numeric(${R_DENSITIES[name]})`);
  return inR(
    `${R_PATTERN}
    sigma <- input$bandwidth
    Q <- lpp(data.frame(seg = input$at$seg + 1L, tp = input$at$tp), L)
    both <- lpp(rbind(coords(X), coords(Q)), L)
    isEvent <- seq_len(npoints(both)) <= npoints(X)
    quick <- function(diggle) densityQuick.lpp(both, sigma, weights = as.numeric(isEvent), diggle = diggle,
      at = "points", leaveoneout = FALSE, dimyx = input$pixels)[!isEvent]
    list(${calls.join(', ')})`,
    { ...baselineCase(network, events), at: { seg, tp }, bandwidth, pixels, step },
  );
}

/** A warped grid with a diagonal. It has no dead end, where spatstat's equal split loses mass. */
export function densityCase() {
  const warp = (path) => path.map((v, i) => v + 14 * Math.sin(path[i ^ 1] / 70 + v / 130));
  const network = networkOf([...gridPaths(4), [0, 0, 100, 100, 200, 200]].map(warp));
  const events = new PositionSampler(network).anywhere(40, randomStream(3));
  // spatstat does not share out an event that is within a metre of a junction.
  events.offset = events.offset.map((at, i) =>
    Math.max(2, Math.min(network.edgeLength[events.edge[i]] - 2, at)),
  );
  return { network, events, bandwidth: 60, pieceLength: 6 };
}

/** The largest and the mean gap, as shares of the reference where it is over a tenth of its mean. */
export function gaps(ours, theirs) {
  const floor = theirs.reduce((sum, value) => sum + value) / theirs.length / 10;
  const each = theirs.map((value, i) => Math.abs(ours[i] - value) / Math.max(value, floor));
  return { worst: Math.max(...each), mean: each.reduce((sum, gap) => sum + gap) / each.length };
}
