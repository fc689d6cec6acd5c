import { resolve } from 'node:path';
import { CATALOGUE } from '../../app/analyses/catalogue';
import type { State } from '../../app/api/api';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { infoOf, type Analysis, type AnalysisInfo } from '../../app/plugin/analysis';
import type { WorkerPool } from '../workers/pool';

export interface Tool extends Pick<Analysis, 'since'> {
  info: AnalysisInfo;
  /** Set for other people's plugins. */
  folder?: string;
}

const BUILT_IN: Tool[] = CATALOGUE.map((analysis) => ({
  info: infoOf(analysis),
  since: analysis.since,
}));

/** The built-in analyses, and those of the plugin folders that the user has added. */
export class Toolbox {
  tools = BUILT_IN;
  plugins: State['plugins'] = [];
  private loads = 0;

  constructor(private readonly pool: WorkerPool) {}

  find(id: string): Tool {
    const tool = this.tools.find(({ info }) => info.id === id);
    if (tool) return tool;
    throw new UserError(
      'unknown-analysis',
      msg(
        'There is no analysis “{id}”. If it comes from a plugin, add the plugin’s folder first.',
        { id },
      ),
    );
  }

  /** A broken plugin is listed with its problem, and adds nothing. */
  async loadPlugins(folders: string[]): Promise<void> {
    const load = ++this.loads;
    const tools = [...BUILT_IN];
    const plugins: State['plugins'] = [];
    for (const folder of new Set(folders.map((path) => resolve(path)))) {
      try {
        const infos = await this.pool.inspectPlugin(folder);
        const ids = [...tools.map(({ info }) => info.id), ...infos.map(({ id }) => id)];
        const taken = ids.find((id, index) => ids.indexOf(id) < index);
        if (taken) throw new Error(`The id "${taken}" is taken.`);
        tools.push(...infos.map((info) => ({ info, folder })));
        plugins.push({ path: folder, analyses: infos.map(({ id }) => id), problem: null });
      } catch (error) {
        const detail = error instanceof Error ? error.message : String(error);
        const problem = msg('The plugin in “{folder}” could not be loaded. {detail}', {
          folder,
          detail,
        });
        plugins.push({ path: folder, analyses: [], problem });
      }
    }
    // A slow plugin must not come back after the user has removed it.
    if (load !== this.loads) return;
    this.tools = tools;
    this.plugins = plugins;
  }
}
