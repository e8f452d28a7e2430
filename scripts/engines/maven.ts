import { execFileSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export const DESCRIPTOR = 'plugin-descriptor.properties';

export function run(cwd: string, command: string, ...args: string[]): string {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8' });
  } catch (cause) {
    const { code, stdout } = cause as { code?: string; stdout?: string };
    const reason = code === 'ENOENT' ? 'is not installed.' : `failed:\n${stdout}`;
    throw new Error(`${command} ${reason}`, { cause });
  }
}

/** Fetches one file, named as `group:artifact:version[:type]`. */
export function fetchArtifact(artifact: string, folder: string): void {
  run(
    folder,
    'mvn',
    '-B',
    '-q',
    'dependency:copy',
    `-Dartifact=${artifact}`,
    '-DoutputDirectory=.',
  );
}

/** Fetches jars, named as `group:artifact:version`, and all that they depend on. */
export function fetchJars(wanted: string[], folder: string, excluded: string[] = []): void {
  const exclusions = element('exclusions', ...excluded.map((e) => element('exclusion', named(e))));
  const dependencies = wanted.map((each) => element('dependency', named(each), exclusions));
  const pom = join(folder, 'pom.xml');
  writeFileSync(
    pom,
    element(
      'project',
      element('modelVersion', '4.0.0'),
      named('harvestql:engine:1'),
      element('dependencies', ...dependencies),
    ),
  );
  run(folder, 'mvn', '-B', '-q', 'dependency:copy-dependencies', '-DoutputDirectory=.');
  rmSync(pom);
}

/** The text of the module descriptor that a jar carries. */
export function descriptorIn(folder: string, jar: string): string {
  return run(folder, 'unzip', '-p', jar, `*/${DESCRIPTOR}`);
}

function element(name: string, ...content: string[]): string {
  return `<${name}>${content.join('')}</${name}>`;
}

function named(coordinates: string): string {
  const [group = '', artifact = '', version] = coordinates.split(':');
  const name = element('groupId', group) + element('artifactId', artifact);
  return version ? name + element('version', version) : name;
}
