import { expect, test } from 'vitest';
import { village } from './village';
import { textOf, windows } from './windows';

const inWindow = windows();

test('the account asks what the codes mean, and a choice holds for the project until undone', async () => {
  const { streets, table } = village();
  // The rarest code is neither the first nor the last, so the counts give no order.
  const codes = [
    ...Array(12).fill(1),
    ...Array(2).fill(2),
    ...Array(20).fill(3),
    ...Array(6).fill(4),
  ];
  const crashes = table('crashes.csv', 'x,y,severity', 40, (x, y, row) => [x, y, codes[row]]);

  await inWindow({ files: [streets, crashes] }, async (user) => {
    const { page } = user;
    await textOf(user.region('Data in use')).toContain('“How grave it was” needs your answer.');
    await user.button(/^Which streets first/).click();
    await user.field('Weigh by').selectOption('Killed or seriously injured');
    expect(await user.field('Street names').count()).toBe(0);
    await user.button('Run').click();

    // The refusal leads to the table of codes.
    const grave = user.region('How grave it was');
    await textOf(grave).toContain('have no order that their counts support');
    expect(await grave.textContent()).not.toContain('--');
    expect(await user.accessibilityFaults()).toEqual([]);
    for (const [code, level] of [
      ['2', 'Fatal'],
      ['4', 'Serious injury'],
      ['1', 'Slight injury'],
    ]) {
      await user.field(code, grave).selectOption(level);
      await textOf(grave).toContain(`${level}: ${codes.filter((one) => one === +code).length}`);
    }
    expect(await user.region('Data in use').textContent()).not.toContain('needs your answer');
    await user.button('Back to the analysis').click();
    await user.button('Run').click();
    await user.resultShown();

    await user.button('What the records mean', user.region('Data in use')).click();
    const names = user.region('Street names');
    await user.button('Change…', names).click();
    await names.getByRole('combobox').selectOption('None');
    await textOf(names).toContain('No field names the streets');
    await textOf(user.region('Result')).toContain(
      'It was run with another choice of “Street names”.',
    );
    await user.button('Undo').click();
    await page.getByText('Out of date.').waitFor({ state: 'detached' });
    await textOf(names).toContain('Street names are in “name”');

    await user.button('Change…', grave).click();
    await user.button('Go back to the guess', grave).click();
    await textOf(user.region('Data in use')).toContain('needs your answer');
  });
}, 200_000);
