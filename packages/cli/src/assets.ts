import { join } from 'node:path';

/** The build copies these folders next to the bundle. */
export function assetFolder(name: 'playground' | 'template'): string {
  return join(import.meta.dirname, name);
}
