import { Command } from 'commander';
import type { Preferences } from '../../app/api/preferences';
import { readingFor } from '../../app/api/reading';
import { UserError } from '../../app/base/errors';
import { verbatim } from '../../app/base/text/text';
import type { AnalysisInfo } from '../../app/plugin/analysis';
import { preparingChoices } from '../../app/run/heeded';
import { version } from '../../package.json';
import { homeFolder, Settings } from '../backend/settings';
import { listAnalyses, reportOn, rerunProject, runOnFiles } from './commands';
import {
  addInputFlags,
  addJoinFlags,
  addOutputFlags,
  addParameterFlags,
  addReadingFlags,
  addScopeFlags,
  collect,
  commonFlags,
  givenParameters,
  whole,
} from './flags';
import { joinFiles } from './join-command';
import { openWindow } from './open-window';
import { setUp } from './set-up';
import type { Terminal } from './terminal';

const PLUGIN_FLAG = ['--plugin <folder>', 'Also load the plugin in this folder.', collect] as const;

export const PARAMETERS_HEADING = 'Parameters:';
export const RECORDS_HEADING = 'What the records mean:';

/** Never add to these: any later flag yields to a parameter of its name, so that no plugin breaks. */
const RESERVED = `seed plugin network network-filter events events-filter project area area-rows
  snap-within close-gaps join-crossings level-field largest-part
  json out save report workers language units`.split(/\s+/);

export async function buildProgram(terminal: Terminal, args: string[]): Promise<Command> {
  if (['list', 'run', 'rerun'].includes(args[0])) await loadPlugins(terminal, args);
  const program = new Command('kerbline')
    .description(
      'Analyse crashes and crimes on street networks. With no command, opens the window.',
    )
    .version(version)
    .exitOverride()
    .enablePositionalOptions()
    .hook('preAction', (_, command) => {
      const {
        language = 'en',
        units = 'metric',
        workers,
      } = command.opts<Partial<Preferences> & { workers?: number }>();
      terminal.reading = readingFor({ language, units }, language);
      terminal.useWorkers(workers);
    });
  program
    .argument('[files...]', 'A project to open, or files to add to a new one.')
    .option('--browser', 'Open the window in the web browser.')
    .option('--no-open', 'With --browser: only print the address.')
    .option(
      '--port <n>',
      'With --browser: the port on 127.0.0.1. (default: any free one)',
      whole(0, 65535),
    )
    .action((files, options) => openWindow(terminal, files, options));

  program
    .command('list')
    .description('List the analyses.')
    .option('--json', 'As JSON, with their parameters.')
    .option(...PLUGIN_FLAG)
    .action((flags) => listAnalyses(terminal, flags));

  const run = program
    .command('run')
    .description('Run one analysis on files.')
    .usage('<analysis> [options]');
  for (const { info } of terminal.engine.toolbox.tools) {
    const command = run.command(info.id).summary(terminal.format().text(info.title));
    // A plugin's flags may clash with ours; that must cost no other analysis anything.
    if (args.includes(info.id)) addAnalysis(terminal, command, info);
  }

  const rerun = program
    .command('rerun')
    .description('Repeat every run of a project, with the same or with new events.')
    .argument('<project>')
    .option(...PLUGIN_FLAG)
    .action((path, flags) => rerunProject(terminal, path, flags));
  addInputFlags(rerun, 'events');
  addOutputFlags(rerun);

  const join = program
    .command('join')
    .description('Give a layer the columns of a table, or of nearby points or lines.')
    .option('--project <file>', 'Read layers from a project.')
    .option('--out <file>', 'Write the layer with its new fields.')
    .option('--matches <file>', 'Write the joined file’s rows, with what became of each.')
    .option('--save <project>', 'Save the layers as a project.')
    .option('--json', 'Print the report as JSON.')
    .action((flags) => joinFiles(terminal, flags));
  addReadingFlags(join);
  addJoinFlags(join);
  addInputFlags(join, 'network');
  addInputFlags(join, 'events');

  const report = program
    .command('report')
    .description('Write the report of a project’s stored runs.')
    .argument('<project>')
    .option(
      '--out <file>',
      'A .pdf, .docx or .html file, or a folder for a PDF and a web page. (default: those two, beside the project)',
    )
    .option('--title <text>', '(default: the one given in the window, or else the project’s name)')
    .action((path, flags) => reportOn(terminal, path, flags));
  addReadingFlags(report);

  program
    .command('setup')
    .description('Fetch or compile what npm left out. Once, after installing; needs the internet.')
    .action(() => setUp(terminal));
  return program;
}

function addAnalysis(terminal: Terminal, command: Command, info: AnalysisInfo): void {
  command
    .description(terminal.format().text(info.help.answers))
    .action((flags) =>
      runOnFiles(
        terminal,
        info,
        givenParameters(flags, info.parameters),
        commonFlags(flags, info.parameters),
      ),
    );
  for (const [heading, ofRecords] of [
    [PARAMETERS_HEADING, false],
    [RECORDS_HEADING, true],
  ] as const) {
    const group = Object.entries(info.parameters).filter(
      ([, one]) => !!one.ofRecords === ofRecords,
    );
    addParameterFlags(command.optionsGroup(heading), Object.fromEntries(group));
  }
  const common = new Command()
    .optionsGroup('Options:')
    .option('--recommended', 'Take the window’s defaults for whatever is not given.')
    .option('--name <text>', 'What the result is called. (default: its analysis and its subset)')
    .option('--seed <n>', 'Of all random draws. (default: 1)', whole(0, 2 ** 32 - 1))
    .option(...PLUGIN_FLAG);
  addParameterFlags(common.optionsGroup(RECORDS_HEADING), preparingChoices(info));
  addScopeFlags(common, info.needs);
  addOutputFlags(common);
  for (const option of common.options) {
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
    else if (RESERVED.includes(option.name()))
      throw new UserError(
        'flag-clash',
        verbatim(`“${info.id}” declares ${option.long}, which is one of Kerbline’s own flags.`),
      );
  }
}

/** Before parsing, because plugins add commands. */
async function loadPlugins(terminal: Terminal, args: string[]): Promise<void> {
  const named = args.flatMap((arg, i) =>
    args[i - 1] === '--plugin' ? [arg] : (/^--plugin=(.+)/.exec(arg)?.slice(1) ?? []),
  );
  const { toolbox } = terminal.engine;
  await toolbox.loadPlugins([...new Settings(homeFolder()).values.pluginFolders, ...named]);
  for (const { problem } of toolbox.plugins) {
    if (problem)
      terminal.notices([{ code: 'broken-plugin', message: problem, count: 0, warning: true }]);
  }
}
