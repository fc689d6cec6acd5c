import type { VNode } from 'preact';
import { scaleBarLength } from '../../app/figures/map/furniture';
import { plane } from '../state/host';
import { format } from '../state/look';
import { resolution } from './camera';

const WIDEST = 130;

export function ScaleBar(): VNode {
  const formatter = format.value;
  const length = scaleBarLength(WIDEST * resolution.value, formatter, plane.value.unit);
  return (
    <div class="scale-bar">
      {formatter.quantity(length, 'length')}
      <div style={{ width: `${length / resolution.value}px` }} />
    </div>
  );
}
