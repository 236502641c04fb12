// Browsers break a line between two dashes, and no style stops Chromium. So the Morse box breaks its own lines.

const [SPACE, LINE_END, SLASH, BAR, TAB] = [...' \n/|\t'].map((sign) => sign.charCodeAt(0));

export interface WrappedMorse {
  /** The Morse with a line end in place of a space wherever a row is full, or added where there is no space. */
  readonly text: string;
  /** Where each row starts in `text`. */
  readonly rowStarts: readonly number[];
}

/** Wraps between letters, and inside one only if it is longer than a row. */
export function wrapMorse(morse: string, rowWidth: number, widthOf: (codeUnit: number) => number): WrappedMorse {
  const rows: string[] = [];
  let [rowStart, letterStart, used, usedBeforeLetter, previous] = [0, 0, 0, 0, 0];
  const endRow = (next: number): void => {
    rows.push(morse.slice(rowStart, /[ \n]/.test(morse[next - 1]) ? next - 1 : next));
    rowStart = next;
  };
  for (let index = 0; index < morse.length; previous = morse.charCodeAt(index++)) {
    const unit = morse.charCodeAt(index);
    if (unit === LINE_END) {
      endRow(index + 1);
      used = 0;
      continue;
    }
    const startsLetter = unit !== SPACE && isGap(previous);
    const isOverlong = letterStart <= rowStart && (unit < 0xdc00 || unit > 0xdfff);
    const width = widthOf(unit);
    if (startsLetter || (isOverlong && used + width > rowWidth)) {
      letterStart = index;
      usedBeforeLetter = used;
    }
    used += width;
    if (used <= rowWidth || unit === SPACE || letterStart <= rowStart) continue;
    endRow(letterStart);
    used -= usedBeforeLetter;
  }
  rows.push(morse.slice(rowStart));
  let start = 0;
  return { text: rows.join('\n'), rowStarts: rows.map(({ length }) => (start += length + 1) - length - 1) };
}

/** Where the letter with a given number starts, in Morse as Sidetone writes it. */
export function findLetter(morse: string, letterIndex: number): number {
  let place = 0;
  for (let left = letterIndex; left > 0 && ++place < morse.length;) {
    if (isGap(morse.charCodeAt(place - 1)) && !isGap(morse.charCodeAt(place))) left--;
  }
  return place;
}

function isGap(unit: number): boolean {
  return unit === SPACE || unit === LINE_END || unit === SLASH || unit === BAR || unit === TAB;
}
