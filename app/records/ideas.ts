import type { Idea } from './idea';
import { SUBJECT } from './subject';

/** In the order in which the account reads. */
export const IDEAS: Idea[] = [
  // What happened
  SUBJECT,
  // Where
];
