import { CATALOGUE } from '../../app/analyses/catalogue';
import { findPlaces, measureAlong } from '../../app/api/map-questions';
import type { Peer } from '../../app/api/peer';
import type { Network } from '../../app/network/network';
import { infoOf, type Analysis } from '../../app/plugin/analysis';
import type { Inputs } from '../../app/plugin/inputs';
import { readGiven } from '../../app/plugin/parameters';
import { accountOfRecords } from '../../app/records/account';
import { withDefaults } from '../../app/run/defaults';
import { Preparer, type Prepared, type Source } from '../../app/run/prepare';
import { prepareRepeat, runAnalysis, type RunHost } from '../../app/run/run';
import { loadPlugin } from './load-plugin';
import {
  layerKey,
  type AnalysisRef,
  type LayerArrays,
  type PoolService,
  type SentSource,
  type WorkerService,
} from './protocol';

const MILLISECONDS_BETWEEN_REPORTS = 50;

/** One worker's abilities, and what it keeps warm between jobs. */
export function workerService(pool: () => Peer<PoolService>): WorkerService {
  const preparer = new Preparer();
  const repeats = new Map<number, (index: number) => unknown>();
  let held = new Map<string, LayerArrays>();
  let network: Network | undefined;
  let lastReport = 0;

  const receive = (source: SentSource): Source => {
    const before = held;
    held = new Map();
    const layers = source.layers.map(({ arrays: sent, ...layer }) => {
      const arrays = sent ?? before.get(layerKey(layer));
      if (!arrays) throw new Error(`The worker was never sent the layer "${layer.id}".`);
      held.set(layerKey(layer), arrays);
      return { ...layer, ...arrays };
    });
    return { ...source, layers };
  };

  /** As the window's runs would have them. */
  const prepareAll = (sent: SentSource): Prepared => {
    const source = { ...receive(sent), recommended: true };
    const { streets, events } = source.scope;
    if (streets) return preparer.prepare(source, events ? 'network+events' : 'network');
    return preparer.prepare(source, events ? 'events' : 'nothing');
  };

  const prepareStreets = (sent: SentSource): Inputs<'network'> =>
    preparer.prepare(receive(sent), 'network').inputs as Inputs<'network'>;

  const host: RunHost = {
    progress(fraction, stage) {
      if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
      lastReport = performance.now();
      pool().tell('progress', { fraction, stage });
    },
    preview: (result) => pool().tell('preview', result),
    repeat(repeat, used) {
      network = used;
      return pool().call('repeat', { repeat, onNetwork: used !== undefined });
    },
  };

  return {
    describe: ({ source }) => prepareAll(source).account,
    describeRecords: ({ source }) => accountOfRecords(prepareAll(source).inputs),
    findPlaces: ({ source, query }) => findPlaces(prepareStreets(source), query),
    measureAlong: ({ source, xy }) => measureAlong(prepareStreets(source).network, xy),
    async suggest(request) {
      const source = { ...receive(request.source), recommended: request.recommended };
      const analysis = await findAnalysis(request.analysis);
      const given = readGiven(analysis.parameters, request.parameters);
      return withDefaults(analysis, preparer.prepare(source, analysis.needs), given, {
        recommended: !!request.recommended,
      });
    },
    async run({ source, analysis, ...request }) {
      const job = { ...receive(source), ...request, statesRecords: true };
      return runAnalysis(await findAnalysis(analysis), job, host, preparer);
    },
    giveNetwork: () => network,
    async beginRepeat(request) {
      network = request.network ?? network;
      repeats.set(
        request.id,
        prepareRepeat(await findAnalysis(request.analysis), request.repeat, network),
      );
    },
    computeRepeats({ id, start, end }) {
      const compute = repeats.get(id);
      if (!compute) throw new Error(`Repeat ${id} has not begun.`);
      return Array.from({ length: end - start }, (_, i) => compute(start + i));
    },
    endRepeat: ({ id }) => void repeats.delete(id),
    inspectPlugin: async ({ folder }) => (await loadPlugin(folder)).map(infoOf),
  };
}

async function findAnalysis({ id, folder }: AnalysisRef): Promise<Analysis> {
  const analyses = folder === undefined ? CATALOGUE : await loadPlugin(folder);
  const analysis = analyses.find((candidate) => candidate.id === id);
  if (!analysis) throw new Error(`There is no analysis "${id}".`);
  return analysis;
}
