import type { Idea } from './idea';
import { ROADS } from './roads';
import { STREET_NAMES } from './street-names';
import { SUBJECT } from './subject';

/** In the order in which the account reads. */
export const IDEAS: Idea[] = [
  // What happened
  SUBJECT,
  // Where
  STREET_NAMES,
  ROADS,
];
