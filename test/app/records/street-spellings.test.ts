import { describe, expect, it } from 'vitest';
import { textField } from '../../../app/data/fields';
import { guessPlaceColumns } from '../../../app/records/place-columns';
import { StreetSpellings } from '../../../app/records/street-spellings';

const NAMES =
  `Cedar Street|Cedar Avenue|North Main Street|South Main Street|Fifth Avenue|West 14th Street
Avenue N|E Street|Saint John's Road|Doctor Martin Luther King Jr Boulevard|McKee Lane|Alder Street
Carrer d'Aragó|Avinguda Paral·lel|Gran Via de les Corts Catalanes|Carrer Riera Alta|Plaça Acad\ufffdmia
Carrer República Dominicana|Calle Mayor|Calle 10|Carrera 10|Rua São João|Boulevard Saint-Laurent
Müllerstraße|Lindenweg|Westheimer Road|Town and Country Way`.split(/[|\n]/);
const spellings = new StreetSpellings(NAMES);
const read = (cell) =>
  spellings.streetsIn(cell).map((names) => names.map((i) => NAMES[i]).join('|'));

describe('the spellings of a street', () => {
  it.each([
    ['CEDAR ST', 'Cedar Street'],
    ['  cedar   ave. ', 'Cedar Avenue'],
    ['Cedar', 'Cedar Street|Cedar Avenue'],
    ['N MAIN ST', 'North Main Street'],
    ['Main St S', 'South Main Street'],
    ['Main St', 'North Main Street|South Main Street'],
    ['5TH AV', 'Fifth Avenue'],
    ['W 14 ST', 'West 14th Street'],
    ['AVE N', 'Avenue N'],
    ['E St', 'E Street'],
    ['ST JOHNS RD', "Saint John's Road"],
    ['DR MARTIN L KING BLVD', 'Doctor Martin Luther King Jr Boulevard'],
    ['MC KEE LN', 'McKee Lane'],
    ['1200 BLOCK OF CEDAR ST', 'Cedar Street'],
    ['ARAGO', "Carrer d'Aragó"],
    ['Calle de Aragó, 12', "Carrer d'Aragó"],
    ['Av Parallel', 'Avinguda Paral·lel'],
    ['GV Corts Catalanes', 'Gran Via de les Corts Catalanes'],
    ['Riera Alta', 'Carrer Riera Alta'],
    ['Pl. Acadèmia', 'Plaça Acad\ufffdmia'],
    ['REPÚB DOMINICANA', 'Carrer República Dominicana'],
    ['C/ Mayor', 'Calle Mayor'],
    ['CL 10', 'Calle 10'],
    ['Cra. 10', 'Carrera 10'],
    ['R. SAO JOAO', 'Rua São João'],
    ['boul. St-Laurent', 'Boulevard Saint-Laurent'],
    ['Mueller Str.', 'Müllerstraße'],
    ['Linden Weg', 'Lindenweg'],
    ['WESTHIMER RD', 'Westheimer Road'],
    ['TOWN AND COUNTRY WAY', 'Town and Country Way'],
  ])('reads %j as %s', (cell, name) => expect(read(cell)).toEqual([name]));

  it.each([
    'Cedar Road',
    'W Main St',
    'W 15th St',
    'Calle 11',
    'Elder Street',
    'Street',
    'unknown',
    '?',
  ])('finds no street for %j', (cell) => expect(read(cell)).toEqual(['']));

  it.each(['Cedar St / 5th Av', 'CEDAR ST&FIFTH AVE', 'Cedar Street at Fifth Avenue'])(
    'finds two in %j',
    (cell) => expect(read(cell)).toEqual(['Cedar Street', 'Fifth Avenue']),
  );

  it('tells the slash of “C/” from that between streets', () => {
    expect(read('C/ Mayor / C/Aragó')).toEqual(['Calle Mayor', "Carrer d'Aragó"]);
  });
});

describe('the columns that name streets', () => {
  const streets = ['Cedar St', 'Alder St', 'Main St', 'Mayor', 'Lindenweg', 'McKee Ln'];
  const guess = (...headings) =>
    Object.values(
      guessPlaceColumns(
        [textField('road_surface', ['Dry']), ...headings.map((name) => textField(name, streets))],
        spellings,
      ),
    ).filter(Boolean);

  it.each([
    [
      ['CROSS STREET NAME', 'ON STREET NAME', 'OFF STREET NAME'],
      ['ON STREET NAME', 'CROSS STREET NAME'],
    ],
    [
      ['primary_rd', 'secondary_rd'],
      ['primary_rd', 'secondary_rd'],
    ],
    [
      ['Street1', 'Street2'],
      ['Street1', 'Street2'],
    ],
    [
      ['OnRoad', 'AtRoad'],
      ['OnRoad', 'AtRoad'],
    ],
    [['Nom_barri', 'Nom_carrer'], ['Nom_carrer']],
    [['intersection'], ['intersection']],
    [['ulica'], ['ulica']],
    [['driver_address', 'district'], []],
  ])('among %j are %j', (headings, expected) => expect(guess(...headings)).toEqual(expected));

  it('are not those that only have the heading', () => {
    const fields = [textField('street', ['Wet', 'Dry'])];
    expect(guessPlaceColumns(fields, spellings).streetField).toBeUndefined();
  });
});
