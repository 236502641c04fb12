/** As much of a `Blob` as reading in slices needs. */
export interface ByteSource {
  readonly size: number;
  slice(start: number, end: number): Pick<Blob, 'arrayBuffer'>;
}

/** Fewer than `length` where the source ends first. */
export async function readBytes(source: ByteSource, start: number, length: number): Promise<Uint8Array<ArrayBuffer>> {
  return new Uint8Array(await source.slice(start, start + length).arrayBuffer());
}

export function skipBytes(source: ByteSource, count: number): ByteSource {
  return { size: source.size - count, slice: (start, end) => source.slice(count + start, count + end) };
}
