import { range } from 'd3-array';
import type { Text } from '../../../../base/text/text';
import { fieldNamed } from '../../../../data/fields';
import type { Events } from '../../../../plugin/inputs';
import type { Tone } from '../../../../plugin/views';
import { involves, type RoadUsers } from '../../../../records/road-users';
import { DAMAGE, SERIOUS, SLIGHT, UNKNOWN } from '../../../../records/severity/levels';
import { levelName, tellsApart, type Severity } from '../../../../records/severity/severity';
import { kindWhere, type Facet } from './facet';
import { conditionsOnValues } from './value-conditions';

/** By level. */
const SEVERITY_TONES: Tone[] = ['hot', 1, 'observed', 'muted', 'muted'];

/** The lightest first, so that a map draws the gravest on top. */
export function severityFacet(events: Events, severity: Severity): Facet | undefined {
  const levels = Float64Array.from(events.rows, (row) =>
    severity.level[row] === UNKNOWN ? NaN : severity.level[row],
  );
  const present = range(UNKNOWN)
    .filter((level) => levels.includes(level))
    .reverse();
  if (present.length === 0) return undefined;
  const sorted = {
    names: present.map((level) => levelName(severity, level)),
    codes: levels.map((level) => (Number.isNaN(level) ? NaN : present.indexOf(level))),
  };
  const fields = [severity.field?.scale, ...severity.casualties].flatMap((source) =>
    source ? [fieldNamed(events.layer, source.name)] : [],
  );
  const graveName: Text = tellsApart(severity, SERIOUS) ? 'Fatal or serious' : 'Fatal';
  return {
    id: 'level',
    plural: 'severities',
    label: 'Severity',
    title: 'By severity',
    ...sorted,
    conditions: conditionsOnValues(events, fields, sorted),
    tones: present.map((level) => SEVERITY_TONES[level]),
    kinds: [
      kindWhere('grave', graveName, levels, (level) => level <= SERIOUS),
      ...(present.includes(SLIGHT) && present.includes(DAMAGE)
        ? [kindWhere('injury', 'Anyone hurt', levels, (level) => level <= SLIGHT)]
        : []),
    ],
  };
}

const USERS: { name: Text; tone: Tone; holds(bits: number): boolean }[] = [
  {
    name: 'Walking and cycling',
    tone: 3,
    holds: (bits) => involves(bits, 'walking') && involves(bits, 'cycling'),
  },
  { name: 'Someone walking', tone: 4, holds: (bits) => involves(bits, 'walking') },
  { name: 'Someone cycling', tone: 2, holds: (bits) => involves(bits, 'cycling') },
  { name: 'Only motor vehicles', tone: 0, holds: (bits) => involves(bits, 'motor') },
  { name: 'Other road users', tone: 'muted', holds: () => true },
];

export function roadUserFacet(events: Events, users: RoadUsers): Facet | undefined {
  const bits = Float64Array.from(users.bits, (own) => own || NaN);
  const first = bits.map((own) => (own > 0 ? USERS.findIndex(({ holds }) => holds(own)) : NaN));
  const present = range(USERS.length).filter((user) => first.includes(user));
  if (present.length === 0) return undefined;
  const sorted = {
    names: present.map((user) => USERS[user].name),
    codes: first.map((user) => (Number.isNaN(user) ? NaN : present.indexOf(user))),
  };
  const fields = users.fields.map((name) => fieldNamed(events.layer, name));
  return {
    id: 'roadUser',
    plural: 'roadUsers',
    label: 'Road users',
    title: 'By road user',
    ...sorted,
    conditions: conditionsOnValues(events, fields, sorted),
    tones: present.map((user) => USERS[user].tone),
    kinds: [
      kindWhere('walking', 'Someone walking', bits, (own) => involves(own, 'walking')),
      kindWhere('cycling', 'Someone cycling', bits, (own) => involves(own, 'cycling')),
    ],
  };
}
