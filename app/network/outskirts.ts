import { extent } from 'd3-array';
import type { Network } from './network';

const MOST_CELLS = 4e6;
/** Cells beyond the streets on every side, so that the outside runs all the way round. */
const RIM = 3;
const [ENCLOSED, STREET, OUTSIDE] = [0, 1, 2];

/**
 * The ground that no ring of streets encloses: what can be reached from afar without crossing one.
 * It is found on a grid, since bridges leave a network without faces to walk round.
 */
export class Outskirts {
  private readonly west: number;
  private readonly south: number;
  private readonly size: number;
  private readonly columns: number;
  private readonly cells: Uint8Array;

  /** Cells are `finest` wide, or as much wider as a large network needs. */
  constructor(network: Network, finest: number) {
    const [west = 0, east = 0] = extent(network.shapeX);
    const [south = 0, north = 0] = extent(network.shapeY);
    const [width, height] = [east - west, north - south];
    this.size = Math.max(finest, Math.max(width, height) / Math.sqrt(MOST_CELLS));
    this.west = west - RIM * this.size;
    this.south = south - RIM * this.size;
    const across = (length: number): number => Math.ceil(length / this.size) + 2 * RIM + 1;
    this.columns = across(width);
    this.cells = new Uint8Array(this.columns * across(height));
    this.drawStreets(network);
    this.flood();
  }

  contains(x: number, y: number): boolean {
    return (this.cells[this.cellAt(x, y)] ?? OUTSIDE) === OUTSIDE;
  }

  /** Whether a place on a street has the outskirts to one side of it. */
  adjoins(x: number, y: number): boolean {
    const steps = [-2, -1, 0, 1, 2].map((step) => step * this.size);
    return steps.some((dx) => steps.some((dy) => this.contains(x + dx, y + dy)));
  }

  /** −1 beyond the grid. */
  private cellAt(x: number, y: number): number {
    const column = Math.floor((x - this.west) / this.size);
    const row = Math.floor((y - this.south) / this.size);
    return column < 0 || column >= this.columns || row < 0 ? -1 : row * this.columns + column;
  }

  private drawStreets({ shapeX: x, shapeY: y, shapeOffset, shapeRow }: Network): void {
    for (let s = 0; s < x.length; s++) {
      if (shapeRow[s] < 0) continue;
      const steps = Math.ceil((shapeOffset[s + 1] - shapeOffset[s]) / this.size) + 1;
      const [dx, dy] = [(x[s + 1] - x[s]) / steps, (y[s + 1] - y[s]) / steps];
      for (let i = 0; i <= steps; i++)
        this.cells[this.cellAt(x[s] + i * dx, y[s] + i * dy)] = STREET;
    }
  }

  /** Never diagonally, which would slip between the cells of a street. */
  private flood(): void {
    const { cells, columns } = this;
    const waiting = new Int32Array(cells.length);
    let count = 0;
    const reach = (cell: number): void => {
      if (cell < 0 || cell >= cells.length || cells[cell] !== ENCLOSED) return;
      cells[cell] = OUTSIDE;
      waiting[count++] = cell;
    };
    reach(0);
    while (count > 0) {
      const cell = waiting[--count];
      reach(cell - 1);
      reach(cell + 1);
      reach(cell - columns);
      reach(cell + columns);
    }
  }
}
