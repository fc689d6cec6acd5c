import { UserError } from '../../../base/errors';
import { msg, type Message, type Notice } from '../../../base/text/text';
import type { Events } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { LEVEL_PARAMETERS, severityParameters } from '../../../records/severity/parameters';
import { weighEvents } from '../../../records/severity/weights';
import { nounFor } from '../../../records/subject';
import { comparesTypes, splitByType, TYPE_PARAMETERS } from '../../../records/types';

const { against, againstRoadUser, ...ofOneType } = TYPE_PARAMETERS;

export const KIND_PARAMETERS = {
  severity: {
    ...severityParameters.severity,
    label: 'Events to count',
    help: 'Grave crashes are few, so it takes many works or many years to judge by them alone.',
    options: { count: 'All of them', ksi: severityParameters.severity.options.ksi },
    default: 'count',
  },
  ...ofOneType,
  roadUser: {
    ...TYPE_PARAMETERS.roadUser,
    label: 'Only those involving',
    help: 'For works that are meant for some road users, such as a crossing or a cycle track.',
    advanced: false,
  },
  type: {
    ...TYPE_PARAMETERS.type,
    label: 'Only those of a type',
    help: 'For works that are meant to prevent one type of event.',
    advanced: true,
  },
  ...LEVEL_PARAMETERS,
} as const satisfies Parameters;

/** The events by which the works are judged. */
export interface Kind {
  /** 1 for each event in use that counts. */
  isOf: Float64Array;
  /** “crashes with someone walking”, to stand inside a sentence. */
  name: Message;
  notices: Notice[];
}

export function chooseKind(events: Events, choices: ValuesOf<typeof KIND_PARAMETERS>): Kind {
  const isGrave = choices.severity === 'ksi';
  const graded = isGrave ? weighEvents(events, choices) : undefined;
  const isOf = graded?.weights.map(Math.sign) ?? new Float64Array(events.rows.length).fill(1);
  const notices = graded?.notices ?? [];
  if (!comparesTypes(choices)) {
    return {
      isOf,
      notices,
      name: isGrave ? msg('fatal and serious crashes') : nounFor(choices).many,
    };
  }
  if (choices.type && choices.roadUser) {
    throw new UserError(
      'type-and-road-user',
      'Choose either a type (--type) or a road user (--road-user). For both, filter the events by one of them.',
    );
  }
  const [{ name, members }] = splitByType(events, choices, { code: 'other-types' }).groups;
  const chosen = new Float64Array(isOf.length);
  for (const event of members) chosen[event] = isOf[event];
  return {
    isOf: chosen,
    notices,
    name: isGrave ? msg('fatal and serious {events}', { events: name }) : name,
  };
}
