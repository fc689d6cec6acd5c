import { computed, effect, signal, type ReadonlySignal } from '@preact/signals';
import { toFailure } from '../../app/base/errors';
import type { Text } from '../../app/base/text/text';
import type { InputAccount } from '../../app/run/account';
import { api } from '../host/api';
import { inputsKey } from '../state/host';
import { format } from '../state/look';
import type { Answered } from '../state/use-answer';

const inputs = following(() => api.describeInputs({}));
const records = following(() => api.describeRecords({}));

/** What analyses would make of the data as they are now. */
export const currentAccount = inputs.answer;
/** What they would take the records to mean. */
export const currentRecords = records.answer;

/** Returns the function that stops it. */
export function keepAccountsCurrent(): () => void {
  const stops = [inputs.start(), records.start()];
  return () => stops.forEach((stop) => stop());
}

/** The host's answer to a question that is put again whenever the inputs change. */
function following<Value>(ask: () => Promise<Value>): {
  answer: ReadonlySignal<Answered<Value>>;
  start(): () => void;
} {
  const latest = signal<Omit<Answered<Value>, 'waiting'> & { key?: string }>({});
  return {
    answer: computed(() => {
      const { key, ...answered } = latest.value;
      return { ...answered, waiting: key !== inputsKey.value };
    }),
    start() {
      latest.value = {};
      return effect(() => {
        const key = inputsKey.value;
        void ask()
          .then(
            (value) => ({ value }),
            (error) => ({ failure: toFailure(error) }),
          )
          .then((answered) => key === inputsKey.peek() && (latest.value = { ...answered, key }));
      });
    },
  };
}

export function accountFacts({ network, events }: InputAccount, brief = false): [Text, string][] {
  const formatter = format.value;
  const essential: [Text, number | undefined][] = [
    ['Connected parts', network?.parts],
    ['Events used', events?.used],
    ['Left out', events?.leftOut],
    ['At a repeated location', network && events?.stacked],
  ];
  const further: [Text, number | undefined][] = [
    ['Most at one location', network && events?.largestStack],
    ['Rows of events read', events?.read],
    ['Street segments', network?.segments],
    ['Junctions', network?.junctions],
  ];
  const facts: [Text, string][] = network
    ? [['Length of streets', formatter.quantity(network.length, 'length')]]
    : [];
  for (const [label, count] of brief ? essential : [...essential, ...further]) {
    if (count !== undefined) facts.push([label, formatter.number(count)]);
  }
  return facts;
}
