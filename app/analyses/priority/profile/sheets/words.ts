import { sum } from 'd3-array';
import { msg, nested, sentences, type Message, type Text } from '../../../../base/text/text';
import { RESTS_ON } from '../../../../records/piled-sites';
import type { Sorting } from '../facets/facets';
import { roundShare } from '../town/summary';
import { FEWEST_TESTED } from './comparison';
import { FALSE_DISCOVERIES, type Diagnosis, type Finding } from './diagnosis';
import type { Place } from './place';

const MOST_NAMED = 3;

/** `inPiles` is the share of the site's events that lie on a suspect point. */
export function sheetSummary(
  { name }: Place,
  diagnosis: Diagnosis,
  { noun, period }: Sorting,
  inPiles: number,
): Text {
  const count = noun.count(Number(diagnosis.events.toFixed(1)));
  const grave = diagnosis.findings.find(({ kind }) => kind.id === 'grave');
  const had = period
    ? msg('Records of {period} show {count} at {name}', { name, count, period })
    : msg('The records show {count} at {name}', { name, count });
  return sentences(
    grave && diagnosis.events > 0
      ? msg('{had} ({kind}: {count, number}).', {
          had,
          kind: nested(grave.kind.name),
          count: Number(grave.own.count.toFixed(1)),
        })
      : msg('{tally}.', { tally: had }),
    inPiles >= RESTS_ON &&
      msg(
        '{share} of them lie on one suspect point, which may be where unknown places were put: check those records first.',
        { share: roundShare(inPiles) },
      ),
    verdict(diagnosis),
  );
}

/** The flagged kinds, those with the most events beyond their usual share first. */
export function flaggedIn({ findings }: Diagnosis): Finding[] {
  return findings.filter(({ isFlagged }) => isFlagged).sort((a, b) => excessOf(b) - excessOf(a));
}

export function excessOf({ own, others }: Finding): number {
  return own.count - (own.total * others.count) / others.total;
}

export function kindsCaption(
  { alike, findings }: Diagnosis,
  likeShares: Float64Array,
  { noun }: Sorting,
): Text {
  return sentences(
    msg('Like sites are the other {sites} with any on record: {count, number}, with {events}.', {
      sites: alike.name,
      count: alike.sites.length,
      events: noun.count(Math.round(sum(likeShares))),
    }),
    msg(
      'The chance is that the true share here is above theirs. Of all that is flagged at all the sites tested, at most {rate} is expected to be luck.',
      {
        rate: roundShare(FALSE_DISCOVERIES),
      },
    ),
    findings.some(({ isPickedFor }) => isPickedFor) &&
      'Corridors are drawn around the weightiest events, so what sets the weights is not tested.',
  );
}

function verdict(diagnosis: Diagnosis): Text | undefined {
  const { findings, events } = diagnosis;
  if (events === 0) return undefined;
  if (findings.length === 0)
    return 'The records tell no kinds apart, so none is compared with like sites.';
  if (findings.every(({ pValue }) => Number.isNaN(pValue))) {
    return events < FEWEST_TESTED
      ? 'That is too few to compare with like sites.'
      : 'There is nothing at like sites to compare it with.';
  }
  const flagged = flaggedIn(diagnosis);
  if (flagged.length === 0) return 'No kind is clearly commoner here than at like sites.';
  const kinds: Message[] = flagged.slice(0, MOST_NAMED).map(({ kind, own, others }) =>
    msg('“{kind}” ({own}, against {others})', {
      kind: nested(kind.name),
      own: roundShare(own.count / own.total),
      others: roundShare(others.count / others.total),
    }),
  );
  if (flagged.length > MOST_NAMED)
    kinds.push(msg('{count, number} more', { count: flagged.length - MOST_NAMED }));
  return msg('Commoner here than at like sites: {kinds}.', { kinds });
}
