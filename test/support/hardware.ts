/** Runs in the page: stand-ins for a phone's motor, torch and wake lock, which log to `globalThis.hardware`. */
export function standInHardware(): void {
  const hardware = (globalThis.hardware = { events: [], cameras: 0, locks: 0, camera: 'torch', opened: [] });
  const log = (output: string, on: boolean, length?: number) =>
    hardware.events.push({ output, on, length, at: performance.now() });
  navigator.vibrate = (length: number) => log('vibration', length > 0, length) > 0;
  navigator.mediaDevices.getSupportedConstraints = () => ({ torch: true });
  navigator.mediaDevices.enumerateDevices = async () =>
    ['front', 'wide', 'main'].map((deviceId) => ({ kind: 'videoinput', deviceId, label: `camera, ${deviceId}` }));
  navigator.mediaDevices.getUserMedia = async ({ video }) => {
    const id = video.deviceId?.exact ?? 'wide';
    hardware.opened.push(id);
    if (hardware.cameras > 0 && hardware.camera === 'main') throw new DOMException('In use', 'NotReadableError');
    if (hardware.camera === 'refused') throw new DOMException('Permission denied', 'NotAllowedError');
    await new Promise((resolve) => setTimeout(resolve, 300));
    hardware.cameras++;
    const track = Object.assign(new EventTarget(), {
      getCapabilities: () => ({ torch: hardware.camera === 'torch' || hardware.camera === id }),
      applyConstraints: async ({ advanced: [{ torch }] }) => log('torch', torch),
      stop: () => hardware.cameras--,
    });
    return { getTracks: () => [track], getVideoTracks: () => [track] };
  };
  navigator.wakeLock.request = async () => {
    hardware.locks++;
    return { release: async () => hardware.locks-- };
  };
  new MutationObserver((changes) => {
    for (const { target } of changes as unknown as { target: Element }[]) {
      if (target.matches('signal-lamp')) log('lamp', target.hasAttribute('lit'));
      if (target.matches('.screen-light')) log('screen', target.matches('.lit'));
    }
  }).observe(document, { subtree: true, attributeFilter: ['lit', 'class'] });
}

/** One output's log as marks, in seconds. */
export function marksOf(events: { output: string; on: boolean; at: number }[], output: string) {
  const marks: { start: number; end?: number }[] = [];
  for (const { on, at } of events.filter((event) => event.output === output)) {
    const open = marks.at(-1)?.end === undefined ? marks.at(-1) : undefined;
    if (on && !open) marks.push({ start: at / 1000 });
    if (!on && open) open.end = at / 1000;
  }
  return marks as { start: number; end: number }[];
}
