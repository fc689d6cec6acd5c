import { deviation, extent, median, tickStep } from 'd3-array';
import { UserError } from '../../../base/errors';
import { msg, quantity, verbatim } from '../../../base/text/text';
import { asCategories, fieldNamed, type Field, type NumberField } from '../../../data/fields';
import type { Layer } from '../../../data/layer';
import { NearestEvent } from '../../../network/search/nearest-event';
import { PairSearch } from '../../../network/search/pairs';
import type { Inputs, SnappedEvents } from '../../../plugin/inputs';
import type { Parameters, ValuesOf } from '../../../plugin/parameters';
import {
  categoriesOf,
  joinFactors,
  onStretches,
  type Factor,
  type Factors,
  type Surveyed,
} from '../../../records/sites/factors';
import type { Sites } from '../../../records/sites/sites';

export const FACTOR_PARAMETERS = {
  factor: {
    kind: 'field',
    of: 'streets',
    types: ['number', 'text'],
    label: 'Another factor',
    help: 'A street field that may bear on the events, such as the speed limit, lanes or lighting.',
    optional: true,
  },
  moreFactors: {
    kind: 'text',
    label: 'More factors',
    help: 'The names of further street fields, with commas between them.',
    optional: true,
    advanced: true,
  },
  distanceTo: {
    kind: 'layer',
    geometry: 'points',
    label: 'Distance to',
    help: 'A layer such as schools. The distance along the streets to its nearest point becomes a factor.',
    optional: true,
  },
  densityOf: {
    kind: 'layer',
    geometry: 'points',
    label: 'Density of',
    help: 'A layer such as bars or bus stops. The number of its points nearby becomes a factor.',
    optional: true,
  },
  densityRadius: {
    kind: 'number',
    label: 'Counted within',
    help: 'How far along the streets those points are counted.',
    unit: 'length',
    above: 0,
    when: { densityOf: true },
  },
} as const satisfies Parameters;

type Values = ValuesOf<typeof FACTOR_PARAMETERS>;

/** More values than this are names, and a rate for each would explain anything. */
const MOST_CATEGORIES = 40;
/** A site's own size blurs shorter distances. */
const NEAREST_METRES = 25;

/** In the order given, each once. */
export function chosenFields(layer: Layer, { factor, moreFactors = '' }: Values): Field[] {
  const names = [factor ?? '', ...moreFactors.split(',').map((name) => name.trim())];
  return [...new Set(names.filter(Boolean).map((name) => fieldNamed(layer, name)))];
}

export function chosenFactors(
  inputs: Inputs<'network+events'>,
  values: Values,
  surveyed: Surveyed,
): Factors {
  const { distanceTo, densityOf, densityRadius } = values;
  const { sites } = surveyed;
  const ofLayers = [
    ...(distanceTo ? [distanceFactor(sites, placesIn(inputs, distanceTo))] : []),
    ...(densityOf ? [densityFactor(sites, placesIn(inputs, densityOf), densityRadius)] : []),
  ];
  return joinFactors(
    ...chosenFields(inputs.streets.layer, values).map((field, i) =>
      fieldFactors(surveyed, field, `field${i + 1}`),
    ),
    ...ofLayers.map((factor) => ({
      stretches: [{ ...factor, values: factor.values.subarray(0, sites.stretchCount) }],
      junctions: [{ ...factor, values: factor.values.subarray(sites.stretchCount) }],
    })),
  );
}

/** A junction takes the highest number of its arms, or the category of its major road. */
function fieldFactors(surveyed: Surveyed, field: Field, id: string): Factors {
  const { name } = field;
  const named = { id, label: verbatim(name), short: verbatim(name) };
  const categories = asCategories(field);
  if (field.type === 'number' && categories.dictionary.length > 2) {
    const { sites, arms } = surveyed;
    const values = new Float64Array(sites.partRow).map((row) =>
      Number.isFinite(field.values[row]) ? field.values[row] : NaN,
    );
    const measure = { ...named, ...scaleOf(field, values) };
    return {
      stretches: [{ ...measure, values: onStretches(sites, values) }],
      junctions: [{ ...measure, values: arms.majorAndMinor(values).major }],
    };
  }
  if (categories.dictionary.length > MOST_CATEGORIES) {
    throw new UserError(
      'too-many-categories',
      msg(
        '“{name}” has {count, number} different values, too many for a factor. Choose a field of numbers, or one with a few categories.',
        { name, count: categories.dictionary.length },
      ),
    );
  }
  const { levels, stretches, major } = categoriesOf(surveyed, categories);
  const place = msg('in “{name}”', { name });
  const category = { ...named, kind: 'category' as const, levels, place };
  return {
    stretches: [{ ...category, codes: stretches }],
    junctions: [{ ...category, codes: major }],
  };
}

/** Values that run to ten times the usual one act by doubling, or the largest few would decide the fit. */
function scaleOf(
  { name }: NumberField,
  values: Float64Array,
): Pick<Factor, 'doubled' | 'step'> & { kind: 'power' | 'linear' } {
  const [least = 0, most = 0] = extent(values);
  if (least > 0 && most > 10 * (median(values) ?? most)) {
    return { kind: 'power', doubled: msg('twice the value of “{name}”', { name }) };
  }
  const step = tickStep(0, deviation(values) || 1, 1);
  const isWhole = values.every((value) => Number.isNaN(value) || Number.isInteger(value));
  return { kind: 'linear', step: isWhole ? Math.max(1, step) : step };
}

function placesIn(inputs: Inputs<'network+events'>, id: string): SnappedEvents {
  const { name } = inputs.layer(id).layer;
  if (id === inputs.scope.events) {
    throw new UserError(
      'factor-is-events',
      msg('“{name}” holds the events, which cannot explain themselves. Choose another layer.', {
        name,
      }),
    );
  }
  const places = inputs.snapped(id);
  if (places.rows.length > 0) return places;
  throw new UserError(
    'no-places',
    msg('No point of “{name}” lies near the streets, so it cannot be a factor.', { name }),
  );
}

type Power = Factor & { kind: 'power' };

function distanceFactor({ network, places, metre }: Sites, to: SnappedEvents): Power {
  const search = new NearestEvent(network, Infinity);
  search.search(to.positions);
  const { name } = to.layer;
  return {
    id: 'distance',
    kind: 'power',
    label: msg('Distance to “{name}”', { name }),
    doubled: msg('being twice as far from “{name}”', { name }),
    unit: 'length',
    values: search
      .fromPlaces(places)
      .map((away) => (away < Infinity ? Math.max(away, NEAREST_METRES * metre) : NaN)),
  };
}

/** One more than the count, so that sites with none can take a power. */
function densityFactor({ network, places }: Sites, of: SnappedEvents, radius: number): Power {
  const values = new Float64Array(places.edge.length).fill(1);
  new PairSearch(network, radius, { boundary: false }).between(
    places,
    of.positions,
    (site, { count }) => (values[site] += count),
  );
  const facts = { name: of.layer.name, radius: quantity(radius, 'length') };
  return {
    id: 'density',
    short: 'Points nearby',
    kind: 'power',
    label: msg('Points of “{name}” within {radius}, plus one', facts),
    doubled: msg('about twice as many points of “{name}” within {radius}', facts),
    values,
  };
}
