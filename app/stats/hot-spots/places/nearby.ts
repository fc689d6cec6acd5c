import { bisectLeft, extent } from 'd3-array';

/**
 * The places within a radius of each of them. A search finds hundreds, so places are sorted into
 * bands from south to north and along each from west to east, which makes the loops long and flat.
 */
export class Nearby {
  /** Of the last search: each place, and a nearness that falls from 1 to 0. */
  readonly places: Int32Array;
  readonly nearness: Float64Array;
  private readonly sorted: Int32Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  private readonly band: Float64Array;
  private readonly south: number;

  constructor(
    private readonly xy: Float64Array,
    private readonly bandHeight: number,
  ) {
    const all = new Int32Array(xy.length / 2).map((_, place) => place);
    this.south = extent(all, (place) => xy[2 * place + 1])[0] ?? 0;
    const band = Float64Array.from(all, (place) => this.bandAt(xy[2 * place + 1]));
    this.sorted = all.sort((a, b) => band[a] - band[b] || xy[2 * a] - xy[2 * b]);
    this.x = Float64Array.from(this.sorted, (place) => xy[2 * place]);
    this.y = Float64Array.from(this.sorted, (place) => xy[2 * place + 1]);
    this.band = Float64Array.from(this.sorted, (place) => band[place]);
    this.places = new Int32Array(all.length);
    this.nearness = new Float64Array(all.length);
  }

  /** Returns how many it found, the place itself among them. */
  search(place: number, radius: number): number {
    const { x, y, band, sorted, places, nearness } = this;
    const centreX = this.xy[2 * place];
    const centreY = this.xy[2 * place + 1];
    const last = this.bandAt(centreY + radius);
    let found = 0;
    let start = bisectLeft(band, this.bandAt(centreY - radius));
    while (start < band.length && band[start] <= last) {
      const end = bisectLeft(band, band[start] + 1, start);
      for (let i = bisectLeft(x, centreX - radius, start, end); i < end; i++) {
        const east = (x[i] - centreX) / radius;
        if (east > 1) break;
        const north = (y[i] - centreY) / radius;
        nearness[found] = 1 - east * east - north * north;
        if (nearness[found] > 0) places[found++] = sorted[i];
      }
      start = end;
    }
    return found;
  }

  private bandAt(y: number): number {
    return Math.floor((y - this.south) / this.bandHeight);
  }
}
