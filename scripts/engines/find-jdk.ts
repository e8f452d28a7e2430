import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDERS = { '/usr/lib/jvm': '', '/Library/Java/JavaVirtualMachines': 'Contents/Home' };

/** The oldest installed JDK that is new enough, as old servers break on new ones. */
export function findJdk(leastVersion: number): string {
  const installed = Object.entries(FOLDERS).flatMap(([folder, home]) =>
    existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name, home)) : [],
  );
  const named = Object.entries(process.env).flatMap(([key, home]) =>
    key.startsWith('JAVA_HOME') && home ? [home] : [],
  );
  const [best] = [...named, ...installed]
    .map((home) => ({ home, version: versionOf(home) }))
    .filter(({ version }) => version >= leastVersion)
    .sort((a, b) => a.version - b.version);
  if (best) return best.home;
  throw new Error(
    `JDK ${leastVersion} or later is needed. Install it, point JAVA_HOME_${leastVersion} at it, ` +
      'or name servers of your own in HARVESTQL_ENGINES.',
  );
}

function versionOf(home: string): number {
  const file = join(home, 'release');
  if (!existsSync(file) || !existsSync(join(home, 'bin/java'))) return 0;
  return Number(/^JAVA_VERSION="(\d+)/m.exec(readFileSync(file, 'utf8'))?.[1] ?? 0);
}
