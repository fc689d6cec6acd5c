import { group } from 'd3-array';
import type { Span } from '../../network/roads/along-routes';

/**
 * Cuts up some networks by which of them a place is in. Entry b of the answer has the spans that are in just
 * the networks whose bits b has. No network may overlap itself. Spans no longer than `sliver` are dropped.
 */
export function spansByMembership(networks: Span[][], sliver: number): Span[][] {
  const found: Span[][] = Array.from({ length: 2 ** networks.length }, () => []);
  const ends = networks.flatMap((spans, network) =>
    spans.flatMap(({ route, start, end }) =>
      [start, end].map((at) => ({ route, at, bit: 1 << network })),
    ),
  );
  for (const [route, own] of group(ends, (end) => end.route)) {
    let bits = 0;
    own
      .sort((a, b) => a.at - b.at)
      .forEach(({ at, bit }, i) => {
        const start = own[i - 1]?.at ?? at;
        if (bits > 0 && at - start > sliver) found[bits].push({ route, start, end: at });
        bits ^= bit;
      });
  }
  return found;
}
