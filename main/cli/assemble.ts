import { resolve } from 'node:path';
import { z } from 'zod';
import type { JoinedFile } from '../../app/api/data-service';
import { IMPORT_OPTIONS } from '../../app/api/import';
import { JOIN_READING_OPTIONS } from '../../app/api/join';
import { UserError } from '../../app/base/errors';
import { msg } from '../../app/base/text/text';
import { fieldNamed } from '../../app/data/fields';
import { conditionSchema, type Condition } from '../../app/data/filter';
import { rowCount } from '../../app/data/geometry';
import { EMPTY_SCOPE, repairSchema, type Scope } from '../../app/data/scope';
import { JOIN_OPTIONS } from '../../app/joins/options';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { readGiven, type Parameters } from '../../app/plugin/parameters';
import { EMPTY_PROJECT, type Project } from '../../app/project/project';
import { preparingChoices } from '../../app/run/heeded';
import { layerOf } from '../../app/run/prepare';
import { importInto, type Import } from '../backend/importing';
import { joinInto, joinRequest } from '../backend/joining';
import type { DataClient } from '../processes/data-client';
import { givenParameters, INPUT_FLAGS, type Flags, type InputFlag } from './flags';

/** Gathers the layers that a command's flags name into a project. */
export class Assembly {
  /** The files imported so far. */
  readonly read: string[] = [];
  private readonly contexts = new Map<string, string>();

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
    await assembly.addJoin(flags);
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

  /** The id of the layer that gained fields, and the report, if the flags ask for a join. */
  async addJoin(flags: Flags): Promise<{ layer: string; joined: JoinedFile } | undefined> {
    const [options, reading] = [JOIN_OPTIONS, JOIN_READING_OPTIONS].map((declared) =>
      givenParameters(flags, declared, 'join-'),
    );
    if (flags.join === undefined) {
      if (flags.joinTo === undefined && Object.keys({ ...options, ...reading }).length === 0)
        return undefined;
      throw new UserError('join-needs-file', 'Name the file to join with --join.');
    }
    const layer = await this.layerToJoin(flags.joinTo as string | undefined);
    const paths = (flags.join as string[]).map((path) => resolve(path));
    const request = joinRequest(this.project, { layer, paths, options, reading });
    const { project, joined } = await joinInto(this.project, request, this.data);
    this.project = project;
    this.read.push(...paths);
    return { layer, joined };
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

  private async layerToJoin(named: string | undefined): Promise<string> {
    const { streets, events } = this.project.scope;
    if (named !== undefined && !Object.hasOwn(INPUT_FLAGS, named)) return this.addContext(named);
    const id = named === undefined ? (streets ?? events) : named === 'events' ? events : streets;
    if (id !== null) return id;
    throw new UserError(
      'join-needs-layer',
      'There is no layer to join the file to. Give --network, --events or --join-to.',
    );
  }

  /** A file that is named twice, as when a join goes to a parameter's layer, is one layer. */
  private async addContext(path: string): Promise<string> {
    const id = this.contexts.get(path) ?? (await this.add({ paths: [path], role: 'context' }));
    this.contexts.set(path, id);
    return id;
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
