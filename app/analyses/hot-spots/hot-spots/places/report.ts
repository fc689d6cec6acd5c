import { range, sum } from 'd3-array';
import { counted, msg, quantity } from '../../../../base/text/text';
import { patchLines, sumByPatch } from '../../../../network/patches';
import type { Inputs } from '../../../../plugin/inputs';
import type { ValuesOf } from '../../../../plugin/parameters';
import { column, textColumn, value, type Result, type Table } from '../../../../plugin/result';
import { verdictOf } from '../../../../plugin/verdict';
import type { View } from '../../../../plugin/views';
import { RESTS_ON, warnOfPiles } from '../../../../records/piled-sites';
import { metreOf } from '../../../../records/roads';
import { streetNamesOf } from '../../../../records/street-names';
import { nounFor, type Noun } from '../../../../records/subject';
import { yearsCovered, type RATE_PARAMETERS } from '../../../../records/timeline';
import { countAtSites } from '../../../../stats/hot-spots/places/sites';
import { spotOfSites, type HotPlaces, type PlaceValues } from '../../../shared/hot-places';
import { withSheetOffer } from '../../../shared/sheet-offer';
import { nameSpots } from '../../../shared/spot-names';
import { EVENTS_MAP, hotSpotColumn, untestedNotices } from '../../shared/classified-events';
import { addressNotices, ONE_ADDRESS, shareAtOneAddress } from './addresses';
import { summarisePlaces } from './summary';

export function reportPlaces(
  found: HotPlaces,
  inputs: Inputs<'network+events'>,
  parameters: PlaceValues & ValuesOf<typeof RATE_PARAMETERS>,
): Result {
  const { network, events } = inputs;
  const { sites, siteOf, spots, comparison, pValue } = found;
  const verdict = verdictOf(pValue, parameters.simulations);
  const noun = nounFor(parameters);
  const covered = yearsCovered(events, parameters);
  const count = countAtSites(sites, siteOf);
  const patches = { count: spots.length, patchOf: spotOfSites(found) };
  const [held, length, expected] = [count, sites.length, found.expected].map((values) =>
    sumByPatch(patches, values),
  );
  const names = nameSpots(network, found, count, {
    metre: metreOf(inputs),
    names: streetNamesOf(inputs, parameters),
  });
  const [all, hot, hotLength] = [siteOf.length, sum(held), sum(length)];
  const stretch = Float64Array.from(siteOf, (site) => patches.patchOf[site] + 1 || NaN);
  const shares = {
    event: siteOf.map((_, event) => event),
    site: siteOf.map((site) => patches.patchOf[site]),
    share: stretch.map(() => 1),
  };
  const piles = warnOfPiles(inputs, [{ names, shares }], noun);
  const piled = names.map((_, rank) => !!piles && piles.inPiles[0][rank] >= RESTS_ON);
  const atOneAddress = shareAtOneAddress(events, found, patches.patchOf, held);
  const doubtful = names.map((_, rank) => atOneAddress[rank] >= ONE_ADDRESS);
  const table: Table = {
    title: 'Hot spots',
    geometry: patchLines(network, sites.pieces, {
      ...patches,
      patchOf: patches.patchOf.subarray(0, sites.pieces.count),
    }),
    columns: [
      column(
        'rank',
        'Rank',
        'count',
        spots.map((_, rank) => rank + 1),
      ),
      textColumn('name', 'Place', names),
      column('length', 'Length', 'length', length),
      column('events', noun.Many, 'count', held),
      ...(covered.years > 0
        ? [
            column(
              'perYear',
              'Per year',
              'none',
              held.map((own) => own / covered.years),
            ),
          ]
        : []),
      column('atOneAddress', 'At one address', 'share', atOneAddress),
      column('usual', 'Usual', 'none', expected),
      column(
        'ratio',
        'Times the usual',
        'none',
        held.map((own, i) => own / expected[i]),
      ),
      column(
        'rate',
        'Rate',
        'perLength',
        held.map((own, i) => own / length[i]),
      ),
      column(
        'pValue',
        'p-value',
        'pValue',
        spots.map((spot) => spot.pValue),
      ),
    ],
  };
  return {
    summary: summarisePlaces({
      found,
      verdict,
      noun,
      covered,
      names,
      held,
      length,
      expected,
      piled,
      doubtful,
    }),
    values: {
      hotSpots: value('Hot spots', spots.length, 'count'),
      hotLength: value('Length of hot spots', hotLength, 'length'),
      lengthShare: value('Their share of street length', hotLength / found.length, 'share'),
      featureShare: value('Their share of the events', hot / all, 'share'),
      featureRate: value('Rate in hot spots, over the whole period', hot / hotLength, 'perLength'),
      clutterRate: value('Rate elsewhere', (all - hot) / (found.length - hotLength), 'perLength'),
      pValue: value('p-value', pValue, 'pValue'),
    },
    tables: {
      events: {
        title: 'Events',
        source: { layer: events.layer.id, rows: events.rows },
        columns: [
          hotSpotColumn(
            stretch.map((rank) => Number(rank > 0)),
            verdict !== 'untested',
          ),
          column('stretch', 'Rank of its hot spot', 'count', stretch),
        ],
      },
      streets: withSheetOffer(table, 'hot-spot'),
      ...(piles && { piles: piles.table }),
    },
    views: [
      ...(spots.length > 0 ? placeViews(table, noun, piles ? ['piles'] : []) : [EVENTS_MAP]),
      ...(piles ? [{ ...piles.view, over: ['streets'] }] : []),
    ],
    actions: piles ? [piles.action] : [],
    notices: [
      ...untestedNotices(verdict),
      ...(piles ? [piles.notice] : []),
      ...addressNotices(
        range(1, spots.length + 1).filter((rank) => doubtful[rank - 1] && !piled[rank - 1]),
        noun,
      ),
      ...comparison.notices,
      ...counted('more-hot-spots', found.full ? spots.length : 0, (listed) =>
        msg(
          'More places pass the test, but the list stops at the strongest {listed, number}, which fill the {share} of the streets that it may take (--length-percent).',
          { listed, share: quantity(parameters.lengthPercent / 100, 'share') },
        ),
      ),
      ...covered.notices,
    ],
  };
}

const SHOWN = ['rank', 'name', 'events', 'usual', 'length', 'perYear', 'atOneAddress'];

function placeViews({ columns }: Table, { many: events }: Noun, over: string[]): View[] {
  const shown = { title: 'Hot spots', table: 'streets' };
  return [
    {
      kind: 'map',
      id: 'streets',
      ...shown,
      style: { kind: 'single', tone: 'hot' },
      label: 'rank',
      over,
    },
    {
      kind: 'table',
      id: 'stretches',
      ...shown,
      columns: SHOWN.filter((id) => columns.some((own) => own.id === id)),
      caption: msg(
        'The strongest evidence comes first. The usual count is what as much street of the same kind has in the same part of town. The spots were picked for their high counts, so expect somewhat fewer {events} in future even if nothing is done.',
        { events },
      ),
    },
    { ...EVENTS_MAP, over: ['streets'] },
  ];
}
