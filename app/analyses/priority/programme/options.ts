import { group, sort, sum } from 'd3-array';
import { UserError } from '../../../base/errors';
import { msg } from '../../../base/text/text';
import type { Choices, Option } from '../../../stats/programme/choices';
import type { Measure, PlaceKind } from './inputs/measures';
import type { ProgrammeValues } from './parameters';
import { costAt, kindOf, lengthOf, placesOfKind } from './places';
import { claimedTwice, overlapsAmong, type Project } from './savings';
import type { Setting } from './setting';
import { dot } from './sorts';

/** What could be built at one place. The first option is the user's pick, or else nothing. */
export interface Candidate {
  place: number;
  options: (Project & Option)[];
}

export interface Shortlist {
  candidates: Candidate[];
  choices: Choices;
  /** How many places had more options than are compared. */
  cutShort: number;
}

type Values = Pick<ProgrammeValues, 'basis' | 'aim' | 'propose' | 'candidates' | 'mostMeasures'>;

const MOST_PACKAGES = 5000;
const MOST_OPTIONS = 40;

export function makeShortlist(setting: Setting, values: Values): Shortlist {
  const { places, picks, ledgers, yardsticks } = setting;
  const ledger = ledgers[values.basis];
  const packagesAt = (kind: PlaceKind): Measure[][] =>
    values.propose
      ? packagesOf(
          setting.measures.filter(({ applies }) => applies === kind),
          values.mostMeasures,
        )
      : [];
  const packages = { junction: packagesAt('junction'), corridor: packagesAt('corridor') };
  const picksAt = group(picks, ({ place }) => place);
  let cutShort = 0;
  const candidates = placesConsidered(setting, values).map((place): Candidate => {
    const option = (
      measures: Measure[],
      cost = sum(measures, (one) => costAt(places, place, one)),
    ): Project & Option => {
      const benefit = dot(yardsticks.benefit(measures), ledger.atPlace[place]);
      return {
        place,
        measures,
        cost,
        isPicked: false,
        gain: benefit - (values.aim === 'net' ? cost : 0),
      };
    };
    const own = picksAt.get(place) ?? [];
    const built = own.filter(({ isBuilt }) => isBuilt);
    if (built.length > 0) {
      const picked = option(
        built.map(({ measure }) => measure),
        sum(built, ({ cost }) => cost),
      );
      return { place, options: [{ ...picked, isPicked: true }] };
    }
    // A measure that adds nothing here adds still less once a neighbour is built.
    const useful = packages[kindOf(places, place)]
      .filter((measures) => !own.some(({ measure }) => measures.includes(measure)))
      .map((measures) => option(measures))
      .filter(({ measures, gain }) =>
        measures.every((one) => gain > option(measures.filter((other) => other !== one)).gain),
      );
    if (useful.length > MOST_OPTIONS) cutShort++;
    return { place, options: [option([]), ...mostPromising(useful)] };
  });
  const overlaps = overlapsAmong(candidates, ledger)
    .map(({ a, b, counts }) => ({
      a,
      b,
      loss: candidates[a].options.map((at) =>
        candidates[b].options.map((along) =>
          dot(claimedTwice(yardsticks.benefit, at.measures, along.measures), counts),
        ),
      ),
    }))
    .filter(({ loss }) => loss.some((row) => row.some((lost) => lost > 0)));
  const sites = candidates.map(({ options }) => options.map(({ cost, gain }) => ({ cost, gain })));
  return { candidates, choices: { sites, overlaps }, cutShort };
}

/** In the order of the places. */
function placesConsidered(setting: Setting, { basis, candidates }: Values): number[] {
  const { places, measures, picks, ledgers, yardsticks } = setting;
  // A stub that ends at a bad junction would claim its crashes for next to no cost.
  const corridors = placesOfKind(places, 'corridor');
  const long = corridors.filter(
    (place) => lengthOf(places, place) >= places.screen.screening.window / 2,
  );
  const open = {
    junction: placesOfKind(places, 'junction'),
    corridor: long.length > 0 ? long : corridors,
  };
  const bestFor = (measure: Measure): number[] => {
    const saved = yardsticks.benefit([measure]);
    const ratio = (place: number): number =>
      dot(saved, ledgers[basis].atPlace[place]) / costAt(places, place, measure);
    return sort(
      open[measure.applies].filter((place) => ratio(place) > 0),
      (place) => -ratio(place),
    );
  };
  const lists = [open.junction, open.corridor, ...measures.map(bestFor)];
  const all = new Set([
    ...picks.map(({ place }) => place),
    ...lists.flatMap((list) => list.slice(0, candidates)),
  ]);
  return sort(all);
}

/** Every set of up to so many measures, with no two of one group. */
function packagesOf(measures: Measure[], most: number): Measure[][] {
  const packages: Measure[][] = [[]];
  for (const measure of measures) {
    const isRival = (other: Measure): boolean =>
      measure.group !== undefined && other.group === measure.group;
    const open = packages.filter((own) => own.length < most && !own.some(isRival));
    if (packages.length + open.length > MOST_PACKAGES) {
      throw new UserError(
        'too-many-packages',
        msg(
          'The measures can be put together in over {most, number} ways at one site. Put alternatives in a group, or lower “Most measures proposed at one site” (--most-measures).',
          { most: MOST_PACKAGES },
        ),
      );
    }
    packages.push(...open.map((own) => [...own, measure]));
  }
  return packages.slice(1);
}

/** Where there are too many: first those that no cheaper one beats, then those that gain most. */
function mostPromising<One extends Option>(options: One[]): One[] {
  if (options.length <= MOST_OPTIONS) return options;
  let best = -Infinity;
  const ranked = sort(options, ({ cost }) => cost).map((option) => {
    const isBeaten = option.gain <= best;
    best = Math.max(best, option.gain);
    return { option, isBeaten };
  });
  return ranked
    .sort((a, b) => Number(a.isBeaten) - Number(b.isBeaten) || b.option.gain - a.option.gain)
    .slice(0, MOST_OPTIONS)
    .map(({ option }) => option);
}
