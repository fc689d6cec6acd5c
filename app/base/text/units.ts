/**
 * What a number measures. Results hold lengths in the plane's unit; only display converts them.
 * `perKm` is events per 1,000 of that unit. `angle` (0–360) and `axis` (0–180) are degrees
 * anticlockwise from east, shown as compass bearings; `degrees` is a width and shows as it is.
 * `share` is 0–1, shown as a percentage; `date` is milliseconds as in a date field.
 */
export type Unit = keyof typeof METRIC;

export type PlaneUnit = 'm' | 'units';
export type UnitSystem = 'metric' | 'imperial';

/** The shown value is the stored one times `factor`. */
export interface DisplayUnit {
  symbol: string;
  factor: number;
}

const FOOT = 0.3048;
export const MILE = 5280 * FOOT;

const as = (symbol: string, factor = 1): DisplayUnit => ({ symbol, factor });

const METRIC = {
  none: as(''),
  count: as(''),
  date: as(''),
  pValue: as(''),
  share: as('%', 100),
  angle: as('°'),
  axis: as('°'),
  degrees: as('°'),
  bits: as('bits'),
  length: as('m'),
  area: as('m²'),
  volume: as('m³'),
  frequency: as('/m'),
  perLength: as('/km', 1000),
  perKm: as('/km'),
  perKmYear: as('/km/yr'),
  perArea: as('/km²', 1e6),
};

type Overrides = Partial<Record<Unit, DisplayUnit>>;

const IMPERIAL: Overrides = {
  length: as('ft', 1 / FOOT),
  area: as('ft²', FOOT ** -2),
  volume: as('ft³', FOOT ** -3),
  frequency: as('/ft', FOOT),
  perLength: as('/mi', MILE),
  perKm: as('/mi', MILE / 1000),
  perKmYear: as('/mi/yr', MILE / 1000),
  perArea: as('/mi²', MILE ** 2),
};

const UNREFERENCED: Overrides = {
  length: as('units'),
  area: as('units²'),
  volume: as('units³'),
  frequency: as('/unit'),
  perLength: as('/1000 units', 1000),
  perKm: as('/1000 units'),
  perKmYear: as('/1000 units/yr'),
  perArea: as('/unit²'),
};

export const UNITS = Object.keys(METRIC) as Unit[];

export function displayUnit(unit: Unit, plane: PlaneUnit, system: UnitSystem): DisplayUnit {
  if (plane === 'units') return UNREFERENCED[unit] ?? METRIC[unit];
  return (system === 'imperial' && IMPERIAL[unit]) || METRIC[unit];
}

/** The unit of the stored numbers, for JSON and exported tables. */
export function storedUnit(unit: Unit, plane: PlaneUnit): string {
  const one = plane === 'm' ? 'm' : 'unit';
  const thousand = plane === 'm' ? 'km' : '1000 units';
  const symbols: Partial<Record<Unit, string>> = {
    share: '',
    angle: 'degrees',
    axis: 'degrees',
    degrees: 'degrees',
    date: 'ms since 1970',
    frequency: `1/${one}`,
    perLength: `events/${one}`,
    perArea: `events/${one}²`,
    perKm: `events/${thousand}`,
    perKmYear: `events/${thousand}/year`,
  };
  return symbols[unit] ?? displayUnit(unit, plane, 'metric').symbol;
}
