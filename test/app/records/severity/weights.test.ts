import { describe, expect, it } from 'vitest';
import { textField } from '../../../../app/data/fields';
import { levelOfWord } from '../../../../app/records/severity/levels';
import { severityDefaults, weighEvents } from '../../../../app/records/severity/weights';

const numbers = (name, values) => ({ type: 'number', name, values: Float64Array.from(values) });

function weigh(fields, given) {
  const rows = Uint32Array.from((fields[0].values ?? fields[0].codes).keys());
  const events: any = { layer: { name: 'crashes', fields }, rows };
  const { weights, notices } = weighEvents(events, {
    ...severityDefaults(events, given),
    ...given,
  });
  return {
    weights: [...weights],
    notices: Object.fromEntries(notices.map(({ code, count }) => [code, count])),
  };
}

describe('severity', () => {
  it.each([
    [0, ['Fatal', 'K', 'Mortel', 'Fatal Injury (K)', 'Unfall mit Getöteten', 'Con muertos']],
    [
      1,
      [
        'Serious',
        'A',
        'Suspected Serious Injury',
        'Blessé grave',
        'Hospital',
        'Incapacitating injury',
      ],
    ],
    [2, ['Slight', 'B', 'C', 'Non-fatal injury', 'Non-Incapacitating Injury', 'Léger', 'Injury']],
    [3, ['O', 'PDO Major', 'No Apparent Injury', 'Dommages matériels seulement', 'Non-injury']],
    [undefined, ['Unknown', 'Burglary']],
  ])('reads level %s from words', (level, words) => {
    expect(words.map(levelOfWord)).toEqual(words.map(() => level));
  });

  it('applies presets and edits to words, and counts what it cannot read', () => {
    const field = textField('outcome', ['Fatal', 'Serious', 'Slight', 'Damage only', '?', null]);
    const given = { weightField: 'outcome' };
    expect(weigh([field], given)).toEqual({
      weights: [100, 30, 5, 1, 1, 1],
      notices: { 'severity-unknown': 2 },
    });
    expect(weigh([field], { severity: 'ksi' }).weights).toEqual([1, 1, 0, 0, 0, 0]);
    expect(weigh([field], { ...given, levelWeights: [9, 4, 2, 1] }).weights).toEqual([
      9, 4, 2, 1, 1, 1,
    ]);
    expect(
      weigh([field], { ...given, severity: 'epdo', weights: { FATAL: 7, ftal: 3 } }),
    ).toMatchObject({
      weights: [7, 30, 5, 1, 1, 1],
      notices: { 'weights-unused': 1 },
    });
  });

  it('takes numbers as weights, even stored as text', () => {
    expect(weigh([numbers('severity', [1, 10, 1])], { weightField: 'severity' }).weights).toEqual([
      1, 10, 1,
    ]);
    expect(
      weigh([textField('victims', ['2', '0', '1'])], { weightField: 'victims' }).weights,
    ).toEqual([2, 0, 1]);
  });

  it('reads codes from their rarer end, and says so', () => {
    const codes = [1, 2, 2, 3, 3, 3, 3, 3];
    const expected = { weights: [100, 30, 30, 5, 5, 5, 5, 5], notices: { 'severity-codes': 3 } };
    expect(
      weigh([numbers('accident_severity', codes)], { weightField: 'accident_severity' }),
    ).toEqual(expected);
    expect(
      weigh(
        [
          numbers(
            's',
            codes.map((code) => 4 - code),
          ),
        ],
        { weightField: 's', severity: 'epdo' },
      ),
    ).toEqual(expected);
  });

  it('weighs a crash by its gravest casualty', () => {
    const fields = [
      numbers('k', [1, 0, 0, NaN]),
      numbers('s', [2, 1, 0, 0]),
      numbers('l', [0, 3, 1, 0]),
    ];
    expect(weigh(fields, { killedField: 'k', seriousField: 's', slightField: 'l' })).toEqual({
      weights: [100, 30, 5, 1],
      notices: { 'casualties-unknown': 1 },
    });
  });

  it.each([
    [[1, -9], { weightField: 'w' }, /cannot be negative/],
    [[0, 0], { weightField: 'w' }, /weight of zero/],
    [[1, 2], { severity: 'ksi' }, /choose the field/],
    [[1, 2], { weightField: 'w', levelWeights: [1, 2] }, /four weights/],
    [[1, 2], { weightField: 'w', killedField: 'w' }, /not both/],
  ])('refuses %o with %o', (values, given, message) => {
    expect(() => weigh([numbers('w', values)], given)).toThrow(message);
  });
});
