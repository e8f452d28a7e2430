import { messageOf } from '@harvestql/core/support';
import { DEMOS } from './data/demos.js';
import { byId, create } from './dom.js';
import { createFilesCard } from './files/files-card.js';
import type { View } from './link.js';
import type { QuerySettings } from './settings.js';
import { inPageSource } from './sources/in-page.js';
import { serviceSource } from './sources/service.js';
import type { Description, Source } from './sources/source.js';

export interface OpenData {
  readonly source: Source;
  readonly description: Description;
}

export interface DataChoice {
  /** `service`, `files`, or the key of a demo. */
  current(): string;
  /** Falls back on what suits the view, if there is no such data here. */
  choose(key: string | undefined, view: View): string;
  /** Gives a few words on why not, if it cannot be opened. The data's own card says more. */
  open(signal: AbortSignal): Promise<OpenData | string>;
}

interface Listeners {
  /** The user has chosen other data. */
  onChoice(key: string, areNewFiles: boolean): void;
  /** The same data may now open, or read otherwise. */
  onRetry(): void;
}

export function createDataChoice(
  settings: () => QuerySettings,
  { onChoice, onRetry }: Listeners,
): DataChoice {
  const select = byId<HTMLSelectElement>('data');
  const isServed = document.documentElement.dataset.records === 'yes';
  const names = new Map([
    ...(isServed ? [['service', 'The service'] as const] : []),
    ...[...DEMOS].map(([key, { name }]) => [key, name] as const),
    ['files', 'Your files'],
  ]);
  select.append(...[...names].map(([value, name]) => create('option', { value }, name)));
  select.addEventListener('change', () => onChoice(select.value, false));
  const files = createFilesCard((areNew) => (areNew ? onChoice('files', true) : onRetry()));

  function showServiceProblem(message: string, needsToken = false): void {
    byId('service').hidden = !message;
    byId('service-problem').textContent = message;
    byId('token-label').hidden = !needsToken;
  }
  const service = serviceSource({
    onUnauthorized: (message) => showServiceProblem(message, true),
    onBusy: (seconds) =>
      Object.assign(byId('busy'), {
        textContent: seconds ? `The service is busy. Trying again in ${seconds} s…` : '',
      }),
  });
  byId('token-form').addEventListener('submit', (event) => {
    event.preventDefault();
    onRetry();
  });

  return {
    current: () => select.value,
    choose(key = '', view) {
      const usual = isServed ? 'service' : view === 'cohort' ? 'patients' : 'hearing';
      select.value = names.has(key) ? key : usual;
      byId('files').hidden = select.value !== 'files';
      showServiceProblem('');
      return select.value;
    },
    async open(signal) {
      const key = select.value;
      const source = key === 'service' ? service : inPageSource(key, settings);
      try {
        if (key === 'files') await files.open();
        const description = await source(signal).describe();
        if (key === 'files') files.showOutcome(description.notices);
        if (key === 'service') showServiceProblem('');
        if (key === 'service' && description.name)
          select.options[0]?.replaceChildren(description.name);
        return { source, description };
      } catch (thrown) {
        const message = messageOf(thrown);
        if (signal.aborted || DEMOS.has(key)) return message;
        if (key === 'files') files.showOutcome([], message);
        else showServiceProblem(message, !byId('token-label').hidden);
        return key === 'files' ? 'No records are open yet.' : 'Not connected.';
      }
    },
  };
}
