import { greatest, rollups, sum } from 'd3-array';
import { bucketBy } from '../../../base/buckets';
import { msg } from '../../../base/text/text';
import type { Geometry } from '../../../data/geometry';
import { junctionName, type Name } from '../../../network/roads/place-names';
import { streetLabel } from '../../../network/roads/streets';
import type { Sites } from '../../../records/sites/sites';
import type { Work } from './works';

/** The user's own names, and otherwise those of the junction or the chief street that each work reaches. */
export function nameWorks(
  works: Work[],
  reached: number[][],
  { streets, parts, junctions, ofJunction, stretchCount, stretchPart, length }: Sites,
  shape: Geometry['kind'],
): Name[] {
  const nodes = bucketBy(junctions.ofNode, junctions.count);
  return works.map(({ name, row }, i) => {
    if (name) return name;
    if (reached[i].length === 0) return msg('Row {number}', { number: String(row + 1) });
    const lengths = rollups(
      reached[i].filter((site) => site < stretchCount),
      (own) => sum(own, (site) => length[site]),
      (site) => streets.routeStreet[parts.route[stretchPart[site]]],
    );
    const chief = greatest(lengths, ([, total]) => total);
    const junction = ofJunction.indexOf(reached[i][reached[i].length - 1]);
    const place =
      chief && (shape !== 'points' || junction < 0)
        ? streetLabel(streets, chief[0])
        : junctionName(
            streets,
            nodes.items.subarray(nodes.start[junction], nodes.start[junction + 1]),
          );
    return shape === 'polygons' ? msg('Area around {place}', { place }) : place;
  });
}
