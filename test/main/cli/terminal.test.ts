import { expect, test, vi } from 'vitest';
import { Terminal } from '../../../main/cli/terminal';
import { BUNDLES } from '../../support/cli';

test('a stage that will take over a minute says so, once', () => {
  const terminal = new Terminal(BUNDLES);
  const notes = [];
  vi.spyOn(terminal, 'note').mockImplementation((text) => notes.push(text));
  for (const secondsLeft of [null, 60, 170, 160])
    terminal.progress({ stage: 'Exporting', fraction: 0.01, secondsLeft });
  expect(notes.filter((text) => text.startsWith('note:'))).toEqual([
    'note: This will take about 3 minutes. A filter, a smaller area or fewer simulations would be quicker.',
  ]);
});
