import type { Idea } from './idea';
import { ROADS } from './roads';
import { STREET_NAMES } from './street-names';
import { SUBJECT } from './subject';
import { TIMELINE } from './timeline';

/** In the order in which the account reads. */
export const IDEAS: Idea[] = [
  // What happened
  SUBJECT,
  TIMELINE,
  // Where
  STREET_NAMES,
  ROADS,
];
