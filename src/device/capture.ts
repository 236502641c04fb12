const REASONS: Readonly<Partial<Record<string, (device: string) => string>>> = {
  NotAllowedError: (device) =>
    `Access to the ${device} was refused. Allow it in this site’s settings in your browser, then try again.`,
  NotFoundError: (device) => `This device has no ${device}.`,
  NotReadableError: (device) => `The ${device} is in use by another app, or switched off in the system.`,
};

export const hasMediaDevices = Boolean((navigator as Partial<Navigator>).mediaDevices);

/** Opens the camera or the microphone, or says in plain words why not. */
export async function capture(
  device: 'camera' | 'microphone',
  constraints: MediaStreamConstraints,
): Promise<MediaStream> {
  try {
    return await navigator.mediaDevices.getUserMedia(constraints);
  } catch (cause) {
    const reason = cause instanceof Error ? REASONS[cause.name]?.(device) : undefined;
    throw new Error(reason ?? `The ${device} could not be opened: ${String(cause)}`, { cause });
  }
}

export function release(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}
