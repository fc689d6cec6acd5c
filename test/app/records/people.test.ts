import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { textField, valueAt } from '../../../app/data/fields';
import { roadUsersOf } from '../../../app/records/road-users';
import { ROAD_USER } from '../../../app/records/road-users-words';
import { readSeverity } from '../../../app/records/severity/severity';
import { Preparer } from '../../../app/run/prepare';
import { gridPaths, inputsOf, projectOf, recommended } from '../../support/projects';

function projectWith(xs, columns) {
  const eventFields = Object.entries<any[]>(columns).map(([name, values]) =>
    typeof values[0] === 'string'
      ? textField(name, values)
      : { type: name === 'date' ? 'date' : 'number', name, values: Float64Array.from(values) },
  );
  return projectOf({ streets: gridPaths(3), events: xs.flatMap((x) => [x, 0]), eventFields });
}

const choosing = (project, records) => ({ ...project, scope: { ...project.scope, records } });
const rowsUsed = (project) => [...inputsOf(project).events.rows];

describe('rows that share an id', () => {
  const people = projectWith([10, 10, 10, 50, 90, 90], {
    Num_Acc: [7, 7, 7, 8, 9, 9],
    role: ['driver', 'pedestrian', 'driver', 'driver', 'driver', 'driver'],
    bicycle: [0, 0, 0, 0, 0, 1],
    drunk: ['N', 'Y', 'N', 'N', 'N', 'N'],
    severity: ['Not injured', 'Fatal', 'Slight', 'Slight', 'Not injured', 'Serious'],
  });

  it('make one event that keeps its gravest injury and every road user', () => {
    const { events } = inputsOf(recommended(people));
    expect([...events.rows]).toEqual([0, 3, 4]);
    const { level } = readSeverity(events.layer, { severityField: 'severity' });
    expect([0, 3, 4].map((row) => level[row])).toEqual([0, 2, 1]);
    const { walking, cycling, motor } = ROAD_USER;
    expect([...roadUsersOf(events, { modeField: 'role', cyclingField: 'bicycle' }).bits]).toEqual([
      walking | motor,
      motor,
      cycling | motor,
    ]);
    expect(valueAt(events.layer.fields[3], 0)).toBe('Y');
  });

  it('are warned of in planar analyses too, and follow the project’s choice from run to run', () => {
    const preparer = new Preparer();
    const outcome = (project, needs: any = 'network+events') => {
      const { account } = preparer.prepare(project, needs);
      const notice = account.notices.find(({ code }) => code === 'rows-share-an-id');
      return [account.events.used, notice?.count, !!notice?.warning];
    };
    expect(outcome(people, 'events')).toEqual([6, 3, true]);
    expect(outcome(people)).toEqual([6, 3, true]);
    expect(outcome(choosing(people, { eventIdField: 'Num_Acc' }))).toEqual([3, 3, false]);
    expect(outcome(recommended(choosing(people, { eventIdField: '' })))).toEqual([
      6,
      undefined,
      false,
    ]);
  });

  it('are merged among the rows that the filter passes', () => {
    const filter = [{ kind: 'values', field: 'role', values: ['pedestrian'] }];
    const layers = people.layers.map((one) => (one.role === 'events' ? { ...one, filter } : one));
    expect(rowsUsed(recommended({ ...people, layers }))).toEqual([1]);
  });

  it('stay apart where an id comes again at another place or time', () => {
    const project = projectWith([10, 10, 50, 10, 90], {
      crash_id: [1, 1, 1, 1, 2],
      date: [0, 0, 0, 4e10, 0],
    });
    expect(rowsUsed(recommended(project))).toEqual([0, 2, 3, 4]);
  });

  it.each(['junction_id', 'street_code', 'officer_id', 'number_of_vehicles'])(
    'are not sought in %s',
    (name) => {
      const xs = range(12).map((i) => 10 * (i % 6));
      const ids = xs.map((x) => (name === 'officer_id' ? x % 20 : x));
      expect(rowsUsed(recommended(projectWith(xs, { [name]: ids })))).toHaveLength(12);
    },
  );
});
