import { maxIndex, sum } from 'd3-array';
import {
  msg,
  nested,
  quantity,
  sentences,
  type Message,
  type Quantity,
  type Text,
} from '../../../../base/text/text';
import type { Trend } from '../../../../stats/trend';
import { countBy, type Kind } from '../facets/facet';
import { kindNamed, type Sorting } from '../facets/facets';
import type { Trends } from './trends';

/** Fewer events than this have no busiest hour, nor shares, worth a sentence. */
const FEWEST_FOR_SHARES = 20;
const FEWEST_FOR_HOURS = 200;

export function townSummary(sorting: Sorting, trends: Trends | undefined): Text {
  const { noun, period, events } = sorting;
  const count = noun.count(events.rows.length);
  const trend = trends?.all.trend;
  const grave = kindNamed(sorting, 'grave');
  const graveTrend = trends?.byKind.find(({ id }) => id === 'grave')?.trend;
  const held = period
    ? msg('The records hold {count} for {period}', { count, period })
    : msg('The records hold {count}', { count });
  return sentences(
    withTrend(held, trend),
    grave &&
      withTrend(
        msg('{kind}: {count, number} of them', {
          kind: nested(grave.name),
          count: sum(grave.isOf),
        }),
        graveTrend,
      ),
    grave && vulnerableSentence(sorting, grave),
    hourSentence(sorting),
  );
}

export function roundShare(share: number): Quantity {
  return quantity(Number(share.toPrecision(2)), 'share');
}

function withTrend(opening: Message, trend: Trend | undefined): Message {
  if (!trend) return msg('{tally}.', { tally: opening });
  const [change, lower, upper] = [trend.change.value, trend.change.lower, trend.change.upper].map(
    (share) => roundShare(Math.abs(share)),
  );
  const words = { opening, change, lower, upper };
  if (trend.change.lower > 0)
    return msg(
      '{opening}, rising by {change} a year on average (95% interval {lower} to {upper}).',
      words,
    );
  if (trend.change.upper < 0)
    return msg(
      '{opening}, falling by {change} a year on average (95% interval {upper} to {lower}).',
      words,
    );
  return msg(
    '{opening}, with no clear trend: anything from {lower} fewer to {upper} more each year would fit.',
    { opening, lower, upper },
  );
}

function vulnerableSentence(sorting: Sorting, grave: Kind): Text | undefined {
  const kinds = (['walking', 'cycling'] as const).flatMap((id) => kindNamed(sorting, id) ?? []);
  if (kinds.length === 0) return undefined;
  const either = kinds[0].isOf.map((_, event) => Math.max(...kinds.map(({ isOf }) => isOf[event])));
  const ofGrave = either.filter((is, event) => grave.isOf[event] === 1 && is >= 0);
  if (ofGrave.length < FEWEST_FOR_SHARES) return undefined;
  return msg(
    'Someone walking or cycling was in {all} of all {many}, and in {grave} of those gravest ones.',
    {
      many: sorting.noun.many,
      all: roundShare(sum(either) / either.filter((is) => is >= 0).length),
      grave: roundShare(sum(ofGrave) / ofGrave.length),
    },
  );
}

function hourSentence({ facets: { hour } }: Sorting): Text | undefined {
  const counts = hour && countBy(hour);
  if (!counts || sum(counts) < FEWEST_FOR_HOURS) return undefined;
  const busiest = maxIndex(counts);
  return msg('The hour with the most on record starts at {hour}:00, and has {share} of them all.', {
    hour: nested(hour.names[busiest]),
    share: roundShare(counts[busiest] / sum(counts)),
  });
}
