import type { Analysis } from '../plugin/analysis';
import { anisotropyAnalyses, planarSimulators } from './anisotropy/list';
import { clusteringAnalyses } from './clustering/list';
import { dataCheckAnalyses } from './data-checks/list';
import { directionAnalyses } from './directions/list';
import { hotSpotAnalyses } from './hot-spots/list';
import { priorityAnalyses } from './priority/list';
import { simulatorAnalyses } from './simulators/list';
import { spaceTimeAnalyses } from './space-time/list';

/** Every built-in analysis, in the toolbox's order. */
export const CATALOGUE: Analysis[] = [
  ...hotSpotAnalyses,
  ...clusteringAnalyses,
  ...directionAnalyses,
  ...priorityAnalyses,
  ...spaceTimeAnalyses,
  ...dataCheckAnalyses,
  ...anisotropyAnalyses,
  ...simulatorAnalyses,
  ...planarSimulators,
];
