import { IntlMessageFormat } from 'intl-messageformat';
import type { MessageValue, Text } from './text';
import { displayUnit, MILE, type PlaneUnit, type Unit, type UnitSystem } from './units';

/** How the user reads. Plain data, so that it can be sent along with an export. */
export interface Reading {
  /** A BCP 47 tag. */
  locale: string;
  system: UnitSystem;
  /** English wording → translation. */
  translations: Record<string, string>;
}

export const ENGLISH: Reading = { locale: 'en', system: 'metric', translations: {} };

/** The one place where texts, numbers and units become strings. */
export class Formatter {
  private readonly templates = new Map<string, IntlMessageFormat>();
  private readonly significant: Intl.NumberFormat;
  private readonly scientific: Intl.NumberFormat;
  private readonly whole: Intl.NumberFormat;

  constructor(
    readonly reading: Reading = ENGLISH,
    private readonly plane: { unit: PlaneUnit; north: number } = { unit: 'm', north: 90 },
  ) {
    this.significant = new Intl.NumberFormat(reading.locale, { maximumSignificantDigits: 3 });
    this.scientific = new Intl.NumberFormat(reading.locale, {
      notation: 'scientific',
      maximumSignificantDigits: 2,
    });
    this.whole = new Intl.NumberFormat(reading.locale, { maximumFractionDigits: 0 });
  }

  text(text: Text): string {
    if (typeof text === 'string') return this.translate(text);
    const values = Object.fromEntries(
      Object.entries(text.values).map(([name, value]) => [
        name,
        typeof value === 'number' ? value : this.inline(value),
      ]),
    );
    try {
      return String(this.compile(text.template).format(values));
    } catch {
      // Stored results and other people's plugins may hold anything.
      return text.template;
    }
  }

  /** Three significant digits, but never fewer than the whole part. */
  number(value: number): string {
    if (!Number.isFinite(value)) return Number.isNaN(value) ? '–' : value > 0 ? '∞' : '−∞';
    if (value !== 0 && Math.abs(value) < 1e-6) return this.scientific.format(value);
    return (Math.abs(value) >= 100 ? this.whole : this.significant).format(value + 0);
  }

  /** Dates carry no time zone: they are stored and shown as the file wrote them. */
  date(milliseconds: number, withTime = false): string {
    if (!Number.isFinite(milliseconds)) return '–';
    return new Date(milliseconds).toLocaleString(this.reading.locale, {
      dateStyle: 'medium',
      timeStyle: withTime ? 'short' : undefined,
      timeZone: 'UTC',
    });
  }

  /** A stored value in the user's units; an angle becomes a bearing from true north. */
  toDisplay(value: number, unit: Unit): number {
    if (unit === 'angle' || unit === 'axis') return this.turn(value, unit);
    return value * displayUnit(unit, this.plane.unit, this.reading.system).factor;
  }

  fromDisplay(shown: number, unit: Unit): number {
    if (unit === 'angle' || unit === 'axis') return this.turn(shown, unit);
    return shown / displayUnit(unit, this.plane.unit, this.reading.system).factor;
  }

  /** The symbol that goes with `toDisplay`; empty for plain numbers. */
  symbol(unit: Unit): string {
    return this.translate(displayUnit(unit, this.plane.unit, this.reading.system).symbol);
  }

  /** "Distance (m)". */
  heading(label: Text, unit: Unit): string {
    const symbol = this.symbol(unit);
    return symbol ? `${this.text(label)} (${symbol})` : this.text(label);
  }

  /** A value with its symbol. Long lengths switch to kilometres or miles. */
  quantity(value: number, unit: Unit): string {
    if (unit === 'date') return this.date(value);
    if (!Number.isFinite(value)) return this.number(value);
    if (unit === 'length' && this.plane.unit === 'm' && Math.abs(value) >= 2000) {
      const imperial = this.reading.system === 'imperial';
      return `${this.number(value / (imperial ? MILE : 1000))}\u00a0${imperial ? 'mi' : 'km'}`;
    }
    const shown = this.toDisplay(value, unit);
    const rounded = unit === 'angle' || unit === 'axis' || (unit === 'share' && isPlain(shown));
    const symbol = this.symbol(unit);
    const gap = /^(?:$|[%°/])/.test(symbol) ? '' : '\u00a0';
    return this.number(rounded ? Math.round(shown) : shown) + gap + symbol;
  }

  /** Angle to bearing; the same reflection takes a bearing back. */
  private turn(degrees: number, unit: 'angle' | 'axis'): number {
    const period = unit === 'angle' ? 360 : 180;
    return (((this.plane.north - degrees) % period) + period) % period;
  }

  private inline(value: MessageValue): string {
    if (typeof value === 'string') return value;
    if (typeof value === 'number') return this.number(value);
    if (Array.isArray(value)) {
      return new Intl.ListFormat(this.reading.locale).format(value.map((v) => this.inline(v)));
    }
    return 'template' in value ? this.text(value) : this.quantity(value.value, value.unit);
  }

  private translate(english: string): string {
    const { translations } = this.reading;
    return Object.hasOwn(translations, english) ? translations[english] : english;
  }

  private compile(template: string): IntlMessageFormat {
    let compiled = this.templates.get(template);
    if (!compiled) {
      compiled = new IntlMessageFormat(this.translate(template), this.reading.locale, undefined, {
        ignoreTag: true,
      });
      this.templates.set(template, compiled);
    }
    return compiled;
  }
}

/** Percentages that lose nothing by rounding: not 0.4%, and not 99.7%. */
function isPlain(percent: number): boolean {
  return Math.abs(percent) >= 10 && Math.abs(percent - 100) >= 1;
}
