import { distance } from 'fastest-levenshtein';

/** For each real key, what other tools call it. */
type Spellings = Readonly<Record<string, readonly string[]>>;

export const PLUGIN_KEYS: Spellings = {
  setup: [
    ...['apply', 'hooks', 'hook', 'install', 'register', 'init', 'initialize', 'activate'],
    ...['create', 'configure', 'visitor', 'transform', 'middleware', 'tap', 'taps', 'rules'],
    ...['parse', 'validate', 'emit', 'onParse', 'onValidate', 'onLower', 'onEmit', 'setupHooks'],
  ],
  operators: ['ops'],
  services: ['overrides', 'fieldResolver', 'operatorRegistry'],
  provides: ['providers'],
  needs: ['inject'],
  handles: [],
};

export const OPERATOR_KEYS: Spellings = {
  lower: [],
  summary: [],
  accepts: ['types', 'fieldTypes'],
  field: [],
  value: ['schema', 'valueSchema'],
  options: ['opts', 'optionsSchema'],
  references: [],
  needs: ['inject'],
  describe: ['explain'],
  describeNegation: [],
  negationSummary: [],
};

export const TARGET_KEYS: Spellings = { dialect: [], optimize: [], writes: [], shapeRowSet: [] };

/** Why the object would silently do less than its author meant. Harmless keys pass. */
export function findMisspeltKey(object: object, spellings: Spellings): string | undefined {
  const members = object as Record<string, unknown>;
  const strangers = keysOf(object).filter((key) => !Object.hasOwn(spellings, key));
  for (const [real, others] of Object.entries(spellings)) {
    if (members[real] !== undefined) continue;
    const meant = (key: string): boolean =>
      members[key] !== undefined &&
      (isNearMiss(key, real) || (others.includes(key) && canDoWork(members[key])));
    const stranger = strangers.find(meant);
    if (stranger !== undefined)
      return `the key "${stranger}" would be ignored. Did you mean "${real}"?`;
  }
  return undefined;
}

/** With the methods of its class. */
function keysOf(object: object | null): string[] {
  if (object === null || Object.getPrototypeOf(object) === null) return Object.keys(object ?? {});
  return [...Object.getOwnPropertyNames(object), ...keysOf(Object.getPrototypeOf(object))];
}

function isNearMiss(key: string, real: string): boolean {
  const [typed, wanted] = [key.toLowerCase().replace(/[-_]/g, ''), real.toLowerCase()];
  const edits = distance(typed, wanted);
  return edits <= 1 || (edits === 2 && String([...typed].sort()) === String([...wanted].sort()));
}

function canDoWork(value: unknown): boolean {
  return typeof value === 'function' || (typeof value === 'object' && value !== null);
}
