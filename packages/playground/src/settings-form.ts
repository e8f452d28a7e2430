import { DEFAULT_TARGET, targetNames } from '@harvestql/targets';
import { byId, create } from './dom.js';
import { splitList } from './link.js';
import { allPlugins, type Settings } from './plugins.js';
import { servedTargets } from './served-targets.js';

interface SettingsForm {
  read(): Settings;
  write(settings: Settings): void;
}

export function createSettingsForm(onChange: () => void): SettingsForm {
  const timeZone = byId<HTMLInputElement>('time-zone');
  const calendarDays = byId<HTMLInputElement>('calendar-days');
  const nested = byId<HTMLInputElement>('nested');
  const defaultFields = byId<HTMLInputElement>('default-fields');
  const index = byId<HTMLInputElement>('index');
  const target = byId<HTMLSelectElement>('target');
  const targets = [...targetNames(), ...servedTargets()];
  target.append(...targets.map((name) => create('option', {}, name)));
  const boxes = allPlugins([]).map(({ name }) => create('input', { type: 'checkbox', name }));
  byId('plugins').append(...boxes.map((box) => create('label', {}, box, ` ${box.name}`)));
  for (const input of [target, index, timeZone, calendarDays, nested, defaultFields, ...boxes])
    input.addEventListener('input', onChange);
  return {
    read: () => ({
      off: boxes.filter(({ checked }) => !checked).map(({ name }) => name),
      timeZone: timeZone.value.trim() || 'UTC',
      calendarDays: splitList(calendarDays.value),
      nested: splitList(nested.value),
      defaultFields: splitList(defaultFields.value),
      target: target.value || DEFAULT_TARGET,
      index: index.value.trim(),
    }),
    write(settings) {
      for (const box of boxes) box.checked = !settings.off.includes(box.name);
      timeZone.value = settings.timeZone;
      calendarDays.value = settings.calendarDays.join(', ');
      nested.value = settings.nested.join(', ');
      defaultFields.value = settings.defaultFields.join(', ');
      // A link may name the target of a plugin that is not loaded here.
      target.value = targets.includes(settings.target) ? settings.target : DEFAULT_TARGET;
      index.value = settings.index;
    },
  };
}
