import { byId } from './dom.js';
import type { View } from './link.js';

const VIEWS = ['cohort', 'compiler'] as const;

/** Both views share the editor and the count. The rest is marked with `data-view`. */
export function createViewSwitch(onChange: () => void): { current(): View; set(view: View): void } {
  let current: View = 'cohort';
  function set(chosen: View): void {
    current = chosen;
    document.title = chosen === 'cohort' ? 'harvestql workbench' : 'harvestql playground';
    for (const view of VIEWS) byId(`${view}-view`).ariaPressed = String(view === chosen);
    for (const part of document.querySelectorAll<HTMLElement>('[data-view]')) {
      part.hidden = part.dataset.view !== chosen;
    }
  }
  for (const view of VIEWS) {
    byId(`${view}-view`).addEventListener('click', () => {
      set(view);
      onChange();
    });
  }
  return { current: () => current, set };
}
