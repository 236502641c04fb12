import type { Message } from './message.js';
import { textOf } from './descriptions.js';

const searchable = new WeakMap<Message, string>();

/** The messages that hold every word of the query, in their name, text or Morse. Case and accents do not count. */
export function search<Found extends Message & { name?: string }>(
  messages: readonly Found[],
  query: string,
): readonly Found[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return messages;
  return messages.filter((message) => {
    const { name = '', draft } = message;
    const text =
      searchable.get(message) ?? fold(`${name} ${textOf(message)} ${draft.kind === 'morse' ? draft.content : ''}`);
    searchable.set(message, text);
    return words.every((word) => text.includes(word));
  });
}

function fold(text: string): string {
  return text
    .toUpperCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('’', "'");
}
