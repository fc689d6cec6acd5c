import { range } from 'd3-array';
import { UserError } from '../../../../base/errors';
import { counted, msg, type Notice } from '../../../../base/text/text';
import type { Context } from '../../../../plugin/analysis';
import type { Weighing } from '../../../../records/severity/weights';
import type { Sites } from '../../../../records/sites/sites';
import { SITE_KINDS, type SiteKind } from '../../../shared/sheet-offer';
import type { ProfileValues } from '../parameters';
import { areaPlaces } from './areas';
import { hotSpotPlaces } from './hot-spots';
import { likenessOf } from './likeness';
import type { Place, PlaceList } from './place';
import { rankedPlaces, type RankedPlaces } from './ranked';

export function namesPlaces({ site, siteAreas, siteAreaRows }: ProfileValues): boolean {
  return !!(site?.trim() || siteAreas || siteAreaRows);
}

/** The places that the parameters ask for: those that they name, then the worst. */
export async function choosePlaces(
  context: Context<'network+events', ProfileValues>,
  weighing: Weighing,
  sites: Sites,
): Promise<{ places: Place[]; notices: Notice[] }> {
  const { inputs, parameters } = context;
  const named = readSites(parameters.site ?? '');
  const likeness = likenessOf(sites);
  const areas = areaPlaces(inputs, parameters, likeness);
  const isRanked = parameters.sites > 0 || named.some(({ kind }) => kind !== 'hot-spot');
  const ranked = isRanked ? rankedPlaces(inputs, parameters, weighing, likeness) : undefined;
  const lists: Partial<Record<SiteKind, PlaceList>> = {
    ...ranked,
    'hot-spot': named.some(({ kind }) => kind === 'hot-spot')
      ? await hotSpotPlaces(context, likeness)
      : undefined,
  };
  const picked = named.map(({ kind, rank }) => {
    const list = lists[kind];
    if (list && rank <= list.count) return list.at(rank);
    throw new UserError(
      'no-such-site',
      msg('There is no “{site}”: that list has {count, plural, one {# site} other {# sites}}.', {
        site: `${kind}-${rank}`,
        count: list?.count ?? 0,
      }),
    );
  });
  const worst = ranked ? worstPlaces(ranked, parameters) : [];
  const all = [...picked, ...areas, ...worst];
  return {
    places: all.filter(({ id }, i) => all.findIndex((other) => other.id === id) === i),
    notices: [
      ...counted('fewer-sites', parameters.sites - worst.length, () =>
        msg('The ranking lists only {count, number} such sites, so there are no more sheets.', {
          count: worst.length,
        }),
      ),
      ...(ranked?.notices ?? []),
    ],
  };
}

function readSites(text: string): { kind: SiteKind; rank: number }[] {
  const items = text.split(',').filter((item) => item.trim() !== '');
  return items.map((item) => {
    const [, word, rank] = /^(\D+?)[\s:-]*([1-9]\d*)$/.exec(item.trim().toLowerCase()) ?? [];
    const kind = SITE_KINDS.find((known) => known === word?.replace(' ', '-'));
    if (kind) return { kind, rank: Number(rank) };
    throw new UserError(
      'bad-site',
      msg(
        '“{site}” names no site (--site). Give a rank, such as junction-3, corridor-1 or hot-spot-2.',
        { site: item.trim() },
      ),
    );
  });
}

/** They are taken from each list in turn, and then stand list by list. */
function worstPlaces(
  { junction, corridor }: RankedPlaces,
  { sites, sitesFrom }: ProfileValues,
): Place[] {
  const junctions = sitesFrom === 'corridors' ? 0 : junction.count;
  const corridors = sitesFrom === 'junctions' ? 0 : corridor.count;
  const first = Math.min(junctions, Math.max(Math.ceil(sites / 2), sites - corridors));
  return [
    ...range(1, first + 1).map(junction.at),
    ...range(1, Math.min(corridors, sites - first) + 1).map(corridor.at),
  ];
}
