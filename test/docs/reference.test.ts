import { join } from 'node:path';
import { format } from 'prettier';
import { expect, test } from 'vitest';
import { ROOT } from '../support/cli';
import { writeReference } from './write-reference';

test('the reference of analyses and flags is current (npm run docs writes it again)', async () => {
  const page = await format(await writeReference(), { parser: 'markdown' });
  await expect(page).toMatchFileSnapshot(join(ROOT, 'docs/methods/analyses.md'));
});
