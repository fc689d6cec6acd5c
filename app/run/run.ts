import { UserError } from '../base/errors';
import { randomStream } from '../base/random';
import { msg, nested, type Text } from '../base/text/text';
import { pickRows } from '../data/geometry';
import type { Network } from '../network/network';
import type { Analysis, AnyTask, Runtime } from '../plugin/analysis';
import { checkResult } from '../plugin/check-result';
import { readGiven, flagName, type ParameterValues } from '../plugin/parameters';
import type { Result } from '../plugin/result';
import { accountOfRun } from '../records/account';
import { withoutNones } from '../records/idea';
import type { InputAccount } from './account';
import { withDefaults } from './defaults';
import { heededBy } from './heeded';
import { asTheyBear, gravestFirst } from './notices';
import { layerOf, Preparer, type Prepared, type Source } from './prepare';

export interface Job extends Source {
  /** As the user gave them. */
  parameters: Record<string, unknown>;
  seed: number;
  /** For a run that is kept: its account also says, in sentences, what it took the records to mean. */
  statesRecords?: boolean;
}

export interface Outcome {
  parameters: ParameterValues;
  account: InputAccount;
  result: Result;
}

/** One call of `Runtime.repeat`, as plain data. */
export interface Repeat {
  task: string;
  payload: unknown;
  count: number;
  stage: Text;
  /** Repeat i draws from `randomStream(...stream, i)`. */
  stream: number[];
}

/** Where a run's shared work and news go. */
export interface RunHost extends Pick<Runtime, 'progress' | 'preview'> {
  repeat(repeat: Repeat, network: Network | undefined): Promise<unknown[]>;
}

/** The one runner, behind the window, the command line and the tests. */
export async function runAnalysis(
  analysis: Analysis,
  job: Job,
  host: RunHost = inProcess(analysis),
  preparer = new Preparer(),
): Promise<Outcome> {
  const given = readGiven(analysis.parameters, job.parameters);
  const prepared = preparer.prepare(withStreetNames(job, analysis, given), analysis.needs);
  const { inputs, network, account } = prepared;
  requireEvents(analysis, account);
  const mode = { recommended: !!job.recommended };
  const parameters = withDefaults(analysis, prepared, given, mode);
  requireParameters(analysis, parameters);
  const complete = (result: Result): Result => {
    const ofInputs = asTheyBear(account.notices, job, analysis.parameters, parameters);
    const notices = gravestFirst([...result.notices, ...ofInputs]);
    const whole = { ...withShapes(result, asPlaced(job, prepared)), notices };
    checkResult(whole);
    return whole;
  };
  let repeats = 0;
  const result = await analysis.run({
    inputs,
    parameters: withoutNones(analysis.parameters, parameters),
    random: randomStream(job.seed),
    progress: host.progress,
    preview: (partial) => host.preview(complete(partial)),
    repeat: async <Output>(
      task: { id: string },
      payload: unknown,
      { count, stage }: Pick<Repeat, 'count' | 'stage'>,
    ) => {
      const repeat = { task: task.id, payload, count, stage, stream: [job.seed, ++repeats] };
      return count > 0 ? ((await host.repeat(repeat, network)) as Output[]) : [];
    },
  });
  if (job.statesRecords)
    account.records = accountOfRun(inputs, heededBy(analysis), parameters, mode);
  return { parameters, account, result: complete(result) };
}

/** Readies a task in this process, and returns the function that computes one repeat. */
export function prepareRepeat(
  analysis: Analysis,
  { task: id, payload, stream }: Repeat,
  network: Network | undefined,
): (index: number) => unknown {
  const task: AnyTask | undefined = analysis.tasks?.find((candidate) => candidate.id === id);
  if (!task) throw new Error(`"${analysis.id}" does not list the task "${id}".`);
  const compute = task.prepare(payload, {
    get network(): Network {
      if (!network) throw new Error(`"${analysis.id}" has no network.`);
      return network;
    },
  });
  return (index) => compute(randomStream(...stream, index), index);
}

export function inProcess(analysis: Analysis): RunHost {
  return {
    progress: () => undefined,
    preview: () => undefined,
    repeat: async (repeat, network) => {
      const compute = prepareRepeat(analysis, repeat, network);
      return Array.from({ length: repeat.count }, (_, index) => compute(index));
    },
  };
}

function requireEvents({ minimumEvents = 2, title }: Analysis, { events }: InputAccount): void {
  if (!events || events.used >= minimumEvents) return;
  throw new UserError(
    'too-few-events',
    msg(
      'Too few events: “{title}” needs at least {minimum, number}, and has {used, number} usable of the {read, number} read.',
      { title: nested(title), minimum: minimumEvents, used: events.used, read: events.read },
    ),
  );
}

function requireParameters({ parameters }: Analysis, values: ParameterValues): void {
  for (const [name, { optional, label }] of Object.entries(parameters)) {
    if (optional || name in values) continue;
    throw new UserError(
      'missing-parameter',
      msg('Choose a value for {label} ({flag}).', { label: nested(label), flag: flagName(name) }),
    );
  }
}

/** Events are matched to streets by the names that the call itself uses. */
function withStreetNames(job: Job, { parameters }: Analysis, { nameField }: ParameterValues): Job {
  if (nameField === undefined || !parameters.nameField.ofRecords) return job;
  return { ...job, scope: { ...job.scope, records: { ...job.scope.records, nameField } } };
}

/** Rows with no coordinates are drawn at the junction where the run had them. */
function asPlaced(source: Source, { inputs }: Prepared): Source {
  return 'events' in inputs
    ? { ...source, layers: [inputs.events.layer, ...source.layers] }
    : source;
}

/** A stored result must still draw after its layers have changed or gone. */
function withShapes(result: Result, source: Source): Result {
  const tables = Object.entries(result.tables).map(([id, table]) => {
    if (table.geometry || !table.source) return [id, table];
    const { geometry } = layerOf(source, table.source.layer);
    return [id, { ...table, geometry: pickRows(geometry, table.source.rows) }];
  });
  return { ...result, tables: Object.fromEntries(tables) };
}
