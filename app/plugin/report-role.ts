import type { Text } from '../base/text/text';

/** In the order that a report takes them, until the user orders it. */
export const REPORT_PARTS = [
  'profile',
  'ranking',
  'network',
  'sheets',
  'programme',
  'evaluation',
  'checks',
] as const;

export type ReportPart = (typeof REPORT_PARTS)[number];

/** What a report needs to know of an analysis. Ids that a result lacks are passed over. */
export interface ReportRole {
  /** `network` where an analysis declares no role. */
  part: ReportPart;
  /** Its section's heading, in place of its question or title. */
  title?: Text;
  /** The columns of its first ranked table that page 1 shows. */
  places?: string[];
  /** Views that are for the analyst. */
  appendix?: string[];
  /** Table views that are printed to their last row. */
  inFull?: string[];
}
