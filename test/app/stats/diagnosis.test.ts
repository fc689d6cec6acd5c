import { expect, test } from 'vitest';
import { chanceAbove, fitBetaBinomial } from '../../../app/stats/diagnosis/beta-binomial';
import { excessP, falseDiscoveryRates } from '../../../app/stats/diagnosis/discoveries';
import { fitTrend } from '../../../app/stats/trend';
import inR from '../../fixtures/profile.json';

const partsOf = ({ value, lower, upper }) => [value, lower, upper];

test('the worked example of diagnosis: 5 of 34, where like sites have 22%', () => {
  const chance = chanceAbove({ alpha: 0.91, beta: 3.2 }, { count: 5, total: 34 }, 0.22);
  expect(chance).toBeCloseTo(0.135262, 6);
});

test('the beta-binomial is glmmTMB’s', () => {
  const { alpha, beta } = fitBetaBinomial(inR.beta.sites);
  expect(alpha / inR.beta.alpha).toBeCloseTo(1, 4);
  expect(beta / inR.beta.beta).toBeCloseTo(1, 4);
  expect(fitBetaBinomial([{ count: 0, total: 9 }])).toBeUndefined();
});

test('p-values are fisher.test’s, and their rates p.adjust’s', () => {
  const pValues = inR.tables.map((own) =>
    excessP(own, { count: own.otherCount, total: own.otherTotal }),
  );
  const [untested, ...rates] = falseDiscoveryRates([NaN, ...pValues]);
  expect(untested).toBeNaN();
  inR.tables.forEach(({ p, rate }, i) => {
    expect(pValues[i] / p).toBeCloseTo(1, 8);
    expect(rates[i] / rate).toBeCloseTo(1, 8);
  });
});

test.each(inR.trends)('trend %# is glm’s', ({ years, change, dispersion, first }) => {
  const trend = fitTrend(years);
  expect(trend.dispersion).toBeCloseTo(dispersion, 5);
  partsOf(trend.change).forEach((own, i) => expect(own).toBeCloseTo(change[i], 5));
  partsOf(trend.at(years[0].year)).forEach((own, i) => expect(own / first[i]).toBeCloseTo(1, 5));
});

test('two years, or events in only one, have no trend', () => {
  const years = (counts) => counts.map((count, year) => ({ year, count, exposure: 1 }));
  expect(fitTrend(years([5, 9]))).toBeUndefined();
  expect(fitTrend(years([0, 0, 9]))).toBeUndefined();
});
