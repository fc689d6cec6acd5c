import { msg, nested, verbatim, type Message, type Text } from '../base/text/text';
import { rowNames, subsetNamed } from '../data/layer';
import { unchangedLayer, type Project, type Run } from '../project/project';
import { conditionText } from './filter-text';

const MOST_DISTRICTS_NAMED = 3;

/** What a result is called everywhere: the user's name for it, or its analysis and its subset. */
export function runTitle(project: Project, run: Run, title: Text = run.analysis.title): Text {
  if (run.name) return verbatim(run.name);
  const subset = subsetOf(project, run);
  return subset ? joined(nested(title), subset) : title;
}

/** What tells a figure from the same one of another result. Unset where it shows all the data. */
export function runLabel(project: Project, run: Run): Text | undefined {
  return run.name ? verbatim(run.name) : subsetOf(project, run);
}

function subsetOf(project: Project, run: Run): Message | undefined {
  const filters = run.layers.flatMap(({ id, filter }) => {
    const layer = project.layers.find((candidate) => candidate.id === id);
    const named = layer && subsetNamed(layer, filter);
    if (named) return [verbatim(named.name)];
    return filter.map((condition) => conditionText(condition, layer?.fields ?? []));
  });
  const parts = [...filters, ...areaOf(project, run)];
  return parts.length > 0 ? parts.reduce(joined) : undefined;
}

function areaOf(project: Project, run: Run): Message[] {
  const { area } = run.scope;
  const read = run.layers.find(({ id }) => id === area?.layer);
  if (!area || !read) return [];
  const layer = unchangedLayer(project, run, read.id);
  const known = layer?.fields.some(({ type }) => type === 'text') ? rowNames(layer) : undefined;
  const names = [...new Set(area.rows.map((row) => known?.dictionary[known.codes[row]] ?? ''))];
  if (names.length <= MOST_DISTRICTS_NAMED && !names.includes(''))
    return [msg('{names}', { names })];
  return [
    msg('{count, plural, one {# area} other {# areas}} of “{layer}”', {
      count: area.rows.length,
      layer: read.name,
    }),
  ];
}

function joined(first: Message, second: Message): Message {
  return msg('{first} · {second}', { first, second });
}
