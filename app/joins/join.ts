import { UserError } from '../base/errors';
import { msg, type Notice } from '../base/text/text';
import { freeName, textField, type Field } from '../data/fields';
import { rowCount } from '../data/geometry';
import type { LayerData } from '../data/layer';
import type { Plane } from '../data/plane';
import { matchByKey } from './by-key';
import { matchLines } from './by-lines';
import { matchPoints } from './by-points';
import { isEmpty, type Matches, type Value } from './combine';
import { joinNotices, nothingMatched } from './notices';
import { optionName, type JoinOptions } from './options';
import { firstOutcome, type Outcome } from './outcomes';
import { withoutPlaceholders, type AddedColumn, type Plan } from './plan';
import { RoadMap } from './road-map';

export interface Joined {
  /** All of the layer's, with the added ones. */
  fields: Field[];
  notices: Notice[];
  /** For each row of the file: what became of it, and how many rows of the layer took its values. */
  outcomes: Outcome[];
  reached: Float64Array;
  /** The distances that applied, in a join by place. */
  reach?: { within: number; carry: number };
  /** Set where no row of the layer got a value. */
  refusal?: UserError;
}

/** Metres, unless the options say otherwise. */
const WITHIN = 30;
const CARRY = 300;

/** Gives a layer the columns of a file, and accounts for every row of that file. */
export function joinLayers(
  { layer, file, plane }: { layer: LayerData; file: LayerData; plane: Plane },
  plan: Plan,
  options: JoinOptions,
): Joined {
  const { matches, reach } = match({ layer, file, plane }, plan, options);
  const { sites, siteOf } = matches;
  const fields = [...layer.fields];
  const names = plan.columns.map((column, i) => {
    const values = Array.from(siteOf, (site) => sites[site]?.values[i] ?? null);
    return addField(fields, fieldOf(column, values), options.existing);
  });
  const fates = fatesOf(matches, rowCount(file.geometry));
  const given = Uint8Array.from(siteOf, (site) => Number(site >= 0 && !isEmpty(sites[site])));
  const facts = { layer, file, plan, options, reach, fields, names, given, matches, ...fates };
  const refusal = given.includes(1) ? undefined : nothingMatched(facts);
  return { fields, notices: joinNotices(facts), ...fates, reach, refusal };
}

function match(
  { layer, file, plane }: { layer: LayerData; file: LayerData; plane: Plane },
  plan: Plan,
  options: JoinOptions,
): { matches: Matches; reach?: { within: number; carry: number } } {
  if (plan.keys) return { matches: matchByKey(plan.keys, layer.fields, plan) };
  const shapes = file.geometry;
  if (layer.geometry.kind !== 'lines' || shapes.kind === 'polygons') {
    throw new UserError(
      'join-wrong-geometry',
      msg(
        'Only points and lines can be matched by place, and only to lines. To join “{file}” to “{layer}”, set {option} to a key.',
        { file: file.name, layer: layer.name, option: optionName('by') },
      ),
    );
  }
  const map = new RoadMap(layer.geometry, layer.fields, plan.toName, plane);
  const { within = WITHIN * map.metre, carry = CARRY * map.metre } = options;
  const matches =
    shapes.kind === 'points'
      ? matchPoints(shapes, map, plan, { within, carry })
      : matchLines(shapes, map, plan, within);
  return { matches, reach: { within, carry } };
}

function fatesOf(
  { sites, siteOf, misses }: Matches,
  rows: number,
): Pick<Joined, 'outcomes' | 'reached'> {
  const takers = new Uint32Array(sites.length);
  for (const site of siteOf) if (site >= 0) takers[site]++;
  const outcomes = Array.from({ length: rows }, (_, row) => misses.get(row));
  const reached = new Float64Array(rows);
  sites.forEach((site, s) => {
    site.entries.forEach(({ row }, i) => {
      const isUsed = site.outcomes[i] === 'used';
      const outcome = isUsed && takers[s] === 0 ? 'outranked' : site.outcomes[i];
      outcomes[row] = firstOutcome(outcomes[row], outcome);
      if (outcome !== 'superseded' && !isEmpty(site)) reached[row] += takers[s];
    });
  });
  return { outcomes: outcomes.map((outcome) => outcome ?? 'no-value'), reached };
}

function fieldOf({ field, as: name }: AddedColumn, values: Value[]): Field {
  if (field.type === 'text') return textField(name, values as (string | null)[]);
  return { ...field, name, values: Float64Array.from(values, (value) => Number(value ?? NaN)) };
}

/** Changes `fields`, and returns the name under which the field went in. */
function addField(fields: Field[], added: Field, existing: JoinOptions['existing']): string {
  const at = fields.findIndex(({ name }) => name.toLowerCase() === added.name.toLowerCase());
  if (at < 0 || (existing ?? 'keep') === 'keep') {
    const name = freeName(added.name, fields);
    fields.push({ ...added, name });
    return name;
  }
  const { name } = fields[at];
  fields[at] = existing === 'fill' ? filled(fields[at], added) : { ...added, name };
  return name;
}

function filled(old: Field, added: Field): Field {
  if (old.type === 'text' && added.type === 'text') {
    const textAt = (code: number, row: number): string | null =>
      old.dictionary[code] ?? added.dictionary[added.codes[row]] ?? null;
    return textField(old.name, Array.from(old.codes, textAt));
  }
  if (old.type !== 'text' && added.type === old.type) {
    const own = withoutPlaceholders(old).values;
    const isGap = (row: number): boolean =>
      Number.isNaN(own[row]) && !Number.isNaN(added.values[row]);
    return {
      ...old,
      values: old.values.map((value, row) => (isGap(row) ? added.values[row] : value)),
    };
  }
  throw new UserError(
    'join-types-differ',
    msg(
      'The layer’s “{name}” holds another kind of value than the file’s, so it cannot be filled.',
      {
        name: old.name,
      },
    ),
  );
}
