import { flagOf } from '@harvestql/core/support';
import { DEFAULT_TARGET, targetNames } from '@harvestql/targets';
import { byId, create } from './dom.js';
import { allPlugins } from './plugins.js';
import { servedTargets } from './served-targets.js';
import { readSettings, SETTING_FIELDS, type Settings } from './settings.js';

interface SettingsForm {
  read(): Settings;
  write(settings: Settings): void;
}

export function createSettingsForm(onChange: () => void): SettingsForm {
  const form = byId('settings');
  const boxes = allPlugins([]).map(({ name }) => create('input', { type: 'checkbox', name }));
  byId('plugins').append(...boxes.map((box) => create('label', {}, box, ` ${box.name}`)));

  const targets = [...targetNames(), ...servedTargets()];
  const controls = new Map<keyof Settings, HTMLInputElement | HTMLSelectElement>();
  for (const [key, option] of SETTING_FIELDS) {
    const id = flagOf(key, {}).slice(2);
    const control =
      key === 'target'
        ? create('select', { id }, ...targets.map((name) => create('option', {}, name)))
        : create('input', { id, spellcheck: false });
    controls.set(key, control);
    form.append(create('label', {}, option.form.label, control));
  }
  for (const control of [...controls.values(), ...boxes])
    control.addEventListener('input', onChange);

  return {
    read() {
      const off = boxes.filter(({ checked }) => !checked).map(({ name }) => name);
      return readSettings(([key]) => controls.get(key)?.value ?? '', off);
    },
    write(settings) {
      for (const box of boxes) box.checked = !settings.off.includes(box.name);
      // A link may name the target of a plugin that is not loaded here.
      const target = targets.includes(settings.target) ? settings.target : DEFAULT_TARGET;
      const shown = { ...settings, target };
      for (const [key, control] of controls) control.value = [shown[key]].flat().join(', ');
    },
  };
}
