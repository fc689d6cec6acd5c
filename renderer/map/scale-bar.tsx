import type { VNode } from 'preact';
import { MILE } from '../../app/base/text/units';
import { plane } from '../state/host';
import { format } from '../state/look';
import { resolution } from './camera';

const WIDEST = 130;

export function ScaleBar(): VNode {
  const formatter = format.value;
  const most = WIDEST * resolution.value;
  const inMiles = plane.value.unit === 'm' && formatter.reading.system === 'imperial';
  const step = inMiles && most >= 2 * MILE ? MILE : formatter.fromDisplay(1, 'length');
  // In feet, up to where the formatter turns to miles.
  const length = step * roundDown(Math.min(most / step, inMiles && step < MILE ? 5000 : Infinity));
  return (
    <div class="scale-bar">
      {formatter.quantity(length, 'length')}
      <div style={{ width: `${length / resolution.value}px` }} />
    </div>
  );
}

/** To 1, 2 or 5 times a power of ten. */
function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([5, 2].find((digit) => digit * power <= value) ?? 1);
}
