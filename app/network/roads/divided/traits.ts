import { asCategories, type Field, type TextField } from '../../../data/fields';

/** What the street layer's fields say of each row, as far as it bears on sharing a road. */
export interface Traits {
  /** −1 below the ground, 0 on it, 1 above. */
  level: Int8Array;
  /** 1 one-way, −1 two-way, 0 where no field says. */
  oneWay: Int8Array;
  motorway: Int8Array;
  /** A code for the name, and one that its variants share; −1 for none. */
  name: Int32Array;
  family: Int32Array;
  /** 1 where the name or class marks a side lane or a ramp. */
  sideLane: Int8Array;
}

/** How two rows are related by name: “lane” where only one has a name, or they are variants. */
export type Kinship = 'same' | 'lane' | 'nameless' | 'apart';

export function readTraits(fields: Field[], rowCount: number, names?: TextField): Traits {
  /** For each row, the first meaning other than 0 in the fields with such a heading. */
  const read = (heading: RegExp, meaning: (value: string, all: string[]) => number): Int8Array => {
    const found = new Int8Array(rowCount);
    for (const field of fields.filter(({ name }) => heading.test(plain(name).replace(/ /g, '')))) {
      const { codes, dictionary } = asCategories(field);
      const values = dictionary.map((value) => value.trim().toLowerCase());
      const meanings = values.map((value) => meaning(value, values));
      codes.forEach((code, row) => (found[row] ||= meanings[code] ?? 0));
    }
    return found;
  };
  const levels = [
    read(BRIDGE, (value) => Number(!NO.test(value))),
    read(TUNNEL, (value) => -Number(!NO.test(value))),
    read(STRUCTURE, (value) => Number(RAISED.test(value)) - Number(SUNK.test(value))),
    fromGround(read(LEVEL, (value) => (Math.abs(Number(value)) < 10 ? Number(value) : 0))),
  ];
  const oneWay = read(ONE_WAY, (value, all) =>
    // Beside B for “both”, F is “from” and not “false”.
    Number(value === 'f' ? all.includes('b') : !NO.test(value) && !BOTH_WAYS.test(value)),
  );
  const ramp = read(CLASS, (value) => Number(RAMP.test(value)));
  const spellings = (names?.dictionary ?? []).map((text) => plain(text.replace(IN_BRACKETS, '')));
  const families = familiesOf(spellings);
  const laneNames = spellings.map((spelling) => spelling.search(LANE_WORDS) >= 0);
  const name = names?.codes ?? new Int32Array(rowCount).fill(-1);
  return {
    level: oneWay.map((_, row) => levels.find((level) => level[row] !== 0)?.[row] ?? 0),
    oneWay: oneWay.includes(1) ? oneWay.map((is) => is || -1) : oneWay,
    motorway: read(CLASS, (value) => Number(MOTORWAY.test(value))),
    name,
    family: name.map((code) => families[code] ?? -1),
    sideLane: ramp.map((is, row) => is || Number(laneNames[name[row]] ?? false)),
  };
}

export function kinshipOf(
  { level, motorway, name, family }: Traits,
  a: number,
  b: number,
): Kinship {
  if (level[a] !== level[b]) return 'apart';
  if (name[a] >= 0 && name[a] === name[b]) return 'same';
  if (motorway[a] !== motorway[b]) return 'apart';
  if (family[a] < 0 && family[b] < 0) return 'nameless';
  if (family[a] < 0 || family[b] < 0) return 'lane';
  return family[a] === family[b] ? 'same' : 'apart';
}

const BRIDGE = /^(?:is)?(?:bridge|viaduct|flyover|elevated|pont|puente|ponte|brucke|brug)$/;
const TUNNEL = /^(?:is)?(?:tunnel|tunel|underpass|galleria)$/;
const STRUCTURE = /^(?:structure|struct|structtype|structuretype|brunnel|roadstructure)$/;
const LEVEL = /^(?:layer|level|zlevel|zlev|gradelevel|nivel|niveau|livello|ebene)$/;
const ONE_WAY = /^(?:is)?(?:oneway|sensunique|sentidounico|einbahn|einbahnstrasse)$/;
const CLASS = /highway|class|^cls|^(?:road|street)?type$|^tipo/;

const NO = /^(?:no?|non|nein|nao|não|false|f|0|none|null|nan|)$/;
const BOTH_WAYS = /^(?:b|both|two.?way|2)$/;
const RAISED = /bridge|viaduct|flyover|elevated/;
const SUNK = /tunnel|underpass/;
const MOTORWAY = /motorway|freeway|expressway|interstate|autoroute|autopista|autobahn|autostrada/;
const RAMP = /_link|ramp|slip|service|frontage|footway|cycleway|path/;

const IN_BRACKETS = /\([^)]*\)\s*$/;
const LANE_WORDS =
  /\b(?:(?:service|frontage|access|slip|side|feeder|local|express) (?:road|rd|lane|ln|drive|dr)|frontage|ramp|(?:(?:calzada|calcada|via|pista) )?lateral|(?:via|calzada) de servicio|pista (?:local|central|expressa|auxiliar)|contre allee|voie de (?:service|desserte)|controviale|nebenfahrbahn|ventweg|parallelweg)\b(?: (?:de la|del|de|da|do|du)\b)?/g;
const BOUND_WORDS = /\b(?:(?:north|south|east|west|in|out) ?bound|[nsew]b)\b/g;
const SIDE_WORD =
  / (?:north|south|east|west|nord|sud|est|ouest|norte|sur|sul|este|leste|oeste|mar|muntanya)$/;

/** Lower case, with no accents or punctuation. */
function plain(text: string): string {
  const bare = text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
  return bare.replace(/[^\p{L}\p{N}]+/gu, ' ').trim();
}

/** “Elm Avenue”, “Elm Avenue NB” and “Elm Avenue Service Road” are a family; “Service Road” is in none. */
function familiesOf(spellings: string[]): number[] {
  const known = new Map<string, number>();
  return spellings.map((spelling) => {
    const whole = plain(spelling.replace(LANE_WORDS, '').replace(BOUND_WORDS, ''));
    // In “Avenue North”, the side is the name.
    const stem = whole.split(' ').length > 2 ? whole.replace(SIDE_WORD, '') : whole;
    if (stem === '') return -1;
    if (!known.has(stem)) known.set(stem, known.size);
    return known.get(stem) ?? -1;
  });
}

/** Some files number the ground 0 and others 1: it is the commonest level. */
function fromGround(levels: Int8Array): Int8Array {
  const ground = 2 * levels.filter((level) => level === 1).length > levels.length ? 1 : 0;
  return levels.map((level) => Math.sign(level - ground));
}
