import type { Notice } from '../../../base/text/text';
import type { Verdict } from '../../../plugin/verdict';

export function untestedNotices(verdict: Verdict): Notice[] {
  if (verdict !== 'untested') return [];
  const message =
    'This is untested, and shuffled dates would show something too. A test needs at least 19 shuffles.';
  return [{ code: 'untested', message, count: 0, warning: true }];
}
