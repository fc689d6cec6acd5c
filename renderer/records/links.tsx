import { BookOpenText } from 'lucide-preact';
import type { VNode } from 'preact';
import { msg, nested } from '../../app/base/text/text';
import type { Parameters } from '../../app/plugin/parameters';
import { openRecords } from '../actions/records';
import { Button } from '../controls/button';
import { Callout } from '../controls/notices';
import { currentRecords } from '../layers/account';
import './records.css';

export function RecordsLink(): VNode {
  return (
    <div class="records-link">
      <Button
        look="quiet"
        icon={BookOpenText}
        label="What the records mean"
        onClick={openRecords}
      />
    </div>
  );
}

/** What only the user can settle. With `heeded`, only what bears on those parameters. */
export function OpenQuestions({ heeded }: { heeded?: Parameters }): VNode {
  const open = (currentRecords.value.value ?? []).filter(
    ({ failed, parameters }) =>
      failed && (!heeded || Object.keys(parameters).some((name) => heeded[name]?.ofRecords)),
  );
  return (
    <>
      {open.map(({ title }) => (
        <Callout
          kind="warning"
          text={msg('“{topic}” needs your answer.', { topic: nested(title) })}
        >
          <Button label="Answer…" onClick={openRecords} />
        </Callout>
      ))}
    </>
  );
}
