import { LIMITS } from '../base/limits';
import type { Parameter } from './parameters';

export const simulations = {
  kind: 'number',
  label: 'Simulations',
  help: 'How many random patterns the data are compared with. A test needs at least 19; 0 skips it.',
  integer: true,
  min: 0,
  max: LIMITS.simulations,
  default: 99,
} as const satisfies Parameter;
