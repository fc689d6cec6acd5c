import { range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { priorityStreets } from '../../../../app/analyses/priority/priority-streets/analysis';
import { namesIn } from '../../../../app/analyses/priority/priority-streets/tables';
import { randomStream } from '../../../../app/base/random';
import { Formatter } from '../../../../app/base/text/formatter';
import { textField } from '../../../../app/data/fields';
import { inProcess, runAnalysis } from '../../../../app/run/run';
import { PLANTED, sampleTown } from '../../../../app/sample/town';
import { gridPaths, projectOf, run } from '../../../support/projects';

const QUICK = { hotSpots: false, resamples: 0, simulations: 0 };
const say = (names) => names.map((name) => new Formatter().text(name));

/** Streets H0–H10 run east and V0–V10 north, 100 m apart. */
const grid = (events, eventFields = []) =>
  projectOf({
    streets: gridPaths(11),
    streetFields: [
      textField(
        'name',
        range(11).flatMap((i) => [`H${i}`, `V${i}`]),
      ),
    ],
    events,
    eventFields,
  });
const along = (y, from, to, step) => range(from, to, step).flatMap((x) => [x, y]);

describe('priority-streets in the sample town', () => {
  it.each([{}, { severity: 'epdo' }, { severity: 'ksi' }])(
    'ranks what was planted first with %o',
    async (given) => {
      const { tables, summary } = await run(priorityStreets, sampleTown(), { ...QUICK, ...given });
      const { name, from, to } = PLANTED.corridor;
      expect(tables.corridors.street[0]).toBe(name);
      expect(say(tables.junctions.name)[0].split(' and ').sort()).toEqual(
        PLANTED.junction.names.toSorted(),
      );
      if (!given.severity)
        expect(summary).toMatch(new RegExp(`^${name} from ${from} to ${to} ranks first`));
    },
  );

  it('is sure of them, unsure of the noise, and rolls hot spots up to them', async () => {
    const {
      tables: { corridors, junctions },
      values,
    } = await run(priorityStreets, sampleTown());
    expect(corridors.street[1]).toBe(PLANTED.lesserCorridor.name);
    expect([corridors.first[0], junctions.first[0], values.pValue]).toEqual([1, 1, 0.01]);
    expect(corridors.worstRank[9] - corridors.bestRank[9]).toBeGreaterThan(15);
    expect(corridors.hotSpotEvents[0] / corridors.events[0]).toBeGreaterThan(0.9);
    expect(values.heldOutShare).toBeLessThan(values.harmShare);
    expect(values.length).toBeCloseTo(
      sum(corridors.length, (l: number, i) => l * corridors.highInjury[i]),
      6,
    );
  });

  it('shows the corridors in their final order before the test, and says that it is untested', async () => {
    const previews = [];
    const host = inProcess(priorityStreets);
    const { result } = await runAnalysis(
      priorityStreets,
      { ...sampleTown(), parameters: { ...QUICK, rankBy: 'expected', simulations: 1 }, seed: 1 },
      { ...host, preview: (partial) => previews.push(partial) },
    );
    const names = ({ tables }: any) => say(namesIn(tables.corridors));
    expect(previews.map(names)).toEqual([names(result)]);
    expect(say([previews[0].summary])[0]).toMatch(/has not been tested against chance\.$/);
  });

  it('finds the same corridor with no names', async () => {
    const town = sampleTown();
    const layers = town.layers.map((layer) =>
      layer.role === 'streets' ? { ...layer, fields: [] } : layer,
    );
    const [named, unnamed] = await Promise.all(
      [town, { ...town, layers }].map((p) => run(priorityStreets, p, QUICK)),
    );
    expect(unnamed.tables.corridors.events[0]).toBe(named.tables.corridors.events[0]);
    expect(unnamed.summary).toMatch(
      /^Street \d+ from Street \d+ to Street \d+ ranks first.*Numbers stand in/,
    );
  });
});

describe('priority-streets', () => {
  it('merges overlapping windows into one corridor, between its cross streets', async () => {
    const events = [...along(300, 205, 800, 10), ...along(700, 110, 300, 20)];
    const {
      tables: { corridors },
      result,
      values,
    } = await run(priorityStreets, grid(events), { ...QUICK, window: 200 });
    expect(say(corridors.name)).toEqual(['H3 from V2 to V8', 'H7 from V1 to V3']);
    expect([...corridors.length]).toEqual([600, 200]);
    expect([...corridors.events]).toEqual([60, 10]);
    expect([...corridors.score]).toEqual([105, 50]);
    expect([...result.tables.corridors.geometry.pathStart]).toEqual([0, 7, 10]);
    expect([values.lengthShare, values.harmShare]).toEqual([600 / 22_000, 60 / 70]);
  });

  it('keeps a bad place apart from the quieter street around it', async () => {
    const events = [...along(300, 25, 1000, 50), ...along(300, 410, 590, 3)];
    const { corridors } = (await run(priorityStreets, grid(events), { ...QUICK, window: 200 }))
      .tables;
    expect(say(corridors.name)[0]).toBe('H3 from V4 to V6');
    expect(sum(corridors.events)).toBe(events.length / 2);
  });

  it('counts an event on a junction once, half for each street', async () => {
    const events = [500, 500, 500.2, 500, 500.3, 500, 500, 500];
    const { tables, notices } = await run(priorityStreets, grid(events), QUICK);
    expect([...tables.corridors.events]).toEqual([2, 2]);
    expect([...tables.streets.events]).toEqual([2, 2]);
    expect([...tables.junctions.events]).toEqual([4]);
    expect(notices['events-on-junctions']).toBe(4);
  });

  it('counts events at their nearest junction within the radius, halving a tie', async () => {
    const events = [520, 500, 500, 440.5, 550, 500];
    const within = async (junctionRadius) => [
      ...(await run(priorityStreets, grid(events), { ...QUICK, junctionRadius })).tables.junctions
        .events,
    ];
    expect(await within(30)).toEqual([1]);
    expect(await within(60)).toEqual([1.5, 1, 0.5]);
  });

  it('takes the crossing of two carriageways as one junction', async () => {
    const streets = [
      [-200, 0, 0, 0, 200, 0],
      [-200, 15, 0, 15, 200, 15],
      [0, -200, 0, 0, 0, 15, 0, 200],
    ];
    const { tables, result } = await run(
      priorityStreets,
      projectOf({ streets, events: [10, 0, -10, 15] }),
      QUICK,
    );
    expect([...tables.junctions.events]).toEqual([2]);
    expect([...result.tables.junctions.geometry.xy]).toEqual([0, 7.5]);
  });

  it('gives the same ranking when the map is turned and the rows are reversed', async () => {
    const random = randomStream(4);
    const events = range(150).map(() => [1000 * random(), 100 * Math.floor(11 * random())]);
    const turn = (xy) => xy.map((v, i) => -0.8 * v + (i & 1 ? 0.6 : -0.6) * xy[i ^ 1]);
    const [plain, turned] = await Promise.all(
      [
        { streets: gridPaths(11), events: events.flat() },
        { streets: gridPaths(11).map(turn).reverse(), events: turn(events.toReversed().flat()) },
      ].map(async (data) => (await run(priorityStreets, projectOf(data), QUICK)).tables.corridors),
    );
    for (const id of ['score', 'events', 'length']) {
      expect([...turned[id]]).toEqual([...plain[id]].map((value) => expect.closeTo(value, 6)));
    }
  });

  it('warns that an even spread ranks by chance', async () => {
    const events = range(11).flatMap((i) => along(100 * i, 50, 1000, 300));
    const { summary, notices } = await run(priorityStreets, grid(events));
    expect(summary).toContain('this ranking may be chance');
    expect(notices).toHaveProperty('no-hot-spots');
  });

  it('answers for one event on one short road', async () => {
    const { tables, summary } = await run(
      priorityStreets,
      projectOf({ streets: [[0, 0, 50, 0]], events: [20, 0] }),
    );
    expect([...tables.corridors.length, ...tables.junctions.events]).toEqual([50]);
    expect(summary).not.toMatch(/NaN|–|undefined/);
  });

  it('lets weights change the order', async () => {
    const events = [...along(300, 410, 460, 10), 450, 700];
    const severity = textField('outcome', [...Array(5).fill('Slight'), 'Fatal']);
    const first = async (given) =>
      (await run(priorityStreets, grid(events, [severity]), { ...QUICK, ...given })).tables
        .corridors.street[0];
    expect(await first({})).toBe('H3');
    expect(await first({ weightField: 'outcome' })).toBe('H7');
    expect(await first({ weightField: 'outcome', weights: 'fatal=4,slight=1' })).toBe('H3');
  });
});
