import { nodesOf, type CheckedParam, type Param, type Scalar } from '@harvestql/core';
import { quote } from '@harvestql/core/support';
import { exactForm } from './access/field-values.js';
import type { ReportContext } from './report-context.js';
import { queryOf, recordTest } from './access/terms.js';
import { countEach } from './funnel/count-each.js';
import { commonest } from './groups/values.js';
import { nearestTo } from './nearest.js';
import { checkOptions } from './refusal.js';
import type { HintOptions } from './reports.js';
import type { Hint, Values } from './results.js';

const EQUALITY_OPERATORS = ['eq', 'member', 'one', 'subset'];
const TEXT_OPERATORS = ['match', 'phrase', 'prefix', 'contains', 'wildcard', 'regexp'];
const MOST_TESTED = 50;
const MOST_HINTS = 5;
/** So many values of a field are searched at a time for the nearest. */
const CANDIDATES = 2000;

interface Tested {
  readonly field: string;
  readonly param: Param & { readonly value: Scalar };
  readonly pointer: string;
  /** Its place in its list. The first values of every list are tested before the later ones of any. */
  readonly rank: number;
}

/**
 * Finds the tested values that occur in no record. For `sex = "female" and site in ["a", "b"]`, it
 * counts `sex = "female"`, `site = "a"` and `site = "b"`, and looks for a near value where one is 0.
 */
export async function hints(
  context: ReportContext,
  query: unknown,
  options: HintOptions,
): Promise<Hint[]> {
  checkOptions('hints', options, ['suggest']);
  const { prepared } = context.cohort(query);
  const all = nodesOf(prepared.query).flatMap((node) =>
    node.type === 'param' ? testedBy(node) : [],
  );
  const checks = all
    // A hook may have added a test of a field that it hides.
    .filter(({ field }) => context.fields.shown(field))
    .sort((left, right) => left.rank - right.rank)
    .slice(0, MOST_TESTED)
    .flatMap((tested) => {
      const alone = context.prepare(queryOf(recordTest(tested.param)));
      return alone.ok ? [{ tested, alone }] : [];
    });
  if (checks.length === 0) return [];
  const queries = checks.map(({ alone }) => alone);
  const counts = await countEach(context.source, prepared, queries);
  const absent = checks.filter((_, at) => counts[at] === 0).slice(0, MOST_HINTS);
  absent.sort((left, right) => all.indexOf(left.tested) - all.indexOf(right.tested));

  const suggest = options.suggest === false ? undefined : suggester(context);
  const found: Hint[] = [];
  for (const { tested } of absent) {
    const { field, param, pointer } = tested;
    const { operator, value } = param;
    const nearest = operator === 'eq' ? await suggest?.(field, value) : undefined;
    const what = operator === 'eq' ? 'the value' : `a value that passes "${operator}" with`;
    const message = `No record has ${what} ${quote(value)} in ${quote(field)}.`;
    const hint =
      nearest === undefined ? undefined : `The nearest that occurs is ${quote(nearest)}.`;
    const report = {
      severity: 'warning',
      code: 'value-not-found',
      message,
      hint,
      pointer,
    } as const;
    for (const placed of prepared.locate([report])) {
      found.push({ ...placed, field, value, ...(nearest !== undefined && { nearest }) });
    }
  }
  return found;
}

function testedBy(node: CheckedParam): Tested[] {
  const { operator, fields, value, options, references, valueKey } = node;
  const [field, other] = fields;
  const isExact = EQUALITY_OPERATORS.includes(operator);
  if (!field || other || references || !(isExact || TEXT_OPERATORS.includes(operator))) return [];
  // An operator may have moved to a sub-field, of which the user knows nothing.
  const isSubField = field.sourcePath !== undefined && !field.path.endsWith(String(node.id));
  const id = isSubField ? (field.sourcePath as string) : field.path;
  const values = Array.isArray(value) ? value.slice(0, MOST_TESTED) : [value];
  return values.map((item, rank) => ({
    field: id,
    param: { id, operator: isExact ? 'eq' : operator, value: item, options },
    pointer: `${node.pointer}/${valueKey}${Array.isArray(value) ? `/${rank}` : ''}`,
    rank,
  }));
}

/** Looks among the commonest values and, if there are more, among those that start alike. */
function suggester(
  context: ReportContext,
): (path: string, value: Scalar) => Promise<Hint['nearest']> {
  const known = new Map<string, Values>();
  // A backend that counts no groups is read through, and then all the values are at hand anyway.
  const wanted = {
    limit: context.source.countsGroups ? CANDIDATES : Infinity,
    forSuggestions: true,
  };
  return async (path, value) => {
    const form = exactForm(context.fields.require(path));
    if (!form) return undefined;
    let latest = known.get(path) ?? (await commonest(context, path, wanted));
    known.set(path, latest);
    const candidates = [...latest.values];
    const letters = [...String(value)];
    for (const length of new Set([1, Math.ceil(letters.length / 2), letters.length - 1])) {
      if (!latest.more) break;
      const prefix = letters.slice(0, length).join('');
      latest = await commonest(context, path, { ...wanted, prefix, ignoreCase: true });
      candidates.push(...latest.values);
    }
    const occurring = candidates.map((each) => each.value);
    return nearestTo(value, occurring, form.type);
  };
}
