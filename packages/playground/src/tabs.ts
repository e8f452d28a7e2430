import { byId } from './dom.js';

/** Calls back with the id of the panel that is shown. Arrow keys move between the tabs. */
export function setUpTabs(onSelect: (panel: string) => void): void {
  const tabs = [...byId('tabs').querySelectorAll('button')];
  function select(chosen: HTMLElement | undefined): void {
    for (const tab of tabs) {
      const panel = tab.getAttribute('aria-controls') ?? '';
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(panel).hidden = tab !== chosen;
      if (tab === chosen) onSelect(panel);
    }
  }
  tabs.forEach((tab, index) => {
    tab.addEventListener('click', () => select(tab));
    tab.addEventListener('keydown', (event) => {
      const steps = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 };
      const next = steps[event.key as keyof typeof steps];
      if (next === undefined) return;
      event.preventDefault();
      select(tabs.at(next % tabs.length));
      tabs.at(next % tabs.length)?.focus();
    });
  });
  select(tabs[0]);
}
