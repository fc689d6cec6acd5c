import type { Analysis } from '../../plugin/analysis';
import { beforeAfter } from './before-after/analysis';
import { crashModel } from './crash-model/analysis';
import { density } from './density/analysis';
import { priorityStreets } from './priority-streets/analysis';
import { profile } from './profile/analysis';

export const priorityAnalyses: Analysis[] = [
  priorityStreets,
  profile,
  crashModel,
  density,
  beforeAfter,
];
