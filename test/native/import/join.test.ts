import { expect, test } from 'vitest';
import { importer } from '../../../native/import/importer';
import {
  geoJson,
  inSystem,
  inTown,
  line,
  readStreets,
  refusal,
  STREETS,
  TOWN,
  write,
} from '../../support/imports';

async function requestFor(path, options = {}, reading = {}) {
  const properties = (i) => ({ link_id: `L${i}` });
  const { layer } = await readStreets(
    write('s.geojson', geoJson(STREETS.map(line), { properties })),
  );
  return { layer, paths: [path].flat(), options, reading, target: TOWN };
}

const added = ({ fields }) => [...fields.at(-1).values].filter((value) => value > 0);

test('counts in degrees are carried to the streets’ plane', async () => {
  const path = write('c.csv', `lon,lat,aadt\n${inSystem(inTown([150, 104]), 'EPSG:4326')},700`);
  expect(added(await importer.joinFile(await requestFor(path, { carry: 0 })))).toEqual([700]);
});

test('by key, coordinates that fit nowhere are never read', async () => {
  const path = write('c.csv', 'link,x,y,aadt\nl2,5,6,700');
  expect(added(await importer.joinFile(await requestFor(path, { key: 'link' })))).toEqual([700]);
  const refused = await refusal(importer.joinFile(await requestFor(path)));
  expect(refused.message).toContain('--join-crs');
});

test('files of several years are appended, and the latest is taken', async () => {
  const paths = [2024, 2019].map((year) =>
    write(`${year}.csv`, `link_id,year,aadt\nL1,${year},${year - 2000}`),
  );
  const joined = await importer.joinFile(await requestFor(paths));
  expect(joined.fields.map(({ name }) => name)).toEqual(['link_id', 'aadt']);
  expect(added(joined)).toEqual([24]);
});

test('a preview that fails still gives the columns, and the rows that did not match', async () => {
  const path = write('c.csv', 'a,aadt\nnone of them,700');
  const unclear = await importer.previewJoin(await requestFor(path));
  expect(unclear).toMatchObject({ problem: { code: 'join-needs-keys' }, options: { by: 'key' } });
  expect(unclear.reading.columns).toEqual(['a', 'aadt']);
  const wrong = await importer.previewJoin(await requestFor(path, { key: 'a', toKey: 'link_id' }));
  expect(wrong.problem.code).toBe('join-matches-nothing');
  expect(wrong.rows.outcomes).toEqual(['key-not-found']);
});
