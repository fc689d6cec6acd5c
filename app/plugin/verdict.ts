import { msg, quantity, type Message } from '../base/text/text';
import { SIGNIFICANCE } from '../stats/envelope';

export type Verdict = 'significant' | 'chance' | 'untested';

/** With fewer than 19 simulations no p-value can reach 5%, so the test says nothing either way. */
export function verdictOf(pValue: number, simulations: number): Verdict {
  if (Number.isNaN(pValue) || 1 / (simulations + 1) > SIGNIFICANCE) return 'untested';
  return pValue <= SIGNIFICANCE ? 'significant' : 'chance';
}

/** "p = 0.01", for use inside a summary. */
export function pText(pValue: number): Message {
  return pValue < 0.0001
    ? msg('p < {p}', { p: quantity(0.0001, 'pValue') })
    : msg('p = {p}', { p: quantity(pValue, 'pValue') });
}
