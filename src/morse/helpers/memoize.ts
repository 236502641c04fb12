// Past this many distinct parts few recur, and remembering costs more than it saves.
const MOST_REMEMBERED = 16_384;

/** Remembers a function's result for each part. The model is read-only, so a part that is shared never changes. */
export function memoize<Part, T>(transform: (part: Part) => T): (part: Part) => T {
  const known = new Map<Part, T>();
  return (part) => {
    let value = known.get(part);
    if (value !== undefined) return value;
    value = transform(part);
    if (known.size < MOST_REMEMBERED) known.set(part, value);
    return value;
  };
}
