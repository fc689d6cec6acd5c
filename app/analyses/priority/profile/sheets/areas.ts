import { UserError } from '../../../../base/errors';
import { msg } from '../../../../base/text/text';
import { valueAt } from '../../../../data/fields';
import { pickRows, rowCount, type Polygons } from '../../../../data/geometry';
import { Region } from '../../../../data/region';
import { guessNameField } from '../../../../network/roads/street-names';
import type { Inputs } from '../../../../plugin/inputs';
import { MOST_SHEETS, type ProfileValues } from '../parameters';
import { amongTheRest, type Likeness } from './likeness';
import type { Place } from './place';

type Area = Pick<Place, 'id' | 'name' | 'standing'> & { shape: Polygons };

/** An event is in an area by its own coordinates, as when analyses are confined to one. Areas may overlap. */
export function areaPlaces(
  inputs: Inputs<'network+events'>,
  values: ProfileValues,
  likeness: Likeness,
): Place[] {
  const {
    points: { xy },
    positions,
  } = inputs.events;
  const areas = chosenAreas(inputs, values);
  const family = areas.map(({ shape }) => {
    const region = new Region(shape, [0]);
    const placeOf = positions.edge.map((_, event) =>
      region.rowAt(xy[2 * event], xy[2 * event + 1]),
    );
    return amongTheRest(likeness, positions, { placeOf, count: 1 });
  });
  return areas.map((area, i) => ({ ...area, population: family[i], site: 0, family }));
}

function chosenAreas(
  inputs: Inputs<'network+events'>,
  { siteAreas, siteAreaRows }: ProfileValues,
): Area[] {
  if (siteAreas === undefined) {
    if (!siteAreaRows) return [];
    throw new UserError(
      'no-areas',
      'Rows of areas (--site-area-rows) need their layer (--site-areas).',
    );
  }
  const { layer, rows: passing } = inputs.layer(siteAreas);
  const { geometry, fields } = layer;
  if (geometry.kind !== 'polygons') {
    throw new UserError(
      'not-areas',
      msg('“{layer}” holds no polygons, so it has no areas to make sheets of.', {
        layer: layer.name,
      }),
    );
  }
  const rows = siteAreaRows ? [...new Set(siteAreaRows)].map((number) => number - 1) : [...passing];
  const count = rowCount(geometry);
  const beyond = rows.find((row) => row >= count);
  if (beyond !== undefined) {
    throw new UserError(
      'no-such-site',
      msg('“{layer}” has no row {row, number}: its last is {count, number}.', {
        layer: layer.name,
        row: beyond + 1,
        count,
      }),
    );
  }
  if (rows.length > MOST_SHEETS) {
    throw new UserError(
      'too-many-sheets',
      msg(
        'That is {count, number} areas, and one run makes sheets for at most {most, number}. Choose some of them (--site-area-rows).',
        { count: rows.length, most: MOST_SHEETS },
      ),
    );
  }
  const named = guessNameField(fields);
  const names =
    fields.find(({ name }) => name === named) ?? fields.find(({ type }) => type === 'text');
  return rows.map((row) => {
    const standing = msg('Area {rank, number}', { rank: row + 1 });
    const name = names && valueAt(names, row);
    return {
      id: `area-${row + 1}`,
      name: name ? String(name) : standing,
      standing,
      shape: pickRows(geometry, [row]) as Polygons,
    };
  });
}
