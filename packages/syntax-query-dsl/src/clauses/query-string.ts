import { ALWAYS, folding } from '@harvestql/core/support';
import { pathAt } from '../fields/children.js';
import { hasId } from '../fields/equality.js';
import { fieldNames, onFields } from '../fields/field-lists.js';
import { hasValue } from '../fields/presence.js';
import { upTo } from '../reading/engines.js';
import { flagOf, membersOf, numberOf, operatorOf, required, textOf } from '../reading/members.js';
import type { Place } from '../reading/place.js';
import type { Selection } from '../selection.js';
import { parseLucene, type Group, type Item, type Leaf } from '../strings/parse-lucene.js';
import { checkStringOptions, STRING_KEYS, StringTerms } from '../strings/string-terms.js';
import { checkRewrite } from './patterns.js';

const KEYS = [
  ...STRING_KEYS,
  ...(['type', 'phrase_slop', 'time_zone', 'rewrite', 'escape', 'split_on_whitespace'] as const),
  ...(['auto_generate_phrase_queries', 'enable_position_increments', 'fuzziness'] as const),
];
const IDLE = ['tie_breaker', 'use_dis_max', 'allow_leading_wildcard', 'max_determinized_states'];

export function queryString(body: Place): Selection {
  const options = membersOf(body, KEYS, IDLE);
  checkStringOptions(options);
  checkRewrite(options.rewrite);
  for (const option of [options.escape, options.auto_generate_phrase_queries]) {
    if (flagOf(option)) option?.refuse('A "query_string" is kept only without this option.');
  }
  if (options.type && textOf(options.type) !== 'best_fields') {
    options.type.refuse('A "query_string" is kept only with the type "best_fields".');
  }
  const text = required(options.query, 'query', body).inside({ lenient: flagOf(options.lenient) });
  const operator = operatorOf(options.default_operator);
  const terms = new StringTerms(text, options, operator, options.time_zone);
  const root = parseLucene(text, operator);
  terms.dropsEmptyWords = root.items.length > 1 || root.items.some(isCompound);
  const usual = options.fields ?? options.default_field;
  const namesOf = (field: string | undefined): Place[] =>
    fieldNames(field === undefined ? usual : text.holding(field), body);

  function readGroup({ items }: Group, field: string | undefined): Selection | undefined {
    const joined = joinRuns(items, (run) => areJoined(run, field));
    const parts = { must: [] as Selection[], should: [] as Selection[], not: [] as Selection[] };
    for (const { occur, field: own = field, node } of joined) {
      const selection = node.kind === 'group' ? readGroup(node, own) : readLeaf(node, own);
      if (selection) parts[occur].push(selection);
    }
    const { must, should, not: forbidden } = parts;
    if (must.length + should.length + forbidden.length === 0) return undefined;
    if (must.length > 0 && should.length > 0) {
      text.suspect(
        'Beside a required part, the optional ones only score, and are left out.',
        'AND and OR have no precedence here. Set parentheses around each AND.',
      );
    }
    const wanted = must.length === 0 && should.length > 0 ? [folding.anyOf(should)] : must;
    return folding.allOf([...wanted, ...forbidden.map(folding.negate)]);
  }

  /** On one text field, words select the same records together as apart. */
  function areJoined(run: readonly Item[], field: string | undefined): boolean {
    if (run.length < 2 || field === '_exists_' || field === '_missing_') return false;
    const { fields } = body.reading.context;
    const types = namesOf(field).map(
      ({ value }) => fields.resolve('', pathAt(String(value), body))?.type,
    );
    if (types.every((type) => type === 'text') && (types.length === 1 || operator === 'or')) {
      return false;
    }
    const isSplit = flagOf(options.split_on_whitespace, true);
    return !(text.on(upTo(5), 'words side by side are searched one by one') && isSplit);
  }

  function readLeaf(leaf: Leaf, field: string | undefined): Selection | undefined {
    if (leaf.kind === 'any' && (field === '*' || (field === undefined && isAllFields(usual)))) {
      return ALWAYS;
    }
    if (leaf.kind === 'words' || leaf.kind === 'phrase') {
      if (field === '_id') return hasId([text.holding(leaf.text)], text);
      if (field === '_exists_') return hasValue(leaf.text, text);
      if (field === '_missing_') {
        const isKnown = text.on(upTo(2), '_missing_ finds records without a value');
        return isKnown
          ? folding.negate(hasValue(leaf.text, text))
          : text.never('_missing_ is gone');
      }
    }
    return onFields(namesOf(field), (found) => {
      switch (leaf.kind) {
        case 'any':
          return hasValue(found.path, text);
        case 'words':
          return terms.words(found, leaf.text);
        case 'phrase': {
          const usualSlop = options.phrase_slop ? numberOf(options.phrase_slop) : 0;
          return terms.phrase(found, leaf.text, leaf.slop ?? usualSlop);
        }
        case 'pattern':
          return terms.pattern(found, leaf.syntax, leaf.text);
        case 'range':
          return terms.range(found, leaf);
        case 'fuzzy':
          return terms.refuseFuzzy();
      }
    });
  }

  return readGroup(root, undefined) ?? text.never('the text has no word in it');
}

function isCompound({ node, occur }: Item): boolean {
  return node.kind === 'group' || occur === 'not';
}

function isAllFields(fields: Place | undefined): boolean {
  return !fields || fields.items().every(({ value }) => value === '*' || value === '_all');
}

/** From version 6 on, plain words side by side reach each field as one text. */
function joinRuns(items: readonly Item[], areJoined: (run: Item[]) => boolean): Item[] {
  const runs: Item[][] = [];
  for (const item of items) {
    const last = runs.at(-1);
    if (item.isPlain && last?.[0]?.isPlain) last.push(item);
    else runs.push([item]);
  }
  return runs.flatMap((run) => {
    const [first] = run;
    if (!first || !areJoined(run)) return run;
    const text = run.map(({ node }) => (node.kind === 'words' ? node.text : '')).join(' ');
    return [{ ...first, node: { kind: 'words', text } }];
  });
}
