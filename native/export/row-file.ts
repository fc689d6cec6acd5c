import type { RowFiles } from '../../app/api/data-service';
import { writeFileAtomically } from './atomic-write';
import { csvText } from './csv';

/** With every column, so that the file also shows what may be filled in. */
export const writeRowFile: RowFiles['writeRowFile'] = async ({ path, columns, rows }) => {
  const ids = Object.keys(columns);
  const cells = rows.map((row) => ids.map((id) => row[id] ?? null));
  await writeFileAtomically(path, csvText(ids, cells));
};
