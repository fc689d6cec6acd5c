import { Pencil } from 'lucide-preact';
import type { VNode } from 'preact';
import { msg, type Text } from '../../app/base/text/text';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import type { RowsParameter } from '../../app/plugin/parameters';
import { isSameRows } from '../../app/project/programme';
import { editRows } from '../rows/rows-dialog';
import { keptRows } from '../rows/kept-rows';
import { t } from '../state/look';
import { attempt } from '../state/messages';

/** The rows are the project's, so the form only says how many there are, and leads to their editor. */
export function RowsField({
  id,
  analysis,
  name,
}: {
  id: string;
  analysis: AnalysisInfo;
  name: string;
}): VNode {
  const { examples = [] } = analysis.parameters[name] as RowsParameter;
  const rows = keptRows(analysis, name);
  const state: Text = examples.some((example) => isSameRows(example.rows, rows))
    ? 'Examples, to replace'
    : rows.length === 0
      ? 'None'
      : msg('{count, plural, one {# row} other {# rows}}', { count: rows.length });
  return (
    <button
      id={id}
      type="button"
      class="button plain rows-field"
      aria-haspopup="dialog"
      aria-describedby={`${id}-state`}
      onClick={() => attempt(() => editRows(analysis, name))}
    >
      <span id={`${id}-state`}>{t(state)}</span>
      <Pencil aria-hidden />
    </button>
  );
}
