import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { village } from './village';
import { textOf, windows } from './windows';

const inWindow = windows();

test('a table with no coordinates offers a join, whose report follows its options', async () => {
  const { cwd, streets } = village();
  const table = join(cwd, 'traffic.csv');
  writeFileSync(table, 'street,aadt\nHIGH ST,900\nhigh street,1100\nMill Lane,50\n');

  await inWindow({ cwd }, async (user) => {
    const { page, dialog } = user;
    await user.drop([streets]);
    await textOf(user.fact('Connected parts')).toBe('1');
    await user.drop([table]);
    await user.button('Join to a layer…').click();
    await textOf(user.fact('Ambiguous')).toBe('2');
    expect(await user.button('Join', dialog).isDisabled()).toBe(true);

    await dialog.getByText('Advanced').click();
    await user.field('Rows that still repeat').selectOption('Take the mean');
    await textOf(user.fact('Matched')).toBe('2');
    await dialog.getByRole('gridcell', { name: 'its key is not in the layer' }).waitFor();
    expect(await user.accessibilityFaults()).toEqual([]);
    await user.button('Join', dialog).click();
    await dialog.waitFor({ state: 'detached' });

    await page.keyboard.press('F6');
    await page.getByRole('gridcell', { name: '1000', exact: true }).first().waitFor();
    await user.button('Undo').last().click();
    await page.getByRole('columnheader', { name: 'aadt' }).waitFor({ state: 'detached' });
  });
});
