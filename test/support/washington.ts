import { readFileSync } from 'node:fs';
import { dataPath } from './shared';

/** One for each segment of highway and year. They have no geometry. */
export function washingtonSegments() {
  const [, ...lines] = readFileSync(dataPath('washington/segment-years.csv'), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => {
    const [, , aadt, miles, crashes] = line.split(',').map(Number);
    return { aadt, miles, crashes };
  });
}
