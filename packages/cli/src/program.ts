import { targetNames } from '@harvestql/targets';
import { Command, Option } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { compile, explain, format, validate } from './commands/compile.js';
import { operators, schema } from './commands/language.js';
import { withQueryArgument } from './query-argument.js';
import { withRecordFlags } from './records/flags.js';
import { addReportCommands } from './reports/commands.js';
import { withSyntaxFlags } from './setup/input-syntax.js';
import { withServiceFlags } from './setup/service-flags.js';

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

export function createProgram(): Command {
  const program = new Command('harvestql')
    .description('Compiles Harvest-Next cohort queries to Elasticsearch, and runs them.')
    .version(manifest.version)
    .exitOverride()
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', OVERVIEW);
  const add = (name: string, summary: string): Command =>
    program.command(name).description(summary);
  const addForQuery = (name: string, summary: string): Command =>
    withJson(withCompileFlags(withSyntaxFlags(withQueryArgument(add(name, summary)))));

  withClusterFlags(addForQuery('compile', 'print the search body for a query')).action(compile);
  withRecordFlags(
    withClusterFlags(addForQuery('validate', 'check a query, and print only what is wrong')),
  ).action(validate);
  withRecordFlags(withClusterFlags(addForQuery('explain', 'read a query back in plain English')))
    .option('--stages', 'show the result of each stage, and which plugin changed it')
    .action(explain);
  withClusterFlags(addForQuery('format', 'convert a query between JSON and the one-line syntax'))
    .addOption(new Option('--to <form>', 'the other form by default').choices(['text', 'json']))
    .option('--inline', 'write named lists and cohorts out, so that the query stands alone')
    .action(format);

  // These load what only they need, so that compiling starts fast.
  for (const [name, summary] of [
    ['count', 'print how many records a query selects'],
    ['ids', 'print the id of each selected record, one a line'],
  ] as const) {
    withRecordFlags(withPageSize(withClusterFlags(addForQuery(name, summary)))).action(
      async (file, flags) => (await import('./commands/select.js'))[name](file, flags),
    );
  }
  const addForRecords = (name: string, summary: string): Command =>
    withRecordFlags(withClusterFlags(withJson(withCompileFlags(add(name, summary)))));
  addReportCommands({
    withQuery: (name, summary) =>
      withRecordFlags(withPageSize(withClusterFlags(addForQuery(name, summary)))),
    withoutQuery: addForRecords,
  });
  addForRecords('mapping', 'print the mapping that records suggest, or that an index has').action(
    async (flags) => (await import('./records/mapping-command.js')).mapping(flags),
  );
  addForRecords('types', 'print the mapping as a TypeScript type, for the query builder').action(
    async (flags) => (await import('./commands/types.js')).types(flags),
  );
  addForRecords('load', 'put records into a new index').action(async (flags) =>
    (await import('./records/load-command.js')).load(flags),
  );
  const serve = withCompileFlags(add('serve', 'run the HTTP service and the workbench'));
  withServiceFlags(withRecordFlags(withPageSize(withClusterFlags(serve)))).action(async (flags) =>
    (await import('./commands/serve.js')).serve(flags),
  );

  withJson(withCompileFlags(add('operators', 'list the loaded operators'))).action(operators);
  withCompileFlags(add('schema', 'print the JSON Schema of the language')).action(schema);
  add('new-plugin', 'write an operator package with tests')
    .argument('<dir>', 'a new or empty folder, which also names the package')
    .action(async (dir) => (await import('./commands/new-plugin.js')).newPlugin(dir));
  return program;
}

function withCompileFlags(command: Command): Command {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return command
    .option(
      '--target <name>',
      `${targetNames().join(', ')} or a plugin's (default: the cluster's own, or es7)`,
    )
    .option(
      '--mapping <file>',
      "the index's mapping or template, or a folder of them (repeatable)",
      collect,
    )
    .option('--library <dir>', 'a folder of named lists and cohorts')
    .option('--hierarchy <file>', 'a table of parent and child codes, for the operator "under"')
    .option(
      '--list-index <index[=file]>',
      'an index that stored lists may be read from, and its documents for --records (repeatable)',
      collect,
    )
    .option('--plugin <module>', 'load a file, folder or package (repeatable)', collect)
    .option('--time-zone <zone>', 'for dates without an offset (default: UTC)')
    .option(
      '--nested <path>',
      'a list that holds rows, though the index does not nest it (repeatable)',
      collect,
    )
    .option(
      '--calendar-days <field>',
      'a date field that holds days, the same in every zone (repeatable)',
      collect,
    )
    .option('--default-field <field>', 'where bare words are searched (repeatable)', collect)
    .option('--no-optimize', 'keep the query as written')
    .option('--config <file>', 'read this in place of ./harvestql.config.js');
}

function withJson(command: Command): Command {
  return command.option('--json', 'print the result and the diagnostics as one JSON value');
}

function withClusterFlags(command: Command): Command {
  return command
    .option('--url <url>', 'the cluster')
    .option('--index <name>', 'an index, alias or pattern')
    .option('--timeout <seconds>', 'for each request to the cluster (default: 60)')
    .addHelpText('after', CREDENTIALS);
}

function withPageSize(command: Command): Command {
  return command.option('--page-size <hits>', 'for each page from the cluster (default: 5000)');
}
