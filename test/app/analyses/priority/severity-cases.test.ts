import { readFileSync } from 'node:fs';
import { sum } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { priorityStreets } from '../../../../app/analyses/priority/priority-streets/analysis';
import { Formatter } from '../../../../app/base/text/formatter';
import { caseFile, caseStudy, studyOf } from '../../../support/imported-projects';
import { write } from '../../../support/imports';
import { recommended, run } from '../../../support/projects';

const rank = (project, given = {}) =>
  run(priorityStreets, project, { hotSpots: false, resamples: 0, simulations: 0, ...given });
const noticeOf = ({ result }, code) => {
  const notice = result.notices.find((one) => one.code === code);
  return { ...notice, words: new Formatter().text(notice.message) };
};

/** A case with its events' text changed. */
const varied = (name, change, options?) =>
  studyOf(
    caseFile(name, 'streets.geojson'),
    write('events.csv', change(readFileSync(caseFile(name, 'events.csv'), 'utf8'))),
    options,
  );

describe('severity in a ranking', () => {
  it('reads whole phrases', async () => {
    const { parameters, notices } = await rank(await caseStudy('severity-words'), {
      severity: 'epdo',
    });
    expect(Object.values(parameters.weights)).toEqual([1, 5, 5, 100, 5, 5, 30, 100]);
    expect(notices).not.toHaveProperty('severity-unknown');
  });

  it('names a value that it does not understand, and takes a level for it', async () => {
    const project = await varied('severity-words', (text) => text.replaceAll('Minimal', 'Tier Q'));
    const guessed = await rank(project, { severity: 'epdo' });
    expect(noticeOf(guessed, 'severity-unknown').words).toContain('Not understood: “Tier Q”');
    const told = await rank(project, { severityLevels: 'tier q=serious' });
    expect(told.notices).not.toHaveProperty('severity-unknown');
    expect(sum(told.tables.streets.harm) - sum(guessed.tables.streets.harm)).toBeCloseTo(
      29 * guessed.notices['severity-unknown'],
    );
  });

  it.each([
    ['fatal-is-1.csv', '0=damage,1=fatal,2=serious,3=slight,4=slight', 60 + 200 + 120 + 40 + 70],
    [
      'fatal-is-4.csv',
      '0=unknown,1=serious,2=slight,3=slight,4=fatal,5=damage',
      8 + 120 + 70 + 150 + 200 + 60,
    ],
  ])('asks what the codes of %s mean', async (file, severityLevels, harm) => {
    const project = await caseStudy('severity-codes-out-of-order', file);
    const asked = { weightField: 'severity', severity: 'epdo' };
    await expect(rank(project, asked)).rejects.toThrow(/0 \(\d+\).*--severity-levels/);

    const counted = await rank(recommended(project));
    expect(counted.parameters.severity).toBe('count');
    expect(noticeOf(counted, 'severity-not-used').warning).toBe(true);

    const stored = { ...project, scope: { ...project.scope, records: { severityLevels } } };
    for (const told of [
      await rank(project, { ...asked, severityLevels }),
      await rank(recommended(stored)),
    ]) {
      expect(sum(told.tables.streets.harm)).toBeCloseTo(harm);
      expect(sum(told.tables.streets.fatal)).toBeCloseTo(2);
    }
  });

  it('repeats a stored run that has a weight for each of such codes', async () => {
    const project = await caseStudy('severity-codes-out-of-order', 'fatal-is-1.csv');
    const weights = { 0: 1, 1: 100, 2: 30, 3: 5, 4: 5 };
    const { tables } = await rank(project, { weightField: 'severity', severity: 'epdo', weights });
    expect(sum(tables.streets.harm)).toBeCloseTo(490);
  });

  it('finds casualty columns, and shows their people', async () => {
    const name = 'casualty-columns-not-found';
    const rows = readFileSync(caseFile(name, 'events.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').slice(2).map(Number));
    const { tables, result } = await rank(await caseStudy(name), { severity: 'epdo' });
    expect(sum(tables.streets.harm)).toBeCloseTo(
      sum(rows, ([k, s, l]) => (k ? 100 : s ? 30 : l ? 5 : 1)),
    );
    expect(sum(tables.streets.killed)).toBeCloseTo(sum(rows, ([k]) => k));
    expect(result.views.find(({ id }) => id === 'junction-ranks')).toMatchObject({
      columns: expect.arrayContaining(['killed', 'seriouslyInjured']),
    });
  });

  it('says how much of the harm has no location', async () => {
    const project = await caseStudy('fatal-rows-left-out');
    const [counted, weighed] = [await rank(project), await rank(project, { severity: 'epdo' })];
    expect(noticeOf(counted, 'harm-left-out')).toMatchObject({
      count: 4,
      warning: true,
      words: expect.stringContaining('4 of the 5 fatal'),
    });
    // 400 of 5 × 100 + 6 × 30 + 53 × 5.
    expect(noticeOf(weighed, 'harm-left-out').words).toContain('42% of the harm');
  });

  it('quotes the count that made the rank', async () => {
    const { summary, tables } = await rank(await caseStudy('ksi-summary-counts-all'), {
      severity: 'ksi',
    });
    expect(tables.corridors.events[0]).toBeGreaterThan(2);
    expect(summary).toContain('show 2 fatal or serious crashes on');
  });

  it('weighs when recommended, and speaks of injuries only then', async () => {
    const project = await caseStudy('ksi-summary-counts-all');
    const [plain, weighed] = [await rank(project), await rank(recommended(project))];
    expect([plain.parameters.severity, weighed.parameters.severity]).toEqual(['count', 'epdo']);
    const said = ({ result }) => JSON.stringify(result).replace('high-injury-curve', '');
    expect(said(plain)).not.toMatch(/high-injury|the harm/i);
    expect(said(weighed)).toMatch(/High-injury network/);
  });
});

describe('the people in one crash', () => {
  const worstJunction = ({ tables: { junctions } }) => {
    const names = junctions.name.map((name) => new Formatter().text(name));
    return junctions.score[names.findIndex((name) => /Fawn/.test(name) && /Gorse/.test(name))];
  };

  it('are noticed, and merged when recommended', async () => {
    const project = await caseStudy('row-per-person-unnoticed');
    const [plain, merged] = [await rank(project), await rank(recommended(project))];
    expect([plain.account.events.used, merged.account.events.used]).toEqual([143, 60]);
    expect(noticeOf(plain, 'rows-share-an-id')).toMatchObject({
      count: 83,
      warning: true,
      words: expect.stringMatching(/“crash_id”.*--events-merge-by/),
    });
    expect(merged.notices['rows-share-an-id']).toBe(83);
  });

  it('are as grave as the gravest, however they are merged', async () => {
    const name = 'merge-drops-worst-injury';
    const imported = await caseStudy(name, 'events.csv', { mergeBy: 'crash_id' });
    expect(worstJunction(await rank(imported, { severity: 'epdo' }))).toBe(135);
    const advised = recommended(await caseStudy(name));
    expect(worstJunction(await rank(advised, { rankBy: 'observed' }))).toBe(135);
  });

  it('keep a gravest code that is neither the least nor the greatest', async () => {
    const text =
      'case_no,x,y,severity\nA,500500,4600600,0\nA,500500,4600600,1\nA,500500,4600600,4\nB,500100,4600150,4';
    const project = await varied('merge-drops-worst-injury', () => text, { mergeBy: 'case_no' });
    const { tables } = await rank(project, { severityLevels: '0=damage,1=fatal,4=slight' });
    expect(sum(tables.streets.harm)).toBe(105);
  });
});
