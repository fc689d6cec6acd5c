import { useEffect, useMemo, useState } from 'preact/hooks';
import { toFailure } from '../../app/base/errors';
import { showFailure } from '../state/messages';
import type { GridColumn } from './cells';
import { sortRows } from './sort-rows';
import SortWorker from './sort-worker?worker';

/** More rows than this are sorted in a worker, so that the window never waits. */
const MOST_AT_ONCE = 20_000;

/** The rows in the order of a column. While `pending`, they keep their last order. */
export function useOrder(
  rows: Uint32Array,
  column: GridColumn | undefined,
  descending: boolean,
): { order: Uint32Array; pending: boolean } {
  const job = useMemo(
    (): Parameters<typeof sortRows> | undefined => column && [rows, column.sortKeys(), descending],
    [rows, column, descending],
  );
  const atOnce = useMemo(
    () => (job ? (rows.length > MOST_AT_ONCE ? undefined : sortRows(...job)) : rows),
    [rows, job],
  );
  const [done, setDone] = useState<{ job: typeof job; order: Uint32Array }>();
  useEffect(() => {
    if (atOnce) return setDone(undefined);
    const worker = new SortWorker();
    worker.onmessage = ({ data }) => {
      worker.terminate();
      setDone({ job, order: data });
    };
    worker.onerror = ({ message }) => showFailure(toFailure(new Error(message)));
    worker.postMessage(job);
    return () => worker.terminate();
  }, [job]);
  if (atOnce) return { order: atOnce, pending: false };
  return { order: done?.job?.[0] === rows ? done.order : rows, pending: done?.job !== job };
}
