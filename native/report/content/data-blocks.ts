import type { Formatter } from '../../../app/base/text/formatter';
import { msg, quantity, verbatim, type Text } from '../../../app/base/text/text';
import { valueAt } from '../../../app/data/fields';
import { correctionTexts } from '../../../app/figures/correction-text';
import { conditionText } from '../../../app/figures/filter-text';
import type { Look } from '../../../app/figures/symbology';
import { guessNameField } from '../../../app/network/roads/street-names';
import { unchangedLayer, type Project, type Run } from '../../../app/project/project';
import type { Block } from '../report';
import { noticeText } from './warnings';

type Stated = [name: Text, value: Text];

const MOST_CORRECTIONS_LISTED = 50;

/** What became of the input rows. Runs that read the same data in the same way share one account. */
export function dataBlocks(
  project: Project,
  runs: Run[],
  names: string[],
  { format }: Look,
): Block[] {
  const accounts = new Map<string, { users: string[]; blocks: Block[] }>();
  const factsOf = (stated: Stated[]): Block => ({
    kind: 'facts',
    facts: stated.map(([name, value]) => [format.text(name), format.text(value)]),
  });
  runs.forEach((run, i) => {
    if (run.layers.length === 0) return;
    const items = [
      ...new Set(run.account.notices.map(({ message }) => noticeText(message, format))),
    ];
    const blocks: Block[] = [
      factsOf([...layerFacts(project, run), ...scopeFacts(project, run)]),
      factsOf(countFacts(run)),
      { kind: 'list', items },
      ...correctionBlocks(project, run, format),
    ];
    const key = JSON.stringify(blocks);
    accounts.set(key, { users: [...(accounts.get(key)?.users ?? []), names[i]], blocks });
  });
  if (accounts.size === 0) return [];
  return [
    ...[...accounts.values()].flatMap(({ users, blocks }): Block[] => [
      ...(users.length < runs.length
        ? [{ kind: 'section', text: users.join(' · ') } as const]
        : []),
      ...blocks,
    ]),
    ...meaningBlocks(runs, names, format),
  ];
}

/** The run's notices count its layers' corrections. They can be listed while the layers still have them. */
function correctionBlocks(project: Project, run: Run, format: Formatter): Block[] {
  return run.layers.flatMap(({ id, name }): Block[] => {
    const layer = unchangedLayer(project, run, id);
    const texts = layer ? correctionTexts(layer, run.scope) : [];
    if (texts.length === 0) return [];
    const items = texts
      .slice(0, MOST_CORRECTIONS_LISTED)
      .map(({ deed, subject }) => `${format.text(deed)}: ${format.text(subject)}`);
    const more = texts.length - items.length;
    if (more > 0) items.push(format.text(msg('{more, number} more', { more })));
    return [
      { kind: 'label', text: format.text(msg('Corrections to “{name}”', { name })) },
      { kind: 'list', items },
    ];
  });
}

/** Each sentence of the runs' accounts of the records once, with the results that rest on it. */
function meaningBlocks(runs: Run[], names: string[], format: Formatter): Block[] {
  const said = runs.map(({ account }) =>
    (account.records ?? []).map((one) => noticeText(one, format)),
  );
  const items = [...new Set(said.flat())].map((sentence) => {
    const users = names.filter((_, i) => said[i].includes(sentence));
    return users.length === runs.length ? sentence : `${sentence} (${users.join(' · ')})`;
  });
  if (items.length === 0) return [];
  return [
    { kind: 'section', text: format.text('What the records mean') },
    { kind: 'list', items },
  ];
}

function layerFacts(project: Project, run: Run): Stated[] {
  const { streets, events, area } = run.scope;
  const { system } = project.plane;
  const facts = run.layers.flatMap(({ id, name, filter }): Stated[] => {
    if (id === area?.layer && filter.length === 0) return [];
    const files = unchangedLayer(project, run, id)?.source.files ?? [];
    const fields = project.layers.find((layer) => layer.id === id)?.fields ?? [];
    const role: Text = id === streets ? 'Streets' : id === events ? 'Events' : 'Other layer';
    const conditions = filter.map((condition) => conditionText(condition, fields));
    return [
      [role, files.length > 0 ? msg('{name}, from {files}', { name, files }) : verbatim(name)],
      ...conditions.map((condition): Stated => [msg('Filter on “{name}”', { name }), condition]),
    ];
  });
  if (facts.length > 0)
    facts.push(['Coordinate system', system ? verbatim(system.name) : 'None stated']);
  return facts;
}

function countFacts({ account: { network, events } }: Run): Stated[] {
  const number = (count: number): Text => msg('{count, number}', { count });
  const facts: Stated[] = [];
  if (network) {
    facts.push(
      ['Length of streets', msg('{length}', { length: quantity(network.length, 'length') })],
      ['Junctions', number(network.junctions)],
      ['Connected parts', number(network.parts)],
    );
  }
  if (events) {
    facts.push(
      ['Rows of events read', number(events.read)],
      ['Events used', number(events.used)],
      ['Rows left out', number(events.leftOut)],
    );
  }
  return facts;
}

function scopeFacts(project: Project, run: Run): Stated[] {
  const { area, repair, snapWithin } = run.scope;
  const facts: Stated[] = area ? [['Area', areaText(project, run, area)]] : [];
  if (!run.account.network) return facts;
  const length = (value: number): Text => msg('{length}', { length: quantity(value, 'length') });
  if (snapWithin !== null) facts.push(['Snapping distance', length(snapWithin)]);
  if (repair.closeGaps > 0) facts.push(['Gaps closed, up to', length(repair.closeGaps)]);
  if (repair.joinCrossings) facts.push(['Crossing streets joined', 'Yes']);
  if (repair.levelField) facts.push(['Levels taken from', verbatim(repair.levelField)]);
  if (repair.largestPart) facts.push(['Largest connected part only', 'Yes']);
  return facts;
}

/** By name, where the polygons have names and are few. */
function areaText(
  project: Project,
  run: Run,
  { layer: id, rows }: NonNullable<Run['scope']['area']>,
): Text {
  const layer = unchangedLayer(project, run, id);
  const name = run.layers.find((then) => then.id === id)?.name ?? id;
  const texts = layer?.fields.filter(({ type }) => type === 'text') ?? [];
  const guessed = guessNameField(texts);
  const field = texts.find((candidate) => candidate.name === guessed) ?? texts[0];
  const names = field ? rows.map((row) => String(valueAt(field, row) ?? '')) : [];
  return names.length > 0 && names.length <= 12 && !names.includes('')
    ? msg('{names}, in “{name}”', { names, name })
    : msg('{count, plural, one {# polygon} other {# polygons}} of “{name}”', {
        count: rows.length,
        name,
      });
}
