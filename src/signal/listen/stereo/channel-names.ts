/** As people name a channel, which is counted from 0 here: `left`, `right`, `3`, `4`. */
export function channelName(channel: number): string {
  return ['left', 'right'][channel] ?? String(channel + 1);
}

/** The reverse, which also takes 1 and 2. Undefined if it names no channel. */
export function parseChannelName(name: string): number | undefined {
  const side = ['left', 'right'].indexOf(name.toLowerCase());
  if (side >= 0) return side;
  return /^[1-9]\d{0,2}$/.test(name) ? Number(name) - 1 : undefined;
}
