import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Analysis } from '../../app/plugin/analysis';
import { guarded } from '../../app/run/guard';
import * as toolkit from '../../app/plugin/toolkit';

export const PLUGIN_ENTRY = 'plugin.mjs';

/** Runs a stranger's code, so only ever in a worker, and only for a folder that the user added. */
export async function loadPlugin(folder: string): Promise<Analysis[]> {
  const entry = join(folder, PLUGIN_ENTRY);
  if (!existsSync(entry)) throw new Error(`The folder has no ${PLUGIN_ENTRY}.`);
  const { default: plugin } = await import(/* @vite-ignore */ pathToFileURL(entry).href);
  if (typeof plugin !== 'function') throw new Error('Its default export is not a function.');
  const analyses: Analysis[] = [await plugin(toolkit)].flat();
  return analyses.map(guarded);
}
