import { InvalidArgumentError, Option, type Command } from 'commander';

type Add = (name: string, summary: string) => Command;

/** Both give a command with the flags of a cluster and of records. */
interface Adding {
  readonly withQuery: Add;
  readonly withoutQuery: Add;
}

const GROUPINGS = `
Groupings:
  --by sex               by value
  --by weight:10         in bands of that width
  --by visit.start:year  by year, quarter, month, week or day
  --by dob:age:10        by age today, in bands of that many years`;

export function addReportCommands({ withQuery, withoutQuery }: Adding): void {
  withQuery('funnel', 'show how many records each term of a query keeps').action(
    async (file, flags) => (await import('./funnel.js')).funnel(file, flags),
  );
  withQuery('breakdown', 'count the selected records by one or two fields')
    .requiredOption('--by <grouping>', 'a field, and how to group it (once or twice)', each)
    .option('--limit <groups>', 'list the largest so many (default: 1000)', wholeNumber)
    .addHelpText('after', GROUPINGS)
    .action(async (file, flags) => (await import('./breakdown.js')).breakdown(file, flags));
  withQuery('export', 'print the selected records with chosen fields')
    .option('--fields <a,b>', 'the columns after the id', list)
    .option('--per <name>', 'a line for each row that this name of the query stands for')
    .option('--sort <a,b:desc>', 'by fields, "id", or the "relevance" of the text tests', list)
    .option('--limit <lines>', 'stop after so many', wholeNumber)
    .addOption(new Option('--format <format>', 'csv by default').choices(['csv', 'ndjson']))
    .option('--output <file>', 'write there, once the result is whole')
    .action(async (file, flags) => (await import('./export.js')).exportRecords(file, flags));
  withoutQuery('fields', 'list the fields, with their types and rows').action(async (flags) =>
    (await import('./fields.js')).fields(flags),
  );
  withoutQuery('values', 'list the commonest values of a field, with counts')
    .argument('<field>', 'such as sex or visit.site')
    .option('--prefix <text>', 'only values that start so')
    .option('--ignore-case', 'for the prefix')
    .option('--limit <values>', 'how many (default: 20)', wholeNumber)
    .action(async (field, flags) => (await import('./fields.js')).values(field, flags));
}

function each(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

function list(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}

function wholeNumber(text: string): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It takes a whole number.');
}
