import { nested, type Message, type Text } from '../../../../base/text/text';
import type { Row } from '../../../../plugin/rows';

const WORDS = {
  refuge: 'Pedestrian refuge (example)',
  beacon: 'Pedestrian hybrid beacon (example)',
  lighting: 'Junction lighting (example)',
  diet: 'Road diet (example)',
  step: 'Example. The reduction is from FHWA’s STEP programme (2018), read second-hand. The cost and life are made up.',
  fhwa: 'Example. FHWA-SA-25-021, per crash, in 2024 dollars, read second-hand.',
  fhwaSlight:
    'Example. FHWA-SA-25-021, per crash with a possible injury, in 2024 dollars, read second-hand.',
  tag: 'Example. UK TAG A4.1.1 (Open Government Licence), for one casualty, in 2023 pounds, read second-hand.',
  tagDamage: 'Example. The UK values are for casualties, so this is left at nothing.',
} as const satisfies Record<string, Text>;

const junction = { applies: 'junction', source: WORDS.step };

export const EXAMPLE_MEASURES: Row[] = [
  { ...junction, name: WORDS.refuge, crashes: 'walking', reduction: 0.32, cost: 50_000, life: 20 },
  { ...junction, name: WORDS.beacon, crashes: 'walking', reduction: 0.55, cost: 200_000, life: 10 },
  {
    ...junction,
    name: WORDS.lighting,
    crashes: 'injury',
    reduction: 0.23,
    cost: 100_000,
    life: 15,
  },
  {
    name: WORDS.diet,
    applies: 'corridor',
    reduction: 0.19,
    cost: 500_000,
    life: 10,
    source: WORDS.step,
  },
];

export const US_COSTS: Row[] = [
  { severity: 'fatal', cost: 15_988_000, currency: '$', source: WORDS.fhwa },
  { severity: 'serious', cost: 1_705_100, currency: '$', source: WORDS.fhwa },
  { severity: 'slight', cost: 204_600, currency: '$', source: WORDS.fhwaSlight },
  { severity: 'damage', cost: 18_100, currency: '$', source: WORDS.fhwa },
];

export const UK_COSTS: Row[] = [
  { severity: 'fatal', cost: 2_652_796, currency: '£', source: WORDS.tag },
  { severity: 'serious', cost: 295_069, currency: '£', source: WORDS.tag },
  { severity: 'slight', cost: 22_668, currency: '£', source: WORDS.tag },
  { severity: 'damage', cost: 0, currency: '£', source: WORDS.tagDamage },
];

/** An example's words are ours, and are translated. Any others are the user's. */
export function wordsOf(cell: Row[string] = ''): string | Message {
  const ours = Object.values(WORDS).find((words) => words === cell);
  return ours ? nested(ours) : String(cell);
}

export function isExampleMeasure(row: Row): boolean {
  return isAmong(EXAMPLE_MEASURES, row, ['applies', 'reduction', 'cost', 'life']);
}

export function isExampleCost(row: Row): boolean {
  return row.cost !== 0 && isAmong([...US_COSTS, ...UK_COSTS], row, ['severity', 'cost']);
}

/** A row stays an example while it has the numbers of one, unless the user gives a source for them. */
function isAmong(examples: Row[], row: Row, ids: string[]): boolean {
  const isVouched = row.source !== undefined && typeof wordsOf(row.source) === 'string';
  return !isVouched && examples.some((example) => ids.every((id) => example[id] === row[id]));
}
