import type { Hertz, WordsPerMinute } from '../../../morse/timing/ranges.js';
import { Store } from '../store.js';
import { message } from '../messages/editor.js';
import type { MessageSettings } from '../messages/message.js';
import { SETTINGS_FORMAT, type Settings } from './settings-format.js';
import { StoredValues } from './stored-values.js';
import { view } from '../navigation/view.js';

/** What the user has set by hand. Nothing else changes it. */
export const ownSettings = new StoredValues('settings', SETTINGS_FORMAT);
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

/** How a message sounds. */
export interface Voice {
  readonly wpm: WordsPerMinute;
  readonly farnsworth: WordsPerMinute;
  readonly wordSpacing: number;
  readonly pitch: Hertz;
}

export function voiceOf(
  { wpm, farnsworth, wordSpacing, pitch }: Pick<Settings, keyof Voice>,
  speedLimit = Infinity,
): Voice {
  const speed = Math.min(wpm, speedLimit);
  return { wpm: speed, farnsworth: Math.min(farnsworth ?? speed, speed), wordSpacing, pitch };
}
