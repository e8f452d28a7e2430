import { chunks } from '@harvestql/query-dsl';
import type { Compound, Formula, Test } from './formula.js';
import { esqlString, literal } from './quoting.js';

type Language = Test['language'];

/** KQL's parser goes one call deeper for each term of a list. */
const LONGEST_KQL_LIST = 32;

/** An ES|QL expression, and what it asks of the server's parser and planner. */
export interface Printed {
  readonly text: string;
  readonly calls: number;
  readonly depth: number;
}

export function call(name: string, query: string, options: object, column?: string): string {
  // A lenient search takes any failure as "no match".
  const entries = Object.entries({ ...options, lenient: false });
  const map = entries.map(([key, value]) => `"${key}": ${JSON.stringify(value)}`).join(', ');
  return `${name}(${column ? `${column}, ` : ''}${esqlString(query)}, {${map}})`;
}

/** Tests of one language share one call, since a long ES|QL `OR` can exhaust a server's memory. */
export function print(node: Formula, isOperand = false): Printed {
  if (typeof node === 'boolean') return { text: String(node), calls: 0, depth: 0 };
  if (node.kind === 'not') {
    const inner = print(node.term, true);
    return { ...inner, text: `NOT ${inner.text}` };
  }
  const language = languageOf(node);
  if (language || node.kind === 'test' || node.kind === 'row') {
    return { text: inCall(language ?? 'kql', node), calls: 1, depth: 0 };
  }
  const groups = new Map<Language | number, Compound[]>();
  node.terms.forEach((term, index) => {
    const own = languageOf(term);
    const key = own === undefined || own === 'esql' ? index : own;
    groups.set(key, [...(groups.get(key) ?? []), term]);
  });
  const parts = [...groups.values()].map(([first, ...others]) =>
    print(others.length > 0 ? { ...node, terms: [first!, ...others] } : first!, true),
  );
  const text = parts.map((part) => part.text).join(` ${node.kind.toUpperCase()} `);
  return {
    text: isOperand ? `(${text})` : text,
    calls: parts.reduce((sum, part) => sum + part.calls, 0),
    depth: parts.reduce((deepest, part) => Math.max(deepest, part.depth), 0) + Number(isOperand),
  };
}

/** The language in which one call can hold all of it. */
function languageOf(node: Compound): Language | undefined {
  if (node.kind === 'test') return node.language;
  if (node.kind === 'row') return 'kql';
  const [first, ...others] = (node.kind === 'not' ? [node.term] : node.terms).map(languageOf);
  return first !== 'esql' && others.every((other) => other === first) ? first : undefined;
}

function inCall(language: Language, node: Compound): string {
  if (language === 'esql') return (node as Test).text;
  if (language === 'kql') return `KQL(${esqlString(kql(node))})`;
  return call('QSTR', lucene(node), language === 'lucene' ? {} : { analyzer: 'keyword' });
}

// Neither language gives `and` the usual precedence, so every group has its parentheses.

function lucene(node: Compound): string {
  if (node.kind === 'test') return node.text;
  const operand = (term: Compound): string =>
    term.kind === 'test' || (term.kind === 'not' && node.kind === 'and')
      ? lucene(term)
      : `(${lucene(term)})`;
  if (node.kind === 'not' || node.kind === 'row') return `NOT ${operand(node.term)}`;
  return node.terms.map(operand).join(` ${node.kind.toUpperCase()} `);
}

function kql(node: Compound): string {
  if (node.kind === 'test') return node.text;
  if (node.kind === 'row') return `${literal(node.name)}:{${kql(node.term)}}`;
  const operand = (term: Compound): string =>
    term.kind === 'and' || term.kind === 'or' ? `(${kql(term)})` : kql(term);
  if (node.kind === 'not') return `not ${operand(node.term)}`;
  let items = node.terms.map(operand);
  while (items.length > LONGEST_KQL_LIST) {
    items = chunks(items, LONGEST_KQL_LIST).map((part) => `(${part.join(` ${node.kind} `)})`);
  }
  return items.join(` ${node.kind} `);
}
