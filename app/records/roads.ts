import { counted, msg, quantity, type Notice, type Text } from '../base/text/text';
import { rowCount } from '../data/geometry';
import type { Network, Positions } from '../network/network';
import {
  findDividedRoads,
  isMainAt,
  ontoMain,
  shareAt,
  type DividedRoads,
} from '../network/roads/divided/divided-roads';
import { lesserSpans } from '../network/roads/divided/lesser-lines';
import { typicalBlock } from '../network/roads/routes';
import { guessNameField } from '../network/roads/street-names';
import type { Inputs } from '../plugin/inputs';
import type { Parameters, ValuesOf } from '../plugin/parameters';
import { storedChoices } from './choices';
import { defineIdea } from './idea';
import { STREET_NAME_PARAMETERS, streetNamesOf } from './street-names';

const dividedRoads = {
  kind: 'choice',
  label: 'Divided roads',
  help: 'Carriageways and side lanes that are drawn as separate lines can count as one road, in lengths, rates, rankings and tests. Flyovers and tunnels stay apart either way.',
  options: { one: 'Count as one road', apart: 'Count each line apart' },
  optional: true,
  recommended: 'one',
  ofRecords: true,
} as const satisfies Parameters[string];

/** Names help to tell a second carriageway from the next street. */
export const ROAD_PARAMETERS = {
  ...STREET_NAME_PARAMETERS,
  dividedRoads,
} as const satisfies Parameters;

type RoadValues = Partial<ValuesOf<typeof ROAD_PARAMETERS>>;

export const ROADS = defineIdea({
  title: 'Divided roads',
  needs: 'network',
  parameters: { dividedRoads },
  describe(inputs, values) {
    if (values.dividedRoads !== 'one') return 'Every line counts as a road of its own.';
    const { notices } = roadsOf(inputs, { ...values, nameField: projectNameField(inputs) });
    return notices[0]?.message ?? 'No road seems to be drawn as several lines side by side.';
  },
});

/** The network as roads: where several lines run side by side as one, one of them is its main line. */
export interface Roads {
  /** With each road counted once. */
  length: number;
  /** The part of that which is divided. */
  dividedLength: number;
  /** 1, or 1/n where n lines run side by side. */
  shareAt(positions: Positions): Float64Array;
  /** The place abreast on the main line, and for a junction its twin. Other places stay as they are. */
  ontoMain(positions: Positions): Positions;
  isMainAt(positions: Positions): Uint8Array;
  /** The same as plain data, for a worker. Unset where no road is divided. */
  divided?: DividedRoads;
  notices: Notice[];
}

export function roadsOf(inputs: Inputs<'network'>, values: RoadValues): Roads {
  const { length } = inputs.network;
  const divided = values.dividedRoads === 'one' ? dividedRoadsOf(inputs, values) : undefined;
  if (!divided?.lesserLength) {
    return {
      length,
      dividedLength: 0,
      shareAt: ({ edge }) => new Float64Array(edge.length).fill(1),
      ontoMain: (positions) => positions,
      isMainAt: ({ edge }) => new Uint8Array(edge.length).fill(1),
      notices: [],
    };
  }
  return {
    length: length - divided.lesserLength,
    dividedLength: divided.mainLength,
    shareAt: (positions) => shareAt(divided, positions),
    ontoMain: (positions) => ontoMain(divided, positions),
    isMainAt: (positions) => isMainAt(divided, positions),
    divided,
    notices: counted('divided-roads', lesserSpans(divided.cells).length, () =>
      mergedSentence(divided, length),
    ),
  };
}

/** Streets with no unit are taken to have blocks of so many metres. */
const BLOCK_METRES = 100;

/** A metre in the plane's unit, or what stands for one. */
export function metreOf({ plane, network }: Pick<Inputs<'network'>, 'plane' | 'network'>): number {
  return plane.unit === 'm' ? 1 : typicalBlock(network) / BLOCK_METRES;
}

/** By the field of names. */
const found = new WeakMap<Network, Map<string | undefined, DividedRoads>>();

function dividedRoadsOf(inputs: Inputs<'network'>, values: RoadValues): DividedRoads {
  const { network, streets } = inputs;
  const known = found.get(network) ?? new Map<string | undefined, DividedRoads>();
  const divided =
    known.get(values.nameField) ??
    findDividedRoads(network, {
      fields: streets.layer.fields,
      rowCount: rowCount(streets.lines),
      names: streetNamesOf(inputs, values),
      metre: metreOf(inputs),
    });
  found.set(network, known.set(values.nameField, divided));
  return divided;
}

/** As the project has chosen it, or else as it is guessed. */
function projectNameField({ scope, streets: { layer } }: Inputs<'network'>): string | undefined {
  const { nameField } = storedChoices(STREET_NAME_PARAMETERS, scope, () => layer.fields);
  return typeof nameField === 'string' ? nameField || undefined : guessNameField(layer.fields);
}

function mergedSentence({ mainLength, lesserLength }: DividedRoads, length: number): Text {
  return msg(
    'For {divided}, a road is drawn as several lines side by side, and they count as one. So the {lines} of lines make {roads} of roads. To count each line, set “Divided roads” (--divided-roads apart).',
    {
      divided: quantity(mainLength, 'length'),
      lines: quantity(length, 'length'),
      roads: quantity(length - lesserLength, 'length'),
    },
  );
}
