import type { ListedField } from '@harvestql/reports';
import { create } from '../dom.js';

/** Picks one `--by`: a field, and the steps that it is grouped in. */
export interface GroupingControl {
  readonly element: HTMLElement;
  /** Blank for none. */
  read(): string;
}

const PERIODS = ['year', 'quarter', 'month', 'week', 'day'];
const WIDTHS = [0.1, 0.5, 1, 5, 10, 50, 100, 1000, 10_000, 100_000];

/** What follows the field's name in `--by`, with its label. */
function stepsOf({ groupings }: ListedField): [suffix: string, label: string][] {
  return groupings.flatMap((kind): [string, string][] => {
    switch (kind) {
      case 'value':
        return [['', 'each value']];
      case 'width':
        return WIDTHS.map((width) => [`:${width}`, `steps of ${width.toLocaleString('en')}`]);
      case 'period':
        return PERIODS.map((period) => [`:${period}`, period]);
      case 'age':
        return [10, 5, 1].map((years) => [`:age:${years}`, `age now, ${years}y`]);
    }
  });
}

/** The grouping that a field most likely wants. */
export function usualGrouping({ path, groupings }: ListedField): string {
  if (groupings.includes('age') && /birth|born|(?:^|[._])dob$/i.test(path)) return `${path}:age:10`;
  if (groupings.includes('period')) return `${path}:year`;
  return groupings.includes('width') ? `${path}:10` : path;
}

export function fieldOf(by: string, fields: readonly ListedField[]): ListedField | undefined {
  return (
    fields.find(({ path }) => path === by) ??
    fields.findLast(({ path }) => by.startsWith(`${path}:`))
  );
}

export function groupingControl(
  label: string,
  fields: readonly ListedField[],
  { by, none, onChange }: { by: string; none?: string; onChange: () => void },
): GroupingControl {
  const option = (value: string, text: string): HTMLElement => create('option', { value }, text);
  const field = create('select', { ariaLabel: label }, ...(none ? [option('', none)] : []));
  field.append(...fields.map(({ path }) => option(path, path)));
  const step = create('select', { ariaLabel: `${label}: steps`, onchange: onChange });

  function write(chosen: string): void {
    const listed = fieldOf(chosen, fields);
    const suffix = chosen.slice(listed?.path.length);
    const steps = listed ? stepsOf(listed) : [];
    // A link may have a width that is not among the usual ones.
    if (listed && !steps.some(([own]) => own === suffix)) steps.push([suffix, suffix.slice(1)]);
    step.replaceChildren(...steps.map(([own, text]) => option(own, text)));
    field.value = listed?.path ?? '';
    step.value = suffix;
    step.hidden = steps.length < 2;
  }
  field.addEventListener('change', () => {
    const listed = fields.find(({ path }) => path === field.value);
    write(listed ? usualGrouping(listed) : '');
    onChange();
  });
  write(by);
  return {
    element: create('span', { className: 'grouping' }, field, step),
    read: () => field.value + step.value,
  };
}
