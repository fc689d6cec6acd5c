import { msg, nested, type Text } from '../../app/base/text/text';
import type { Look } from '../../app/figures/symbology';
import type { Run } from '../../app/project/project';
import { settingsOf } from '../../app/project/settings';
import type { Block, Fact } from './report';

/** All that it takes to judge a run and to repeat it. A method is set out once, however often it ran. */
export function methodBlocks(run: Run, name: string, earlier: Run[], { format }: Look): Block[] {
  const { id, revision, help } = run.analysis;
  const told = earlier.some(({ analysis }) => analysis.id === id && analysis.revision === revision);
  // A seed is to be typed in again, so it has no separators.
  const facts: Fact[] = [
    ...settingsOf(run, format).map(([label, value]): Fact => [format.text(label), value]),
    [format.text('Seed'), String(run.seed)],
  ];
  const time = format.date(Date.parse(run.finishedAt), true);
  const record = msg('Analysis “{id}”, revision {revision, number}, run on {time} UTC.', {
    id,
    revision,
    time,
  });
  const account: Text[] = told
    ? ['The method is set out above.']
    : [help.method, msg('Assumptions: {text}', { text: nested(help.assumptions) })];
  return [
    { kind: 'section', text: name },
    ...account.map((text): Block => ({ kind: 'paragraph', text: format.text(text) })),
    { kind: 'facts', facts },
    ...[format.text(record), ...(told ? [] : help.references)].map((text): Block => ({
      kind: 'note',
      text,
    })),
  ];
}
