import { strFromU8, unzipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDict, PDFDocument, PDFHexString, PDFName } from 'pdf-lib';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { ENGLISH, Formatter } from '../../../app/base/text/formatter';
import { verbatim } from '../../../app/base/text/text';
import { textField } from '../../../app/data/fields';
import { PALETTES } from '../../../app/figures/palette';
import { currentPlan, planOn } from '../../../app/figures/report-outline';
import { defineAnalysis } from '../../../app/plugin/analysis';
import { column, textColumn, value } from '../../../app/plugin/result';
import { describeReport } from '../../../native/report/content/describe-report';
import { exportReport } from '../../../native/report/export-report';
import { readLogo } from '../../../native/report/logo';
import { USUAL } from '../../../native/report/measures';
import { paginate } from '../../../native/report/pdf/pages';
import { tableStrips } from '../../../native/report/pdf/tables';
import { allBlocks } from '../../../native/report/report';
import { tempFolder } from '../../support/cli';
import { withRun } from '../../support/pictures';
import { gridPaths, projectOf, run } from '../../support/projects';

const MARKUP = '<i>Rue & “Cie”</i>';
const ranks = Array.from({ length: 25 }, (_, i) => i + 1);

/** Unknown to the catalogue: the report has only what it says of itself. */
const stranger = defineAnalysis({
  id: 'stranger',
  revision: 3,
  title: 'A stranger',
  group: 'Streets to fix',
  help: {
    answers: '',
    reading: '',
    method: 'By counting.',
    assumptions: 'None.',
    references: ['A book.'],
  },
  needs: 'network+events',
  parameters: { reach: { kind: 'number', label: 'Reach', help: '', unit: 'length', default: 250 } },
  run: ({ inputs: { events } }) => ({
    summary: verbatim(`${MARKUP} is worst.`),
    values: { total: value('Total', 1234), skipped: value('Skipped', NaN) },
    tables: {
      events: {
        title: 'Events',
        columns: [],
        source: { layer: events.layer.id, rows: events.rows },
      },
      ranking: {
        title: 'Ranking',
        columns: [
          textColumn(
            'name',
            'Street',
            ranks.map(() => MARKUP),
          ),
          column('rank', 'Rank', 'count', ranks),
          column('bestRank', 'Likely rank, from', 'count', ranks),
          column(
            'worstRank',
            'Likely rank, to',
            'count',
            ranks.map((rank) => rank + 2),
          ),
        ],
      },
    },
    views: [
      {
        kind: 'table',
        id: 'ranking',
        title: 'Ranking',
        table: 'ranking',
        columns: ['rank', 'name', 'bestRank', 'worstRank'],
      },
      { kind: 'table', id: 'raw', title: 'Raw', table: 'ranking', columns: ['rank'] },
      {
        kind: 'map',
        id: 'events',
        title: 'Where',
        table: 'events',
        style: { kind: 'single', tone: 'hot' },
      },
    ],
    notices: [
      { code: 'careful', message: 'Merge them (--merge) first.', count: 0, warning: true },
      { code: 'aside', message: 'For the analyst.', count: 0 },
    ],
  }),
});

const base = projectOf({
  streets: gridPaths(3),
  events: [0, 50, 100, 50, 200, 20, 900, 900],
  eventFields: [textField('kind', ['fatal', 'fatal', 'slight', 'fatal'])],
});
base.layers[1].filter = [{ kind: 'values', field: 'kind', values: ['slight'], exclude: true }];
const outcome = await run(stranger, base);
const project = withRun(withRun(base, outcome, stranger, 123456), outcome, stranger);
const look = { palette: PALETTES.light, format: new Formatter() };

async function exported(extension, runs = ['run-1', 'run-2'], reading = ENGLISH) {
  const path = join(tempFolder(), `report.${extension}`);
  await exportReport({
    path,
    project,
    reading,
    subject: { kind: 'report', runs, title: `${MARKUP}\u0007` },
  });
  return readFileSync(path, extension === 'html' ? 'utf8' : 'latin1');
}

describe('a report', () => {
  const blocksOf = (of, plan = planOn(of, of.runs, '')): any[] =>
    allBlocks(describeReport(of, plan, look).blocks);
  const blocks = blocksOf(project);
  const ofKind = (kind, among = blocks) => among.filter((block) => block.kind === kind);

  it('opens with the findings and their warnings, a map and the first five places', () => {
    const [, finding, ofInputs, warning, second, { halves }] = blocks[0].blocks;
    expect([finding, ofInputs, warning, second].map(({ text }) => text)).toEqual([
      `${MARKUP} is worst.`,
      expect.stringMatching(/^1 event .* is left out/),
      'Merge them first.',
      `${MARKUP} is worst.`,
    ]);
    expect(halves[0][0].pictures[0].title).toBe('Where');
    expect(halves[1][0].rows).toEqual(
      ranks.slice(0, 5).map((rank) => [`${rank}`, MARKUP, `${rank}–${rank + 2}`]),
    );
  });

  it('keeps the analyst’s notes for the appendix', () => {
    const chapters = ofKind('chapter');
    expect(chapters.map(({ text }) => text)).toEqual([
      'Contents',
      'A stranger · kind: all but “slight” (1)',
      'A stranger · kind: all but “slight” (2)',
      'Appendix: the data',
      'Appendix: methods and notes',
    ]);
    const aside = blocks.findIndex(({ items }) => items?.includes('For the analyst.'));
    expect(aside).toBeGreaterThan(blocks.indexOf(chapters.at(-1)));
  });

  it('takes the latest of like results, and keeps the user’s order and text', () => {
    expect(currentPlan(project).sections).toMatchObject([
      { run: 'run-1', included: false },
      { run: 'run-2', included: true },
    ]);
    const own = { kind: 'text', heading: 'Foreword', text: 'One.\n\nTwo.' };
    const sections = [own, { kind: 'result', run: 'gone', included: true }];
    const planned: any = { ...project, report: { title: '', subtitle: '', sections } };
    const made = blocksOf(planned, currentPlan(planned));
    expect(ofKind('chapter', made)[1].text).toBe('Foreword');
    expect(ofKind('paragraph', made).map(({ text }) => text)).toEqual(['One.', 'Two.']);
  });

  it('accounts once for the rows and the filter, and gives parameters and seed', () => {
    const facts = ofKind('facts').flatMap((block) => block.facts.map((fact) => fact.join(': ')));
    expect(facts).toEqual(
      expect.arrayContaining([
        'Filter on “events”: kind: all but “slight”',
        'Rows of events read: 4',
        'Rows left out: 2',
        'Reach: 250\u00a0m',
        'Seed: 123456',
        'Total: 1,234',
      ]),
    );
    expect(facts.filter((fact) => /^(Events used|Skipped)/.test(fact))).toEqual(['Events used: 2']);
  });

  it('says what it leaves out of its tables', () => {
    expect(ofKind('table')[0].rows).toHaveLength(20);
    expect(ofKind('table')[0].caption).toContain('5 more');
    expect(ofKind('note')[0].text).toContain('“Raw” (25 rows)');
  });

  it('marks a result that is out of date', () => {
    const layers = project.layers.map((layer) => ({ ...layer, hash: 'edited' }));
    expect(ofKind('warning', blocksOf({ ...project, layers }))[0].text).toMatch(
      /^This result is out of date\./,
    );
  });

  it('is a Word document, in which users’ text stays text', async () => {
    const parts = unzipSync(Buffer.from(await exported('docx'), 'latin1'));
    const texts = Object.keys(parts)
      .filter((name) => /\.(xml|rels)$/.test(name))
      .flatMap((name) => {
        const found = [];
        const parser = new SaxesParser();
        parser.on('text', (text) => found.push(text));
        parser.on('opentag', (tag) => expect(tag.name).not.toBe('i'));
        parser.write(strFromU8(parts[name])).close();
        return found;
      });
    expect(texts).toEqual(expect.arrayContaining([`${MARKUP} `, `${MARKUP} is worst.`, MARKUP]));
    expect(Object.keys(parts).some((name) => /^word\/media\/.*png$/.test(name))).toBe(true);
  });

  it('has a bookmark for each chapter of the PDF, which leads to its page', async () => {
    const pdf = await PDFDocument.load(Buffer.from(await exported('pdf'), 'latin1'));
    const within = (from, key) => from.lookupMaybe(PDFName.of(key), PDFDict);
    const marks = [];
    for (let at = within(within(pdf.catalog, 'Outlines'), 'First'); at; at = within(at, 'Next')) {
      const page = at.lookup(PDFName.of('Dest')).get(0);
      const title = at.lookup(PDFName.of('Title'), PDFHexString).decodeText();
      marks.push({ title, page: pdf.getPages().findIndex(({ ref }) => ref === page) });
    }
    const chapters = ofKind('chapter').slice(1);
    expect(marks.slice(1).map(({ title }) => title)).toEqual(chapters.map(({ text }) => text));
    expect(marks.slice(0, 2).map(({ page }) => page)).toEqual([0, 1]);
    expect(marks[3].page).toBeGreaterThan(marks[2].page);
  });

  it('takes no logo but a picture', async () => {
    const path = join(tempFolder(), 'logo.png');
    writeFileSync(path, '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
    await expect(readLogo({ path })).rejects.toMatchObject({ code: 'bad-logo' });
  });

  it('is one HTML file, in which users’ text stays text', async () => {
    const html = await exported('html');
    expect(html).toContain('<h1>&lt;i&gt;Rue &amp; “Cie”&lt;/i&gt; </h1>');
    expect(html).not.toMatch(/<i>|<script|<link|<img|href="[^#]|url\((?!#|data:)/);
    const ids = html.match(/ id="[^"]+"/g);
    expect(new Set(ids).size).toBe(ids.length);
    expect(html.match(/<svg/g)).toHaveLength(3);
  });

  it('is a vector PDF on the reader’s paper', async () => {
    const pdf = await exported('pdf');
    expect(pdf.match(/\/MediaBox \[ 0 0 595(\.\d+)? 84[12]/g).length).toBeGreaterThanOrEqual(4);
    expect(pdf).not.toContain('/Subtype /Image');
    expect(await exported('pdf', ['run-1'], { ...ENGLISH, locale: 'en-CA' })).toContain(
      '/MediaBox [ 0 0 612 792 ]',
    );
  });

  it('needs a result', async () => {
    await expect(exported('pdf', [])).rejects.toMatchObject({ code: 'empty-report' });
  });
});

describe('pages', () => {
  const strip = (id, height, more = {}) => ({ id, height, draw() {}, ...more });
  const laidOut = (...strips) =>
    paginate(strips, 100).map((page) => page.map((placed) => placed.strip.id).join(' '));

  it('keep a heading with its text', () => {
    expect(
      laidOut(strip('a', 70), strip('heading', 20, { keepWithNext: true }), strip('b', 20)),
    ).toEqual(['a', 'heading b']);
  });

  it('repeat a table’s headings', () => {
    const head = strip('head', 10);
    const rows = ['1', '2', '3'].map((id) => strip(id, 40, { resumesUnder: head }));
    expect(laidOut(head, ...rows)).toEqual(['head 1 2', 'head 3']);
  });

  it('shrink a picture a little to save a page, but not a lot', () => {
    const map = strip('map', 90, {
      shrunk: (height) => (height >= 60 ? strip(`map${height}`, height) : undefined),
    });
    expect(laidOut(map, strip('facts', 30))).toEqual(['map70 facts']);
    expect(laidOut(map, strip('table', 50))).toEqual(['map', 'table']);
    expect(laidOut(strip('a', 50), map)).toEqual(['a', 'map']);
  });

  it('carry the columns that do not fit into a second table, under the same names', () => {
    const columns = [
      { heading: 'Street', numeric: false },
      ...ranks.slice(0, 14).map((n) => ({ heading: `Column${n}`, numeric: true })),
    ];
    const rows = [['Elm', ...ranks.slice(0, 14).map((n) => `${n},000`)]];
    const written = [];
    const pen = new Proxy(
      {},
      { get: (_, name) => (text) => name === 'fillText' && written.push(text) },
    );
    for (const { draw } of tableStrips(
      { kind: 'table', title: '', caption: '', columns, rows },
      USUAL,
      look.palette,
    ))
      draw(pen as any);
    expect(written).toEqual(expect.arrayContaining(rows[0]));
    expect(written.filter((text) => text === 'Elm')).toHaveLength(2);
  });
});
