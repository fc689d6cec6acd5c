import type { Random } from '../base/random';
import type { Text } from '../base/text/text';
import type { Network } from '../network/network';
import type { Inputs, Needs } from './inputs';
import type { Parameters, ValuesOf } from './parameters';
import type { ReportRole } from './report-role';
import type { Result } from './result';

/** What the toolbox, the command line and the manual know of an analysis. Plain data. */
export interface AnalysisInfo<N extends Needs = Needs, P extends Parameters = Parameters> {
  /** Permanent: projects and scripts refer to it. */
  id: string;
  /** Goes up whenever the same inputs, parameters and seed would give other numbers. */
  revision: number;
  title: Text;
  /** The toolbox's heading for it. */
  group: Text;
  /** Set on the few that lead the toolbox: the planner's question, in the planner's words. */
  question?: Text;
  /** Further words that a search finds it by, such as the names of its charts. */
  keywords?: Text;
  help: {
    answers: Text;
    /** How to read the figure. */
    reading: Text;
    method: Text;
    assumptions: Text;
    references: string[];
  };
  needs: N;
  /** Fewer usable events are refused. 2 unless stated. */
  minimumEvents?: number;
  parameters: P;
  areaOffer?: AreaOffer;
  report?: ReportRole;
}

/**
 * Has the window offer the analysis for polygons that are picked, and for the study area. It sets them
 * beside the rest of the data, so a run on the study area's own layer is not confined to it.
 */
export interface AreaOffer {
  label: Text;
  /** The parameters that take a polygon layer and its rows from 1. */
  layer: string;
  rows: string;
}

export interface Analysis<
  N extends Needs = Needs,
  P extends Parameters = Parameters,
> extends AnalysisInfo<N, P> {
  /** Every task that `run` may pass to `repeat`. */
  tasks?: AnyTask[];
  /** Defaults taken from the data, for what is still unset. Quick: the form waits for it. */
  defaults?(
    inputs: Inputs<N>,
    given: NoInfer<Partial<ValuesOf<P>>>,
    mode: Mode,
  ): NoInfer<Partial<ValuesOf<P>>>;
  /** Only computes. Throws `UserError` where the data or parameters allow no answer. */
  run(context: Context<N, ValuesOf<P>>): Result | Promise<Result>;
  /** Adds what is new to a result on newer records. It runs in the host, so is not open to plugins. */
  since?(earlier: Result, result: Result): Result;
}

export interface Mode {
  /** Set in the window, and by `--recommended`. Plain calls keep the defaults that were released. */
  recommended: boolean;
}

export interface Context<N extends Needs, Values> extends Runtime {
  inputs: Inputs<N>;
  parameters: Values;
}

/** What a run can ask of its host. */
export interface Runtime {
  /** The run's own stream. */
  random: Random;
  /** Cheap enough to call in a loop. */
  progress(fraction: number, stage: Text): void;
  /** Shows a result that is not final, such as a curve before its band. It is never stored. */
  preview(result: Result): void;
  /**
   * Runs a task `count` times across the workers and returns the outputs in order. Each repeat has
   * a stream of its own, so the outputs do not depend on the number of workers. The payload and the
   * outputs cross processes: plain data and typed arrays only.
   */
  repeat<Payload, Output>(
    task: Task<Payload, Output>,
    payload: Payload,
    options: { count: number; stage: Text },
  ): Promise<Output[]>;
}

/** Work that workers share: simulations, or slices of one long computation. */
export interface Task<Payload, Output> {
  /** Unique among the analysis's tasks. */
  id: string;
  /** Called once in each worker for each `repeat`: the place for scratch space and caches. */
  prepare(
    payload: Payload,
    shared: { readonly network: Network },
  ): (random: Random, index: number) => Output;
}

export type AnyTask = Task<unknown, unknown>;

/** Infers the types of `run`'s inputs and parameters from the declaration. */
export function defineAnalysis<const N extends Needs, const P extends Parameters>(
  analysis: Analysis<N, P>,
): Analysis {
  return analysis as unknown as Analysis;
}

export function defineTask<Payload, Output>(
  id: string,
  prepare: Task<Payload, Output>['prepare'],
): Task<Payload, Output> {
  return { id, prepare };
}

export function infoOf(analysis: Analysis): AnalysisInfo {
  const { tasks, defaults, run, since, ...info } = analysis;
  return info;
}
