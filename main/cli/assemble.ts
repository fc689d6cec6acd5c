import { resolve } from 'node:path';
import { z } from 'zod';
import { IMPORT_OPTIONS } from '../../app/api/import';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { fieldNamed } from '../../app/data/fields';
import { conditionSchema, type Condition } from '../../app/data/filter';
import { rowCount } from '../../app/data/geometry';
import { EMPTY_SCOPE, repairSchema, type Scope } from '../../app/data/scope';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { readGiven, type Parameters } from '../../app/plugin/parameters';
import { EMPTY_PROJECT, type Project } from '../../app/project/project';
import { preparingChoices } from '../../app/run/heeded';
import { layerOf } from '../../app/run/prepare';
import { importInto, type Import } from '../backend/importing';
import type { DataClient } from '../processes/data-client';
import { givenParameters, INPUT_FLAGS, type Flags, type InputFlag } from './flags';

/** Gathers the layers that a command's flags name into a project. */
export class Assembly {
  /** The files imported so far. */
  readonly read: string[] = [];

  constructor(
    public project: Project,
    private readonly data: DataClient,
  ) {}

  /** The project, and the parameters with their files replaced by layer ids. */
  static async forRun(
    { info, given }: { info: AnalysisInfo; given: Flags },
    flags: Flags,
    data: DataClient,
    base = EMPTY_PROJECT,
  ): Promise<{ project: Project; parameters: Flags; read: string[] }> {
    // The project says what its layers are and mean. The flags alone set the area and the repairs.
    const { streets, events, records } = base.scope;
    const scope = {
      ...EMPTY_SCOPE,
      streets,
      events,
      ...(records && !flags.ignoreRecordChoices && { records }),
    };
    const assembly = new Assembly({ ...base, scope }, data);
    await assembly.addInput('network', flags);
    await assembly.addInput('events', flags);
    const parameters = { ...given };
    for (const [name, path] of Object.entries(parameters)) {
      if (info.parameters[name].kind === 'layer')
        parameters[name] = await assembly.addContext(String(path));
    }
    await assembly.addScope(flags);
    assembly.addChoices(preparingChoices(info), flags);
    return { project: assembly.project, parameters, read: assembly.read };
  }

  async addInput(input: InputFlag, flags: Flags): Promise<void> {
    const role = INPUT_FLAGS[input];
    const paths = flags[input] as string[] | undefined;
    const options = givenParameters(flags, IMPORT_OPTIONS, `${input}-`);
    if (paths) this.setScope({ [role]: await this.add({ paths, role, options }) });
    const filter = flags[`${input}Filter`];
    const id = this.project.scope[role];
    if (typeof filter === 'string' && id !== null) this.setFilter(id, parseFilter(filter, input));
  }

  setFilter(id: string, filter: Condition[]): void {
    const layers = this.project.layers.map((layer) =>
      layer.id === id ? { ...layer, filter } : layer,
    );
    this.project = { ...this.project, layers };
  }

  /** A stored choice of a missing field would only wait, but a flag that names one is a slip. */
  private addChoices(declared: Parameters, flags: Flags): void {
    const chosen = readGiven(declared, givenParameters(flags, declared));
    const { scope } = this.project;
    for (const [name, parameter] of Object.entries(declared)) {
      if (parameter.kind !== 'field' || !chosen[name]) continue;
      const layer = scope[parameter.of === 'streets' ? 'streets' : 'events'];
      if (layer !== null)
        chosen[name] = fieldNamed(layerOf(this.project, layer), String(chosen[name])).name;
    }
    this.setScope({ records: { ...scope.records, ...chosen } });
  }

  private async addScope(flags: Flags): Promise<void> {
    const repair = { ...EMPTY_SCOPE.repair, ...repairSchema.partial().parse(flags) };
    this.setScope({ repair, snapWithin: (flags.snapWithin as number | undefined) ?? null });
    if (typeof flags.area !== 'string') {
      if (flags.areaRows === undefined) return;
      throw new UserError('bad-area', '--area-rows needs --area.');
    }
    const layer = await this.addContext(flags.area);
    const count = rowCount(layerOf(this.project, layer, 'polygons').geometry);
    const rows =
      typeof flags.areaRows === 'string'
        ? flags.areaRows.split(',').map((row) => Number(row) - 1)
        : [...Array(count).keys()];
    if (!rows.every((row) => Number.isInteger(row) && row >= 0 && row < count)) {
      throw new UserError(
        'bad-area',
        msg('--area-rows must list whole numbers from 1 to {count, number}.', { count }),
      );
    }
    this.setScope({ area: { layer, rows } });
  }

  private addContext(path: string): Promise<string> {
    return this.add({ paths: [path], role: 'context' });
  }

  /** A "path" that is the id of one of the project's layers names that layer. */
  private async add(request: Import): Promise<string> {
    const known = this.project.layers.find(({ id }) => request.paths.join() === id);
    if (known) return known.id;
    const paths = request.paths.map((path) => resolve(path));
    const { project, id } = await importInto(this.project, { ...request, paths }, this.data);
    this.project = project;
    this.read.push(...paths);
    return id;
  }

  private setScope(changes: Partial<Scope>): void {
    this.project = { ...this.project, scope: { ...this.project.scope, ...changes } };
  }
}

function parseFilter(json: string, input: InputFlag): Condition[] {
  try {
    return z.array(conditionSchema).parse([JSON.parse(json)].flat());
  } catch {
    throw new UserError(
      'bad-filter',
      msg('{flag} must be JSON such as {example}.', {
        flag: `--${input}-filter`,
        example: '[{"kind":"values","field":"severity","values":["fatal"]}]',
      }),
    );
  }
}
