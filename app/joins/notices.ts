import { rollups, sum } from 'd3-array';
import { UserError } from '../base/errors';
import {
  counted,
  msg,
  nested,
  quantity,
  sentences,
  type Message,
  type Notice,
  type Text,
} from '../base/text/text';
import { valueAt, type Field } from '../data/fields';
import type { LayerData } from '../data/layer';
import { looksLikeTraffic } from '../records/exposure/exposure';
import type { Matches, Site } from './combine';
import { optionName, type JoinOptions } from './options';
import { OUTCOME_ORDER, OUTCOMES, type Outcome, type Verdict } from './outcomes';
import type { Plan } from './plan';

interface Facts {
  layer: LayerData;
  file: LayerData;
  plan: Plan;
  options: JoinOptions;
  reach?: { within: number; carry: number };
  /** All of the layer's after the join, and the names of the added ones. */
  fields: Field[];
  names: string[];
  /** 1 for each row of the layer that got a value. */
  given: Uint8Array;
  matches: Matches;
  outcomes: Outcome[];
}

/** With a larger share of the rows unmatched, something is likelier wrong than merely missing. */
const WORRYING_SHARE = 0.1;

/** The report of a join. Its matched, ambiguous and unmatched rows add up to the file's. */
export function joinNotices(facts: Facts): Notice[] {
  const { file, outcomes, given, plan } = facts;
  const about = { file: fileOf(file), fields: facts.names.map(quoted) };
  const [matched, ambiguous, unmatched] = (['matched', 'ambiguous', 'unmatched'] as const).map(
    (verdict) => tallyOf(outcomes, verdict),
  );
  const summary = msg(
    'From “{file}”, {fields} went to {given, number} of the {rows, number} rows of “{layer}”. Of the file’s {total, number} rows, {count, number} matched: {reasons}.',
    {
      ...about,
      ...matched,
      layer: facts.layer.name,
      given: sum(given),
      rows: given.length,
      total: outcomes.length,
    },
  );
  const left = outcomes.filter(
    (one) => OUTCOMES[one].verdict === 'unmatched' && one !== 'no-value',
  );
  return [
    ...counted('join-rows-matched', matched.count, () => summary),
    ...counted('join-rows-ambiguous', ambiguous.count, () =>
      sentences(
        msg(
          '{count, plural, one {# row of “{file}” is} other {# rows of “{file}” are}} ambiguous, which may leave gaps in {fields}: {reasons}.',
          { ...about, ...ambiguous },
        ),
        ...remedies(facts),
      ),
    ).map((notice) => ({ ...notice, warning: true })),
    ...counted('join-rows-unmatched', unmatched.count, () =>
      sentences(
        msg(
          '{count, plural, one {# row of “{file}” is unmatched, and gives} other {# rows of “{file}” are unmatched, and give}} nothing to {fields}: {reasons}.',
          { ...about, ...unmatched },
        ),
        example(facts),
      ),
    ).map((notice) => ({ ...notice, warning: left.length > WORRYING_SHARE * outcomes.length })),
    { code: 'join-method', message: method(facts), count: 0 },
    ...stepNotices(facts, about),
    ...trafficNotice(facts),
    ...plan.columns.flatMap(({ as }, i) => nameNotice(facts, as, facts.names[i])),
  ];
}

export function nothingMatched(facts: Facts): UserError {
  const { layer, file, plan, outcomes } = facts;
  const firstOf = (field: Field): string =>
    String(valueAt(field, [...facts.given.keys()].find((row) => valueAt(field, row)) ?? 0) ?? '');
  return new UserError(
    'join-matches-nothing',
    sentences(
      msg('No row of “{file}” gives a value to “{layer}”: {reasons}.', {
        file: fileOf(file),
        layer: layer.name,
        reasons: tallyOf(outcomes).reasons,
      }),
      example(facts),
      plan.keys &&
        outcomes.includes('key-not-found') &&
        msg('The layer’s keys are like “{key}”.', { key: firstOf(plan.keys[1]) }),
      ...remedies(facts),
    ),
  );
}

function tallyOf(outcomes: Outcome[], verdict?: Verdict): { count: number; reasons: Message[] } {
  const counts = rollups(
    outcomes.filter((one) => !verdict || OUTCOMES[one].verdict === verdict),
    (alike) => alike.length,
    (one) => one,
  ).sort(([a], [b]) => OUTCOME_ORDER.indexOf(a) - OUTCOME_ORDER.indexOf(b));
  return {
    count: sum(counts, ([, count]) => count),
    reasons: counts.map(([one, count]) =>
      msg('{reason} ({count, number})', { reason: nested(OUTCOMES[one].reason), count }),
    ),
  };
}

function example({ plan, outcomes }: Facts): Text | undefined {
  const field = plan.keys?.[0] ?? plan.name;
  const row = outcomes.indexOf(plan.keys ? 'key-not-found' : 'other-name');
  if (!field || row < 0) return undefined;
  return msg('The first that was not found is “{value}”.', { value: String(valueAt(field, row)) });
}

function remedies({ outcomes }: Facts): Text[] {
  const settling = {
    'values-differ': ['year', 'direction', 'repeats'],
    'one-direction': ['oneDirection'],
    'several-streets': ['name', 'direction'],
  } as const;
  const options = Object.entries(settling).flatMap(([outcome, names]) =>
    outcomes.includes(outcome as Outcome) ? names : [],
  );
  if (options.length === 0) return [];
  return [msg('See {options}.', { options: [...new Set(options)].map(optionName) })];
}

function method({ file, plan, reach }: Facts): Text {
  const { keys, name, direction, year } = plan;
  const about = { file: fileOf(file) };
  const clue = (field: Field): Message['values'] => ({ name: field.name });
  return sentences(
    keys
      ? msg('“{file}” was joined by its “{key}” and the layer’s “{field}”.', {
          ...about,
          key: keys[0].name,
          field: keys[1].name,
        })
      : msg('“{file}” was joined to the streets within {within}.', {
          ...about,
          within: quantity(reach?.within ?? 0, 'length'),
        }),
    reach &&
      file.geometry.kind === 'points' &&
      msg('Each value is carried up to {carry} along its street.', {
        carry: quantity(reach.carry, 'length'),
      }),
    !keys &&
      (name ? msg('Street names are from “{name}”.', clue(name)) : 'No names were compared.'),
    direction && msg('Directions are from “{name}”.', clue(direction)),
    year && msg('The latest year in “{name}” is taken.', clue(year)),
  );
}

function stepNotices({ matches, plan }: Facts, about: Message['values']): Notice[] {
  const taken = [...new Set(matches.siteOf)].flatMap((site) => matches.sites[site] ?? []);
  const places = (step: Parameters<Site['steps']['has']>[0]): number =>
    taken.filter(({ steps }) => steps.has(step)).length;
  const counts = plan.columns.filter(({ isCount }) => isCount).map(({ as }) => quoted(as));
  return [
    ...counted('join-directions-added', places('added'), (count) =>
      msg(
        'At {count, plural, one {# place} other {# places}}, the two directions were added in {counts}.',
        { count, counts },
      ),
    ),
    ...counted('join-one-direction', places('one-way'), (count) =>
      msg(
        'At {count, plural, one {# place} other {# places}}, only one direction was counted, and it was {how, select, double {doubled} other {kept as it is}} in {counts}.',
        { count, counts, how: plan.oneDirection },
      ),
    ),
    ...counted('join-rows-pooled', places('pooled'), (count) =>
      msg(
        'At {count, plural, one {# place} other {# places}}, several rows of “{file}” made one value: {how, select, sum {their sum} largest {the largest} other {their mean}}, or a list of their texts.',
        { ...about, count, how: plan.repeats },
      ),
    ),
  ];
}

function trafficNotice({ layer, plan, fields, names }: Facts): Notice[] {
  const name = names[plan.columns.findIndex(({ isCount }) => isCount)];
  if (layer.role !== 'streets' || !name || fields.some(looksLikeTraffic)) return [];
  const message = msg(
    '“{name}” is not guessed to be traffic. If it is, name it “aadt” (--join-as aadt), or choose it as “Traffic” (--exposure).',
    { name },
  );
  return [{ code: 'join-not-traffic', message, count: 0 }];
}

function nameNotice({ layer, options }: Facts, wanted: string, name: string): Notice[] {
  if (!layer.fields.some((field) => field.name.toLowerCase() === wanted.toLowerCase())) return [];
  const message = msg(
    'The layer already had “{wanted}”, {how, select, fill {whose gaps were filled} replace {which was replaced} other {so the new field is “{name}”}}.',
    { wanted, name, how: options.existing ?? 'keep' },
  );
  return [{ code: 'join-name-taken', message, count: 0 }];
}

function fileOf({ name, source }: LayerData): string {
  return source.files.length === 1 ? source.files[0] : name;
}

function quoted(name: string): Message {
  return msg('“{name}”', { name });
}
