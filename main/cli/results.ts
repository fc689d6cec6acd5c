import type { Formatter } from '../../app/base/text/formatter';
import type { Notice } from '../../app/base/text/text';
import { storedUnit } from '../../app/base/text/units';
import type { Plane } from '../../app/data/plane';
import { runTitle } from '../../app/figures/run-title';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import {
  flagName,
  listedParameters,
  spellingsOf,
  type ParameterValues,
} from '../../app/plugin/parameters';
import type { Table } from '../../app/plugin/result';
import type { Project, Run } from '../../app/project/project';

// The names below are a public contract: add to them, and never rename or remove one.

export function runAsJson(run: Run, project: Project, format: Formatter): object {
  const { plane } = project;
  const { result, account } = run;
  return {
    analysis: run.analysis.id,
    revision: run.analysis.revision,
    title: format.text(runTitle(project, run)),
    parameters: underEverySpelling(run),
    recommended: run.recommended,
    seed: run.seed,
    unit: plane.unit,
    summary: format.text(result.summary),
    notices: noticesAsJson(result.notices, format),
    inputs: { network: account.network, events: account.events },
    values: mapValues(result.values, ({ value }) => value),
    valueUnits: mapValues(result.values, ({ unit }) => storedUnit(unit, plane.unit)),
    tables: mapValues(result.tables, (table) => tableAsJson(table, plane, format)),
  };
}

export function noticesAsJson(notices: Notice[], format: Formatter): object[] {
  return notices.map(({ code, message, count, warning = false }) => ({
    code,
    message: format.text(message),
    count,
    warning,
  }));
}

export function analysisAsJson(info: AnalysisInfo, format: Formatter): object {
  return {
    id: info.id,
    title: format.text(info.title),
    revision: info.revision,
    needs: info.needs,
    answers: format.text(info.help.answers),
    parameters: Object.entries(listedParameters(info.parameters)).map(
      ([id, { when, advanced, formerly, ...parameter }]) => ({
        id,
        flag: flagName(id),
        ...parameter,
        label: format.text(parameter.label),
        help: format.text(parameter.help),
        ...('options' in parameter && { options: Object.keys(parameter.options) }),
      }),
    ),
  };
}

export function runAsText({ result }: Run, format: Formatter): string {
  const values = Object.values(result.values).filter(({ value }) => !Number.isNaN(value));
  const labels = values.map(({ label }) => format.text(label));
  const width = Math.max(0, ...labels.map((label) => label.length));
  const lines = values.map(
    ({ value, unit }, i) => `  ${labels[i].padEnd(width)}  ${format.quantity(value, unit)}`,
  );
  return [format.text(result.summary), ...(lines.length > 0 ? ['', ...lines] : [])].join('\n');
}

/** A program may still look for a renamed parameter by its released name. */
function underEverySpelling({ analysis, parameters }: Run): ParameterValues {
  const earlier = Object.entries(analysis.parameters)
    .filter(([name]) => name in parameters)
    .flatMap(([name, one]) =>
      spellingsOf(name, one).map((spelling) => [spelling, parameters[name]]),
    );
  return { ...Object.fromEntries(earlier), ...parameters };
}

function tableAsJson({ columns, source }: Table, plane: Plane, format: Formatter): object {
  return {
    columns: columns.map(({ id, label, unit, categories }) => ({
      id,
      label: format.text(label),
      unit: storedUnit(unit, plane.unit),
      categories: categories?.map((category) => format.text(category)),
    })),
    data: Object.fromEntries(
      columns.map(({ id, values }) => [
        id,
        Array.from<(typeof values)[number], unknown>(values, (cell) =>
          typeof cell === 'object' ? format.text(cell) : cell,
        ),
      ]),
    ),
    sourceRows: source && Array.from(source.rows),
  };
}

function mapValues<From, To>(
  record: Record<string, From>,
  convert: (item: From) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([name, item]) => [name, convert(item)]));
}
