import type { Diagnostic, Validation } from '@harvestql/core';

/** Gathers every failing case, so that one run shows them all under any test runner. */
export class Failures {
  private readonly lines: string[] = [];
  private cause: unknown;

  add(name: string, reason: string): void {
    this.lines.push(`${name}: ${reason}`);
  }

  addRefusal(name: string, diagnostics: readonly Diagnostic[]): void {
    this.cause ??= diagnostics.find(({ cause }) => cause)?.cause;
    this.add(name, `it was refused: ${describe(diagnostics)}`);
  }

  /** The order does not matter; an id that comes twice does. */
  async compareIds(
    name: string,
    expected: readonly (string | number)[],
    select: () => Iterable<string> | Promise<Iterable<string>>,
  ): Promise<void> {
    const list = (ids: Iterable<string | number>): string =>
      JSON.stringify([...ids].map(String).sort());
    try {
      const [wanted, found] = [list(expected), list(await select())];
      if (wanted !== found) this.add(name, `expected the ids ${wanted}, but got ${found}`);
    } catch (thrown) {
      this.cause ??= thrown;
      this.add(name, `running it failed: ${String(thrown)}`);
    }
  }

  throwIfAny(): void {
    if (this.lines.length === 0) return;
    const message = `${this.lines.length} failed:\n- ${this.lines.join('\n- ')}`;
    throw new Error(message, { cause: this.cause });
  }
}

export function describe(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(({ code, message }) => `${message} (${code})`).join(' ');
}

/** Whether the target's own `writes` is all that stands in the way. */
export function needsRecheck({ ok, diagnostics }: Validation): boolean {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return !ok && errors.every(({ code }) => code === 'needs-recheck');
}
