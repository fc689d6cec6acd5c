import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { priorityStreets } from '../../../app/analyses/priority/priority-streets/analysis';
import { randomStream } from '../../../app/base/random';
import { Formatter } from '../../../app/base/text/formatter';
import { findPiles } from '../../../app/records/piles';
import { caseStudy, projectFrom } from '../../support/imported-projects';
import { inputsOf, projectOf, run } from '../../support/projects';
import { dataPath, hasShared } from '../../support/shared';

const pilesIn = (points) =>
  findPiles(inputsOf(projectOf({ events: points.flat() }), 'events')).sizes;
const pile = (count, x, y) => range(count).map(() => [x, y]);

/** Events along a grid of 2 km; some share of them is moved to the nearest junction. */
function town(count, atJunctions, seed = 1) {
  const random = randomStream(seed);
  return range(count).map(() => {
    const [x, y] = [2000 * random(), 100 * Math.floor(21 * random())];
    return [random() < atJunctions ? 100 * Math.round(x / 100) : x, y];
  });
}

describe('findPiles', () => {
  it.each([0, 0.6, 1])('finds none in towns with a share of %d at junctions', (share) => {
    expect(range(20).flatMap((seed) => pilesIn(town(1500, share, seed)))).toEqual([]);
  });

  it.each([0, 0.6, 1])('finds a fallback point with a share of %d at junctions', (share) => {
    expect(pilesIn([...town(1500, share), ...pile(120, 1000, 1000)])).toEqual([
      expect.closeTo(122, -1),
    ]);
  });

  it('finds several, though each would excuse the next', () => {
    const piles = [...pile(40, 150, 300), ...pile(35, 1850, 300), ...pile(30, 950, 1700)];
    expect(pilesIn([...town(500, 0), ...piles])).toEqual([40, 35, 30]);
  });

  it('trusts a bad junction where the file puts every event on a junction', () => {
    const bad = pile(25, 1000, 1000);
    expect(pilesIn([...town(1500, 1), ...bad])).toEqual([]);
    expect(pilesIn([...town(1500, 0), ...bad])).toEqual([25]);
  });

  it('trusts a row of bad junctions', () => {
    const street = range(5).flatMap((i) => pile(30, 800 + 100 * i, 1000));
    expect(pilesIn([...town(300, 1), ...street])).toEqual([]);
  });

  it('judges nothing in a file too small to have habits', () => {
    expect(pilesIn([...town(5, 0), ...pile(50, 0, 0)])).toEqual([]);
  });

  it.skipIf(!hasShared).each([
    ['houston/crashes.csv', [362]],
    ['sao-paulo/crashes.csv', []],
    ['albany/crashes.csv', []],
    ['montreal/bike_crashes.shp', []],
  ])('finds in %s %j', async (file, sizes) => {
    const project = await projectFrom({ paths: dataPath(file), role: 'events' });
    expect(findPiles(inputsOf(project, 'events')).sizes).toEqual(sizes);
  });
});

describe('a ranking that rests on a pile', () => {
  const QUICK = { hotSpots: false, resamples: 20, simulations: 19 };
  const say = (text) => new Formatter().text(text);

  it('says so first, names the sites, and gives the order that leaving it out gives', async () => {
    const project = await caseStudy('one-stack-ranks-first');
    const { summary, result, tables } = await run(priorityStreets, project, QUICK);
    expect(summary).toMatch(/^[^.]* ranks first only through .* without them, Cedar Street/);
    const [warning] = result.notices;
    expect(warning).toMatchObject({ code: 'site-rests-on-one-point', count: 2, warning: true });
    for (const name of [tables.corridors.name[0], tables.junctions.name[0]])
      expect(say(warning.message)).toContain(say(name));
    expect([...tables.piles.events, ...result.tables.piles.geometry.xy]).toEqual([
      50, 500500, 4600500,
    ]);

    const { records } = result.actions[0] as any;
    const without = await run(
      priorityStreets,
      { ...project, scope: { ...project.scope, records } },
      QUICK,
    );
    expect([without.account.events.used, without.notices['piles-left-out']]).toEqual([60, 50]);
    expect(without.notices).not.toHaveProperty('site-rests-on-one-point');
    for (const kind of ['corridors', 'junctions']) {
      const [promised, given] = [tables[`${kind}WithoutPiles`], without.tables[kind]].map(
        ({ name, events }) => range(3).map((rank) => [say(name[rank]), events[rank]]),
      );
      expect(promised).toEqual(given);
    }
  });

  it('answers where a filter leaves nothing but the pile', async () => {
    const project = await caseStudy('one-stack-ranks-first');
    const [streets, events] = project.layers;
    const values = events.sourceIds.map((_, row) =>
      Number(events.geometry.xy[2 * row] === 500500 && events.geometry.xy[2 * row + 1] === 4600500),
    );
    const layer: any = {
      ...events,
      fields: [{ type: 'number', name: 'piled', values }],
      filter: [{ kind: 'range', field: 'piled', min: 1 }],
    };
    const { summary } = await run(priorityStreets, { ...project, layers: [streets, layer] }, QUICK);
    expect(summary).toContain('only through events piled on one suspect point.');
  });
});
