import type { Result } from '../../../plugin/result';
import type { PrincipalAxis } from '../../../stats/anisotropy/axes';
import type { TestReport } from '../shared/findings';

/** What either test gives. */
export interface Tested extends Omit<Result, 'summary'> {
  /** From the axis with most of the pairs that were tested to that with fewest. */
  byPairs: PrincipalAxis[];
  test: TestReport;
}
