import type { AnalysisInfo } from '../plugin/analysis';
import type { Parameter, Parameters, ParameterValues, RowsParameter } from '../plugin/parameters';
import type { Row } from '../plugin/rows';

/** The measures, crash costs and picks that the user has set, each by the name of its parameter. */
export type Programme = Record<string, Row[]>;

export function rowsParameters(declared: Parameters): [string, Parameter & RowsParameter][] {
  return Object.entries(declared).flatMap(([name, one]) =>
    one.kind === 'rows' ? [[name, one]] : [],
  );
}

/** What a run takes from the project, unless its call gives other rows. */
export function rowsKept(programme: Programme | undefined, declared: Parameters): Programme {
  return Object.fromEntries(
    Object.entries(programme ?? {}).filter(([name]) => declared[name]?.kind === 'rows'),
  );
}

/** A parameter whose rows are no longer those that a run had. */
export function changedRows(
  programme: Programme | undefined,
  { analysis, parameters }: { analysis: AnalysisInfo; parameters: ParameterValues },
): Parameter | undefined {
  return rowsParameters(analysis.parameters).find(
    ([name, { default: usual }]) => !isSameRows(programme?.[name] ?? usual, parameters[name]),
  )?.[1];
}

/** Whatever the order of the columns. */
export function isSameRows(rows: readonly Row[], others: unknown): boolean {
  const spelt = (all: readonly Row[]): string =>
    JSON.stringify(all.map((row) => Object.entries(row).sort()));
  return Array.isArray(rows) && Array.isArray(others) && spelt(rows) === spelt(others);
}
