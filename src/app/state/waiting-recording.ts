import { Store } from './store.js';

/** A recording that was opened somewhere in the app, until the Listen screen takes it. */
export const waitingRecording = new Store<File | undefined>(undefined);
