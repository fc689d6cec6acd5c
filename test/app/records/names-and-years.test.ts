import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { beforeAfter } from '../../../app/analyses/priority/before-after/analysis';
import { priorityStreets } from '../../../app/analyses/priority/priority-streets/analysis';
import { extentOf } from '../../../app/data/geometry';
import { addLayer, EMPTY_PROJECT } from '../../../app/project/project';
import { readEvents, readStreets } from '../../support/imports';
import { run } from '../../support/projects';

async function open(folder, { streets = 'streets.geojson', events = 'events.csv' } = {}) {
  const path = (name) => join(import.meta.dirname, '../../fixtures/cases', folder, name);
  const { layer, plane } = await readStreets(path(streets));
  const target = { plane, extent: extentOf(layer.geometry.xy), system: layer.source.system };
  const crashes = await readEvents(path(events), { target });
  return addLayer(addLayer({ ...EMPTY_PROJECT, plane }, layer), crashes.layer);
}

const rank = async (folder, files?) =>
  run(priorityStreets, await open(folder, files), {
    simulations: 0,
    resamples: 0,
    hotSpots: false,
  });

describe('names as OSMnx writes them', () => {
  it('keep a street whole across its bridge', async () => {
    const { streets } = (await rank('osmnx-names')).tables;
    expect(streets.name.filter((name) => /Cedar/.test(name))).toEqual(['Cedar Street']);
    // The file has 24 rows on its line, two of them within half a metre of a junction.
    const cedar = streets.name.indexOf('Cedar Street');
    expect([streets.length[cedar], streets.events[cedar]]).toEqual([600, 24]);
  });

  it('call no street “nan”', async () => {
    const { tables, notices } = await rank('osmnx-names', { streets: 'nan.geojson' });
    expect(tables.streets.name).not.toContain('nan');
    expect(notices['streets-unnamed']).toBe(4);
  });
});

describe('records of 2019 and 2022', () => {
  it('give rates over two years, where a column of four years gives four', async () => {
    const { values, notices } = await rank('empty-years-dilute-rates');
    expect([values.years, notices['years-without-records']]).toEqual([2, 1]);
    const byYear = await rank('empty-years-dilute-rates', { events: 'year-only.csv' });
    expect(byYear.values.years).toBe(4);
  });

  it('compare one year with the other, wherever in the gap they are split', async () => {
    const project = await open('empty-years-dilute-rates');
    for (const parameters of [{}, { split: '2021-06' }, { split: '2022' }]) {
      const { values, summary } = await run(beforeAfter, project, parameters);
      expect(values.ratio).toBeCloseTo(values.after / values.before, 12);
      expect(summary).toContain('comparing 2022 with 2019');
    }
  });
});
