import type { Analysis } from '../../plugin/analysis';
import { eventsReport } from './events-report/analysis';
import { networkReport } from './network-report/analysis';

export const dataCheckAnalyses: Analysis[] = [networkReport, eventsReport];
