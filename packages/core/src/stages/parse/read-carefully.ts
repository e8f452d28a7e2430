import { printParseErrorCode, visit } from 'jsonc-parser';
import { childPointer } from '../../base/diagnostics/pointer.js';
import type { Reporter } from '../../base/diagnostics/reporter.js';
import { quote } from '../../base/support/wording.js';
import { readNumberLiteral } from '../../base/values/number-literal.js';
import { describeSyntaxError } from './syntax-errors.js';

/** The slow reader, for comments, trailing commas, long numbers and mistakes. */
export function readCarefully(
  text: string,
  reporter: Reporter,
  { refuseRepeatedKeys }: { refuseRepeatedKeys: boolean },
): unknown {
  const root: unknown[] = [];
  const open: (unknown[] | Record<string, unknown>)[] = [root];
  let key = '';

  function add(value: unknown): void {
    const parent = open.at(-1) ?? root;
    if (Array.isArray(parent)) parent.push(value);
    else if (key !== '__proto__') parent[key] = value;
    else Object.defineProperty(parent, key, { value, enumerable: true, configurable: true });
  }

  function begin(container: (typeof open)[number]): void {
    add(container);
    open.push(container);
  }

  const stop = new Error('stop');
  const visitor: Parameters<typeof visit>[1] = {
    onObjectBegin: () => begin({}),
    onArrayBegin: () => begin([]),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty(name, start, length, _line, _column, path) {
      key = name;
      if (!refuseRepeatedKeys || !Object.hasOwn(open.at(-1) ?? root, name)) return;
      reporter.report({
        code: 'duplicate-key',
        message: `Duplicate key ${quote(name)}: it stands twice in one object.`,
        hint: 'JSON readers keep only one of them. Remove the other.',
        pointer: [...path(), name].reduce<string>(childPointer, ''),
        span: { start, end: start + length },
      });
      if (reporter.halted) throw stop;
    },
    onLiteralValue(value: unknown, start, length) {
      add(typeof value === 'number' ? readNumberLiteral(text.slice(start, start + length)) : value);
    },
    // What follows the first syntax error is mostly its echo.
    onError(code, start, length) {
      const span = { start, end: start + length };
      reporter.halt({ ...describeSyntaxError(printParseErrorCode(code), text, span), span });
      throw stop;
    },
  };

  try {
    visit(text, visitor, { allowTrailingComma: true });
  } catch (thrown) {
    if (thrown !== stop) throw thrown;
  }
  return root[0];
}
