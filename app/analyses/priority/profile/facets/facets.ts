import { counted, msg, nested, type Message, type Notice } from '../../../../base/text/text';
import { fieldNamed } from '../../../../data/fields';
import type { Events } from '../../../../plugin/inputs';
import { roadUsersOf } from '../../../../records/road-users';
import type { Severity } from '../../../../records/severity/severity';
import { nounFor, type Noun } from '../../../../records/subject';
import { timelineOf, yearsCovered, type Timeline } from '../../../../records/timeline';
import type { ProfileValues } from '../parameters';
import { monthFacet, weekdayFacet, yearFacet, type YearFacet } from './dates';
import type { Facet, Kind } from './facet';
import { fieldFacet } from './fields';
import { roadUserFacet, severityFacet } from './harm';
import { hourFacet } from './hours';

/** The events in use, sorted in every way that the records allow. */
export interface Sorting {
  events: Events;
  noun: Noun;
  timeline?: Timeline;
  /** NaN and unset where the time covered is not known. */
  years: number;
  period?: Message;
  facets: { year?: YearFacet } & Partial<
    Record<'month' | 'weekday' | 'hour' | 'severity' | 'roadUser' | 'type' | 'by', Facet>
  >;
  /** Those that some events are of, and some are not. */
  kinds: Kind[];
  notices: Notice[];
}

export function sortEvents(
  events: Events,
  values: ProfileValues,
  severity: Severity | undefined,
): Sorting {
  const { by, typeField, hourField } = values;
  const noun = nounFor(values);
  const timeline = timelineOf(events, values);
  const dates = timeline?.scale === 'dates' ? timeline : undefined;
  const covered = yearsCovered(events, values);
  const hours = hourField ? hourFacet(events, hourField) : undefined;
  const users = roadUsersOf(events, values);
  const fieldOf = (name: string | undefined): unknown => name && fieldNamed(events.layer, name);
  // The records' types are often their severity or their road users, which need no second chart.
  const isNew = ![by, hourField, severity?.field?.scale.name, ...(users?.fields ?? [])]
    .map(fieldOf)
    .includes(fieldOf(typeField));
  const facets: Sorting['facets'] = {
    year: timeline && yearFacet(timeline, fieldNamed(events.layer, timeline.field).type === 'text'),
    month: dates && monthFacet(dates),
    weekday: dates && weekdayFacet(dates),
    hour: hours?.facet,
    severity: severity && severityFacet(events, severity),
    roadUser: users && roadUserFacet(events, users),
    type:
      typeField && isNew
        ? fieldFacet(events, typeField, { id: 'type', plural: 'types' })
        : undefined,
    by: by ? fieldFacet(events, by, { id: 'value', plural: 'values' }) : undefined,
  };
  const { year, hour, roadUser, weekday, type } = facets;
  const kinds = [facets.severity, roadUser, hour, weekday, type, facets.by]
    .flatMap((facet) => facet?.kinds ?? [])
    .filter(({ isOf }) => isOf.includes(0) && isOf.includes(1));
  const unknown = [year, hour, facets.severity, roadUser, type, facets.by].flatMap((facet) =>
    facet
      ? counted(
          `unknown-${facet.plural.toLowerCase()}`,
          facet.codes.filter(Number.isNaN).length,
          (count) =>
            msg('{label}: not known for {events}, which the counts and shares by it leave out.', {
              label: nested(facet.label),
              events: noun.count(count),
            }),
        )
      : [],
  );
  return {
    ...covered,
    events,
    noun,
    timeline,
    facets,
    kinds,
    notices: [...covered.notices, ...(hours?.notices ?? []), ...unknown],
  };
}

export function facetsIn({ facets }: Sorting): Facet[] {
  return Object.values<Facet | undefined>(facets).flatMap((facet) =>
    facet?.names.length ? [facet] : [],
  );
}

export function kindNamed(
  { kinds }: Sorting,
  id: 'grave' | 'walking' | 'cycling',
): Kind | undefined {
  return kinds.find((kind) => kind.id === id);
}
