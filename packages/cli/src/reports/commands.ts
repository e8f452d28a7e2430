import type { ParameterTable } from '@harvestql/core/support';
import { REPORTS, type ReportName, type ReportRow } from '@harvestql/reports/support';
import type { Command } from 'commander';
import { addFlags } from '../flags/add-flags.js';
import type { Flags } from '../setup/options.js';
import type { ReportAction } from './presentation.js';

type Add = (name: string, summary: string) => Command;

/** Both give a command with the flags that choose a backend. */
interface Adding {
  readonly withQuery: Add;
  readonly withoutQuery: Add;
}

/** What a command adds to its row in the table of reports. */
interface ReportCommand {
  /** Loaded only when the command runs, so that the others start fast. */
  load(): Promise<{ readonly action: ReportAction }>;
  /** Of a report with no query: the parameter that is the command's argument, and no flag. */
  readonly argument?: string;
  readonly flags?: ParameterTable;
  readonly help?: string;
}

const GROUPINGS = `
Groupings:
  --by sex               by value
  --by weight:10         in bands of that width
  --by visit.start:year  by year, quarter, month, week or day
  --by dob:age:10        by age today, in bands of that many years`;

const COMMANDS: { readonly [Name in ReportName]?: ReportCommand } = {
  funnel: { load: () => import('./funnel.js') },
  breakdown: { load: () => import('./breakdown.js'), help: GROUPINGS },
  export: {
    load: () => import('./export.js'),
    flags: {
      output: {
        type: 'text',
        placeholder: 'file',
        summary: 'write there, once the result is whole',
      },
    },
  },
  fields: { load: () => import('./fields.js') },
  values: { load: () => import('./values.js'), argument: 'field' },
};

export function addReportCommands({ withQuery, withoutQuery }: Adding): void {
  for (const [name, { load, argument, flags, help }] of Object.entries(COMMANDS)) {
    const { summary, takesQuery, parameters }: ReportRow = REPORTS[name as ReportName];
    const command = (takesQuery ? withQuery : withoutQuery)(name, summary);
    if (argument) command.argument(`<${argument}>`, parameters[argument]?.summary);
    // The bounds keep the replies of a service small. The command lists any number.
    const unbounded = Object.entries(parameters)
      .filter(([key]) => key !== argument)
      .map(([key, parameter]) => [key, { ...parameter, least: undefined, most: undefined }]);
    addFlags(command, { ...Object.fromEntries(unbounded), ...flags });
    if (help) command.addHelpText('after', help);

    command.action(async () => {
      const [first] = command.processedArgs;
      const given = { ...command.opts<Flags>(), ...(argument && { [argument]: first }) };
      await (await load()).action(takesQuery ? first : undefined, given);
    });
  }
}
