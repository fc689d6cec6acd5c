import { describe, expect, it } from 'vitest';
import { textField } from '../../../../app/data/fields';
import { legAt } from '../../../../app/network/roads/routes';
import { cleanNames, guessNameField } from '../../../../app/network/roads/street-names';
import { joinStreets } from '../../../../app/network/roads/streets';
import { snapPoints } from '../../../../app/network/snap';
import { gridPaths, networkOf } from '../../../support/projects';

const join = (paths, names?) =>
  joinStreets(networkOf(paths), names && cleanNames(textField('name', names)));

describe('joinStreets', () => {
  it('follows straight lines through junctions and stops at corners', () => {
    expect([...join(gridPaths(4)).length]).toEqual(Array(8).fill(300));
  });

  it('takes the straighter branch of a fork', () => {
    const streets = join([
      [0, 0, 100, 0],
      [100, 0, 180, 60],
      [100, 0, 340, -70],
    ]);
    expect([...streets.length]).toEqual([350, 100]);
  });

  it('follows a name round a corner, whatever its case and spacing', () => {
    const paths = [
      [0, 0, 100, 0],
      [100, 0, 100, 80],
      [100, 0, 150, 0],
    ];
    const streets = join(paths, ['MILL  LANE', 'Mill Lane ', 'unnamed']);
    expect(streets.name).toEqual(['Mill Lane', null]);
    expect([...streets.length]).toEqual([180, 50]);
  });

  it('changes street where the name changes between junctions', () => {
    const network = networkOf([
      [0, 0, 70, 0],
      [70, 0, 100, 0],
    ]);
    const streets = joinStreets(network, textField('name', ['A', 'B']));
    const places = snapPoints(network, Float64Array.of(69, 0, 71, 0), 1);
    const { legs, legRoute } = streets.routes;
    const routes = [...places.edge].map((edge, i) => legRoute[legAt(legs, edge, places.offset[i])]);
    expect(routes.map((route) => streets.name[streets.routeStreet[route]])).toEqual(['A', 'B']);
  });

  it('joins two carriageways, but not a namesake in the next town', () => {
    const paths = [
      [0, 0, 100, 0],
      [0, 15, 100, 15],
      [5000, 0, 5100, 0],
    ];
    expect([...join(paths, ['High St', 'High St', 'High St']).length]).toEqual([200, 100]);
  });

  it('makes one route of a ring road', () => {
    const { routes } = join([[0, 0, 100, 0, 100, 100, 0, 100, 0, 0]], ['Ring']);
    expect([...routes.length]).toEqual([400]);
  });
});

describe('guessNameField', () => {
  const numbered = (word) => Array.from({ length: 20 }, (_, i) => `${word} ${i}`);

  it('goes by the heading, or else by the values', () => {
    const classes = textField('ROAD_TYPE', ['Local road', 'Main road']);
    const towns = textField('TOWN_NAME', numbered('Ward'));
    expect(guessNameField([classes, towns, textField('ST_NAME', ['Elm', 'Oak'])])).toBe('ST_NAME');
    expect(guessNameField([classes, textField('TOPO', numbered('Rue'))])).toBe('TOPO');
    expect(guessNameField([classes, towns])).toBeUndefined();
  });
});
