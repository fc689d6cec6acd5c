import { COVERAGE } from './coverage/coverage';
import { EXPOSURE } from './exposure/exposure';
import type { Idea } from './idea';
import { NAMED_PLACES } from './named-places';
import { PEOPLE } from './people';
import { PILES } from './piles';
import { ROAD_USERS } from './road-users';
import { RECORDING } from './recording/recording';
import { ROADS } from './roads';
import { SEVERITY } from './severity/severity';
import { STREET_NAMES } from './street-names';
import { SUBJECT } from './subject';
import { TIMELINE } from './timeline';
import { TYPES } from './types';

/** In the order in which the account reads. */
export const IDEAS: Idea[] = [
  // What happened
  SUBJECT,
  PEOPLE,
  TIMELINE,
  SEVERITY,
  ROAD_USERS,
  TYPES,
  // Where
  NAMED_PLACES,
  PILES,
  STREET_NAMES,
  ROADS,
  EXPOSURE,
  COVERAGE,
  RECORDING,
];
