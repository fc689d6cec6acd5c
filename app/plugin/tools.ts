// What other people's plugins are handed. A public contract: add to it, and never take away.
export { asCategories, fieldNamed, valueAt } from '../data/fields';
export { linesFrom, PathsBuilder } from '../data/geometry';
export { UserError } from '../base/errors';
export { Disc } from '../network/search/disc';
export { nearestNeighbours } from '../network/search/neighbours';
export { degree } from '../network/network';
export {
  coordinatesOf,
  countByPart,
  drawStretch,
  groupByEdge,
  segmentAt,
} from '../network/positions';
export { PairSearch } from '../network/search/pairs';
export { PositionSampler } from '../network/sampling/sampling';
export { envelope, monteCarloP } from '../stats/envelope';
export { normal, poisson, shuffle } from '../base/random';
export { msg, quantity, sentences, verbatim } from '../base/text/text';
export { defineAnalysis, defineTask } from './analysis';
export { simulations } from './common-parameters';
export { column, textColumn, value } from './result';
export { pText, verdictOf } from './verdict';

export type { Network, Positions } from '../network/network';
export type { Text } from '../base/text/text';
export type { Analysis, Context, Task } from './analysis';
export type { Inputs } from './inputs';
export type { Parameter } from './parameters';
export type { Result, Table } from './result';
export type { View } from './views';
