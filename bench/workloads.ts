import { readFileSync } from 'node:fs';
import {
  basicOperators,
  createCompiler,
  es7,
  rangeOperators,
  schemaFromMapping,
  textOperators,
  type Concept,
  type Term,
} from 'harvestql';

export const plugins = [basicOperators(), textOperators(), rangeOperators()];

const compiler = createCompiler({
  plugins,
  target: es7({ engineLimits: { maxClauses: 1_000_000 } }),
  schema: schemaFromMapping(readFileSync('examples/mapping.json')),
  limits: { maxTerms: 200_000 },
});

/** Text in and text out, validated, with the mapping. */
export function compileText(text: string): string {
  const result = compiler.compile(text);
  if (!result.ok) throw new Error(result.diagnostics[0]?.message);
  return JSON.stringify(result.output);
}

const textOf = (term: Term): string => JSON.stringify({ type: 'query', term });

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Without white space, as clients send it. That also gives the lowest floor. */
export const EXAMPLE = JSON.stringify(JSON.parse(readFileSync('examples/query.json', 'utf8')));

/** All different, and in a shape that the optimiser searches but cannot shrink. */
export function manyParams(count: number): string {
  const terms = times(count / 4, (i): Term => {
    const ofRecord: Concept = {
      type: 'concept',
      concept: '',
      params: [
        { id: 'code', operator: 'one', value: [`H${i}`, `C${i}`] },
        { id: 'weight', operator: 'gt', value: i + 0.5 },
      ],
    };
    const ofRow: Concept = {
      type: 'concept',
      concept: 'audiogram.puretone.pta',
      params: [
        { id: 'ear', operator: 'eq', value: i % 2 ? 'Left' : 'Right' },
        { id: 'value', operator: 'range', value: [i, i + 10] },
      ],
    };
    return { type: 'branch', operator: 'or', terms: [ofRecord, ofRow] };
  });
  return textOf({ type: 'branch', operator: 'and', terms });
}

export function manyValues(count: number): string {
  const value = times(count, (i) => `C${String(i).padStart(6, '0')}`);
  return textOf({ type: 'concept', concept: '', params: [{ id: 'code', operator: 'one', value }] });
}
