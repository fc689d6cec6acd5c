import type { Mode } from '../../../plugin/analysis';
import { simulations } from '../../../plugin/common-parameters';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { CHANCE_PARAMETERS } from '../../../records/chance/chance';
import { ROAD_USER_PARAMETERS } from '../../../records/road-users';
import { severityParameters } from '../../../records/severity/parameters';
import { severityDefaults } from '../../../records/severity/weights';
import { RATE_PARAMETERS } from '../../../records/timeline';
import { TYPE_PARAMETERS } from '../../../records/types';
import { PLACE_PARAMETERS } from '../../shared/hot-places';
import { METHOD_PARAMETERS, methodDefaults } from '../priority-streets/method';
import { RANKING_PARAMETERS } from '../priority-streets/ranking';
import { usualJunctionRadius } from '../shared/junction-radius';
import { screenDefaults, screenParameters } from '../shared/screen';
import { guessHourField } from './facets/hours';
import { guessDirectionField } from './sheets/headings';

export const MOST_SHEETS = 50;

const eventField = { kind: 'field', of: 'events', optional: true } as const;

export const PROFILE_PARAMETERS = {
  by: {
    ...eventField,
    types: ['text', 'number'],
    label: 'Also count by',
    help: 'Any field, such as the weather or the light. It gets a chart and trends, and its values are among the kinds that a sheet tests.',
  },
  sites: {
    kind: 'number',
    label: 'Sheets for the worst sites',
    help: 'How many sites get a sheet each, from the top of the ranking of “Priority streets and junctions”.',
    integer: true,
    min: 0,
    max: MOST_SHEETS,
    default: 0,
  },
  sitesFrom: {
    kind: 'choice',
    label: 'Those sites are',
    help: 'Junctions and corridors are ranked apart, so for both, each list gives the next site in turn.',
    options: { both: 'Junctions and corridors', junctions: 'Junctions', corridors: 'Corridors' },
    default: 'both',
    advanced: true,
  },
  site: {
    kind: 'text',
    label: 'A sheet for this site',
    help: 'By its rank, as junction-3, corridor-1 or hot-spot-2. Several are parted by commas.',
    optional: true,
    advanced: true,
  },
  siteAreas: {
    kind: 'layer',
    geometry: 'polygons',
    label: 'Sheets for these areas',
    help: 'Each polygon gets a sheet that compares it with the rest of the streets.',
    optional: true,
    advanced: true,
  },
  siteAreaRows: {
    kind: 'numbers',
    label: 'Only these rows of them',
    help: 'Row numbers, from 1.',
    integer: true,
    min: 1,
    optional: true,
    advanced: true,
    when: { siteAreas: true },
  },
  hourField: {
    ...eventField,
    label: 'Time of day',
    help: 'A date with its time, or an hour such as 16, 1612 or 16:12.',
    advanced: true,
  },
  directionField: {
    ...eventField,
    types: ['text', 'number'],
    label: 'Direction of travel',
    help: 'Which way the first road user was going, as a compass point or a bearing. A junction’s diagram shows it.',
    advanced: true,
  },
  typeField: TYPE_PARAMETERS.typeField,
  ...RATE_PARAMETERS,
  ...ROAD_USER_PARAMETERS,
  // The rest find the sites, and go by the same names as in the ranking and the hot spots.
  ...CHANCE_PARAMETERS,
  ...screenParameters,
  ...severityParameters,
  severity: { ...severityParameters.severity, advanced: true },
  weightField: { ...severityParameters.weightField, advanced: true },
  window: { ...screenParameters.window, advanced: true },
  rankBy: { ...METHOD_PARAMETERS.rankBy, advanced: true },
  ...RANKING_PARAMETERS,
  longest: { ...PLACE_PARAMETERS.longest, optional: true },
  surroundings: { ...PLACE_PARAMETERS.surroundings, optional: true },
  simulations: {
    ...simulations,
    help: 'How many random patterns a hot spot is tested against, where its sheet is asked for.',
    advanced: true,
  },
} as const satisfies Parameters;

export type ProfileValues = ValuesOf<typeof PROFILE_PARAMETERS>;

export function profileDefaults(
  inputs: Inputs<'network+events'>,
  given: Partial<ProfileValues>,
  mode: Mode,
): Partial<ProfileValues> {
  const { fields } = inputs.events.layer;
  return {
    ...screenDefaults(inputs),
    ...severityDefaults(inputs.events, given, mode, 'epdo'),
    rankBy: methodDefaults(inputs, given, mode).rankBy,
    junctionRadius: usualJunctionRadius(inputs),
    hourField: guessHourField(fields, given.dateField),
    directionField: guessDirectionField(fields),
  };
}
