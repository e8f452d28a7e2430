import { plot, type PlotOptions } from '@observablehq/plot';
import { create } from '../dom.js';

/** A chart that is drawn anew for each width. To a screen reader it is one picture. */
export function chart(label: string, optionsFor: (width: number) => PlotOptions): HTMLElement {
  const frame = create('div', { className: 'chart', role: 'img', ariaLabel: label });
  let drawnAt = 0;
  function draw(): void {
    const width = frame.clientWidth;
    if (!frame.isConnected) return observer.disconnect();
    if (width === 0 || width === drawnAt) return;
    drawnAt = width;
    const drawing = plot({ width, style: { font: 'inherit' }, ...optionsFor(width) });
    drawing.ariaHidden = 'true';
    frame.replaceChildren(drawing);
  }
  // Drawing changes the height, which an observer may not do to what it observes.
  const observer = new ResizeObserver(() => requestAnimationFrame(draw));
  observer.observe(frame);
  frame.addEventListener('shown', draw);
  return frame;
}

/** Draws the charts that have just entered the page, before it is painted without them. */
export function drawCharts(parent: HTMLElement): void {
  for (const frame of parent.querySelectorAll('.chart')) frame.dispatchEvent(new Event('shown'));
}

export function legend(entries: readonly (readonly [label: string, color: string])[]): HTMLElement {
  const items = entries.map(([label, color]) => {
    const swatch = create('span', { className: 'swatch' });
    swatch.style.background = color;
    return create('li', {}, swatch, label);
  });
  return create('ul', { className: 'legend' }, ...items);
}

export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
