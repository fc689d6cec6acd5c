import type { Analysis } from '../../plugin/analysis';
import { directionalKFunction } from './directional-k/analysis';
import { directions } from './directions/analysis';

export const directionAnalyses: Analysis[] = [directions, directionalKFunction];
