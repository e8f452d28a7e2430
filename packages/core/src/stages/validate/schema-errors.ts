import type { Report } from '../../base/diagnostics/diagnostic.js';
import { childPointer, pointerKeys } from '../../base/diagnostics/pointer.js';
import type { Reporter } from '../../base/diagnostics/reporter.js';
import { didYouMean, either, quote } from '../../base/support/wording.js';
import { isLongNumber } from '../../base/values/number-literal.js';
import type { SchemaError } from '../../base/schema/schema-error.js';

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'a boolean',
  array: 'a list',
  object: 'an object',
  null: 'null',
};

export function describeData(data: unknown): string {
  if (Array.isArray(data)) return 'a list';
  if (typeof data === 'function') return 'a function';
  return typeof data === 'object' && data !== null ? 'an object' : quote(data);
}

/** Puts the errors of a failed check into the words of the language. */
export function reportSchemaErrors(
  errors: readonly SchemaError[],
  label: string,
  pointer: string,
  code: string,
  reporter: Reporter,
): void {
  for (const error of errors) {
    if (reporter.halted) return;
    const report = translate(error, label, pointer + error.instancePath);
    reporter.report({ code, ...report });
  }
}

type Translation = Omit<Report, 'code'> & { code?: string };

function translate(error: SchemaError, label: string, pointer: string): Translation {
  const { data, parentSchema: schema } = error;
  const subject = subjectOf(label, pointerKeys(error.instancePath).at(-1));
  const description: unknown = schema?.description;
  const hint = typeof description === 'string' ? description : undefined;
  const say = (rule: string): Translation => ({ pointer, message: `${subject} ${rule}.`, hint });
  const { limit, type, missingProperty, additionalProperty, allowedValues } = error.params;
  switch (error.keyword) {
    case 'additionalProperties': {
      const known = Object.keys(schema?.properties ?? {});
      return {
        code: 'unknown-key',
        pointer: childPointer(pointer, additionalProperty),
        message: `Unknown key ${quote(additionalProperty)} in ${label}.`,
        hint: didYouMean(additionalProperty, known) ?? `The keys are ${known.join(', ')}.`,
      };
    }
    case 'required':
      return { ...say(`needs the key "${missingProperty}"`), code: 'missing-key' };
    case 'type': {
      if (typeof data === 'string' && isLongNumber(data) && /number|integer/.test(String(type))) {
        return say('has too many digits for this operator to keep exact');
      }
      const types = [type].flat().map((name: string) => TYPE_NAMES[name] ?? name);
      return say(`must be ${either(types)}, not ${describeData(data)}`);
    }
    case 'enum':
      return say(`must be ${either(allowedValues.map(quote))}, not ${describeData(data)}`);
    case 'minItems':
      return say(limit === 1 ? 'must not be empty' : `must have at least ${limit} values`);
    case 'maxItems':
      return say(`must have at most ${limit} values`);
    case 'minLength':
      return say(limit === 1 ? 'must not be empty' : `must have at least ${limit} characters`);
    case 'pattern':
      return say(error.params.pattern === '\\S' ? 'must not be blank' : 'has the wrong form');
    case 'anyOf':
    case 'oneOf':
      return say('has none of the forms that are allowed');
    default:
      return say(error.message ?? 'is not valid');
  }
}

function subjectOf(label: string, key: string | undefined): string {
  if (key === undefined) return label.charAt(0).toUpperCase() + label.slice(1);
  return /^\d+$/.test(key) ? `Item ${Number(key) + 1} in ${label}` : `${quote(key)} in ${label}`;
}
