/** `crypto.randomUUID` is missing on plain HTTP. */
export function createId(): string {
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('-');
}
