import type { Mode } from '../../../plugin/analysis';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import { COVERAGE_PARAMETERS } from '../../../records/coverage/coverage';
import { EXPOSURE_PARAMETERS } from '../../../records/exposure/exposure';
import { ROAD_USER_PARAMETERS } from '../../../records/road-users';
import { guessSeverity } from '../../../records/severity/guess';
import { LEVEL_PARAMETERS } from '../../../records/severity/parameters';
import { readSeverity } from '../../../records/severity/severity';
import { RATE_PARAMETERS } from '../../../records/timeline';
import { junctionRadius, usualJunctionRadius } from '../shared/junction-radius';
import { screenDefaults, screenParameters } from '../shared/screen';
import { crashCosts } from './inputs/crash-costs';
import { measures } from './inputs/measures';
import { picks } from './inputs/picks';

const ofAreas = {
  kind: 'field',
  of: { layer: 'areas' },
  optional: true,
  when: { areas: true },
} as const;

export const PROGRAMME_PARAMETERS = {
  budget: {
    kind: 'number',
    label: 'Budget',
    help: 'The most that the programme may cost to build. With none, it takes everything that pays.',
    min: 0,
    optional: true,
  },
  measures,
  crashCosts,
  picks,
  propose: {
    kind: 'flag',
    label: 'Propose measures for other sites',
    help: 'Without this, only your own picks are appraised.',
    default: true,
  },
  areas: {
    kind: 'layer',
    geometry: 'polygons',
    label: 'Show how it falls across',
    help: 'Any areas, such as wards or deprived neighbourhoods. They do not change the programme.',
    optional: true,
  },
  areaField: {
    ...ofAreas,
    types: ['text', 'number'],
    label: 'Group the areas by',
    help: 'A field that sorts the areas into groups. One with many numbers, such as an index of deprivation, is cut into fifths.',
  },
  populationField: {
    ...ofAreas,
    types: ['number'],
    label: 'People in each area',
    help: 'A field that counts them, for their share and the spending on each.',
  },
  basis: {
    kind: 'choice',
    label: 'Choose by',
    help: 'Both are always shown. Sites that are chosen for their record owe part of it to bad luck, so it overstates what they will save, but some funders demand it.',
    options: { expected: 'What is expected in coming years', observed: 'The record' },
    default: 'expected',
    advanced: true,
  },
  aim: {
    kind: 'choice',
    label: 'Aim for',
    help: 'The first leaves money unspent rather than build what saves less than it costs.',
    options: { net: 'The most benefit beyond the cost', benefit: 'The most benefit' },
    default: 'net',
    advanced: true,
  },
  discountPercent: {
    kind: 'number',
    label: 'Discount rate, in percent a year',
    help: 'How much less a saving is worth for each year that it lies ahead, after inflation. Funders usually set it.',
    min: 0,
    max: 50,
    default: 4,
    advanced: true,
  },
  pooled: {
    kind: 'flag',
    label: 'One cost for fatal and serious crashes',
    help: 'Their mean cost in your records. Luck often decides between the two, and otherwise one death can decide the programme.',
    default: true,
    advanced: true,
  },
  mostMeasures: {
    kind: 'number',
    label: 'Most measures proposed at one site',
    help: 'Each is taken to act on what the others leave, which flatters three or more.',
    integer: true,
    min: 1,
    max: 3,
    default: 2,
    advanced: true,
  },
  candidates: {
    kind: 'number',
    label: 'Sites considered for each measure',
    help: 'Those where it saves most for its cost. As many of the worst junctions and of the worst corridors are considered too.',
    integer: true,
    min: 1,
    max: 1000,
    default: 50,
    advanced: true,
  },
  ...screenParameters,
  window: { ...screenParameters.window, advanced: true },
  junctionRadius,
  ...RATE_PARAMETERS,
  ...LEVEL_PARAMETERS,
  ...ROAD_USER_PARAMETERS,
  ...EXPOSURE_PARAMETERS,
  ...COVERAGE_PARAMETERS,
} as const satisfies Parameters;

export type ProgrammeValues = ValuesOf<typeof PROGRAMME_PARAMETERS>;

/** Costs go by severity, so here even a plain call looks for it. */
export function programmeDefaults(
  inputs: Inputs<'network+events'>,
  given: Partial<ProgrammeValues>,
  { recommended }: Mode,
): Partial<ProgrammeValues> {
  const { layer } = inputs.events;
  return {
    ...screenDefaults(inputs),
    ...(!recommended && !readSeverity(layer, given) && guessSeverity(layer)),
    junctionRadius: usualJunctionRadius(inputs),
  };
}
