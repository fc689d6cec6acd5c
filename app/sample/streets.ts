import type { Random } from '../base/random';

export interface TownStreet {
  name: string;
  kind: 'main road' | 'street' | 'lane';
  /** Vehicles a day. */
  traffic: number;
  path: number[];
}

export const COLUMNS = 21;
export const ROWS = 15;
/** The river runs between this row and the next. */
const RIVER = 3;

const AVENUES =
  'Alder Birch Cedar Damson Elm Fir Gorse Hazel Ivy Juniper Kale Larch Maple Nettle Oak Poplar Quince Rowan Sorrel Thistle Willow'.split(
    ' ',
  );
const CROSS_STREETS =
  'Dyke Wharf Ferry Quay Harbour Chapel Mill Market Bell Foundry School Station Orchard Beacon Ridge'.split(
    ' ',
  );
const MAIN_COLUMNS = [4, 10, 16];
const MAIN_ROWS = [4, 7, 11];

export const avenueName = (column: number): string =>
  `${AVENUES[column]} ${MAIN_COLUMNS.includes(column) ? 'Avenue' : 'Lane'}`;
export const crossStreetName = (row: number): string =>
  `${CROSS_STREETS[row]} ${MAIN_ROWS.includes(row) ? 'Road' : 'Street'}`;

/** A place on the town's grid, in metres. The grid is bent and turned, as a real one would be. */
export function place(column: number, row: number): [number, number] {
  const river = Math.max(0, Math.min(1, row - RIVER)) * 90;
  const u = 150 * column + 45 * Math.sin(row / 2.6) + 22 * Math.sin(column * 1.3);
  const v = 125 * row + river + (110 - 6 * row) * Math.sin(column / 3.4) + 14 * Math.sin(row * 1.7);
  const turn = 0.17;
  return [u * Math.cos(turn) - v * Math.sin(turn), u * Math.sin(turn) + v * Math.cos(turn)];
}

/** One street per block, as a city's own file would have it. */
export function townStreets(random: Random): TownStreet[] {
  const streets: TownStreet[] = [];
  const add = (name: string, kind: TownStreet['kind'], from: number[], step: number[]): void => {
    const path = [0, 0.25, 0.5, 0.75, 1].flatMap((t) =>
      place(from[0] + t * step[0], from[1] + t * step[1]),
    );
    const usual = { 'main road': 14_000, street: 3000, lane: 1200 }[kind];
    streets.push({
      name,
      kind,
      path,
      traffic: 100 * Math.round((usual * (0.7 + 0.6 * random())) / 100),
    });
  };
  const inTown = (column: number, row: number): boolean =>
    Math.abs((column - 10) / 10.6) ** 3 + Math.abs((row - 7) / 7.6) ** 3 <= 1;
  for (let row = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++) {
      if (!inTown(column, row)) continue;
      if (inTown(column + 1, row)) {
        add(
          crossStreetName(row),
          MAIN_ROWS.includes(row) ? 'main road' : 'street',
          [column, row],
          [1, 0],
        );
      }
      const main = MAIN_COLUMNS.includes(column);
      // Only the avenues have bridges, and some lanes were never built.
      if (inTown(column, row + 1) && (main || (row !== RIVER && random() > 0.16))) {
        add(avenueName(column), main ? 'main road' : 'lane', [column, row], [0, 1]);
      }
    }
  }
  for (let step = 0; step < 6; step++) add('Kings Way', 'main road', [10 + step, 7 + step], [1, 1]);
  return streets;
}
