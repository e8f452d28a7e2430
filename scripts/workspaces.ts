import { readdirSync, readFileSync } from 'node:fs';

interface Manifest {
  name: string;
  version: string;
  private?: boolean;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
}

/** The folders in packages/ that are released. */
export function publishedPackages(): string[] {
  return readdirSync('packages').filter((name) => !readManifest(`packages/${name}`).private);
}
