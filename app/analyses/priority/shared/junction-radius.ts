import { typicalBlock } from '../../../network/roads/routes';
import type { Inputs } from '../../../plugin/inputs';
import type { Parameter } from '../../../plugin/parameters';

export const junctionRadius = {
  kind: 'number',
  label: 'Junction radius',
  help: 'Events this near a junction, along the streets, count for it. Junctions this near each other count as one.',
  unit: 'length',
  min: 0,
  advanced: true,
} as const satisfies Parameter;

const JUNCTION_METRES = 30;

export function usualJunctionRadius({ plane, network }: Inputs<'network'>): number {
  return plane.unit === 'm' ? JUNCTION_METRES : Number((typicalBlock(network) / 4).toPrecision(1));
}
