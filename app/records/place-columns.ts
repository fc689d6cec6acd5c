import { greatest } from 'd3-array';
import type { Field, TextField } from '../data/fields';
import type { StreetSpellings } from './street-spellings';

const OF_A_STREET =
  /street|road|\b(?:st|rd|rua|rue|via|voie|on|at|route)\b|calle|carrer|stra(?:ss|ß)e|straat|logradouro|address|direccion|adre|endereco|loca(?:tion|li[sz]a)|intersec|junction|cruce|cruzamento/;
const OF_A_CROSS_STREET =
  /cross|intersecting|inter ?s(?:ec)?t|second|\b(?:at|from|near\w*|2|b|x)\b|cruce|cruza|cruilla|esquina|transversal|quer/;
const OF_SOMETHING_ELSE =
  /distri|barri|bairro|neighbo|borough|ward|city|town|county|muni|suburb|home|resid|driver|owner|station|hospital|\b(?:type|tipo?|class|code|codi|codigo|id|surface|cond\w*|dir|direction|off)\b/;

const SAMPLE_SIZE = 400;
/** The share of a column's cells that must name a street of the layer, if its heading says that it does. */
const WITH_HEADING = 0.2;
/** The same where its heading says nothing, and then they must name this many different streets. */
const WITHOUT_HEADING = 0.7;
const FEWEST_STREETS = 5;

export interface PlaceColumns {
  streetField?: string;
  crossStreetField?: string;
}

/** Whether a column's heading says that it names streets. */
export function isHeadedAsStreet(name: string): boolean {
  const heading = headingOf(name);
  return OF_A_STREET.test(heading) && !OF_SOMETHING_ELSE.test(heading);
}

/** The columns whose cells are names in the street layer. Districts often share a street's name. */
export function guessPlaceColumns(fields: Field[], spellings: StreetSpellings): PlaceColumns {
  const naming = fields
    .filter((field) => field.type === 'text')
    .filter(({ name }) => !OF_SOMETHING_ELSE.test(headingOf(name)))
    .map((field) => ({
      name: field.name,
      isHeaded: isHeadedAsStreet(field.name),
      isCross: OF_A_CROSS_STREET.test(headingOf(field.name)),
      ...namingIn(field, spellings),
    }))
    .filter(({ isHeaded, isCross, share, streets }) =>
      isHeaded || isCross
        ? share >= WITH_HEADING
        : share >= WITHOUT_HEADING && streets >= FEWEST_STREETS,
    );
  const plain = naming.filter(({ isCross }) => !isCross);
  const street = plain.find(({ isHeaded }) => isHeaded) ?? greatest(plain, ({ share }) => share);
  const crossing = naming.filter(({ isCross }) => isCross);
  // Alone, a column such as “intersection” holds both streets.
  if (!street) return { streetField: crossing.find(({ isHeaded }) => isHeaded)?.name };
  return { streetField: street.name, crossStreetField: crossing[0]?.name };
}

function namingIn(
  { codes, dictionary }: TextField,
  spellings: StreetSpellings,
): { share: number; streets: number } {
  const filled = codes.filter((code) => code >= 0);
  const step = Math.ceil(filled.length / SAMPLE_SIZE);
  const sample = filled.filter((_, i) => i % step === 0);
  const named = new Map<number, number | undefined>();
  for (const code of new Set(sample)) {
    // Codes and notes may hold a letter or a number that happens to be a street's whole name.
    const cell = dictionary[code];
    const mayBeName = cell.length < 200 && /\p{L}{2}/u.test(cell);
    named.set(code, mayBeName ? spellings.streetsIn(cell).flat()[0] : undefined);
  }
  const hits = Array.from(sample, (code) => named.get(code)).filter((name) => name !== undefined);
  return { share: hits.length / sample.length, streets: new Set(hits).size };
}

/** “OnStreet2” as “on street 2”. */
function headingOf(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\d)|[^\p{L}\d]+/gu, ' ')
    .toLowerCase();
}
