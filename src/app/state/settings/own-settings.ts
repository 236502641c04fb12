import { SETTINGS_FORMAT } from './settings-format.js';
import { StoredValues } from './stored-values.js';

/** What the user has set by hand. Nothing else changes it. */
export const ownSettings = new StoredValues('settings', SETTINGS_FORMAT);
