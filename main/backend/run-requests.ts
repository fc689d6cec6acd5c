import { isDeepStrictEqual } from 'node:util';
import { cancelled, UserError } from '../../app/base/errors';
import { msg, nested } from '../../app/base/text/text';
import { runTitle } from '../../app/figures/run-title';
import { unchangedLayer, withSubsetOf, type Project, type Run } from '../../app/project/project';
import type { Handlers } from './handlers';
import { answerTo, offeredRun } from './offers';
import { commandFor } from './run-command';
import { addRun, asRunSawIt, named, performRun, repeatOf, type RunRequest } from './running';
import type { Session } from './session';

type RunMethod =
  | 'suggestParameters'
  | 'runAnalysis'
  | 'repeatRun'
  | 'followOffer'
  | 'getRun'
  | 'renameRun'
  | 'adoptSubset'
  | 'removeRun'
  | 'commandForRun';

export function runRequests(session: Session): Handlers<RunMethod> {
  const { pool, toolbox } = session.engine;
  return {
    suggestParameters({ analysis: id, parameters }) {
      const analysis = { id, folder: toolbox.find(id).folder };
      return askAgainIfCancelled(() =>
        pool.suggest(session.project, { analysis, parameters, recommended: true }),
      );
    },
    runAnalysis: (request) => run(session, { ...request, recommended: true }),
    repeatRun({ id }) {
      const stored = runOf(session.project, id);
      return run(session, repeatOf(stored, session.engine), stored);
    },
    followOffer({ id, ...row }) {
      const { project, engine } = session;
      const from = runOf(project, id);
      const request = offeredRun(project, from, row, engine);
      return answerTo(request, from, project, engine) ?? run(session, request, from);
    },
    getRun: ({ id }) => runOf(session.project, id),
    renameRun({ id, name: given }) {
      const { project } = session;
      const { name, ...unnamed } = runOf(project, id);
      const runs = project.runs.map((one) =>
        one.id === id ? { ...unnamed, ...named(given) } : one,
      );
      session.change('Rename a result', { ...project, runs });
    },
    adoptSubset({ id }) {
      const { project } = session;
      const stored = runOf(project, id);
      // Its districts may be gone, or be other rows by now.
      const { area } = stored.scope;
      if (area && !unchangedLayer(project, stored, area.layer))
        throw new UserError('out-of-date', 'A layer that it used has changed.');
      session.change('Change what is analysed', withSubsetOf(project, stored));
    },
    removeRun({ id }) {
      const { project } = session;
      const title = nested(runTitle(project, runOf(project, id)));
      const runs = project.runs.filter((other) => other.id !== id);
      session.change(msg('Remove “{name}”', { name: title }), { ...project, runs });
    },
    commandForRun({ id }) {
      const { project, document, origins } = session;
      return commandFor(runOf(project, id), { project, saved: document.onDisk, origins });
    },
  };
}

/** Cancelling a run ends the lead worker, and with it any question that was waiting there. */
export function askAgainIfCancelled<Answer>(ask: () => Promise<Answer>): Promise<Answer> {
  return ask().catch((error) => {
    if (error instanceof UserError && error.code === 'cancelled') return ask();
    throw error;
  });
}

function run(session: Session, request: RunRequest, repeated?: Run): Promise<Run> {
  const { engine, shell, log } = session;
  const stop = (): void => engine.pool.cancel();
  return session.job('Preparing the data', stop, async ({ report, checkpoint }) => {
    // Not before now: an import ahead in the queue may have moved every layer to another plane.
    const { document } = session;
    const project = repeated ? asRunSawIt(document.project, repeated) : document.project;
    const finished = await performRun(project, request, engine, {
      progress: report,
      preview: (result) => shell.emit({ type: 'preview', analysis: request.analysis, result }),
    });
    checkpoint();
    // The user has undone the import that set the plane, so the result has nowhere to be drawn.
    if (!isDeepStrictEqual(document.project.plane, project.plane)) throw cancelled();
    log.write(`Ran ${request.analysis} in ${finished.run.seconds.toFixed(2)} s`);
    const number = document.nextRunNumber();
    const grown = addRun(document.project, finished, { number, format: session.format });
    document.change(msg('Run “{title}”', { title: nested(finished.run.analysis.title) }), grown);
    session.publish();
    return grown.runs[grown.runs.length - 1];
  });
}

function runOf({ runs }: Project, id: string): Run {
  const found = runs.find((candidate) => candidate.id === id);
  if (found) return found;
  throw new UserError('no-such-run', msg('The project has no run “{id}”.', { id }));
}
