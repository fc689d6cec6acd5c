import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { escapeMarkup } from '../../native/figures/markup';
import { kerbline, kerblineJson, tempFolder } from '../support/cli';
import { publishTown } from '../support/published-town';

describe('a report from the command line', () => {
  it('goes from two shapefiles to a PDF and an HTML file', async () => {
    const folder = tempFolder();
    const [project, pdf, html] = ['kerbline.gpkg', 'pdf', 'html'].map((end) =>
      join(folder, `town.${end}`),
    );
    const { streets, crashes: events } = publishTown();
    const { summary, tables } = await kerblineJson([
      'run',
      'priority-streets',
      '--network',
      streets,
      '--events',
      events,
      '--seed',
      4711,
      '--save',
      project,
    ]);
    for (const out of [pdf, html]) {
      const made = await kerbline([
        'report',
        project,
        '--out',
        out,
        '--title',
        'Crashes in Kérbton',
      ]);
      expect(made).toMatchObject({ status: 0 });
    }

    const page = readFileSync(html, 'utf8');
    for (const part of [
      '<h1>Crashes in Kérbton</h1>',
      escapeMarkup(summary),
      `<td>${escapeMarkup(tables.corridors.data.name[0])}</td>`,
      '<dt>Events used</dt><dd>767</dd>',
      '<dt>Seed</dt><dd>4711</dd>',
      'crashes.shp',
      '<svg',
    ]) {
      expect(page.includes(part), part).toBe(true);
    }
    const printed = readFileSync(pdf, 'latin1');
    expect(printed.match(/\/MediaBox/g).length).toBeGreaterThan(2);
    expect(printed.includes('Inter-Regular')).toBe(true);
  });
});
