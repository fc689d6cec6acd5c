import type { Plane } from '../data/plane';
import type { Scope } from '../data/scope';
import type { AnalysisInfo } from '../plugin/analysis';
import type { Events } from '../plugin/inputs';
import { readGiven, type Parameters, type ValuesOf } from '../plugin/parameters';
import { storedChoices } from '../records/choices';
import type { Sifted } from '../records/leave-out';
import { NAMED_PLACE_PARAMETERS } from '../records/named-places';
import { mergePeople, PEOPLE_PARAMETERS } from '../records/people';
import { leaveOutPiles, PILE_PARAMETERS } from '../records/piles';

/** The choices about the records that decide which rows are events at all, and where, in every analysis. */
export const SIFTING_PARAMETERS = {
  ...PEOPLE_PARAMETERS,
  ...PILE_PARAMETERS,
  ...NAMED_PLACE_PARAMETERS,
} as const satisfies Parameters;

/** The parameters that bear on an analysis: its own, and those that sift the events that it reads. */
export function heededBy({ needs, parameters }: AnalysisInfo): Parameters {
  return { ...(needs.includes('events') && SIFTING_PARAMETERS), ...parameters };
}

/** Merges the people of each event, and leaves out suspect piles, as the project has chosen. */
export function siftEvents(
  events: Events,
  { plane, scope, recommended = false }: { plane: Plane; scope: Scope; recommended?: boolean },
): Sifted {
  if (events.layer.id !== scope.events) return { events, notices: [] };
  const stored = storedChoices(SIFTING_PARAMETERS, scope, () => events.layer.fields);
  const choices: Partial<ValuesOf<typeof SIFTING_PARAMETERS>> = readGiven(
    SIFTING_PARAMETERS,
    stored,
  );
  const merged = mergePeople(events, choices.eventIdField, { recommended });
  if (choices.piles !== 'leave-out') return merged;
  const unpiled = leaveOutPiles(merged.events, plane);
  return { events: unpiled.events, notices: [...merged.notices, ...unpiled.notices] };
}
