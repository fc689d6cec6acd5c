import type { Text } from '../../base/text/text';
import { FATAL, SERIOUS } from './levels';
import { tellsApart, type Severity } from './severity';

/** Something that a table can add up at each site. */
export interface CasualtyCount {
  id: string;
  label: Text;
  /** For each event in use. */
  values: Float64Array;
  /** Crashes give way to people, where the records count those. */
  shown: boolean;
}

type Heading = Pick<CasualtyCount, 'id' | 'label'>;

const GRAVE: { level: number; crashes: Heading; people: Heading }[] = [
  {
    level: FATAL,
    crashes: { id: 'fatal', label: 'Fatal' },
    people: { id: 'killed', label: 'People killed' },
  },
  {
    level: SERIOUS,
    crashes: { id: 'serious', label: 'Serious' },
    people: { id: 'seriouslyInjured', label: 'People seriously injured' },
  },
];

/** The fatal and the serious crashes, and their casualties, as far as the records tell them. */
export function casualtyCounts(severity: Severity, rows: Uint32Array): CasualtyCount[] {
  return GRAVE.filter(({ level }) => tellsApart(severity, level)).flatMap(
    ({ level, crashes, people }) => {
      const isAt = new Float64Array(rows).map((row) => Number(severity.level[row] === level));
      const column = severity.casualties[level];
      if (!column?.ofPeople) return [{ ...crashes, values: isAt, shown: true }];
      // A fatal crash whose count is missing still killed someone.
      const counts = isAt.map((least, event) => Math.max(least, column.counts[rows[event]] || 0));
      return [
        { ...crashes, values: isAt, shown: false },
        { ...people, values: counts, shown: true },
      ];
    },
  );
}
