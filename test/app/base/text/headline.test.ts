import { expect, test } from 'vitest';
import { Formatter } from '../../../../app/base/text/formatter';
import { msg, sentences } from '../../../../app/base/text/text';
import { splitHeadline } from '../../../../app/base/text/headline';

const split = (summary) => splitHeadline(summary, (text) => new Formatter().text(text));

test('a headline is the first sentence, whatever names it holds and whatever follows', () => {
  const first = msg('{name} ranks first.', { name: 'Avda. del Cid from St. Mary’s Road' });
  expect(split(sentences(first, '96 events repeat.', 'So.'))).toEqual([
    'Avda. del Cid from St. Mary’s Road ranks first.',
    ' 96 events repeat. So.',
  ]);
  expect(split('It is 0.5 m. 2 more follow.')).toEqual(['It is 0.5 m.', ' 2 more follow.']);
});
