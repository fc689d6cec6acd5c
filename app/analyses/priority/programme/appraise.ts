import { max, range, sum } from 'd3-array';
import type { Random } from '../../../base/random';
import type { Estimate } from '../../../stats/empirical-bayes';
import { savingInterval, type Saving } from '../../../stats/programme/appraisal';
import type { Basis } from './ledger';
import { kindOf, rankOf } from './places';
import { overlapsAmong, savingsOf, type Project, type Yardstick } from './savings';
import type { Setting } from './setting';
import { dot, mixVariance } from './sorts';

/** The range holds the truth nine times in ten. */
export interface Likely {
  mean: number;
  lower: number;
  upper: number;
}

export interface Appraisal {
  /** They add up to the total. */
  each(): Likely[];
  total(): Likely;
}

export type Appraiser = (projects: Project[]) => Appraisal;

/** What projects save, on one basis and by one yardstick. */
export function appraiser(
  setting: Setting,
  { basis, by, random }: { basis: Basis; by: keyof Setting['yardsticks']; random: Random },
): Appraiser {
  const { sorts, costs, years } = setting;
  const [ledger, saves] = [setting.ledgers[basis], setting.yardsticks[by]];
  const relativeVariance =
    basis === 'expected' ? ofForecast(setting, saves) : ofRecord(setting, saves);
  // Pooling the costs hides the few deaths that the pooled cost rests on, but does not make them more.
  const unpooled = sorts.map(
    ({ level }) => (by === 'benefit' && costs.stated[level] / costs.used[level]) || 1,
  );
  /** The town's own count of each sort is luck too, and every site's forecast shares that error. */
  const townVariance = (saved: ArrayLike<number>): number =>
    basis === 'expected'
      ? sum(sorts, ({ events }, sort) => (saved[sort] * unpooled[sort]) ** 2 / events.length)
      : 0;

  return (projects) => {
    const savings = savingsOf(projects, ledger, saves);
    const means = savings.map((saved) => sum(saved));
    const errors = projects.map((project, i) => means[i] * Math.sqrt(relativeVariance(project)));
    const swings = reductionSwings(
      projects,
      (shifted) => savingsOf(shifted, ledger, saves).map((saved) => sum(saved)),
      means,
    );
    const likely = (saving: Saving, among: Project[]): Likely => {
      const [lower, upper] = savingInterval(saving, random);
      if (basis === 'expected') return { mean: saving.mean, lower, upper };
      // As Fay and Feuer do, the upper end allows for one more crash of the dearest sort, so none on record is no proof.
      const one = (max(among, ({ measures }) => max(saves(measures))) ?? 0) / years;
      const raised = {
        ...saving,
        mean: saving.mean + one,
        rateVariance: saving.rateVariance + one ** 2,
      };
      return { mean: saving.mean, lower, upper: savingInterval(raised, random)[1] };
    };
    const covariance = ({
      a,
      b,
      counts,
    }: {
      a: number;
      b: number;
      counts: Float64Array;
    }): number => {
      const [at, along] = [a, b].map((i) => {
        const saved = saves(projects[i].measures);
        return dot(saved, counts) / dot(saved, ledger.atPlace[projects[i].place]) || 0;
      });
      return Math.sqrt(at * along) * errors[a] * errors[b];
    };
    return {
      each: () =>
        projects.map((project, i) =>
          likely(
            {
              mean: means[i],
              rateVariance: errors[i] ** 2 + townVariance(savings[i]),
              reductionVariance: sum(swings, (swing) => swing[i] ** 2),
            },
            [project],
          ),
        ),
      total: () =>
        likely(
          {
            mean: sum(means),
            rateVariance:
              sum(errors, (error) => error ** 2) +
              2 * sum(overlapsAmong(projects, ledger), covariance) +
              townVariance(range(sorts.length).map((sort) => sum(savings, (saved) => saved[sort]))),
            reductionVariance: sum(swings, (swing) => sum(swing) ** 2),
          },
          projects,
        ),
    };
  };
}

/**
 * For each measure, what one standard error in its reduction adds at each project. It is the same error
 * wherever the measure is built, so building it more often does not average it out.
 */
function reductionSwings(
  projects: Project[],
  meansOf: (projects: Project[]) => number[],
  means: number[],
): number[][] {
  const doubtful = [...new Set(projects.flatMap(({ measures }) => measures))].filter(
    ({ standardError }) => standardError,
  );
  return doubtful.map((measure) => {
    const raised = { ...measure, reduction: measure.reduction + (measure.standardError ?? 0) };
    const shifted = projects.map((project) => ({
      ...project,
      measures: project.measures.map((one) => (one === measure ? raised : one)),
    }));
    return meansOf(shifted).map((mean, i) => mean - means[i]);
  });
}

/** The variance of what a project alone would save, over its square. */
type RelativeVariance = (project: Project) => number;

function ofForecast(
  { places, outlook, sorts, mixes, levels, ledgers, years }: Setting,
  saves: Yardstick,
): RelativeVariance {
  const known = new Map<Float64Array, Estimate[]>();
  return ({ place, measures }) => {
    const saved = saves(measures);
    let estimates = known.get(saved);
    if (!estimates) {
      const ofEvent = new Float64Array(levels.length);
      sorts.forEach(({ events }, sort) =>
        events.forEach((event) => (ofEvent[event] = saved[sort])),
      );
      estimates =
        outlook[kindOf(places, place) === 'junction' ? 'junctions' : 'corridors'].expected(ofEvent);
      known.set(saved, estimates);
    }
    const { mean, variance } = estimates[rankOf(places, place) - 1];
    const counts = ledgers.expected.atPlace[place].map((yearly) => yearly * years);
    return variance / mean ** 2 + mixVariance(mixes, counts, saved) / dot(counts, saved) ** 2 || 0;
  };
}

/** Counts are Poisson. */
function ofRecord({ ledgers, years }: Setting, saves: Yardstick): RelativeVariance {
  return ({ place, measures }) => {
    const [saved, yearly] = [saves(measures), ledgers.observed.atPlace[place]];
    return (
      dot(
        yearly,
        saved.map((each) => each ** 2),
      ) /
        (years * dot(yearly, saved) ** 2) || 0
    );
  };
}
