import { resolve } from 'node:path';
import { UserError } from '../../app/base/errors';
import { msg, nested } from '../../app/base/text/text';
import { flagName, type Parameter, type RowsParameter } from '../../app/plugin/parameters';
import { readRows, rowOf } from '../../app/plugin/rows';
import { isSameRows, rowsParameters } from '../../app/project/programme';
import { refuseInstallation, refuseProjectPath } from './exporting';
import type { Handlers } from './handlers';
import type { Session } from './session';

export function rowRequests(
  session: Session,
): Handlers<'keepRows' | 'readRowFile' | 'writeRowFile'> {
  const { data, toolbox } = session.engine;
  const declared = (request: {
    analysis: string;
    parameter: string;
  }): Parameter & RowsParameter => {
    const all = rowsParameters(toolbox.find(request.analysis).info.parameters);
    const found = all.find(([name]) => name === request.parameter);
    if (found) return found[1];
    throw new UserError(
      'unknown-parameter',
      msg('There is no parameter {names}.', { names: flagName(request.parameter) }),
    );
  };
  return {
    keepRows(request) {
      const { project } = session;
      const { label, columns, default: usual } = declared(request);
      const rows = readRows(columns, request.rows, rowOf(label));
      if (isSameRows(project.programme?.[request.parameter] ?? usual, rows)) return;
      const programme = { ...project.programme, [request.parameter]: rows };
      session.change(msg('Edit “{name}”', { name: nested(label) }), { ...project, programme });
    },
    readRowFile: (request) =>
      data.call('readRowFile', { path: resolve(request.path), columns: declared(request).columns }),
    async writeRowFile(request) {
      refuseInstallation(request.path, session.shell.installation);
      refuseProjectPath(request.path, session.document.file?.path);
      const { label, columns } = declared(request);
      const rows = readRows(columns, request.rows, rowOf(label));
      await data.call('writeRowFile', { path: resolve(request.path), columns, rows });
    },
  };
}
