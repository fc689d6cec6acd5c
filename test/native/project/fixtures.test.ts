import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CATALOGUE } from '../../../app/analyses/catalogue';
import { currentName } from '../../../app/plugin/parameters';
import { outOfDate } from '../../../app/project/project';
import { runAnalysis } from '../../../app/run/run';
import { asRunSawIt, repeatOf } from '../../../main/backend/running';
import { Toolbox } from '../../../main/backend/toolbox';
import { FORMAT_VERSION } from '../../../native/project/format';
import { projectStore } from '../../../native/project/store';
import { tempFolder } from '../../support/cli';
import { contentsOf, fixturePaths } from '../../support/project-fixture';
import { withRun } from '../../support/stored-projects';

const folder = tempFolder();

const versions = Array.from({ length: FORMAT_VERSION }, (_, i) => i + 1);

describe.each(versions)('a file of format %i', (version) => {
  const { file, contents } = fixturePaths(version);

  it('opens whole, with every run up to date', async () => {
    const { project, notices } = await projectStore.openProject({ path: file });
    expect(notices).toEqual([]);
    expect(contentsOf(project)).toMatchObject(JSON.parse(readFileSync(contents, 'utf8')));
    expect(project.runs.length).toBeGreaterThan(0);
    for (const run of project.runs) expect(outOfDate(project, run)).toBeNull();
  });

  it('repeats its runs, to the same numbers unless the analysis has been revised', async () => {
    const { project } = await projectStore.openProject({ path: file });
    const engine: any = { toolbox: new Toolbox(undefined) };
    for (const run of project.runs) {
      const analysis = CATALOGUE.find(({ id }) => id === run.analysis.id)!;
      const job = { ...asRunSawIt(project, run), ...repeatOf(run, engine), seed: run.seed };
      const { parameters, result } = await runAnalysis(analysis, job);
      for (const [name, value] of Object.entries(run.parameters))
        expect(parameters[currentName(analysis.parameters, name)]).toEqual(value);
      if (analysis.revision !== run.analysis.revision) continue;
      for (const [name, { value }] of Object.entries(run.result.values))
        expect(result.values[name].value, `${analysis.id} ${name}`).toBe(value);
    }
  });

  it('takes new runs, which repeat exactly once it is saved elsewhere and opened', async () => {
    let { project } = await projectStore.openProject({ path: file });
    const analysisOf = (run) => CATALOGUE.find(({ id }) => id === run.analysis.id)!;
    const old = project.runs;
    for (const run of old) {
      const chosen = Object.fromEntries(run.chosen.map((name) => [name, run.parameters[name]]));
      project = await withRun(project, analysisOf(run), chosen, 7);
    }
    const path = join(folder, 'Copy.kerbline.gpkg');
    await projectStore.saveProject({ path, project, replaces: null });
    const { project: copy } = await projectStore.openProject({ path });
    for (const run of copy.runs.slice(old.length)) {
      const { scope, parameters, seed } = run;
      const again = await runAnalysis(analysisOf(run), { ...copy, scope, parameters, seed });
      expect(again.result).toEqual(run.result);
    }
  });
});
