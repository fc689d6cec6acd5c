import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Request } from '../../app/api/api';
import type { ImportPreview } from '../../app/api/import';
import { toFailure, type Failure } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { textField } from '../../app/data/fields';
import type { LayerRole } from '../../app/data/layer';
import { Button } from '../controls/button';
import { ask, Dialog } from '../controls/dialog';
import { SelectField, type Option } from '../controls/field';
import { Callout, Notices } from '../controls/notices';
import { api } from '../host/api';
import { layerList, listedLayer } from '../state/host';
import { format, t } from '../state/look';
import { useAnswer } from '../state/use-answer';
import { layerColumns } from '../tables/cells';
import { allRows, DataGrid } from '../tables/data-grid';
import './import-dialog.css';
import { ImportOptionFields } from './import-options';
import { askHowToJoin } from './join-dialog';
import { PreviewMap } from './preview-map';
import { fileName } from './typed-paths';

const ROLES: Option<LayerRole | undefined>[] = [
  { value: undefined, label: 'Automatic' },
  { value: 'streets', label: 'Streets' },
  { value: 'events', label: 'Events' },
  { value: 'context', label: 'Context, such as districts or schools' },
];

/** Previews a file and lets the user change each guess. `fault` is why a first try failed. */
export function askHowToImport(
  initial: Import,
  carryOut: (request: Import) => Promise<void>,
  fault?: Failure,
): Promise<undefined> {
  return ask((close) => <ImportDialog {...{ initial, carryOut, fault, close }} />);
}

export type Import = Request<'importLayers'>['imports'][number];

interface ImportDialogProps {
  initial: Import;
  carryOut: (request: Import) => Promise<void>;
  fault?: Failure;
  close: () => void;
}

function ImportDialog({ initial, carryOut, fault, close }: ImportDialogProps): VNode {
  const [request, setRequest] = useState(initial);
  const [refusal, setRefusal] = useState(fault);
  const [importing, setImporting] = useState(false);
  const { paths, options = {}, appendTo } = request;
  const role = listedLayer(appendTo)?.role ?? request.role;
  const {
    value: preview,
    failure,
    waiting,
  } = useAnswer(() => api.previewImport({ paths, role, options }), JSON.stringify([role, options]));
  const change = (changes: Partial<Import>): void => {
    setRefusal(undefined);
    setRequest({ ...request, ...changes });
  };
  const submit = async (): Promise<void> => {
    setImporting(true);
    await carryOut(request).then(close, (error) => setRefusal(toFailure(error)));
    setImporting(false);
  };
  const cancel = (): void => {
    if (importing) void api.cancel({});
    close();
  };
  const problem = failure ?? preview?.problem ?? refusal;
  const join = (): Promise<undefined> => {
    close();
    return askHowToJoin({ paths, layer: appendTo });
  };
  const mayJoin = layerList.value.length > 0 && !importing;
  const isBareTable = mayJoin && problem?.code === 'no-coordinate-columns';
  return (
    <Dialog
      title={msg('Add {names}', { names: paths.map(fileName) })}
      size="large"
      close={cancel}
      onSubmit={submit}
      buttons={
        <>
          <small class="spacer" role="status">
            {(waiting || importing) && t('Reading…')}
          </small>
          {mayJoin && !isBareTable && (
            <Button label="Join to a layer…" look="quiet" onClick={join} />
          )}
          <Button label="Cancel" onClick={cancel} />
          <Button
            label="Add"
            look="primary"
            disabled={waiting || importing || Boolean(failure ?? preview?.problem)}
          />
        </>
      }
    >
      {problem && (
        <Callout kind="failure" text={problem.text}>
          {isBareTable && <Button label="Join to a layer…" onClick={join} />}
        </Callout>
      )}
      <div class="import-dialog">
        <div class="stack">
          <Notices notices={preview?.notices ?? []} />
          <Destination request={request} change={change} />
          {preview && (
            <ImportOptionFields
              preview={preview}
              given={options}
              onChange={(next) => change({ options: next })}
            />
          )}
        </div>
        <PreviewMap sample={preview?.sample ?? null} waiting={waiting} />
        <div class="import-rows">{preview && <Rows preview={preview} />}</div>
      </div>
    </Dialog>
  );
}

function Destination(props: {
  request: Import;
  change: (changes: Partial<Import>) => void;
}): VNode {
  const { request, change } = props;
  const targets = layerList.value.map(({ id, name }) => ({
    value: id,
    label: msg('More rows of “{name}”', { name }),
  }));
  return (
    <div class="import-options">
      <SelectField
        label="Add as"
        value={request.appendTo}
        options={[{ value: undefined, label: 'A new layer' }, ...targets]}
        onChange={(appendTo) => change({ appendTo })}
      />
      {request.appendTo === undefined && (
        <SelectField
          label="Use as"
          value={request.role}
          options={ROLES}
          onChange={(role) => change({ role })}
        />
      )}
    </div>
  );
}

function Rows({ preview }: { preview: ImportPreview }): VNode {
  const columns = useMemo(() => {
    const fields = preview.columns.map((name, i) =>
      textField(
        name,
        preview.rows.map((row) => row[i] ?? null),
      ),
    );
    return layerColumns({ fields }, format.value);
  }, [preview]);
  if (columns.length === 0) return <p class="empty spacer">{t('There are no columns to show.')}</p>;
  return <DataGrid label="The first rows" columns={columns} rows={allRows(preview.rows.length)} />;
}
