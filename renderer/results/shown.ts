import type { AnalysisInfo } from '../../app/plugin/analysis';
import type { Result } from '../../app/plugin/result';
import type { Run } from '../../app/project/project';

export interface Shown {
  analysis: AnalysisInfo;
  result: Result;
  /** Null for a preview, which cannot be exported or repeated. */
  run: Run | null;
}
