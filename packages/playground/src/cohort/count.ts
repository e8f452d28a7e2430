import { byId, create } from '../dom.js';
import { figure, share } from '../wording.js';

const line = (): HTMLElement => byId('live-count');

/** `total` is all the records, once the funnel has told. */
export function showCount(count: number | null, minCount?: number, total?: number | null): void {
  const size = count === null && minCount ? `Fewer than ${figure(minCount)}` : figure(count);
  const noun = count === 1 ? ' record' : ' records';
  const of = total
    ? ` of ${figure(total)}${count === null ? '' : ` · ${share(count, total)}`}`
    : '';
  line().replaceChildren(create('strong', {}, size), noun, create('span', { className: 'of' }, of));
  line().ariaBusy = 'false';
}

export function showNoCount(reason: string, className = 'of'): void {
  line().replaceChildren(create('span', { className }, reason));
  line().ariaBusy = 'false';
}
