import { errorPaint, printable } from './terminal.js';

const FRAME = /^\s+at /;
const PLACE = /:\d+(?::\d+)?\)?$/;
const RUNTIME = /[( ]node:|node_modules[\\/]fastify[\\/]/;

/** Prints the stack of each cause that came from a plugin or a config, and not from this command. */
export function printCrashes(failures: readonly { readonly cause?: unknown }[]): void {
  const stacks = new Set(failures.flatMap(causesOf).flatMap(foreignStack));
  for (const stack of stacks) process.stderr.write(`\n${errorPaint()('dim', printable(stack))}\n`);
}

function causesOf({ cause }: { readonly cause?: unknown }): Error[] {
  const causes: Error[] = [];
  for (let next = cause; next instanceof Error && !causes.includes(next); next = next.cause) {
    causes.push(next);
  }
  return causes;
}

/** Without the frames of Node and of the bundle, which tell an author nothing. */
function foreignStack({ stack }: Error): string[] {
  const isOurs = (line: string): boolean =>
    FRAME.test(line) && (RUNTIME.test(line) || line.includes(import.meta.dirname));
  const lines = String(stack)
    .split('\n')
    .filter((line) => !isOurs(line));
  // A module that does not compile has its place in the first line.
  const places = lines.filter((line, index) =>
    index === 0 ? /^(?:file:|\/|\w:\\)/.test(line) : FRAME.test(line) && PLACE.test(line),
  );
  return places.length > 0 ? [lines.join('\n')] : [];
}
