import type { Analysis } from '../../plugin/analysis';
import { beforeAfter } from './before-after/analysis';
import { crashModel } from './crash-model/analysis';
import { density } from './density/analysis';
import { evaluateWorks } from './evaluate-works/analysis';
import { priorityStreets } from './priority-streets/analysis';
import { profile } from './profile/analysis';
import { programme } from './programme/analysis';

export const priorityAnalyses: Analysis[] = [
  priorityStreets,
  profile,
  programme,
  evaluateWorks,
  crashModel,
  density,
  beforeAfter,
];
