import type { Diagnostic } from './diagnostic.js';

/** A compiler cannot be made as asked: clashing plugins, a bad option, an unreadable mapping. */
export class SetupError extends Error {
  override readonly name = 'SetupError';
}

/** Text or a query was refused. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    super(errors.map(summarize).join('\n'));
    this.diagnostics = diagnostics;
  }
}

function summarize({ message, pointer, file, line, column }: Diagnostic): string {
  const position = line === undefined ? pointer : `line ${line}, column ${column}`;
  const place = [file, position].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}
