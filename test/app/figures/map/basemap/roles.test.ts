import { describe, expect, it } from 'vitest';
import { roleOf, ROLES } from '../../../../../app/figures/map/basemap/roles';
import style from '../../../../../resources/map-styles/basemap.json';

const [AREA, LINE, POINT] = ['Polygon', 'LineString', 'Point'];

const SCHEMAS = {
  OpenMapTiles: [
    ['water', AREA, { class: 'lake' }, 'water'],
    ['waterway', LINE, { class: 'stream' }, 'waterway'],
    ['waterway', LINE, { class: 'stream', brunnel: 'tunnel' }, undefined],
    ['water_name', LINE, { class: 'lake' }, undefined],
    ['landcover', AREA, { class: 'wood' }, 'green'],
    ['landuse', AREA, { class: 'residential' }, undefined],
    ['building', AREA, {}, 'building'],
    ['transportation', LINE, { class: 'motorway', brunnel: 'tunnel' }, 'highway'],
    ['transportation', LINE, { class: 'secondary' }, 'major-road'],
    ['transportation', LINE, { class: 'minor' }, 'minor-road'],
    ['transportation', LINE, { class: 'primary_construction' }, undefined],
    ['transportation', LINE, { class: 'ferry' }, undefined],
    ['transportation', AREA, { class: 'bridge' }, undefined],
    ['transportation_name', LINE, { class: 'minor' }, undefined],
    ['boundary', LINE, { maritime: 0 }, 'boundary'],
    ['place', POINT, { class: 'suburb' }, 'district'],
    ['place', POINT, { class: 'country' }, undefined],
    ['poi', POINT, { class: 'town' }, undefined],
  ],
  Protomaps: [
    ['earth', AREA, { kind: 'earth' }, undefined],
    ['water', LINE, { kind: 'river' }, 'waterway'],
    ['landuse', AREA, { kind: 'national_park' }, 'green'],
    ['buildings', AREA, { kind: 'building' }, 'building'],
    ['roads', LINE, { kind: 'highway' }, 'highway'],
    ['roads', LINE, { kind: 'minor_road' }, 'minor-road'],
    ['roads', LINE, { 'pmap:kind': 'medium_road' }, 'major-road'],
    ['roads', LINE, { kind: 'rail' }, 'rail'],
    ['roads', LINE, { kind: 'rail', is_tunnel: true }, undefined],
    ['places', POINT, { kind: 'locality', kind_detail: 'city' }, 'city'],
    ['places', POINT, { kind: 'macrohood' }, 'district'],
  ],
  Shortbread: [
    ['ocean', AREA, {}, 'water'],
    ['water_polygons', AREA, { kind: 'glacier' }, undefined],
    ['water_lines', LINE, { kind: 'canal' }, 'waterway'],
    ['land', AREA, { kind: 'village_green' }, 'green'],
    ['land', AREA, { kind: 'greenhouse_horticulture' }, undefined],
    ['sites', AREA, { kind: 'parking' }, undefined],
    ['streets', LINE, { kind: 'living_street' }, 'minor-road'],
    ['streets', LINE, { kind: 'footway' }, 'path'],
    ['street_labels', LINE, { kind: 'primary' }, undefined],
    ['boundaries', LINE, { maritime: true }, undefined],
    ['place_labels', POINT, { kind: 'state_capital' }, 'city'],
  ],
  'a city’s own schema': [
    ['City_Streets', LINE, { class: 3 }, 'minor-road'],
    ['Lakes', AREA, {}, 'water'],
    ['city_parks', AREA, {}, 'green'],
    ['parking', AREA, {}, 'area'],
    ['landuse', AREA, {}, 'area'],
    ['manzanas', AREA, {}, 'area'],
    ['vias', LINE, {}, 'line'],
    ['hydrants', POINT, {}, undefined],
  ],
};

describe.each(Object.entries<any[]>(SCHEMAS))('%s', (_, features) => {
  it.each(features)('takes %s (%s, %j) for %s', (layer, shape, properties, role) => {
    expect(roleOf(layer, shape, properties)).toBe(role);
  });
});

it('has a rule for every role, in a style that refers to nothing else', () => {
  const styled = new Set(style.layers.map(({ filter }) => filter[2]));
  expect(styled).toEqual(new Set(Object.values(ROLES).flat()));
  expect(JSON.stringify(style)).not.toMatch(/sprite|glyphs|url|https?:|webfonts/);
});
