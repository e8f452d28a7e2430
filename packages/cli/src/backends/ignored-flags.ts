import { flagOf } from '@harvestql/core/support';
import { OPTION_ROWS, type BackendKind, type Option, type OptionKey } from '@harvestql/options';
import { printWarning } from '../output/terminal.js';
import type { Options } from '../setup/options.js';
import type { Settings } from '../setup/settings.js';
import type { BackendUse } from './backend.js';

export interface ChosenBackend {
  readonly kind: BackendKind;
  /** Ends the sentence "… has no effect on". */
  readonly description: string;
  /** Of the options that the table hands to its kind, it heeds only these. */
  readonly uses?: readonly string[];
}

/**
 * Warns of each flag that is for other backends than the chosen one. The config gets no warning:
 * it serves every command, so it may hold the settings of a cluster and of files side by side.
 */
export function warnOfIgnoredFlags(
  { flags }: Settings,
  use: BackendUse,
  backend: ChosenBackend | undefined,
): void {
  const place = backend ? `on ${backend.description}` : 'without a cluster or records';
  for (const [key, option] of OPTION_ROWS) {
    if ((flags as Options)[key] === undefined || !isForBackends(option)) continue;
    if (isUsedBy(backend, key, option) || isUsedByCommand(key, use, backend)) continue;
    const message = `${flagOf(key, option)} has no effect ${place}.`;
    printWarning(message);
    use.onNotice?.({ severity: 'warning', code: 'ignored-flag', message, pointer: '' });
  }
}

function isForBackends({ usedBy }: Option): boolean {
  return usedBy?.every((consumer) => consumer !== 'compiler' && consumer !== 'service') ?? false;
}

function isUsedBy(backend: ChosenBackend | undefined, key: OptionKey, option: Option): boolean {
  if (backend === undefined || !option.usedBy?.includes(backend.kind)) return false;
  return backend.uses?.includes(key) ?? true;
}

/** With no backend, and for the service's `/elastic`, the command makes a compiler of its own. */
function isUsedByCommand(
  key: OptionKey,
  { purpose }: BackendUse,
  backend: ChosenBackend | undefined,
): boolean {
  if (!backend || purpose === 'serve') return key === 'target' || key === 'mapping';
  return key === 'target' && purpose === 'plan' && backend.kind === 'plugin';
}
