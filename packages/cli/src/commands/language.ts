import { print, printJson } from '../output/stdout.js';
import { printable } from '../output/terminal.js';
import type { Flags } from '../setup/options.js';
import { compilerOf, loadSettings } from '../setup/settings.js';

export async function operators(flags: Flags): Promise<void> {
  const loaded = compilerOf(await loadSettings(flags)).operators;
  if (flags.json) return printJson(loaded);
  const width = Math.max(...loaded.map(({ name }) => name.length));
  const sections = [...new Set(loaded.map(({ plugin }) => plugin))].map((plugin) => {
    const own = loaded.filter((operator) => operator.plugin === plugin);
    const rows = own.map(({ name, summary, options = {} }) => {
      const names = Object.keys(options).join(', ');
      return `  ${name.padEnd(width)}  ${summary}${names && ` Options: ${names}.`}`;
    });
    return [plugin, ...rows].join('\n');
  });
  await print(printable([...sections, 'A - before any operator negates it.'].join('\n\n')));
}

export async function schema(flags: Flags): Promise<void> {
  await printJson(compilerOf(await loadSettings(flags)).jsonSchema());
}
