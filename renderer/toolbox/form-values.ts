import type { LayerOverview } from '../../app/api/overview';
import type {
  Parameter,
  Parameters,
  ParameterValue,
  ParameterValues,
} from '../../app/plugin/parameters';

/** What the window picks at first: the only layer that could serve. */
export function preselected(declared: Parameters, layers: LayerOverview[]): ParameterValues {
  return collect(declared, (parameter) => {
    if (parameter.kind !== 'layer' || parameter.optional) return undefined;
    const suitable = layers.filter(
      ({ geometry, role }) => geometry === (parameter.geometry ?? geometry) && role === 'context',
    );
    return suitable.length === 1 ? suitable[0].id : undefined;
  });
}

/** What applies to each parameter that the user leaves alone. */
export function fallbacks(
  declared: Parameters,
  layers: LayerOverview[],
  suggested: ParameterValues = {},
): ParameterValues {
  const fixed = collect(
    declared,
    (parameter) =>
      parameter.recommended ??
      ('default' in parameter ? (parameter.default as ParameterValue) : undefined),
  );
  return { ...fixed, ...suggested, ...preselected(declared, layers) };
}

/** Sets or unsets one value, and forgets those that named a part of the old one. */
export function withValue(
  declared: Parameters,
  given: ParameterValues,
  name: string,
  value: ParameterValue | undefined,
): ParameterValues {
  const isStale = (other: string): boolean => {
    const parent = parentOf(declared[other]);
    return parent !== undefined && (parent === name || isStale(parent));
  };
  return collect(declared, (_, other) =>
    other === name ? value : isStale(other) ? undefined : given[other],
  );
}

export function collect(
  declared: Parameters,
  valueOf: (parameter: Parameter, name: string) => ParameterValue | undefined,
): ParameterValues {
  const entries = Object.entries(declared).map(([name, one]) => [name, valueOf(one, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The parameter whose layer or field this one looks into. */
function parentOf(parameter: Parameter | undefined): string | undefined {
  if (parameter && 'field' in parameter) return parameter.field;
  return parameter?.kind === 'field' && typeof parameter.of === 'object'
    ? parameter.of.layer
    : undefined;
}
