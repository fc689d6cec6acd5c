/** What the basemap's style can draw, by the shape that it takes. */
export const ROLES = {
  Polygon: ['area', 'green', 'water', 'building'],
  LineString: [
    'line',
    'waterway',
    'boundary',
    'path',
    'rail',
    'minor-road',
    'major-road',
    'highway',
  ],
  Point: ['district', 'town', 'city'],
} as const;

export type Shape = keyof typeof ROLES;
export type Role = (typeof ROLES)[Shape][number];
type Properties = Record<string, unknown>;

/** Layers of OpenMapTiles, Protomaps and Shortbread that would only crowd the data. */
const CLUTTER =
  /^(?:earth|aeroway|aerialways|ferries|sites|bridges|street_polygons|(?:dam|pier)_\w+|\w+_(?:name|labels))$/;
const LAND_USES = /^(?:land|landuse|landcover|natural)$/;
const GREEN =
  /(?:^|_)(?:parks?|forests?|woods?|grass|grassland|green|gardens?|meadow|scrub|heath|cemetery|golf|pitch|recreation|allotments|reserve)(?:_|$)/;
const WATER = /water|ocean|river|lake|hydro|physical_line/;
const WAYS = /road|street|transport|transit|highway/;

const WAY_KINDS: [RegExp, Role | undefined][] = [
  [/construction|ferry|aerialway|aeroway|runway|taxiway|pier|subway/, undefined],
  [/^(?:motorway|trunk|highway)/, 'highway'],
  [/^(?:primary|secondary|tertiary|major_road|medium_road)/, 'major-road'],
  [/rail|transit|tram|narrow_gauge|funicular/, 'rail'],
  [/path|track|footway|cycleway|bridleway|steps|service|other/, 'path'],
];

const PLACE_KINDS: [RegExp, Role][] = [
  [/^(?:city|capital|state_capital)$/, 'city'],
  [/^(?:town|village)$/, 'town'],
  [/^(?:borough|suburb|quarter|macrohood|neighbourhood|hamlet)$/, 'district'],
];

/**
 * What a feature stands for, or undefined to leave it out. The common schemas name things much
 * alike, so one set of rules reads them all, and makes a fair guess at any other.
 */
export function roleOf(layerName: string, shape: Shape, properties: Properties): Role | undefined {
  const layer = layerName.toLowerCase();
  const kind = firstText(properties, ['class', 'kind', 'pmap:kind', 'highway']);
  if (shape === 'Point') return layer.startsWith('place') ? placeRole(kind, properties) : undefined;
  if (CLUTTER.test(layer)) return undefined;
  return shape === 'Polygon' ? areaRole(layer, kind) : lineRole(layer, kind, properties);
}

function areaRole(layer: string, kind: string): Role | undefined {
  if (WATER.test(layer)) return kind === 'glacier' ? undefined : 'water';
  if (layer.includes('building')) return 'building';
  if (GREEN.test(layer)) return 'green';
  if (kind && LAND_USES.test(layer)) return GREEN.test(kind) ? 'green' : undefined;
  return kind && WAYS.test(layer) ? undefined : 'area';
}

function lineRole(layer: string, kind: string, properties: Properties): Role | undefined {
  const { brunnel, tunnel, is_tunnel: isTunnel, maritime } = properties;
  const isBuried = brunnel === 'tunnel' || tunnel === true || isTunnel === true;
  if (WATER.test(layer)) return isBuried ? undefined : 'waterway';
  if (layer.includes('boundar')) return maritime ? undefined : 'boundary';
  if (!WAYS.test(layer)) return layer.includes('rail') ? 'rail' : 'line';
  const [, role] = WAY_KINDS.find(([kinds]) => kinds.test(kind)) ?? [null, 'minor-road' as const];
  return role === 'rail' && isBuried ? undefined : role;
}

function placeRole(kind: string, properties: Properties): Role | undefined {
  const detail = firstText(properties, ['kind_detail', 'pmap:kind_detail']);
  if (!kind) return 'town';
  return PLACE_KINDS.find(([kinds]) => kinds.test(kind === 'locality' ? detail : kind))?.[1];
}

function firstText(properties: Properties, names: string[]): string {
  for (const name of names) {
    const value = properties[name];
    if (typeof value === 'string') return value.toLowerCase();
  }
  return '';
}
