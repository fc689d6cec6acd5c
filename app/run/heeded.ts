import type { AnalysisInfo } from '../plugin/analysis';
import type { Parameters } from '../plugin/parameters';
import { NAMED_PLACE_PARAMETERS } from '../records/named-places';
import { PEOPLE_PARAMETERS } from '../records/people';
import { PILE_PARAMETERS } from '../records/piles';
import { STREET_NAME_PARAMETERS } from '../records/street-names';

type Declaration = Pick<AnalysisInfo, 'needs' | 'parameters'>;

/** All the parameters that bear on an analysis. */
export function heededBy(analysis: Declaration): Parameters {
  return { ...preparingChoices(analysis), ...analysis.parameters };
}

/**
 * The choices about the records that an analysis heeds without declaring them, since they decide
 * which rows are its events, and on which street. A run has them in its scope.
 */
export function preparingChoices({ needs, parameters }: Declaration): Parameters {
  const choices = {
    ...(needs.includes('events') && { ...PEOPLE_PARAMETERS, ...PILE_PARAMETERS }),
    ...(needs === 'network+events' && { ...NAMED_PLACE_PARAMETERS, ...STREET_NAME_PARAMETERS }),
  };
  return Object.fromEntries(Object.entries(choices).filter(([name]) => !(name in parameters)));
}
