import { describe, expect, it } from 'vitest';
import { eventsReport } from '../../../app/analyses/data-checks/events-report/analysis';
import { UNREFERENCED_PLANE } from '../../../app/data/plane';
import { addLayer, EMPTY_PROJECT } from '../../../app/project/project';
import { wgs84 } from '../../../native/gdal/systems';
import { importer } from '../../../native/import/importer';
import {
  CRASHES,
  crashTable,
  DEGREES,
  inSystem,
  laidOut,
  pairs,
  readCsv,
  readStreets,
  refusal,
  streetFile,
  TOWN,
  UTM,
  worstError,
} from '../../support/imports';
import { run } from '../../support/projects';

const METRES = pairs(CRASHES);
const plain = (x, y) => `${x},${y}`;
const expectPlaced = ({ xy }, expected = CRASHES) =>
  expect(worstError(xy, expected)).toBeLessThan(0.02);

describe('finding the coordinates', () => {
  it.each([
    ['Longitud,Latitud', DEGREES],
    ['long,lat', DEGREES],
    ['XGCSWGS84,YGCSWGS84', DEGREES],
    ['Längengrad,Breitengrad', DEGREES],
    ['POINT_X,POINT_Y', DEGREES],
    ['LINREFX,LINREFY', METRES],
    ['location_easting_osgr,location_northing_osgr', METRES],
    ['Coordenada_UTM_X_ED50,Coordenada_UTM_Y_ED50', METRES],
    ['X Coordinate,Y Coordinate', METRES],
    ['Location_LV95_E,Location_LV95_N', METRES],
  ])('in %s', async (names, places) => {
    expectPlaced(
      await readCsv(crashTable(`index,day,${names},n`, (x, y) => `1,2,${x},${y},3`, places)),
    );
  });

  it('takes the pair that places the most rows, and says which', async () => {
    const table = (spoil) =>
      crashTable(
        'LINREFX,LINREFY,lon,lat',
        (x, y, i) => `${METRES[i]},${spoil && i > 0 ? ',' : plain(x, y)}`,
      );
    expect((await readCsv(table(false))).words).toContain('taken from “lon” and “lat”');
    const spoilt = await readCsv(table(true));
    expect(spoilt.xy).toEqual(CRASHES);
    expect(spoilt.words).toContain('taken from “LINREFX” and “LINREFY”');
    expect((await readCsv(table(false), { x: 'linrefx' })).xy).toEqual(CRASHES);
    expect((await readCsv(table(false), { crs: UTM, target: null })).xy).toEqual(CRASHES);
  });

  it.each([
    (x, y) => `(${y}, ${x})`,
    (x, y) => `[${x}, ${y}]`,
    (x, y) => `POINT (${x} ${y})`,
    (x, y) => `${y},${x}`,
    (x, y) => `12 Main St\n(${y}, ${x})`,
    (x, y) => `{'type': 'Point', 'coordinates': [${x}, ${y}]}`,
    (x, y) => `${y}; ${x}`.replaceAll('.', ','),
  ])('in one column: %s', async (spell) => {
    const events = await readCsv(crashTable('id,where', (x, y, i) => `${i},"${spell(x, y)}"`));
    expectPlaced(events);
    expect(events.notices).not.toHaveProperty('axes-swapped');
  });

  it('in degrees, minutes and seconds', async () => {
    const angle = (degrees, side) =>
      `${Math.floor(degrees)}°${Math.floor((degrees * 60) % 60)}′${((degrees * 3600) % 60).toFixed(4)}″${side}`;
    expectPlaced(
      await readCsv(crashTable('lon,lat', (x, y) => plain(angle(x, 'E'), angle(y, 'N')))),
    );
  });

  it('shows a cell of a coordinate column that cannot be read', async () => {
    expect((await refusal(readCsv('lon,lat\n(73.5),45.5'))).message).toMatch(/“lon”.*“\(73.5\)”/);
  });

  it('lists the columns where none is recognised, and takes them from the options', async () => {
    const text = crashTable('a,b,c', (x, y) => `${x},${y},7`);
    expect((await refusal(readCsv(text))).message).toMatch(/“a”, “b”, and “c”.*--events-x/);
    const events = await readCsv(text, { x: 'a', y: 'b', z: 'c' });
    expectPlaced(events);
    expect([...events.layer.geometry.z]).toEqual([7, 7, 7, 7]);
  });
});

describe('repairing them', () => {
  it.each([[DEGREES], [METRES]])(
    'notices that only the swap lands on the streets',
    async (places) => {
      const text = crashTable('x,y', (x, y) => plain(y, x), places);
      const events = await readCsv(text);
      expectPlaced(events);
      expect(events.notices['axes-swapped']).toBe(4);
      expect(await refusal(readCsv(text, { swap: 'no' }))).toHaveProperty(
        'message',
        expect.stringContaining('does not overlap'),
      );
    },
  );

  it('swaps single rows', async () => {
    const events = await readCsv(
      crashTable('lon,lat', (x, y, i) => (i === 2 ? plain(y, x) : plain(x, y))),
    );
    expectPlaced(events);
    expect(events.notices['rows-swapped']).toBe(1);
  });

  it.each([TOWN, null])('keeps rows with no location, each with its reason', async (target) => {
    const missing = [
      ',',
      'NULL,NULL',
      'N/A,41.4',
      '-1,-1',
      '0,0',
      '0.0,41.38',
      '-201.23,41.38',
      'here,there',
    ];
    const { xy, notices, layer } = await readCsv(
      crashTable('id,lon,lat', (x, y) => `a,${x},${y}`) +
        missing.map((cells) => `b,${cells}`).join('\n'),
      { target },
    );
    expect(xy.map(Number.isFinite)).toEqual([...Array(8).fill(true), ...Array(16).fill(false)]);
    expect(layer.source.rowsRead).toBe(12);
    expect(notices).toMatchObject({
      'coordinates-missing': 3,
      'coordinates-placeholder': 3,
      'coordinates-impossible': 1,
      'coordinates-unreadable': 1,
    });
  });

  it('takes 0 and −1 for places where they can be', async () => {
    expect((await readCsv('x,y\n0,0\n-1,-1\n50,0\n60,20', { target: null })).xy).toEqual([
      0, 0, -1, -1, 50, 0, 60, 20,
    ]);
    const greenwich = await readCsv('lon,lat\n0,51.48\n0.01,51.47\n-0.01,51.49', { target: null });
    expect(greenwich.xy.every(Number.isFinite)).toBe(true);
  });

  describe('ruined by thousands separators', () => {
    const ruin = (value) =>
      String(value)
        .replace('.', '')
        .replace(/\B(?=(\d{3})+$)/g, '.');

    it.each([[DEGREES], [METRES]])('by the streets', async (places) => {
      const events = await readCsv(crashTable('x;y', (x, y) => `${ruin(x)};${ruin(y)}`, places));
      expectPlaced(events);
      expect(events.notices['decimal-point-restored']).toBe(4);
    });

    it('by the unharmed rows', async () => {
      const text = crashTable('lon;lat', (x, y, i) =>
        i % 2 ? `${x};${y}` : `${ruin(x)};${ruin(y)}`,
      );
      const clean = await readCsv(crashTable('lon,lat', plain), { target: null });
      expect((await readCsv(text, { target: null })).xy).toEqual(clean.xy);
    });

    it('not where the separators are true, nor with nothing to go by', async () => {
      const whole = await readCsv(
        crashTable('x;y', (x, y) => `${ruin(x | 0)};${ruin(y | 0)}`, METRES),
      );
      expect(whole.xy).toEqual(CRASHES.map(Math.floor));
      expect(whole.notices).not.toHaveProperty('decimal-point-restored');
      const text = crashTable('lon;lat', (x, y) => `${ruin(x)};${ruin(y)}`);
      expect((await refusal(readCsv(text, { target: null }))).code).toBe('coordinates-ruined');
    });
  });

  it('keeps a geocoder’s fallback point, for the report to list and offer to leave out', async () => {
    const streets = await readStreets(streetFile('a.shp'));
    const events = await readCsv(
      crashTable('lon,lat', plain, [...DEGREES, ...Array(9).fill(DEGREES[1])]),
    );
    const project = addLayer(
      addLayer({ ...EMPTY_PROJECT, plane: streets.plane }, streets.layer),
      events.layer,
    );
    const { values, result } = await run(eventsReport, project);
    expect(values.largestStack).toBe(10);
    expect(JSON.stringify(result.actions)).toContain('not-at');
  });
});

describe('a table’s coordinate system', () => {
  it('says first that events miss the streets, with both extents', async () => {
    const { code, message } = await refusal(readCsv('lon,lat\n-3.7,40.4\n-3.6,40.5'));
    expect(code).toBe('misses-streets');
    expect(message).toMatch(
      /^“crashes.csv” does not overlap the streets. It spans x -3.7 to -3.6, y 40.4 to 40.5; the streets span x 2.16.*different places/,
    );
  });

  it('asks for another system, and suggests those that fit', async () => {
    const text = crashTable('x,y', plain, pairs(inSystem(CRASHES, 'EPSG:3857')));
    const { code, message } = await refusal(readCsv(text));
    expect([code, message]).toEqual([
      'system-needed',
      expect.stringMatching(/EPSG:3857.*--events-crs/),
    ]);
    expectPlaced(await readCsv(text, { crs: '3857' }));
    const target = { ...TOWN, system: wgs84() };
    expect(
      (await refusal(readCsv(crashTable('x,y', plain, METRES), { target }))).message,
    ).toContain('UTM zone 31N');
  });

  it('uses the numbers as they are on streets with no system', async () => {
    const target = { ...TOWN, plane: UNREFERENCED_PLANE, system: null };
    expect((await readCsv(crashTable('x,y', plain, METRES), { target })).xy).toEqual(CRASHES);
    const stated = await readCsv(crashTable('x,y', plain, METRES), { target, crs: UTM });
    expect([stated.xy, stated.notices]).toEqual([CRASHES, { 'system-not-used': 0 }]);
    expect((await refusal(readCsv(crashTable('lon,lat', plain), { target }))).message).toContain(
      '--network-crs',
    );
  });

  it.each([
    ['x,y\n0.1,0.2\n0.9,0.7\n0.5,0.5', 'units'],
    ['x,y\n10.5,20\n80,45.5\n33,61', 'units'],
    [crashTable('x,y', plain, METRES), 'units'],
    [crashTable('x,y', plain), 'm'],
    ['lon,lat\n0.1,0.2\n0.9,0.7', 'm'],
  ])('with no streets, takes %j in %s', async (text, unit) => {
    expect((await readCsv(text, { target: null })).plane.unit).toBe(unit);
  });

  it.each([
    [METRES, UTM],
    [DEGREES, 'EPSG:4326'],
  ])('follows streets that come later', async (places, code) => {
    const { layer, plane } = await readCsv(crashTable('x,y', plain, places), { target: null });
    const before = [...layer.geometry.xy];
    const moved = laidOut(await importer.moveLayer({ layer, from: plane, target: TOWN }));
    expectPlaced(moved);
    expect(moved.layer.source.system.code).toBe(code);
    expect(moved.notices).toEqual({ 'system-assumed': 0 });
    expect([...layer.geometry.xy]).toEqual(before);
  });
});
