import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../app/base/errors';
import { msg, nested } from '../../app/base/text/text';
import { unchangedLayer, type Project, type Run } from '../../app/project/project';
import type { Engine } from './engine';
import { repeatOf, type RunRequest } from './running';

/** The run that a row of a result leads to. It is for the project `asRunSawIt`. */
export function offeredRun(
  project: Project,
  from: Run,
  { table, row }: { table: string; row: number },
  engine: Engine,
): RunRequest {
  const offer = Object.hasOwn(from.result.tables, table) && from.result.tables[table].offer;
  if (!offer || row >= offer.values.length) {
    throw new UserError('no-offer', 'That row leads to no other result.');
  }
  // A rank in other data would be another place.
  if (from.layers.some(({ id }) => !unchangedLayer(project, from, id))) {
    throw new UserError(
      'out-of-date',
      msg('The layers behind “{title}” have changed or gone. Run it again first.', {
        title: nested(from.analysis.title),
      }),
    );
  }
  const { parameters, chosen = [], recommended, seed } = repeatOf(from, engine);
  const declared = engine.toolbox.find(offer.analysis).info.parameters;
  const isShared = (name: string): boolean => name !== offer.parameter && name in declared;
  return {
    analysis: offer.analysis,
    parameters: {
      ...Object.fromEntries(Object.entries(parameters).filter(([name]) => isShared(name))),
      [offer.parameter]: offer.values[row],
    },
    chosen: [...chosen.filter(isShared), offer.parameter],
    recommended,
    seed,
  };
}

/** A stored run that already answers an offer, so that a second click adds nothing to the history. */
export function answerTo(
  request: RunRequest,
  from: Run,
  { runs }: Project,
  { toolbox }: Engine,
): Run | undefined {
  const { revision } = toolbox.find(request.analysis).info;
  const asked = Object.entries(request.parameters);
  return runs.findLast(
    ({ analysis, parameters, chosen, seed, scope, layers }) =>
      analysis.id === request.analysis &&
      analysis.revision === revision &&
      asked.every(([name, value]) => isDeepStrictEqual(parameters[name], value)) &&
      isDeepStrictEqual(
        [chosen, seed, scope, layers],
        [request.chosen, request.seed, from.scope, from.layers],
      ),
  );
}
