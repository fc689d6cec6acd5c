import { expect, test } from 'vitest';
import { village } from './village';
import { textOf, windows } from './windows';

const inWindow = windows();

test('a search for “entropy” leads to the curve, and from it to the hot spots at its k', () => {
  const { cwd, streets, table } = village();
  const events = table('crashes.csv', 'x,y', 60, (x, y) => [x, y]);
  return inWindow({ cwd }, async (user) => {
    await user.drop([streets, events]);
    await textOf(user.fact('Events used')).toBe('60');
    await user.search('entropy');
    await user.button('Run').click();
    await textOf(user.summary).toMatch(/^The entropy .* k = \d+/);
    const [, k] = /k = (\d+)/.exec(await user.summary.textContent());

    const result = user.region('Result');
    const curve = result.locator('[data-view=entropy]');
    await curve.press('End');
    await textOf(curve.locator('[aria-live]')).toMatch(/^Neighbour, k: 30\. Entropy: [\d.]+.bits/);
    await result.getByRole('tab', { name: 'Volumes for several k' }).click();
    await expect.poll(() => result.getByRole('figure').count(), { timeout: 60_000 }).toBe(6);

    await user.button('Find hot spots by nearest neighbours').click();
    await textOf(user.summary).toMatch(/hot spot|stands out/);
    await textOf(user.summary).not.toContain('entropy');
    await user.resultShown();
    await result.getByRole('tab', { name: 'Numbers' }).click();
    await textOf(user.fact('Neighbours, k', result)).toBe(k);
  });
});
