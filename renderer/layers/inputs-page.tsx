import { RotateCcw, Stethoscope } from 'lucide-preact';
import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { verbatim, type Text } from '../../app/base/text/text';
import { asCategories } from '../../app/data/fields';
import { indicesWhere } from '../../app/data/filter';
import { rowCount, type Geometry } from '../../app/data/geometry';
import type { Layer } from '../../app/data/layer';
import { EMPTY_SCOPE } from '../../app/data/scope';
import { DEFAULT_SNAP_METRES } from '../../app/run/prepare-events';
import { missingInput, runAnalysis } from '../actions/running';
import { Button } from '../controls/button';
import { Field, SelectField, type Option } from '../controls/field';
import { Callout, Facts, Notices } from '../controls/notices';
import { NumberInput } from '../controls/number-input';
import { ValueList } from '../controls/value-list';
import { api } from '../host/api';
import { RecordsLink } from '../records/links';
import { SidePage } from '../shell/side-page';
import { analyses, layerList, plane, scope } from '../state/host';
import { loadedLayer } from '../state/layers';
import { t } from '../state/look';
import { attempt } from '../state/messages';
import { selectedRows } from '../state/selection';
import { running } from '../state/workspace';
import { accountFacts, currentAccount } from './account';
import { chooseStreets } from './layer-menu';

/** The toolbox group whose analyses the import report offers. */
const CHECKS: Text = 'Check the data';

/** Which data analyses see, and the account of what becomes of them. */
export function InputsPage(): VNode {
  const { streets, events, area, snapWithin, repair } = scope.value;
  const districts = loadedLayer(area?.layer);
  const repaired = JSON.stringify(repair) !== JSON.stringify(EMPTY_SCOPE.repair);
  return (
    <SidePage title="Data in use">
      <SelectField
        label="Streets"
        value={streets}
        options={layerOptions('lines', 'None')}
        onChange={chooseStreets}
      />
      <SelectField
        label="Events"
        value={events}
        options={layerOptions('points', 'None')}
        onChange={(id) => api.setScope({ events: id })}
      />
      <SelectField
        label="Area"
        help="Confines the streets and the events to some districts. Add a layer of polygons to choose from."
        value={area?.layer ?? null}
        options={layerOptions('polygons', 'Everywhere')}
        onChange={chooseArea}
      />
      {area && districts && <Districts layer={districts} rows={area.rows} />}
      <Field
        label="Snapping distance"
        help="Each event moves to the nearest street. Those farther from any street than this are left out."
      >
        {(id) => (
          <NumberInput
            id={id}
            unit="length"
            min={0}
            value={snapWithin ?? undefined}
            fallback={plane.value.unit === 'm' ? DEFAULT_SNAP_METRES : 'No limit'}
            onChange={(value) => api.setScope({ snapWithin: value ?? null })}
          />
        )}
      </Field>
      {repaired && (
        <Button
          icon={RotateCcw}
          label="Take back the network repairs"
          onClick={() => api.setScope({ repair: EMPTY_SCOPE.repair })}
        />
      )}
      <hr />
      <ImportReport />
    </SidePage>
  );
}

function ImportReport(): VNode {
  const { value: account, failure } = currentAccount.value;
  const checks = analyses.value.filter((one) => one.group === CHECKS && !missingInput(one));
  const system = plane.value.system?.name ?? t('Not stated');
  return (
    <>
      <h3 class="eyebrow">{t('Import report')}</h3>
      {failure && <Callout kind="failure" text={failure.text} />}
      {account && <Facts facts={[...accountFacts(account), ['Coordinate system', system]]} />}
      <RecordsLink />
      <Notices notices={account?.notices ?? []} />
      {checks.map((check) => (
        <Button
          icon={Stethoscope}
          label={check.title}
          disabled={running.value !== null}
          onClick={() => runAnalysis(check)}
        />
      ))}
    </>
  );
}

/** The polygons by name. The last cannot be unticked, since no area at all would hold nothing. */
function Districts({ layer, rows }: { layer: Layer; rows: number[] }): VNode {
  const names = useMemo(() => {
    const named =
      layer.fields.find(({ name }) => name === layer.style.labelField) ??
      layer.fields.find(({ type }) => type === 'text');
    return asCategories(named ?? { type: 'number', name: layer.name, values: layer.sourceIds });
  }, [layer]);
  const chosen = new Set(rows);
  const nameOf = (row: number): string | null => names.dictionary[names.codes[row]] ?? null;
  const chosenNames = new Set(rows.map(nameOf));
  const set = (name: string | null, wanted: boolean): unknown => {
    const next = indicesWhere(names.codes.length, (row) =>
      nameOf(row) === name ? wanted : chosen.has(row),
    );
    return attempt(() => api.setScope({ area: { layer: layer.id, rows: [...next] } }));
  };
  return (
    <ValueList
      field={names}
      withMissing
      control={(name) => (
        <input
          type="checkbox"
          checked={chosenNames.has(name)}
          disabled={chosenNames.size === 1 && chosenNames.has(name)}
          onChange={(event) => set(name, event.currentTarget.checked)}
        />
      )}
    />
  );
}

/** Starts from the polygons selected on the map, or else from all of them. */
function chooseArea(id: string | null): Promise<undefined> {
  const layer = loadedLayer(id);
  if (!layer) return api.setScope({ area: null });
  const selected = selectedRows(layer);
  const rows = selected.length > 0 ? selected : Array(rowCount(layer.geometry)).keys();
  return api.setScope({ area: { layer: layer.id, rows: [...rows] } });
}

function layerOptions(kind: Geometry['kind'], none: Text): Option<string | null>[] {
  const suitable = layerList.value.filter(({ geometry }) => geometry === kind);
  return [
    { value: null, label: none },
    ...suitable.map(({ id, name }) => ({ value: id, label: verbatim(name) })),
  ];
}
