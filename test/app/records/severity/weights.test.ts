import { describe, expect, it } from 'vitest';
import { textField } from '../../../../app/data/fields';
import { severityDefaults, weighEvents } from '../../../../app/records/severity/weights';

const numbers = (name, values) => ({ type: 'number', name, values: Float64Array.from(values) });

function weigh(fields, given) {
  const rows = Uint32Array.from((fields[0].values ?? fields[0].codes).keys());
  const events: any = {
    layer: { name: 'crashes', fields },
    rows,
    fate: new Uint8Array(rows.length),
  };
  const { weights, notices } = weighEvents(events, {
    ...severityDefaults(events, given, { recommended: false }),
    ...given,
  });
  return {
    weights: [...weights],
    notices: Object.fromEntries(notices.map(({ code, count }) => [code, count])),
  };
}

describe('severity', () => {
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

  it('takes the graver of a field and the casualty columns', () => {
    const fields = [
      textField('severity', ['Injury', 'Injury', 'Fatal']),
      numbers('seriously_injured', [0, 2, 1]),
    ];
    expect(weigh(fields, { severity: 'epdo' }).weights).toEqual([5, 30, 100]);
  });

  it.each([
    ['counts that rise and fall', { 1: 3, 2: 20, 3: 8 }],
    ['counts that hardly differ', { 1: 10, 2: 12 }],
    ['a rare 9 that may mean “unknown”', { 1: 20, 2: 8, 3: 2, 9: 1 }],
    ['a rare −1', { '-1': 1, 1: 2, 2: 8, 3: 20 }],
    ['a single code', { 3: 20 }],
  ])('finds no order in %s', (_, counts) => {
    const codes = Object.entries(counts).flatMap(([code, count]) => Array(count).fill(+code));
    expect(() =>
      weigh([numbers('severity', codes)], { weightField: 'severity', severity: 'epdo' }),
    ).toThrow(/--severity-levels/);
  });

  it('trusts no counted order once a label contradicts it', () => {
    const codes = numbers('severity', [1, 2, 2, 3, 3, 3, 3, 3]);
    expect(weigh([codes], { severity: 'epdo', severityLevels: { 3: 'fatal' } })).toEqual({
      weights: [1, 1, 1, 100, 100, 100, 100, 100],
      notices: { 'severity-unknown': 3 },
    });
  });

  it('takes “Other” for a value, and not for a missing one', () => {
    const field = textField('severity', ['Fatal', 'Serious', 'Other', 'Other']);
    expect(weigh([field], { severity: 'epdo' })).toEqual({
      weights: [100, 30, 1, 1],
      notices: { 'severity-other': 2 },
    });
  });

  it.each([
    [[1, -9], { weightField: 'w' }, /cannot be negative/],
    [[0, 0], { weightField: 'w' }, /weight of zero/],
    [[1, 2], { severity: 'ksi' }, /choose the field/],
    [[1, 2], { weightField: 'w', levelWeights: [1, 2] }, /four weights/],
  ])('refuses %o with %o', (values, given, message) => {
    expect(() => weigh([numbers('w', values)], given)).toThrow(message);
  });
});
