import type { Notice } from '../../../base/text/text';
import { oneWayNetwork } from '../../../network/build/one-way';
import type { Network, Positions } from '../../../network/network';
import type { OneWay } from '../../../network/traffic';
import type { Inputs } from '../../../plugin/inputs';
import type { ValuesOf } from '../../../plugin/parameters';
import { readOneWayField, type ONE_WAY_PARAMETERS } from './one-way-field';

/** The streets as a run travels them. */
export interface Travel {
  network: Network;
  /** Set, with a network of the run's own, where some streets are one-way. */
  oneWay?: OneWay;
  /** Takes snapped positions to `network`. */
  carry(positions: Positions): Positions;
  notices: Notice[];
}

export function travelOf(
  inputs: Inputs<'network'>,
  values: Partial<ValuesOf<typeof ONE_WAY_PARAMETERS>>,
): Travel {
  const { network, streets } = inputs;
  if (values.oneWayField === undefined) return { network, carry: (same) => same, notices: [] };
  const { rules, notices } = readOneWayField(streets, values.oneWayField, values);
  return { ...oneWayNetwork(network, streets, rules), notices };
}
