import type { Formatter } from '../../../app/base/text/formatter';
import { withoutFlags } from '../../../app/base/text/prose';
import type { Notice, Text } from '../../../app/base/text/text';
import { staleNote } from '../../../app/figures/notes';
import type { Run } from '../../../app/project/project';
import { canOverturn } from '../../../app/run/notices';
import type { Block } from '../report';
import type { Job } from './job';

export type Caveat = Pick<Notice, 'code' | 'message'>;

/** What stands beside a finding: the analysis's own warnings, and those about its inputs that can overturn it. */
export function caveatsOf(run: Run, { project }: Job): Caveat[] {
  const stale = staleNote(project, run);
  const grave = run.result.notices.filter(
    (notice) => notice.warning && (canOverturn(notice) || !isOfInputs(notice, run)),
  );
  return stale ? [{ code: `out-of-date ${run.id}`, message: stale }, ...grave] : grave;
}

/** The rest of the analysis's own notices. Those about its inputs belong to the account of the data. */
export function notesOf(run: Run): Notice[] {
  return run.result.notices.filter((notice) => !notice.warning && !isOfInputs(notice, run));
}

export function warningBlocks(caveats: Caveat[], { look }: Job): Block[] {
  return caveats.map(({ message }) => ({
    kind: 'warning',
    text: noticeText(message, look.format),
  }));
}

export function noticeText(message: Text, format: Formatter): string {
  return withoutFlags(format.text(message));
}

function isOfInputs({ code, count }: Notice, { account }: Run): boolean {
  return account.notices.some((other) => other.code === code && other.count === count);
}
