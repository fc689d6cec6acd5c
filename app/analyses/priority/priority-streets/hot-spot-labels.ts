import type { Notice } from '../../../base/text/text';
import type { Context } from '../../../plugin/analysis';
import { verdictOf } from '../../../plugin/verdict';
import { fullestPart } from '../../../stats/hot-spots/by-neighbours';
import { labelByStreets } from '../../../stats/hot-spots/by-streets';
import { patternOf, FEWEST_EVENTS } from '../../../stats/hot-spots/pattern';
import { testPatterns } from '../../shared/hot-spot-test';

/** 1 for each event that “Hot spots” puts in one, by labelling the streets; none unless they pass its test. */
export async function hotSpotLabels(
  context: Context<'network+events', { hotSpots: boolean; simulations: number }>,
): Promise<{ labels?: Float64Array; notices: Notice[] }> {
  const { inputs, parameters, progress } = context;
  if (!parameters.hotSpots) return { notices: [] };
  const pattern = patternOf(inputs.network, inputs.events.positions);
  const options = { method: 'streets', simulations: parameters.simulations } as const;
  const [pValue] =
    fullestPart(pattern) < FEWEST_EVENTS ? [NaN] : await testPatterns([pattern], options, context);
  const verdict = verdictOf(pValue, options.simulations);
  if (verdict === 'significant') {
    const { hotSpot } = labelByStreets(pattern, { levels: 2 }, (done) =>
      progress(done, 'Finding hot spots'),
    );
    return { labels: hotSpot.map((hot) => hot || 0), notices: [] };
  }
  const notice: Notice = {
    code: 'no-hot-spots',
    count: 0,
    message:
      verdict === 'chance'
        ? 'The test for hot spots finds none beyond chance, so none are counted.'
        : 'Hot spots are not counted: their test needs more events or more simulations.',
  };
  return { notices: [notice] };
}
