import { flagsIn, type FlagGroup } from '@harvestql/options';
import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { compile, explain, format, validate } from './commands/compile.js';
import { operators, schema } from './commands/language.js';
import { addFlags } from './flags/add-flags.js';
import { writeHelp } from './output/stdout.js';
import { withQueryArgument } from './query-argument.js';

const OVERVIEW = `
Examples:
  harvestql compile query.json --mapping mapping.json
  harvestql explain -e 'sex = "F" and visits > 20'
  harvestql ids query.json --url http://localhost:9200 --index patients

Exit codes: 0 success, 1 a bad query, 2 bad usage or set-up, 3 an engine failure.`;

const CREDENTIALS = `
Environment:
  HARVESTQL_USERNAME, HARVESTQL_PASSWORD  basic authentication at the cluster
  HARVESTQL_API_KEY                       an encoded API key, in their place
  HARVESTQL_CA_FILE                       the certificate authority to trust`;

const TOKEN =
  '  HARVESTQL_TOKEN                         the bearer token for the routes that reach the records';

/** The flags that choose a backend, and those that a plugin's backend is given. */
const BACKEND: readonly FlagGroup[] = ['backend', 'cluster', 'tables'];
const RECORDS: readonly FlagGroup[] = [...BACKEND, 'spreadsheets'];
const RUNNING: readonly FlagGroup[] = [...RECORDS, 'paging'];

/** Gives a new command its summary, arguments, flags and action. */
type Definition = (command: Command) => Command;

// Most load their code only when they run, so that compiling starts fast.
const QUERY_COMMANDS: Record<string, Definition> = {
  compile: (command) =>
    forQuery(command, 'print the search body for a query', BACKEND).action(compile),
  validate: (command) =>
    forQuery(command, 'check a query, and print only what is wrong', RECORDS).action(validate),
  explain: (command) =>
    forQuery(command, 'read a query back in plain English', [...RECORDS, 'explain']).action(
      explain,
    ),
  format: (command) =>
    forQuery(command, 'convert a query between JSON and the one-line syntax', [
      ...RECORDS,
      'format',
    ]).action(format),
  count: (command) =>
    forQuery(command, 'print how many records a query selects', RUNNING).action(
      async (file, flags) => (await import('./commands/count.js')).count(file, flags),
    ),
  ids: (command) =>
    forQuery(command, 'print the id of each selected record, one a line', RUNNING).action(
      async (file, flags) => (await import('./commands/ids.js')).ids(file, flags),
    ),
};

const OTHER_COMMANDS: Record<string, Definition> = {
  mapping: (command) =>
    forRecords(command, 'print the mapping that records suggest, or that an index has').action(
      async (flags) => (await import('./records/mapping-command.js')).mapping(flags),
    ),
  types: (command) =>
    forRecords(command, 'print the mapping as a TypeScript type, for the query builder').action(
      async (flags) => (await import('./commands/types.js')).types(flags),
    ),
  load: (command) =>
    withFlags(command, ['json', 'cluster', 'tables', 'spreadsheets'])
      .description('put records into a new index')
      .action(async (flags) => (await import('./records/load-command.js')).load(flags)),
  serve: (command) =>
    withFlags(command, [...RUNNING, 'service'])
      .description('run the HTTP service and the workbench')
      .addHelpText('after', TOKEN)
      .action(async (flags) => (await import('./commands/serve.js')).serve(flags)),
  operators: (command) =>
    withFlags(command, ['json']).description('list the loaded operators').action(operators),
  schema: (command) =>
    withFlags(command, []).description('print the JSON Schema of the language').action(schema),
  'new-plugin': (command) =>
    command
      .description('write an operator package with tests')
      .argument('<dir>', 'a new or empty folder, which also names the package')
      .action(async (dir) => (await import('./commands/new-plugin.js')).newPlugin(dir)),
};

/** If `firstArgument` names a command of this file, the program gets that one alone. */
export async function createProgram(firstArgument: string | undefined): Promise<Command> {
  const program = new Command('harvestql')
    .description('Compiles Harvest-Next cohort queries to Elasticsearch, and runs them.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: writeHelp })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', OVERVIEW);
  const add = ([name, define]: [string, Definition]): Command => define(program.command(name));

  const named = Object.entries({ ...QUERY_COMMANDS, ...OTHER_COMMANDS }).find(
    ([name]) => name === firstArgument,
  );
  if (named) {
    add(named);
    return program;
  }
  const { addReportCommands } = await import('./reports/commands.js');
  Object.entries(QUERY_COMMANDS).forEach(add);
  addReportCommands({
    withQuery: (name, summary) => forQuery(program.command(name), summary, RUNNING),
    withoutQuery: (name, summary) => forRecords(program.command(name), summary),
  });
  Object.entries(OTHER_COMMANDS).forEach(add);
  return program;
}

function forQuery(command: Command, summary: string, groups: readonly FlagGroup[]): Command {
  return withFlags(withQueryArgument(command.description(summary)), ['syntax', 'json', ...groups]);
}

function forRecords(command: Command, summary: string): Command {
  return withFlags(command.description(summary), ['json', ...RECORDS]);
}

/** Adds the flags of the compiler, and those of these groups. */
function withFlags(command: Command, groups: readonly FlagGroup[]): Command {
  addFlags(command, flagsIn(['compiler', ...groups]));
  return groups.includes('cluster') ? command.addHelpText('after', CREDENTIALS) : command;
}
