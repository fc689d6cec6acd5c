import spanish from '../../resources/translations/es.json';
import type { Reading } from '../base/text/formatter';
import type { Preferences } from './preferences';

const TRANSLATIONS: Record<string, Reading['translations']> = { en: {}, es: spanish };

/** Words follow the chosen language; numbers and dates also follow the system's region. */
export function readingFor(
  { language, units }: Pick<Preferences, 'language' | 'units'>,
  systemLocale: string,
): Reading {
  const system = parseLocale(systemLocale);
  const wanted = language === 'system' ? system.language : language;
  const spoken = Object.hasOwn(TRANSLATIONS, wanted) ? wanted : 'en';
  const locale = system.region ? `${spoken}-${system.region}` : spoken;
  return { locale, system: units, translations: TRANSLATIONS[spoken] };
}

/** One locale's language in another's region, if that has one. */
export function inRegionOf(spoken: string, regional: string): string {
  const { region } = parseLocale(regional);
  return region ? `${parseLocale(spoken).language}-${region}` : spoken;
}

/**
 * A browser often says only “es”, or “es-419” for all Latin America. The system then gives the
 * country, unless it is set to another language, whose conventions may be the opposite.
 */
export function withCountry(browser: string, system: string): string {
  const { language, region = '' } = parseLocale(browser);
  const isVague = !/^[A-Z]{2}$/.test(region);
  return isVague && language === parseLocale(system).language
    ? inRegionOf(browser, system)
    : browser;
}

function parseLocale(tag: string): Intl.Locale {
  try {
    // Systems also write “es_CO.UTF-8” and “en-US@posix”.
    return new Intl.Locale(tag.replace(/[.@].*/, '').replaceAll('_', '-'));
  } catch {
    return new Intl.Locale('en');
  }
}
