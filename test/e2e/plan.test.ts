import { createCanvas } from '@napi-rs/canvas';
import { strFromU8, unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { kerbline, tempFolder } from '../support/cli';
import { dataPath, hasShared } from '../support/shared';
import { writeTownFiles } from '../support/town-files';
import { textOf, windows } from './windows';

const inWindow = windows();
const town = writeTownFiles();
const MEASURES = `name,applies,crashes,reduction,standard error,cost,life
Refuge <b>island</b>,junction,walking,32%,0.1,60000,20
Signals,junction,,0.2,0.05,250000,15
Narrower lanes,corridor,,0.19,0.04,400000,10`;

const CITIES = [
  {
    name: 'The sample town',
    files: () => [town.streets, town.crashes],
    used: '767',
    corridor: /^Market Road from/,
    sheet: /show \d+ crashes at Market Road from/,
    sites: 4,
    programme: /projects costing/,
  },
  {
    name: 'Houston',
    isReal: true,
    files: () => ['streets.gpkg', 'crashes.csv'].map((name) => dataPath(`houston/${name}`)),
    used: '41,097',
    corridor: /^Westheimer Road from Graustark/,
    sheet: /show 437 crashes at Westheimer Road from Graustark/,
    sites: 10,
    programme: /projects costing \$(3|2\.9\d?) million.*check those records before funding/,
  },
];

describe.each(CITIES)('$name', (city) =>
  test.skipIf(city.isReal && !hasShared)(
    'goes from two files to a report with site sheets and a programme',
    { timeout: 600_000 },
    async () => {
      const cwd = tempFolder();
      const [measures, logo, pdf, docx, project, again] = [
        'measures.csv',
        'logo.png',
        'plan.pdf',
        'plan.docx',
        'plan.kerbline.gpkg',
        'again.html',
      ].map((name) => join(cwd, name));
      writeFileSync(measures, MEASURES);
      const badge = createCanvas(200, 100);
      badge.getContext('2d').fillRect(20, 20, 160, 60);
      writeFileSync(logo, badge.toBuffer('image/png'));

      await inWindow({ cwd }, async (user) => {
        const { page, dialog } = user;
        const run = async (opening) => {
          await user.button('Run').click();
          await textOf(user.summary).toMatch(opening);
          await user.resultShown();
        };
        await user.drop(city.files());
        await textOf(user.fact('Events used')).toBe(city.used);
        await user.ask('Which streets first?');

        await page.getByRole('gridcell', { name: city.corridor }).first().click();
        await textOf(user.summary).toMatch(city.sheet);
        await user.resultShown();

        await user.search('Profile and site sheets');
        await user.field('Sheets for the worst sites').fill(`${city.sites}`);
        await run(new RegExp(`${city.sites} sites have a sheet each`));

        await user.search('Programme of works');
        await user.field('Budget').fill('3000000');
        await user.field('Measures').click();
        await user.button('Read a CSV file…').click();
        await user.pick(measures);
        await user.field('Name, row 4').waitFor({ state: 'detached' });
        await user.field('Cost, row 2').fill('200000');
        expect(await user.accessibilityFaults()).toEqual([]);
        await user.button('Keep in the project').click();
        await textOf(user.field('Measures')).toBe('3 rows');
        await run(city.programme);

        await user.button('Report').click();
        expect(await user.button('Save as PDF…').isDisabled()).toBe(true);
        await user.field('Title', dialog).fill('Safer streets');
        await user.button('Add a logo…').click();
        await user.pick(logo);
        await user.button('Remove the logo').waitFor();
        await user.button('Add your own text').click();
        await user.field('Heading').fill('What we ask');
        await user.field('Your own text').fill('That the council fund it.');
        await user.button('Move “What we ask” up').click();
        const preview = user.region('Preview');
        await preview.and(page.locator('[aria-busy=false]')).waitFor();
        expect(await preview.getByRole('img').getAttribute('alt')).toMatch(/^Page [1-9]\d of \d+$/);
        expect(await user.accessibilityFaults()).toEqual([]);
        await user.button('Save as PDF…').click();
        await user.writeTo(pdf);
        await user.button('Report').click();
        await user.button('Save for Word…').click();
        await user.writeTo(docx);
        await user.button('Save').click();
        await user.pick(project);
        await page.getByText('Not saved').waitFor({ state: 'detached' });
      });

      const pages = execFileSync('pdftotext', ['-layout', pdf, '-'], { encoding: 'utf8' }).split(
        '\f',
      );
      expect(pages[0]).toMatch(/^\s*Safer streets[^]*projects costing[^]*The first 5 places/);
      const sheets = pages.filter((text) => /^\s*(Junction|Corridor) \d: /.test(text));
      expect(sheets).toHaveLength(city.sites);
      // Each ends on the page where it began.
      for (const text of sheets) expect(text).toMatch(/Row in the file[^]*exported table has/);
      const chapters = [
        'The record',
        'Which streets first?',
        'Site sheets',
        'What we ask',
        'Programme of works',
      ];
      const files = unzipSync(readFileSync(docx));
      const headings = [
        ...strFromU8(files['word/document.xml']).matchAll(/"Heading1".*?<w:t [^>]*>([^<]*)/g),
      ].map(([, text]) => text);
      expect(headings.slice(1, -2)).toEqual(chapters);

      // The project keeps the plan of the report.
      expect(await kerbline(['report', project, '--out', again])).toMatchObject({ status: 0 });
      const html = readFileSync(again, 'utf8');
      for (const part of ['<h1>Safer streets', 'council fund it', '<img', 'Refuge &lt;b&gt;island'])
        expect(html.includes(part), part).toBe(true);
    },
  ),
);
