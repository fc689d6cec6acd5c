import { describe, expect, it } from 'vitest';
import { priorityStreets } from '../../../app/analyses/priority/priority-streets/analysis';
import { randomStream } from '../../../app/base/random';
import { Formatter } from '../../../app/base/text/formatter';
import { parseSystem } from '../../../native/gdal/systems';
import { transformXy } from '../../../native/gdal/transform';
import { caseFile, caseStudy, projectFrom, studyOf } from '../../support/imported-projects';
import {
  geoJson,
  laidOut,
  line,
  pairs,
  readStreets,
  refusal,
  worstError,
  write,
} from '../../support/imports';
import { gridPaths, inputsOf, run } from '../../support/projects';

const eventsOf = (project) => laidOut(project.layers.find(({ role }) => role === 'events'));
const convert = (xy, from, to) => [
  ...transformXy(Float64Array.from(xy), parseSystem(from), parseSystem(to)),
];
const csv = (header, rows, name = 'crashes.csv') =>
  write(name, [header, ...rows.map((cells) => cells.join(';'))].join('\n'));

/** A turned grid of 140 m blocks at a place, with crashes up to `noise` metres off its streets. */
function townAt(lonLat, crs, { count = 80, noise = 3 } = {}) {
  const [east, north] = convert(lonLat, '4326', crs);
  const placed = (xy) =>
    pairs(xy).flatMap(([x, y]) => [east + 0.8 * x - 0.6 * y, north + 0.6 * x + 0.8 * y]);
  const random = randomStream(1);
  const crashes = Array.from({ length: count }, (_, i) => {
    const across = 140 * (i % 9) + noise * (2 * random() - 1);
    const along = 1120 * random();
    return i % 2 ? [along, across] : [across, along];
  });
  const streets = write(
    'streets.geojson',
    geoJson(gridPaths(9, 140).map(placed).map(line), { crs }),
  );
  const xy = placed(crashes.flat());
  const written = (code) => pairs(convert(xy, crs, code));
  const read = async (events, options?) => eventsOf(await studyOf(streets, events, options));
  return { streets, xy, written, read };
}

const BARCELONA = [2.16, 41.39];

describe('a datum that the file does not state', () => {
  it.each(['utm-only.csv', 'both-pairs.csv'])('is ED50 in %s', async (file) => {
    const project = await caseStudy('datum-guessed-wrong', file);
    const told = await caseStudy('datum-guessed-wrong', file, { crs: 'EPSG:23031' });
    expect(eventsOf(project).xy).toEqual(eventsOf(told).xy);
    // Versions of PROJ choose between two formulas, which differ by half a metre.
    expect(eventsOf(project).words).toMatch(
      /ED50 \/ UTM zone 31N \(EPSG:23031\) is used.* 22[56]\sm/,
    );
    const { tables } = await run(priorityStreets, project, { resamples: 0 });
    expect(new Formatter().text(tables.corridors.name[0])).toMatch(/^Cedar Street/);
  });

  it.each([
    ['old events on new streets', [-3.7, 40.42], 'EPSG:25830', 'EPSG:23030'],
    ['new events on old streets', [-3.7, 40.42], 'EPSG:23030', 'EPSG:25830'],
    ['NAD27', [-87.65, 41.85], 'EPSG:26916', 'EPSG:26716'],
    ['AGD66', [151.0, -33.85], 'EPSG:28356', 'EPSG:20256'],
    ['degrees on the Tokyo datum', [139.7, 35.7], 'EPSG:32654', 'EPSG:4301'],
    ['degrees on OSGB36', [-1.9, 52.48], 'EPSG:27700', 'EPSG:4277'],
  ])('is found for %s', async (_, place, crs, actual) => {
    const town = townAt(place, crs);
    const events = await town.read(csv('x;y', town.written(actual)));
    expect(worstError(events.xy, town.xy)).toBeLessThan(0.1);
    expect(events.words).toContain(`(${actual}) is used`);
  });

  it.each([3, 25, 70])(
    'stays as guessed where it is right, %d m off the streets',
    async (noise) => {
      const town = townAt(BARCELONA, 'EPSG:25831', { noise });
      const events = await town.read(csv('x;y', town.written('25831')));
      expect([events.xy, events.notices]).toEqual([town.xy, { 'system-assumed': 0 }]);
    },
  );

  it('is not judged by a handful of places, however many rows they hold', async () => {
    const town = townAt(BARCELONA, 'EPSG:25831', { count: 5 });
    const rows = Array(40).fill(town.written('23031')).flat();
    expect((await town.read(csv('x;y', rows))).xy).toEqual(rows.flat());
  });

  it('is then settled by the file’s own degrees', async () => {
    const town = townAt(BARCELONA, 'EPSG:25831', { count: 5 });
    const degrees = town.written('4326');
    const rows = town.written('23031').map((xy, i) => [...xy, ...(i ? degrees[i] : ['', ''])]);
    const events = await town.read(csv('x;y;lon;lat', rows));
    expect(worstError(events.xy, town.xy)).toBeLessThan(0.1);
    expect(events.words).toContain('the file’s own longitudes and latitudes');
  });

  it('is left in doubt where the streets suit two', async () => {
    // One straight street, along the line between two of Brazil's old datums.
    const start = convert([-46.63, -23.55], '4326', '31983');
    const [sad69, corrego] = ['29193', '22523'].map((code) => convert(start, code, '31983'));
    const at = (from, steps) => from.map((value, i) => value + steps * (corrego[i] - sad69[i]));
    const streets = write(
      'streets.geojson',
      geoJson([line([...at(sad69, -40), ...at(sad69, 40)])], { crs: 'EPSG:31983' }),
    );
    const rows = Array.from({ length: 30 }, (_, i) => at(start, i - 15));
    const events = eventsOf(await studyOf(streets, csv('x;y', rows)));
    expect(events.xy).toEqual(rows.flat());
    expect(events.words).toMatch(/probably wrong.*SAD69/);
    expect(events.words).toMatch(/Corrego Alegre/);
  });

  it('is judged file by file, and never against the user’s word', async () => {
    const town = townAt(BARCELONA, 'EPSG:25831');
    const files = ['23031', '25831'].map((code) => csv('x;y', town.written(code), `${code}.csv`));
    expect(worstError((await town.read(files)).xy, [...town.xy, ...town.xy])).toBeLessThan(0.1);
    const told = await town.read(files[0], { crs: '25831' });
    expect(told.xy).toEqual(town.written('23031').flat());
  });

  it.each(['23031', '4230'])(
    'is judged when the streets come after a table in %s',
    async (code) => {
      const town = townAt(BARCELONA, 'EPSG:25831');
      const project = await projectFrom(
        { paths: csv('x;y', town.written(code)), role: 'events' },
        { paths: town.streets, role: 'streets' },
      );
      expect(worstError(eventsOf(project).xy, town.xy)).toBeLessThan(0.1);
      expect(eventsOf(project).notices).toEqual({ 'datum-chosen': 0 });
    },
  );
});

it('never takes a closed file’s system for one that is asked for later', async () => {
  const { streets } = townAt(BARCELONA, 'EPSG:25831');
  for (let round = 0; round < 50; round++) {
    await readStreets(streets);
    const codes = Array.from({ length: 100 }, () => parseSystem('EPSG:23031').code);
    expect(new Set(codes)).toEqual(new Set(['EPSG:23031']));
  }
});

describe('two pairs of columns', () => {
  const town = () => townAt(BARCELONA, 'EPSG:25831');

  it('gives up rounded degrees for metres that lie on the streets', async () => {
    const { written, read, xy } = town();
    const degrees = written('4326').map((place) => place.map((value) => value.toFixed(3)));
    const rows = written('25831').map((place, i) => [...place, ...degrees[i]]);
    expect((await read(csv('x;y;lon;lat', rows))).xy).toEqual(xy);
  });

  it('keeps to the events where the other pair locates something else', async () => {
    const noisy = townAt(BARCELONA, 'EPSG:25831', { noise: 30 });
    const homes = town().written('25831').reverse();
    const rows = noisy.written('4326').map((place, i) => [...place, ...homes[i]]);
    const events = await noisy.read(csv('lon;lat;home_x;home_y', rows));
    expect(worstError(events.xy, noisy.xy)).toBeLessThan(0.1);
  });
});

describe('lost signs and decimal points', () => {
  it.each([
    [
      'lost-point-named-columns',
      'events.csv',
      'decimal-point-restored',
      { x: 'Longitud', y: 'Latitud' },
    ],
    ['lost-point-some-rows', 'events.csv', 'decimal-point-restored', {}],
    ['longitude-sign', 'all.csv', 'sign-restored', {}],
    ['longitude-sign', 'some.csv', 'sign-restored', {}],
  ])('are restored in %s/%s', async (name, file, code, options) => {
    const { moved, layer } = inputsOf(await caseStudy(name, file, options)).events;
    expect(moved).toHaveLength(60);
    // One cell has lost digits as well as its point.
    expect(moved.toSorted().at(-2)).toBeLessThan(0.3);
    expect(layer.source.notices.find((notice) => notice.code === code).warning).toBe(true);
  });

  const digits = (value, decimals = 6) => value.toFixed(decimals).replace('.', '');
  const grouped = (value) => digits(value).replace(/\B(?=(\d{3})+$)/g, '.');
  it.each<[string, (x, y, i) => unknown[], object]>([
    ['both signs', (x, y) => [-x, -y], { 'sign-restored': 80 }],
    ['a few latitudes’ signs', (x, y, i) => [x, i < 3 ? -y : y], { 'sign-restored': 3 }],
    [
      'a sign, with the axes swapped',
      (x, y) => [y, -x],
      { 'sign-restored': 80, 'axes-swapped': 80 },
    ],
    ['every point', (x, y) => [digits(x), digits(y, 7)], { 'decimal-point-restored': 80 }],
    ['a misplaced point', (x, y, i) => [i ? x : 100 * x, y], { 'decimal-point-restored': 1 }],
    [
      'a sign, among thousands separators',
      (x, y) => [grouped(-x), grouped(y)],
      { 'sign-restored': 80, 'decimal-point-restored': 80 },
    ],
  ])('are restored for %s', async (_, spoil, notices) => {
    const town = townAt([-58.4, -34.6], 'EPSG:32721');
    const rows = town.written('4326').map(([x, y], i) => spoil(x, y, i));
    const events = await town.read(csv('lon;lat', rows));
    expect(worstError(events.xy, town.xy)).toBeLessThan(0.1);
    expect(events.notices).toEqual({ ...notices, 'system-assumed': 0 });
  });

  it('are restored in metres', async () => {
    const town = townAt(BARCELONA, 'EPSG:25831');
    const rows = town.written('25831').map(([x, y], i) => [x, i % 4 ? y : digits(y, 2)]);
    expect(worstError((await town.read(csv('x;y', rows))).xy, town.xy)).toBeLessThan(0.01);
  });

  it('are restored beyond the streets too, where the whole file has lost them', async () => {
    const town = townAt([-100.5, 40.2], 'EPSG:32614');
    const rows = [...town.written('4326'), [-100.9, 40.6]].map(([x, y]) => [-x, y]);
    const { xy } = await town.read(csv('lon;lat', rows));
    expect(worstError(xy.slice(-2), convert([-100.9, 40.6], '4326', '32614'))).toBeLessThan(0.01);
  });

  it('leave true places alone in a file of the whole country', async () => {
    const town = townAt([-0.5, 51.4], 'EPSG:32630');
    const mirrored = town.written('4326').map(([x, y]) => [-x, y]);
    const between = Array.from({ length: 400 }, (_, i) => [i / 200 - 0.999, 51.7]);
    const rows = [...town.written('4326'), ...mirrored, ...between];
    const events = await town.read(csv('lon;lat', rows));
    expect(events.notices).toEqual({ 'system-assumed': 0 });
  });

  it('are not imagined in a file of another place', async () => {
    const town = townAt([-100.5, 40.2], 'EPSG:32614');
    const elsewhere = town.written('4326').map(([x, y]) => [0.5 - x, y]);
    expect((await refusal(town.read(csv('lon;lat', elsewhere)))).code).toBe('misses-streets');
  });
});

describe('a column of times', () => {
  it('is read where it gives the half of the day beside a 24-hour clock', async () => {
    const { values } = eventsOf(await caseStudy('time-column-ignored'));
    const clocks = values['Collision Time'].map((time) => time.slice(0, 5));
    expect(clocks).toContain('13:20');
    expect(values['Collision Date'].map((date) => date.slice(11, 16))).toEqual(clocks);
  });

  it.each([
    [() => 'evening', '“evening” cannot be read'],
    [() => '13:20 AM', '“13:20 AM” cannot be read'],
    [(i) => (i ? '' : '13:20'), '--events-time'],
  ])('is reported where it is not used', async (time, words) => {
    const town = townAt(BARCELONA, 'EPSG:25831');
    const rows = town.written('25831').map((xy, i) => [...xy, '2022-01-30', time(i)]);
    const events = await town.read(csv('x;y;date;time', rows));
    expect(events.notices).toHaveProperty('times-not-read');
    expect(events.words).toContain(words);
  });
});

describe('the layers of an archive', () => {
  const study = caseFile('zip-layer-names', 'study.zip');

  it('are offered by names that can be typed back', async () => {
    const offered = [
      ...(await refusal(readStreets(study))).message.matchAll(/“([^”]*gpkg[^”]*)”/g),
    ];
    expect(offered).toHaveLength(2);
    for (const [, layer] of offered)
      expect((await readStreets(study, { layer })).layer.name).toBe(layer);
  });

  it('give a bare name to the one that suits the role', async () => {
    const { layer } = await readStreets(study, { layer: 'roads' });
    expect(layer.name).toBe('town_study_results_for_2020_2024.gpkg/roads');
  });
});
