import type { Plane } from '../data/plane';
import type { Scope } from '../data/scope';
import type { Events } from '../plugin/inputs';
import { readGiven, type Parameters, type ValuesOf } from '../plugin/parameters';
import { storedChoices } from '../records/choices';
import type { Sifted } from '../records/leave-out';
import { mergePeople, PEOPLE_PARAMETERS } from '../records/people';
import { leaveOutPiles, PILE_PARAMETERS } from '../records/piles';

/** The choices about the records that decide which rows are events at all. */
const SIFTING_PARAMETERS = {
  ...PEOPLE_PARAMETERS,
  ...PILE_PARAMETERS,
} as const satisfies Parameters;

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
