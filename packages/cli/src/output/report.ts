import type { Diagnostic, Validation } from '@harvestql/core';
import { detectEncoding } from '@harvestql/core/reading';
import { ExitCode } from '../exit.js';
import type { QuerySource } from '../query-source.js';
import { drawDiagnostic } from './code-frame.js';
import { printCrashes } from './crash.js';
import { print, printJson } from './stdout.js';
import { errorPaint } from './terminal.js';

export function textOf({ bytes }: QuerySource): string {
  return new TextDecoder(detectEncoding(bytes)).decode(bytes);
}

export function printDiagnostics(diagnostics: readonly Diagnostic[], source: QuerySource): void {
  if (diagnostics.length === 0) return;
  const lines = textOf(source).split(/\r\n?|\n/);
  const paint = errorPaint();
  const drawn = diagnostics.map((each) => drawDiagnostic(each, source.name, lines, paint));
  process.stderr.write(`${drawn.join('\n\n')}\n`);
}

/** Prints a result as data, or as text with drawn diagnostics, and sets the exit code. */
export async function report(
  result: Validation,
  source: QuerySource,
  asJson: boolean | undefined,
  text?: string | false,
): Promise<void> {
  if (!result.ok) process.exitCode = ExitCode.badQuery;
  if (!asJson) printDiagnostics(result.diagnostics, source);
  printCrashes(result.diagnostics);
  if (asJson) await printJson(result);
  else if (text) await print(text);
}
