import { verbatim, type Text } from '../../app/base/text/text';
import type { Geometry } from '../../app/data/geometry';
import type { Option } from '../controls/field';
import { layerList } from '../state/host';

export function layerOptions(kind: Geometry['kind'], none: Text): Option<string | null>[] {
  const suitable = layerList.value.filter(({ geometry }) => geometry === kind);
  return [
    { value: null, label: none },
    ...suitable.map(({ id, name }) => ({ value: id, label: verbatim(name) })),
  ];
}
