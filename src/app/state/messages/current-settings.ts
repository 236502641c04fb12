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

/** A change by the user's hand, which also overrules what came with the message on screen. */
export function changeSettings(changes: Partial<Settings>): void {
  const lent = Object.entries(lentSettings());
  const staying = lent.filter(([name]) => !(name in changes));
  ownSettings.change(changes);
  if (staying.length < lent.length) setLentSettings(Object.fromEntries(staying));
}

view.subscribe(() => screenSettings.set({}));
for (const source of [ownSettings, screenSettings, message]) {
  source.subscribe(() => {
    const next = { ...ownSettings.value, ...lentSettings() };
    if (JSON.stringify(next) !== JSON.stringify(settings.value)) settings.set(next);
  });
}
