import { msg } from '../../../app/base/text/text';
import { PathsBuilder, signedArea, type Geometry, type Points } from '../../../app/data/geometry';
import { Growing } from '../growing';
import type { ImportJob } from '../job';
import { checkSegmentCount } from '../refusals';

type Kind = Geometry['kind'];

export const KIND_OF_ROLE = { streets: 'lines', events: 'points', context: undefined } as const;

/**
 * Gathers a file's shapes row by row. Real layers mix kinds, so all are kept until the end, when
 * the kind that suits the role wins. Rows without a shape of that kind stay, empty.
 */
export class ShapeCollector {
  private readonly xy = new Growing(Float64Array);
  private readonly z = new Growing(Float64Array);
  private readonly paths = { lines: new PathsBuilder(), polygons: new PathsBuilder() };
  /** Rows that hold each kind. */
  private readonly holding = { points: 0, lines: 0, polygons: 0 };
  /** Parts of each kind in the row in hand. */
  private readonly inRow = { points: 0, lines: 0, polygons: 0 };
  private rows = 0;
  private empty = 0;
  private multiPoints = 0;
  private segments = 0;
  private hasHeights = false;

  constructor(private readonly job: ImportJob) {}

  addPoint(x: number, y: number, z: number): void {
    if (!Number.isFinite(x + y) || this.inRow.points++ > 0) return;
    this.pushPoint(x, y, z);
    this.hasHeights ||= Math.abs(z) > 0;
  }

  /** `xy` is x, y, x, y, … A line with a vertex that is no number is no line. */
  addLine(xy: ArrayLike<number>, length = xy.length): void {
    if (length < 4 || !isFinite(xy, length)) return;
    const { lines } = this.paths;
    for (let i = 0; i < length; i += 2) lines.addVertex(xy[i], xy[i + 1]);
    lines.endPath();
    this.inRow.lines++;
    checkSegmentCount(this.job.file, (this.segments += length / 2 - 1));
  }

  /** Closes the ring, and turns it anticlockwise if it is outer and clockwise if it is a hole. */
  addRing(isOuter: boolean, xy: Float64Array): void {
    const { length } = xy;
    if (length < 6 || !isFinite(xy, length)) return;
    const isClosed = xy[0] === xy[length - 2] && xy[1] === xy[length - 1];
    const corners = length / 2 - Number(isClosed);
    const forwards = signedArea(xy) > 0 === isOuter;
    const { polygons } = this.paths;
    for (let step = 0; step <= corners; step++) {
      const corner = (forwards ? step : corners - step) % corners;
      polygons.addVertex(xy[2 * corner], xy[2 * corner + 1]);
    }
    polygons.endPath();
    this.inRow.polygons++;
    checkSegmentCount(this.job.file, (this.segments += corners));
  }

  endRow(): void {
    const { inRow, holding, paths } = this;
    if (inRow.points === 0) this.pushPoint(NaN, NaN, NaN);
    else holding.points++;
    if (inRow.points > 1) this.multiPoints++;
    if (inRow.lines > 0) holding.lines++;
    if (inRow.polygons > 0) holding.polygons++;
    if (inRow.points + inRow.lines + inRow.polygons === 0) this.empty++;
    inRow.points = inRow.lines = inRow.polygons = 0;
    paths.lines.endRow();
    paths.polygons.endRow();
    this.rows++;
  }

  finish(): Geometry {
    const { holding } = this;
    const wanted = KIND_OF_ROLE[this.job.role];
    const kinds = (['points', 'lines', 'polygons'] as const).toSorted(
      (a, b) => holding[b] - holding[a],
    );
    const kind = wanted && (holding[wanted] > 0 || this.empty === this.rows) ? wanted : kinds[0];
    this.report(kind);
    return kind === 'points' ? this.points() : this.paths[kind].finish(kind);
  }

  private points(): Points {
    return { kind: 'points', xy: this.xy.finish(), ...(this.hasHeights && { z: this.z.finish() }) };
  }

  private pushPoint(x: number, y: number, z: number): void {
    this.xy.push(x);
    this.xy.push(y);
    this.z.push(z);
  }

  private report(kind: Kind): void {
    const { job, empty, multiPoints } = this;
    const { file } = job;
    const stray = this.rows - empty - this.holding[kind];
    if (empty > 0) {
      job.notify(
        'shapes-missing',
        msg(
          '{count, plural, one {# row of “{file}” has} other {# rows of “{file}” have}} no shape.',
          {
            count: empty,
            file,
          },
        ),
        empty,
      );
    }
    if (stray > 0) {
      job.notify(
        'shapes-of-another-kind',
        msg(
          'In {count, plural, one {# row} other {# rows}} of “{file}”, the shape is not {kind, select, points {a point} lines {a line} other {an area}} and is left out.',
          { count: stray, file, kind },
        ),
        stray,
      );
    }
    if (kind === 'points' && multiPoints > 0) {
      job.warn(
        'several-points-in-row',
        msg(
          '{count, plural, one {# row of “{file}” has} other {# rows of “{file}” have}} several points, of which the first is used.',
          { count: multiPoints, file },
        ),
        multiPoints,
      );
    }
  }
}

function isFinite(xy: ArrayLike<number>, length: number): boolean {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += xy[i];
  return Number.isFinite(sum);
}

/** The kind that a text names most often, by a pattern whose match contains the kind's name. */
export function commonestKind(text: string, pattern: RegExp): Kind {
  const tally = { points: 0, lines: 0, polygons: 0 };
  for (const [name] of text.matchAll(pattern)) tally[kindNamed(name) ?? 'points']++;
  if (tally.points >= Math.max(tally.lines, tally.polygons)) return 'points';
  return tally.lines >= tally.polygons ? 'lines' : 'polygons';
}

export function kindNamed(name: string): Kind | undefined {
  if (/polygon|surface|rings/i.test(name)) return 'polygons';
  if (/line|curve|string|paths/i.test(name)) return 'lines';
  return /point/i.test(name) ? 'points' : undefined;
}
