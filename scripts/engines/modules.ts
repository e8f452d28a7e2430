// The zips on Maven are minimal, so the features that the tests need are added from their jars.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DESCRIPTOR, descriptorIn, fetchArtifact, fetchJars } from './maven.js';

export type Adjustment = (home: string, release: { product: string; version: string }) => void;

export function withoutModules(names: RegExp): Adjustment {
  return (home) => {
    for (const name of readdirSync(join(home, 'modules')).filter((each) => names.test(each))) {
      rmSync(join(home, 'modules', name), { recursive: true });
    }
  };
}

export const addJoinFields: Adjustment = (home, { product, version }) => {
  const folder = newModule(home, 'parent-join');
  fetchArtifact(`org.${product}.plugin:parent-join-client:${version}`, folder);
  const descriptor = [
    'name=parent-join',
    'description=Join fields',
    `classname=org.${product}.join.ParentJoinPlugin`,
    `version=${version}`,
    `${product}.version=${version}`,
    'java.version=11',
  ];
  writeFileSync(join(folder, DESCRIPTOR), descriptor.join('\n'));
};

/** Filtering works without the parts that Maven lacks: the H3 library and two other modules. */
export const addEsql: Adjustment = (home, { version }) => {
  const folder = newModule(home, 'x-pack-esql');
  const jars = ['x-pack-esql-core', 'x-pack-esql'];
  fetchJars(
    jars.map((jar) => `org.elasticsearch.plugin:${jar}:${version}`),
    folder,
    ['org.elasticsearch:elasticsearch-h3'],
  );

  // The server does not start if it sees a library twice, in whatever versions.
  const libraryOf = (jar: string): string => jar.replace(/-\d.*/, '');
  const inherited = ['lib', 'modules/x-pack-core'].flatMap((path) => readdirSync(join(home, path)));
  for (const jar of readdirSync(folder)) {
    if (inherited.map(libraryOf).includes(libraryOf(jar))) rmSync(join(folder, jar));
  }
  const descriptor = descriptorIn(folder, `x-pack-esql-${version}.jar`);
  writeFileSync(
    join(folder, DESCRIPTOR),
    descriptor.replace(/(?<=^extended\.plugins=).*/m, 'x-pack-core'),
  );
};

export function newModule(home: string, name: string): string {
  const folder = join(home, 'modules', name);
  mkdirSync(folder, { recursive: true });
  return folder;
}
