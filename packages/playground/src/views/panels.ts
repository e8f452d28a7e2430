import type { Compilers } from '../compilers.js';
import { create, notice } from '../dom.js';
import { SAMPLE_RECORDS } from '../samples.js';
import { jsonBlock } from './json-block.js';
import { output, refusal } from './output.js';

type Panel = (query: string, compilers: Compilers) => HTMLElement[];

/** What each tab shows, by the id of its panel. */
export const PANELS: Record<string, Panel> = { output, english, stages, records };

function english(query: string, { es7 }: Compilers): HTMLElement[] {
  const result = es7.explain(query);
  if (!result.ok) return [refusal(result)];
  const top: HTMLElement[] = [];
  const lists: HTMLElement[] = [];
  for (const line of result.text.split('\n')) {
    const [, indent = '', text = ''] = /^( *)(?:- )?(.*)$/s.exec(line) ?? [];
    const depth = indent.length / 2;
    const inner = (lists[depth] = create('ul', {}));
    if (depth === 0) top.push(create('p', {}, text), inner);
    else lists[depth - 1]?.append(create('li', {}, text, inner));
  }
  return top;
}

function stages(query: string, { es7 }: Compilers): HTMLElement[] {
  const { steps, ...result } = es7.trace(query);
  const shown = steps.map(({ stage, changedBy, result: value }) => {
    const by = create('span', { className: 'quiet' }, changedBy ? ` changed by ${changedBy}` : '');
    const summary = create('summary', {}, create('strong', {}, stage), by);
    return create('details', { open: stage === 'lower' }, summary, jsonBlock(value));
  });
  return result.ok ? shown : [...shown, refusal(result)];
}

function records(query: string, { memory }: Compilers): HTMLElement[] {
  const result = memory.compile(query);
  if (!result.ok) return [refusal(result)];
  try {
    const selected = SAMPLE_RECORDS.filter(({ _id, _source }) => result.output(_source, _id));
    const rows = SAMPLE_RECORDS.map((record) => {
      const { sex = 'sex unknown', dob, note = 'no note' } = record._source;
      const isSelected = selected.includes(record);
      const label = create('strong', {}, `${record._id} ${isSelected ? '✓ selected' : ''}`);
      const className = isSelected ? 'selected' : '';
      const summary = create('summary', { className }, label, [sex, dob, note].join(' · '));
      return create('details', {}, summary, jsonBlock(record._source));
    });
    const count = `${selected.length} of ${SAMPLE_RECORDS.length} synthetic sample records match.`;
    return [notice(count), ...rows];
  } catch (thrown) {
    return [notice(`The sample records do not fit this mapping. ${(thrown as Error).message}`)];
  }
}
