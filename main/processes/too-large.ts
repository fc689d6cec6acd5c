import { UserError } from '../../app/base/errors';
import type { LayerData } from '../../app/data/layer';

/** All of a project's text crosses to the data process in one string, which V8 caps at 2²⁹ bytes. */
const MOST_TEXT_BYTES = 400 * 2 ** 20;

/** Refuses layers that could be imported one by one, but never saved together. */
export function refuseTooMuchText(layers: Pick<LayerData, 'fields'>[]): void {
  let bytes = 0;
  for (const field of layers.flatMap(({ fields }) => fields)) {
    if (field.type !== 'text') continue;
    // Two quotation marks and a comma.
    for (const text of field.dictionary) bytes += Buffer.byteLength(text) + 3;
  }
  if (bytes > MOST_TEXT_BYTES) throw tooLarge();
}

/** V8's refusal of a string, in whichever process, as one that the user can act on. */
export function explainSize(error: unknown): unknown {
  const tooLong =
    error instanceof Error && /^Invalid string length|create a string longer/.test(error.message);
  return tooLong ? tooLarge() : error;
}

function tooLarge(): UserError {
  return new UserError(
    'too-large',
    'The data are more than Kerbline can handle at once. Leave out long text columns, or use fewer rows or layers.',
  );
}
