import type { Analysis } from '../../plugin/analysis';
import { simulateFeatureClutter } from './simulate-feature-clutter/analysis';
import { simulateImmigrationDeath } from './simulate-immigration-death/analysis';
import { simulateInhibition } from './simulate-inhibition/analysis';
import { simulateInhomogeneous } from './simulate-inhomogeneous/analysis';
import { simulateLattice } from './simulate-lattice/analysis';
import { simulateMatern } from './simulate-matern/analysis';
import { simulateTree } from './simulate-tree/analysis';
import { simulateUniform } from './simulate-uniform/analysis';

export const simulatorAnalyses: Analysis[] = [
  simulateUniform,
  simulateInhomogeneous,
  simulateMatern,
  simulateInhibition,
  simulateImmigrationDeath,
  simulateFeatureClutter,
  simulateLattice,
  simulateTree,
];
