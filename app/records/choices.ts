import type { Scope } from '../data/scope';
import {
  NO_FIELD,
  type Parameter,
  type Parameters,
  type ParameterValues,
} from '../plugin/parameters';

/**
 * The project's choices for some parameters. One that names a field of another layer waits until
 * that layer is in use again, and so does whatever was said of that field's values.
 */
export function storedChoices(
  declared: Parameters,
  scope: Scope,
  fieldsOf: (layer: string) => { name: string }[],
): ParameterValues {
  const stored = scope.records ?? {};
  const holds = (name: string): boolean => {
    const parameter: Parameter | undefined = declared[name];
    if (!parameter) return false;
    if ('field' in parameter) return !(parameter.field in stored) || holds(parameter.field);
    if (parameter.kind !== 'field' || stored[name] === NO_FIELD) return true;
    const layer = scope[parameter.of === 'streets' ? 'streets' : 'events'];
    return layer !== null && fieldsOf(layer).some((field) => field.name === stored[name]);
  };
  return Object.fromEntries(Object.entries(stored).filter(([name]) => holds(name)));
}

/** A call that names another field also sets aside what the project says of the old one's values. */
export function overridden(
  declared: Parameters,
  stored: ParameterValues,
  given: ParameterValues,
): ParameterValues {
  const kept = Object.entries(stored).filter(([name]) => {
    const parameter = declared[name];
    if (!('field' in parameter)) return true;
    const { field } = parameter;
    return !(field in given && field in stored) || given[field] === stored[field];
  });
  return { ...Object.fromEntries(kept), ...given };
}
