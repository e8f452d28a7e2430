import { InvalidArgumentError, type Command } from 'commander';

export interface ServiceFlags {
  readonly http: string;
  readonly tlscert?: string;
  readonly tlskey?: string;
  readonly routes?: readonly string[];
  readonly minCount?: number;
  readonly maxRuns?: number;
  readonly corsOrigin?: readonly string[];
}

export function withServiceFlags(command: Command): Command {
  return command
    .option('--http <host:port>', 'where to listen', '127.0.0.1:8080')
    .option('--tlscert <file>', 'serve HTTPS with this PEM certificate')
    .option('--tlskey <file>', 'the key of that certificate')
    .option(
      '--routes <names>',
      'switch on routes that show values: breakdown,values,export,members (default: none)',
      collectNames,
    )
    .option(
      '--min-count <n>',
      'hide the counts from 1 to n-1, and turn off ids, export and members',
      toPositive,
    )
    .option('--max-runs <n>', 'how many long runs may go at once (default: 8)', toPositive)
    .option(
      '--cors-origin <origin>',
      'let the pages of this origin read replies (repeatable)',
      collectNames,
    )
    .addHelpText(
      'after',
      '  HARVESTQL_TOKEN                         the bearer token for the routes that reach the records',
    );
}

function collectNames(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())].filter(Boolean);
}

function toPositive(text: string): number {
  if (/^0*[1-9]\d*$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It takes a whole number above 0.');
}
