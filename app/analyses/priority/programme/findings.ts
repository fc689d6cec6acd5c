import { sort, sum } from 'd3-array';
import type { Name } from '../../../network/roads/place-names';
import type { Runtime } from '../../../plugin/analysis';
import { SERIOUS } from '../../../records/severity/levels';
import { appraiser, type Appraiser, type Likely } from './appraise';
import { chooseProgramme, type Choice, type Chosen } from './choose';
import type { Basis } from './ledger';
import { makeShortlist, type Shortlist } from './options';
import type { ProgrammeValues } from './parameters';
import { namesOf } from './places';
import { savingsOf, type Project } from './savings';
import type { Setting } from './setting';
import { dot } from './sorts';

export interface Findings extends Setting, Chosen {
  values: ProgrammeValues;
  shortlist: Shortlist;
  /** Of every place on the shortlist. */
  names: Map<number, Name>;
  /** The programme, with the most benefit for its cost first. */
  projects: Project[];
  saved: Record<Basis, Record<keyof Setting['yardsticks'], { each: Likely[]; total: Likely }>>;
  /** For each point of the curve. */
  benefits: Record<Basis, Likely[]>;
  /** What adding up the projects, each as if it stood alone, would have overstated. */
  savedTwice: number;
  hasGrave: boolean;
}

export function findProgramme(
  setting: Setting,
  values: ProgrammeValues,
  { random, progress }: Pick<Runtime, 'random' | 'progress'>,
): Findings {
  const shortlist = makeShortlist(setting, values);
  const chosen = chooseProgramme(shortlist, values.budget, (fraction) =>
    progress(fraction, 'Choosing projects'),
  );
  const [ledger, { benefit }] = [setting.ledgers[values.basis], setting.yardsticks];
  const unranked = chosen.choice.projects;
  const worth = savingsOf(unranked, ledger, benefit).map((saved) => sum(saved));
  const projects = sort(unranked.keys(), (i) => -worth[i] / unranked[i].cost).map(
    (i) => unranked[i],
  );

  const appraisalsOn = (basis: Basis): { saved: Findings['saved'][Basis]; benefits: Likely[] } => {
    const [ofBenefit, ofCrashes, ofGrave] = (['benefit', 'crashes', 'grave'] as const).map((by) =>
      appraiser(setting, { basis, by, random }),
    );
    const whole = (appraise: Appraiser): { each: Likely[]; total: Likely } => {
      const { each, total } = appraise(projects);
      return { each: each(), total: total() };
    };
    const saved = { benefit: whole(ofBenefit), crashes: whole(ofCrashes), grave: whole(ofGrave) };
    const benefitOf = (point: Choice): Likely =>
      point === chosen.choice ? saved.benefit.total : ofBenefit(point.projects).total();
    return { saved, benefits: chosen.curve.map(benefitOf) };
  };
  const [expected, observed] = [appraisalsOn('expected'), appraisalsOn('observed')];
  return {
    ...setting,
    ...chosen,
    values,
    shortlist,
    names: namesOf(
      setting.places,
      shortlist.candidates.map(({ place }) => place),
    ),
    projects,
    saved: { expected: expected.saved, observed: observed.saved },
    benefits: { expected: expected.benefits, observed: observed.benefits },
    savedTwice: sum(
      unranked,
      ({ place, measures }, i) => dot(benefit(measures), ledger.atPlace[place]) - worth[i],
    ),
    hasGrave: setting.levels.some((level) => level <= SERIOUS),
  };
}
