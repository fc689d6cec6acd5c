import { msg, type Text } from '../base/text/text';
import type { Progress } from './api';

const LONG_SECONDS = 60;

/** What to tell the user as soon as the first steps of a stage show that it will be slow. */
export function longWait({ secondsLeft }: Progress): Text | null {
  if (secondsLeft === null || secondsLeft <= LONG_SECONDS) return null;
  return msg(
    'This will take {minutes, plural, one {over a minute} other {about # minutes}}. A filter, a smaller area or fewer simulations would be quicker.',
    { minutes: Math.round(secondsLeft / 60) },
  );
}
