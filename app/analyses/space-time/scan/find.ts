import { UserError } from '../../../base/errors';
import { msg, type Notice } from '../../../base/text/text';
import { joinStreets, type JoinedStreets } from '../../../network/roads/streets';
import { defineTask, type Context } from '../../../plugin/analysis';
import { verdictOf, type Verdict } from '../../../plugin/verdict';
import { roadsOf } from '../../../records/roads';
import { streetNamesOf } from '../../../records/street-names';
import { durationPhrase, type Ticks } from '../../../records/timeline-ticks';
import { monteCarloP, SIGNIFICANCE } from '../../../stats/envelope';
import { countAtSites, cutSites, sitesOf, type Sites } from '../../../stats/hot-spots/places/sites';
import { pickFlareUps } from '../../../stats/space-time/flare-ups';
import {
  indexZones,
  MOST_STEPS,
  Scanner,
  type ScanSpace,
  type Window,
} from '../../../stats/space-time/scan';
import { shuffler } from '../../../stats/space-time/shuffle';
import { layOutZones, type Zone } from '../../../stats/space-time/zones';
import { incidentsOf, weekdayOf, type Incidents } from '../shared/incidents';
import type { ScanValues } from './parameters';

export interface FlareUp extends Zone, Pick<Window, 'count' | 'expected' | 'evidence'> {
  /** Ticks, both included. */
  first: number;
  last: number;
  /** Whether it may have lasted to the end of the records. */
  ongoing: boolean;
  /** It allows for having searched every place and time. */
  pValue: number;
}

export interface Scanned {
  incidents: Incidents;
  streets: JoinedStreets;
  sites: Sites;
  /** For each incident. */
  siteOf: Int32Array;
  zones: number;
  /** Those that are listed, the strongest first. */
  flareUps: FlareUp[];
  /** How many passed the test, listed or not. */
  found: number;
  evidence: number;
  pValue: number;
  verdict: Verdict;
  /** In ticks. */
  timeStep: number;
  longest: number;
  /** Those of divided roads. */
  notices: Notice[];
}

const PIECES_IN_RADIUS = 10;
const MOST_PIECES = 300_000;
/** Beyond these, only those that are still going on are listed. */
const MOST_LISTED = 50;
const MOST_UNTESTED = 5;
/** A flare-up is over once it has been quiet for so many of its own mean waits between events. */
const QUIET_WAITS = 3;

export async function findFlareUps({
  inputs,
  parameters,
  progress,
  repeat,
}: Context<'network+events', ScanValues>): Promise<Scanned> {
  const { network } = inputs;
  const { radius, timeStep, simulations } = parameters;
  progress(0, 'Laying out the places');
  const incidents = incidentsOf(inputs, parameters);
  const { ticks, tick } = incidents;
  const { steps, short } = stepsOf(ticks, timeStep);
  const roads = roadsOf(inputs, parameters);
  const streets = joinStreets(network, streetNamesOf(inputs, parameters), roads.divided);
  const piece = Math.max(radius / PIECES_IN_RADIUS, network.length / MOST_PIECES);
  const sites = cutSites(network, streets.routes, piece, roads.isMainAt);
  const siteOf = sitesOf(network, sites, roads.ontoMain(incidents.positions));
  const count = countAtSites(sites, siteOf);
  const zones = layOutZones(network, sites, count, radius);
  const space: ScanSpace = {
    ...indexZones(zones, count),
    step: tick.map((own) => Math.floor((own + short) / timeStep)),
    steps,
    longest: Math.min(steps, Math.max(1, Math.floor(parameters.longestTime / timeStep))),
    toTheEnd: parameters.look === 'now',
    leastRatio: parameters.leastRatio,
  };
  const maxima = await repeat(
    scanShuffled,
    { space, siteOf, stratum: tick.map((own) => weekdayOf(ticks, own)) },
    { count: simulations, stage: 'Shuffling the dates' },
  );

  const scanner = new Scanner(space);
  scanner.load(siteOf);
  const evidence = scanner.strongest();
  const pValue = monteCarloP(evidence, maxima);
  const verdict = verdictOf(pValue, simulations);

  const limits =
    verdict === 'untested'
      ? { toBeat: 0, most: MOST_UNTESTED }
      : { toBeat: criticalValue(maxima), most: Infinity };
  const windows = pickFlareUps(scanner, zones, { steps, ...limits });
  const flareUps = windows.map(({ zone, first, last, ...found }) => ({
    ...zones[zone],
    ...found,
    first: Math.max(0, first * timeStep - short),
    last: (last + 1) * timeStep - short - 1,
    ongoing: steps - 1 - last <= (QUIET_WAITS * (last - first + 1)) / found.count,
    pValue: monteCarloP(found.evidence, maxima),
  }));
  return {
    incidents,
    streets,
    sites,
    siteOf,
    zones: zones.length,
    flareUps: flareUps.filter(({ ongoing }, rank) => ongoing || rank < MOST_LISTED),
    found: flareUps.length,
    evidence,
    pValue,
    verdict,
    timeStep,
    longest: Math.min(ticks.count, space.longest * timeStep),
    notices: roads.notices,
  };
}

/** To shuffle the places among the dates is the same, and keeps the events in order of time. */
export const scanShuffled = defineTask(
  'scan',
  ({ space, siteOf, stratum }: { space: ScanSpace; siteOf: Int32Array; stratum: Int32Array }) => {
    const scanner = new Scanner(space);
    const shuffled = shuffler(siteOf, stratum);
    return (random) => {
      scanner.load(shuffled(random));
      return scanner.strongest();
    };
  },
);

/** Steps are counted back from the latest record, so the first may be `short` of some ticks. */
function stepsOf({ unit, count }: Ticks, timeStep: number): { steps: number; short: number } {
  const steps = Math.ceil(count / timeStep);
  if (steps >= 2 && steps <= MOST_STEPS) return { steps, short: steps * timeStep - count };
  throw new UserError(
    'bad-parameter',
    msg(
      'The records span {duration}, which must make from 2 to {most, number} steps. Choose another “Step of time” (--time-step).',
      { duration: durationPhrase(unit, count), most: MOST_STEPS },
    ),
  );
}

/** Evidence is significant if it is more than this. */
function criticalValue(maxima: number[]): number {
  const mayBeAsLarge = Math.floor(SIGNIFICANCE * (maxima.length + 1) + 1e-9) - 1;
  return maxima.toSorted((a, b) => b - a)[mayBeAsLarge];
}
