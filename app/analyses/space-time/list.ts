import type { Analysis } from '../../plugin/analysis';
import { nearRepeat } from './near-repeat/analysis';
import { spaceTimeScan } from './scan/analysis';

export const spaceTimeAnalyses: Analysis[] = [spaceTimeScan, nearRepeat];
