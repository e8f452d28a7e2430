import { readFileSync } from 'node:fs';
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
  const paint = errorPaint();
  const linesOf = new Map<string | undefined, string[]>();
  const drawn = diagnostics.map((diagnostic) => {
    const { file } = diagnostic;
    const lines =
      linesOf.get(file) ?? textOf(file === undefined ? source : savedAt(file)).split(/\r\n?|\n/);
    linesOf.set(file, lines);
    return drawDiagnostic(diagnostic, file ?? source.name, lines, paint);
  });
  process.stderr.write(`${drawn.join('\n\n')}\n`);
}

/** A definition's file, which a plugin's own definitions need not have. */
function savedAt(file: string): QuerySource {
  try {
    return { name: file, bytes: readFileSync(file) };
  } catch {
    return { name: file, bytes: Buffer.alloc(0) };
  }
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
