export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** The one way that the page makes elements. Strings become text nodes, never markup. */
export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function notice(text: string, className = 'notice'): HTMLElement {
  return create('p', { className }, text);
}

const FEEDBACK_MS = 1500;

export function copyOnClick(button: HTMLElement, text: () => string): void {
  const label = button.textContent;
  const say = (feedback: string): void => {
    button.textContent = feedback;
    setTimeout(() => (button.textContent = label), FEEDBACK_MS);
  };
  button.ariaLive = 'polite';
  button.addEventListener('click', () => {
    // Browsers offer the clipboard on HTTPS and loopback only.
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text()))
      .then(
        () => say('Copied'),
        () => say('Cannot copy here'),
      );
  });
}
