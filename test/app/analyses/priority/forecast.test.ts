import { mean, range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { priorityStreets } from '../../../../app/analyses/priority/priority-streets/analysis';
import { prepareMethod } from '../../../../app/analyses/priority/priority-streets/method';
import { prepareScreen } from '../../../../app/analyses/priority/shared/screen';
import { gamma, poisson, randomStream } from '../../../../app/base/random';
import { Formatter } from '../../../../app/base/text/formatter';
import { textField } from '../../../../app/data/fields';
import { caseStudy } from '../../../support/imported-projects';
import { gridPaths, inputsOf, projectOf, recommended, run } from '../../../support/projects';

const QUICK = { hotSpots: false, resamples: 0, simulations: 0, rankBy: 'expected' };
const SIZE = 11;

/** Streets H0–H10 run east and V0–V10 north, 100 m apart. */
function town(crashes, size = SIZE, dateField = 'year') {
  const text = (name, usual) =>
    textField(
      name,
      crashes.map((crash) => crash[name] ?? usual),
    );
  return projectOf({
    streets: gridPaths(size),
    streetFields: [
      textField(
        'name',
        range(size).flatMap((i) => [`H${i}`, `V${i}`]),
      ),
    ],
    events: crashes.flatMap(({ x, y }) => [x, y]),
    eventFields: [
      text('severity', 'Slight'),
      text('mode', 'car'),
      {
        type: 'number',
        name: dateField,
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
    // The test is of the record, whichever way the streets are ranked.
    expect([plain, advised, excess].map(({ values }) => values.pValue)).toEqual([0.05, 0.05, 0.05]);
    // The other streets are all alike, so their order is a toss-up.
    const { bestRank, worstRank } = advised.tables.corridors;
    expect(worstRank[15] - bestRank[15]).toBeGreaterThan(3);
    expect(excess.summary).toContain('where places like it have');
  });

  it('has the record’s p-value, and makes no claim where the crashes lie evenly', async () => {
    const runs = await Promise.all(
      ['observed', 'expected', 'excess'].map((rankBy) =>
        run(
          priorityStreets,
          town(along(300, 0, 400, 2).concat(background.filter((_, i) => i % 2))),
          { ...QUICK, rankBy, simulations: 39 },
        ),
      ),
    );
    expect(new Set(runs.map(({ values }) => values.pValue)).size).toBe(1);
    for (const { values, summary } of runs) {
      expect(values.pValue).toBeGreaterThan(0.05);
      expect(summary).toContain('does not stand out');
    }
  });

  it('names the stretch that the test found, where it puts another first', async () => {
    const grave = { severity: 'Serious' };
    const settings = { ...QUICK, severity: 'ksi', simulations: 39, contest: false };
    const [agreeing, differing] = await Promise.all(
      [300, 800].map((y) =>
        run(
          priorityStreets,
          town([
            ...background,
            ...range(SIZE).flatMap((i) => along(100 * i, 0, 1000, 2, grave)),
            ...along(300, 300, 700, 300),
            ...along(300, 300, 700, 6, grave),
            ...along(y, 310, 690, 9, grave),
            ...along(y, 320, 680, 5),
          ]),
          settings,
        ),
      ),
    );
    expect(agreeing.tables).not.toHaveProperty('worstOnRecord');
    expect(differing.tables.corridors.street[0]).toBe('H3');
    expect(differing.summary).toMatch(/That stretch is H8.*the forecast puts another first/);
    // Its 9 and 2 of the street's others. The slight crashes had no part in making it the worst.
    expect(differing.tables.worstOnRecord.events[0]).toBeGreaterThanOrEqual(16);
    expect(differing.summary).toMatch(/That stretch is H8[^.]*, with 11 fatal or serious crashes,/);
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

  it.each([
    ['month', /Given only months 1–2, .* of months 3–4,/],
    ['wave', /Given only “wave” 1–2, .* of “wave” 3–4,/],
  ])('says what the numbers of “%s” count', async (dateField, sentence) => {
    const crashes = [1, 2, 3, 4].flatMap((year) => along(300, 300, 700, 40, { year }));
    const { summary } = await run(priorityStreets, town(crashes, SIZE, dateField), {
      ...QUICK,
      dateField,
    });
    expect(summary).toMatch(sentence);
    expect(summary).toMatch(/about [\d.]+ \w+ in a period as long as that on record/);
  });

  it('picks the same corridors whatever the later years hold', () => {
    const values: any = {
      rankBy: 'expected',
      dateField: 'year',
      nameField: 'name',
      coverage: 'recorded',
      window: 400,
      junctionRadius: 30,
    };
    const random = randomStream(1);
    const scattered = (width, year) =>
      range(300).map(() => ({ x: width * random(), y: 100 * Math.floor(31 * random()), year }));
    const onJunction = (year) => range(20).map(() => ({ x: 500, y: 500, year }));
    const early = [...scattered(1200, 2020), ...onJunction(2020)];
    // The second would widen the territory, and make V5 the main street at that junction.
    const lates = [
      scattered(1200, 2021),
      [
        ...scattered(3000, 2021),
        ...range(60).map((i) => ({ x: 500, y: 330 + 100 * (i % 4), year: 2021 })),
      ],
    ];
    const [first, second] = lates.map((late) => {
      const inputs = inputsOf(town([...early, ...late], 31));
      const { positions, rows } = inputs.events;
      const study = {
        screen: prepareScreen(inputs, values),
        positions,
        weights: new Float64Array(rows.length).fill(1),
      };
      return prepareMethod(inputs, study, values).trial;
    });
    expect(first.corridors.length).toBeGreaterThan(20);
    expect(second.corridors).toEqual(first.corridors);
    expect(second.earlier.screen.screening.events).toEqual(first.earlier.screen.screening.events);
  });

  it('finds a real lead where the record of grave crashes misleads, and says how noisy it is', async () => {
    const grave = (year) => ({ year, severity: 'Serious' });
    const crashes = [2020, 2021].flatMap((year) => along(300, 300, 700, 100, { year }));
    crashes.push(
      ...along(300, 300, 700, 4, grave(2020)),
      ...along(800, 300, 700, 6, grave(2020)),
      ...[0, 100, 500, 600, 900, 1000].flatMap((y) => along(y, 0, 1000, 1, grave(2020))),
      ...along(300, 410, 590, 16, grave(2021)),
      ...along(800, 410, 590, 4, grave(2021)),
    );
    const { tables } = await run(priorityStreets, town(crashes), {
      ...QUICK,
      severity: 'ksi',
      lengthPercent: 400 / 220,
    });
    const { method, held, gap, margin } = tables.contest;
    const row = method.indexOf('grave');
    expect(held[row]).toBeCloseTo(0.2, 6);
    expect(gap[row]).toBeCloseTo(0.6, 6);
    // Each later crash is +1 or −1 for the forecast, so the variance is 1 − 0.6².
    expect(margin[row]).toBeCloseTo(1.96 * Math.sqrt(0.64 / 20), 4);
  });
});

describe('a ranking for one road user', () => {
  const project = town([
    ...background,
    ...along(300, 200, 600, 150),
    ...along(700, 400, 800, 20),
    ...along(700, 410, 790, 40, { mode: 'pedestrian' }),
  ]);

  it.each(['observed', 'expected'])(
    'counts and names their crashes alone, by the %s',
    async (rankBy) => {
      const { tables, summary, notices } = await run(priorityStreets, project, {
        ...QUICK,
        rankBy,
        roadUser: 'walking',
        simulations: 19,
      });
      const { street, events, byChance } = tables.corridors;
      expect([street[0], events[0]]).toEqual(['H7', 40]);
      // 400 m is 1.8% of the streets: 0.7 of their 40 crashes, and 6.4 of all 353.
      expect(byChance[0]).toBeLessThan(2);
      expect(notices['one-road-user']).toBe(313);
      expect(summary).toContain('with someone walking');
      expect(tables).not.toHaveProperty('networks');
    },
  );

  it('is refused where they have no crashes, or nothing says who was involved', async () => {
    const cycling = { ...QUICK, roadUser: 'cycling' };
    await expect(run(priorityStreets, project, cycling)).rejects.toMatchObject({
      code: 'no-weight',
    });
    await expect(
      run(priorityStreets, project, { ...cycling, modeField: '' }),
    ).rejects.toMatchObject({ code: 'no-road-users' });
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
