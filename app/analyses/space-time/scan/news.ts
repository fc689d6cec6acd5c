import { range, sum } from 'd3-array';
import { msg, sentences, type Notice, type Text } from '../../../base/text/text';
import { pathsOf, type Lines } from '../../../data/geometry';
import { column, columnOf, numbersOf, value, type Result } from '../../../plugin/result';

/** Codes of the `news` column. */
const NEWS = { known: 0, continues: 1, new: 2 };
const MOST_NAMED = 3;
/** Lines this close, as a share of their length, are the same street. */
const ON_THE_LINE = 1e-6;

interface Listed {
  from: number;
  to: number;
  paths: Float64Array[];
}

/** Sets a scan of newer records beside an earlier one. Flare-ups that share a street and a time are one. */
export function withNews(earlier: Result, result: Result): Result {
  const [before, now] = [earlier, result].map(listedIn);
  const [was, is] = [earlier, result].map(recordsOf);
  const { clusters } = result.tables;
  const news = now.map((own) => {
    if (!before.some((other) => areOne(own, other))) return NEWS.new;
    return own.to >= was.end ? NEWS.continues : NEWS.known;
  });
  const gone = sum(before, (other) => Number(!now.some((own) => areOne(own, other))));
  const ranksOf = (code: number): number[] => range(now.length).filter((i) => news[i] === code);
  const facts = (ranks: number[]): Parameters<typeof msg>[1] => {
    const [names, whens] = ['name', 'when'].map((id) => columnOf(clusters, id).values);
    const named = ranks
      .slice(0, MOST_NAMED)
      .map((rank) => msg('{name} ({when})', { name: names[rank], when: whens[rank] }));
    const more = ranks.length - named.length;
    const places = more > 0 ? [...named, msg('{more, number} more', { more })] : named;
    return { count: ranks.length, places };
  };
  const [fresh, continuing] = [NEWS.new, NEWS.continues].map(ranksOf);
  const told: Text = sentences(
    fresh.length > 0
      ? msg('New since the last run: {places}.', facts(fresh))
      : 'Nothing is new since the last run.',
    continuing.length > 0 &&
      msg('Known already, and carried on into the new records: {places}.', facts(continuing)),
    gone > 0 &&
      msg(
        '{gone, plural, one {# that was listed then is} other {# that were listed then are}} no longer.',
        { gone },
      ),
  );
  const newsColumn = {
    ...column('news', 'News', 'none', news),
    categories: ['Known', 'Carried on', 'New'] satisfies Text[],
  };
  return {
    ...result,
    summary: sentences(result.summary, told),
    values: { ...result.values, new: value('New since the last run', fresh.length, 'count') },
    tables: {
      ...result.tables,
      clusters: { ...clusters, columns: [...clusters.columns, newsColumn] },
    },
    views: result.views.map((view) =>
      view.kind === 'table' && view.table === 'clusters'
        ? { ...view, columns: view.columns?.toSpliced(-1, 0, 'news') }
        : view,
    ),
    notices: [...shortRecordNotices(was, is), ...result.notices],
  };
}

function listedIn({ tables: { clusters } }: Result): Listed[] {
  const [from, to] = ['from', 'to'].map((id) => numbersOf(clusters, id));
  return range(from.length).map((row) => ({
    from: from[row],
    to: to[row],
    paths: pathsOf(clusters.geometry as Lines, row),
  }));
}

function recordsOf({ tables: { timeline } }: Result): { start: number; end: number } {
  const ends = numbersOf(timeline, 'to');
  return { start: numbersOf(timeline, 'from')[0], end: ends[ends.length - 1] };
}

/** A place is judged against its own past, so a file of the latest month alone can show little. */
function shortRecordNotices(
  was: { start: number; end: number },
  is: { start: number; end: number },
): Notice[] {
  if (is.end - is.start >= (was.end - was.start) / 2) return [];
  const message =
    'The new records cover under half as long as the earlier ones, and a place is judged only against its past in the records given. Give the earlier files too, each with --events.';
  return [{ code: 'records-lack-history', message, count: 0, warning: true }];
}

function areOne(a: Listed, b: Listed): boolean {
  return a.from <= b.to && b.from <= a.to && (touches(a, b) || touches(b, a));
}

/** Whether a vertex of one lies on the other. Runs may cut the streets differently, so none need be shared. */
function touches(one: Listed, other: Listed): boolean {
  const liesOn = (x: number, y: number, path: Float64Array): boolean =>
    range(0, path.length - 2, 2).some((at) => {
      const [x0, y0, x1, y1] = path.subarray(at);
      const byWayOf = Math.hypot(x - x0, y - y0) + Math.hypot(x - x1, y - y1);
      return byWayOf <= Math.hypot(x1 - x0, y1 - y0) * (1 + ON_THE_LINE);
    });
  return one.paths.some((own) =>
    range(0, own.length, 2).some((at) =>
      other.paths.some((path) => liesOn(own[at], own[at + 1], path)),
    ),
  );
}
