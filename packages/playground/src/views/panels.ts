import type { Compilers } from '../compilers.js';
import type { Demo, DemoRecord } from '../data/demo.js';
import { create, notice } from '../dom.js';
import { jsonBlock } from './json-block.js';
import { output, refusal } from './output.js';

type Panel = (query: string, compilers: Compilers, demo: Demo | undefined) => HTMLElement[];

const MOST_SAMPLES = 50;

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

function records(query: string, { memory }: Compilers, demo: Demo | undefined): HTMLElement[] {
  if (!demo) return [notice('The Cohort view lists the members of this data.')];
  const samples: DemoRecord[] = [];
  for (const record of demo.records()) if (samples.push(record) === MOST_SAMPLES) break;
  const result = memory.compile(query);
  if (!result.ok) return [refusal(result)];
  try {
    const selected = samples.filter(({ _id, _source }) => result.output(_source, _id));
    const rows = samples.map((record) => {
      const { sex = 'sex unknown', dob, note } = record._source;
      const isSelected = selected.includes(record);
      const label = create('strong', {}, `${record._id} ${isSelected ? '✓ selected' : ''}`);
      const className = isSelected ? 'selected' : '';
      const summary = create(
        'summary',
        { className },
        label,
        [sex, dob, note].filter(Boolean).join(' · '),
      );
      return create('details', {}, summary, jsonBlock(record._source));
    });
    const count = `${selected.length} of ${samples.length} synthetic sample records match.`;
    return [notice(count), ...rows];
  } catch (thrown) {
    return [notice(`The sample records do not fit this mapping. ${(thrown as Error).message}`)];
  }
}
