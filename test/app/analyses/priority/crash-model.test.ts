import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { max, min, range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { crashModel } from '../../../../app/analyses/priority/crash-model/analysis';
import { gamma, poisson, randomStream } from '../../../../app/base/random';
import { textField } from '../../../../app/data/fields';
import { tally } from '../../../../app/network/roads/junction-sites';
import { sampledBetweenness } from '../../../../app/network/search/betweenness';
import { addLayer } from '../../../../app/project/project';
import { exposureFactors, surveySites } from '../../../../app/records/sites/factors';
import { fitCrashModels } from '../../../../app/records/sites/models';
import { eventsAtSites, findSites } from '../../../../app/records/sites/sites';
import { fitNegativeBinomial } from '../../../../app/stats/crash-model/negative-binomial';
import inR from '../../../fixtures/crash-model.json';
import { kerblineJson, tempFolder } from '../../../support/cli';
import { caseStudy } from '../../../support/imported-projects';
import { generatedTown, scatter } from '../../../support/kept-records';
import {
  fixtureTowns,
  modelledEvents,
  modelledTown,
  projectFor,
  TOWN_VALUES,
  TRUTH,
} from '../../../support/modelled-town';
import {
  inputsOf,
  layerOf,
  networkOf,
  projectOf,
  recommended,
  run,
} from '../../../support/projects';
import { hasShared } from '../../../support/shared';
import { washingtonSegments } from '../../../support/washington';

const MILE = 1609.344;

const town = modelledTown();
const eventsOf = (options = {}) => modelledEvents(town, randomStream(1), options);
const model = (project, parameters = {}) =>
  run(crashModel, project, { ...TOWN_VALUES, simulations: 0, ...parameters });
const termOf = ({ tables: { coefficients } }, id) => {
  const row = coefficients.term.indexOf(id);
  return Object.fromEntries(
    Object.keys(coefficients).map((name) => [name, coefficients[name][row]]),
  );
};
const near = (values, digits) =>
  Array.from(values, (value: number) => expect.closeTo(value, digits));

describe.each(fixtureTowns().map((own, i) => [i, own, inR[i]] as const))(
  'simulated town %i',
  (_, own, theirs) => {
    test('the analysis reports glmmTMB’s and MASS’s numbers', async () => {
      const { values } = await model(own.project);
      expect(values.trafficPower).toBeCloseTo(theirs.stretches.coefficients[1], 4);
      expect(values.dispersion).toBeCloseTo(theirs.stretches.dispersion, 4);
      expect(values.logLikelihood).toBeCloseTo(theirs.stretches.logLikelihood, 5);
      expect(values.junctionLogLikelihood).toBeCloseTo(theirs.junctions.logLikelihood, 5);
      expect(values.junctionDispersion).toBeCloseTo(theirs.junctions.dispersion, 5);
    });

    test('the Poisson case is spatstat’s lppm', () => {
      const sites = findSites(own.inputs, {
        ...TOWN_VALUES,
        trafficPower: 'auto',
        junctionRadius: 0,
      });
      const counts = tally(eventsAtSites(sites, own.inputs.events.positions), sites.count);
      const { stretches } = fitCrashModels(sites, exposureFactors(surveySites(sites)), counts, {
        dispersion: 0,
      });
      const [intercept, power, arterial] = stretches.fit.coefficients;
      const perMetre = intercept - power * (stretches.terms[0] as any).centre - Math.log(1000);
      expect([perMetre, power, arterial]).toEqual(near(theirs.lppm, 3));
    });
  },
);

/** Lays highways with no geometry out as lone lines, and fits them on the command line, by the mile. */
async function fitHighways(segments) {
  const [random, folder] = [randomStream(1), tempFolder()];
  const write = (name, type, features) => {
    const collection = {
      type: 'FeatureCollection',
      crs: { type: 'name', properties: { name: 'EPSG:32610' } },
      features: features.map(([coordinates, properties = {}]) => ({
        type: 'Feature',
        properties,
        geometry: { type, coordinates },
      })),
    };
    writeFileSync(join(folder, name), JSON.stringify(collection));
    return join(folder, name);
  };
  const roads = segments.map((own, i) => {
    const [x, y] = [5e5 + 3000 * (i % 40), 5.2e6 + 500 * Math.floor(i / 40)];
    return { ...own, at: (share) => [x + share * own.miles * MILE, y] };
  });
  const streets = roads.map(({ at, aadt }) => [[at(0), at(1)], { aadt }]);
  const events = roads.flatMap(({ at, crashes }) => range(crashes).map(() => [at(random())]));
  const { values, tables } = await kerblineJson([
    ...['run', 'crash-model', '--exposure', 'aadt', '--simulations', 39, '--workers', 1],
    ...['--network', write('roads.geojson', 'LineString', streets)],
    ...['--events', write('crashes.geojson', 'Point', events)],
  ]);
  const { term, estimate, centre } = tables.coefficients.data;
  expect(term).toEqual(['intercept', 'traffic']);
  const perMile = estimate[0] - estimate[1] * Math.log(centre[1]) + Math.log(MILE / 1000);
  expect(Object.keys(tables.sites.data)).toEqual(
    expect.arrayContaining(['observed', 'predicted', 'expected', 'excess']),
  );
  const dispersion = values.dispersion / (MILE / 1000);
  return { ...values, fit: [perMile, values.trafficPower, dispersion, values.logLikelihood] };
}

test.skipIf(!hasShared)(
  'the command line gives glmmTMB’s fit of Washington’s highways',
  async () => {
    const { fit, fitPValue } = await fitHighways(washingtonSegments());
    expect(fit).toEqual(near([-9.142818, 1.131955, 0.140901, -1105.050003], 5));
    expect(fitPValue).toBeLessThanOrEqual(0.05);
  },
);

test('the command line fits made-up highways as their bare table is fitted', async () => {
  const random = randomStream(2);
  const segments = range(300).map(() => {
    const [aadt, miles] = [Math.round(1000 * 20 ** random()), 0.1 + random()];
    const luck = gamma(random, miles / 0.15) * (0.15 / miles);
    return { aadt, miles, crashes: poisson(random, Math.exp(-8.5) * aadt ** 1.1 * miles * luck) };
  });
  const bare: any = fitNegativeBinomial({
    design: Float64Array.from(segments.flatMap(({ aadt }) => [1, Math.log(aadt)])),
    columns: 2,
    counts: Float64Array.from(segments, ({ crashes }) => crashes),
    offset: Float64Array.from(segments, ({ miles }) => Math.log(miles)),
    dispersionScale: Float64Array.from(segments, ({ miles }) => 1 / miles),
  });
  const { fit, trafficPower } = await fitHighways(segments);
  expect(fit).toEqual(near([...bare.coefficients, bare.dispersion, bare.logLikelihood], 5));
  expect(Math.abs(trafficPower - 1.1)).toBeLessThan(3 * Math.sqrt(bare.covariance[3]));
});

test('the network stands in for traffic only where counts are lacking', async () => {
  const events = eventsOf();
  const blocks = town.blocks.map((block) =>
    block.class === 'local' ? { ...block, aadt: 0 } : block,
  );
  const [counted, partly] = await Promise.all(
    [town.blocks, blocks].map((own) => model(projectFor(own, events))),
  );
  expect(counted.tables.coefficients.term).not.toContain('throughTrips');
  expect(partly.tables.coefficients.term).toEqual(
    expect.arrayContaining(['traffic', 'throughTrips']),
  );
  expect(sum(partly.tables.sites.observed)).toBe(events.length / 2);
  expect(partly.notices['factor-unknown']).toBeGreaterThan(0);
});

test('an even scatter seldom gets a street marked, or its fit rejected', async () => {
  const city = generatedTown({ size: 10 });
  let [marks, rejections] = [0, 0];
  for (let seed = 0; seed < 20; seed++) {
    const places = scatter(city.segments, 150, randomStream(seed)).map(({ at }) => at);
    const { tables, values, summary } = await run(
      crashModel,
      recommended(city.projectWith(places)),
      { simulations: 19 },
      seed,
    );
    marks += Number(tables.stretches.risk.some(Boolean));
    rejections += Number(values.fitPValue <= 0.05);
    expect(summary.startsWith('The model cannot tell')).toBe(values.pValue > 0.05);
  }
  // Twenty tests at 5% reject over four times once in 390.
  expect(marks).toBeLessThanOrEqual(4);
  expect(rejections).toBeLessThanOrEqual(4);
});

test('the riskiest tenth is marked by prediction, with those that have nothing recorded', async () => {
  const { tables, values } = await model(projectFor(town.blocks, eventsOf({ scale: 0.3 })));
  const { risk, predictedRate, observed, length } = tables.stretches;
  const [top, rest] = [true, false].map((is) =>
    range(risk.length).filter((i) => risk[i] > 0 === is),
  );
  expect(values.pValue).toBeLessThan(0.001);
  expect(min(top, (i) => predictedRate[i])).toBeGreaterThan(max(rest, (i) => predictedRate[i]));
  expect(sum(top, (i) => length[i]) / sum(length)).toBeCloseTo(0.1, 1);
  expect(top.map((i) => risk[i])).toEqual(top.map((i) => (observed[i] === 0 ? 2 : 1)));
});

test('each event counts once, and each site’s estimate is Hauer’s', async () => {
  const events = eventsOf();
  const { values, tables, summary } = await model(projectFor(town.blocks, events));
  const { observed, predicted, expected, excess, length, kind } = tables.sites;
  expect(sum(observed)).toBe(events.length / 2);
  const byHand = predicted.map((mean, i) => {
    const k = kind[i] ? values.junctionDispersion : values.dispersion / (length[i] / 1000);
    return (mean + k * mean * observed[i]) / (1 + k * mean);
  });
  expect([...expected]).toEqual(near(byHand, 9));
  expect([...excess]).toEqual(
    near(
      byHand.map((own, i) => own - predicted[i]),
      9,
    ),
  );
  expect(values.trafficPowerLower).toBeLessThan(TRUTH.power);
  expect(values.trafficPowerUpper).toBeGreaterThan(TRUTH.power);
  expect(summary).toMatch(
    /twice the traffic goes with 1\.\d+ times the events \(.*no proof of cause/,
  );
});

test('cutting streets in two, reversing them and reordering the rows changes nothing', async () => {
  const events = eventsOf();
  const cut = town.blocks.flatMap((block, i) => {
    const [x0, y0, x1, y1] = block.path;
    const at = [x0 + 0.37 * (x1 - x0), y0 + 0.37 * (y1 - y0)];
    return i % 3
      ? [block]
      : [
          [x0, y0, ...at],
          [x1, y1, ...at],
        ].map((path) => ({ ...block, path }));
  });
  const [whole, parted] = await Promise.all(
    [town.blocks, cut.reverse()].map((blocks) =>
      model(projectFor(blocks, events), { factor: 'speed', networkMeasures: true }),
    ),
  );
  expect(parted.summary).toBe(whole.summary);
  expect(parted.values.dispersion).toBeCloseTo(whole.values.dispersion, 9);
  expect([...parted.tables.sites.expected.toSorted()]).toEqual(
    near(whole.tables.sites.expected.toSorted(), 8),
  );
  expect([...parted.tables.coefficients.standardError]).toEqual(
    near(whole.tables.coefficients.standardError, 8),
  );
});

test('a street field’s effect is found, and told by a round step', async () => {
  const events = eventsOf({
    scale: 4,
    times: (block) => 1.5 ** (((block?.speed ?? 40) - 40) / 10),
  });
  const outcome = await model(projectFor(town.blocks, events), { moreFactors: ' SPEED,' });
  const { estimate, standardError } = termOf(outcome, 'field1');
  expect(Math.abs(estimate - Math.log(1.5) / 10)).toBeLessThan(3 * standardError);
  expect(outcome.summary).toMatch(/Between junctions, 10 more in “speed” goes with 1\.\d+ times/);
});

test('distance to another layer, and its density, run along the streets', async () => {
  const [x, y] = town.blocks[6 * 26 + 6].path;
  const blocksAway = (east, north) => Math.max(25, Math.abs(east - x) + Math.abs(north - y));
  const events = eventsOf({
    scale: 4,
    times: (_, east, north) => (blocksAway(east, north) / 800) ** -0.5,
  });
  const schools = layerOf('schools', 'context', { kind: 'points', xy: Float64Array.of(x, y) });
  const project = addLayer(projectFor(town.blocks, events), schools);
  const { id } = project.layers.at(-1);
  const outcome = await model(project, { distanceTo: id, densityOf: id, densityRadius: 300.5 });
  const { geometry } = outcome.result.tables.junctions as any;
  const { distance, density } = outcome.tables.junctions;
  expect([...distance]).toEqual(
    near(
      distance.map((_, i) => blocksAway(geometry.xy[2 * i], geometry.xy[2 * i + 1])),
      6,
    ),
  );
  expect(density).toEqual(distance.map((away) => (away <= 300.5 ? 2 : 1)));
  const { estimate, standardError } = termOf(outcome, 'distance');
  expect(Math.abs(estimate + 0.5)).toBeLessThan(3 * standardError);
  await expect(model(project, { distanceTo: project.scope.events })).rejects.toMatchObject({
    code: 'factor-is-events',
  });
});

test('the residuals show a rate that is no power of traffic', async () => {
  const humped = (block) => (block ? Math.exp(-(Math.log(block.aadt / 2000) ** 2)) : 1);
  const project = projectFor(town.blocks, eventsOf({ scale: 4, times: humped }));
  const { values, summary, tables } = await model(project, { simulations: 39 });
  expect(values.fitPValue).toBeLessThanOrEqual(0.05);
  expect(summary).toMatch(/more than chance allows/);
  const { residual, lower, upper } = tables.stretchesTrafficResiduals;
  expect(residual.some((own, i) => own < lower[i] || own > upper[i])).toBe(true);
  expect(residual.at(-1)).toBeCloseTo(
    sum(tables.stretches.observed) - sum(tables.stretches.predicted),
    6,
  );
  expect(sum(tables.stretchesTrafficRates.events)).toBe(sum(tables.stretches.observed));
});

test('a class with no events is pooled, with a warning', async () => {
  const blocks = town.blocks.map((block, i) => (i < 13 ? { ...block, class: 'alley' } : block));
  const events = eventsOf({ times: (block) => Number(block?.name !== 'Road 0') });
  const { result, tables } = await model(projectFor(blocks, events));
  expect(result.notices).toContainEqual(
    expect.objectContaining({ code: 'model-separates', warning: true }),
  );
  expect(tables.sites.predicted.every((own) => own > 0.01)).toBe(true);
});

test('a field that repeats another is left out, and few events get a small model', async () => {
  const blocks = town.blocks.map((block) => ({ ...block, copy: block.class }));
  const repeated = await model(projectFor(blocks, eventsOf()), { factor: 'copy' });
  expect(repeated.notices['model-simplified']).toBe(1);
  expect(repeated.tables.coefficients.term.join()).not.toMatch(/field1/);
  const few = await model(projectFor(town.blocks, eventsOf({ scale: 0.02 })));
  expect(few.notices).toHaveProperty('model-simplified');
  expect(few.tables.coefficients.term.length).toBeLessThanOrEqual(
    2 + sum(few.tables.sites.observed) / 8,
  );
});

test('fatal and serious crashes can be modelled alone', async () => {
  const events = eventsOf();
  const levels = range(events.length / 2).map((i) => (i % 4 ? 'Slight' : 'Serious'));
  const streets = town.blocks.map(({ path }) => path);
  const project = projectOf({ streets, events, eventFields: [textField('severity', levels)] });
  const { tables, summary } = await run(crashModel, project, { severity: 'ksi', simulations: 0 });
  expect(sum(tables.sites.observed)).toBe(Math.ceil(levels.length / 4));
  expect(summary).toMatch(/fatal and serious crashes/);
});

test('a divided road is one row of sites, with the events of both carriageways', async () => {
  const inputs = inputsOf(await caseStudy('divided-road-split'));
  const sites = findSites(inputs, { nameField: 'name', dividedRoads: 'one', junctionRadius: 30 });
  expect(sites.roads.length).toBeLessThan(inputs.network.length);
  expect(sum(sites.length)).toBeCloseTo(sites.roads.length, 6);
  expect(sum(tally(eventsAtSites(sites, inputs.events.positions), sites.count))).toBe(
    inputs.events.rows.length,
  );
});

test('the only bridge between two equal towns carries half of all trips', () => {
  const lattice = (x) =>
    range(8).flatMap((i) => [
      range(8).flatMap((j) => [x + 100 * j, 100 * i]),
      range(8).flatMap((j) => [x + 100 * i, 100 * j]),
    ]);
  const network = networkOf([...lattice(0), ...lattice(750), [700, 300, 750, 300]]);
  expect(sampledBetweenness(network)[network.edgeLength.indexOf(50)]).toBeCloseTo(0.5, 1);
});
