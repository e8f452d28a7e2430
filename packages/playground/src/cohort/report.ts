import { messageOf } from '@harvestql/core/support';
import { create, notice } from '../dom.js';
import type { Answers, Description, Source } from '../sources/source.js';
import { drawCharts } from './chart.js';

/** One valid query on one source. Its signal is aborted when either changes. */
export interface Run {
  readonly query: string;
  readonly source: Source;
  readonly description: Description;
  readonly signal: AbortSignal;
}

export type Content = readonly (Node | string)[];

/** Fills its element for a run. It never fails: a failure is shown, with a button to try again. */
export type Report = (run: Run, load: (answers: Answers) => Promise<Content>) => Promise<void>;

export function reportIn(element: HTMLElement): Report {
  let latest = new AbortController();
  return async function show(run, load) {
    latest.abort();
    latest = new AbortController();
    const signal = AbortSignal.any([run.signal, latest.signal]);
    if (signal.aborted) return;
    element.ariaBusy = 'true';
    const content = await load(run.source(signal)).catch((thrown: unknown) => {
      const retry = create(
        'button',
        { type: 'button', onclick: () => show(run, load) },
        'Try again',
      );
      return [create('div', { className: 'failure' }, notice(messageOf(thrown), 'problem'), retry)];
    });
    if (signal.aborted) return;
    // The keyboard keeps its place when the control that asked for this is made anew.
    const focused = element.contains(document.activeElement) ? document.activeElement?.id : '';
    element.replaceChildren(...content);
    drawCharts(element);
    element.ariaBusy = 'false';
    if (focused) document.getElementById(focused)?.focus();
  };
}

/** For a report that a service has not switched on. */
export function offNotice(reason: string): HTMLElement {
  const parts = reason.split(/(--routes \w+|--[a-z-]+)/);
  const styled = parts.map((part, at) => (at % 2 === 1 ? create('code', {}, part) : part));
  return create('p', { className: 'notice off' }, ...styled);
}
