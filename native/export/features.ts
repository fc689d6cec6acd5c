import { Formatter, type Reading } from '../../app/base/text/formatter';
import { counted, msg, type Notice } from '../../app/base/text/text';
import { storedUnit } from '../../app/base/text/units';
import { distancesMoved } from '../../app/data/corrections/apply';
import { correctedRows } from '../../app/data/corrections/correction';
import { pickField, textField, type Field } from '../../app/data/fields';
import { indicesWhere, matchRows } from '../../app/data/filter';
import { pickRows, rowCount, type Geometry } from '../../app/data/geometry';
import type { Layer } from '../../app/data/layer';
import type { Plane } from '../../app/data/plane';
import { PALETTES } from '../../app/figures/palette';
import {
  layerSymbology,
  resultSymbology,
  type Look,
  type Symbology,
} from '../../app/figures/symbology';
import { tableLength, type Column, type Table } from '../../app/plugin/result';
import { unchangedLayer, type Project, type Run } from '../../app/project/project';
import { DAY } from '../geopackage/columns';
import { Names } from '../geopackage/names';

/** A layer or a result's table as every format takes it: plain fields with distinct names. */
export interface Features {
  title: string;
  rows: number;
  geometry?: Geometry;
  fields: Field[];
  /** What a result's fields hold, with the unit, by field name. */
  aliases: Map<string, string>;
  /** The ways in which the map shows it; the first is the usual one. */
  looks: FeatureLook[];
  notices: Notice[];
  /** Some were moved by hand, so that coordinates among the fields are no longer the shapes'. */
  hasMovedRows?: boolean;
}

export interface FeatureLook {
  name: string;
  /** Its `attribute` names one of the fields. */
  symbology: Symbology;
  labelField?: string;
  /** Its labels are a result's, whose first rows matter most. */
  ranked?: boolean;
}

/** The fields are the layer's in order, then the source ids, then what was corrected, if anything was. */
export function layerFeatures(
  layer: Layer,
  plane: Plane,
  reading: Reading,
  corrected = correctionField(layer),
): Features {
  const names = new Names();
  const { fields, notices } = distinct(layer.fields, names, layer.sourceIds);
  if (corrected) fields.push({ ...corrected, name: names.claim(corrected.name) });
  const renamed = (name?: string): string | undefined =>
    fields[layer.fields.findIndex((field) => field.name === name)]?.name;
  const symbology = layerSymbology(layer, lookFor(plane, reading));
  return {
    title: layer.name,
    rows: rowCount(layer.geometry),
    geometry: layer.geometry,
    fields,
    aliases: new Map(),
    looks: [
      {
        name: symbology.title || layer.name,
        symbology: { ...symbology, attribute: renamed(symbology.attribute) },
        labelField: renamed(layer.style.labelField),
      },
    ],
    notices,
  };
}

/** Some rows of a layer: by default those that pass its filter. */
export function shownFeatures(
  layer: Layer,
  chosen: Uint32Array | undefined,
  { plane, reading }: { plane: Plane; reading: Reading },
): Features {
  const total = rowCount(layer.geometry);
  const matches = matchRows(layer, layer.filter);
  const rows =
    chosen?.filter((row) => row < total) ?? indicesWhere(total, (row) => matches[row] === 1);
  const features =
    rows.length === total
      ? layerFeatures(layer, plane, reading)
      : pickedFeatures(layer, rows, { plane, reading });
  const moved = new Set(correctedRows(layer, 'move'));
  const movedCount = rows.filter((row) => moved.has(row)).length;
  const deleted = chosen ? 0 : correctedRows(layer, 'delete').length;
  const message = chosen
    ? msg('It holds only the selection: {rows, number} of {total, number} rows.', {
        rows: rows.length,
        total,
      })
    : msg('It holds only what passes the filter: {rows, number} of {total, number} rows.', {
        rows: rows.length,
        total,
      });
  const notices = [
    ...counted('rows-not-exported', total - rows.length - deleted, () => message),
    ...counted('deleted-rows-not-exported', deleted, (count) =>
      msg(
        'It leaves out {count, plural, one {# row that was} other {# rows that were}} deleted by hand.',
        { count },
      ),
    ),
    ...counted('moved-rows-exported', movedCount, (count) =>
      msg(
        '{count, plural, one {# row was} other {# rows were}} moved or placed by hand. Any columns of coordinates that came from your file still hold the old places.',
        { count },
      ),
    ),
  ];
  return { ...features, notices: [...notices, ...features.notices], hasMovedRows: movedCount > 0 };
}

function pickedFeatures(
  layer: Layer,
  rows: Uint32Array,
  { plane, reading }: { plane: Plane; reading: Reading },
): Features {
  const picked = {
    ...layer,
    geometry: pickRows(layer.geometry, rows),
    fields: layer.fields.map((field) => pickField(field, rows)),
    sourceIds: Float64Array.from(rows, (row) => layer.sourceIds[row]),
  };
  const corrected = correctionField(layer);
  return layerFeatures(picked, plane, reading, corrected && pickField(corrected, rows));
}

/** Its values are permanent codes. A street that is both joined and excluded reads as excluded. */
function correctionField(layer: Layer): Field | undefined {
  if (!layer.corrections) return undefined;
  const texts = Array<string | null>(rowCount(layer.geometry)).fill(null);
  for (const [row, distance] of distancesMoved(layer))
    texts[row] = Number.isNaN(distance) ? 'placed' : 'moved';
  for (const row of correctedRows(layer, 'delete')) texts[row] = 'deleted';
  for (const row of correctedRows(layer, 'join')) texts[row] = 'joined';
  for (const row of correctedRows(layer, 'exclude')) texts[row] = 'excluded';
  return textField('correction', texts);
}

/**
 * The result's columns come first, under their permanent ids and in stored units. With `asShown`,
 * they are as the window has them instead: under their headings, in the reader's units.
 */
export function tableFeatures(
  { project, run, id }: { project: Project; run: Run; id: string },
  reading: Reading,
  asShown = false,
): Features {
  const table = run.result.tables[id];
  const look = lookFor(project.plane, reading);
  const names = new Names();
  const aliases = new Map<string, string>();
  const own = table.columns.flatMap((column) => {
    const fields = asShown ? shownFields(column, look) : storedFields(column, look);
    for (const field of fields) field.name = names.claim(field.name);
    const unit = column.unit === 'date' ? '' : storedUnit(column.unit, project.plane.unit);
    aliases.set(fields[0].name, look.format.text(column.label) + (unit && ` (${unit})`));
    return fields;
  });
  const source = sourceFields(project, run, table, names);
  const maps = run.result.views.filter((view) => view.kind === 'map');
  return {
    title: look.format.text(table.title),
    rows: tableLength(table),
    geometry: table.geometry,
    fields: [...own, ...source.fields],
    aliases,
    looks: maps
      .filter((view) => view.table === id)
      .map((view) => ({
        name: look.format.text(view.title),
        symbology: resultSymbology(table, view.style, look),
        labelField: view.label,
        ranked: true,
      })),
    notices: source.notices,
  };
}

export function renamedFields(before: Field[], after: Field[]): Notice[] {
  const changes = before.flatMap(({ name }, i) =>
    name === after[i].name ? [] : [`${name} → ${after[i].name}`],
  );
  return counted('fields-renamed', changes.length, (count) =>
    msg(
      '{count, plural, one {# field has} other {# fields have}} a name that the file cannot hold or that is taken, and got another: {changes}.',
      { count, changes },
    ),
  );
}

/** How many values of the text fields pass a test. */
export function countTexts(fields: Field[], passes: (text: string) => boolean): number {
  let count = 0;
  for (const field of fields) {
    if (field.type !== 'text') continue;
    const passing = field.dictionary.map(passes);
    for (const code of field.codes) if (code >= 0 && passing[code]) count++;
  }
  return count;
}

type Attributes = Pick<Features, 'fields' | 'notices'>;

function lookFor(plane: Plane, reading: Reading): Look {
  return { palette: PALETTES.light, format: new Formatter(reading, plane) };
}

function distinct(given: Field[], names: Names, sourceIds: Float64Array): Attributes {
  const fields = given.map((field) => ({ ...field, name: names.claim(field.name) }));
  return {
    fields: [...fields, { type: 'number', name: names.claim('source_id'), values: sourceIds }],
    notices: renamedFields(given, fields),
  };
}

function sourceFields(project: Project, run: Run, { source }: Table, names: Names): Attributes {
  if (!source) return { fields: [], notices: [] };
  const layer = unchangedLayer(project, run, source.layer);
  if (layer) {
    const fields = layer.fields.map((field) => pickField(field, source.rows));
    const ids = Float64Array.from(source.rows).map((row) => layer.sourceIds[row] ?? NaN);
    return distinct(fields, names, ids);
  }
  const message = msg(
    '“{layer}” has changed or been removed since this run, so its attributes are left out. Run the analysis again to export them.',
    { layer: run.layers.find(({ id }) => id === source.layer)?.name ?? source.layer },
  );
  const count = source.rows.length;
  return { fields: [], notices: [{ code: 'source-changed', message, count, warning: true }] };
}

function storedFields(column: Column, look: Look): Field[] {
  const { id, unit, categories } = column;
  const field = plainField(id, column, look);
  if (field.type !== 'number') return [field];
  if (categories) return [field, labelField(`${id}_label`, column, field.values, look)];
  if (unit !== 'angle' && unit !== 'axis') return [field];
  const bearings = field.values.map((angle) => look.format.toDisplay(angle, unit));
  return [field, { type: 'number', name: `${id}_bearing`, values: bearings }];
}

function shownFields(column: Column, look: Look): Field[] {
  const { label, unit, categories } = column;
  const { format } = look;
  const field = plainField(format.heading(label, unit), column, look);
  if (field.type !== 'number') return [field];
  if (!categories) {
    return [{ ...field, values: field.values.map((value) => format.toDisplay(value, unit)) }];
  }
  const name = format.text(msg('{label} (code)', { label: field.name }));
  return [labelField(field.name, column, field.values, look), { ...field, name }];
}

function plainField(name: string, { values, unit }: Column, { format }: Look): Field {
  if (Array.isArray(values)) {
    const texts = values.map((text) => (typeof text === 'string' ? text : format.text(text)));
    return textField(name, texts);
  }
  if (unit !== 'date') return { type: 'number', name, values };
  return { type: 'date', name, values, hasTime: values.some((date) => Math.abs(date % DAY) > 0) };
}

function labelField(name: string, column: Column, values: Float64Array, { format }: Look): Field {
  const dictionary = (column.categories ?? []).map((label) => format.text(label));
  const codes = new Int32Array(values.map((code) => (code in dictionary ? code : -1)));
  return { type: 'text', name, codes, dictionary };
}
