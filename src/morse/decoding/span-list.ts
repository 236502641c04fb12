import { TextBuilder } from '../text/text-builder.js';

/** Marks that belong together, and the stretch of the input that they came from. */
export interface Span {
  readonly code: string;
  readonly start: number;
  readonly end: number;
  /** The kind of gap before it. */
  readonly gap: string;
}

// The numbers that are stored for each span.
const [START, END, MARKS_END, GAP, FIELD_COUNT] = [0, 1, 2, 3, 4];

/** The spans of one input, packed into numbers and one string of marks, since an input may have millions. */
export class SpanList implements Iterable<Span> {
  length = 0;
  readonly #fields: Uint32Array;
  readonly #gapKinds: string[] = [];
  readonly #newMarks = new TextBuilder();
  #marks: string | undefined;

  constructor(inputLength: number) {
    // Something lies between every two spans. The system gives memory only to the part that is written to.
    this.#fields = new Uint32Array(FIELD_COUNT * Math.ceil(inputLength / 2));
  }

  open(start: number, gap: string): void {
    const known = this.#gapKinds.indexOf(gap);
    const row = FIELD_COUNT * this.length++;
    this.#fields[row + START] = start;
    this.#fields[row + GAP] = known >= 0 ? known : this.#gapKinds.push(gap) - 1;
  }

  /** Adds marks to the last span. All must be added before the first span is read. */
  extend(marks: string, end: number): void {
    this.#newMarks.add(marks);
    const row = FIELD_COUNT * (this.length - 1);
    this.#fields[row + END] = end;
    this.#fields[row + MARKS_END] = this.#newMarks.length;
  }

  /** Makes one span of those that only the given kinds of gap lie between. */
  joinAcross(gaps: readonly string[]): void {
    const joins = this.#gapKinds.map((kind) => gaps.includes(kind));
    const fields = this.#fields;
    let kept = 0;
    for (let row = 0; row < FIELD_COUNT * this.length; row += FIELD_COUNT) {
      if (row === 0 || !joins[fields[row + GAP]]) fields.copyWithin(FIELD_COUNT * kept++, row, row + FIELD_COUNT);
      else fields.copyWithin(FIELD_COUNT * (kept - 1) + END, row + END, row + MARKS_END + 1);
    }
    this.length = kept;
  }

  at(index: number): Span {
    const fields = this.#fields;
    const row = FIELD_COUNT * index;
    const marks = (this.#marks ??= this.#newMarks.take());
    return {
      code: marks.slice(index === 0 ? 0 : fields[row - FIELD_COUNT + MARKS_END], fields[row + MARKS_END]),
      start: fields[row + START],
      end: fields[row + END],
      gap: this.#gapKinds[fields[row + GAP]],
    };
  }

  some(passes: (span: Span) => boolean): boolean {
    for (let index = 0; index < this.length; index++) if (passes(this.at(index))) return true;
    return false;
  }

  *[Symbol.iterator](): Iterator<Span> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }
}
