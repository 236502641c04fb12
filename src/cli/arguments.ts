import { InvalidArgumentError, Option } from 'commander';
import { ALPHABET_NAMES } from '../morse/alphabets/alphabet-choice.js';
import { describeRange, isInRange, type Range } from '../morse/timing/ranges.js';
import { encodingNamed, ENCODINGS } from '../opening/encodings.js';
import { parseChannelName } from '../signal/listen/stereo/channel-names.js';

// No real argument can hold it.
const SHIELD = '\0';

/**
 * Hides from the option parser what starts with a dash but is Morse or text: `-.-.`, `---`, `-5`. A `--` ends the
 * options as usual, unless it is last or follows Morse, where it can only be an M.
 */
export function shieldMorse(words: readonly string[]): string[] {
  let endedOptions = false;
  return words.map((word, index) => {
    if (word === '--' && !endedOptions && index < words.length - 1 && !/^[-./]+$/.test(words[index - 1] ?? '')) {
      endedOptions = true;
      return word;
    }
    return word.startsWith('-') && !/^--?[a-z]/i.test(word) ? SHIELD + word : word;
  });
}

export function unshield(word: string): string {
  return word.replaceAll(SHIELD, '');
}

export function numberOption(
  flags: string,
  meaning: string,
  range: Range,
  fallback: string | number,
  isWhole = false,
): Option {
  return new Option(flags, `${meaning}, ${describeRange(range)} (default: ${fallback})`).argParser((given) => {
    const value = Number(unshield(given).trim() || NaN);
    if (isInRange(value, range) && (!isWhole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${isWhole ? 'whole ' : ''}number ${describeRange(range)}.`);
  });
}

export function alphabetOption(): Option {
  const option = new Option('-a, --alphabet <name>', 'the alphabet').choices(ALPHABET_NAMES).default('auto');
  return option.argParser((given) => {
    if (ALPHABET_NAMES.includes(given.toLowerCase())) return given.toLowerCase();
    throw new InvalidArgumentError(`It must be one of ${ALPHABET_NAMES.join(', ')}.`);
  });
}

export function channelOption(): Option {
  return new Option('-c, --channel <name>', 'read only left, right, or a number from 1 (default: all)').argParser(
    (given) => {
      const channel = parseChannelName(given);
      if (channel !== undefined) return channel;
      throw new InvalidArgumentError('It must be left, right, or a whole number from 1.');
    },
  );
}

export function encodingOption(): Option {
  return new Option(
    '-e, --encoding <name>',
    'the encoding of the file or standard input (default: detected)',
  ).argParser((given) => {
    const encoding = encodingNamed(given);
    if (encoding) return encoding;
    throw new InvalidArgumentError(`It must be one of ${Object.keys(ENCODINGS).join(', ')}, or another WHATWG label.`);
  });
}
