import type { Completion } from '@codemirror/autocomplete';
import type { Field } from '@harvestql/core';
import { definitionText, keywords, names, operators, type Vocabulary } from './options.js';
import { placeIn, resolve, type Rows, type TextPlace } from './text-place.js';

const TERM_KEYWORDS = ['not', 'no', 'every', 'at least', 'at most', 'exactly'];
const ROW_KEYWORDS = ['first', 'last', 'union'];
const COUNT = String.raw`(?:at (?:least|most) \d+|exactly \d+|\d+ \.\. \d+)`;
const AFTER_COUNT = new RegExp(`^${COUNT}$`);
const AFTER_QUANTITY = new RegExp(`^(?:some|every|none|no|${COUNT} distinct .+ of)$`);

/** What may follow a text in the one-line syntax. `typed` is the word under the cursor. */
export function inText(before: string, typed: string, vocabulary: Vocabulary): Completion[] {
  const place = placeIn(before);
  if (!place) return [];
  const { words, braces, ordered, named } = place;
  const [said, last = ''] = [words.join(' ').toLowerCase(), words.at(-1)?.toLowerCase()];
  if (ordered && (place.inOrder || last === 'by')) return fieldsOf(ordered, vocabulary);
  if (typed[0] === '$' && (words.length > 0 || !braces)) {
    const kind = words.length > 0 ? 'list' : 'cohort';
    const saved = vocabulary.definitions.filter((each) => each.kind === kind);
    const own = kind === 'list' ? place.lists : place.cohorts;
    const defined = [...new Set([...own, ...saved.map(({ name }) => name)])];
    if (defined.length > 0) {
      return defined.map((name) => ({ label: definitionText(name), type: 'variable' }));
    }
  }
  if (words.length > 1 && /^(?:[<>!=]=?|\.\.|in)$/.test(last)) {
    return references(typed, place, vocabulary);
  }
  if (said === 'at') return keywords('least', 'most');
  if (braces && words.length === 0) return [...fieldsOf(braces, vocabulary), ...keywords('not')];
  if (words.length === 0) {
    const starts = keywords(...TERM_KEYWORDS, ...ROW_KEYWORDS, ...(before.trim() ? [] : ['let']));
    return [...names(vocabulary, ''), ...named.flatMap((row) => ofRow(row, vocabulary)), ...starts];
  }
  return (!braces && inHead(said, place, vocabulary)) || afterWord(place, vocabulary);
}

/** Among the words before a concept's braces, and just after them. */
function inHead(said: string, place: TextPlace, vocabulary: Vocabulary): Completion[] | undefined {
  const concepts = (): Completion[] =>
    [...names(vocabulary, ''), ...place.named.flatMap((row) => ofRow(row, vocabulary))].filter(
      ({ type }) => type === 'class',
    );
  if (/ as$|^let$/.test(said)) return [];
  if (AFTER_COUNT.test(said))
    return [...concepts(), ...keywords(...ROW_KEYWORDS, 'distinct', 'of')];
  if (AFTER_QUANTITY.test(said)) return [...concepts(), ...keywords(...ROW_KEYWORDS)];
  if (said.endsWith(' distinct')) {
    const all = concepts().flatMap(({ label }) => fieldsOf({ paths: [label] }, vocabulary));
    return [...new Map(all.map((option) => [option.label, option])).values()];
  }
  if (/ distinct \S+$/.test(said)) return keywords('of');
  const isField = vocabulary.schema?.fields.has(place.words[0] ?? '');
  if (/(?:^| )(?:first|last)$/.test(said) && !isField) return [...concepts(), ...keywords('union')];
  const lacksOrder = place.ordered && !isField && !/ by /.test(said);
  if (said.endsWith('{}')) return keywords('having', 'and', 'or');
  if (lacksOrder) return keywords('by');
  if (/(?:^| )union \)/.test(said)) return keywords('as', 'having', 'and', 'or');
  const [path = ''] = resolve(place.words.at(-1) ?? '', place.named);
  if (/ by \S+$/.test(said) || vocabulary.schema?.fields.get(path)?.type === 'nested') {
    return [...keywords('as'), ...(place.words.length === 1 ? afterWord(place, vocabulary) : [])];
  }
  return undefined;
}

function afterWord({ words, braces, named }: TextPlace, vocabulary: Vocabulary): Completion[] {
  const previous = words.findLast((word) => word.toLowerCase() !== 'not') ?? '';
  if (!/^[\p{L}_@$`]/u.test(previous)) return keywords('and', 'or');
  const id = previous.replaceAll('`', '');
  const [concept] = braces?.paths ?? [];
  const [path = ''] = braces ? [concept ? `${concept}.${id}` : id] : resolve(id, named);
  const isFirst = words.length === 1 || words.at(-1)?.toLowerCase() === 'not';
  const field = isFirst ? vocabulary.schema?.fields.get(path) : undefined;
  if (field) return operators(vocabulary, field);
  return [...operators(vocabulary), ...keywords('and', 'or', 'not')];
}

/** Only once a name is begun, so that Enter after `now` or `true` is a line break. */
function references(typed: string, { named }: TextPlace, vocabulary: Vocabulary): Completion[] {
  const [head = ''] = typed.split('.');
  return [...named, { name: 'record', paths: [''] }]
    .filter(({ name }) => name?.startsWith(head))
    .flatMap((row) => {
      const depth = row.paths[0] ? (rowsAt(row.paths[0], vocabulary)?.length ?? 0) : 0;
      const isOwn = (field: Field): boolean => !field.members && field.rows.length === depth;
      return ofRow(row, vocabulary).filter(({ label }) => {
        const id = label.slice(label.indexOf('.') + 1);
        const field = vocabulary.schema?.fields.get(row.paths[0] ? `${row.paths[0]}.${id}` : id);
        return field && isOwn(field);
      });
    });
}

/** The nested paths that a concept's own fields lie in. */
function rowsAt(path: string, { schema }: Vocabulary): readonly string[] | undefined {
  const field = schema?.fields.get(path);
  return field?.type === 'nested' ? [...field.rows, path] : field?.rows;
}

function ofRow(row: Rows, vocabulary: Vocabulary): Completion[] {
  return fieldsOf(row, vocabulary).map((field) => ({
    ...field,
    label: `${row.name}.${field.label}`,
  }));
}

/** Of a union, the fields that every member has. */
function fieldsOf({ paths }: Rows, vocabulary: Vocabulary): Completion[] {
  const [first = [], ...others] = paths.map((path) => names(vocabulary, path));
  const labels = others.map((fields) => new Set(fields.map(({ label }) => label)));
  return first.filter(({ label }) => labels.every((known) => known.has(label)));
}
