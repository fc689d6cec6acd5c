import type { Analysis } from '../../plugin/analysis';
import { hotSpotsByDistrict } from './by-district/analysis';
import { hotSpotsByPeriod } from './by-period/analysis';
import { entropyCurve } from './entropy/analysis';
import { hotSpots } from './hot-spots/analysis';

export const hotSpotAnalyses: Analysis[] = [
  hotSpots,
  hotSpotsByPeriod,
  hotSpotsByDistrict,
  entropyCurve,
];
