import { Maximize2, Minimize2, X } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Text } from '../../app/base/text/text';
import { Button } from '../controls/button';
import { dockIsLarge } from '../state/workspace';

export function DockControls({
  closeLabel,
  onClose,
}: {
  closeLabel: Text;
  onClose: () => void;
}): VNode {
  const large = dockIsLarge.value;
  return (
    <>
      <Button
        look="icon"
        icon={large ? Minimize2 : Maximize2}
        label={large ? 'Show the map again' : 'Enlarge over the map'}
        onClick={() => (dockIsLarge.value = !large)}
      />
      <Button look="icon" icon={X} label={closeLabel} onClick={onClose} />
    </>
  );
}
