import { msg, type Message } from '../base/text/text';
import type { Events } from '../plugin/inputs';
import type { Parameters } from '../plugin/parameters';
import { defineIdea } from './idea';

export type Subject = 'crashes' | 'crimes' | 'events';

export const SUBJECT_PARAMETERS = {
  subject: {
    kind: 'choice',
    label: 'The records are of',
    help: 'What results call the events. It changes no number.',
    options: { crashes: 'Crashes', crimes: 'Crimes', events: 'Other events' },
    optional: true,
    ofRecords: true,
  },
} as const satisfies Parameters;

export const SUBJECT = defineIdea({
  title: 'What happened',
  needs: 'events',
  parameters: SUBJECT_PARAMETERS,
  guess: ({ events }) => ({ subject: guessSubject(events) }),
  describe: ({ events }, values) =>
    msg('“{name}” has {count} in use.', {
      name: events.layer.name,
      count: nounFor(values).count(events.rows.length),
    }),
});

/** The user's word for the events, to stand inside a sentence. Each is masculine in Spanish. */
export interface Noun {
  /** “crashes” */
  many: Message;
  /** “Crashes”, to open a sentence or head a column. */
  Many: Message;
  /** “12 crashes” */
  count(count: number): Message;
}

export function nounFor({ subject = 'events' }: { subject?: Subject }): Noun {
  return NOUNS[subject];
}

const NOUNS: Record<Subject, Noun> = {
  crashes: {
    many: msg('crashes'),
    Many: msg('Crashes'),
    count: (count) => msg('{count, plural, one {# crash} other {# crashes}}', { count }),
  },
  crimes: {
    many: msg('crimes'),
    Many: msg('Crimes'),
    count: (count) => msg('{count, plural, one {# crime} other {# crimes}}', { count }),
  },
  events: {
    many: msg('events'),
    Many: msg('Events'),
    count: (count) => msg('{count, plural, one {# event} other {# events}}', { count }),
  },
};

const TELLTALES: [Subject, RegExp][] = [
  [
    'crashes',
    /crash|accident|acidente|collision|colisi|siniestr|sinistr|choque|unf[aä]ll|ongeval|kabco/i,
  ],
  ['crimes', /crim[ei]|offen[cs]e|burglar|theft|robber|delit|delict|hurto|furto|reati|straftat/i],
];

/** By the names of the layer and its files, or else of its fields, where only one subject fits. */
function guessSubject({ layer }: Events): Subject {
  for (const names of [[layer.name, ...layer.source.files], layer.fields.map(({ name }) => name)]) {
    const fitting = TELLTALES.filter(([, telltale]) => names.some((name) => telltale.test(name)));
    if (fitting.length === 1) return fitting[0][0];
  }
  return 'events';
}
