import { Memo } from '../../base/memo';
import type { Network } from '../../network/network';
import { joinStreets, type JoinedStreets } from '../../network/roads/streets';
import { defineTask, type Context } from '../../plugin/analysis';
import type { Inputs } from '../../plugin/inputs';
import type { Parameters } from '../../plugin/parameters';
import { verdictOf } from '../../plugin/verdict';
import { chanceFor, type ChanceValues, type Comparison } from '../../records/chance/chance';
import { chanceSampler } from '../../records/chance/draw';
import { carryChance, expectedUnder, type Chance } from '../../records/chance/model';
import { coveredLength } from '../../records/coverage/coverage';
import { metreOf, roadsOf } from '../../records/roads';
import { streetNamesOf } from '../../records/street-names';
import { roundedDown } from '../../stats/distance-grid';
import { monteCarloP } from '../../stats/envelope';
import { againstSurroundings } from '../../stats/hot-spots/places/backdrop';
import { raysOf } from '../../stats/hot-spots/places/rays';
import { pickZones, strongestZone, type Tally, type Zone } from '../../stats/hot-spots/places/scan';
import {
  countAtSites,
  cutSites,
  sitesOf,
  spreadOverSites,
  type Sites,
} from '../../stats/hot-spots/places/sites';

export interface PlaceValues extends ChanceValues {
  simulations: number;
  longest: number;
  surroundings: number;
  lengthPercent: number;
}

export interface HotPlaces {
  comparison: Comparison;
  streets: JoinedStreets;
  sites: Sites;
  /** For each event. */
  siteOf: Int32Array;
  /** For each site: what its class and surroundings would give it. */
  expected: Float64Array;
  /** The strongest first, each with a p-value that allows for having searched everywhere. */
  spots: (Zone & { pValue: number })[];
  /** Set where more passed the test than fit in the share of the length. */
  full: boolean;
  pValue: number;
  /** Of the roads that the records cover. */
  length: number;
}

const LENGTH = { kind: 'number', above: 0, unit: 'length', advanced: true } as const;

export const PLACE_PARAMETERS = {
  longest: {
    ...LENGTH,
    label: 'Most street in one spot',
    help: 'A longer bad street becomes several spots.',
  },
  surroundings: {
    ...LENGTH,
    label: 'Surroundings',
    help: 'A spot must stand out from the streets within this distance. Busy areas that are broader become the backdrop.',
  },
} as const satisfies Parameters;

export const PLACES_PERCENT = 5;
const [LONGEST_METRES, SURROUNDINGS_METRES] = [1500, 800];
/** In a village, one spot must still leave most of the streets outside. */
const LONGEST_SHARE = 0.08;
/** A geocoded address may stand for this much street, so a zone must outdo that much more. */
const ADDRESS_METRES = 150;
const PIECES_IN_LONGEST = 30;
const MOST_PIECES = 300_000;

export function placeDefaults(
  inputs: Inputs<'network+events'>,
  given: ChanceValues,
): Pick<PlaceValues, 'longest' | 'surroundings'> {
  const metre = metreOf(inputs);
  const longest = Math.min(LONGEST_METRES * metre, LONGEST_SHARE * coveredLength(inputs, given));
  return { longest: roundedDown(longest), surroundings: roundedDown(SURROUNDINGS_METRES * metre) };
}

const layouts = new Memo<Network, Pick<HotPlaces, 'streets' | 'sites'>>();

/**
 * Short runs and small discs of street that hold more events than their class and surroundings.
 * `onUntested` gets those that a run without simulations would give, while the test is still to come.
 */
export async function findHotPlaces(
  { inputs, parameters, progress, repeat }: Context<'network+events', PlaceValues>,
  onUntested?: (found: HotPlaces) => void,
): Promise<HotPlaces> {
  const { network } = inputs;
  const { longest, simulations } = parameters;
  progress(0, 'Finding hot spots');
  const comparison = chanceFor(inputs, parameters, { repeats: 'independent' });
  const roads = roadsOf(inputs, parameters);
  const chance = roads.divided
    ? carryChance(comparison.chance, roads.ontoMain, network)
    : comparison.chance;
  const { streets, sites } = layouts.get(
    network,
    [longest, parameters.nameField, parameters.dividedRoads],
    () => {
      const streets = joinStreets(network, streetNamesOf(inputs, parameters), roads.divided);
      const step = Math.max(longest / PIECES_IN_LONGEST, network.length / MOST_PIECES);
      return { streets, sites: cutSites(network, streets.routes, step, roads.isMainAt) };
    },
  );
  const siteOf = sitesOf(network, sites, chance.events);
  const count = countAtSites(sites, siteOf);
  const byChance = spreadOverSites(network, sites, expectedUnder(network, chance));
  const rays = raysOf(network, sites, longest);
  const length = coveredLength(inputs, parameters);
  const limits = { length: sites.length, budget: (length * parameters.lengthPercent) / 100 };
  const blur = comparison.addresses
    ? { length: sites.length, extra: ADDRESS_METRES * metreOf(inputs) }
    : undefined;
  const tallyWithout = (zones: Zone[]): Tally => ({
    count,
    blur,
    expected: againstSurroundings(
      network,
      sites,
      { count, expected: byChance },
      { radius: parameters.surroundings, zones },
    ),
  });
  // A spot is no part of its own surroundings, so the likely ones are found first and set aside.
  const isLikely = (evidence: number): boolean => evidence > Math.log(sites.count) / 2;
  const tally = tallyWithout(
    pickZones(rays, tallyWithout([]), { ...limits, passes: isLikely }).zones,
  );
  const strongest = strongestZone(rays, tally);
  const testedAgainst = (maxima: number[]): HotPlaces => {
    const pValue = monteCarloP(strongest, maxima);
    const passes = (evidence: number): boolean =>
      verdictOf(pValue, simulations) === 'untested'
        ? evidence > Math.log(sites.count)
        : evidence > 0 && verdictOf(monteCarloP(evidence, maxima), simulations) === 'significant';
    const { zones, full } = pickZones(rays, tally, { ...limits, passes });
    const spots = zones.map((zone) => ({ ...zone, pValue: monteCarloP(zone.evidence, maxima) }));
    const { expected } = tally;
    return { comparison, streets, sites, siteOf, expected, spots, full, pValue, length };
  };
  if (simulations > 0) onUntested?.(testedAgainst([]));
  // The random patterns get no backdrop. That can only raise their evidence, so the test stays safe.
  const maxima = await repeat(
    scanRandomEvents,
    { chance, sites, longest, expected: byChance },
    { count: simulations, stage: 'Simulating random events' },
  );
  return testedAgainst(maxima);
}

/** For each site, the number of its spot from 0, or −1. */
export function spotOfSites({ sites, spots }: HotPlaces): Int32Array {
  const spotOf = new Int32Array(sites.count).fill(-1);
  spots.forEach((spot, rank) => spot.sites.forEach((site) => (spotOf[site] = rank)));
  return spotOf;
}

interface Payload {
  chance: Chance;
  sites: Sites;
  longest: number;
  expected: Float64Array;
}

export const scanRandomEvents = defineTask(
  'scan',
  (payload: Payload, { network }: { network: Network }) => {
    const { chance, sites, longest, expected } = payload;
    const draw = chanceSampler(network, chance);
    const rays = raysOf(network, sites, longest);
    return (random) => {
      const count = countAtSites(sites, sitesOf(network, sites, draw(random)));
      return strongestZone(rays, { count, expected });
    };
  },
);
