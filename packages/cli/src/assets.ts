import { fileURLToPath } from 'node:url';

/** The build puts these folders beside the bundle. */
export function assetPath(name: 'playground' | 'template'): string {
  return fileURLToPath(new URL(name, import.meta.url));
}
