import { byId } from './dom.js';

/** Follows the system until the button is pressed. */
export function setUpTheme(): void {
  const button = byId('theme');
  const system = matchMedia('(prefers-color-scheme: dark)');
  const apply = (isDark: boolean): void => {
    document.documentElement.dataset.theme = isDark ? 'dark' : 'light';
    button.ariaPressed = String(isDark);
  };
  apply(system.matches);
  system.addEventListener('change', () => apply(system.matches));
  button.addEventListener('click', () => apply(button.ariaPressed !== 'true'));
}
