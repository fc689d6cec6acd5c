import { sum } from 'd3-array';
import type { Notice } from '../../../base/text/text';
import { tally } from '../../../network/roads/junction-sites';
import { corridorNames } from '../../../network/roads/place-names';
import { defineAnalysis } from '../../../plugin/analysis';
import { value } from '../../../plugin/result';
import { nounFor, SUBJECT_PARAMETERS } from '../../../records/subject';
import { DATE_PARAMETERS, requireTimeline, timelineOf } from '../../../records/timeline';
import { SIGNIFICANCE } from '../../../stats/envelope';
import { eventsInCorridors, findCorridors } from '../../../stats/screening/corridors';
import { countRatio, relativeRatio, type Ratio } from '../../../stats/screening/rate-change';
import { prepareScreen, screenDefaults, screenParameters, spanLines } from '../shared/screen';
import { splitInTwo, suggestSplit } from './periods';
import { changeColumns, changeSummary, changeViews, type Change } from './report';

export const beforeAfter = defineAnalysis({
  id: 'before-after',
  revision: 2,
  title: 'Two periods compared',
  group: 'Streets to fix',
  help: {
    answers:
      'Whether events on the worst corridors became more or less frequent from one period to the next, and by more than on the other streets.',
    reading:
      'A ratio of 1 is no change, and 0.5 is half as many. A corridor is marked as changed only if the change is clear even allowing for the number of corridors compared.',
    method:
      'Corridors are found as in “Priority streets and junctions”, from both periods together. Each has an exact 95% interval for its rate after over its rate before (Clopper and Pearson’s, on the count after given the total), and one for that ratio over the rest of the network’s. Changes are marked after Bonferroni’s correction.',
    assumptions:
      'Events are independent, and were recorded in the same way throughout. A change is not proof that a scheme worked: sites treated after a bad spell tend to improve by themselves, which is called regression to the mean, and traffic may have moved.',
    references: ['Hauer (1997). Observational Before–After Studies in Road Safety. Pergamon.'],
  },
  needs: 'network+events',
  parameters: {
    ...DATE_PARAMETERS,
    split: {
      kind: 'text',
      label: 'The first period ends before',
      help: 'A date written as 2023-07-01, or a number where the field holds numbers. The suggestion is halfway.',
      optional: true,
    },
    resume: {
      kind: 'text',
      label: 'The second period starts on',
      help: 'To leave out the time of the works. Left empty, it starts where the first ends.',
      optional: true,
    },
    ...screenParameters,
    corridors: {
      kind: 'number',
      label: 'Corridors to compare',
      help: 'The more there are, the larger a change must be to stand out.',
      integer: true,
      min: 1,
      max: 1000,
      default: 20,
      advanced: true,
    },
    pickFrom: {
      kind: 'choice',
      label: 'Pick the corridors from',
      help: 'Corridors picked from the first period alone will seem to improve even if nothing changed.',
      options: { both: 'Both periods', before: 'The first period alone' },
      default: 'both',
      advanced: true,
    },
    ...SUBJECT_PARAMETERS,
  },
  defaults(inputs, given) {
    const timeline = timelineOf(inputs.events, given);
    return { ...screenDefaults(inputs), split: timeline && suggestSplit(timeline) };
  },
  run({ inputs, parameters }) {
    const noun = nounFor(parameters);
    const timeline = requireTimeline(inputs.events, parameters);
    const periods = splitInTwo(timeline, parameters, noun);
    const { before, after, lengthRatio, notices } = periods;
    const screen = prepareScreen(inputs, parameters);
    const biased = parameters.pickFrom === 'before';
    const picking = biased ? before : before.map((is, i) => is + after[i]);
    const corridors = findCorridors(screen.screening, picking).slice(0, parameters.corridors);
    const shares = eventsInCorridors(screen.screening, corridors);
    const [early, late] = [before, after].map((period) => tally(shares, corridors.length, period));
    const all = { before: sum(before), after: sum(after) };
    const names = corridorNames(screen, corridors);
    const changes = corridors.map((corridor, i): Change => {
      const own = { before: early[i], after: late[i] };
      const rest = { before: all.before - own.before, after: all.after - own.after };
      const strict = relativeRatio(own, rest, SIGNIFICANCE / corridors.length);
      return {
        ...own,
        name: names[i],
        length: corridor.end - corridor.start,
        rate: perTime(countRatio(own, SIGNIFICANCE), lengthRatio),
        relative: relativeRatio(own, rest, SIGNIFICANCE),
        verdict: strict.upper < 1 ? 'fell' : strict.lower > 1 ? 'rose' : 'unclear',
      };
    });
    const overall = perTime(countRatio(all, SIGNIFICANCE), lengthRatio);
    return {
      summary: changeSummary(overall, changes, { ...periods, biased, noun }),
      values: {
        before: value('Events before', all.before, 'count'),
        after: value('Events after', all.after, 'count'),
        ratio: value('Rate after over rate before', overall.ratio),
        lower: value('Its 95% interval, from', overall.lower),
        upper: value('Its 95% interval, to', overall.upper),
      },
      tables: {
        corridors: {
          title: 'Corridors',
          geometry: spanLines(
            screen,
            corridors.map((corridor) => [corridor]),
          ),
          columns: changeColumns(changes),
        },
      },
      views: changeViews(),
      notices: [regressionWarning(biased), ...notices, ...screen.notices],
    };
  },
});

function perTime({ ratio, lower, upper }: Ratio, lengthRatio: number): Ratio {
  return { ratio: ratio / lengthRatio, lower: lower / lengthRatio, upper: upper / lengthRatio };
}

function regressionWarning(biased: boolean): Notice {
  return {
    code: 'regression-to-the-mean',
    count: 0,
    warning: true,
    message: biased
      ? 'These corridors were picked for their bad record in the first period, so they would tend to improve even if nothing had changed (regression to the mean). The intervals do not allow for that.'
      : 'Beware of regression to the mean: a street that was treated because of a bad spell tends to improve by itself, so a fall there overstates what the works achieved.',
  };
}
