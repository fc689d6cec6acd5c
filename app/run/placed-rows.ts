import { indicesWhere } from '../data/filter';
import { pickPoints } from '../data/geometry';
import { emptyPositions, pickPositions } from '../network/positions';
import { snapPoints, type Snapped } from '../network/snap';
import type { Events } from '../plugin/inputs';
import { preferNamedStreets, type Located, type Named, type Snapping } from './prepare-named';

/**
 * Where the rows of one layer go on one network. No row's place depends on the others, so each is
 * found when it is first asked for, and then serves under any filter.
 */
export class PlacedRows {
  private readonly isKnown: Uint8Array;
  private readonly known: Snapped & Named;

  constructor(
    rowCount: number,
    private readonly snapping: Snapping,
  ) {
    this.isKnown = new Uint8Array(rowCount);
    this.known = {
      ...emptyPositions(rowCount),
      moved: new Float64Array(rowCount),
      placedBy: new Uint8Array(rowCount),
      outcome: new Uint8Array(rowCount),
    };
  }

  /** One entry for each of the events. */
  of({ rows, points }: Events, located?: Located): Snapped & Named {
    const fresh = indicesWhere(rows.length, (i) => !this.isKnown[rows[i]]);
    this.place({ rows: fresh.map((i) => rows[i]), points: pickPoints(points, fresh) }, located);
    const { moved, placedBy, outcome } = this.known;
    return {
      ...pickPositions(this.known, rows),
      moved: new Float64Array(rows).map((row) => moved[row]),
      placedBy: new Uint8Array(rows.length).map((_, i) => placedBy[rows[i]]),
      outcome: new Uint8Array(rows.length).map((_, i) => outcome[rows[i]]),
    };
  }

  private place(events: Pick<Events, 'rows' | 'points'>, located?: Located): void {
    const { snapping, known } = this;
    const snapped = snapPoints(snapping.network, events.points.xy, snapping.within);
    const { placedBy, outcome } = preferNamedStreets(snapped, events, snapping, located);
    events.rows.forEach((row, i) => {
      this.isKnown[row] = 1;
      known.edge[row] = snapped.edge[i];
      known.offset[row] = snapped.offset[i];
      known.moved[row] = snapped.moved[i];
      known.placedBy[row] = placedBy[i];
      known.outcome[row] = outcome[i];
    });
  }
}
