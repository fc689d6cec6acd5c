import { RotateCcw, Stethoscope } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Text } from '../../app/base/text/text';
import { EMPTY_SCOPE } from '../../app/data/scope';
import { DEFAULT_SNAP_METRES } from '../../app/run/prepare-events';
import { missingInput, runAnalysis } from '../actions/running';
import { Button } from '../controls/button';
import { Field, SelectField } from '../controls/field';
import { Callout, Facts, Notices } from '../controls/notices';
import { NumberInput } from '../controls/number-input';
import { api } from '../host/api';
import { RecordsLink } from '../records/links';
import { SidePage } from '../shell/side-page';
import { analyses, plane, scope } from '../state/host';
import { t } from '../state/look';
import { running } from '../state/workspace';
import { accountFacts, currentAccount } from './account';
import { AreaChoice } from './area-choice';
import { chooseStreets } from './layer-menu';
import { layerOptions } from './layer-options';

/** The toolbox group whose analyses the import report offers. */
const CHECKS: Text = 'Check the data';

/** Which data analyses see, and the account of what becomes of them. */
export function InputsPage(): VNode {
  const { streets, events, snapWithin, repair } = scope.value;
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
      <AreaChoice />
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
