import { range } from 'd3-array';
import { msg, sentences, type Text } from '../../../base/text/text';
import { defineAnalysis } from '../../../plugin/analysis';
import type { ParameterValues } from '../../../plugin/parameters';
import { value } from '../../../plugin/result';
import { CHANCE_PARAMETERS, chanceFor } from '../../../records/chance/chance';
import { labelByNeighbours, type NeighbourLabels } from '../../../stats/hot-spots/by-neighbours';
import { FEWEST_EVENTS } from '../../../stats/hot-spots/pattern';
import { testable } from '../../shared/hot-spot-test';
import { unclassifiedNotices } from '../shared/classified-events';
import { histograms, METHOD_PARAMETERS, methodDefaults, REFERENCES } from '../shared/declarations';
import { fitsAt, mixtureFigures, volumeColumns } from '../shared/mixture-figures';

/** As many as the paper shows. */
const HISTOGRAMS = 6;

export const entropyCurve = defineAnalysis({
  id: 'entropy-curve',
  revision: 1,
  title: 'Entropy curve',
  group: 'Hot spots',
  keywords: 'nearest-neighbour volumes, histograms, features and clutter, choosing k',
  help: {
    answers:
      'How many neighbours, k, should the nearest-neighbour method look at to tell crowded events from scattered ones?',
    reading:
      'Take k from where the curve levels off. In the histograms, two separate humps mean that crowded and scattered events can be told apart at that k; one hump means that they cannot.',
    method:
      'For each k, a mixture of two Gamma distributions is fitted to the length of street within each event’s k-th neighbour. The entropy adds up the doubt about which of the two each event belongs to. A line that levels off is fitted to it by least squares, and its break is the automatic k of “Hot spots” by nearest neighbours.',
    assumptions:
      'Nothing is tested here: a mixture can be fitted to random events too. The other methods of “Hot spots” use no k.',
    references: REFERENCES,
  },
  needs: 'network+events',
  minimumEvents: FEWEST_EVENTS,
  parameters: {
    kMax: { ...METHOD_PARAMETERS.kMax, when: undefined, advanced: false },
    histograms: {
      ...histograms,
      help: 'The values of k whose volumes are shown side by side. Left empty: up to six, from 1 to the largest.',
    },
    stackRadius: { ...METHOD_PARAMETERS.stackRadius, when: undefined },
    ...CHANCE_PARAMETERS,
  },
  defaults: methodDefaults,
  run({ inputs, parameters, progress }) {
    const { events } = inputs;
    const comparison = chanceFor(inputs, parameters);
    const { pattern } = testable(inputs.network, comparison, parameters.stackRadius);
    const labels = labelByNeighbours(pattern, { k: 'auto', kMax: parameters.kMax }, (done) =>
      progress(done, 'Comparing neighbours'),
    );
    const { k, entropy } = labels;
    const spread = range(HISTOGRAMS).map((i) =>
      Math.round(entropy.length ** (i / (HISTOGRAMS - 1))),
    );
    const { tables, views } = mixtureFigures(labels, {
      several: fitsAt(labels, parameters.histograms ?? spread),
    });
    const { histograms: _, ...shared } = parameters as ParameterValues;
    return {
      summary: sentences(
        finding(labels),
        'This chooses k, and does not test whether there are hot spots.',
      ),
      values: {
        k: value('Neighbours, k', k, 'count'),
        entropy: value('Entropy at that k', entropy[k - 1], 'bits'),
      },
      tables: {
        ...tables,
        events: {
          title: 'Events',
          source: { layer: events.layer.id, rows: events.rows },
          columns: volumeColumns(labels),
        },
      },
      views,
      notices: [...comparison.notices, ...unclassifiedNotices(labels, k)],
      actions: [
        {
          label: 'Find hot spots by nearest neighbours',
          run: { analysis: 'hot-spots', parameters: { ...shared, method: 'neighbours' } },
        },
      ],
    };
  },
});

function finding({ k, entropy, levelling }: NeighbourLabels): Text {
  const most = entropy.length;
  if (levelling.slope >= 0) {
    return msg(
      'The entropy does not fall as k grows, so more neighbours make the labels no surer. Its fitted break is at k = {k, number}.',
      { k },
    );
  }
  return k < most
    ? msg(
        'The entropy curve suggests k = {k, number}. That is where a line fitted to its first {most, number} values levels off.',
        { k, most },
      )
    : msg('The entropy is still falling at k = {k, number}, the largest that was tried.', { k });
}
