import { useSignal } from '@preact/signals';
import { Download, FolderOpen, Plus, Trash2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useId } from 'preact/hooks';
import { toFailure } from '../../app/base/errors';
import { msg, nested, type Notice, type Text } from '../../app/base/text/text';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import type { Parameter, RowsParameter } from '../../app/plugin/parameters';
import type { Row } from '../../app/plugin/rows';
import { Button } from '../controls/button';
import { ask, Dialog, type Close } from '../controls/dialog';
import { Fold, type Option } from '../controls/field';
import { Menu } from '../controls/menu';
import { Callout, Notices } from '../controls/notices';
import { choosePaths } from '../dialogs/file-picker';
import { fileName } from '../dialogs/typed-paths';
import { api } from '../host/api';
import { t } from '../state/look';
import { cellWords, keptRows, offersFor } from './kept-rows';
import { RowCell } from './row-cell';
import './rows.css';

/** Nothing reaches the project until the rows are kept, which is one step to undo. */
export async function editRows(analysis: AnalysisInfo, name: string): Promise<void> {
  const offers = await offersFor(analysis, name);
  await ask((close) => <RowsDialog {...{ analysis, name, offers, close }} />);
}

interface RowsDialogProps {
  analysis: AnalysisInfo;
  name: string;
  offers: Record<string, Option<string>[]>;
  close: Close;
}

/** The key keeps what is typed with its row when another is removed. */
interface Draft {
  key: number;
  row: Row;
}

let drafted = 0;
const draftOf = (row: Row): Draft => ({ key: drafted++, row });

function RowsDialog({ analysis, name, offers, close }: RowsDialogProps): VNode {
  const parameter = analysis.parameters[name] as Parameter & RowsParameter;
  const { label, help, examples = [] } = parameter;
  const columns = Object.entries(parameter.columns);
  const lists = useId();
  // Signals, since Enter commits a box and submits in one go, before any render.
  const drafts = useSignal(keptRows(analysis, name).map(draftOf));
  const news = useSignal<{ problem?: Text; done?: Text; notices?: Notice[] }>({});
  const of = { analysis: analysis.id, parameter: name };
  const filled = (): Row[] => drafts.value.map(({ row }) => row);
  const change = (next: Draft[]): void => {
    drafts.value = next;
    news.value = {};
  };
  const setCell = (key: number, id: string, cell: Row[string] | undefined): void => {
    const withCell = ({ [id]: old, ...rest }: Row): Row =>
      cell === undefined ? rest : { ...rest, [id]: cell };
    change(
      drafts.value.map((draft) => (draft.key === key ? { key, row: withCell(draft.row) } : draft)),
    );
  };
  const tryTo = (work: () => Promise<void>) => (): Promise<void> =>
    work().catch((error) => {
      const failure = toFailure(error);
      if (failure.stack) throw error;
      news.value = { problem: failure.text };
    });

  const keep = tryTo(async () => {
    await api.keepRows({ ...of, rows: filled() });
    close();
  });
  const read = tryTo(async () => {
    const [path] = await choosePaths({
      purpose: 'open',
      title: label,
      extensions: ['csv', 'tsv', 'txt'],
    });
    if (!path) return;
    const { rows, notices } = await api.readRowFile({ ...of, path });
    change(rows.map(draftOf));
    news.value = { notices };
  });
  const write = tryTo(async () => {
    const [path] = await choosePaths({
      purpose: 'save',
      title: label,
      extensions: ['csv'],
      suggestedName: `${t(label)}.csv`,
    });
    if (!path) return;
    await api.writeRowFile({ ...of, path, rows: filled() });
    news.value = { done: msg('Wrote “{name}”.', { name: fileName(path) }) };
  });

  const { problem, done, notices = [] } = news.value;
  return (
    <Dialog
      title={label}
      size="large"
      close={close}
      onSubmit={keep}
      buttons={
        <>
          <Button icon={FolderOpen} label="Read a CSV file…" onClick={read} />
          <Button icon={Download} label="Write a CSV file…" onClick={write} />
          {examples.length > 0 && (
            <Menu
              label="Start from examples"
              items={examples.map((example) => ({
                label: example.label,
                choose: () => change(example.rows.map(draftOf)),
              }))}
            />
          )}
          <span class="spacer" />
          <Button label="Cancel" onClick={() => close()} />
          <Button look="primary" label="Keep in the project" />
        </>
      }
    >
      <p class="prose">{t(help)}</p>
      <div class="rows-editor" style={{ '--columns': columns.length }}>
        <table hidden={drafts.value.length === 0}>
          <thead>
            <tr>
              <td />
              {columns.map(([, column]) => (
                <th scope="col" class={column.wide ? 'wide' : column.kind} title={t(column.help)}>
                  {t(column.label)}
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {drafts.value.map(({ key, row }, i) => (
              <tr key={key}>
                <th scope="row">{i + 1}</th>
                {columns.map(([id, column]) => (
                  <td>
                    <RowCell
                      column={column}
                      label={msg('{column}, row {row, number}', {
                        column: nested(column.label),
                        row: i + 1,
                      })}
                      value={row[id]}
                      words={cellWords(parameter, id, String(row[id] ?? ''))}
                      offers={offers[id] && { options: offers[id], list: lists + id }}
                      onChange={(cell) => setCell(key, id, cell)}
                    />
                  </td>
                ))}
                <td>
                  <Button
                    look="icon"
                    icon={Trash2}
                    label={msg('Remove row {row, number}', { row: i + 1 })}
                    onClick={() => change(drafts.value.filter((draft) => draft.key !== key))}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {Object.entries(offers).map(([id, options]) => (
        <datalist id={lists + id}>
          {options.map((option) => (
            <option value={option.value} label={t(option.label)} />
          ))}
        </datalist>
      ))}
      <div class="row">
        <Button
          icon={Plus}
          label="Add a row"
          onClick={() => change([...drafts.value, draftOf({})])}
        />
        <span class="hint" role="status">
          {done && t(done)}
        </span>
      </div>
      {problem && <Callout kind="failure" text={problem} />}
      <Notices notices={notices} />
      <Fold label="What the columns mean" open={columns.length < 5}>
        <dl class="rows-help">
          {columns.map(([, column]) => (
            <>
              <dt>{t(column.label)}</dt>
              <dd>{t(column.help)}</dd>
            </>
          ))}
        </dl>
      </Fold>
    </Dialog>
  );
}
