import type { Diagnostic, Validation } from '@harvestql/core';
import { isObject } from '@harvestql/core/support';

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
    await this.compare(name, 'the ids ', list(expected), async () => list(await select()));
  }

  async compareJson(name: string, expected: unknown, run: () => Promise<unknown>): Promise<void> {
    await this.compare(name, '', toJson(expected), async () => toJson(await run()));
  }

  throwIfAny(): void {
    if (this.lines.length === 0) return;
    const message = `${this.lines.length} failed:\n- ${this.lines.join('\n- ')}`;
    throw new Error(message, { cause: this.cause });
  }

  private async compare(
    name: string,
    what: string,
    wanted: string,
    run: () => Promise<string>,
  ): Promise<void> {
    try {
      const found = await run();
      if (wanted !== found) this.add(name, `expected ${what}${wanted}, but got ${found}`);
    } catch (thrown) {
      this.cause ??= thrown;
      this.add(name, `running it failed: ${String(thrown)}`);
    }
  }
}

/** The order of an object's keys does not count. */
function toJson(value: unknown): string {
  const byKey = ([left]: [string, unknown], [right]: [string, unknown]): number =>
    left < right ? -1 : 1;
  return JSON.stringify(value ?? null, (_key, part: unknown) =>
    isObject(part) ? Object.fromEntries(Object.entries(part).sort(byKey)) : part,
  );
}

export function describe(diagnostics: readonly Diagnostic[]): string {
  return diagnostics.map(({ code, message }) => `${message} (${code})`).join(' ');
}

/** Whether the target's own `writes` is all that stands in the way. */
export function needsRecheck({ ok, diagnostics }: Validation): boolean {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  return !ok && errors.every(({ code }) => code === 'needs-recheck');
}
