import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { eventsReport } from '../../../app/analyses/data-checks/events-report/analysis';
import { priorityStreets } from '../../../app/analyses/priority/priority-streets/analysis';
import { Formatter } from '../../../app/base/text/formatter';
import { textField } from '../../../app/data/fields';
import { coordinatesOf, segmentAt } from '../../../app/network/positions';
import { FATES, PLACINGS } from '../../../app/plugin/inputs';
import { accountOfRecords } from '../../../app/records/account';
import { Preparer } from '../../../app/run/prepare';
import { caseFile, caseStudy, studyOf } from '../../support/imported-projects';
import { refusal, write } from '../../support/imports';
import { gridPaths, inputsOf, projectOf, run } from '../../support/projects';
import { dataPath, hasShared } from '../../support/shared';

const english = new Formatter();
const scoped = (project, scope) => ({ ...project, scope: { ...project.scope, ...scope } });
const ranking = async (project, table = 'corridors') => {
  const { tables, notices } = await run(priorityStreets, project, { resamples: 0 });
  const names = tables[table].name.map((name) => english.text(name));
  return { names, events: [...tables[table].events], notices };
};

/** Streets by name, and rows of x, y, street and cross street. */
const townOf = (streets, rows, unit = 'm') =>
  projectOf({
    streets: Object.values(streets),
    streetFields: [textField('name', Object.keys(streets))],
    events: rows.flatMap(([x, y]) => [x, y]),
    eventFields: ['on_street', 'cross_street'].map((name, i) =>
      textField(
        name,
        rows.map((row) => row[2 + i] ?? null),
      ),
    ),
    unit,
  });

/** Each used event as its street, its place and what decided it. */
function placed(project) {
  const { network, events, streets } = inputsOf(project);
  const [{ codes, dictionary }] = streets.layer.fields;
  const xy = coordinatesOf(network, events.positions);
  return [...events.positions.edge].map((edge, i) => {
    const row = network.shapeRow[segmentAt(network, edge, events.positions.offset[i])];
    const place = [xy[2 * i], xy[2 * i + 1]].map(Math.round);
    return `${dictionary[codes[row]]} ${place} ${PLACINGS[events.placedBy[i]]}`;
  });
}

const CROSSROADS = {
  'Cedar Street': [-200, 0, 0, 0, 100, 0, 120, 0, 200, 0, 400, 0],
  'Fifth Avenue': [0, -200, 0, 0, 0, 200],
  'High Motorway': [-150, 12, 150, 12],
};

it('places rows under one filter after another just as it would afresh', () => {
  const town = townOf(CROSSROADS, [
    [50, 10, 'Cedar St'],
    [NaN, NaN, 'Cedar St', '5th Av'],
    [50, 1, 'High Mwy'],
    [1, -80, '5th Av'],
    [900, 900, 'Cedar St'],
    [0, -30, 'Cedar St'],
  ]);
  const preparer = new Preparer();
  for (const [values, snapWithin] of [
    [['High Mwy'], null],
    [['Cedar St', '5th Av'], null],
    [['Cedar St', 'High Mwy'], null],
    [['Cedar St', 'High Mwy'], 5],
  ]) {
    const filter = [{ kind: 'values', field: 'on_street', values }];
    const layers = [town.layers[0], { ...town.layers[1], filter }];
    const project = scoped({ ...town, layers }, { snapWithin });
    const [kept, fresh]: any[] = [preparer, new Preparer()].map((one) =>
      one.prepare(project, 'network+events'),
    );
    expect(kept.inputs.events).toEqual(fresh.inputs.events);
    expect(kept.account).toEqual(fresh.account);
  }
});

describe('a row that names its street', () => {
  it('keeps its crashes from the motorway above', async () => {
    const project = await caseStudy('motorway-takes-street-crashes');
    const { names, events, notices } = await ranking(project);
    expect(names[0]).toMatch(/^Cedar Street/);
    expect(names.join()).not.toContain('Motorway');
    expect(events[0]).toBeGreaterThanOrEqual(20);
    expect(notices['events-on-named-street']).toBe(24);
    expect(inputsOf(project).events.points.xy).toEqual(project.layers[1].geometry.xy);
  });

  it.each([
    ['goes to it past a nearer one', [50, 10, 'CEDAR ST'], 'Cedar Street 50,0 named-street'],
    ['may name the motorway', [50, 1, 'High Mwy'], 'High Motorway 50,12 named-street'],
    ['stays on a junction of it', [0, 0, 'Cedar St'], 'Cedar Street 0,0 nearest-street'],
    ['stays there for the other too', [0, 0, '5th Av'], 'Fifth Avenue 0,0 nearest-street'],
    ['leaves a side street near it', [0, -30, 'Cedar St'], 'Cedar Street 0,0 named-street'],
    ['stays on a street far from it', [1, -80, 'Cedar St'], 'Fifth Avenue 0,-80 nearest-street'],
    ['goes far where no street is near', [40, -80, 'Cedar St'], 'Cedar Street 40,0 named-street'],
    ['never passes the limit', [40, -120, 'Cedar St'], 'Fifth Avenue 0,-120 nearest-street'],
    [
      'takes the nearest if it is unknown',
      [50, 10, 'Oak St'],
      'High Motorway 50,12 nearest-street',
    ],
    ['or else the cross street', [4, 11, 'Oak St', '5th Av'], 'Fifth Avenue 0,11 named-street'],
    ['but not from afar', [40, 11, 'Oak St', '5th Av'], 'High Motorway 40,12 nearest-street'],
  ])('%s', (_, row, expected) => {
    const other = [300, 0, 'Cedar St', 'Fifth Avenue'];
    expect(placed(townOf(CROSSROADS, [row, other]))[0]).toBe(expected);
  });

  it('follows the project’s choice of column, or of none, with one preparer', () => {
    const project = townOf(CROSSROADS, [[5, 10, 'Cedar St', 'Fifth Avenue']]);
    const preparer = new Preparer();
    const moved = [{}, { streetField: '' }, { streetField: 'cross_street' }].map((records) => {
      const { inputs }: any = preparer.prepare(scoped(project, { records }), 'network+events');
      return inputs.events.moved[0];
    });
    expect(moved).toEqual([10, 2, 5]);
  });

  it('is matched by the names that the call gives the streets', async () => {
    const project = townOf(CROSSROADS, Array(3).fill([50, 10, 'Cedar St']));
    project.layers[0].fields[0].name = 'f7';
    const { notices } = await run(priorityStreets, project, { nameField: 'f7', resamples: 0 });
    expect(notices['events-on-named-street']).toBe(3);
  });

  it('is counted in the account, before and after', () => {
    const rows = [
      [50, 10],
      [60, 10],
      [300, 0],
      [1, -80],
    ].map((xy) => [...xy, 'Cedar St']);
    const account = accountOfRecords(inputsOf(townOf(CROSSROADS, [...rows, [9, 9]])));
    const { sentence, values } = account.find((entry) => 'streetField' in entry.parameters);
    expect(values).toEqual({ streetField: 'on_street' });
    expect(english.text(sentence)).toMatch(/^Of 4 events .* 25% lay nearest .* 75% are now/);
  });
});

describe('a row with two streets and no coordinates', () => {
  const streets = {
    ...CROSSROADS,
    'Bow Crescent': [200, 0, 300, 80, 400, 0],
    'Wide Boulevard': [100, -90, 100, 0, 110, 0.5, 120, 0, 120, -90],
    'Corner Lane': [0, 200, 90, 200],
  };
  const project = townOf(streets, [
    [NaN, NaN, 'CEDAR ST', '5TH AV'],
    [NaN, NaN, 'Fifth Ave / Cedar'],
    [NaN, NaN, 'Cedar St', 'Wide Blvd'],
    [NaN, NaN, 'Corner Ln', 'Fifth Ave'],
    [NaN, NaN, 'Cedar St', 'Bow Cres'],
    [NaN, NaN, 'High Motorway', 'Fifth Ave'],
    [NaN, NaN, 'Cedar St'],
  ]);

  it('goes to their junction, unless they meet twice or only cross on a bridge', async () => {
    expect(placed(project).map((one) => one.replace(/^\D+/, ''))).toEqual(
      ['0,0', '0,0', '100,0', '0,200'].map((place) => `${place} named-junction`),
    );
    const { notices, tables } = await run(eventsReport, project);
    expect(notices).toMatchObject({
      'events-at-named-junction': 4,
      'junction-not-found': 2,
      'events-without-location': 3,
    });
    expect([...tables.byName.id]).toEqual([0, 1, 2, 3]);
    expect([...tables.byName.placed]).toEqual([1, 1, 1, 1]);
    expect(project.layers[1].geometry.xy.every(Number.isNaN)).toBe(true);
  });

  it.each([
    ['id,Street 1,Street 2', (a, b) => `${a},${b}`],
    ['id,Location', (a, b) => `${a} & ${b}`],
  ])('may be in a table with only %s', async (header, spell) => {
    const avenues = ['GOLD AVE', 'GOLD AVE', 'GOLD AVE', 'Bronze Av'];
    const lines = avenues.map((avenue, i) => `${i},${spell('CEDAR ST', avenue)}`);
    const file = write('crashes.csv', [header, ...lines].join('\n'));
    const study = await studyOf(caseFile('edge-of-streets', 'streets.geojson'), file);
    expect([...inputsOf(study).events.points.xy.slice(0, 2)]).toEqual([500_600, 4_600_200]);
    const { names, events, notices } = await ranking(study, 'junctions');
    expect([names[0], events[0]]).toEqual([expect.stringMatching(/Cedar.*Gold|Gold.*Cedar/), 3]);
    expect(notices).toMatchObject({ 'located-by-names': 0, 'events-at-named-junction': 4 });
  });

  it('does not excuse a table that names one street', async () => {
    const file = write('crashes.csv', 'id,street\n1,Cedar St\n2,Alder St');
    const study = studyOf(caseFile('edge-of-streets', 'streets.geojson'), file);
    expect((await refusal(study)).code).toBe('no-coordinate-columns');
  });
});

describe('events from beyond the edge of the streets', () => {
  it('do not put a stub first', async () => {
    const { names, notices } = await ranking(await caseStudy('edge-of-streets'));
    expect(names[0]).toMatch(/^Cedar Street/);
    expect(notices).toMatchObject({ 'events-beyond-edge': 43, 'events-too-far': 2 });
  });

  it('are kept, with a warning, for whoever lengthens the snapping distance', async () => {
    const project = scoped(await caseStudy('edge-of-streets'), { snapWithin: 150 });
    const { values, notices } = await run(eventsReport, project);
    expect([values.leftOut, notices['events-pile-on-edge']]).toEqual([0, 45]);
  });

  /** Blocks of 400 m, with 40 events `habit` metres off inner streets, and then the others. */
  function leftOut(paths, others, { habit = 2, unit = 'm', turn = 0 } = {}) {
    const usual = Array.from({ length: 40 }, (_, i) => [410 + 9 * i, 400 + habit]);
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    const turned = (xy) =>
      xy.map((v, i) => (i % 2 ? sin * xy[i - 1] + cos * v : cos * v - sin * xy[i + 1]));
    const streets = [...gridPaths(4, 400), ...paths].map(turned);
    const events = turned([...usual, ...others].flat());
    const { fate } = inputsOf(projectOf({ streets, events, unit })).events;
    return fate.filter((code) => FATES[code] === 'beyond-edge').length;
  }
  const row = (count, x, y, step = 10) =>
    Array.from({ length: count }, (_, i) => [x + step * i, y]);
  const STUB = [1200, 400, 1500, 400];

  it.each([0, 0.5, 2])('are left out beside a stub and past its end, turned by %d', (turn) => {
    const onIt = row(4, 1300, 403);
    expect(leftOut([STUB], [...onIt, ...row(8, 1350, 460), ...row(5, 1540, 400)], { turn })).toBe(
      13,
    );
  });

  it('are left out however many they are, and however the stub branches', () => {
    const comb = [
      [1200, 400, 1300, 400, 1400, 400, 1500, 400],
      [1300, 400, 1300, 390],
      [1400, 400, 1400, 390],
    ];
    expect(leftOut(comb, row(6, 1280, 450, 40))).toBe(6);
    expect(leftOut([STUB], row(200, 1300, 450, 1))).toBe(200);
  });

  it('are left out all round the edge, where the file covers a wider area', () => {
    const outsideTheRing = row(6, 100, -60, 150);
    expect(leftOut([], outsideTheRing)).toBe(0);
    expect(leftOut([], [...outsideTheRing, ...row(30, 0, -500)])).toBe(6);
  });

  it('are not those around a dead end inside the town', () => {
    const deadEnd = [800, 800, 1000, 1000];
    expect(leftOut([deadEnd], [...row(12, 1000, 1050, 5), ...row(30, 0, -500)])).toBe(0);
  });

  it('are not those of a file that puts every event off the street, or has no system', () => {
    expect(leftOut([STUB], row(12, 1350, 460), { habit: 45 })).toBe(0);
    expect(leftOut([STUB], row(12, 1350, 460), { unit: 'units' })).toBe(0);
  });
});

describe.skipIf(!hasShared)('Barcelona', () => {
  it('ranks its published files of 2013 and 2018 as it does their corrected rows', async () => {
    const streets = dataPath('barcelona/streets.gpkg');
    const [header, ...rows] = readFileSync(dataPath('barcelona/crashes.csv'), 'utf8').split('\n');
    const ofThoseYears = rows.filter((line) => /^[^,]*,201[38]-/.test(line));
    const corrected = await studyOf(streets, write('a.csv', [header, ...ofThoseYears].join('\n')));
    const published = await studyOf(streets, dataPath('barcelona/as-published.zip'), {
      layer: '*',
    });
    const [expected, actual] = await Promise.all(
      [corrected, published].map(async (project) => {
        const { tables } = await run(priorityStreets, project, { resamples: 0 });
        return [tables.corridors, tables.junctions].map(({ name }) => name.slice(0, 10));
      }),
    );
    expect(actual).toEqual(expected);
  });
});
