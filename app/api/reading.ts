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

function parseLocale(tag: string): Intl.Locale {
  try {
    return new Intl.Locale(tag);
  } catch {
    return new Intl.Locale('en');
  }
}
