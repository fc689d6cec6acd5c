import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { measures } from '../../../app/analyses/priority/programme/inputs/measures';
import { Formatter } from '../../../app/base/text/formatter';
import { writeRowFile } from '../../../native/export/row-file';
import { readRowFile } from '../../../native/import/row-file';
import { tempFolder } from '../../support/cli';

const { columns } = measures;
const HEADINGS = 'name,applies,reduction,cost,life';
const refuge = { name: 'Refugio', applies: 'junction', reduction: 0.32, cost: 1500.5, life: 20 };

function read(text, encoding: BufferEncoding = 'utf8') {
  const path = join(tempFolder(), 'measures.csv');
  writeFileSync(path, text, encoding);
  return readRowFile({ path, columns });
}

test.each([
  `${HEADINGS}\nRefugio,junction,0.32,1500.5,20\n`,
  '\ufeffName;Applies;Reduction;Cost;Life\r\n\r\nRefugio;Junction;0,32;1.500,5;20\r\n',
  'life\tcost\treduction\tapplies\tname\n20\t1500.5\t32%\tjunction\tRefugio',
])('reads measures as spreadsheets save them: %j', async (text) => {
  expect((await read(text)).rows).toEqual([refuge]);
});

test('names the columns that it does not read', async () => {
  const { notices } = await read(`${HEADINGS},colour\nA,junction,0.1,1,1,red`);
  expect(notices).toMatchObject([{ code: 'columns-not-read', count: 1 }]);
});

test.each([
  [
    'name,applies,cost,life\nA,junction,1,1',
    /^Row 1 of “measures.csv”: the headings lack reduction/,
  ],
  [`${HEADINGS}\nA,junction,0.1,1,1\nB,junction,32,1,1`, /^Row 3 .*a share from 0 to 1.*“32”/],
  [`${HEADINGS}\n\nA,street,0.1,1,1`, /^Row 3 .*one of junction, corridor/],
  [`${HEADINGS}\nA,junction,0.1,,1`, /^Row 2 .*\(cost\) is empty/],
  [`${HEADINGS}\nA,junction,0.1,1,1\na,corridor,0.1,1,1`, /^Row 3 .*an earlier row/],
  [`${HEADINGS}\nA, B,junction,0.1,1,1`, /^Row 2 .*more cells/],
])('names the row at fault in %j', async (text, words) => {
  const error = await read(text).catch((thrown) => thrown);
  expect(new Formatter().text(error.text)).toMatch(words);
});

test('writes text that no spreadsheet runs, and reads it back unchanged', async () => {
  const path = join(tempFolder(), 'out.csv');
  const rows = [{ ...refuge, name: '=1+1', source: 'A "study"; 2019, p. 4' }];
  await writeRowFile({ path, columns, rows });
  expect(readFileSync(path, 'utf8')).toContain("'=1+1");
  expect((await readRowFile({ path, columns })).rows).toEqual(rows);
});
