import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import gdal from 'gdal-async';
import { describe, expect, test } from 'vitest';
import { PALETTES } from '../../app/figures/palette';
import { tempFolder } from '../support/cli';
import { publishTown } from '../support/published-town';
import { dataPath, hasShared } from '../support/shared';
import { textOf, windows } from './windows';

const { hot, cold } = PALETTES.light.tones;

const inWindow = windows();

const CITIES = [
  {
    name: 'Kérbton',
    folder: () => publishTown().folder,
    file: 'crashes.shp',
    field: 'severity',
    used: 767,
    km: 67.7,
    parts: 1,
    repeats: 2,
  },
  {
    name: 'Montréal',
    folder: () => dataPath('montreal'),
    file: 'bike_crashes.shp',
    field: 'NB_VICTIME',
    used: 347,
    km: 319,
    parts: 3,
    repeats: 78,
    isReal: true,
  },
];

describe.each(CITIES)('$name', (city) => {
  test.skipIf(city.isReal && !hasShared)(
    'goes from two files to hot spots, a saved project, exports and a report',
    async () => {
      const [home, out] = [tempFolder(), tempFolder()];
      let summary;

      await inWindow({ home, cwd: city.folder() }, async (user) => {
        const { page } = user;
        // Five clicks in all.
        await user.button('Open streets and events…').click();
        await user.button('streets.shp').click();
        await user.button(city.file).click();
        await user.button('Open').click();
        await textOf(user.fact('Events used')).toBe(`${city.used}`);
        expect(await user.fact('Length of streets').textContent()).toBe(`${city.km}\u00a0km`);
        expect(await user.fact('Connected parts').textContent()).toBe(`${city.parts}`);
        expect(await user.fact('At a repeated location').textContent()).toBe(`${city.repeats}`);
        expect(await user.mapPixels(hot)).toEqual([]);
        await user.ask('Where are the hot spots?');
        expect(await user.summary.textContent()).toMatch(/^\d+ hot spots? stands? out/);
        expect((await user.mapPixels(hot)).length).toBeGreaterThan(100);
        await user.button('Use the published method').click();
        await textOf(user.summary).toMatch(new RegExp(`^\\d+ of ${city.used} crashes`));
        await user.resultShown();

        expect((await user.mapPixels(hot)).length).toBeGreaterThan(500);
        expect((await user.mapPixels(cold)).length).toBeGreaterThan(500);
        summary = await user.summary.textContent();

        expect(await page.title()).toBe('• Untitled project – Kerbline');
        await page.keyboard.press('ControlOrMeta+s');
        await user.pick(join(out, city.name));
        await expect.poll(() => page.title(), { timeout: 60_000 }).toBe(`${city.name} – Kerbline`);
      });

      await inWindow({ home, cwd: out }, async (user) => {
        await user.button(new RegExp(`^${city.name}`)).click();
        await textOf(user.summary).toBe(summary);
        expect((await user.mapPixels(hot)).length).toBeGreaterThan(500);
        expect((await user.mapPixels(cold)).length).toBeGreaterThan(500);

        await user.choose('Export', /^Events/);
        await user.writeTo('classified.gpkg');
        const layer = gdal.open(join(out, 'classified.gpkg')).layers.get(0);
        const rows = [...layer.features].map((feature) => feature.fields.toObject() as any);
        expect(rows).toHaveLength(city.used);
        expect(rows[0]).toHaveProperty(city.field);
        expect(rows.filter((row) => row.hotSpot === 1)).toHaveLength(parseInt(summary));

        await user.button('Export map…').click();
        await user.field('Title').fill('Bicycle crashes, 2016');
        await user.field('Credits').fill(`Ville de ${city.name}`);
        await user.button('Choose where to save…').click();
        await user.writeTo('map.svg');
        const map = readFileSync(join(out, 'map.svg'), 'utf8');
        expect(map).toContain('Bicycle crashes, 2016');
        expect(map).toContain(`Ville de ${city.name}`);

        await user.page.getByRole('tab', { name: /Entropy curve|Chart/ }).click();
        await user.button('Export this chart').first().click();
        await user.page.getByRole('menuitem', { name: '.png' }).click();
        await user.writeTo('chart.png');
        expect(readFileSync(join(out, 'chart.png')).toString('latin1', 1, 4)).toBe('PNG');

        await user.ask('Which streets first?');
        const worst = await user.page
          .getByRole('gridcell', { name: / from / })
          .first()
          .textContent();
        await user.button('Report').click();
        await user.field('Title', user.dialog).fill(`Cycling in ${city.name}`);
        await user.button('Save as web page…').click();
        await user.writeTo('report.html');
        const report = readFileSync(join(out, 'report.html'), 'utf8');
        expect(report).toContain(summary.slice(0, summary.indexOf(' (')));
        expect(report).toContain(worst);
        await user.button('Report').click();
        await user.button('Save as PDF…').click();
        await user.writeTo('report.pdf');
        expect(readFileSync(join(out, 'report.pdf')).toString('latin1', 0, 5)).toBe('%PDF-');
      });
    },
    400_000,
  );
});
