import { mean, range } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { evaluateWorks } from '../../../../app/analyses/priority/evaluate-works/analysis';
import { VERDICTS } from '../../../../app/analyses/priority/evaluate-works/findings';
import { Formatter } from '../../../../app/base/text/formatter';
import { textField } from '../../../../app/data/fields';
import * as stored from '../../../../app/project/run-schema';
import { run } from '../../../support/projects';
import { isActedOn, treatedTown, withWorks } from '../../../support/treated-town';

const judge = (project, parameters = {}) =>
  run(evaluateWorks, project, { works: 'works', ...parameters });
const verdicts = ({ tables }) =>
  Array.from(tables.sites.verdict, (code: number) => Object.keys(VERDICTS)[code]);

// The crashes of 2012 to 2019, all on junctions 120 m apart.
const town = treatedTown({ size: 10, perYear: 400, atJunctions: true });
const bare = { ...town.project, layers: town.project.layers.slice(0, 2) };
const worksAt = (shapes, dates, kind = 'points') =>
  withWorks(bare, kind, shapes, [textField('finished', dates)]);
const crashesIn = (box, from, to, keep: any = () => true) =>
  town.crashes.filter(
    (crash) =>
      isActedOn(box, crash) &&
      crash.time >= Date.parse(from) &&
      crash.time < Date.parse(to) &&
      keep(crash),
  ).length;
const JUNCTION = [240, 240, 240, 240];

test('works that did nothing at the worst sites fool the plain figure, and not the ratio', async () => {
  const results = [];
  for (const seed of range(1, 13)) {
    const { project } = treatedTown({ seed, size: 12, perYear: 200, atJunctions: seed % 2 === 0 });
    results.push(await judge(project));
  }
  // One town's ratio strays by about 0.13, so the mean of twelve does by 0.04. The study has 300.
  expect(Math.abs(mean(results, ({ values }) => values.ratio) - 1)).toBeLessThan(0.1);
  expect(mean(results, ({ values }) => values.naiveRatio)).toBeLessThan(0.85);
  expect(mean(results, ({ values }) => values.regressionToMean)).toBeGreaterThan(0);
  const covering = results.filter(({ values }) => values.lower < 1 && values.upper > 1);
  expect(covering.length).toBeGreaterThanOrEqual(10);
  expect(covering[0].summary).toMatch(/^The works at these 15 sites show no clear effect/);
});

test.each(['points', 'lines', 'polygons'])(
  'a cut of three in ten at %s is found',
  async (shape) => {
    const { project } = treatedTown({ shape, cut: 0.3, size: 14, perYear: 2000 });
    const { values, summary, result, tables } = await judge(project);
    expect(Math.abs(values.ratio - 0.7)).toBeLessThan(0.1);
    expect(values.upper).toBeLessThan(1);
    expect(summary).toMatch(/^Since the works, the \d+ sites have had \d+% fewer/);
    expect(tables.comparisons.ratio[0]).toBe(values.naiveRatio);
    // The three parts make up the plain fall, as the periods are equally long.
    const { before, after, avoided, regressionToMean, trend } = values;
    expect(avoided + regressionToMean + trend).toBeCloseTo(before - after, 6);
    expect(stored.result.safeParse(result).error).toBeUndefined();
  },
);

describe('the events counted', () => {
  test.each([
    ['points', [243, 238], JUNCTION],
    ['lines', [240, 248, 600, 248], [240, 240, 600, 240]],
    ['polygons', [200, 200, 400, 200, 400, 520, 200, 520, 200, 200], [240, 240, 360, 480]],
  ])('are those on %s', async (kind, shape, box) => {
    const { values } = await judge(worksAt([shape], ['2016-05-10'], kind));
    expect(values.before).toBe(crashesIn(box, '2012', '2016-05-10'));
    expect(values.after).toBe(crashesIn(box, '2016-05-10', '2020'));
  });

  test.each([
    ['2016', {}, ['2012', '2016', '2017', '2020']],
    ['2016-05', {}, ['2012', '2016-05', '2016-06', '2020']],
    ['2016-05-10', { buildingMonths: 6 }, ['2012', '2015-11-10', '2016-05-10', '2020']],
    ['2016-01-01', { yearsBefore: 2, yearsAfter: 1 }, ['2014', '2016', '2016', '2017']],
  ])('lie on each side of %s, with %o', async (date, parameters, [a, b, c, d]) => {
    const { values } = await judge(worksAt([[240, 240]], [date]), parameters);
    expect([values.before, values.after]).toEqual([
      crashesIn(JUNCTION, a, b),
      crashesIn(JUNCTION, c, d),
    ]);
  });

  test('leave out the year of the works, where events have only a year', async () => {
    const project = worksAt([[240, 240]], ['2016-05-10']);
    const values = Float64Array.from(town.crashes, ({ time }) => new Date(time).getUTCFullYear());
    const layers = project.layers.map((layer) =>
      layer.role === 'events'
        ? { ...layer, fields: [{ type: 'number', name: 'year', values }] }
        : layer,
    );
    const { tables } = await judge({ ...project, layers });
    expect([tables.sites.yearsBefore[0], tables.sites.yearsAfter[0]]).toEqual([4, 3]);
    expect(tables.sites.after[0]).toBe(crashesIn(JUNCTION, '2017', '2020'));
  });

  test('may be of one kind', async () => {
    const { values, summary } = await judge(worksAt([[240, 240]], ['2016-01-01']), {
      typeField: 'type',
      type: 'rare',
    });
    expect(values.before).toBe(crashesIn(JUNCTION, '2012', '2016', ({ isRare }) => isRare));
    expect(summary).toContain('rare');
  });

  test('count once where works overlap, for the earlier', async () => {
    const lines = [
      [240, 240, 600, 240],
      [240, 240, 480, 240],
      [240, 240, 360, 240],
    ];
    const outcome = await judge(
      worksAt(lines, ['2017-01-01', '2015-01-01', '2016-01-01'], 'lines'),
    );
    expect(outcome.tables.sites.after[0]).toBe(crashesIn([600, 240, 600, 240], '2017', '2020'));
    expect(outcome.tables.sites.after[1]).toBe(crashesIn(lines[1], '2015', '2020'));
    expect(verdicts(outcome)[2]).toBe('overlapped');
    expect(outcome.notices['works-overlap']).toBe(2);
  });
});

test('an effect on one kind shows for that kind, and not for the other', async () => {
  const { project } = treatedTown({ cut: 0.6, cutsRareOnly: true, size: 12, perYear: 2000 });
  const [rare, common] = await Promise.all(
    ['rare', 'common'].map((type) => judge(project, { typeField: 'type', type })),
  );
  expect(Math.abs(rare.values.ratio - 0.4)).toBeLessThan(0.15);
  expect(Math.abs(common.values.ratio - 1)).toBeLessThan(0.15);
});

describe('works that cannot be judged', () => {
  test('say why, and stay out of the pooled figure', async () => {
    const outcome = await judge(
      worksAt(
        [
          [240, 240],
          [480, 240],
          [720, 240],
          [240, 720],
          [5000, 5000],
        ],
        ['2016-01-01', '2019-06-01', '2024-01-01', '2012-03-01', '2016-01-01'],
      ),
    );
    expect(verdicts(outcome).slice(1)).toEqual([
      'too-recent',
      'too-recent',
      'too-early',
      'off-streets',
    ]);
    expect(outcome.notices).toMatchObject({
      'works-too-recent': 2,
      'works-too-early': 1,
      'works-off-streets': 1,
    });
    expect(outcome.summary).toContain('2 sites are too recent to judge');
    expect(outcome.values.after).toBe(crashesIn(JUNCTION, '2016', '2020'));
  });

  test('give no ratio where all are too recent', async () => {
    const { summary, values, result } = await judge(worksAt([[240, 240]], ['2019-06-01']));
    expect(summary).toMatch(/^None of the works can be judged.*too recent to judge/);
    expect(values.ratio).toBeNaN();
    expect(stored.result.safeParse(result).error).toBeUndefined();
  });

  test('include those that leave no street to compare with', async () => {
    const all = [-50, -50, 2000, -50, 2000, 2000, -50, 2000, -50, -50];
    expect(verdicts(await judge(worksAt([all], ['2016-01-01'], 'polygons')))).toEqual([
      'uncompared',
    ]);
  });
});

test.each([
  [
    [
      [240, 240],
      [480, 240],
    ],
    ['2016-01-01', null],
    /row 2 has no date/,
  ],
  [
    [
      [240, 240],
      [480, 240],
    ],
    ['2016-01-01', '2016-02-30'],
    /row 2 has “2016-02-30”/,
  ],
  [
    [
      [240, 240],
      [480, 240],
    ],
    ['30/06/2016', 'soon'],
    /row 2 has “soon”/,
  ],
  [
    [
      [240, 240],
      [NaN, NaN],
    ],
    ['2016', '2016'],
    /row 2 has no shape/,
  ],
  [[[9000, 9000]], ['2016'], /from row 1 on, lies on the streets/],
])('a bad works layer is refused by its row: %j %j', async (shapes, dates, words) => {
  const error = await judge(worksAt(shapes, dates)).catch((thrown) => thrown);
  expect(new Formatter().text(error.text)).toMatch(words);
});
