import { describe, expect, it } from 'vitest';
import { textField } from '../../../../app/data/fields';
import { guessSeverity } from '../../../../app/records/severity/guess';
import { LEVELS } from '../../../../app/records/severity/levels';
import { levelOfPhrase } from '../../../../app/records/severity/phrases';

/** Model-labelled. */
const PHRASES = {
  fatal: `Fatal | K | Fatal Injury (K) | K - FATAL INJURY | Killed | Died in hospital | Con muertos
    Fallecido 24 horas | Com Vítimas Fatais | Óbito no hospital | Mort (dins 24h posteriors accident)
    Mortel | Tué | Incidente mortale | Unfall mit Getöteten | tödlich verletzt | Dodelijk`,
  serious: `Serious | A | Suspected Serious Injury | Incapacitating injury | Hospital | KSI
    Killed or seriously injured | Fatal/Serious | Non-fatal serious injury | Serious, not fatal
    Life-threatening | Ingreso superior a 24 horas | Accidente no mortal con heridos graves
    Ferido grave | Ferit greu: hospitalització superior a 24h | Blessé hospitalisé | Blessé grave
    Ferito in prognosi riservata | Unfall mit Schwerverletzten | Zwaargewond | SERIOUS_INJURY`,
  slight: `Slight | B | C | Injury | Minimal | Non-fatal injury | Non-Incapacitating Injury | Not serious
    Slight injury: in hospital under 24 hours | REPORTED, NOT EVIDENT | No serious injury | Nonfatal
    Complaint of pain, no visible injury | Injury and damage | Injured, severity unknown
    Non-life-threatening injury | Herido no grave | Sin heridos graves | Daños personales
    Ingreso inferior o igual a 24 horas | Atención en urgencias sin posterior ingreso
    Com Vítimas Feridas | Vítima não fatal | Ferit lleu: hospitalitzat menys de 24h | Léger
    Blessé non hospitalisé | Accident corporel non mortel | Con feriti | Unfall mit Leichtverletzten
    Unfall mit Personenschaden | nicht tödlich verletzt | Letsel | Niet dodelijk`,
  damage: `O | PDO Major | No Apparent Injury | NO INDICATION OF INJURY | Non-injury | Not injured
    No visible injury | No deaths or injuries | Injuries: none | Minor damage | PropertyDamageOnly
    Solo daños | Sin víctimas | Sin muertos ni heridos | Sin asistencia sanitaria | Sem Vítimas | Ileso
    Sense ferits | Il·lès | Dommages matériels seulement | Sans blessé | Pas de victime | Indemne
    Senza feriti | Solo danni | Schwerer Unfall mit Sachschaden | Ohne Verletzte | Kein Personenschaden
    Uitsluitend materiële schade | Geen letsel`,
  other: 'Other | Otros | Sonstige',
  unknown: 'Unknown | Unknown if injured | Not reported | Se desconoce | Não informado | Onbekend',
  undefined:
    'Burglary | Tuesday | Gravel | Daylight | Mortgage fraud | Painted median | constructor',
};

describe('levelOfPhrase', () => {
  it.each(Object.entries(PHRASES))('reads %s', (level, list) => {
    const phrases = list.split(/\s*[|\n]\s*/);
    expect(phrases.filter((one) => String(LEVELS[levelOfPhrase(one)]) !== level)).toEqual([]);
  });
});

describe('guessSeverity', () => {
  const guess = (columns) =>
    guessSeverity({
      fields: Object.entries<any[]>(columns).map(([name, values]) =>
        typeof values[0] === 'number'
          ? { type: 'number', name, values: Float64Array.from(values) }
          : textField(name, values),
      ),
    });

  it.each([
    ['NB_MORTS', 'NB_BLESSES_GRAVES', 'NB_BLESSES_LEGERS'],
    ['Numero_morts', 'Numero_lesionats_greus', 'Numero_lesionats_lleus'],
    ['Death_Cnt', 'Sus_Serious_Injry_Cnt', 'Nonincap_Injry_Cnt'],
    ['AnzahlGetötete', 'Schwerverletzte', 'Leichtverletzte'],
    ['mortos', 'feridos_graves', 'feridos_leves'],
  ])('finds %s and its fellows', (killedField, seriousField, slightField) => {
    const columns = {
      ilesos: [3, 0, 2],
      [slightField]: [0, 2, 1],
      [seriousField]: [0, 1, 0],
      [killedField]: [1, 0, 0],
    };
    expect(guess(columns)).toEqual({ killedField, seriousField, slightField });
  });

  it('takes the column that counts everyone', () => {
    const columns = { 'CYCLISTS KILLED': [0, 1, 0], 'PERSONS KILLED': [1, 1, 0] };
    expect(guess(columns).killedField).toBe('PERSONS KILLED');
  });

  it.each([
    { road_class: ['Major', 'Minor', 'Local'] },
    { damage_severity: ['Major', 'Minor', 'None'] },
    { zone: ['A', 'B', 'K', 'O'] },
    { victims: [0, 1, 2] },
    { fatal: [1, 2, 2] },
  ])('finds nothing in %o', (columns) => {
    expect(guess(columns)).toEqual({});
  });
});
