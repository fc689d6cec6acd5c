import { resolve } from 'node:path';
import { UserError } from '../../app/base/errors';
import { msg, type Notice, type Text } from '../../app/base/text/text';
import { matchRows } from '../../app/data/filter';
import { editLayer, type Edit } from '../../app/project/edit-layer';
import { EMPTY_PROJECT, removeLayer, type Project } from '../../app/project/project';
import type { InputAccount } from '../../app/run/account';
import { layerOf } from '../../app/run/prepare';
import { isSampleTown } from '../../app/sample/town';
import { Document } from './document';
import type { Handlers } from './handlers';
import { importInto, optionsOf, streetsFirst, targetFor, type Import } from './importing';
import { joinInto, joinRequest, type Join } from './joining';
import { askAgainIfCancelled } from './run-requests';
import type { Session } from './session';

type LayerMethod =
  | 'listSources'
  | 'previewImport'
  | 'searchSystems'
  | 'importLayers'
  | 'previewJoin'
  | 'joinFile'
  | 'getLayer'
  | 'updateLayer'
  | 'editLayer'
  | 'removeLayer'
  | 'setScope'
  | 'describeInputs'
  | 'describeRecords';

/** As Undo names them. */
const EDIT_STEPS: Record<Edit['kind'], Text> = {
  move: 'Move events',
  delete: 'Delete events',
  exclude: 'Exclude streets',
  join: 'Join two streets',
  restore: 'Withdraw corrections',
  withdraw: 'Withdraw corrections',
};

export function layerRequests(session: Session): Handlers<LayerMethod> {
  const { data, pool } = session.engine;
  return {
    listSources: (request) => data.call('listSources', request),
    searchSystems: (request) => data.call('searchSystems', request),
    async previewImport(given) {
      const [request] = await streetsFirst([given], data).catch(() => [given]);
      const target = targetFor(baseFor(session, [request]), request.role);
      return data.call('previewImport', { ...request, options: optionsOf(request), target });
    },
    importLayers: ({ imports }) => importLayers(session, imports),
    previewJoin: (join) => data.call('previewJoin', joinRequest(session.project, join)),
    joinFile: (join) => joinFile(session, join),
    getLayer: ({ id }) => layerOf(session.project, id),
    updateLayer({ id, changes }) {
      const { project } = session;
      const changed = { ...layerOf(project, id), ...changes };
      // Throws now, and not in the next run, if the filter cannot apply.
      if (changes.filter) matchRows(changed, changes.filter);
      const layers = project.layers.map((layer) => (layer.id === id ? changed : layer));
      session.change(msg('Change “{name}”', { name: changed.name }), { ...project, layers });
    },
    editLayer({ id, edit }) {
      session.change(EDIT_STEPS[edit.kind], editLayer(session.project, id, edit));
    },
    removeLayer({ id }) {
      const { name } = layerOf(session.project, id);
      session.change(msg('Remove “{name}”', { name }), removeLayer(session.project, id));
    },
    setScope(changes) {
      const { project } = session;
      const scope = { ...project.scope, ...changes };
      if (scope.streets !== null) layerOf(project, scope.streets, 'lines');
      if (scope.events !== null) layerOf(project, scope.events, 'points');
      if (scope.area) layerOf(project, scope.area.layer, 'polygons');
      const step: Text = changes.records
        ? 'Change what the records mean'
        : 'Change what is analysed';
      session.change(step, { ...project, scope });
    },
    describeInputs: () => askAgainIfCancelled(() => pool.describe(session.project)),
    describeRecords: () => askAgainIfCancelled(() => pool.describeRecords(session.project)),
  };
}

/** Works on a copy, so that any failure leaves the open project untouched. */
function importLayers(
  session: Session,
  given: Import[],
): Promise<{ layers: string[]; account: InputAccount }> {
  const { data, pool } = session.engine;
  const stop = (): void => {
    data.stop();
    pool.cancel();
  };
  return session.job('Reading the files', stop, async ({ report, checkpoint }) => {
    const imports = await streetsFirst(given, data);
    const before = session.project;
    let project = baseFor(session, imports);
    const afresh = project !== before;
    const layers: string[] = [];
    for (const request of imports) {
      const imported = await importInto(project, request, data);
      project = imported.project;
      layers.push(imported.id);
      if (request.appendTo === undefined && !session.staging.holds(request.paths[0])) {
        const paths = request.paths.map((path) => resolve(path));
        session.origins.set(layerOf(project, imported.id).hash, {
          ...request,
          paths,
          anchor: imported.anchor,
        });
      }
    }
    report({ stage: 'Building the network', fraction: null, secondsLeft: null });
    const account = await pool.describe(project);
    checkpoint();
    refuseIfChanged(session, before);
    if (afresh) session.document = new Document();
    session.change('Add files', project);
    return { layers, account };
  });
}

function joinFile(session: Session, join: Join): Promise<Notice[]> {
  const { data } = session.engine;
  const stop = (): void => data.stop();
  return session.job('Joining the file', stop, async ({ checkpoint }) => {
    const before = session.project;
    const request = joinRequest(before, join);
    const { project, joined } = await joinInto(before, request, data);
    checkpoint();
    refuseIfChanged(session, before);
    const [old, grown] = [before, project].map((one) => layerOf(one, join.layer));
    const origin = session.origins.get(old.hash);
    // A command has flags for one join. After a second, it reads the saved project.
    if (origin && !origin.join && !session.staging.holds(join.paths[0])) {
      const { options, reading } = request;
      const paths = join.paths.map((path) => resolve(path));
      session.origins.set(grown.hash, {
        ...origin,
        join: { paths, options, reading, onto: old.hash },
      });
    }
    session.change(msg('Join a file to “{name}”', { name: old.name }), project);
    return joined.notices;
  });
}

function refuseIfChanged(session: Session, before: Project): void {
  if (session.project === before) return;
  throw new UserError(
    'changed-meanwhile',
    'The project changed while the files were read, so nothing was added. Add them again.',
  );
}

/** The user's own streets replace the sample town, unless it has become work of theirs. */
function baseFor({ project, document }: Session, imports: Import[]): Project {
  const ownStreets = imports.some(({ role }) => role === 'streets');
  return ownStreets && document.file === null && isSampleTown(project) ? EMPTY_PROJECT : project;
}
