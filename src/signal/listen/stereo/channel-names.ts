/** Returns the name that users know a zero-based channel by: `left`, `right`, `3`, `4` and so on. */
export function channelName(channel: number): string {
  return ['left', 'right'][channel] ?? String(channel + 1);
}

/** Returns the zero-based channel with a name, or undefined if there is none. It also accepts `1` and `2`. */
export function parseChannelName(name: string): number | undefined {
  const side = ['left', 'right'].indexOf(name.toLowerCase());
  if (side >= 0) return side;
  return /^[1-9]\d{0,2}$/.test(name) ? Number(name) - 1 : undefined;
}
