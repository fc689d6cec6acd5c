import { indicesWhere } from '../../../data/filter';
import type { Positions } from '../../../network/network';
import { pickPositions } from '../../../network/positions';
import { placeOnRoutes } from '../../../network/roads/place-on-routes';
import type { Screen } from '../shared/screen';

/** All that a ranking is made from: the streets, and some events on them. */
export interface Study {
  screen: Screen;
  positions: Positions;
  /** These have one entry for each event. */
  weights: Float64Array;
  /** Its level of severity and its road users, where those are known. */
  levels?: Uint8Array;
  users?: Uint8Array;
}

/**
 * The study of some events alone. They are placed on the routes afresh, since the others would
 * otherwise still decide which street at a junction is the main one.
 */
export function studyOfSome(study: Study, isKept: (event: number) => boolean): Study {
  const kept = indicesWhere(study.weights.length, isKept);
  const positions = pickPositions(study.positions, kept);
  const { layout, screening } = study.screen;
  const [levels, users] = [study.levels, study.users].map(
    (values) => values && new Uint8Array(kept.length).map((_, i) => values[kept[i]]),
  );
  return {
    screen: {
      ...study.screen,
      screening: { ...screening, events: placeOnRoutes(layout, positions) },
    },
    positions,
    weights: new Float64Array(kept).map((event) => study.weights[event]),
    levels,
    users,
  };
}
