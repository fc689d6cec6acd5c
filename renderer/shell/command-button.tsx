import type { LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import type { CommandId } from '../../app/api/commands';
import { commandItem } from '../actions/commands';
import { Button } from '../controls/button';

interface CommandButtonProps {
  id: CommandId;
  icon: LucideIcon;
  pressed?: boolean;
}

export function CommandButton({ id, icon, pressed }: CommandButtonProps): VNode {
  const { label, disabled, choose } = commandItem(id);
  return <Button look="icon" {...{ icon, label, disabled, pressed }} onClick={choose} />;
}
