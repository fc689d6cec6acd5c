import { useEffect, useState } from 'preact/hooks';
import { toFailure, type Failure } from '../../app/base/errors';

export interface Answered<Value> {
  /** The last answer stays while the next is awaited, so that nothing flickers. */
  value?: Value;
  failure?: Failure;
  waiting: boolean;
}

/** Asks again whenever `key` changes, after `delay` ms of quiet. Late answers are ignored. */
export function useAnswer<Value>(
  ask: () => Promise<Value> | undefined,
  key: string,
  delay = 0,
): Answered<Value> {
  const [last, setLast] = useState<{ key?: string; value?: Value; failure?: Failure }>({});
  useEffect(() => {
    let current = true;
    const timer = setTimeout(
      async () => {
        try {
          const value = await ask();
          if (current) setLast({ key, value });
        } catch (error) {
          if (current) setLast({ key, failure: toFailure(error) });
        }
      },
      last.key === undefined ? 0 : delay,
    );
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [key]);
  return { value: last.value, failure: last.failure, waiting: last.key !== key };
}
