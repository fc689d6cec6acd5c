import { msg, nested, type Notice, type Text } from '../../../../base/text/text';
import type { Context } from '../../../../plugin/analysis';
import {
  column,
  textColumn,
  type Action,
  type ResultSheet,
  type Table,
} from '../../../../plugin/result';
import type { View } from '../../../../plugin/views';
import { warnOfPiles } from '../../../../records/piled-sites';
import type { Weighing } from '../../../../records/severity/weights';
import { findSites } from '../../../../records/sites/sites';
import { kindNamed, type Sorting } from '../facets/facets';
import type { ProfileValues } from '../parameters';
import type { Figures } from '../town/figures';
import { choosePlaces } from './choose';
import { diagnose } from './diagnosis';
import { headingsOf } from './headings';
import { makeSheet, type Diagnosed } from './sheet';
import { flaggedIn } from './words';

export interface Sheets extends Figures {
  sheets: ResultSheet[];
  /** A sentence on them all. */
  overview: Text;
  notices: Notice[];
  actions: Action[];
}

export async function makeSheets(
  context: Context<'network+events', ProfileValues>,
  sorting: Sorting,
  weighing: Weighing,
): Promise<Sheets> {
  const { inputs, parameters, progress } = context;
  const { directionField } = parameters;
  const headings = directionField ? headingsOf(inputs, directionField) : undefined;
  progress(0, 'Finding the sites');
  const sites = findSites(inputs, parameters);
  const { places, notices } = await choosePlaces(context, weighing, sites);
  progress(0, 'Comparing with like sites');
  const piles = warnOfPiles(
    inputs,
    places.map(({ name, site, population: { shares } }) => ({
      names: [name],
      shares: { ...shares, site: shares.site.map((own) => (own === site ? 0 : -1)) },
    })),
    sorting.noun,
  );
  const all = diagnose(places, sorting.kinds).map((diagnosis, i) => ({
    place: places[i],
    diagnosis,
    inPiles: piles?.inPiles[i][0] ?? 0,
  }));
  const made = all.map((one) =>
    makeSheet(one, sorting, { sites, positions: inputs.events.positions, headings }),
  );
  const sheets = made.map(({ sheet }) => sheet);
  return {
    tables: Object.assign(
      { sites: siteTable(all, sheets, sorting) },
      ...made.map(({ tables }) => tables),
    ),
    views: [...(all.length > 1 ? SITE_VIEWS : []), ...made.flatMap(({ views }) => views)],
    sheets,
    overview: msg(
      '{count, plural, one {# site has a sheet} other {# sites have a sheet each}}, and at {flagged, plural, =0 {none} other {#}} of them some kind is clearly commoner than at like sites.',
      {
        count: all.length,
        flagged: all.filter(({ diagnosis }) => flaggedIn(diagnosis).length > 0).length,
      },
    ),
    notices: [...(piles ? [piles.notice] : []), ...notices],
    actions: piles ? [piles.action] : [],
  };
}

const SITES = { title: 'Sites with a sheet', table: 'sites' } as const;
const SITE_VIEWS: View[] = [
  { kind: 'table', id: 'sites', ...SITES },
  { kind: 'map', id: 'site-map', ...SITES, label: 'site', style: { kind: 'single', tone: 'hot' } },
];

function siteTable(all: Diagnosed[], sheets: ResultSheet[], sorting: Sorting): Table {
  const grave = kindNamed(sorting, 'grave');
  const middles = sheets.flatMap(({ extent: [west, south, east, north] }) => [
    (west + east) / 2,
    (south + north) / 2,
  ]);
  return {
    title: SITES.title,
    geometry: { kind: 'points', xy: Float64Array.from(middles) },
    offer: {
      label: 'Open its sheet',
      analysis: 'profile',
      parameter: 'site',
      values: sheets.map(({ id }) => id),
    },
    columns: [
      textColumn(
        'site',
        'Site',
        all.map(({ place }) => place.standing),
      ),
      textColumn(
        'name',
        'Place',
        all.map(({ place }) => place.name),
      ),
      column(
        'events',
        sorting.noun.Many,
        'count',
        all.map(({ diagnosis }) => diagnosis.events),
      ),
      ...(grave
        ? [
            column(
              'grave',
              grave.name,
              'count',
              all.map(
                ({ diagnosis }) =>
                  diagnosis.findings.find(({ kind }) => kind === grave)?.own.count ?? NaN,
              ),
            ),
          ]
        : []),
      textColumn(
        'overRepresented',
        'Over-represented',
        all.map(({ diagnosis }) =>
          msg('{text}', {
            text: flaggedIn(diagnosis).map(({ kind }) =>
              msg('“{text}”', { text: nested(kind.name) }),
            ),
          }),
        ),
      ),
    ],
  };
}
