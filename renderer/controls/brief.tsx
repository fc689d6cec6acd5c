import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { splitHeadline } from '../../app/base/text/headline';
import type { Text } from '../../app/base/text/text';
import { t } from '../state/look';

/** In characters. A shorter remainder takes little more room than the button would. */
const WORTH_FOLDING = 60;

/** A text's first sentence, and the rest on request. */
export function Brief({ text }: { text: Text }): VNode {
  const [isWhole, setWhole] = useState(false);
  const [first, rest] = splitHeadline(text, t);
  if (rest.length < WORTH_FOLDING) return <>{first + rest}</>;
  return (
    <>
      {first}
      <span hidden={!isWhole}>{rest}</span>{' '}
      <button type="button" class="link" aria-expanded={isWhole} onClick={() => setWhole(!isWhole)}>
        {t(isWhole ? 'Less' : 'More')}
      </button>
    </>
  );
}
