import { describe, expect, test } from 'vitest';
import { CATALOGUE } from '../../../app/analyses/catalogue';
import { randomStream } from '../../../app/base/random';
import { centralQuarter, generatedTown, RECORDERS, scatter } from '../../support/kept-records';
import { recommended, run } from '../../support/projects';

const town = generatedTown({ size: 14 });
const QUESTIONS = ['hot-spots', 'clustering', 'directions', 'priority-streets'];
const ask = (id, project, parameters = {}, seed = 1) =>
  run(
    CATALOGUE.find((one) => one.id === id),
    project,
    {
      simulations: 19,
      ...(id === 'priority-streets' && { resamples: 0, hotSpots: false }),
      ...parameters,
    },
    seed,
  );

const ROWS = {
  rounded: { record: RECORDERS.rounded },
  'mid-block': { record: RECORDERS.midBlock },
  'near junctions': { record: RECORDERS.nearJunction },
  'by class': { weight: ({ line }) => line.risk ** 2 },
  'in the central quarter': { streets: centralQuarter(town) },
};
function kept({ record = RECORDERS.exact, weight, streets = town.segments }: any, seed) {
  const random = randomStream(seed);
  return town.projectWith(
    scatter(streets, 200, random, weight).map((event) => record(town, event, random)),
  );
}

// The study of false claims measures each cell. This is enough to catch a model that is ignored.
describe.each(Object.entries(ROWS))('random events recorded %s', (_, row) => {
  test('fool a plain call', async () => {
    expect((await ask('clustering', kept(row, 0))).values.pValue).toBe(0.05);
  });

  test('seldom fool the recommended answers', async () => {
    let claims = 0;
    for (let seed = 0; seed < 6; seed++) {
      const project = recommended(kept(row, seed));
      for (const id of QUESTIONS)
        claims += Number((await ask(id, project, {}, seed)).values.pValue <= 0.05);
    }
    // Ignoring the model would give 6 from clustering alone; 24 tests at 5% give over 4 once in 170.
    expect(claims).toBeLessThanOrEqual(4);
  });
});

test.each(QUESTIONS)('%s warns of streets beyond the records, recommended or not', async (id) => {
  const project = kept(ROWS['in the central quarter'], 1);
  for (const asked of [project, recommended(project)]) {
    const { result } = await ask(id, asked, { simulations: 0 });
    expect(result.notices[0]).toMatchObject({ code: 'streets-without-events', warning: true });
  }
});

test('merging does not make rounded or mid-block events look evenly spaced', async () => {
  let claims = 0;
  for (let seed = 0; seed < 12; seed++) {
    const project = kept(seed % 2 ? ROWS.rounded : ROWS['mid-block'], seed);
    claims += Number(
      (await ask('clustering', project, { merge: true }, seed)).values.pValue <= 0.05,
    );
  }
  expect(claims).toBeLessThanOrEqual(3);
});
