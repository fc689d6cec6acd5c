import type { Result, Table } from '../../../plugin/result';
import type { Findings } from './findings';
import { previewSummary } from './summary';
import { PREVIEW_VIEWS } from './views';

/** The corridors in their final order, while the simulations run. It says nothing of how sure that is. */
export function rankingPreview(findings: Findings, corridors: Table): Result {
  return {
    summary: previewSummary(findings, corridors),
    values: {},
    tables: { corridors },
    views: PREVIEW_VIEWS,
    notices: findings.piles ? [findings.piles.notice] : [],
  };
}
