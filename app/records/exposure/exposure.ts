import { UserError } from '../../base/errors';
import { counted, msg, quantity, sentences, type Notice } from '../../base/text/text';
import { asCategories, fieldNamed, type Field, type TextField } from '../../data/fields';
import type { Layer } from '../../data/layer';
import type { Network } from '../../network/network';
import type { Parameters, ValuesOf } from '../../plugin/parameters';
import { defineIdea } from '../idea';

export const EXPOSURE_PARAMETERS = {
  classField: {
    kind: 'field',
    of: 'streets',
    types: ['text', 'number'],
    label: 'Class of street',
    help: 'Such as arterial, collector and local. Each class gets a rate of its own, fitted to the events, so a street is compared with its like.',
    optional: true,
    ofRecords: true,
  },
  exposure: {
    kind: 'field',
    of: 'streets',
    types: ['number', 'text'],
    label: 'Traffic',
    help: 'A field such as vehicles a day. Streets with no value above zero get the rate that the events show for such streets. A field of words is taken as the class of street.',
    formerly: ['exposureField'],
    optional: true,
    ofRecords: true,
  },
  trafficPower: {
    kind: 'number',
    label: 'Power of traffic',
    help: 'Events are expected in proportion to traffic raised to this power; “auto” fits it. Published powers for crashes run from about 0.5 to 1.2.',
    min: 0,
    max: 3,
    auto: true,
    default: 1,
    recommended: 'auto',
    when: { exposure: true },
    advanced: true,
    ofRecords: true,
  },
} as const satisfies Parameters;

export type ExposureValues = Partial<ValuesOf<typeof EXPOSURE_PARAMETERS>>;

/** What sets a street's rate by chance, row for row as the street layer. */
export interface Exposure {
  classes?: TextField;
  /** Its values are NaN where there is no count. */
  traffic?: { name: string; values: Float64Array; power: number | 'auto' };
}

export const EXPOSURE = defineIdea({
  title: 'Class of street and traffic',
  needs: 'network',
  parameters: EXPOSURE_PARAMETERS,
  guess({ streets: { layer } }, given, { recommended }) {
    if (!recommended) return {};
    const isClass = (name: string): boolean => fieldNamed(layer, name).type === 'text';
    return {
      classField: given.exposure && isClass(given.exposure) ? undefined : guessClassField(layer),
      exposure: layer.fields.find(looksLikeTraffic)?.name,
    };
  },
  describe({ network, streets }, values) {
    const { classes, traffic } = exposureOf(streets.layer, values);
    if (!classes && !traffic) {
      return 'The streets have no class or traffic, so a main road is compared with any other street.';
    }
    return sentences(
      classes
        ? msg('The class of street is in “{name}”.', { name: classes.name })
        : 'The streets have no class.',
      traffic
        ? msg('Traffic is in “{name}”, for {share} of their length.', {
            name: traffic.name,
            share: quantity(Number(countedShare(network, traffic.values).toPrecision(2)), 'share'),
          })
        : 'There are no traffic counts.',
    );
  },
});

/** More values than this are names or measurements, and a rate for each would explain anything. */
const MOST_CLASSES = 40;

export function exposureOf(layer: Layer, values: ExposureValues): Exposure {
  const { classField, exposure, trafficPower: power = 1 } = values;
  const named = exposure === undefined ? undefined : fieldNamed(layer, exposure);
  const isClass = named?.type === 'text' && classField === undefined;
  const classes = isClass
    ? named
    : classField === undefined
      ? undefined
      : asCategories(fieldNamed(layer, classField));
  if (classes && classes.dictionary.length > MOST_CLASSES) {
    throw new UserError(
      'too-many-classes',
      msg(
        '“{name}” has {count, number} different values, too many for classes of street. Choose a field such as arterial, collector and local (--class-field).',
        { name: classes.name, count: classes.dictionary.length },
      ),
    );
  }
  if (!named || isClass || named === classes) return { classes };
  const counts = named.type === 'number' ? named.values.map(countOrNone) : new Float64Array(0);
  if (!counts.some((count) => count > 0)) {
    throw new UserError(
      'no-exposure',
      msg(
        'The field “{name}” has no number above zero for any street. Choose a field that holds the exposure, such as vehicles a day.',
        { name: named.name },
      ),
    );
  }
  return { classes, traffic: { name: named.name, values: counts, power } };
}

export function exposureNotices(network: Network, { traffic }: Exposure, power: number): Notice[] {
  if (!traffic) return [];
  const { name, values } = traffic;
  const rows = [...new Set(network.shapeRow)].filter((row) => row >= 0 && !(values[row] > 0));
  const fitted = msg(
    'By the fit, twice the traffic in “{name}” goes with {times} times the events.',
    {
      name,
      times: quantity(Number((2 ** power).toPrecision(2)), 'none'),
    },
  );
  return [
    ...(traffic.power === 'auto' ? [{ code: 'traffic-power', message: fitted, count: 0 }] : []),
    ...counted('exposure-missing', rows.length, (count) =>
      msg(
        '{count, plural, one {# street has no “{name}” above zero, and takes} other {# streets have no “{name}” above zero, and take}} the rate that the events show for such streets.',
        { count, name },
      ),
    ),
  ];
}

function countOrNone(value: number): number {
  return value > 0 && value < Infinity ? value : NaN;
}

/** Of the network's length. */
export function countedShare(
  { shapeRow, shapeOffset, length }: Network,
  traffic: Float64Array,
): number {
  return shapeRow.reduce(
    (share, row, s) =>
      share + (traffic[row] > 0 ? (shapeOffset[s + 1] - shapeOffset[s]) / length : 0),
    0,
  );
}

const CLASS_HEADING =
  /^(?:highway|fc|frc|fsystem|mtfcc|(?:road|rd|street|st|way)(?:type|cat(?:egory)?))$|class|clase|klasse|hierarch|jerarq|gerarch|^tipo(?:de)?(?:via|strada)$/;
const CLASS_WORD =
  /arter|collect|colect|local|residen|primar|princip|secondar|secundar|tertiar|trunk|motorway|freeway|autoroute|autopista|major|minor|main|haupt/i;

/** By its values where they are the usual words, and otherwise by its heading. */
function guessClassField({ fields }: Layer): string | undefined {
  const scores = fields.map((field) => {
    const byHeading = Number(CLASS_HEADING.test(headingOf(field)));
    if (field.type === 'date' || (field.type === 'number' && !byHeading)) return 0;
    const { dictionary, codes } = asCategories(field);
    const { length } = dictionary;
    if (length < 2 || length > Math.min(MOST_CLASSES, codes.length / 3)) return 0;
    const words = dictionary.filter((word) => CLASS_WORD.test(word)).length;
    return byHeading + (words >= Math.max(2, length / 4) ? 2 : 0);
  });
  return fields[scores.indexOf(Math.max(0.5, ...scores))]?.name;
}

export function looksLikeTraffic(field: Field): boolean {
  const heading =
    /^(?:a?adt|aadf|awdt|imd|tmj[ao]|djma|dtv|tgm|vdm|tpda?|traffic|trafi[ck]o?|trafego|verkehr)(?:vol(?:ume)?|count)?\d*$/;
  return (
    field.type === 'number' &&
    heading.test(headingOf(field)) &&
    new Set(field.values.filter((value) => value > 0)).size > 1
  );
}

function headingOf({ name }: Field): string {
  return name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '');
}
