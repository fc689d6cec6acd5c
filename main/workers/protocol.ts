import type { FoundPlace, Measured } from '../../app/api/map-questions';
import type { Text } from '../../app/base/text/text';
import type { Layer } from '../../app/data/layer';
import type { Network } from '../../app/network/network';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import type { ParameterValues } from '../../app/plugin/parameters';
import type { Result } from '../../app/plugin/result';
import type { AccountEntry } from '../../app/records/account';
import type { InputAccount } from '../../app/run/account';
import type { Source } from '../../app/run/prepare';
import type { Outcome, Repeat } from '../../app/run/run';

/** Where a worker finds an analysis: in the catalogue, or in a plugin folder. */
export interface AnalysisRef {
  id: string;
  folder?: string;
}

export type LayerArrays = Pick<Layer, 'geometry' | 'fields' | 'sourceIds'>;

/** A layer's arrays come along only the first time that a worker is sent it. */
export interface SentSource extends Omit<Source, 'layers'> {
  layers: (Omit<Layer, keyof LayerArrays> & { arrays?: LayerArrays })[];
}

export const layerKey = ({ id, hash }: Pick<Layer, 'id' | 'hash'>): string => `${id}:${hash}`;

export interface AnalysisRequest {
  analysis: AnalysisRef;
  parameters: Record<string, unknown>;
  recommended?: boolean;
}

/** The lead worker holds the layers and calls `run`; every worker computes repeats. */
export interface WorkerService {
  describe(request: { source: SentSource }): InputAccount;
  describeRecords(request: { source: SentSource }): AccountEntry[];
  findPlaces(request: { source: SentSource; query: string }): FoundPlace[];
  measureAlong(request: { source: SentSource; xy: number[] }): Measured;
  suggest(request: AnalysisRequest & { source: SentSource }): Promise<ParameterValues>;
  run(request: AnalysisRequest & { source: SentSource; seed: number }): Promise<Outcome>;
  /** The network of the run in progress. */
  giveNetwork(request: null): Network | undefined;
  /** With no `network`, the worker uses the one that it holds. */
  beginRepeat(request: {
    id: number;
    analysis: AnalysisRef;
    repeat: Repeat;
    network?: Network;
  }): Promise<void>;
  computeRepeats(request: { id: number; start: number; end: number }): unknown[];
  endRepeat(request: { id: number }): void;
  inspectPlugin(request: { folder: string }): Promise<AnalysisInfo[]>;
}

/** What the lead worker asks of the pool. */
export interface PoolService {
  repeat(request: { repeat: Repeat; onNetwork: boolean }): Promise<unknown[]>;
  progress(request: { fraction: number; stage: Text }): void;
  preview(result: Result): void;
}
