import { execFileSync } from 'node:child_process';
import { format, resolveConfig } from 'prettier';
import { publishedPackages } from '../workspaces.js';
import { apiSnapshots } from './api-snapshots.js';
import { operatorReference } from './operator-reference.js';
import { targetTable } from './target-table.js';

/** By path. They are made from the build. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const filepath = 'docs/operators.md';
  const options = { ...(await resolveConfig(filepath)), filepath };
  return new Map([
    [filepath, await format(operatorReference(), options)],
    ['docs/target-support.md', await format(targetTable(), options)],
    ['api/command.txt', commandFlags()],
    ...apiSnapshots(publishedPackages()),
  ]);
}

function commandFlags(): string {
  const help = (...args: string[]): string =>
    execFileSync(process.execPath, ['bin/harvestql.js', ...args, '--help'], { encoding: 'utf8' });
  const commands =
    help()
      .split('Commands:')[1]
      ?.match(/(?<=^ {2})(?!help|harvestql|echo)[a-z-]+/gm) ?? [];
  const flagsOf = (name: string): string[] => help(name).match(/^ {2}--\S+(?: <\S+>)?/gm) ?? [];
  return `${commands.flatMap((name) => [name, ...flagsOf(name)]).join('\n')}\n`;
}
