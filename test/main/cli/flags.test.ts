import { expect, test } from 'vitest';
import { Formatter } from '../../../app/base/text/formatter';
import { EMPTY_PROJECT } from '../../../app/project/project';
import { commandFor } from '../../../main/backend/run-command';
import { commonFlags, givenParameters } from '../../../main/cli/flags';
import { buildProgram } from '../../../main/cli/program';
import { analysisAsJson } from '../../../main/cli/results';
import { Terminal } from '../../../main/cli/terminal';
import { BUNDLES } from '../../support/cli';

const number = { kind: 'number', label: 'A number', help: 'Any.', optional: true };
const infoWith = (parameters): any => ({
  id: 'tried',
  title: 'Tried',
  help: { answers: 'A' },
  needs: 'nothing',
  parameters,
});

async function commandWith(parameters) {
  const terminal = new Terminal(BUNDLES);
  terminal.engine.toolbox.tools = [{ info: infoWith(parameters) }];
  const program = await buildProgram(terminal, ['tried']);
  return program.commands.find((command) => command.name() === 'run').commands[0];
}

test('earlier spellings and unlisted parameters work, and no list shows them', async () => {
  const declared: any = {
    reach: { ...number, formerly: ['oldRadius'] },
    relic: { ...number, unlisted: true },
    grade: { ...number, ofRecords: true },
  };
  const command = await commandWith(declared);
  command.parseOptions(['--old-radius', '3', '--relic', '4']);
  expect(givenParameters(command.opts(), declared)).toEqual({ reach: '3', relic: '4' });
  const help = command.helpInformation();
  expect(help).toMatch(/Parameters:\s+--reach.*\s+What the records mean:\s+--grade/);
  const listed = JSON.stringify(analysisAsJson(infoWith(declared), new Formatter()));
  expect(listed).toContain('--reach');
  expect(help + listed).not.toMatch(/radius|relic/i);
});

test('a later common flag yields to a parameter of its name, and a released one does not', async () => {
  const declared: any = { recommended: number };
  const command = await commandWith(declared);
  command.parseOptions(['--recommended', '3', '--seed', '2']);
  expect(givenParameters(command.opts(), declared)).toEqual({ recommended: '3' });
  expect(commonFlags(command.opts(), declared)).toEqual({
    seed: 2,
    language: 'en',
    units: 'metric',
  });
  await expect(commandWith({ seed: number })).rejects.toMatchObject({ code: 'flag-clash' });
});

test('the copied command carries the choices that only the preparation heeds', () => {
  const fields = [{ name: 'label' }];
  const layers: any = ['streets', 'events'].map((id) => ({ id, hash: id, filter: [], fields }));
  const records = { nameField: 'label', piles: 'leave-out', dateField: 'label' };
  const scope = { ...EMPTY_PROJECT.scope, streets: 'streets', events: 'events', records };
  const project = { ...EMPTY_PROJECT, layers, scope };
  const commandOf = (needs) => {
    const run: any = {
      analysis: { ...infoWith({}), needs },
      parameters: {},
      chosen: [],
      seed: 1,
      scope,
      layers,
    };
    return commandFor(
      run,
      { project, saved: { path: 'town', project }, origins: new Map() },
      'linux',
    );
  };
  expect(commandOf('network+events')).toMatch(
    /' --name-field label --piles leave-out --ignore-record-choices --seed 1$/,
  );
  expect(commandOf('events')).toMatch(/' --piles leave-out --ignore-record-choices --seed 1$/);
});

test('where --recommended is taken, the copied command spells the recommended values out', () => {
  const run: any = {
    analysis: infoWith({ recommended: number, reach: { ...number, recommended: 2 } }),
    parameters: { reach: 2 },
    chosen: [],
    recommended: true,
    seed: 1,
    scope: EMPTY_PROJECT.scope,
    layers: [],
  };
  const where = { project: EMPTY_PROJECT, saved: null, origins: new Map() };
  expect(commandFor(run, where)).toBe('kerbline run tried --reach 2 --seed 1');
});
