import { msg, nested, type Text } from '../../../../base/text/text';
import { extentOf, pickPoints, type Extent } from '../../../../data/geometry';
import { textColumn, type ResultSheet, type Table } from '../../../../plugin/result';
import type { MapStyle, View } from '../../../../plugin/views';
import type { Facet } from '../facets/facet';
import type { Sorting } from '../facets/facets';
import { barsAlong, type Figures } from '../town/figures';
import type { Diagnosis } from './diagnosis';
import { junctionDiagram, type Members, type Setting } from './diagram';
import { sharesAt, type Place } from './place';
import { besideTable, eventTable, kindTable, membersOf } from './tables';
import { kindsCaption, sheetSummary } from './words';

/** The close map shows at least this much around the site. */
const MARGIN_METRES = 70;

export interface Diagnosed {
  place: Place;
  diagnosis: Diagnosis;
  inPiles: number;
}

/** The ids of its tables and views start with the place's own. */
export function makeSheet(
  { place, diagnosis, inPiles }: Diagnosed,
  sorting: Sorting,
  setting: Setting,
): Figures & { sheet: ResultSheet } {
  const { id, name, standing, shape, population, site, nodes } = place;
  const { facets, noun } = sorting;
  const alike = new Set(diagnosis.alike.sites);
  const [own, like] = [(other: number) => other === site, (other: number) => alike.has(other)].map(
    (holds) => sharesAt(population.shares, sorting.events.rows.length, holds),
  );
  const members = membersOf(own, sorting);
  const diagram = nodes && junctionDiagram(nodes, members, sorting, setting);
  const events = eventTable(members, sorting, diagram?.columns ?? []);
  const tables: Figures['tables'] = {};
  const add = (part: string, table: Table): { id: string; table: string; title: Text } => {
    // Exports list the tables of many sheets together.
    tables[`${id}-${part}`] = {
      ...table,
      title: msg('{standing}: {name}', { standing, name: nested(table.title) }),
    };
    return { id: `${id}-${part}`, table: `${id}-${part}`, title: table.title };
  };
  const outline: View | undefined = nodes
    ? undefined
    : {
        kind: 'map',
        ...add('place', {
          title: 'Site',
          geometry: shape,
          columns: [textColumn('name', 'Place', [name])],
        }),
        style: { kind: 'single', tone: shape.kind === 'lines' ? 'cold' : 'expected' },
      };
  const listed = add('events', events);
  const charted = [facets.year, facets.hour, facets.by, facets.type, facets.weekday, facets.month];
  const views: View[] = [
    {
      kind: 'map',
      ...listed,
      id: `${id}-map`,
      style: eventStyle(facets.severity),
      ...(outline && { over: [outline.id] }),
    },
    ...(diagram ? [{ ...add('arms', diagram.table), ...diagram.view }] : []),
  ];
  if (diagnosis.findings.length > 0) {
    views.push({
      kind: 'table',
      ...add('kinds', kindTable(diagnosis, sorting)),
      columns: ['kind', 'events', 'share', 'likeShare', 'chance', 'flagged'],
      caption: kindsCaption(diagnosis, like, sorting),
    });
  }
  for (const facet of charted) {
    if (!facet?.names.length) continue;
    const chart = barsAlong(facet, noun.Many);
    const isOrdered = facet !== facets.type && facet !== facets.by;
    views.push({
      ...chart,
      ...add(chart.id, besideTable(facet, own, like, sorting)),
      marks: [
        { kind: 'bars', y: 'events', label: 'Here' },
        {
          kind: isOrdered ? 'line' : 'points',
          y: 'like',
          label: 'Like sites, scaled',
          tone: 'expected',
        },
      ],
      selects: [{ table: listed.table, column: facet.id }],
    });
  }
  views.push({ kind: 'table', ...listed, ...listing(events, members, sorting) });
  return {
    tables,
    views: outline ? [...views, outline] : views,
    sheet: {
      id,
      title: name === standing ? standing : msg('{standing}: {name}', { standing, name }),
      summary: sheetSummary(place, diagnosis, sorting, inPiles),
      views: views.map((view) => view.id),
      extent: closeExtent(
        [shape.xy, pickPoints(sorting.events.points, members.events).xy],
        MARGIN_METRES * setting.sites.metre,
      ),
    },
  };
}

function eventStyle(severity: Facet | undefined): MapStyle {
  if (!severity?.tones) return { kind: 'single', tone: 'observed' };
  return { kind: 'categories', column: severity.id, tones: severity.tones, missing: 'Not known' };
}

function listing(
  { columns }: Table,
  { shares }: Members,
  { timeline }: Sorting,
): { columns: string[]; caption?: Text } {
  const isShared = shares.some((share) => share < 1);
  const shown = [
    timeline?.scale === 'dates' ? 'when' : 'period',
    'hour',
    'level',
    'roadUser',
    'type',
    'value',
    'arm',
    ...(isShared ? ['share'] : []),
    'row',
  ];
  return {
    columns: shown.filter((id) => columns.some((column) => column.id === id)),
    caption: isShared
      ? 'An event on a junction is shared among the sites that meet there, so only part of it may count here.'
      : undefined,
  };
}

function closeExtent(shapes: Float64Array[], least: number): Extent {
  const [west, south, east, north] = extentOf(
    Float64Array.from(shapes.flatMap((xy) => extentOf(xy).filter(Number.isFinite))),
  );
  if (!(west <= east)) return [-least, -least, least, least];
  const margin = Math.max(least, 0.06 * Math.max(east - west, north - south));
  return [west - margin, south - margin, east + margin, north + margin];
}
