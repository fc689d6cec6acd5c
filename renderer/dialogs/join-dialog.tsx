import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Request } from '../../app/api/api';
import type { JoinPreview } from '../../app/api/join';
import { toFailure, type Failure } from '../../app/base/errors';
import { msg, verbatim } from '../../app/base/text/text';
import { textField, type Field } from '../../app/data/fields';
import { OUTCOMES, VERDICTS, type Verdict } from '../../app/joins/outcomes';
import { announceUndoable } from '../actions/undoable';
import { Button } from '../controls/button';
import { ask, Dialog } from '../controls/dialog';
import { Fold, SelectField } from '../controls/field';
import { Callout, Notices } from '../controls/notices';
import { api } from '../host/api';
import { layerList, listedLayer, scope } from '../state/host';
import { format, t } from '../state/look';
import { useAnswer } from '../state/use-answer';
import { layerColumns } from '../tables/cells';
import { allRows, DataGrid } from '../tables/data-grid';
import { ImportOptionFields } from './import-options';
import './join-dialog.css';
import { JoinOptionFields } from './join-options';
import { fileName } from './typed-paths';

type Join = Request<'joinFile'>;

/** Shows what a join would match, and lets the user change each guess. The streets are the usual layer. */
export function askHowToJoin(given: { paths: string[]; layer?: string }): Promise<undefined> {
  const layer = given.layer ?? scope.value.streets ?? layerList.value[0].id;
  return ask((close) => <JoinDialog initial={{ paths: given.paths, layer }} close={close} />);
}

function JoinDialog({ initial, close }: { initial: Join; close: () => void }): VNode {
  const [join, setJoin] = useState(initial);
  const [refusal, setRefusal] = useState<Failure>();
  const [joining, setJoining] = useState(false);
  const asked = useAnswer(() => api.previewJoin(join), JSON.stringify(join));
  const { value: preview, failure, waiting } = asked;
  const { paths, options = {}, reading = {} } = join;
  const layer = listedLayer(join.layer);
  const change = (changes: Partial<Join>): void => {
    setRefusal(undefined);
    setJoin({ ...join, ...changes });
  };
  const submit = async (): Promise<void> => {
    setJoining(true);
    try {
      const [summary] = await api.joinFile(join);
      close();
      announceUndoable(summary.message);
    } catch (error) {
      setRefusal(toFailure(error));
      setJoining(false);
    }
  };
  const cancel = (): void => {
    if (joining) void api.cancel({});
    close();
  };
  const problem = failure ?? preview?.problem;
  const shownProblem = problem ?? refusal;
  const optionFields = (advanced: boolean): VNode => (
    <JoinOptionFields
      {...{ preview, layer, advanced }}
      given={options}
      onChange={(next) => change({ options: next })}
    />
  );
  return (
    <Dialog
      title={msg('Join {names}', { names: paths.map(fileName) })}
      size="large"
      close={cancel}
      onSubmit={submit}
      buttons={
        <>
          <small class="spacer" role="status">
            {(waiting || joining) && t('Matching…')}
          </small>
          <Button label="Cancel" onClick={cancel} />
          <Button label="Join" look="primary" disabled={waiting || joining || Boolean(problem)} />
        </>
      }
    >
      <div class="join-dialog">
        <div class="stack">
          <SelectField
            label="Layer that gains the columns"
            value={join.layer}
            options={layerList.value.map(({ id, name }) => ({ value: id, label: verbatim(name) }))}
            onChange={(id) => change({ layer: id, options: {} })}
          />
          {optionFields(false)}
          <Fold label="Advanced">{optionFields(true)}</Fold>
          {preview && (
            <Fold label="How the file is read">
              <ImportOptionFields
                preview={preview.reading}
                given={reading}
                onChange={(next) => change({ reading: next })}
              />
            </Fold>
          )}
        </div>
        <div class="join-report">
          {preview?.rows && <Tally rows={preview.rows} />}
          <div class="stack" role="group" aria-label={t('Report of the join')} tabIndex={0}>
            {shownProblem && <Callout kind="failure" text={shownProblem.text} />}
            {!problem && <Notices notices={preview?.notices ?? []} />}
          </div>
          <div class="import-rows">{preview?.rows && <Rows rows={preview.rows} />}</div>
        </div>
      </div>
    </Dialog>
  );
}

interface RowsProps {
  rows: NonNullable<JoinPreview['rows']>;
}

function Tally({ rows: { outcomes } }: RowsProps): VNode {
  const countOf = (verdict: string): number =>
    outcomes.filter((one) => OUTCOMES[one].verdict === verdict).length;
  return (
    <dl class="join-tally">
      {Object.entries(VERDICTS).map(([verdict, label]) => (
        <div>
          <dt>{t(label)}</dt>
          <dd>{format.value.number(countOf(verdict))}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Those that need a look come first. */
const LISTING_ORDER: Verdict[] = ['ambiguous', 'unmatched', 'matched'];

function Rows({ rows }: RowsProps): VNode {
  const { columns, order } = useMemo(() => {
    const { ids, fields, reached } = rows;
    const outcomes = rows.outcomes.map((one) => OUTCOMES[one]);
    const rank = (row: number): number => LISTING_ORDER.indexOf(outcomes[row].verdict);
    const words = new Map(
      Object.values(OUTCOMES).map((one) => [one, `${t(VERDICTS[one.verdict])}: ${t(one.reason)}`]),
    );
    const leading: Field[] = [
      { type: 'number', name: t('Row'), values: ids },
      textField(
        t('Outcome'),
        outcomes.map((one) => words.get(one) ?? null),
      ),
    ];
    const trailing: Field = { type: 'number', name: t('Rows reached'), values: reached };
    return {
      columns: layerColumns({ fields: [...leading, ...fields, trailing] }, format.value),
      order: allRows(ids.length).toSorted((a, b) => rank(a) - rank(b) || a - b),
    };
  }, [rows]);
  return <DataGrid label="What became of each row" columns={columns} rows={order} />;
}
