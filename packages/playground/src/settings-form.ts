import { allPlugins, type Settings } from './compilers.js';
import { byId, create } from './dom.js';
import { splitList } from './link.js';

interface SettingsForm {
  read(): Settings;
  write(settings: Settings): void;
}

export function createSettingsForm(onChange: () => void): SettingsForm {
  const timeZone = byId<HTMLInputElement>('time-zone');
  const defaultFields = byId<HTMLInputElement>('default-fields');
  const boxes = allPlugins([]).map(({ name }) => create('input', { type: 'checkbox', name }));
  byId('plugins').append(...boxes.map((box) => create('label', {}, box, ` ${box.name}`)));
  for (const input of [timeZone, defaultFields, ...boxes])
    input.addEventListener('input', onChange);
  return {
    read: () => ({
      off: boxes.filter(({ checked }) => !checked).map(({ name }) => name),
      timeZone: timeZone.value.trim() || 'UTC',
      defaultFields: splitList(defaultFields.value),
    }),
    write(settings) {
      for (const box of boxes) box.checked = !settings.off.includes(box.name);
      timeZone.value = settings.timeZone;
      defaultFields.value = settings.defaultFields.join(', ');
    },
  };
}
