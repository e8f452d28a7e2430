import { flagsIn, type FlagGroup } from '@harvestql/options';
import { Command } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { compile, explain, format, validate } from './commands/compile.js';
import { operators, schema } from './commands/language.js';
import { addFlags } from './flags/add-flags.js';
import { withQueryArgument } from './query-argument.js';
import { writeHelp } from './output/stdout.js';
import { addReportCommands } from './reports/commands.js';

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

export function createProgram(): Command {
  const program = new Command('harvestql')
    .description('Compiles Harvest-Next cohort queries to Elasticsearch, and runs them.')
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: writeHelp })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', OVERVIEW);
  const add = (name: string, summary: string): Command =>
    program.command(name).description(summary);
  const addWithJson = (name: string, summary: string, groups: readonly FlagGroup[]): Command =>
    withFlags(add(name, summary), ['json', ...groups]);
  const addForQuery = (name: string, summary: string, groups: readonly FlagGroup[]): Command =>
    withFlags(withQueryArgument(add(name, summary)), ['syntax', 'json', ...groups]);
  const addForRun = (name: string, summary: string): Command =>
    addForQuery(name, summary, [...RECORDS, 'paging']);
  const addForRecords = (name: string, summary: string): Command =>
    addWithJson(name, summary, RECORDS);

  addForQuery('compile', 'print the search body for a query', BACKEND).action(compile);
  addForQuery('validate', 'check a query, and print only what is wrong', RECORDS).action(validate);
  addForQuery('explain', 'read a query back in plain English', [...RECORDS, 'explain']).action(
    explain,
  );
  addForQuery('format', 'convert a query between JSON and the one-line syntax', [
    ...RECORDS,
    'format',
  ]).action(format);

  // These load what only they need, so that compiling starts fast.
  addForRun('count', 'print how many records a query selects').action(async (file, flags) =>
    (await import('./commands/count.js')).count(file, flags),
  );
  addForRun('ids', 'print the id of each selected record, one a line').action(async (file, flags) =>
    (await import('./commands/ids.js')).ids(file, flags),
  );
  addReportCommands({ withQuery: addForRun, withoutQuery: addForRecords });
  addForRecords('mapping', 'print the mapping that records suggest, or that an index has').action(
    async (flags) => (await import('./records/mapping-command.js')).mapping(flags),
  );
  addForRecords('types', 'print the mapping as a TypeScript type, for the query builder').action(
    async (flags) => (await import('./commands/types.js')).types(flags),
  );
  addWithJson('load', 'put records into a new index', ['cluster', 'tables', 'spreadsheets']).action(
    async (flags) => (await import('./records/load-command.js')).load(flags),
  );
  withFlags(add('serve', 'run the HTTP service and the workbench'), [
    ...RECORDS,
    'paging',
    'service',
  ])
    .addHelpText('after', TOKEN)
    .action(async (flags) => (await import('./commands/serve.js')).serve(flags));

  addWithJson('operators', 'list the loaded operators', []).action(operators);
  withFlags(add('schema', 'print the JSON Schema of the language'), []).action(schema);
  add('new-plugin', 'write an operator package with tests')
    .argument('<dir>', 'a new or empty folder, which also names the package')
    .action(async (dir) => (await import('./commands/new-plugin.js')).newPlugin(dir));
  return program;
}

/** Adds the flags of the compiler, and those of these groups. */
function withFlags(command: Command, groups: readonly FlagGroup[]): Command {
  addFlags(command, flagsIn(['compiler', ...groups]));
  return groups.includes('cluster') ? command.addHelpText('after', CREDENTIALS) : command;
}
