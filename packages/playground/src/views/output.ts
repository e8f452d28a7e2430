import type { Validation } from '@harvestql/core';
import { isObject, messageOf } from '@harvestql/core/support';
import type { Compiled, Compilers, ShownTarget } from '../compilers.js';
import { copyOnClick, create, notice } from '../dom.js';
import { jsonBlock } from './json-block.js';

export function refusal({ diagnostics }: Validation): HTMLElement {
  const error = diagnostics.find(({ severity }) => severity === 'error');
  return notice(`Refused: ${error?.message}`, 'problem');
}

export function output(query: string, { shown }: Compilers): HTMLElement[] {
  return shown.map((target) => outputOf(query, target));
}

function outputOf(query: string, { name, compile }: ShownTarget): HTMLElement {
  const ariaLabel = `Copy the ${name} output`;
  const copy = create('button', { type: 'button', ariaLabel, hidden: true }, 'Copy');
  const bar = create('div', { className: 'bar' }, create('h2', {}, name), copy);
  const pane = create('div', { id: `output-${name}` }, bar);
  function show(result: Compiled): void {
    if (!result.ok) return pane.append(refusal(result), ...candidates(result));
    const text = textOf(result.output);
    copy.hidden = false;
    copyOnClick(copy, () => text ?? JSON.stringify(result.output, null, 2));
    const plain = create('pre', { className: 'text', tabIndex: 0 }, text ?? '');
    pane.append(text === undefined ? jsonBlock(result.output ?? null) : plain);
  }
  new Promise<Compiled>((resolve) => resolve(compile(query)))
    .then(show)
    .catch((thrown: unknown) => pane.append(notice(messageOf(thrown), 'problem')));
  return pane;
}

function candidates({ candidates: search }: Compiled): HTMLElement[] {
  if (search === undefined) return [];
  const summary = create('summary', {}, 'The search for candidates, which may match too many');
  return [create('details', { open: true }, summary, jsonBlock(search))];
}

/** An output that is one text, bare or under one key, is shown ready to paste. */
function textOf(output: unknown): string | undefined {
  const [only, ...others] = isObject(output) ? Object.values(output) : [output];
  return typeof only === 'string' && others.length === 0 ? only : undefined;
}
