import { computed, effect, signal } from '@preact/signals';
import { toFailure } from '../../app/base/errors';
import type { Text } from '../../app/base/text/text';
import type { InputAccount } from '../../app/run/account';
import { api } from '../host/api';
import { inputsKey } from '../state/host';
import { format } from '../state/look';
import type { Answered } from '../state/use-answer';

const latest = signal<Omit<Answered<InputAccount>, 'waiting'> & { key?: string }>({});

/** What analyses would make of the data as they are now. */
export const currentAccount = computed((): Answered<InputAccount> => {
  const { key, ...answered } = latest.value;
  return { ...answered, waiting: key !== inputsKey.value };
});

/** Returns the function that stops it. */
export function keepAccountCurrent(): () => void {
  latest.value = {};
  return effect(() => {
    const key = inputsKey.value;
    void api
      .describeInputs({})
      .then(
        (value) => ({ value }),
        (error) => ({ failure: toFailure(error) }),
      )
      .then((answered) => key === inputsKey.peek() && (latest.value = { ...answered, key }));
  });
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
