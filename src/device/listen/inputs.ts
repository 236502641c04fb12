import { capture, hasMediaDevices } from '../capture.js';
import { LocalRecord } from '../storage/local-record.js';

/** A microphone or line input. */
export interface AudioInput {
  readonly id: string;
  readonly label: string;
}

// All three are made for speech, and would take a steady tone for noise.
const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };
// Chromium lists the system's choices a second time under these. Before permission, an input has no id.
const NOT_DEVICES = ['', 'default', 'communications'];

/** The user's choice, with no id for the system's. It is only a hint, so a damaged one needs no report. */
export const chosenInput = new LocalRecord(
  'input',
  { version: 1, read: ({ id }) => (typeof id === 'string' ? id : undefined) },
  () => undefined,
);

/** Browsers name them only once the microphone has been allowed. */
export async function listInputs(): Promise<AudioInput[]> {
  const devices = hasMediaDevices ? await navigator.mediaDevices.enumerateDevices().catch(() => []) : [];
  return devices
    .filter(({ kind, deviceId }) => kind === 'audioinput' && !NOT_DEVICES.includes(deviceId))
    .map(({ deviceId, label }, index) => ({ id: deviceId, label: label || `Input ${index + 1}` }));
}

/** The system's choice stands in for an input that has been unplugged. */
export async function openInput(id: string): Promise<MediaStream> {
  try {
    return await capture('microphone', { audio: { ...UNPROCESSED, deviceId: id ? { exact: id } : undefined } });
  } catch (error) {
    const { name } = (error as Error).cause as Partial<Error>;
    if (id && (name === 'OverconstrainedError' || name === 'NotFoundError')) return openInput('');
    throw error;
  }
}
