import type { LucideIcon } from 'lucide-preact';
import type { VNode } from 'preact';
import type { Text } from '../../app/base/text/text';
import { t } from '../state/look';
import { attempt } from '../state/messages';
import './button.css';

interface ButtonProps {
  label: Text;
  icon?: LucideIcon;
  /** With none, it submits its form. A failure is shown to the user. */
  onClick?: () => unknown;
  look?: 'primary' | 'plain' | 'quiet' | 'icon';
  /** It keeps the focus, so that a run does not lose a keyboard user their place. */
  disabled?: boolean;
  pressed?: boolean;
  autofocus?: boolean;
}

export function Button(props: ButtonProps): VNode {
  const { label, icon: Icon, onClick, look = 'plain', disabled, pressed, autofocus } = props;
  const name = look === 'icon' ? t(label) : undefined;
  return (
    <button
      type={onClick ? 'button' : 'submit'}
      class={`button ${look}`}
      aria-disabled={disabled || undefined}
      autofocus={autofocus}
      aria-pressed={pressed}
      aria-label={name}
      title={name}
      onClick={(event) => (disabled ? event.preventDefault() : onClick && attempt(onClick))}
    >
      {Icon && <Icon aria-hidden />}
      {look !== 'icon' && <span>{t(label)}</span>}
    </button>
  );
}
