import { flagOf, splitList, type Parameter, type ParameterTable } from '@harvestql/core/support';
import { InvalidArgumentError, Option, type Command } from 'commander';

/** Gives the command a flag for each row. Its action finds each value under the row's key. */
export function addFlags(command: Command, table: ParameterTable): Command {
  for (const [key, parameter] of Object.entries(table)) command.addOption(optionOf(key, parameter));
  return command;
}

function optionOf(key: string, parameter: Parameter): Option {
  const { type, summary, placeholder = 'value', choices, required = false } = parameter;
  const flag = flagOf(key, parameter);
  const option = new Option(type === 'boolean' ? flag : `${flag} <${placeholder}>`, summary);
  option.attributeName = () => key;
  option.makeOptionMandatory(required);
  if (type === 'boolean') {
    // Commander would give `true` for a `--no-` flag that is absent, and so overrule the config.
    option.preset(!option.negate).negate = false;
    return option;
  }
  if (choices) option.choices(choices);
  const checkChoice = option.parseArg ?? ((text: string) => text);
  const readItem = (text: string): unknown => {
    if (parameter.parse) return parameter.parse(text);
    return type === 'integer' ? readInteger(text, parameter) : checkChoice(text, undefined);
  };
  if (type === 'text' || type === 'integer') return option.argParser(readItem);
  return option.argParser((text, earlier: unknown[] = []) => {
    const items = type === 'list' ? [text] : splitList(text);
    return [...earlier, ...items.map(readItem)];
  });
}

function readInteger(text: string, { least = 0, most }: Parameter): number {
  const value = /^\d+$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= (most ?? Number.MAX_SAFE_INTEGER)) return value;
  const above = least > 0 ? ` above ${least - 1}` : '';
  const range = most === undefined ? above : ` from ${least} to ${most}`;
  throw new InvalidArgumentError(`It takes a whole number${range}.`);
}
