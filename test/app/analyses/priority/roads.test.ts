import { range, sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { priorityStreets } from '../../../../app/analyses/priority/priority-streets/analysis';
import { Formatter } from '../../../../app/base/text/formatter';
import { along, townOf } from '../../../support/avenues';
import { caseStudy } from '../../../support/imported-projects';
import { run } from '../../../support/projects';

async function rank(project, parameters = {}) {
  const quick = { simulations: 0, resamples: 0, hotSpots: false };
  const outcome = await run(priorityStreets, project, { ...quick, ...parameters });
  const formatter = new Formatter(undefined, project.plane);
  const names = (table) =>
    outcome.tables[table].name.map((name) => (name.template ? formatter.text(name) : name));
  return { ...outcome, ...outcome.tables, names };
}

const [elm, ash] = [{ name: 'Elm Avenue' }, { name: 'Ash Street' }];
const pile = (count, x, y) => range(count).flatMap(() => [x, y]);
/** In the middle of the blocks from x = 300 to 700. */
const strewn = (count, y) => range(count).flatMap((i) => [330 + 100 * (i % 4) + i, y]);

describe('a divided road', () => {
  it('ranks first, once, with both carriageways drawn', async () => {
    const { corridors, streets, names, notices, result } = await rank(
      await caseStudy('divided-road-split'),
    );
    expect(names('corridors').map((name) => name.split(' from ')[0])).toEqual([
      'Wide Boulevard',
      'Narrow Street',
    ]);
    expect([...corridors.events]).toEqual([30, 20]);
    expect([...streets.length]).toEqual([600, 600]);
    expect(notices['divided-roads']).toBe(1);
    const { xy, pathStart, rowStart } = result.tables.corridors.geometry as any;
    const ends = range(rowStart[1]).map((path) =>
      [pathStart[path], pathStart[path + 1] - 1].map((v) => Math.round(xy[2 * v]) - 500_000).sort(),
    );
    expect(ends).toEqual([
      [100, 500],
      [100, 500],
    ]);
  });

  it('is split on request, under two names', async () => {
    const { names } = await rank(await caseStudy('divided-road-split'), { dividedRoads: 'apart' });
    expect(names('corridors').slice(1, 3).sort()).toEqual([
      'Wide Boulevard from Bronze Avenue to Fawn Avenue (north)',
      'Wide Boulevard from Bronze Avenue to Fawn Avenue (south)',
    ]);
  });

  it.each([true, false])(
    'is one corridor through the place where it divides (names: %s)',
    async (named) => {
      const lines = [
        { path: [...along(0, {}, 0, 500).path, ...along(-8, {}, 600, 1000).path], ...elm },
        { path: [500, 0, 520, 10, ...along(10, {}, 600, 1000).path], ...elm },
      ];
      const events = [...pile(5, 350, 0), ...pile(5, 650, -8), ...pile(5, 650, 10)];
      const { corridors, streets } = await rank(townOf(lines, { events, named }));
      expect([...corridors.events]).toEqual([15]);
      expect(streets.length[0]).toBeCloseTo(1000, -1);
    },
  );

  it('has one junction across a wide median, with the crashes in between', async () => {
    const events = [...pile(3, 500, 0), ...pile(4, 500, 35), ...pile(5, 505, 70)];
    const town = townOf([along(0, elm), along(70, elm)], { events });
    const { junctions, corridors } = await rank(town, { junctionRadius: 20 });
    expect([...junctions.events]).toEqual([12]);
    expect(sum(corridors.events)).toBeCloseTo(12, 9);
  });

  it('is named after streets that join only its lesser side', async () => {
    const lines = [
      { path: [1100, 0, 1800, 0], ...elm },
      { path: [1150, 18, 1200, 18, 1600, 18, 1750, 18], ...elm },
      { path: [1200, 18, 1200, 200], name: 'Bay Lane' },
      { path: [1600, 18, 1600, 200], name: 'Fir Lane' },
    ];
    const { names } = await rank(townOf(lines, { events: [1300, 0, 1500, 18] }));
    expect(names('corridors')).toEqual(['Elm Avenue from Bay Lane to Fir Lane']);
  });
});

describe('the crashes of a junction', () => {
  const town = (events) => townOf([along(0, elm), along(200, ash)], { events });

  it.each([0, 6, -18])('%d m up a quiet side street count for the main road', async (y) => {
    const events = [...pile(60, 500, y), ...strewn(12, 0), ...strewn(20, 200)];
    const { streets, junctions, notices } = await rank(town(events));
    expect(streets.name).toEqual(['Elm Avenue', 'Ash Street']);
    expect([...streets.events]).toEqual([72, 20]);
    expect(junctions.events[0]).toBe(60);
    expect(notices['events-left-to-major-streets']).toBe(60);
  });

  it('are shared between two busy streets', async () => {
    const crossing = range(10).flatMap((i) => [500, 50 + 5 * i]);
    const { streets } = await rank(town([...pile(8, 500, 0), ...strewn(12, 0), ...crossing]));
    expect([...streets.events]).toEqual([16, 14]);
  });

  it('do not include those further up the side street', async () => {
    const { streets } = await rank(town([...pile(5, 500, 40), ...strewn(30, 0)]));
    expect([...streets.events]).toEqual([30, 5]);
  });

  it('make one corridor of a stack, not two', async () => {
    const { names, corridors } = await rank(await caseStudy('one-stack-ranks-first'));
    expect(corridors.events[0]).toBeGreaterThanOrEqual(50);
    expect(names('corridors')[1]).toMatch(/^Cedar Street/);
  });
});

describe('namesakes', () => {
  it('are told apart by a street that each meets', async () => {
    const lines = [along(0, elm, 0, 100), along(0, elm, 900, 1000), along(200, ash)];
    const { names } = await rank(townOf(lines, { events: [...pile(4, 50, 0), 950, 0] }));
    expect(names('streets')).toEqual([
      expect.stringMatching(/^Elm Avenue near Cross [01]$/),
      expect.stringMatching(/^Elm Avenue near Cross (9|10)$/),
    ]);
  });

  it('are told apart by the compass, as at the two ends of a crescent', async () => {
    const lines = [
      { path: [1100, 0, 1200, 0, 1400, 0, 1900, 0], ...elm },
      { path: [1200, 0, 1200, 100, 1400, 100, 1400, 0], ...ash },
    ];
    const { names } = await rank(townOf(lines, { events: [...pile(2, 1400, 0), 1200, 0] }));
    expect(names('junctions')).toEqual([
      'Elm Avenue and Ash Street (east)',
      'Elm Avenue and Ash Street (west)',
    ]);
  });
});
