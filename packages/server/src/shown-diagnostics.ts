import type { Compiler, Diagnostic } from '@harvestql/core';
import { hasSuggestion, HiddenFields } from '@harvestql/reports/support';
import type { FastifyReply } from 'fastify';
import { whileConnected } from './exchange.js';
import { whyOff } from './offer.js';
import type { ServerOptions } from './options.js';
import { withoutFolders } from './without-folders.js';

const OF_A_RECORD = /^Record "(?:[^"\\]|\\.)*"(?=: )/;

/** What a client may see of the diagnostics of that compiler. */
export function shownDiagnostics(
  diagnostics: readonly Diagnostic[],
  compiler: Compiler,
): readonly Diagnostic[] {
  return withoutFolders(new HiddenFields(compiler).withoutHiddenNames(diagnostics));
}

/** The same for those of the evaluator, whose compiler is asked for only if it is needed. */
export async function shownForRun(
  diagnostics: readonly Diagnostic[],
  options: ServerOptions,
  reply: FastifyReply,
): Promise<readonly Diagnostic[]> {
  const state =
    diagnostics.some(hasSuggestion) && (await options.evaluator?.inspect(whileConnected(reply)));
  return shownDiagnostics(withoutRecords(diagnostics, options), (state || options).compiler);
}

/** The reason why a record cannot be decided quotes its id, and may quote its values. */
function withoutRecords(
  diagnostics: readonly Diagnostic[],
  options: ServerOptions,
): readonly Diagnostic[] {
  if (!whyOff(options, 'members') || !whyOff(options, 'export')) return diagnostics;
  const hint = 'The service shows no records. The command gives the reason for the same query.';
  return diagnostics.map((diagnostic) => {
    const [record] = OF_A_RECORD.exec(diagnostic.message) ?? [];
    if (record === undefined) return diagnostic;
    const message = `${whyOff(options, 'idents') ? 'A record' : record} cannot be decided.`;
    return { ...diagnostic, message, hint };
  });
}
