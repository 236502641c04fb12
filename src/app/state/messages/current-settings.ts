import { Store } from '../store.js';
import { message } from './editor.js';
import type { MessageSettings } from './message.js';
import { ownSettings } from '../settings/own-settings.js';
import type { Settings } from '../settings/settings-format.js';
import { view } from '../navigation/view.js';

/** What a link has set for a screen other than Translate, until that screen is left. */
export const screenSettings = new Store<Partial<MessageSettings>>({});
/** What is in force on the screen that shows. */
export const settings = new Store<Settings>({ ...ownSettings.value, ...lentSettings() });

/** The settings that came with what is on screen. */
export function lentSettings(): Partial<MessageSettings> {
  return view.value === 'translate' ? message.value.settings : screenSettings.value;
}

export function setLentSettings(lent: Partial<MessageSettings>): void {
  if (view.value === 'translate') message.amend({ settings: lent });
  else screenSettings.set(lent);
}

/** Applies a change by the user. A setting that came with what is on screen changes for that alone. */
export function changeSettings(changes: Partial<Settings>): void {
  const lent = lentSettings();
  const entries = Object.entries(changes);
  const [ofMessage, ofUser] = [entries.filter(([name]) => name in lent), entries.filter(([name]) => !(name in lent))];
  if (ofUser.length > 0) ownSettings.change(Object.fromEntries(ofUser));
  if (ofMessage.length > 0) setLentSettings({ ...lentSettings(), ...Object.fromEntries(ofMessage) });
}

view.subscribe(() => screenSettings.set({}));
for (const source of [ownSettings, screenSettings, message]) {
  source.subscribe(() => {
    const next = { ...ownSettings.value, ...lentSettings() };
    if (JSON.stringify(next) !== JSON.stringify(settings.value)) settings.set(next);
  });
}
