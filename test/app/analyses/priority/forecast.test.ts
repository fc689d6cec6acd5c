import { mean, range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { priorityStreets } from '../../../../app/analyses/priority/priority-streets/analysis';
import { gamma, poisson, randomStream } from '../../../../app/base/random';
import { Formatter } from '../../../../app/base/text/formatter';
import { textField } from '../../../../app/data/fields';
import { caseStudy } from '../../../support/imported-projects';
import { gridPaths, projectOf, recommended, run } from '../../../support/projects';

const QUICK = { hotSpots: false, resamples: 0, simulations: 0, rankBy: 'expected' };
const SIZE = 11;

/** Streets H0–H10 run east and V0–V10 north, 100 m apart. */
function town(crashes) {
  const text = (name, usual) =>
    textField(
      name,
      crashes.map((crash) => crash[name] ?? usual),
    );
  return projectOf({
    streets: gridPaths(SIZE),
    streetFields: [
      textField(
        'name',
        range(SIZE).flatMap((i) => [`H${i}`, `V${i}`]),
      ),
    ],
    events: crashes.flatMap(({ x, y }) => [x, y]),
    eventFields: [
      text('severity', 'Slight'),
      text('mode', 'car'),
      {
        type: 'number',
        name: 'year',
        values: Float64Array.from(crashes, (crash: any, i) => crash.year ?? 2020 + (i % 4)),
      },
    ],
  });
}
const along = (y, from, to, count, rest = {}) =>
  range(count).map((i) => ({ x: from + ((to - from) * (i + 0.5)) / count, y, ...rest }));
const background = range(SIZE).flatMap((i) => along(100 * i, 0, 1000, 13));

describe('a forecast', () => {
  it('has intervals that hold the true rates of junctions, where the record overstates the worst', async () => {
    const listed = [];
    for (const seed of range(8)) {
      const random = randomStream(seed);
      const sites = range(81).map((i) => ({
        x: 100 * (1 + (i % 9)),
        y: 100 * (1 + Math.floor(i / 9)),
        rate: 2 * gamma(random, 2),
      }));
      const crashes = sites.flatMap(({ x, y, rate }) =>
        range(poisson(random, rate)).map(() => ({ x, y })),
      );
      const { tables, result } = await run(priorityStreets, town(crashes), {
        ...QUICK,
        dateField: '',
      });
      const { xy } = result.tables.junctions.geometry;
      for (const rank of range(20)) {
        const { rate } = sites.find(({ x, y }) => x === xy[2 * rank] && y === xy[2 * rank + 1]) ?? {
          rate: 0,
        };
        const { events, expected, expectedLower, expectedUpper } = tables.junctions;
        const isHeld = expectedLower[rank] <= rate && rate <= expectedUpper[rank];
        listed.push({ rate, events: events[rank], expected: expected[rank], isHeld });
      }
    }
    const ratio = (key) => sum(listed, (site) => site[key]) / sum(listed, ({ rate }) => rate);
    // With 160 sites, the standard errors are about 0.025 for the cover and 0.03 for the ratios.
    expect(Math.abs(mean(listed, ({ isHeld }) => Number(isHeld)) - 0.9)).toBeLessThan(0.075);
    expect(Math.abs(ratio('expected') - 1)).toBeLessThan(0.09);
    expect(ratio('events')).toBeGreaterThan(ratio('expected') + 0.1);
  });

  it('looks for grave crashes where the lesser ones are, and promises less than the record', async () => {
    const grave = { severity: 'Serious' };
    const project = town([
      ...background,
      ...along(300, 300, 700, 200),
      ...along(300, 300, 700, 1, grave),
      ...along(800, 440, 460, 2, grave),
      ...along(500, 40, 60, 1, grave),
    ]);
    const [observed, expected] = await Promise.all(
      ['observed', 'expected'].map((rankBy) =>
        run(priorityStreets, project, { ...QUICK, rankBy, severity: 'ksi' }),
      ),
    );
    expect([observed, expected].map(({ tables }) => tables.corridors.street[0])).toEqual([
      'H8',
      'H3',
    ]);
    expect(expected.values.expectedShare).toBeLessThan(observed.values.harmShare);
    expect(expected.summary).toMatch(
      /^The first [\d.]+% of the streets can expect \d+% of the fatal and serious/,
    );
  });

  it('is what the window recommends, with likely ranks, while a plain call keeps the record', async () => {
    const project = town([...background, ...along(300, 300, 700, 200)]);
    const quick = { hotSpots: false, resamples: 100, simulations: 19 };
    const [plain, advised, excess] = await Promise.all([
      run(priorityStreets, project, quick),
      run(priorityStreets, recommended(project), quick),
      run(priorityStreets, recommended(project), { ...quick, rankBy: 'excess' }),
    ]);
    expect(Object.keys(plain.tables)).toEqual(['corridors', 'junctions', 'streets', 'curve']);
    expect(plain.tables.corridors).not.toHaveProperty('expected');
    for (const { tables } of [advised, excess]) {
      const { street, expected, predicted, excess, bestRank } = tables.corridors;
      expect([street[0], bestRank[0]]).toEqual(['H3', 1]);
      expect(excess[0]).toBeCloseTo(expected[0] - predicted[0], 9);
    }
    // The other streets are all alike, so their order is a toss-up.
    const { bestRank, worstRank } = advised.tables.corridors;
    expect(worstRank[15] - bestRank[15]).toBeGreaterThan(3);
    expect(excess.summary).toContain('where places like it have');
  });

  it('warns of a pile, and of too few events', async () => {
    const piled = await run(priorityStreets, await caseStudy('one-stack-ranks-first'), QUICK);
    expect(piled.notices).toHaveProperty('site-rests-on-one-point');
    expect(piled.summary).toContain('suspect p');
    for (const rankBy of ['expected', 'excess']) {
      const project = projectOf({ streets: [[0, 0, 50, 0]], events: [20, 0] });
      const { summary, notices } = await run(priorityStreets, project, { rankBy });
      expect(notices).toMatchObject({ 'few-events-to-forecast': 1, 'no-contest': 0 });
      expect(summary).not.toMatch(/NaN|–|undefined/);
    }
  });
});

describe('the contest', () => {
  it('judges on the later years what was picked on the earlier', async () => {
    const [early, late] = [{ year: 2020 }, { year: 2021 }];
    const crashes = [
      ...along(300, 300, 700, 100, early),
      ...along(300, 310, 690, 25, late),
      ...along(800, 310, 690, 75, late),
    ];
    const { tables, summary } = await run(priorityStreets, town(crashes), {
      ...QUICK,
      lengthPercent: 400 / 220,
    });
    expect(tables.contest.held[tables.contest.method.indexOf('count')]).toBeCloseTo(0.25, 6);
    expect(tables.contest.held[0]).toBeLessThanOrEqual(0.25 + 1e-9);
    expect(summary).toMatch(/Given only 2020, .* of 2021, against 25% at best/);
  });
});

describe('networks by road user', () => {
  it('are found apart, with their overlap', async () => {
    const project = town([
      ...along(300, 200, 600, 40),
      ...along(300, 400, 800, 40, { mode: 'pedestrian' }),
      ...along(900, 400, 800, 5, { mode: 'bicycle' }),
    ]);
    const { tables, notices } = await run(priorityStreets, project, {
      ...QUICK,
      rankBy: 'observed',
      byRoadUser: true,
    });
    expect(tables.networks.user).toEqual(['walking', 'motor']);
    expect([tables.networks.alsoMotor[0], tables.networks.alsoWalking[1]]).toEqual([0.5, 0.5]);
    expect([...tables.networkOverlap.length]).toEqual([200, 200, 200]);
    expect(notices['too-few-for-a-network']).toBe(1);
  });

  it('follow each road user’s own crashes in a forecast', async () => {
    const project = town([
      ...background,
      ...along(300, 200, 600, 150),
      ...along(700, 400, 800, 60, { mode: 'pedestrian' }),
    ]);
    const { rank, network, name } = (await run(priorityStreets, project, QUICK)).tables
      .networkCorridors;
    const say = (text) => new Formatter().text(text);
    const firsts = range(rank.length).filter((row) => rank[row] === 1);
    expect(firsts.map((row) => [say(network[row]), say(name[row]).slice(0, 2)])).toEqual([
      ['walking', 'H7'],
      ['motor traffic', 'H3'],
    ]);
  });
});
