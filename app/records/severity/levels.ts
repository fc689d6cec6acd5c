import type { Text } from '../../base/text/text';

/** The worst outcome of a crash, gravest first. */
export const LEVEL_NAMES = {
  fatal: 'Fatal',
  serious: 'Serious injury',
  slight: 'Slight injury',
  damage: 'Damage only',
  other: 'Neither fatal nor serious',
  unknown: 'Not known',
} as const satisfies Record<string, Text>;

export type LevelName = keyof typeof LEVEL_NAMES;

/** A level is an index into this, so the graver of two is the smaller. */
export const LEVELS = Object.keys(LEVEL_NAMES) as LevelName[];
export const [FATAL, SERIOUS, SLIGHT, DAMAGE, OTHER, UNKNOWN] = LEVELS.keys();
