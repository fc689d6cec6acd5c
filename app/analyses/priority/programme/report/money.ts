import { msg, type Message } from '../../../../base/text/text';
import type { CrashCosts } from '../inputs/crash-costs';

/** To three digits: “$4.5 million”, “CAD 52,000”. */
export function money(sum: number, { currency = '' }: CrashCosts): Message {
  const amount = Number(sum.toPrecision(3));
  const unit = /\p{L}$/u.test(currency) ? `${currency}\u00a0` : currency;
  const [sign, size] = [amount < 0 ? '−' : '', Math.abs(amount)];
  return size >= 1e6
    ? msg('{sign}{unit}{millions, number} million', { sign, unit, millions: size / 1e6 })
    : msg('{sign}{unit}{size, number}', { sign, unit, size });
}

/** For a column's or an axis's label. */
export function inMoney(label: Message, { currency }: CrashCosts): Message {
  return currency ? msg('{label} ({currency})', { label, currency }) : label;
}
