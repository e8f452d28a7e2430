import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { publishedPackages } from '../workspaces.js';
import { apiSnapshots } from './api-snapshots.js';
import { operatorReference } from './operator-reference.js';
import { targetTable } from './target-table.js';

const TARGETS_PAGE = 'docs/targets.md';

/** By path. They are made from the build. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const filepath = 'docs/operators.md';
  const options = { ...(await resolveConfig(filepath)), filepath };
  return new Map([
    [filepath, await format(operatorReference(), options)],
    [TARGETS_PAGE, await format(handwrittenPart(TARGETS_PAGE) + targetTable(), options)],
    ['api/command.txt', commandFlags()],
    ...apiSnapshots(publishedPackages()),
  ]);
}

/** A page up to the comment which says that the rest is generated. */
function handwrittenPart(page: string): string {
  const part = /^[^]*?<!-- "npm run generate" .*-->/.exec(readFileSync(page, 'utf8'))?.[0];
  if (part === undefined) throw new Error(`${page} does not say where its generated part starts.`);
  return `${part}\n\n`;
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
