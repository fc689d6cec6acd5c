import { range, sum } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { randomStream } from '../../../../app/base/random';
import { joinStreets } from '../../../../app/network/roads/streets';
import {
  countAtSites,
  cutSites,
  placeOfSite,
  sitesOf,
} from '../../../../app/stats/hot-spots/places/sites';
import { pickFlareUps } from '../../../../app/stats/space-time/flare-ups';
import { indexZones, scanEvidence, Scanner } from '../../../../app/stats/space-time/scan';
import { shuffler } from '../../../../app/stats/space-time/shuffle';
import { layOutZones } from '../../../../app/stats/space-time/zones';
import { scatterWithNodes, slowPaths, tangle } from '../../../support/slow-paths';

const RADIUS = 160;

function setUp(seed, { events, steps, ...limits }) {
  const random = randomStream(seed);
  const network = tangle(seed);
  const { routes } = joinStreets(network);
  const sites = cutSites(network, routes, 20, ({ edge }) => new Uint8Array(edge.length).fill(1));
  const siteOf = sitesOf(network, sites, scatterWithNodes(network, events, random));
  const step = siteOf.map(() => steps * random() ** 0.7).sort();
  // Two bursts, one of them at the very end.
  for (const last of [events >> 1, events - 1])
    for (let i = 0; i < events / 8; i += 2) siteOf[last - i] = siteOf[last];
  const count = countAtSites(sites, siteOf);
  const zones = layOutZones(network, sites, count, RADIUS);
  const space: any = { ...indexZones(zones, count), step, steps, ...limits };
  return { network, sites, siteOf, count, zones, space, scanner: new Scanner(space) };
}

/** Every window of every zone, counted from the definition. */
function everyWindow(zones, siteOf, { step, steps, longest, toTheEnd, leastRatio }) {
  const all = siteOf.length;
  const byStep = (events) => range(steps).map((s) => sum(events, (e: any) => +(step[e] === s)));
  const town = byStep(range(all));
  return zones.flatMap(({ sites }, zone) => {
    const here = byStep(range(all).filter((event) => sites.includes(siteOf[event])));
    const windows = [];
    for (let last = toTheEnd ? steps - 1 : 0; last < steps; last++) {
      for (let first = Math.max(0, last - longest + 1); first <= last; first++) {
        const c = sum(here.slice(first, last + 1));
        const mu = (sum(here) * sum(town.slice(first, last + 1))) / all;
        if (c < 3 || c <= mu || c < leastRatio * mu) continue;
        const evidence = c * Math.log(c / mu) + (all - c) * Math.log((all - c) / (all - mu));
        windows.push({ zone, first, last, count: c, expected: mu, evidence });
      }
    }
    return windows;
  });
}
const largest = (windows) => windows.reduce((most, { evidence }) => Math.max(most, evidence), 0);

test('the worked number', () => {
  expect(scanEvidence(4, 0.670103, 194)).toBeCloseTo(3.845418, 5);
  expect(scanEvidence(4, 5, 194)).toBe(0);
});

describe.each([
  { events: 60, steps: 30, longest: 10, toTheEnd: false, leastRatio: 1.5 },
  { events: 300, steps: 12, longest: 12, toTheEnd: false, leastRatio: 1 },
  { events: 200, steps: 25, longest: 6, toTheEnd: true, leastRatio: 1 },
  // Expectations beyond the tables.
  { events: 4000, steps: 3, longest: 2, toTheEnd: false, leastRatio: 1 },
])('with %o', (setting) => {
  const { zones, siteOf, space, scanner } = setUp(setting.events, setting);

  test('the statistic is that of a brute force, on the data and on shuffles', () => {
    const shuffled = shuffler(siteOf, new Int32Array(siteOf.length));
    for (const seed of range(setting.events > 1000 ? 2 : 4)) {
      const places = seed === 0 ? siteOf : shuffled(randomStream(seed));
      scanner.load(places);
      const expected = largest(everyWindow(zones, places, space));
      expect(expected).toBeGreaterThan(0);
      expect(scanner.strongest()).toBeCloseTo(expected, 9);
    }
  });

  test('each flare-up is the best window that clashes with none before it', () => {
    scanner.load(siteOf);
    const picked = pickFlareUps(scanner, zones, { steps: space.steps, toBeat: 0.1, most: 5 });
    let free = everyWindow(zones, siteOf, space);
    expect(picked.length).toBeGreaterThan(1);
    for (const window of picked) {
      const { zone, first, last } = window;
      const same = free.find(
        (one) => one.zone === zone && one.first === first && one.last === last,
      );
      expect(window.count).toBe(same.count);
      expect(window.expected).toBeCloseTo(same.expected, 9);
      expect(window.evidence).toBeCloseTo(largest(free), 9);
      const clashes = zones.map(({ sites }) => sites.some((s) => zones[zone].sites.includes(s)));
      free = free.filter((one) => !(clashes[one.zone] && one.first <= last && one.last >= first));
    }
  });
});

test('a disc holds what lies within one of the radii along the streets, and a stretch keeps to one road', () => {
  const { network, sites, zones, count } = setUp(3, { events: 200, steps: 5 });
  const { distance } = slowPaths(network);
  const discs = zones.filter(({ slot }) => slot === undefined);
  expect(discs.length).toBeGreaterThan(20);
  for (const zone of discs) {
    const centre = placeOfSite(network, sites, zone.sites[0]);
    const away = range(sites.count).map((site) =>
      distance(...centre, ...placeOfSite(network, sites, site)),
    );
    const balls = [1, 2, 4, 8].map((part) =>
      range(sites.count).filter((site) => away[site] <= RADIUS / part),
    );
    expect(balls).toContainEqual(Array.from(zone.sites.toSorted()));
  }
  const { route, measure, site } = sites.slots;
  const stretches = zones.filter(({ slot }) => slot !== undefined);
  expect(stretches.length).toBeGreaterThan(20);
  for (const { slot, sites: own } of stretches) {
    const last = slot + own.length - 1;
    expect(own).toEqual(site.slice(slot, last + 1));
    expect(route[last]).toBe(route[slot]);
    expect(measure[last] - measure[slot]).toBeLessThanOrEqual(4 * RADIUS);
  }
  const covered = new Set(zones.flatMap((zone) => [...zone.sites]));
  expect(range(sites.count).filter((own) => count[own] >= 3 && !covered.has(own))).toEqual([]);
});

test('a shuffle keeps to its strata, and deals every order equally often', () => {
  const shuffled = shuffler(Int32Array.of(0, 1, 2, 3, 4), Int32Array.of(0, 2, 0, 2, 0));
  const random = randomStream(1);
  const seen = {};
  for (let i = 0; i < 12_000; i++) {
    const order = shuffled(random).join('');
    seen[order] = (seen[order] ?? 0) + 1;
  }
  expect(Object.keys(seen)).toHaveLength(12);
  for (const [order, count] of Object.entries<number>(seen)) {
    expect(order).toMatch(/^[024][13][024][13][024]$/);
    // Four standard errors.
    expect(Math.abs(count - 1000)).toBeLessThan(121);
  }
});
