import { splitList } from '@harvestql/core/support';
import type { Result } from '@harvestql/core';
import type { Settings } from './settings.js';

/** The targets that plugins add to the service that offers the page. */
export function servedTargets(): string[] {
  return splitList(document.documentElement.dataset.targets ?? '').map(decodeURIComponent);
}

/** A plugin's code stays on the service, so a query goes there while its target is chosen. */
export async function compileOnService(
  request: Settings & { readonly mapping: string; readonly query: string },
): Promise<Result<{ readonly output: unknown }>> {
  const response = await fetch('compile', { method: 'POST', body: JSON.stringify(request) }).catch(
    () => Promise.reject(new Error('The service does not answer.')),
  );
  const reply = await response.json();
  if (!response.ok) throw new Error(reply.message ?? `HTTP ${response.status}`);
  return reply;
}
