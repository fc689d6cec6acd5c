import { describe, expect, it } from 'vitest';
import { density } from '../../../app/analyses/priority/density/analysis';
import { Formatter } from '../../../app/base/text/formatter';
import { textField } from '../../../app/data/fields';
import { accountOfRecords } from '../../../app/records/account';
import { ROAD_USER, usersNamed } from '../../../app/records/road-users-words';
import { splitByType } from '../../../app/records/types';
import { inputsOf, projectOf, recommended, run } from '../../support/projects';

const numbers = (name, values) => ({ type: 'number', name, values: Float64Array.from(values) });

function townOf(...eventFields) {
  const rows = eventFields[0].codes ?? eventFields[0].values;
  const events = [...rows].flatMap((_, i) => [10 * i, 0]);
  return projectOf({ streets: [[0, 0, 100, 0]], events, eventFields });
}

const accountOf = (project) => accountOfRecords(inputsOf(project, 'events'));

/** The members of both groups, under the guesses of the account. */
function split(project, choices) {
  const guessed = Object.assign({}, ...accountOf(project).map(({ values }) => values));
  const { events } = inputsOf(project, 'events');
  const { groups, notices } = splitByType(events, { ...guessed, ...choices }, { code: 'left' });
  return [...groups.map(({ members }) => [...members]), notices[0]?.count ?? 0];
}

describe('types', () => {
  const town = townOf(textField('kind', ['a', 'b', 'a; b', null, 'c', 'b']));

  it('leaves out events with no type, and counts a listed type as of interest', () => {
    expect(split(town, { type: ['a'] })).toEqual([[0, 2], [1, 4, 5], 1]);
    expect(split(town, { type: ['b'], against: ['a'] })).toEqual([[1, 2, 5], [0], 2]);
  });

  it.each([
    [{ type: ['d'] }, /No row has “d”/],
    [{ type: ['a', 'b', 'c'] }, /finds no other events/],
    [{ type: ['a'], roadUser: 'walking' }, /either types/],
    [{ roadUser: 'walking' }, /--mode-field/],
    [{ roadUser: 'walking', walkingField: 'kind' }, /neither counts nor yes and no/],
  ])('refuses %o', (choices, message) => expect(() => split(town, choices)).toThrow(message));

  it('guesses a field of words, and first the one that is headed as a type', () => {
    const guessed = (...fields) =>
      accountOf(townOf(...fields)).find(({ values }) => 'typeField' in values)?.values.typeField;
    const victims = textField('victims', ['0', '1', '2']);
    const weather = textField('weather', ['dry', 'wet', 'dry']);
    const collision = textField('Collision type', ['angle', 'rear', 'rear']);
    expect(guessed(victims)).toBeUndefined();
    expect(guessed(victims, weather)).toBe('weather');
    expect(guessed(victims, weather, collision)).toBe('Collision type');
  });

  it('compares nothing until a type is named, though the field is guessed', async () => {
    const plain = await run(density, recommended(town));
    expect(plain.parameters.typeField).toBe('kind');
    expect(plain.values.typeShare).toBeUndefined();
    const { values } = await run(density, town, { type: 'a', simulations: 0 });
    expect(values.typeShare).toBe(2 / 5);
  });
});

describe('road users', () => {
  const { walking, cycling, motor } = ROAD_USER;

  it.each([
    [walking, 'ped|Peatón|vianant|Pedestre|pedone|Piéton|à pied|Fußgänger|IstFuss|voetganger'],
    [cycling, 'bike|Pedalcyclist|pedal cycle|Ciclista|bicicletta|Vélo|Radfahrer|IstRad|fietser'],
    [motor, 'veh|Motorcyclist|motor cycle|Ciclomotor|cyclomoteur|motocicleta|bromfiets|PKW'],
    [walking | motor, 'Vehicle vs. pedestrian|Non-cyclist pedestrian and car'],
    [0, 'No pedestrian|sin peatón|Non-motorist|non-motor vehicle|recycling|speed|pedido|Other'],
  ])('reads as %i: %s', (users, words) => {
    for (const word of words.split('|')) expect([word, usersNamed(word)]).toEqual([word, users]);
  });

  // A pedestrian, a cyclist, both, only motors, and nothing said.
  it.each([
    [[textField('mode', ['ped; veh', 'bike', 'bike; ped', 'veh', null])]],
    [[textField('implicados', ['Peatón', 'Ciclista', 'Peatón y ciclista', 'Turismo', null])]],
    [[numbers('pedestrian', [1, 0, 2, 0, NaN]), numbers('No_of_cyclists', [0, 1, 1, 0, NaN])]],
    [
      [
        textField('PEDESTRIAN_ACCIDENT', ['N; Y', 'N', 'Y', 'N', null]),
        textField('NB_VELO', ['non', 'oui', 'oui', 'non', null]),
      ],
    ],
    [
      [
        numbers('PEDESTRIANS INJURED', [1, 0, 0, 0, NaN]),
        numbers('PEDESTRIANS KILLED', [0, 0, 1, 0, NaN]),
        numbers('CYCLIST INJURED', [0, 1, 1, 0, NaN]),
      ],
    ],
  ])('finds them, and compares them as types: %#', (fields) => {
    const town = townOf(...fields);
    expect(split(town, { roadUser: 'walking' })).toEqual([[0, 2], [1, 3], 1]);
    expect(split(town, { roadUser: 'cycling', againstRoadUser: 'motor' })).toEqual([
      [1, 2],
      [3],
      2,
    ]);
    const { sentence } = accountOf(town).find(({ parameters }) => parameters.modeField);
    expect(new Formatter().text(sentence)).toMatch(
      /2 involve someone walking, 2 someone cycling, and 1 only motor vehicles\. .* other 1\.$/,
    );
  });

  it('takes no crimes, ages or codes for road users', () => {
    const town = townOf(
      textField('offence', ['Theft of bicycle', 'Theft from vehicle', 'Theft of bicycle']),
      numbers('pedestrian_age', [0, 12, 25]),
      numbers('cyclist', [1, 2, 2]),
    );
    expect(accountOf(town).find(({ parameters }) => parameters.modeField).values).toEqual({});
  });
});
