import type { Geometry } from '../../app/data/geometry';
import type { SymbolClass } from '../../app/figures/symbology';
import { quoted } from '../geopackage/names';
import type { FeatureTable } from '../geopackage/writer';
import { looksLikeFormula } from './csv';
import type { FeatureLook, Features } from './features';
import { element } from './xml';

/** The features with each of their looks as a style, ready for a GeoPackage. */
export function withStyles(features: Features): FeatureTable {
  const styles = features.looks.map((look) => ({
    name: look.name,
    qml: qgisStyle(features, look),
  }));
  return { ...features, styles };
}

/**
 * A look as QGIS's QML. Classes are rules, which unlike graduated classes can include their lower
 * bound and have a class for the rest. `refer` gives the expression that reads a field.
 */
export function qgisStyle(
  { geometry, aliases, fields }: Features,
  { symbology: { classes, attribute }, labelField, ranked = false }: FeatureLook,
  refer: (field: string) => string = quoted,
): string {
  const kind = geometry?.kind ?? 'points';
  const type = fields.find(({ name }) => name === attribute)?.type;
  const rules = classes.map((symbol, i) =>
    element('rule', {
      key: `class-${i}`,
      symbol: i,
      label: symbol.label,
      ...(attribute !== undefined && { filter: filterFor(symbol, refer(attribute), type) }),
    }),
  );
  const weights = classes.map(({ weight }) => weight).sort((a, b) => a - b);
  // Plain polygons are boundaries, and the streets have to show through them.
  const opacity = attribute === undefined ? 0.08 : 0.65;
  const symbols = classes.map((symbol, i) =>
    symbolElement(kind, symbol, { name: i, pass: weights.indexOf(symbol.weight), opacity }),
  );
  const root = {
    version: '3.22.0',
    styleCategories: 'Symbology|Labeling|Fields',
    labelsEnabled: Number(labelField !== undefined),
  };
  return element('qgis', root, [
    element('renderer-v2', { type: 'RuleRenderer', symbollevels: 1 }, [
      element('rules', { key: 'classes' }, rules),
      element('symbols', {}, symbols),
    ]),
    ...(labelField === undefined ? [] : [labelling(kind, refer(labelField), ranked)]),
    element(
      'aliases',
      {},
      [...aliases].map(([field, name]) => element('alias', { field, name })),
    ),
    `<layerGeometryType>${SHAPES[kind].code}</layerGeometryType>`,
  ]);
}

export function stringLiteral(text: string): string {
  return `'${text.replaceAll('\\', '\\\\').replaceAll("'", "''")}'`;
}

const SHAPES = {
  points: { code: 0, symbol: 'marker', layer: 'SimpleMarker', placement: 6 },
  lines: { code: 1, symbol: 'line', layer: 'SimpleLine', placement: 2 },
  polygons: { code: 2, symbol: 'fill', layer: 'SimpleFill', placement: 0 },
};

/** QGIS's codes for labels that stay horizontal, and for a property that is worked out for each row. */
const UPRIGHT = 4;
const FROM_EXPRESSION = 3;

const MILLIMETRES_PER_PIXEL = 25.4 / 96;

function filterFor({ value, range }: SymbolClass, field: string, type?: string): string {
  const constant = (bound: number): string =>
    type === 'date' ? stringLiteral(new Date(bound).toISOString().slice(0, 19)) : String(bound);
  // As text, a date reads alike whichever type the format gave it.
  const subject = type === 'date' ? `format_date(${field}, 'yyyy-MM-ddTHH:mm:ss')` : field;
  if (range) {
    const [min, max] = range;
    const tests = [
      ...(Number.isFinite(min) ? [`${subject} >= ${constant(min)}`] : []),
      ...(Number.isFinite(max) ? [`${subject} < ${constant(max)}`] : []),
    ];
    return tests.join(' AND ') || `${field} IS NOT NULL`;
  }
  if (value === undefined) return 'ELSE';
  if (typeof value === 'number' || type === 'number') return `${field} = ${Number(value)}`;
  if (type === 'date') return `left(${subject}, ${value.length}) = ${stringLiteral(value)}`;
  // QGIS compares text that looks like numbers as numbers, which would make "01" equal "1".
  const marked = Number.isNaN(Number(value)) ? '' : "'#' || ";
  // In a CSV file, such a text has an apostrophe in front.
  const spellings = looksLikeFormula(value) ? [value, `'${value}`] : [value];
  return spellings
    .map((text) => `${marked}${field} = ${marked}${stringLiteral(text)}`)
    .join(' OR ');
}

function symbolElement(
  kind: Geometry['kind'],
  { colour, weight }: SymbolClass,
  { name, pass, opacity }: { name: number; pass: number; opacity: number },
): string {
  const millimetres = (pixels: number): string => (pixels * MILLIMETRES_PER_PIXEL).toFixed(2);
  const properties = {
    points: {
      name: 'circle',
      color: rgba(colour),
      size: millimetres(2 * (1.4 + 2.6 * weight)),
      outline_color: rgba('#ffffff', 0.8),
      outline_width: millimetres(0.5),
    },
    lines: {
      line_color: rgba(colour),
      line_width: millimetres(0.9 + 3.4 * weight),
      capstyle: 'round',
      joinstyle: 'round',
    },
    polygons: {
      color: rgba(colour, opacity),
      outline_color: rgba(colour),
      outline_width: millimetres(0.8),
    },
  }[kind];
  const options = Object.entries(properties).map(([key, value]) =>
    element('Option', { type: 'QString', name: key, value }),
  );
  return element('symbol', { type: SHAPES[kind].symbol, name, alpha: 1 }, [
    element('layer', { class: SHAPES[kind].layer, enabled: 1, pass }, [
      element('Option', { type: 'Map' }, options),
    ]),
  ]);
}

function labelling(kind: Geometry['kind'], fieldName: string, ranked: boolean): string {
  const text = {
    fieldName,
    isExpression: 1,
    fontSize: 9,
    fontWeight: ranked ? 75 : 50,
    textColor: rgba('#1b2430'),
  };
  return element('labeling', { type: 'simple' }, [
    element('settings', {}, [
      element('text-style', { ...text, textOpacity: 1 }, [
        element('text-buffer', { bufferDraw: 1, bufferSize: 0.7, bufferColor: rgba('#ffffff') }),
      ]),
      element('placement', {
        // Along its line a 6 reads as a 9, and a corridor shorter than its number gets none.
        placement: ranked && kind === 'lines' ? UPRIGHT : SHAPES[kind].placement,
        placementFlags: 10,
        dist: 1,
        priority: 5,
      }),
      element('rendering', { drawLabels: 1, mergeLines: 1, obstacle: 0 }),
      ...(ranked && kind !== 'polygons' ? [firstRowsFirst()] : []),
    ]),
  ]);
}

/**
 * Where labels collide the earlier row's stays: priorities run from 0 to 10. Across a whole city only
 * the first rows have one, or the numbers would bury their corridors.
 */
function firstRowsFirst(): string {
  const map = (name: string, members: string[]): string =>
    element('Option', { type: 'Map', name }, members);
  const rules = { Priority: '100 / (10 + $id)', Show: '$id <= 20 OR @map_scale < 25000' };
  const properties = Object.entries(rules).map(([name, value]) =>
    map(name, [
      element('Option', { type: 'bool', name: 'active', value: 'true' }),
      element('Option', { type: 'int', name: 'type', value: FROM_EXPRESSION }),
      element('Option', { type: 'QString', name: 'expression', value }),
    ]),
  );
  return element('dd_properties', {}, [
    element('Option', { type: 'Map' }, [map('properties', properties)]),
  ]);
}

function rgba(colour: string, opacity = 1): string {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return [...channels, Math.round(255 * opacity)].join(',');
}
